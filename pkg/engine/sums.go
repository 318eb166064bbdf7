package engine

// Linear inequalities, kept bounds consistent by counters: each has a slack, from which a true
// literal or a risen bound takes its part at once. A sum is scanned only when its slack is
// less than its widest term.

import (
	"cmp"
	"errors"
	"slices"
)

// Term is a multiple of an integer.
type Term struct {
	Factor  int
	Integer Integer
}

// Weight is a number that counts if a literal is true.
type Weight struct {
	Factor  int
	Literal Literal
}

// ErrOverflow is the error of a sum whose terms could add up to more than MaxMagnitude.
var ErrOverflow = errors.New("engine: a sum could overflow")

// An occurrence is a literal or an integer in a sum.
type occurrence struct {
	factor int
	sum    int32
}

type sumState struct {
	slack      int // the limit less the least that the terms can add up to
	widest     int // no term had a greater range when they were last scanned
	condition  Literal
	propagator int32
}

type sums struct {
	all                  []*sum
	states               []sumState
	ofInteger, ofLiteral table[occurrence]
	differences          table[difference] // by Integer; those are not in ofInteger
	narrowed             []pastWidth
	// Scratch of Explain: by term, and the weights that were true above the root.
	lows    []pastBound
	counted []Weight
}

// A pastWidth is what the widest term of a sum was before a level.
type pastWidth struct {
	widest     int
	sum, level int32
}

// A sum has positive factors only, each list in falling order of them.
type sum struct {
	engine  *Engine
	index   int32
	terms   []Term
	weights []Weight
	limit   int
}

// AddSum requires that some terms and weights add up to a limit at most, if a condition is
// true. The condition may be True.
func (e *Engine) AddSum(condition Literal, terms []Term, weights []Weight, limit int) error {
	if !e.fits(terms, weights, limit) {
		return ErrOverflow
	}
	s := &sum{engine: e, index: int32(len(e.sums.all)), terms: mergeTerms(terms)}
	s.weights, s.limit = mergeWeights(weights, limit, condition)
	state, span := sumState{slack: s.limit, condition: condition, propagator: int32(len(e.propagators.all))}, 0
	for _, t := range s.terms {
		width := t.Factor * (e.High(t.Integer) - e.Low(t.Integer))
		state.slack, state.widest, span = state.slack-t.Factor*e.Low(t.Integer), max(state.widest, width), span+width
	}
	for _, w := range s.weights {
		state.widest, span = max(state.widest, w.Factor), span+w.Factor
	}
	switch {
	case condition == False || span <= state.slack:
	case state.slack < 0:
		e.AddClause(condition.Not())
	case len(s.terms) == 0 && span-s.weights[len(s.weights)-1].Factor <= state.slack: // only all together are too much
		clause := []Literal{condition.Not()}
		for _, w := range s.weights {
			clause = append(clause, w.Literal.Not())
		}
		e.AddClause(clause...)
	case len(s.terms) == 0 && condition == True && len(s.weights) > 1 && s.weights[0].Factor <= state.slack &&
		s.weights[len(s.weights)-1].Factor+s.weights[len(s.weights)-2].Factor > state.slack: // any two are
		group := []Literal{e.NewLiteral()}
		for _, w := range s.weights {
			group = append(group, w.Literal)
		}
		e.AddExactlyOne(group)
	default:
		if s.isDifference() {
			state.slack, state.widest = 0, 1 // for good, so that its condition wakes it
		}
		e.sums.all, e.sums.states = append(e.sums.all, s), append(e.sums.states, state)
		e.propagators.add(s, nil, cheap)
	}
	return nil
}

// fits reckons in floating point, for which MaxMagnitude leaves room.
func (e *Engine) fits(terms []Term, weights []Weight, limit int) bool {
	magnitude := func(number int) float64 { return max(float64(number), -float64(number)) }
	total := magnitude(limit)
	for _, t := range terms {
		total += magnitude(t.Factor) * max(magnitude(e.Low(t.Integer)), magnitude(e.High(t.Integer)), 1)
	}
	for _, w := range weights {
		total += magnitude(w.Factor)
	}
	return total <= MaxMagnitude
}

// mergeTerms returns one term for each variable.
func mergeTerms(terms []Term) []Term {
	sorted := slices.Clone(terms)
	slices.SortFunc(sorted, func(a, b Term) int { return cmp.Compare(a.Integer, b.Integer) })
	merged := sorted[:0]
	for len(sorted) > 0 {
		total := Term{Integer: sorted[0].Integer &^ 1}
		for ; len(sorted) > 0 && sorted[0].Integer&^1 == total.Integer; sorted = sorted[1:] {
			total.Factor += sorted[0].Factor * (1 - 2*int(sorted[0].Integer&1))
		}
		if total.Factor < 0 {
			total = Term{-total.Factor, total.Integer.Neg()}
		}
		if total.Factor > 0 {
			merged = append(merged, total)
		}
	}
	slices.SortStableFunc(merged, func(a, b Term) int { return cmp.Compare(b.Factor, a.Factor) })
	return merged
}

// mergeWeights returns one weight for each Boolean that a true condition leaves open, and
// the limit that goes with them.
func mergeWeights(weights []Weight, limit int, condition Literal) ([]Weight, int) {
	sorted := slices.Clone(weights)
	slices.SortFunc(sorted, func(a, b Weight) int { return cmp.Compare(a.Literal, b.Literal) })
	merged := sorted[:0]
	for len(sorted) > 0 {
		total := Weight{Literal: sorted[0].Literal &^ 1}
		for ; len(sorted) > 0 && sorted[0].Literal&^1 == total.Literal; sorted = sorted[1:] {
			if factor := sorted[0].Factor; sorted[0].Literal == total.Literal {
				total.Factor += factor
			} else {
				total.Factor, limit = total.Factor-factor, limit-factor
			}
		}
		if total.Factor < 0 {
			total, limit = Weight{-total.Factor, total.Literal.Not()}, limit-total.Factor
		}
		switch {
		case total.Literal == True || total.Literal == condition:
			limit -= total.Factor
		case total.Literal != False && total.Literal != condition.Not() && total.Factor > 0:
			merged = append(merged, total)
		}
	}
	slices.SortStableFunc(merged, func(a, b Weight) int { return cmp.Compare(b.Factor, a.Factor) })
	return merged, limit
}

func (e *Engine) sealSums() {
	all := &e.sums
	all.ofInteger = newTable[occurrence](len(e.integers.low))
	e.sealDifferences()
	if len(all.all) == 0 {
		return
	}
	e.cycles.causes = make([]cause, len(e.integers.low))
	all.ofLiteral = newTable[occurrence](len(e.truth))
	each := func(visit func(in *table[occurrence], row int32, o occurrence)) {
		for _, s := range all.all {
			for _, t := range s.terms {
				if !s.isDifference() {
					visit(&all.ofInteger, int32(t.Integer), occurrence{t.Factor, s.index})
				}
			}
			for _, w := range s.weights {
				visit(&all.ofLiteral, int32(w.Literal), occurrence{w.Factor, s.index})
			}
			visit(&all.ofLiteral, int32(all.states[s.index].condition), occurrence{0, s.index})
		}
	}
	each(func(in *table[occurrence], row int32, _ occurrence) { in.count(row) })
	all.ofInteger.allocate()
	all.ofLiteral.allocate()
	each((*table[occurrence]).put)
}

// chargeSums takes a rise from the slacks of some sums, and wakes those that may now propagate.
func (e *Engine) chargeSums(occurrences []occurrence, rise int) {
	states := e.sums.states
	for _, o := range occurrences {
		s := &states[o.sum]
		s.slack -= o.factor * rise
		if s.slack < s.widest {
			if truth := e.truth[s.condition]; truth == Yes || truth == Open && s.slack < 0 {
				e.propagators.enqueue(s.propagator)
			}
		}
	}
}

func (all *sums) refund(occurrences []occurrence, rise int) {
	states := all.states
	for _, o := range occurrences {
		states[o.sum].slack += o.factor * rise
	}
}

func (all *sums) restoreWidths(level int) {
	for len(all.narrowed) > 0 && int(all.narrowed[len(all.narrowed)-1].level) > level {
		past := all.narrowed[len(all.narrowed)-1]
		all.states[past.sum].widest, all.narrowed = past.widest, all.narrowed[:len(all.narrowed)-1]
	}
}

func (s *sum) slack() int {
	if e := s.engine; s.isDifference() {
		return s.limit - e.Low(s.terms[0].Integer) - e.Low(s.terms[1].Integer)
	}
	return s.engine.sums.states[s.index].slack
}

// Propagate implements Propagator.
func (s *sum) Propagate() bool {
	e := s.engine
	state, slack := &e.sums.states[s.index], s.slack()
	if truth := e.truth[state.condition]; truth != Yes || slack < 0 {
		if truth == Open && slack < 0 {
			e.Exclude(state.condition)
		}
		return truth != Yes
	}
	lows, widest := e.integers.low, s.excludeWeights(slack)
	for _, t := range s.terms {
		low := lows[t.Integer]
		width := t.Factor * (-lows[t.Integer.Neg()] - low)
		widest = max(widest, min(width, slack))
		if width <= slack {
			continue
		}
		if e.cycles.note(t.Integer.Neg(), s.index) && e.findCycle(t.Integer.Neg()) {
			return false
		}
		// If it is false, a weight has raised the bound, which will fail this sum.
		if atMost := e.raising(t.Integer.Neg(), -low-quotient(slack, t.Factor)); e.truth[atMost] == Open {
			e.Exclude(atMost.Not())
		}
	}
	if widest < state.widest && !s.isDifference() {
		if e.Level() > 0 {
			e.sums.narrowed = append(e.sums.narrowed, pastWidth{state.widest, s.index, int32(e.Level())})
		}
		state.widest = widest
	}
	return true
}

// excludeWeights rules out those that are more than a slack, and returns the greatest of the others.
func (s *sum) excludeWeights(slack int) int {
	for _, w := range s.weights {
		if w.Factor <= slack {
			return w.Factor
		}
		if s.engine.truth[w.Literal] == Open {
			s.engine.Exclude(w.Literal)
		}
	}
	return 0
}

// quotient spares the commonest factor a division.
func quotient(number, factor int) int {
	if factor == 1 {
		return number
	}
	return number / factor
}

// Restore implements Propagator. The engine keeps the slacks.
func (*sum) Restore(int) {}
