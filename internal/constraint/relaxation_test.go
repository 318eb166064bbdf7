package constraint

import (
	"errors"
	"math/rand/v2"
	"testing"

	"tally/internal/base/intset"
	"tally/pkg/search"
)

// The problems here have three integers and a Boolean. Brute force looks well beyond their bound.
const (
	smallBound, farBound = 3, 8
	control              = Variable(3)
)

type point [4]int

func randomCondition(random *rand.Rand) Condition {
	switch random.IntN(6) {
	case 0:
		return Not{randomCondition(random)}
	case 1:
		low := random.IntN(9) - 5
		return Membership{Variable: Variable(random.IntN(3)), Set: intset.Between(low, low+random.IntN(4))}
	}
	c := Linear{Constant: random.IntN(7) - 3, Comparison: Comparison(random.IntN(3))}
	for range 1 + random.IntN(2) {
		c.Terms = append(c.Terms, Term{random.IntN(5) - 2, Variable(random.IntN(3))})
	}
	return c
}

func randomConstraint(random *rand.Rand) Constraint {
	order := random.Perm(3)
	x, y, z := Variable(order[0]), Variable(order[1]), Variable(order[2])
	if random.IntN(4) > 0 {
		c := Reified{Condition: randomCondition(random), Control: control, Equivalent: random.IntN(2) == 0}
		if random.IntN(3) == 0 {
			c.Control, c.Equivalent = Always, false
		}
		return c
	}
	others := []Constraint{
		Product{Operands{x, y, z}}, Quotient{Operands{x, y, z}}, Remainder{Operands{x, y, z}}, Power{Operands{x, y, z}},
		Absolute{X: x, Z: z}, Extreme{Result: z, Operands: []Variable{x, y}, Greatest: random.IntN(2) == 0},
		Element{Result: z, Index: control, Array: []Variable{x, y}}, NewAllDifferent([]Variable{x, y, z}),
	}
	return others[random.IntN(len(others))]
}

// randomUnbounded returns a problem whose assumed bound is the smallBound.
func randomUnbounded(random *rand.Rand) *Problem {
	domains := []intset.Set{intset.Between(-infinity, infinity), intset.Between(0, infinity), intset.Between(-1, 2)}
	stated := &Problem{}
	for index := range 3 {
		stated.Variables = append(stated.Variables, Declaration{Domain: domains[random.IntN(1+index)]})
	}
	stated.Variables = append(stated.Variables, Declaration{Domain: intset.Between(0, 1)})
	for range 2 + random.IntN(4) {
		stated.Constraints = append(stated.Constraints, randomConstraint(random))
	}
	switch random.IntN(3) {
	case 0:
		stated.Objective = &search.Objective{Integer: random.IntN(3), Maximize: random.IntN(2) == 0}
	case 1:
		stated.Shown = []Variable{2, control}
	}
	p := *stated
	p.stated, p.assumed = stated, smallBound
	return &p
}

// bruteForce returns what is shown of the solutions within a bound, and a best one.
func bruteForce(p *Problem, bound int) (shown map[point]bool, best []int) {
	shown = map[point]bool{}
	side := 2*bound + 1
	for code := range 2 * side * side * side {
		rest := code / 2
		values := []int{rest%side - bound, rest/side%side - bound, rest/side/side - bound, code % 2}
		holds := true
		for index, declared := range p.Variables {
			holds = holds && declared.Domain.Has(values[index])
		}
		for _, c := range p.Constraints {
			holds = holds && c.Holds(values)
		}
		if !holds {
			continue
		}
		shown[project(p, values, bound)] = true
		if o := p.Objective; o != nil && (best == nil || (values[o.Integer] > best[o.Integer]) == o.Maximize) {
			best = values
		}
	}
	return shown, best
}

func project(p *Problem, values []int, bound int) (clamped point) {
	for _, variable := range p.AllShown() {
		clamped[variable] = min(max(values[variable], -bound), bound)
	}
	return clamped
}

func TestTheRelaxationKeepsEverySolutionClamped(t *testing.T) {
	for seed := range uint64(1000) {
		p := randomUnbounded(rand.New(rand.NewPCG(seed, 1)))
		if _, assumed := p.Unbounded(nil); assumed == 0 {
			continue
		}
		relaxed := map[point]bool{}
		presolved, err := p.relax(nil).Presolve(t.Context())
		if err == nil {
			err = search.Find(t.Context(), presolved, search.Options{}, func(solution []int) bool {
				relaxed[project(p, solution, smallBound)] = true
				return true
			})
		}
		if err != nil && !errors.Is(err, ErrNoSolution) {
			t.Fatalf("seed %d: %v", seed, err)
		}
		solutions, _ := bruteForce(p, farBound)
		for solution := range solutions {
			if !relaxed[project(p, solution[:], smallBound)] {
				t.Fatalf("seed %d: %v is lost from %+v", seed, solution, p.Constraints)
			}
		}
	}
}

func TestAnExhaustedSearchHasMissedNothing(t *testing.T) {
	verdicts := map[string]int{}
	for seed := range uint64(3000) {
		p := randomUnbounded(rand.New(rand.NewPCG(seed, 2)))
		found, best := bruteForce(p, smallBound)
		if _, assumed := p.Unbounded(best); assumed == 0 {
			continue
		}
		exhausted, err := p.Exhausted(t.Context(), search.Options{}, best, len(found))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !exhausted {
			continue
		}
		all, optimum := bruteForce(p, farBound)
		verdict, right := "all", len(all) == len(found)
		switch {
		case best != nil:
			verdict, right = "optimal", optimum[p.Objective.Integer] == best[p.Objective.Integer]
		case len(found) == 0:
			verdict = "none"
		}
		if !right {
			t.Fatalf("seed %d: %q is wrong for %+v", seed, verdict, p.Constraints)
		}
		verdicts[verdict]++
	}
	if min(verdicts["all"], verdicts["optimal"], verdicts["none"]) < 10 {
		t.Errorf("too few verdicts stood: %v", verdicts)
	}
}

func TestTooManySolutionsDoNotPassForNone(t *testing.T) {
	p := &Problem{Variables: []Declaration{{Domain: intset.Between(0, infinity)}}}
	exhausted, err := p.Exhausted(t.Context(), search.Options{}, nil, TooMany)
	if exhausted || err != nil {
		t.Errorf("got %v, %v for a variable without an end", exhausted, err)
	}
}
