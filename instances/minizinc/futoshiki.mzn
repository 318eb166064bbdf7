% Futoshiki: a Latin square with a few givens, and signs between some neighbours.
include "alldifferent.mzn";

int: n = 6;
array[int, 1..3] of int: given = [| 1, 1, 1 | 4, 5, 1 | 6, 2, 5 |]; % row, column, number
array[int, 1..4] of int: less =                                    % the smaller cell, then the greater
    [| 1, 2, 1, 3 | 2, 4, 2, 5 | 2, 5, 1, 5 | 3, 1, 4, 1 | 3, 2, 3, 1 | 3, 3, 4, 3 |
       3, 4, 3, 3 | 4, 1, 5, 1 | 5, 2, 4, 2 | 5, 4, 6, 4 | 6, 2, 6, 3 | 6, 5, 5, 5 |];

array[1..n, 1..n] of var 1..n: cell;

constraint forall(i in 1..n)(alldifferent(cell[i, ..]) /\ alldifferent(cell[.., i]));
constraint forall(g in index_set_1of2(given))(cell[given[g, 1], given[g, 2]] = given[g, 3]);
constraint forall(s in index_set_1of2(less))(cell[less[s, 1], less[s, 2]] < cell[less[s, 3], less[s, 4]]);

solve satisfy;

output [join(" ", [show(number) | number in cell[row, ..]]) ++ "\n" | row in 1..n];
