include "fzn_cumulative.mzn";
include "fzn_cumulative_opt_decomp.mzn"; % the standard's reified form relies on this

% A task that is absent needs nothing.
predicate fzn_cumulative_opt(array[int] of var opt int: start, array[int] of var int: duration,
                             array[int] of var int: resource, var int: capacity) =
    if length(start) = 0 then true else
        tally_cumulative([deopt(s) | s in start], duration,
                         [occurs(start[i]) * resource[i] | i in index_set(start)], capacity)
    endif;
