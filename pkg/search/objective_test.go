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

// drawRule takes the one Boolean, which comes after the integers.
func drawRule(boolean constraint.Variable, random *rand.Rand) constraint.Constraint {
	var scope []constraint.Variable
	rule := constraint.Linear{Constant: random.IntN(7) - 4, Comparison: constraint.NotPositive}
	for _, variable := range random.Perm(int(boolean))[:3] {
		scope = append(scope, constraint.Variable(variable))
		factor := []int{-2, -1, 1, 2}[random.IntN(4)]
		rule.Terms = append(rule.Terms, constraint.Term{Factor: factor, Variable: constraint.Variable(variable)})
	}
	switch random.IntN(10) {
	case 0:
		return constraint.NewAllDifferent(scope)
	case 1:
		return constraint.Extreme{Result: scope[0], Operands: scope[1:], Greatest: random.IntN(2) == 0}
	case 2:
		return constraint.Element{Result: scope[0], Index: boolean, Array: scope[1:]}
	case 3, 4, 5:
		rule.Terms, rule.Comparison = rule.Terms[random.IntN(3):], constraint.Comparison(random.IntN(3))
		return constraint.Reified{Condition: rule, Control: boolean, Equivalent: random.IntN(2) == 0}
	}
	return constraint.Reified{Condition: rule, Control: constraint.Always}
}

// drawOptimisation returns a problem whose last variable is a sum of the others, and its solutions,
// the best first.
func drawOptimisation(random *rand.Rand) (*constraint.Problem, [][]int) {
	const size, wide, boolean = 8, 1000, 7
	p := &constraint.Problem{Objective: &search.Objective{Integer: size, Maximize: random.IntN(2) == 0}}
	var domains [][]int
	sum := constraint.Linear{Constant: random.IntN(9) - 4}
	for variable := range size {
		low, stride := random.IntN(5)-3, 1+random.IntN(5)/4*wide
		values := []int{low, low + 1, low + 1 + stride, low + 2 + stride}[:2+random.IntN(3)]
		if variable == boolean {
			values = []int{0, 1}
		}
		domains = append(domains, values)
		p.Variables = append(p.Variables, constraint.Declaration{Domain: intset.Of(values)})
		factor := random.IntN(19) - 9
		sum.Terms = append(sum.Terms, constraint.Term{Factor: factor, Variable: constraint.Variable(variable)})
	}
	for range 3 + random.IntN(4) {
		p.Constraints = append(p.Constraints, drawRule(boolean, random))
	}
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
	const trials, neighbourhoods = 900, 0 // the cores and the relaxation follow
	var (
		solvable  int
		successes [3]int
	)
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
		for task := range successes {
			gap, found, err := search.OptimizeAside(t.Context(), problem, seed, solutions[len(solutions)-1], task, 200)
			if err != nil || min(gap.Best, gap.Bound) > optimum || max(gap.Best, gap.Bound) < optimum {
				t.Fatalf("seed %d, task %d: %+v, %v; the optimum is %d", seed, task, gap, err, optimum)
			}
			for _, solution := range found {
				if !slices.ContainsFunc(solutions, func(known []int) bool { return slices.Equal(known, solution) }) {
					t.Fatalf("seed %d, task %d: %v is no solution", seed, task, solution)
				}
			}
			if task == neighbourhoods && gap.Best == optimum || gap.Share() == 0 {
				successes[task]++
			}
		}
	}
	if solvable < trials/5 || slices.Min(successes[:]) < solvable*9/10 {
		t.Errorf("of %d optima, the tasks reached or proved %v", solvable, successes)
	}
}
