package minizinc_test

import (
	"fmt"
	"testing"

	"tally/pkg/search"
)

func TestOnRestartGivesEachRoundItsValues(t *testing.T) {
	const declarations = `var 0..4: x :: output_var; var 1..5: status; var -1..9: y; var 0..9: given; var bool: started;
constraint fzn_on_restart_status(status); constraint int_ne_reif(status, 1, started); var bool: first;
constraint bool_not(started, first); constraint int_eq_imp(y, 0, first);
`
	const maximize = "solve :: int_search([x], input_order, indomain_min, complete) maximize x;"
	for name, c := range map[string]struct{ source, want string }{
		"sol": {
			"constraint fzn_on_restart_sol_int(x, given); constraint int_eq_imp(y, given, started);" + maximize,
			"[0 0][1 0][2 1][3 2][4 3]",
		},
		// The count goes on through the rounds that have no solution.
		"last_val": {
			`constraint fzn_on_restart_last_val_int(y, given);
constraint int_lin_eq_imp([1, -1], [y, given], 1, started);
constraint int_lin_le([2, -1], [x, y], 0);` + maximize,
			"[0 0][1 2][2 4][3 6][4 8]",
		},
		"complete": {
			`var bool: done; constraint int_le_reif(2, x, done); constraint fzn_on_restart_complete(done);
constraint int_eq(y, 0);` + maximize,
			"[0 0][1 0][2 0]",
		},
		"uniform": {
			`constraint fzn_on_restart_uniform_int(4, 4, given); constraint int_eq_imp(x, given, started);
constraint int_eq(y, 0);` + maximize,
			"[0 0][4 0]",
		},
		"all solutions": {
			"constraint int_le(x, 1); constraint int_eq(y, 0);" +
				"solve :: int_search([x], input_order, indomain_min, complete) satisfy;",
			"[0 0][1 0]",
		},
		"no solution": {"constraint int_le(5, x);" + maximize, ""},
	} {
		solutions, err := solveAll(t.Context(), read(t, declarations+c.source), search.Options{})
		got := ""
		for _, solution := range solutions {
			got += fmt.Sprint([]int{solution[0], solution[2]})
		}
		if got != c.want || err != nil {
			t.Errorf("%s: x and y were %s, %v; want %s", name, got, err, c.want)
		}
	}
}
