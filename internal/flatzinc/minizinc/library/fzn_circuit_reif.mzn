% A walk from the first node is a circuit if it first comes back at the last step. Successors are
% clamped to the nodes, so that the walk exists whatever they are.
predicate fzn_circuit_reif(array[int] of var int: xs, var bool: b) =
    if length(xs) <= 1 then b = (length(xs) = 0) else
        let {
            int: n = length(xs);
            int: offset = min(index_set(xs)) - 1;
            array[1..n] of var int: next = [max(1, min(n, x - offset)) | x in xs];
            array[0..n] of var 1..n: walk;
        } in
        walk[0] = 1 /\ forall(step in 1..n)(walk[step] = next[walk[step - 1]]) /\
        (b <-> forall(x in xs)(x in index_set(xs)) /\ walk[n] = 1 /\ forall(step in 1..n - 1)(walk[step] != 1))
    endif;
