package constraint

import (
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/search"
)

// A clause that is learnt from a long sum names one choice of its terms. With a variable for each run of
// them, it can speak of all that add up to as much (Abío and Stuckey). That pays where a model has a few
// long sums, such as its cost, and is too dear where it has many.
const (
	leastLongTerms, maxLongSums = 25, 16
	subtotalTerms               = 4
	maxMeanWidth                = 64 // of the terms; wider ones seldom add up to the same
)

// suitsSubtotals is false without an objective, where beliefs need the sums whole.
func (p *Problem) suitsSubtotals() bool {
	if p.Objective == nil {
		return false
	}
	long := 0
	for _, c := range p.Constraints {
		if sum, isLinear := required[Linear](c); isLinear && len(sum.Terms) >= leastLongTerms {
			long++
		}
	}
	return long <= maxLongSums
}

// WithWholeSums is for the searches that subtotals only slow down: by neighbourhoods, by cores and by the
// linear relaxation.
func (p *Problem) WithWholeSums() search.Problem {
	whole := *p
	whole.hasSubtotals = false
	return &whole
}

// withSubtotals returns the top of a tree of sums, at which the objective stays.
func (b *builder) withSubtotals(x expression) expression {
	var top, terms []term
	width := 0
	for _, t := range x.terms {
		if t.variable == b.variables[b.Objective.Integer] {
			top = append(top, t)
		} else {
			terms = append(terms, t)
			width += max(t.factor, -t.factor) * (t.domain.High() - t.domain.Low())
		}
	}
	if width > maxMeanWidth*len(terms) {
		return x
	}
	for len(terms) > subtotalTerms {
		var subtotals []term
		for run := range slices.Chunk(terms, subtotalTerms) {
			subtotals = append(subtotals, b.subtotal(run))
		}
		terms = subtotals
	}
	return expression{append(top, terms...), x.constant}
}

func (b *builder) subtotal(terms []term) term {
	if len(terms) == 1 {
		return terms[0]
	}
	divisor := commonDivisor(terms)
	var (
		whole intset.Range
		parts []term
	)
	for _, t := range terms {
		t.factor /= divisor
		own := t.domain.Hull().Times(intset.Range{Low: t.factor, High: t.factor})
		whole, parts = intset.Range{Low: whole.Low + own.Low, High: whole.High + own.High}, append(parts, t)
	}
	total := b.auxiliary(whole.Low, whole.High)
	b.requireZero(expression{terms: append(parts, term{-1, total})})
	return term{divisor, total}
}
