package minizinc_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"tally/internal/flatzinc"
	fzn "tally/internal/format/flatzinc"
	"tally/internal/minizinc"
	"tally/internal/oracle"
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

func solveAll(ctx context.Context, model *flatzinc.Model, options minizinc.Options) (solutions [][]int, err error) {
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
		named := search.Options{Heuristic: search.Heuristics()[m.IntN(len(search.Heuristics()))], Strategy: search.Strategies()[m.IntN(2)]}
		for _, options := range []minizinc.Options{{}, {Free: true, Options: search.Options{Threads: 1 + m.IntN(2)}}, {Options: named}} {
			got, err := solveAll(t.Context(), model, options)
			if fault := m.judge(got, want); err != nil || fault != "" {
				t.Fatalf("seed %d, %+v: %v %s\n%s", seed, options, err, fault, m.source.String())
			}
		}
	}
	if len(met) < 70 || solvable < *trials/2 || solvable > *trials*9/10 {
		t.Errorf("%d predicates were met, and %d of %d models have a solution", len(met), solvable, *trials)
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
