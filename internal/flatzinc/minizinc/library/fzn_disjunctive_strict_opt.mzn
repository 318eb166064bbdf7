include "fzn_cumulative.mzn";
include "fzn_disjunctive_strict_opt_decomp.mzn";

% The pairs give the search their orders to learn about, and cumulative adds up the durations.
predicate fzn_disjunctive_strict_opt(array[int] of var opt int: start, array[int] of var int: duration) =
    fzn_disjunctive_strict_opt_decomp(start, duration) /\
    if length(start) < 5 then true else
        tally_cumulative([deopt(s) | s in start], duration, [bool2int(occurs(s)) | s in start], 1)
    endif;
