package constraint

import (
	"context"
	"slices"

	"tally/pkg/alldiff"
	"tally/pkg/engine"
	"tally/pkg/search"
)

// AllDifferent is package alldiff's constraint on any integers. Over wide ones, and where
// a literal for each value would be too many, it filters bounds.
type AllDifferent struct{ Symbolic }

// NewAllDifferent returns the constraint on a scope.
func NewAllDifferent(scope []Variable) AllDifferent {
	return AllDifferent{Symbolic{Rule: alldiff.Constraint{}, Scope: scope}}
}

func (c AllDifferent) want(w *wishes) {
	if !w.areTooMany(c.Scope) {
		w.allow(globalValues, c.Scope...)
	}
}

func (c AllDifferent) post(b *builder) {
	scope := b.all(c.Scope)
	if !allEnumerated(scope...) {
		b.postDistinctBounds(scope)
		return
	}
	if len(b.distinct) > 0 && b.sharesOverlaps() {
		if set := b.distinctSet(c.Scope); set.parts != nil || set.taken != nil {
			b.taken(set, nil)
			b.weighDistinct(scope)
			return
		}
	}
	b.postRanked(c.Rule, scope)
}

// weighDistinct adds the messages of an alldifferent, whose groups have been posted in another way.
func (b *builder) weighDistinct(scope []*variable) {
	if b.isForDefaultSearch() {
		b.postRanked(unenforced{alldiff.Constraint{}}, scope)
	}
}

// unenforced is a constraint that only weighs.
type unenforced struct{ search.Constraint }

func (u unenforced) Post(_ *engine.Engine, scope []engine.Variable, purpose search.Purpose) search.Posted {
	return u.Constraint.Post(engine.New(context.Background()), scope, purpose)
}

// postRanked posts a constraint on the ranks that the values of a scope have among them all.
func (b *builder) postRanked(c search.Constraint, scope []*variable) {
	var values []int
	if !allIndexed(scope) {
		for _, v := range scope {
			values = append(values, v.Values...)
		}
	}
	slices.Sort(values)
	values = slices.Compact(values)
	b.postSymbolic(c, scope, func(value int) int {
		rank, _ := slices.BinarySearch(values, value)
		return rank
	})
}
