predicate fzn_table_int_opt_reif(array[int] of var opt int: xs, array[int, int] of opt int: tuples, var bool: b) =
    b <-> exists(row in index_set_1of2(tuples))(forall(i in index_set(xs))(xs[i] ~= tuples[row, i]));
