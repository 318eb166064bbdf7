package minizinc_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tally/internal/flatzinc"
	fzn "tally/internal/flatzinc/format"
	"tally/internal/flatzinc/minizinc"
	"tally/internal/oracle"
	"tally/internal/oracle/models"
	"tally/internal/solver/monitor"
	"tally/pkg/search"
)

func TestMain(m *testing.M) { oracle.Main(m) }

var trials = flag.Int("models", 1200, "how many random models to try")

func read(t *testing.T, source string) *flatzinc.Model {
	t.Helper()
	model, _, err := fzn.Read(source)
	if err != nil {
		t.Fatalf("%v in\n%s", err, source)
	}
	return model
}

func solveAll(ctx context.Context, model *flatzinc.Model, options search.Options) (solutions [][]int, err error) {
	err = minizinc.Solve(ctx, model, options, func(solution []int) bool {
		solutions = append(solutions, slices.Clone(solution))
		return true
	})
	return solutions, err
}

func TestRandomModelsAgreeWithBruteForce(t *testing.T) {
	met, solvable := map[string]int{}, 0
	for seed := range uint64(*trials) {
		m := newRandomModel(rand.New(rand.NewPCG(seed, oracle.Seed())))
		want, model := oracle.Words(m.domains, m.holds), read(t, m.source.String())
		for _, name := range m.predicates {
			met[name] += min(len(want), 1)
		}
		solvable += min(len(want), 1)
		named := search.Options{Heuristic: search.Heuristics()[m.IntN(len(search.Heuristics()))],
			Strategy: search.Strategies()[m.IntN(3)]}
		for _, options := range []search.Options{{}, {Free: true, Threads: 1 + m.IntN(2)}, named} {
			got, err := solveAll(t.Context(), model, options)
			if fault := m.judge(got, want); err != nil || fault != "" {
				t.Fatalf("seed %d, %+v: %v %s\n%s", seed, options, err, fault, m.source.String())
			}
		}
	}
	if len(met) < 70 || solvable < *trials/2 || solvable > *trials*7/10 {
		t.Errorf("%d predicates were met, and %d of %d models have a solution", len(met), solvable, *trials)
	}
}

var declaration = regexp.MustCompile(`var ([-0-9{][^:]*): (x\d+)(.*)`)

// The domains come back as constraints from which no bounds are inferred, so any that the others
// seem to imply are put to the test.
func TestInferredBoundsLoseNoSolution(t *testing.T) {
	complete := 0
	for seed := range uint64(*trials) {
		m := newRandomModel(rand.New(rand.NewPCG(seed, oracle.Seed()+2)))
		source := declaration.ReplaceAllStringFunc(m.source.String(), func(line string) string {
			if m.IntN(3) > 0 {
				return line
			}
			return declaration.ReplaceAllString(line,
				"var int: $2$3 var bool: in_$2; "+
					"constraint set_in_reif($2, $1, in_$2); constraint bool_eq(in_$2, true);")
		})
		model := read(t, source)
		got, err := solveAll(t.Context(), model, search.Options{Free: true})
		for index, solution := range got {
			position := -1
			got[index] = slices.DeleteFunc(solution,
				func(int) bool { position++; return strings.HasPrefix(model.Variables[position].Name, "in_") })
		}
		fault := m.judge(got, oracle.Words(m.domains, m.holds))
		if fault != "" || err != nil && !errors.As(err, new(minizinc.UnboundedError)) {
			t.Fatalf("seed %d: %v %s\n%s", seed, err, fault, source)
		}
		complete += truthOf(err == nil && source != m.source.String())
	}
	if complete < *trials/10 {
		t.Errorf("all bounds were inferred for only %d models", complete)
	}
}

// These are solved by meeting in the middle, and so without a dead end.
func TestDenseEquationsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(12) {
		m := &randomModel{Rand: rand.New(rand.NewPCG(seed, oracle.Seed()))}
		for bits := 0.0; bits < 16; bits += math.Log2(float64(len(m.domains[len(m.domains)-1]))) {
			m.declare(2+m.IntN(4)/3, false)
		}
		for range 2 {
			factors := m.some(func() operand { return constant(m.IntN(300) - 60) }, len(m.integers)).values(nil)
			total := func(assignment []int) (sum int) {
				for index, factor := range factors {
					sum += factor * assignment[index]
				}
				return sum
			}
			limit := total(m.planted) + int(seed%3/2)
			fmt.Fprintf(&m.source, "constraint int_lin_eq(%s, %v, %d);\n",
				strings.ReplaceAll(fmt.Sprint(factors), " ", ","), m.integers, limit)
			m.rules = append(m.rules, func(assignment []int) bool { return total(assignment) == limit })
		}
		stats := new(search.Stats)
		got, err := solveAll(t.Context(), read(t, m.source.String()+"solve satisfy;"), search.Options{Stats: stats})
		fault := m.judge(got, oracle.Words(m.domains, m.holds))
		if err != nil || fault != "" || stats.Backtracks.Load() > 10 {
			t.Fatalf("seed %d: %v %s, after %d dead ends\n%s", seed, err, fault, stats.Backtracks.Load(),
				m.source.String())
		}
	}
}

// Stepping through these domains would take a decision or a literal for each of 10^15 values.
func TestWideDomainsTakeFewDecisions(t *testing.T) {
	const wide = "var 0..1000000000000000: x :: output_var; var 0..1000000000000000: y :: output_var; var bool: b;\n"
	for _, c := range []struct{ source, want string }{
		{"constraint int_lin_eq([3, 7], [x, y], 999999999999998); solve maximize x;", "[333333333333328 2"},
		{"constraint int_lin_le([1, 1], [x, y], 123456789012345); solve maximize y;", "[0 123456789012345"},
		{"constraint int_times(x, x, y); constraint int_le(y, 999999999999999); " +
			"solve maximize x;", "[31622776 999999961946176"},
		{"constraint int_lt(x, y); constraint int_lt(y, x); solve satisfy;", ""},
		{"constraint int_lin_eq([2, -2], [x, y], 1); solve satisfy;", ""},
		{"constraint int_le(x, y); constraint int_lt_reif(y, x, b); constraint bool_clause([b], []); " +
			"solve satisfy;", ""},
		{"constraint int_div(x, 1000000007, 999); constraint int_mod(x, 1000000007, 5); " +
			"solve minimize y;", "[999000006998 0"},
		{"constraint int_pow(3, x, y); solve maximize y;", "[31 617673396283947"},
		{"constraint int_le(x, y); constraint int_lt_reif(y, x, b); " +
			"solve :: bool_search([b], input_order, indomain_max) minimize y;", "[0 0"},
	} {
		source, want := c.source, c.want
		stats := new(search.Stats)
		got, err := solveAll(t.Context(), read(t, wide+source), search.Options{Stats: stats})
		if len(got) > 0 != (want != "") || err != nil ||
			len(got) > 0 && !strings.HasPrefix(fmt.Sprint(got[len(got)-1]), want+" ") || stats.Nodes.Load() > 20_000 {
			t.Errorf("%s: got %v, %v after %d decisions; want %s", source, got[max(len(got)-1, 0):], err,
				stats.Nodes.Load(), want)
		}
	}
}

// judge returns what is wrong with the solutions that a search has given.
func (m *randomModel) judge(got, want [][]int) string {
	if index := slices.IndexFunc(got, func(solution []int) bool { return !m.holds(solution) }); index >= 0 {
		return fmt.Sprint(got[index], " is no solution")
	}
	if m.sense == 0 || len(want) == 0 {
		shown := func(solutions [][]int) (texts []string) {
			for _, solution := range solutions {
				texts = append(texts, m.show(solution))
			}
			slices.Sort(texts)
			return texts
		}
		if distinct := slices.Compact(shown(want)); !slices.Equal(shown(got), distinct) {
			return fmt.Sprintf("got %d solutions, want %d", len(got), len(distinct))
		}
		return ""
	}
	worse := func(a, b []int) int { return m.sense * (m.objective.value(a) - m.objective.value(b)) }
	for index := 1; index < len(got); index++ {
		if worse(got[index], got[index-1]) >= 0 {
			return fmt.Sprint(got[index], " is no improvement")
		}
	}
	if best := slices.MinFunc(want, worse); len(got) == 0 || worse(got[len(got)-1], best) != 0 {
		return fmt.Sprint("it misses ", best)
	}
	return ""
}

func TestAConflictBeforeTheFirstRoundIsNoSolution(t *testing.T) {
	model := read(t, "var bool: a; var bool: b; "+
		"constraint bool_eq(b,false); constraint array_bool_xor([b,a,a]); solve satisfy;")
	for options := range models.EverySearch {
		got, err := solveAll(t.Context(), model, options)
		if got != nil || err != nil {
			t.Errorf("%+v: got %v, %v", options, got, err)
		}
	}
}

func TestSearchCountsATranslation(t *testing.T) {
	model := read(t, `var 1..100: x :: output_var; var 1..100: y :: output_var;
		constraint int_lin_le([1, 1], [x, y], 50); solve satisfy;`).Translate()
	for options := range models.EverySearch {
		count, err := search.Count(t.Context(), model, options)
		if err != nil || count.Int64() != 49*50/2 {
			t.Errorf("%+v: got %v, %v", options, count, err)
		}
	}
}

func TestVerdictsOnVariablesWithoutBounds(t *testing.T) {
	var declarations, steps string
	for index := range 12 {
		declarations += fmt.Sprintf("var int: x%d;\n", index)
		steps += fmt.Sprintf("constraint int_lin_le([1, -1], [x%d, x%d], -1000000000);\n", index, index+1)
	}
	for constraints, isRefuted := range map[string]bool{
		"constraint int_lt(x0, x1); constraint int_lt(x1, x0);":                            true,
		"constraint int_max(x0, x1, x2); constraint int_lt(x2, x0);":                       true,
		"constraint int_lin_eq([2, -4], [x0, x1], 1);":                                     true,
		"constraint int_times(x0, x0, x1); constraint int_lt(100000, x0);":                 false,
		"constraint int_lin_le([100000, -1], [x0, x1], 0); constraint int_lt(100000, x0);": false,
		"var int: x12;\n" + steps:                                                          false,
	} {
		got, err := solveAll(t.Context(), read(t, declarations+constraints+"solve satisfy;"), search.Options{})
		if isRefuted != (got == nil && err == nil) {
			t.Errorf("%s: got %v, %v", constraints, got, err)
		}
	}
}

func TestTheModelsOwnSearchIsFollowed(t *testing.T) {
	const variables = "var 1..9: x :: output_var; var 1..9: y :: output_var; constraint int_lt(x, y); solve :: "
	const searchX, startY = "int_search([x], input_order, indomain_max)", "warm_start([y], [4])"
	for annotation, want := range map[string][]int{
		"seq_search([" + startY + ", " + searchX + "])": {3, 4},
		"seq_search([" + searchX + ", " + startY + "])": {8, 9},
		"warm_start([x, y], [5, 7])":                    {5, 7},
	} {
		got, err := solveAll(t.Context(), read(t, variables+annotation+" satisfy;"), search.Options{})
		if err != nil || len(got) != 36 || !slices.Equal(got[0], want) {
			t.Errorf("%s: got %v, %v; want %v first", annotation, got, err, want)
		}
	}
}

func TestRestartsAreFollowed(t *testing.T) {
	source := "var 1..5: a; var 1..5: b; var 1..5: c; var 1..5: d; var 1..5: e; var 1..5: f;"
	for index, x := range "abcdef" {
		for _, y := range "abcdef"[:index] {
			source += fmt.Sprintf("constraint int_ne(%c, %c);", x, y)
		}
	}
	source += "solve :: int_search([a, b, c, d, e, f], input_order, indomain_min) :: "
	for annotation, restarts := range map[string]bool{"restart_none": false, "restart_constant(2)": true} {
		var conflicts, first int
		stats := new(search.Stats)
		ctx, stop := monitor.Start(t.Context(), &stats.Backtracks, 0, func(event monitor.Event) {
			conflicts += truthOf(event.Kind == monitor.Fail)
			if event.Kind == monitor.Restart && first == 0 {
				first = conflicts
			}
		})
		got, err := solveAll(ctx, read(t, source+annotation+" satisfy;"), search.Options{Stats: stats})
		stop()
		if got != nil || err != nil || first != 2*truthOf(restarts) {
			t.Errorf("%s: got %v, %v, with a restart after %d conflicts", annotation, got, err, first)
		}
	}
}
