% Four jobs, each a chain of steps on four machines, with times in seconds. The domains are wide,
% and cost nothing for it.
include "disjunctive.mzn";

set of int: Job = 1..4;
set of int: Step = 1..4;
array[Job, Step] of int: machine = [| 1, 2, 3, 4 | 2, 1, 4, 3 | 3, 4, 1, 2 | 1, 3, 2, 4 |];
array[Job, Step] of int: seconds =
    [| 5400, 3125, 8210, 1980 | 2750, 7300, 4415, 6060 | 6635, 2240, 3990, 7175 | 4820, 5505, 6150, 3330 |];

array[Job, Step] of var 0..1000000000: start;
var int: finish = max(j in Job)(start[j, 4] + seconds[j, 4]);

constraint forall(j in Job, s in 1..3)(start[j, s] + seconds[j, s] <= start[j, s + 1]);
constraint forall(m in 1..4)(disjunctive(
    [start[j, s] | j in Job, s in Step where machine[j, s] = m],
    [seconds[j, s] | j in Job, s in Step where machine[j, s] = m]
));

solve minimize finish;

output ["job \(j) starts at \(start[j, ..])\n" | j in Job] ++ ["all done after \(finish) s\n"];
