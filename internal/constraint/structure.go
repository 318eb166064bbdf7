package constraint

import (
	"slices"

	"tally/internal/base/intset"
	"tally/internal/solver/tuned"
)

// Structure describes a problem with an objective to the search.
func (p *Problem) Structure() tuned.Structure {
	var s tuned.Structure
	var scope []Variable
	for _, c := range p.Constraints {
		var open []int32
		scope = c.AppendScope(scope[:0])
		for _, variable := range scope {
			if p.domain(variable).Size() > 1 {
				open = append(open, int32(variable))
			}
		}
		if len(open) > 1 {
			s.Scopes = append(s.Scopes, open)
		}
	}
	cost := p.expandCost()
	for _, t := range cost.Terms {
		if v, isView := p.views[t.Variable]; isView {
			t, cost.Constant = Term{t.Factor * v.factor, v.of}, cost.Constant+t.Factor*v.offset
		}
		s.Terms = append(s.Terms, tuned.Term{Factor: t.Factor, Variable: int(t.Variable)})
	}
	s.Offset = cost.Constant
	return s
}

// expandCost writes the objective as a sum, through the equations that define it and its terms.
func (p *Problem) expandCost() (cost Linear) {
	definitions := p.sumDefinitions()
	pending := []Term{{1, Variable(p.Objective.Integer)}}
	if p.Objective.Maximize {
		pending[0].Factor = -1
	}
	for len(pending) > 0 {
		t := pending[0]
		pending = pending[1:]
		domain := p.domain(t.Variable)
		sum, isSum := definitions[t.Variable]
		switch {
		case domain.Size() == 1:
			cost.Constant += t.Factor * domain.Low()
		case isSum && p.staysSmall(t.Factor, sum):
			delete(definitions, t.Variable) // against cycles
			cost.Constant += t.Factor * sum.Constant
			for _, own := range sum.Terms {
				pending = append(pending, Term{t.Factor * own.Factor, own.Variable})
			}
		default:
			cost.Terms = append(cost.Terms, t)
		}
	}
	return cost
}

// staysSmall reports whether a multiple of a sum leaves room for many more below an overflow.
func (p *Problem) staysSmall(factor int, sum Linear) bool {
	const small = 1 << 44
	total := max(sum.Constant, -sum.Constant)
	for _, t := range sum.Terms {
		total = min(total+intset.Product(max(t.Factor, -t.Factor), p.domain(t.Variable).Hull().Magnitude()), infinity)
	}
	return intset.Product(total, max(factor, -factor)) < small
}

// sumDefinitions solves each equation for the objective, or else for its widest term, if that has the
// factor 1 or −1.
func (p *Problem) sumDefinitions() map[Variable]Linear {
	definitions, objective := map[Variable]Linear{}, Variable(p.Objective.Integer)
	width := func(t Term) int {
		if t.Variable == objective {
			return infinity
		}
		hull := p.domain(t.Variable).Hull()
		return intset.Product(max(t.Factor, -t.Factor), hull.High-hull.Low)
	}
	for _, c := range p.Constraints {
		equation, isEquation := equationOf(c)
		if !isEquation || len(equation.Terms) < 2 {
			continue
		}
		widest := 0
		for index, t := range equation.Terms {
			own, most := width(t), width(equation.Terms[widest])
			if own > most || own == most && p.Variables[t.Variable].Defined && t.Factor*t.Factor == 1 {
				widest = index
			}
		}
		defined := equation.Terms[widest]
		_, isKnown := definitions[defined.Variable]
		if isKnown || max(defined.Factor, -defined.Factor) != 1 {
			continue
		}
		sum := Linear{Constant: -defined.Factor * equation.Constant}
		for _, t := range slices.Delete(slices.Clone(equation.Terms), widest, widest+1) {
			sum.Terms = append(sum.Terms, Term{-defined.Factor * t.Factor, t.Variable})
		}
		definitions[defined.Variable] = sum
	}
	return definitions
}

// AssumesBounds reports whether the search cuts off some domains that have no end.
func (p *Problem) AssumesBounds() bool { return p.bounded().assumed != 0 }
