package flatzinc_test

import (
	"context"
	"strings"
	"testing"
	"time"

	fzn "tally/internal/flatzinc/format"
	"tally/internal/flatzinc/minizinc"
	"tally/internal/input/text"
	"tally/pkg/search"
)

const sample = `% every kind of item
predicate own(array [int] of var int: x, set of int: s); test odd(int: x) = let {int: y = x; } in y mod 2 = 1;
int: six = 0x6;
bool: yes = true;
array [1..2] of int: factors = [1, -0o1];
array [1..2] of set of int: sets = [1..2, {5, 6}];
var 1..9: x :: output_var :: mzn_path("a;b\")");
var {2, 6}: y :: var_is_introduced :: is_defined_var;
var bool: b :: output_var = yes;
var 0..7: alias :: output_var = x;
array [1..4] of var int: grid :: output_array([0..1, 1..2]) = [x, y, 3, alias];
array [1..0] of var bool: none :: output_array([1..0]) = [];
constraint int_lin_eq(factors, [grid[1], y], 0) :: defines_var(y) :: domain;
constraint set_in(y, sets[2]);
constraint int_le(x, six);
solve :: seq_search([int_search(grid, impact, indomain_max, complete), warm_start([x], [2])])
  :: own_search(10) maximize x;
`

func TestReadingAndWriting(t *testing.T) {
	model, warnings, err := fzn.Read(sample)
	if err != nil {
		t.Fatal(err)
	}
	solution := []int{6, 6}
	if model.Check(solution) != nil || model.Check([]int{2, 2}) == nil ||
		model.Variables[0].Domain.High() != 7 || len(model.WarmStart) != 1 {
		t.Errorf("it reads as %+v", model)
	}
	for got, want := range map[string]string{
		strings.Join(warnings, "; "): `line 16: input_order stands in for "impact"; ` +
			`line 17: the annotation "own_search" is not followed`,
		string(fzn.AppendSolution(nil, model, solution)): "x = 6;\nb = true;\nalias = 6;\n" +
			"grid = array2d(0..1, 1..2, [6, 6, 3, 6]);\nnone = array1d(1..0, []);\n",
		string(fzn.AppendJSON(nil, model, solution)): `{"x":6,"b":true,"alias":6,` +
			`"grid":[[6,6],[3,6]],"none":[],"_objective":6}`,
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for source, want := range map[string]string{
		"":                            "line 1: there is no solve item",
		"var 1..2: x;\n\n":            "line 1: there is no solve item",
		"var 1..2: x\nsolve satisfy;": `line 2: want ";", not "solve"`,
		"\nvar float: f;": "line 2: tally solves models over integers and Booleans, " +
			"and this one has floats",
		"var 0.0..1.5e-3: f;":                                       "has floats",
		"constraint float_le(1.0, 2.0);":                            "has floats",
		"var set of 1..3: s;":                                       "line 1: tally has no set variables",
		"include \"globals.mzn\";":                                  "this is MiniZinc, not FlatZinc",
		"var 1..99999999999999999999: x;":                           "line 1: overflow",
		"var 1..2: x;\nvar 1..2: x;":                                `line 2: "x" is declared twice`,
		"constraint int_le(x, 1);":                                  `"x" is not declared`,
		"constraint gecode_int_pow(1, 1, 1);":                       `tally has no constraint "gecode_int_pow"`,
		"constraint int_le(true, 1);":                               "argument 1 of int_le must be var int, not bool",
		"constraint int_le(1);":                                     `want ",", not ")"`,
		"constraint int_lin_le([1], [], 0);":                        "int_lin_le: the lengths of its arrays do not fit",
		"array [1..2] of int: a = [1];":                             "a is declared with 2 elements, but has 1",
		"array [1..1] of int: a = [1];\nint: b = a[2];":             "line 2: the index is outside the array",
		"array [1..1] of var int: a :: output_array([1..2]) = [1];": "the output annotation does not fit a",
		"constraint tally_regular([1], 1, 1, [2], 1, {1});":         "names a state that it does not have",

		"solve :: restart_geometric(inf, 1) satisfy;": `line 1: want a number, not "inf"`,

		"solve satisfy;\nsolve satisfy;": `line 2: "solve" stands after the solve item`,

		"var 1..2: x :: name(\"open);":                                    "the string is not closed",
		"solve :: " + strings.Repeat("seq_search([", 200) + "]) satisfy;": "nested too deeply",
	} {
		if _, _, err := fzn.Read(source); err == nil || !strings.Contains(text.Brief(err), want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

// Whatever is read must also be searched without a panic or a wrong solution.
func FuzzRead(f *testing.F) {
	f.Add(sample)
	for _, call := range []string{
		"int_times(x, y, z)", "int_div(x, y, z)", "int_pow(x, y, z)",
		"array_var_int_element(x, [y, z, 4], z)", "int_lin_ne_reif([2, 3], [x, z], 4, b)",
		"tally_table_int([x, y], [1, 2, 3, 4])", "tally_regular([x, y], 1, 2, [1, 1], 1, {1})",
		"fzn_global_cardinality([x, y], [1, 2], [z, 1])",
		"tally_cumulative([x, z], [2, y], [1, 1], 1)", "tally_circuit([x, y, z], 1)",
		"fzn_all_different_int([x, y, z])", "array_int_maximum(z, [x, y])",
	} {
		f.Add("var 1..9: x :: output_var; var -99..99: y; var int: z; var bool: b; " +
			"constraint " + call + "; solve minimize y;")
	}
	f.Fuzz(func(t *testing.T, source string) {
		model, _, err := fzn.Read(source)
		if err != nil || len(model.Variables) > 100 {
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		err = minizinc.Solve(ctx, model, search.Options{}, func(solution []int) bool {
			return len(fzn.AppendJSON(nil, model, solution)) > 0
		})
		if err != nil && strings.Contains(err.Error(), "internal error") {
			t.Fatal(err)
		}
	})
}
