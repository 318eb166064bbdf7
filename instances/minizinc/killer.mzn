% Killer Sudoku: no givens, but the different numbers of each cage add up to its sum.
include "alldifferent.mzn";

array[1..9, 1..9] of int: cage = [|
     1,  1,  2,  3,  3,  4,  5,  5,  6 |
     1,  7,  2,  8,  8,  4,  5,  6,  6 |
     7,  7,  9,  8, 10,  4,  4, 11, 12 |
    13,  7,  9, 10, 10, 14, 15, 11, 11 |
    13, 16, 16, 17, 17, 14, 15, 18, 19 |
    20, 16, 21, 22, 22, 23, 15, 18, 19 |
    20, 24, 21, 25, 22, 23, 26, 18, 19 |
    27, 24, 25, 25, 28, 23, 26, 26, 19 |
    27, 29, 29, 29, 28, 30, 30, 30, 31 |];
array[int] of int: total =
    [18, 8, 13, 18, 13, 23, 19, 13, 10, 17, 10, 1, 14, 10, 10, 16, 8, 21, 25, 5, 11, 10, 14, 10, 11, 17, 10, 16, 16, 16, 2];

array[1..9, 1..9] of var 1..9: cell;

constraint forall(i in 1..9)(alldifferent(cell[i, ..]) /\ alldifferent(cell[.., i]));
constraint forall(top, left in {0, 3, 6})(alldifferent([cell[top + r, left + c] | r, c in 1..3]));
constraint forall(k in index_set(total))(
    let { array[int] of var int: members = [cell[r, c] | r, c in 1..9 where cage[r, c] = k] } in
    alldifferent(members) /\ sum(members) = total[k]
);

solve satisfy;

output [join(" ", [show(number) | number in cell[row, ..]]) ++ "\n" | row in 1..9];
