package engine

// Integers by their bounds, as in lazy clause generation (Ohrimenko, Stuckey and Codish;
// Feydy and Stuckey): a literal "x ≥ v" is made when it is first needed, so a wide domain
// costs nothing until the search goes there. A new literal takes time linear in those that
// its integer has.

import (
	"math"
	"slices"
)

// Integer is an integer variable (even) or its negation (odd). An upper bound is a lower
// bound of the negation.
type Integer int32

// MaxMagnitude bounds the values of an integer and of a sum, so that none overflows.
const MaxMagnitude = 1 << 60

// Neg returns the negation.
func (x Integer) Neg() Integer { return x ^ 1 }

const (
	noInteger Integer = -1
	// Past these numbers of literals, for one integer and for all, a propagator's bound is
	// rounded to one that exists. That bounds the memory of a slow convergence.
	maxThresholds, maxLateBooleans = 1 << 14, 1 << 21
)

// A bound is what a literal says of an integer.
type bound struct {
	low    int
	of     Integer
	weaker Literal // the next literal that it implies, or True
}

// thresholds are the literals x ≥ value of one integer, in rising order.
type thresholds struct {
	values   []int
	literals []Literal
	complete bool // every value of the domain but the least has one
}

// A rise is a change of a lower bound above the root.
type rise struct {
	from     int
	of       Integer
	literal  Literal
	position int32 // of the literal on the trail
	previous int32 // the integer's rise before this one, or noRise
}

const noRise = -1

type integers struct {
	// By Integer:
	low, rootLow []int
	lastRise     []int32
	watchers     [][]int32 // the propagators that a rise wakes

	thresholds []thresholds // by variable
	bounds     []bound      // by literal; it may end early
	rises      []rise

	retired []int32 // Booleans
	// How many literals made in the search are among the thresholds, and were after the last retiring.
	live, survivors int
}

// NewInteger returns an integer from low to high, where low ≤ high and neither is beyond
// MaxMagnitude.
func (e *Engine) NewInteger(low, high int) Integer {
	n := &e.integers
	n.low, n.rootLow = append(n.low, low, -high), append(n.rootLow, low, -high)
	n.lastRise, n.watchers = append(n.lastRise, noRise, noRise), append(n.watchers, nil, nil)
	n.thresholds = append(n.thresholds, thresholds{})
	return Integer(len(n.low) - 2)
}

// NewIntegerOf returns an integer that follows a variable, given the number that each of its
// values stands for, in rising order. It has a bound literal for each.
func (e *Engine) NewIntegerOf(variable Variable, numbers []int) Integer {
	x := e.NewInteger(numbers[0], numbers[len(numbers)-1])
	atLeast := True
	for value, equal := range variable {
		above := False
		if value+1 < len(variable) {
			above = e.insertThreshold(x, value, numbers[value+1], numbers[value])
		}
		e.AddClause(equal.Not(), atLeast)
		e.AddClause(equal.Not(), above.Not())
		e.AddClause(equal, atLeast.Not(), above)
		atLeast = above
	}
	e.integers.thresholds[x>>1].complete = true
	return x
}

// LazyIntegers returns those that get their bound literals as the search needs them. Such an
// integer can still be open when every Boolean has a value.
func (e *Engine) LazyIntegers() (lazy []Integer) {
	for index, t := range e.integers.thresholds {
		if !t.complete {
			lazy = append(lazy, Integer(2*index))
		}
	}
	return lazy
}

// Low returns the least value that an integer has left, at a fixpoint.
func (e *Engine) Low(x Integer) int { return e.integers.low[x] }

// High returns the greatest.
func (e *Engine) High(x Integer) int { return -e.integers.low[x.Neg()] }

// AtLeast returns the literal x ≥ value, and makes it if need be. Above the root it must
// be open, or else settled at the root.
func (e *Engine) AtLeast(x Integer, value int) Literal {
	if x&1 == 1 {
		return e.AtLeast(x.Neg(), 1-value).Not()
	}
	n := &e.integers
	switch {
	case value <= n.rootLow[x]:
		return True
	case value > -n.rootLow[x.Neg()]:
		return False
	}
	t := &n.thresholds[x>>1]
	index, found := slices.BinarySearch(t.values, value)
	if found || t.complete {
		return t.literals[index]
	}
	return e.insertThreshold(x, index, value, value-1)
}

// insertThreshold makes a literal that parts two neighbouring values of a variable.
func (e *Engine) insertThreshold(x Integer, index, above, below int) Literal {
	n, literal := &e.integers, e.newBoundLiteral()
	t, lower, higher := &n.thresholds[x>>1], True, False
	for len(n.bounds) <= int(literal.Not()) {
		n.bounds = append(n.bounds, bound{of: noInteger})
	}
	if index > 0 {
		lower = t.literals[index-1]
		n.bounds[lower.Not()].weaker = literal.Not()
	}
	if index < len(t.literals) {
		higher = t.literals[index]
		n.bounds[higher].weaker = literal
	}
	n.bounds[literal], n.bounds[literal.Not()] = bound{above, x, lower}, bound{-below, x.Neg(), higher.Not()}
	t.values, t.literals = slices.Insert(t.values, index, above), slices.Insert(t.literals, index, literal)
	return literal
}

// strongestBelow returns the strongest literal that x ≥ value implies, of those that exist.
func (n *integers) strongestBelow(x Integer, value int) Literal {
	t := &n.thresholds[x>>1]
	if x&1 == 1 {
		if index, _ := slices.BinarySearch(t.values, 1-value); index < len(t.values) {
			return t.literals[index].Not()
		}
	} else if index, _ := slices.BinarySearch(t.values, value+1); index > 0 {
		return t.literals[index-1]
	}
	return True
}

// propagateBound takes in what a true literal says of an integer.
func (e *Engine) propagateBound(literal Literal) bool {
	n := &e.integers
	if int(literal) >= len(n.bounds) || n.bounds[literal].of == noInteger {
		return true
	}
	b := n.bounds[literal]
	switch e.truth[b.weaker] {
	case Open:
		e.assign(b.weaker, reason{literal.Not(), False})
	case No:
		e.conflict = append(e.conflict[:0], literal.Not(), b.weaker)
		return false
	case Yes:
	}
	if b.low > n.low[b.of] {
		if len(e.levelStarts) > 0 {
			n.rises = append(n.rises, rise{n.low[b.of], b.of, literal, int32(e.propagated - 1), n.lastRise[b.of]})
			n.lastRise[b.of] = int32(len(n.rises) - 1)
		}
		e.setLow(b.of, b.low)
	}
	return true
}

func (e *Engine) setLow(x Integer, low int) {
	n := &e.integers
	e.chargeSums(e.sums.ofInteger.row(int32(x)), low-n.low[x])
	n.low[x] = low
	if len(e.levelStarts) == 0 {
		n.rootLow[x] = low
	}
	e.wakeDifferences(x)
	for _, propagator := range n.watchers[x] {
		e.propagators.enqueue(propagator)
	}
}

// restoreBounds undoes the rises from a position of the trail on.
func (e *Engine) restoreBounds(start int32) {
	n := &e.integers
	for len(n.rises) > 0 && n.rises[len(n.rises)-1].position >= start {
		r := &n.rises[len(n.rises)-1]
		e.sums.refund(e.sums.ofInteger.row(int32(r.of)), n.low[r.of]-r.from)
		n.low[r.of], n.lastRise[r.of], n.rises = r.from, r.previous, n.rises[:len(n.rises)-1]
	}
}

// raising returns the literal to set so that x ≥ value, where value is above its lower bound
// and not above its upper one. It may be true already, or else false.
func (e *Engine) raising(x Integer, value int) Literal {
	n := &e.integers
	t := &n.thresholds[x>>1]
	switch {
	case t.complete:
	case e.Level() == 0: // the root needs no literal to explain itself by
		e.setLow(x, value)
		return n.strongestBelow(x, value)
	case len(t.values) >= maxThresholds || e.booleans-e.sealedBooleans >= maxLateBooleans && len(n.retired) == 0:
		return n.strongestBelow(x, value)
	}
	return e.AtLeast(x, value)
}

// Because returns the weakest reason why x ≥ value, where value is not above Low: a false
// literal whose negation says that much.
func (e *Engine) Because(x Integer, value int) Literal {
	if value <= e.integers.rootLow[x] {
		return False
	}
	return e.weakestBefore(e.integers.lastRise[x], value, math.MaxInt32).Not()
}

// Bound reports whether a literal says x ≥ low of some integer.
func (e *Engine) Bound(literal Literal) (x Integer, low int, isBound bool) {
	if int(literal) >= len(e.integers.bounds) {
		return noInteger, 0, false
	}
	b := e.integers.bounds[literal]
	return b.of, b.low, b.of != noInteger
}

// lowBefore returns the lower bound of an integer before a position of the trail, and the
// rise that led to it.
func (n *integers) lowBefore(x Integer, position int32) (low int, last int32) {
	low, last = n.low[x], n.lastRise[x]
	for last != noRise && n.rises[last].position >= position {
		low, last = n.rises[last].from, n.rises[last].previous
	}
	return low, last
}

// weakestBefore returns the weakest literal that says x ≥ needed, of those that were true
// before a position. A rise of x has met the need by then.
func (e *Engine) weakestBefore(last int32, needed int, position int32) Literal {
	n := &e.integers
	for n.rises[last].from >= needed {
		last = n.rises[last].previous
	}
	literal := n.rises[last].literal
	for {
		weaker := n.bounds[literal].weaker
		if weaker == True || n.bounds[weaker].low < needed || e.truth[weaker] != Yes ||
			e.assignments[weaker>>1].position >= position {
			return literal
		}
		literal = weaker
	}
}

// positionOf returns where the negation of an excluded literal stands on the trail. For True,
// which stands for a failure, that is past the end.
func (e *Engine) positionOf(excluded Literal) int32 {
	if excluded == True {
		return math.MaxInt32
	}
	return e.assignments[excluded>>1].position
}
