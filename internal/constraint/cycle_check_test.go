package constraint

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tally/internal/base/intset"
	"tally/pkg/search"
)

func countByBruteForce(p *Problem, values []int) (count int) {
	if len(values) == len(p.Variables) {
		if p.Constraints[0].Holds(values) {
			return 1
		}
		return 0
	}
	for value := range p.domain(Variable(len(values))).All() {
		if !slices.Contains(values, value) {
			count += countByBruteForce(p, append(values, value))
		}
	}
	return count
}

func TestCircuitsByBoundsAgreeWithBruteForce(t *testing.T) {
	defer func(usual int) { maxScopePairs = usual }(maxScopePairs)
	maxScopePairs = 0
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 3))
		nodes, c := 3+random.IntN(4), Circuit{First: random.IntN(5) - 2, Partial: seed%2 == 0}
		p := &Problem{}
		for node := range nodes {
			domain := intset.Between(c.First+random.IntN(5)/4, c.First+nodes-1-random.IntN(5)/4)
			p.Variables = append(p.Variables, Declaration{Domain: domain})
			c.Successors = append(c.Successors, Variable(node))
		}
		p.Constraints = []Constraint{c}
		found := 0
		err := search.Find(t.Context(), p, search.Options{Seed: seed}, func(solution []int) bool {
			found++
			return c.Holds(solution)
		})
		if want := countByBruteForce(p, nil); err != nil || found != want {
			t.Fatalf("seed %d: %d solutions, %v; want %d", seed, found, err, want)
		}
	}
}
