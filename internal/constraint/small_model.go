package constraint

import (
	"slices"

	"tally/internal/base/intset"
)

// hasSmallSolutionsIfAny reports whether the assumed bounds must hold a solution if there is one. That is so
// if the n variables that they cut off are only ever compared as ±x ± y ≤ c, in any combination: then
// one lies within 2n(c + 1) of 0 for the greatest c (Seshia, Subramani and Bryant).
func (p *Problem) hasSmallSolutionsIfAny() bool {
	p = p.bounded()
	domains := Problem{Variables: p.stated.inferDomains(nil)}
	if domains.hasEmptyDomain() {
		return true
	}
	isCutOff := func(variable Variable) bool { return domains.domain(variable).Hull().Magnitude() > p.assumed }
	cutOff, greatest := 0, 0
	for index, declared := range domains.Variables {
		if isCutOff(Variable(index)) {
			cutOff++
		}
		greatest = max(greatest, greatestFinite(declared.Domain))
	}
	for _, c := range p.stated.Constraints {
		if !slices.ContainsFunc(c.AppendScope(nil), isCutOff) {
			continue
		}
		switch c := c.(type) {
		case Reified:
			greatest = max(greatest, domains.distanceIn(c.Condition, isCutOff))
		case Extreme, Absolute, Element, AllDifferent: // these only compare
		default:
			return false
		}
	}
	return intset.Product(2*cutOff+2, greatest+1) <= p.assumed
}

func greatestFinite(set intset.Set) (greatest int) {
	for _, r := range set {
		for _, magnitude := range []int{max(r.Low, -r.Low), max(r.High, -r.High)} {
			if magnitude < infinity {
				greatest = max(greatest, magnitude+1)
			}
		}
	}
	return greatest
}

// distanceIn returns the greatest c that a condition can have in that form, or infinity if it has another.
func (p *Problem) distanceIn(c Condition, isCutOff func(Variable) bool) int {
	switch c := c.(type) {
	case Not:
		return p.distanceIn(c.Condition, isCutOff)
	case Membership:
		return greatestFinite(c.Set)
	case Linear:
		var factors []int
		distance := max(c.Constant, -c.Constant) + 1
		for _, t := range c.Terms {
			factor := max(t.Factor, -t.Factor)
			if isCutOff(t.Variable) {
				factors = append(factors, factor)
			} else {
				distance = min(distance+intset.Product(factor, p.domain(t.Variable).Hull().Magnitude()), infinity)
			}
		}
		if len(factors) == 1 || len(factors) == 2 && factors[0] == factors[1] {
			return distance
		}
	}
	return infinity
}
