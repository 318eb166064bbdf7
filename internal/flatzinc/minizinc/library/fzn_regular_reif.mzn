% The automaton is completed with the dead state 0 and a symbol on either side of the alphabet, so
% that every word has a run.
predicate fzn_regular_reif(array[int] of var int: xs, int: Q, int: S,
        array[int, int] of int: d, int: q0, set of int: F, var bool: b) =
    let {
        array[int] of var int: word = [max(0, min(S + 1, x)) | x in xs];
        array[int] of int: moves = array1d(d);
        array[int] of int: next = [if q > 0 /\ s in 1..S then moves[(q - 1) * S + s] else 0 endif
                                   | q in 0..Q, s in 0..S + 1];
        array[0..length(xs)] of var 0..Q: run;
    } in
    run[0] = q0 /\ forall(i in index_set(word))(run[i] = next[run[i - 1] * (S + 2) + word[i] + 1]) /\
    (b <-> run[length(xs)] in F);
