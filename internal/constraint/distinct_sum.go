package constraint

import "tally/pkg/engine"

// DistinctSum requires that the values of a scope are all different and add up to a Total, as in a
// Killer's cage or a Kakuro's run. It is a Combination, or with values past 63 or too many
// combinations an alldifferent and a sum.
type DistinctSum struct {
	optional
	Scope []Variable
	Total int
}

// Holds implements Constraint.
func (c DistinctSum) Holds(solution []int) bool {
	return NewAllDifferent(c.Scope).Holds(solution) && c.linear().holds(solution)
}

// AppendScope implements Constraint.
func (c DistinctSum) AppendScope(scope []Variable) []Variable { return append(scope, c.Scope...) }

func (c DistinctSum) infer(n *inference) { c.linear().infer(n) }
func (c DistinctSum) want(w *wishes)     { w.allow(globalValues, c.Scope...) }

func (c DistinctSum) linear() Linear {
	sum := Linear{Terms: make([]Term, len(c.Scope)), Constant: -c.Total}
	for position, variable := range c.Scope {
		sum.Terms[position] = Term{1, variable}
	}
	return sum
}

const (
	maxCombinations = 1 << 10
	// maxCombinationSteps bounds the search for them, which gaps among the values can lead astray.
	maxCombinationSteps = 1 << 16
)

// combination lists the sets of values that add up, unless they are too many.
func (c DistinctSum) combination(p *Problem) (combination Combination, few bool) {
	var sets []ValueSet
	all, small := p.valuesOf(c.Scope...)
	if !small {
		return combination, false
	}
	values := all.list()
	sums := make([]int, len(values)+1) // of those before an index
	for index, value := range values {
		sums[index+1] = sums[index] + value
	}
	steps := 0
	var extend func(set ValueSet, next, lacking, rest int)
	extend = func(set ValueSet, next, lacking, rest int) {
		steps++
		last := len(values) - lacking
		switch {
		case steps > maxCombinationSteps || next > last:
		case rest < sums[next+lacking]-sums[next] || rest > sums[len(values)]-sums[last]:
		case lacking == 0:
			sets = append(sets, set)
		default:
			extend(set|1<<values[next], next+1, lacking-1, rest-values[next])
			extend(set, next+1, lacking, rest)
		}
	}
	extend(0, 0, len(c.Scope), c.Total)
	return Combination{Scope: c.Scope, Sets: sets}, steps <= maxCombinationSteps && len(sets) <= maxCombinations
}

func (c DistinctSum) post(b *builder) {
	combination, few := c.combination(b.Problem)
	if few && allEnumerated(b.all(c.Scope)...) {
		combination.postWeighing(b, func() { b.weighSum(b.expression(c.linear()), 0) })
		return
	}
	NewAllDifferent(c.Scope).post(b)
	c.linear().post(b, engine.True, engine.False)
}
