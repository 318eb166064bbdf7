package engine

// A sum of two integers, as in a precedence, keeps no counter: it is quicker to look at the other bound than
// to charge a slack and refund it, and that tells for certain whether there is anything to propagate.

// A difference is such a sum as one of its integers sees it.
type difference struct {
	limit      int
	other      Integer
	condition  Literal
	propagator int32
}

func (s *sum) isDifference() bool {
	return len(s.terms) == 2 && len(s.weights) == 0 && s.terms[0].Factor == 1
}

func (e *Engine) sealDifferences() {
	of := newTable[difference](len(e.integers.low))
	each := func(visit func(row int32, d difference)) {
		for _, s := range e.sums.all {
			for side := 0; side < 2 && s.isDifference(); side++ {
				state := e.sums.states[s.index]
				own, other := s.terms[side].Integer, s.terms[1-side].Integer
				visit(int32(own), difference{s.limit, other, state.condition, state.propagator})
			}
		}
	}
	each(func(row int32, _ difference) { of.count(row) })
	of.allocate()
	each(of.put)
	e.sums.differences = of
}

// wakeDifferences takes an integer that has risen. It rules out at once the conditions that can no longer hold.
func (e *Engine) wakeDifferences(x Integer) {
	lows, truth := e.integers.low, e.truth
	for _, d := range e.sums.differences.row(int32(x)) {
		room := d.limit - lows[x]
		switch truth[d.condition] {
		case Yes:
			if -lows[d.other.Neg()] > room {
				e.propagators.enqueue(d.propagator)
			}
		case Open:
			if lows[d.other] > room {
				e.assign(d.condition.Not(), reason{Literal(d.propagator), byPropagator})
			}
		case No:
		}
	}
}
