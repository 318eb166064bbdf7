package flatzinc_test

import (
	"strings"
	"testing"

	fzn "tally/internal/flatzinc/format"
)

const unnamed = `var 1..9: x :: output_var;
var bool: X_INTRODUCED_1_ :: output_var;
var 0..3: X_INTRODUCED_2_ :: output_var;
array [1..2] of var int: X_INTRODUCED_0_ :: output_array([1..2]) = [x, 4];
solve satisfy;`

const ozn = `output ["fixed = ",show(fixed),";\n",show(sets[1])];
array [0..0,1..2] of int: 'a grid' = array2d(0..0,1..2,X_INTRODUCED_0_);
int: same = x;
int: twice = 2*x;
int: x;
int: parameter = 3;
int: fixed = 7;
array [1..2] of set of int: sets = [X_INTRODUCED_3_,X_INTRODUCED_5_];
set of int: X_INTRODUCED_3_ = reverse_map_ab2si(X_INTRODUCED_4_);
array [2..4] of bool: X_INTRODUCED_4_ = array1d(2..4,[X_INTRODUCED_1_,false,true]);
set of int: X_INTRODUCED_5_ = {1,3};
set of int: wide = 1..1000000000000;
opt int: o = reverse_map_var_opt(true,X_INTRODUCED_2_);
array [1..2] of int: misshapen = array1d(1..3,X_INTRODUCED_0_);
array [1..2] of int: X_INTRODUCED_0_;
bool: X_INTRODUCED_1_;
int: X_INTRODUCED_2_;
`

func TestRename(t *testing.T) {
	for _, ending := range []string{"\n", " \r\n"} {
		model, _, err := fzn.Read(unnamed)
		if err != nil {
			t.Fatal(err)
		}
		if fzn.Rename(model, ozn+"int: stranger;\n") || !fzn.Rename(model, strings.ReplaceAll(ozn, "\n", ending)) {
			t.Fatal("the model's own file is not told from another's")
		}
		solution := []int{5, 1, 0}
		for got, want := range map[string]string{
			string(fzn.AppendSolution(nil, model, solution)): "x = 5;\nX_INTRODUCED_2_ = 0;\nsets[1] = {2, 4};\n" +
				"sets[2] = {1, 3};\nfixed = 7;\nsame = 5;\n'a grid' = array2d(0..0, 1..2, [5, 4]);\n",
			string(fzn.AppendJSON(nil, model, solution)): `{"x":5,"X_INTRODUCED_2_":0,"sets[1]":[2,4],` +
				`"sets[2]":[1,3],"fixed":7,"same":5,"'a grid'":[[5,4]]}`,
		} {
			if got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	}
}

// Whatever the file, the outputs can be written.
func FuzzRename(f *testing.F) {
	f.Add(ozn)
	f.Fuzz(func(t *testing.T, source string) {
		model, _, _ := fzn.Read(unnamed)
		fzn.Rename(model, source)
		solution := []int{5, 1, 0}
		written := fzn.AppendJSON(fzn.AppendGrids(nil, model, solution), model, solution)
		if !strings.HasPrefix(string(written), "x = 5;") || len(model.Names()) != len(solution) {
			t.Errorf("got %s", written)
		}
	})
}
