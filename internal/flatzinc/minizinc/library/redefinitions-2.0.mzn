predicate bool_clause_reif(array[int] of var bool: xs, array[int] of var bool: ys, var bool: b);
predicate array_int_maximum(var int: m, array[int] of var int: xs);
predicate array_int_minimum(var int: m, array[int] of var int: xs);

predicate array_int_maximum_reif(var int: m, array[int] of var int: xs, var bool: b) =
    b <-> forall(x in xs)(x <= m) /\ exists(x in xs)(x >= m);
predicate array_int_minimum_reif(var int: m, array[int] of var int: xs, var bool: b) =
    b <-> forall(x in xs)(x >= m) /\ exists(x in xs)(x <= m);

% These reach the solver, which says that it has no floats.
predicate array_float_maximum(var float: m, array[int] of var float: xs);
predicate array_float_minimum(var float: m, array[int] of var float: xs);
