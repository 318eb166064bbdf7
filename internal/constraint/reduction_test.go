package constraint_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"tally/internal/base/intset"
	"tally/internal/constraint"
	"tally/internal/oracle"
	"tally/pkg/search"
)

// A layered problem has one drawn constraint, and over it variables that follow from earlier ones.
type layered struct {
	*drawer
	solutions [][]int
	booleans  []constraint.Variable
}

func newLayered(random *rand.Rand) *layered {
	l := &layered{drawer: newDrawer(random)}
	l.indexed, l.room = false, 1500
	names := slices.Sorted(maps.Keys(rows))
	l.Constraints = []constraint.Constraint{rows[names[l.IntN(len(names))]].draw(l.drawer)}
	l.small()
	l.solutions = newInstance(nil, row{}, l.drawer, nil).solutions
	for range l.IntN(4) {
		l.addEquation()
	}
	for range l.IntN(7) {
		l.addBoolean()
	}
	for range min(len(l.booleans), 1+l.IntN(3)) {
		l.require(constraint.Reified{Condition: l.clause(), Control: constraint.Always})
	}
	l.Shown = []constraint.Variable{}
	for index := range l.Variables {
		l.Variables[index].Defined = l.IntN(2) == 0
		if l.IntN(3) == 0 {
			l.Shown = append(l.Shown, constraint.Variable(index))
		}
	}
	return l
}

func (l *layered) earlier() constraint.Variable { return constraint.Variable(l.IntN(len(l.Variables))) }

func (l *layered) require(c constraint.Constraint) {
	l.Constraints = append(l.Constraints, c)
	l.solutions = slices.DeleteFunc(l.solutions, func(solution []int) bool { return !c.Holds(solution) })
}

func (l *layered) define(domain intset.Set, value func(solution []int) int) constraint.Variable {
	l.Variables = append(l.Variables, constraint.Declaration{Domain: domain})
	for index, solution := range l.solutions {
		l.solutions[index] = append(slices.Clip(solution), value(solution))
	}
	return constraint.Variable(len(l.Variables) - 1)
}

// addEquation makes a variable a multiple of another plus a number. Either may be one of the drawn constraint.
func (l *layered) addEquation() {
	old, factor, offset := l.earlier(), []int{1, -1, 1, -1, 2, -3}[l.IntN(6)], l.IntN(5)-2
	wide := intset.Between(-200_000, 200_000)
	var own, other constraint.Variable
	switch l.IntN(5) {
	case 0:
		own, other, factor = old, l.earlier(), 1-2*l.IntN(2)
	case 1, 2:
		own, other = old, l.define(wide, func(s []int) int { return (s[old] - offset) / factor })
	default:
		own, other = l.define(wide, func(s []int) int { return factor*s[old] + offset }), old
	}
	terms := []constraint.Term{{Factor: -1, Variable: own}, {Factor: factor, Variable: other}}
	equation := constraint.Linear{Terms: terms, Constant: offset}
	l.require(constraint.Reified{Condition: equation, Control: constraint.Always})
}

func (l *layered) addBoolean() {
	terms := []constraint.Term{{Factor: 1, Variable: l.earlier()}, {Factor: -1, Variable: l.earlier()}}
	var c constraint.Condition = constraint.Linear{
		Terms: terms[:1+min(l.IntN(4), 1)], Constant: l.IntN(3) - 1,
		Comparison: constraint.Comparison(min(l.IntN(4), 2)),
	}
	if len(l.booleans) > 1 && l.IntN(3) == 0 {
		c = l.clause()
	}
	if l.IntN(4) == 0 {
		c = constraint.Not{Condition: c}
	}
	control := l.define(intset.Between(0, 1), func(solution []int) int {
		if (constraint.Reified{Condition: c, Control: constraint.Always}).Holds(solution) {
			return 1
		}
		return 0
	})
	l.require(constraint.Reified{Condition: c, Control: control, Equivalent: true})
	l.booleans = append(l.booleans, control)
}

func (l *layered) clause() constraint.Clause {
	booleans := l.some(2+l.IntN(3)/2, func() constraint.Variable { return l.booleans[l.IntN(len(l.booleans))] })
	positive := l.IntN(len(booleans) + 1)
	return constraint.Clause{Positive: booleans[:positive], Negative: booleans[positive:]}
}

func TestAReducedProblemShowsTheSameSolutions(t *testing.T) {
	var savings [3]int
	for seed := range uint64(12 * *instances) {
		l := newLayered(rand.New(rand.NewPCG(seed, oracle.Seed())))
		whole, want, got := map[string]bool{}, map[string]int{}, map[string]int{}
		for _, solution := range l.solutions {
			whole[fmt.Sprint(solution)], want[fmt.Sprint(constraint.Values(l.Shown, solution))] = true, 1
		}
		presolved, err := l.Presolve(t.Context())
		if err == nil {
			reduced := presolved.Reduced()
			for kind, count := range reduced.Savings() {
				savings[kind] += count
			}
			err = search.Find(t.Context(), reduced, search.Options{}, func(values []int) bool {
				solution := slices.Clone(values)
				reduced.Complete(solution)
				got[fmt.Sprint(constraint.Values(l.Shown, solution))]++
				if !whole[fmt.Sprint(solution)] {
					t.Errorf("seed %d: %v is no solution", seed, solution)
				}
				return true
			})
		}
		if err != nil && !errors.Is(err, constraint.ErrNoSolution) || !maps.Equal(got, want) || t.Failed() {
			t.Fatalf("seed %d: %d shown of %d, %v\n%+v", seed, len(got), len(want), err, l.Problem)
		}
	}
	t.Log(savings)
	if slices.Min(savings[:]) < *instances/8 {
		t.Errorf("too few views, halves or merged Booleans: %v", savings)
	}
}

// A knapsack has two sums that are long enough for subtotals, and an optimum by dynamic programming.
func TestSubtotalsKeepTheOptimum(t *testing.T) {
	const items, capacity = 30, 40
	for seed := range uint64(*instances / 10) {
		d := newDrawer(rand.New(rand.NewPCG(seed, oracle.Seed())))
		total := d.between(-1000, 1000)
		load := constraint.Linear{Constant: -capacity, Comparison: constraint.NotPositive}
		profit := constraint.Linear{Terms: []constraint.Term{{Factor: -1, Variable: total}}}
		best := make([]int, capacity+1) // by load
		for range items {
			copies, weight, gain := 1+d.IntN(2), 2+2*d.IntN(3), d.IntN(9)-2
			taken := d.between(0, copies)
			load.Terms = append(load.Terms, constraint.Term{Factor: weight, Variable: taken})
			profit.Terms = append(profit.Terms, constraint.Term{Factor: gain, Variable: taken})
			for range copies {
				for room := capacity; room >= weight; room-- {
					best[room] = max(best[room], best[room-weight]+gain)
				}
			}
		}
		for _, sum := range []constraint.Linear{load, profit} {
			d.Constraints = append(d.Constraints, constraint.Reified{Condition: sum, Control: constraint.Always})
		}
		d.Shown, d.Objective = []constraint.Variable{total}, &search.Objective{Integer: int(total), Maximize: true}
		whole, _ := d.Build(t.Context(), search.Solving)
		built, err := d.Reduced().Build(t.Context(), search.Solving)
		if err != nil || len(built.Engine.LazyIntegers()) <= len(whole.Engine.LazyIntegers()) {
			t.Fatalf("seed %d: no subtotals, %v", seed, err)
		}
		got := -1
		err = search.Find(t.Context(), d.Reduced(), search.Options{}, func(values []int) bool {
			got = values[total]
			return d.Constraints[0].Holds(values) && d.Constraints[1].Holds(values)
		})
		if err != nil || got != best[capacity] {
			t.Errorf("seed %d: the best is %d, %v; want %d", seed, got, err, best[capacity])
		}
	}
}
