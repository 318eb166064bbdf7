package search_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"tally/internal/base/intset"
	"tally/internal/constraint"
	"tally/internal/oracle"
	"tally/pkg/search"
)

// drawOptimisation returns a problem whose last variable is a sum of the others, and its solutions,
// the best first.
func drawOptimisation(random *rand.Rand) (*constraint.Problem, [][]int) {
	const size, wide = 7, 1000
	p := &constraint.Problem{Objective: &search.Objective{Integer: size, Maximize: random.IntN(2) == 0}}
	var domains [][]int
	sum := constraint.Linear{Constant: random.IntN(9) - 4}
	for variable := range size {
		low, stride := random.IntN(5)-3, 1+random.IntN(5)/4*wide
		values := []int{low, low + 1, low + 1 + stride, low + 2 + stride}[:2+random.IntN(3)]
		domains = append(domains, values)
		p.Variables = append(p.Variables, constraint.Declaration{Domain: intset.Of(values)})
		sum.Terms = append(sum.Terms, constraint.Term{Factor: random.IntN(19) - 9, Variable: constraint.Variable(variable)})
	}
	for range 4 + random.IntN(4) {
		rule := constraint.Linear{Constant: random.IntN(7) - 4, Comparison: constraint.NotPositive}
		for _, variable := range random.Perm(size)[:3] {
			factor := []int{-2, -1, 1, 2}[random.IntN(4)]
			rule.Terms = append(rule.Terms, constraint.Term{Factor: factor, Variable: constraint.Variable(variable)})
		}
		p.Constraints = append(p.Constraints, constraint.Reified{Condition: rule, Control: constraint.Always})
	}
	p.Constraints = append(p.Constraints, constraint.NewAllDifferent([]constraint.Variable{0, 1, 2}))
	solutions := oracle.Words(domains, func(word []int) bool {
		return !slices.ContainsFunc(p.Constraints, func(c constraint.Constraint) bool { return !c.Holds(word) })
	})
	for index, solution := range solutions {
		total := sum.Constant
		for _, term := range sum.Terms {
			total += term.Factor * solution[term.Variable]
		}
		solutions[index] = append(solution, total)
	}
	sum.Terms = append(sum.Terms, constraint.Term{Factor: -1, Variable: size})
	p.Variables = append(p.Variables, constraint.Declaration{Domain: intset.Between(-99*wide, 99*wide), Defined: true})
	p.Constraints = append(p.Constraints, constraint.Reified{Condition: sum, Control: constraint.Always})
	slices.SortFunc(solutions, func(a, b []int) int { return cmp.Compare(a[size], b[size]) })
	if p.Objective.Maximize {
		slices.Reverse(solutions)
	}
	return p, solutions
}

// Each task starts from the worst solution, without the leader's help.
func TestTasksOfOptimisationAgreeWithBruteForce(t *testing.T) {
	const trials, neighbourhoods, cores = 600, 0, 1
	var solvable, reached, proved int
	for seed := range uint64(trials) {
		stated, solutions := drawOptimisation(rand.New(rand.NewPCG(seed, oracle.Seed())))
		if len(solutions) < 10 {
			continue
		}
		problem, err := stated.Presolve(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		solvable++
		objective := problem.Objective
		optimum := solutions[0][objective.Integer]
		for task := range 2 {
			gap, found, err := search.OptimizeAside(t.Context(), problem, seed, solutions[len(solutions)-1], task, 200)
			if err != nil || min(gap.Best, gap.Bound) > optimum || max(gap.Best, gap.Bound) < optimum {
				t.Fatalf("seed %d, task %d: %+v, %v; the optimum is %d", seed, task, gap, err, optimum)
			}
			for _, solution := range found {
				if !slices.ContainsFunc(solutions, func(known []int) bool { return slices.Equal(known, solution) }) {
					t.Fatalf("seed %d, task %d: %v is no solution", seed, task, solution)
				}
			}
			if task == neighbourhoods && gap.Best == optimum {
				reached++
			}
			if task == cores && gap.Share() == 0 {
				proved++
			}
		}
	}
	if solvable < trials/4 || reached < solvable*9/10 || proved < solvable*9/10 {
		t.Errorf("of %d optima, neighbourhoods reached %d and cores proved %d", solvable, reached, proved)
	}
}
