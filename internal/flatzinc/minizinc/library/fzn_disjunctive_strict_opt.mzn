include "fzn_cumulative.mzn";
include "fzn_disjunctive_strict_opt_decomp.mzn"; % the standard's reified form relies on this

% The pairs give the search their orders to learn about, and cumulative adds up the durations.
predicate fzn_disjunctive_strict_opt(array[int] of var opt int: start, array[int] of var int: duration) =
    forall(d in duration)(d >= 0) /\
    forall(i, j in index_set(start) where i < j)(
        absent(start[i]) \/ absent(start[j]) \/
        deopt(start[i]) + duration[i] <= deopt(start[j]) \/ deopt(start[j]) + duration[j] <= deopt(start[i])) /\
    if length(start) < 5 then true else
        tally_cumulative([deopt(s) | s in start], duration, [bool2int(occurs(s)) | s in start], 1)
    endif;
