package constraint

import (
	"math"
	"slices"

	"tally/pkg/engine"
	"tally/pkg/search"
)

// Combination requires that the values of a scope are, in any order, those of one of some sets. Each
// set has a literal, tied by groups to the literals that say which values the scope takes.
type Combination struct {
	optional
	Scope []Variable // with values from 0 to MaxCombined
	Sets  []ValueSet // all different, and as large as the scope
}

// Holds implements Constraint.
func (c Combination) Holds(solution []int) bool {
	var set ValueSet
	for _, variable := range c.Scope {
		set |= 1 << solution[variable]
	}
	return slices.Contains(c.Sets, set)
}

// AppendScope implements Constraint.
func (c Combination) AppendScope(scope []Variable) []Variable { return append(scope, c.Scope...) }

func (c Combination) want(w *wishes) { w.allow(anyValues, c.Scope...) }

// maxWeighedArcs bounds the graph of the subsets of all sets.
const maxWeighedArcs = 1 << 16

func (c Combination) post(b *builder) { c.postWeighing(b, func() {}) }

// postWeighing takes what to add to the messages of an alldifferent, if exact ones would take too long.
func (c Combination) postWeighing(b *builder, weighRoughly func()) {
	scope := b.all(c.Scope)
	b.combine(c)
	if len(scope) > 2 && b.purpose == search.Filtering {
		NewAllDifferent(c.Scope).post(b) // for its Hall sets
	}
	all, _ := b.valuesOf(c.Scope...)
	subsets := min(math.Ldexp(float64(len(c.Sets)), len(scope)), math.Ldexp(1, all.size()))
	arcs := subsets * float64(len(scope)) / 2
	if arcs > maxWeighedArcs {
		b.weighDistinct(scope)
		weighRoughly()
		return
	}
	g := &subsetGraph{scope: scope, sets: c.Sets}
	b.weigh(scope, weighable{size: int(arcs), holds: g.holds, weigh: g.weigh, distinct: true})
}

// combine adds the literals, groups and clauses. It does so once, however often it is called.
func (b *builder) combine(c Combination) {
	own := b.distinctSet(c.Scope)
	if own.taken != nil && own.combined != nil && slices.Equal(own.combined, c.Sets) {
		return
	}
	own.combined = c.Sets
	all, _ := b.valuesOf(c.Scope...)
	sets := slices.DeleteFunc(slices.Clone(c.Sets), func(set ValueSet) bool { return set&^all != 0 })
	chosen := b.engine.NewVariable(slices.Repeat([]bool{true}, len(sets)))
	b.tieCombinations(own, sets, chosen)
	// Each variable needs a value of the set that is chosen.
	var clause []engine.Literal
	for _, v := range b.all(c.Scope) {
		for index, set := range sets {
			clause = append(clause[:0], chosen[index].Not())
			for rest := set; rest != 0; rest &= rest - 1 {
				clause = append(clause, v.Is(rest.least()))
			}
			b.engine.AddClause(clause...)
		}
	}
}

// tieCombinations has a set take just the values of the combination that is chosen. Where one
// combination alone has a value, or lacks it, its literal stands for the value too.
func (b *builder) tieCombinations(own *distinctSet, sets []ValueSet, chosen engine.Variable) {
	var with, without []engine.Literal
	split := func(value int) {
		with, without = with[:0], without[:0]
		for index, set := range sets {
			if set.has(value) {
				with = append(with, chosen[index])
			} else {
				without = append(without, chosen[index])
			}
		}
	}
	known := func(value int) (taken engine.Literal, isKnown bool) {
		split(value)
		switch {
		case len(with) == 0 || len(without) == 0:
			return truth(len(with) > 0), true
		case len(with) == 1:
			return with[0], true
		}
		return without[0].Not(), len(without) == 1
	}
	for value, taken := range b.taken(own, known) {
		if literal, isKnown := known(value); !isKnown || literal != taken {
			b.exactlyOne(append(with, taken.Not()))
			b.exactlyOne(append(without, taken))
		}
	}
}
