% A walk from the last node that is not its own successor must return after as many steps as there are such.
predicate fzn_subcircuit_reif(array[int] of var int: xs, var bool: b) =
    if length(xs) = 0 then b else
        let {
            int: n = length(xs);
            int: offset = min(index_set(xs)) - 1;
            array[1..n] of var int: next = [max(1, min(n, x - offset)) | x in xs];
            var 0..n: members = sum(node in 1..n)(next[node] != node);
            array[0..n] of var 1..n: walk;
        } in
        walk[0] = max([1] ++ [node * (next[node] != node) | node in 1..n]) /\
        forall(step in 1..n)(walk[step] = next[walk[step - 1]]) /\
        (b <-> forall(x in xs)(x in index_set(xs)) /\
               forall(step in 1..n)(step <= members -> (walk[step] = walk[0] <-> step = members)))
    endif;
