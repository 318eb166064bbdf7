package constraint

import (
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/engine"
)

// An equation among alldifferent constraints, such as a long arrow. Its terms fall into groups of
// variables that all differ. The sum of each group is an integer of its own, bounded by the least and
// the greatest values that the group can still take.

// A groupedSum is what presolving makes of such an equation.
type groupedSum struct {
	Reified
	rest   Linear // the terms in no group, and the constant
	groups []group
}

type group struct {
	factor int
	scope  []Variable
}

// grouped takes, while there is one, the largest group with one factor within one alldifferent.
func (f *sumFinder) grouped(c Reified, sum Linear) (g groupedSum, found bool) {
	g = groupedSum{Reified: c, rest: Linear{Terms: slices.Clone(sum.Terms), Constant: sum.Constant}}
	for {
		var best group
		for _, t := range g.rest.Terms {
			for _, set := range f.setsOf[t.Variable] {
				if scope := f.within(set, g.rest.Terms, t.Factor); len(scope) > len(best.scope) {
					best = group{t.Factor, scope}
				}
			}
		}
		if len(best.scope) < 2 {
			return g, g.groups != nil
		}
		g.groups = append(g.groups, best)
		for _, variable := range best.scope {
			index := slices.Index(g.rest.Terms, Term{best.factor, variable})
			g.rest.Terms = slices.Delete(g.rest.Terms, index, index+1)
		}
	}
}

// within returns the variables of an alldifferent that have a factor among some terms.
func (f *sumFinder) within(set int, terms []Term, factor int) (scope []Variable) {
	for _, t := range terms {
		if t.Factor == factor && slices.Contains(f.setsOf[t.Variable], set) && !slices.Contains(scope, t.Variable) {
			scope = append(scope, t.Variable)
		}
	}
	return scope
}

func (c groupedSum) post(b *builder) {
	if b.clausal || !b.sharesOverlaps() || !allEnumerated(b.all(c.AppendScope(nil))...) {
		c.Reified.post(b)
		return
	}
	x := b.expression(c.rest)
	for _, g := range c.groups {
		x = b.sum(append(x.terms, term{g.factor, b.totalOf(g.scope)})...).plus(x.constant)
	}
	b.requireZero(x)
	b.weighSum(b.expression(c.Condition.(Linear)), 0)
}

// totalOf returns the sum of some variables that all differ.
func (b *builder) totalOf(scope []Variable) *variable {
	set := b.distinctSet(scope)
	if set.total != nil {
		return set.total
	}
	all, _ := b.valuesOf(scope...)
	values := all.list()
	size := min(len(scope), len(values)) // with fewer values presolving has failed
	domain := intset.Between(sumOf(values[:size]), sumOf(values[len(values)-size:]))
	set.total = b.newVariable(domain, true)
	terms := []term{{-1, set.total}}
	for _, v := range b.all(scope) {
		terms = append(terms, term{1, v})
	}
	b.requireZero(b.sum(terms...))
	if !set.total.fixed() {
		b.addSetSum(b.taken(set, nil), len(scope), b.bounds(set.total))
	}
	return set.total
}

func sumOf(values []int) (total int) {
	for _, value := range values {
		total += value
	}
	return total
}

// A setSum filters the sum of the values that some variables take, one each. It is written for the
// lower bound, and is given the values negated for the upper.
type setSum struct {
	engine *engine.Engine
	values []int // rising
	taken  []engine.Literal
	size   int
	total  engine.Integer
	reason []engine.Literal
}

func (b *builder) addSetSum(taken []engine.Literal, size int, total engine.Integer) {
	low := &setSum{engine: b.engine, size: size, total: total}
	high := &setSum{engine: b.engine, size: size, total: total.Neg()}
	for value, literal := range taken {
		if literal != engine.False {
			low.values, low.taken = append(low.values, value), append(low.taken, literal)
			high.values, high.taken = append(high.values, -value), append(high.taken, literal)
		}
	}
	slices.Reverse(high.values)
	slices.Reverse(high.taken)
	filter := func() bool { return low.filter() && high.filter() }
	b.engine.AddFilter(filter, []engine.Integer{total}, []engine.Variable{low.taken})
}

// filter tops the values that are taken up with the least that are open.
func (s *setSum) filter() bool {
	e, truth := s.engine, s.engine.Truths()
	lacking, least := s.size, 0
	for index, literal := range s.taken {
		if truth[literal] == engine.Yes {
			lacking, least = lacking-1, least+s.values[index]
		}
	}
	last, next := -1, 0 // the greatest of the values that top up, and the first that is open after it
	for ; next < len(s.taken) && (lacking > 0 || truth[s.taken[next]] != engine.Open); next++ {
		if truth[s.taken[next]] == engine.Open {
			last, lacking, least = next, lacking-1, least+s.values[next]
		}
	}
	if lacking != 0 { // the groups will find out
		return true
	}
	if least > e.Low(s.total) && !e.Raise(s.total, least, s.explain(last)...) {
		return false
	}
	if last < 0 || next == len(s.taken) {
		return true
	}
	// A greater value would take the place of the last, and the next that of a lesser.
	slack := e.High(s.total) - least
	for index := len(s.taken) - 1; index > last && s.values[index]-s.values[last] > slack; index-- {
		s.imply(s.taken[index].Not(), last)
	}
	for index := 0; index <= last && s.values[next]-s.values[index] > slack; index++ {
		s.imply(s.taken[index], next)
	}
	return true
}

func (s *setSum) imply(literal engine.Literal, pivot int) {
	if s.engine.Truth(literal) == engine.Open {
		s.reason = append(s.explain(pivot), whyHigh(s.engine, s.total))
		s.engine.Imply(literal, s.reason...)
	}
}

// explain names the values below one that are ruled out, and those above it that are taken.
func (s *setSum) explain(pivot int) []engine.Literal {
	truth := s.engine.Truths()
	s.reason = s.reason[:0]
	for index, literal := range s.taken {
		if index < pivot && truth[literal] == engine.No {
			s.reason = append(s.reason, literal)
		} else if index > pivot && truth[literal] == engine.Yes {
			s.reason = append(s.reason, literal.Not())
		}
	}
	return s.reason
}
