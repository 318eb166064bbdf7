include "fzn_cumulative.mzn";

% Seen along either axis, the rectangles are tasks that share the other. With many that costs more than it gives.
predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y,
                    array[int] of var int: dx, array[int] of var int: dy) =
    let { set of int: all = index_set(x) } in
    forall(i, j in all where i < j)(
        x[i] + dx[i] <= x[j] \/ y[i] + dy[i] <= y[j] \/ x[j] + dx[j] <= x[i] \/ y[j] + dy[j] <= y[i]) /\
    if card(all) in 5..50 /\ forall(v in x ++ y ++ dx ++ dy)(has_bounds(v)) then
        if lb_array(dx ++ dy) < 0 then true else
            tally_cumulative(x, dx, dy, max(i in all)(y[i] + dy[i]) - lb_array(y)) /\
            tally_cumulative(y, dy, dx, max(i in all)(x[i] + dx[i]) - lb_array(x))
        endif
    else true endif;
