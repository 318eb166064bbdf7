include "fzn_regular_reif.mzn";

predicate fzn_regular_set_reif(array[int] of var int: xs, int: Q, set of int: S,
        array[int, int] of int: d, int: q0, set of int: F, var bool: b) =
    fzn_regular_reif([symbol - min(S) + 1 | symbol in xs], Q, card(S), d, q0, F, b);

% MiniZinc 2.6 knows it by this name.
predicate fzn_regular_reif(array[int] of var int: xs, int: Q, set of int: S,
        array[int, int] of int: d, int: q0, set of int: F, var bool: b) =
    fzn_regular_set_reif(xs, Q, S, d, q0, F, b);
