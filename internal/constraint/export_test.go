package constraint

import (
	"context"
	"slices"

	"tally/pkg/engine"
	"tally/pkg/search"
)

// An Offer is what a constraint has posted for the heuristics.
type Offer struct {
	search.Constraint
	search.Posted
	Scope []engine.Variable
}

// Lower is Build, which also returns the Integers of a plain model and the offers.
func (p *Problem) Lower(
	ctx context.Context, purpose search.Purpose,
) (*engine.Engine, []search.Integer, []Offer, error) {
	var offers []Offer
	observe := func(c search.Constraint, scope []*variable, posted search.Posted) {
		offer := Offer{Constraint: c, Posted: posted}
		for _, v := range scope {
			offer.Scope = append(offer.Scope, v.Equal)
		}
		offers = append(offers, offer)
	}
	b, err := p.bounded().lower(ctx, lowering{purpose: purpose, clausal: purpose == search.Counting, observe: observe})
	if err != nil {
		return nil, nil, nil, err
	}
	var integers []search.Integer
	for _, v := range b.variables {
		integers = append(integers, v.Integer)
	}
	return b.engine, integers, offers, b.engine.Seal()
}

// sumAmongSets is an equation together with the alldifferents by which presolving groups its terms.
type sumAmongSets struct {
	Constraint
	sets []AllDifferent
}

// NewSumAmongSets returns such a constraint. Some set must have two variables with one factor.
func NewSumAmongSets(p *Problem, sum Linear, scopes [][]Variable) Constraint {
	c, stated := sumAmongSets{}, Problem{Variables: p.Variables}
	for _, scope := range scopes {
		c.sets = append(c.sets, NewAllDifferent(scope))
		stated.Constraints = append(stated.Constraints, NewAllDifferent(scope))
	}
	f := &sumFinder{Problem: &stated}
	f.findHouses()
	c.Constraint, _ = f.grouped(Reified{Condition: sum, Control: Always}, sum)
	return c
}

func (c sumAmongSets) Holds(solution []int) bool {
	breaks := func(set AllDifferent) bool { return !set.Holds(solution) }
	return c.Constraint.Holds(solution) && !slices.ContainsFunc(c.sets, breaks)
}

func (c sumAmongSets) want(w *wishes) { w.allow(anyValues, c.AppendScope(nil)...) }

func (c sumAmongSets) post(b *builder) {
	for _, set := range c.sets {
		set.post(b)
	}
	c.Constraint.post(b)
}

// Savings returns how many variables of a Reduced problem are views, half reified, and merged.
func (p *Problem) Savings() [3]int {
	return [3]int{len(p.views), len(p.polarities.loose), len(p.polarities.merged)}
}

// The redundant filters are to run at every call, so that the harness sees their reasons.
func init() { callsPerCost = 0 }
