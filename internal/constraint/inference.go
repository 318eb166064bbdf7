package constraint

import (
	"slices"

	"tally/internal/base/intset"
)

// The engine needs bounds for every variable. Interval arithmetic with infinities finds those that
// the constraints imply. The others are assumed, and a search that finds nothing within them has
// proved that there is nothing only if a relaxation agrees.

const (
	infinity = intset.Infinity
	// An assumed bound is this far from 0 at least, and some times the model's greatest number.
	// The least is Gecode's bound, which MiniZinc's own tests expect.
	leastAssumed, assumedHeadroom = 1<<31 - 2, 4
)

type inference struct {
	variables []Declaration
	gained    bool // a bound that was missing
}

// inferDomains takes a problem with, if best is not nil, an objective that is better than in that.
func (p *Problem) inferDomains(best []int) []Declaration {
	n := inference{variables: slices.Clone(p.Variables)}
	switch o := p.Objective; {
	case best == nil || o == nil:
	case o.Maximize:
		n.confine(Variable(o.Integer), best[o.Integer]+1, infinity)
	default:
		n.confine(Variable(o.Integer), -infinity, best[o.Integer]-1)
	}
	for _, c := range p.Constraints {
		c.restrict(&n)
	}
	for n.gained = true; n.gained && slices.ContainsFunc(n.variables, isUnbounded); {
		n.gained = false
		for _, c := range p.Constraints {
			c.infer(&n)
		}
	}
	return n.variables
}

func isUnbounded(d Declaration) bool {
	return len(d.Domain) > 0 && d.Domain.Hull().Magnitude() == infinity
}

func (p *Problem) assumeBounds() {
	if !slices.ContainsFunc(p.Variables, isUnbounded) {
		return
	}
	p.assumed = max(leastAssumed, min(assumedHeadroom*p.greatestNumber(), infinity-1))
	for index, declared := range p.Variables {
		p.Variables[index].Domain = declared.Domain.Intersect(intset.Between(-p.assumed, p.assumed))
	}
}

// greatestNumber returns the greatest magnitude among the bounds and the numbers of the sums.
func (p *Problem) greatestNumber() (greatest int) {
	note := func(number int) {
		if magnitude := max(number, -number); magnitude < infinity {
			greatest = max(greatest, magnitude)
		}
	}
	for _, declared := range p.Variables {
		if len(declared.Domain) > 0 {
			note(declared.Domain.Low())
			note(declared.Domain.High())
		}
	}
	for _, c := range p.Constraints {
		reified, _ := c.(Reified)
		linear, _ := reified.Condition.(Linear)
		note(linear.Constant)
		for _, t := range linear.Terms {
			note(t.Factor)
		}
	}
	return greatest
}

// Unbounded returns a variable for which the search assumes bounds, and how far from 0 those are,
// if there could be solutions beyond them. Otherwise that is 0. With an objective it may take the
// best solution.
func (p *Problem) Unbounded(best []int) (variable Variable, assumed int) {
	p = p.bounded()
	if p.assumed == 0 {
		return 0, 0
	}
	inferred := Problem{Variables: p.stated.inferDomains(best)}
	if inferred.hasEmptyDomain() {
		return 0, 0
	}
	for index, declared := range inferred.Variables {
		if declared.Domain.Hull().Magnitude() > p.assumed {
			return Variable(index), p.assumed
		}
	}
	return 0, 0
}

func (n *inference) intersect(variable Variable, set intset.Set) {
	before := n.variables[variable].Domain
	if len(before) == 0 {
		return
	}
	after := before.Intersect(set)
	n.variables[variable].Domain = after
	switch {
	case len(after) == 0,
		before.Low() == -infinity && after.Low() > -infinity,
		before.High() == infinity && after.High() < infinity:
		n.gained = true
	}
}

// confine ignores a bound that has itself overflowed.
func (n *inference) confine(variable Variable, low, high int) {
	low = min(max(low, -infinity), infinity-1)
	high = max(min(high, infinity), 1-infinity)
	n.intersect(variable, intset.Between(low, high))
}

// confineMagnitude keeps a variable within a distance of 0.
func (n *inference) confineMagnitude(variable Variable, limit int) {
	n.confine(variable, -limit, limit)
}

// hull returns the bounds of a variable. Those of an empty domain do not matter.
func (n *inference) hull(variable Variable) intset.Range {
	if domain := n.variables[variable].Domain; len(domain) > 0 {
		return domain.Hull()
	}
	return intset.Range{}
}

// among keeps a result within the bounds of some variables.
func (n *inference) among(result Variable, variables []Variable) {
	low, high := infinity, -infinity
	for _, variable := range variables {
		low, high = min(low, n.hull(variable).Low), max(high, n.hull(variable).High)
	}
	n.confine(result, low, high)
}
