package engine

// The reasons of a sum are made when a conflict asks for them, and are as weak as its slack allows.

import "slices"

type pastBound struct {
	low  int
	rise int32
}

// Explain implements Propagator. It supposes the excluded literal, and leaves out or weakens
// the other terms, the small ones first, while they still exceed the limit.
func (s *sum) Explain(excluded Literal, into []Literal) []Literal {
	e, n := s.engine, &s.engine.integers
	if e.Level() == 0 || excluded != True && e.assignments[excluded>>1].level == 0 {
		return into
	}
	if excluded == True && s.slack() >= 0 {
		return append(into, e.reasons.failure...) // of a cycle
	}
	if condition := e.sums.states[s.index].condition; condition != excluded && condition != True {
		into = append(into, condition.Not())
	}
	position := e.positionOf(excluded)
	spare := s.excess(excluded, position) - 1
	for _, w := range slices.Backward(e.sums.counted) {
		if w.Factor <= spare {
			spare -= w.Factor
		} else {
			into = append(into, w.Literal.Not())
		}
	}
	for index, t := range slices.Backward(s.terms) {
		past := e.sums.lows[index]
		if past.rise == noRise {
			continue
		}
		if gain := t.Factor * (past.low - n.rootLow[t.Integer]); gain <= spare {
			spare -= gain
			continue
		}
		literal := n.rises[past.rise].literal
		if spare >= t.Factor {
			literal = e.weakestBefore(past.rise, past.low-quotient(spare, t.Factor), position)
			spare -= t.Factor * (past.low - n.bounds[literal].low)
		}
		into = append(into, literal.Not())
	}
	return into
}

// excess returns by how much the limit is passed, with the bounds from before a position and
// the excluded literal true. It leaves those bounds in sums.lows, and the weights in sums.counted.
func (s *sum) excess(excluded Literal, position int32) int {
	e, n, total := s.engine, &s.engine.integers, -s.limit
	truth, counted := e.truth, e.sums.counted[:0]
	for _, w := range s.weights {
		if w.Literal == excluded {
			total += w.Factor
		} else if assigned := &e.assignments[w.Literal>>1]; truth[w.Literal] == Yes && assigned.position < position {
			total += w.Factor
			if assigned.level > 0 {
				counted = append(counted, w)
			}
		}
	}
	e.sums.counted = counted
	supposed := bound{of: noInteger}
	if int(excluded) < len(n.bounds) {
		supposed = n.bounds[excluded]
	}
	e.sums.lows = e.sums.lows[:0]
	for _, t := range s.terms {
		low, last := n.lowBefore(t.Integer, position)
		if t.Integer == supposed.of && supposed.low > low {
			low, last = supposed.low, noRise
		}
		total, e.sums.lows = total+t.Factor*low, append(e.sums.lows, pastBound{low, last})
	}
	return total
}
