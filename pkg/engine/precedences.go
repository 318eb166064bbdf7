package engine

import (
	"iter"
	"slices"
)

// In a chain such as x < y < z …, one of the two bounds runs against the order of the queue, and so takes
// a pass over the chain for each link. The root is spared that: its short sums are first run once in
// topological order, for each side of their integers.

// maxPrecedenceTerms allows for a start, a duration and the next start.
const maxPrecedenceTerms = 3

func (s *sum) isPrecedence() bool {
	return len(s.terms) <= maxPrecedenceTerms && s.engine.sums.states[s.index].condition == True
}

func (e *Engine) sweepPrecedences() {
	if len(e.sums.all) == 0 || e.refuted || e.LazyIntegers() == nil {
		return
	}
	for _, x := range slices.Backward(e.postorder()) {
		for s := range e.precedencesOf(x) {
			e.propagators.running, e.cycles.since = e.sums.states[s.index].propagator, e.cycles.now
			s.Propagate() // it is still queued, and will fail then if it does now
		}
	}
}

// precedencesOf yields those in which an integer is a term.
func (e *Engine) precedencesOf(x Integer) iter.Seq[*sum] {
	return func(yield func(*sum) bool) {
		ok := true
		for _, o := range e.sums.ofInteger.row(int32(x)) {
			s := e.sums.all[o.sum]
			ok = ok && (!s.isPrecedence() || yield(s))
		}
		for _, d := range e.sums.differences.row(int32(x)) {
			ok = ok && (d.condition != True || yield(e.propagators.all[d.propagator].(*sum)))
		}
	}
}

// postorder lists each integer after those whose lower bounds its own raises, unless there is a cycle.
func (e *Engine) postorder() (order []Integer) {
	const unseen, entered, listed = 0, 1, 2
	states := make([]uint8, len(e.integers.low))
	var stack []Integer
	for root := range states {
		for stack = append(stack, Integer(root)); len(stack) > 0; {
			x := stack[len(stack)-1]
			if states[x] == unseen {
				states[x] = entered
				stack = e.appendRaised(stack, x, func(y Integer) bool { return states[y] == unseen })
				continue
			}
			stack = stack[:len(stack)-1]
			if states[x] == entered {
				states[x], order = listed, append(order, x)
			}
		}
	}
	return order
}

// appendRaised appends those integers that pass a test, and that a precedence raises when another rises.
func (e *Engine) appendRaised(list []Integer, x Integer, test func(Integer) bool) []Integer {
	for s := range e.precedencesOf(x) {
		for _, t := range s.terms {
			if y := t.Integer.Neg(); y != x.Neg() && test(y) {
				list = append(list, y)
			}
		}
	}
	return list
}
