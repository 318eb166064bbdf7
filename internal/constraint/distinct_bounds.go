package constraint

import (
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/engine"
)

// Bounds consistency of alldifferent, by Hall intervals (Puget). In the order of their upper bounds, the
// variables each take the least value that is free. One that thereby takes its last closes an interval that
// is used up. A run takes time about linear in the variables.

const (
	// Up to this many variables, each pair also gets a disequation, whose order the search can learn about.
	maxPairwise = 64
	// Past this many, only the first few that are open get their bounds filtered. Fixing all would
	// otherwise make a literal for every variable and value after all.
	maxAllFiltered, firstFiltered = 500, 3
)

func (b *builder) postDistinctBounds(scope []*variable) {
	for index := 0; index < len(scope) && len(scope) <= maxPairwise; index++ {
		for _, other := range scope[:index] {
			b.require(NotZero, term{1, scope[index]}, term{-1, other})
		}
	}
	filter, integers := b.newHallFilter(scope)
	b.engine.AddFilter(filter, integers, nil)
}

// postHallIntervals adds the filter to each alldifferent by values whose variables have bounds anyway, and
// values to spare. Once sums squeeze those together, groups alone would take exponential time to count them.
func (b *builder) postHallIntervals() {
	lacksBounds := func(v *variable) bool { return !v.Bounded && !v.fixed() && (!v.isView() || !v.viewed.Bounded) }
	for _, c := range b.Constraints {
		different, isDifferent := c.(AllDifferent)
		if !isDifferent {
			continue
		}
		scope := b.all(different.Scope)
		hasSpare := func(v *variable) bool { return v.domain.Size() > max(len(scope), smallValues) }
		if len(scope) >= leastCounted && len(scope) <= maxAllFiltered &&
			allEnumerated(scope...) && slices.ContainsFunc(scope, hasSpare) &&
			!slices.ContainsFunc(scope, lacksBounds) {
			filter, integers := b.newHallFilter(scope)
			b.addPaced(filter, integers, 1)
		}
	}
}

func (b *builder) newHallFilter(scope []*variable) (filter func() bool, integers []engine.Integer) {
	var sides [2]hallFilter
	for _, v := range scope {
		x := b.bounds(v)
		sides[0].scope, sides[1].scope = append(sides[0].scope, x), append(sides[1].scope, x.Neg())
	}
	for side := range sides {
		sides[side].engine, sides[side].sorted = b.engine, slices.Clone(sides[side].scope)
	}
	return func() bool { return sides[0].filter() && sides[1].filter() }, sides[0].scope
}

// hallFilter raises lower bounds.
type hallFilter struct {
	engine        *engine.Engine
	scope, sorted []engine.Integer
	taken, halls  []intset.Range // runs of values, rising and with gaps between
	filtered      []engine.Integer
	reason        []engine.Literal
}

func (f *hallFilter) filter() bool {
	e := f.engine
	slices.SortStableFunc(f.sorted, func(x, y engine.Integer) int { return e.High(x) - e.High(y) })
	f.taken, f.halls = f.taken[:0], f.halls[:0]
	f.chooseFiltered()
	for place, x := range f.sorted {
		low, high := e.Low(x), e.High(x)
		at, isInside := findRun(f.halls, low)
		if isInside && (f.halls[at].High >= high || f.filtered == nil || slices.Contains(f.filtered, x)) {
			consistent := f.raise(x, f.halls[at].High+1, f.sorted[:place])
			if !consistent {
				return false
			}
		}
		if grown := f.take(low); grown.High >= high {
			at, _ := findRun(f.halls, grown.Low)
			f.halls = append(f.halls[:at], grown)
		}
	}
	return true
}

func (f *hallFilter) chooseFiltered() {
	if len(f.scope) <= maxAllFiltered {
		return
	}
	f.filtered = make([]engine.Integer, 0, firstFiltered)
	for _, x := range f.scope {
		if len(f.filtered) < firstFiltered && f.engine.Low(x) < f.engine.High(x) {
			f.filtered = append(f.filtered, x)
		}
	}
}

// findRun returns the run that has a value, or else the first past it.
func findRun(runs []intset.Range, value int) (at int, isInside bool) {
	at, _ = slices.BinarySearchFunc(runs, value, func(r intset.Range, value int) int { return r.High - value })
	return at, at < len(runs) && runs[at].Low <= value
}

// take adds the least free value from one on, and returns its run.
func (f *hallFilter) take(value int) intset.Range {
	at, touches := findRun(f.taken, value-1)
	if touches || at < len(f.taken) && f.taken[at].Low == value {
		f.taken[at].High++
	} else {
		f.taken = slices.Insert(f.taken, at, intset.Range{Low: value, High: value})
	}
	if next := at + 1; next < len(f.taken) && f.taken[next].Low == f.taken[at].High+1 {
		f.taken[at].High = f.taken[next].High
		f.taken = slices.Delete(f.taken, next, next+1)
	}
	return f.taken[at]
}

// raise takes a variable to a value, because some earlier ones use up the shortest interval that reaches
// from there down to its lower bound.
func (f *hallFilter) raise(x engine.Integer, past int, earlier []engine.Integer) bool {
	e := f.engine
	inside := slices.DeleteFunc(slices.Clone(earlier), func(y engine.Integer) bool { return e.High(y) >= past })
	slices.SortFunc(inside, func(x, y engine.Integer) int { return e.Low(y) - e.Low(x) })
	count := past - e.Low(x)
	for e.Low(inside[count-1]) < past-count {
		count++
	}
	f.reason = append(f.reason[:0], e.Because(x, past-count))
	for _, y := range inside[:count] {
		f.reason = append(f.reason, e.Because(y, past-count), e.Because(y.Neg(), 1-past))
	}
	return e.Raise(x, past, f.reason...)
}
