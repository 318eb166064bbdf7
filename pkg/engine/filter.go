package engine

// A filter with more integers and variables than this waits for the others.
const maxCheapScope = 3

// AddFilter adds a constraint that gives its reasons at once. Its filter runs whenever a bound
// or a variable of its scope has changed, calls Raise and Imply, and returns false as soon as
// one of them does. It must fail if all have values that break the constraint.
func (e *Engine) AddFilter(filter func() bool, integers []Integer, variables []Variable) {
	index, when := int32(len(e.propagators.all)), cheap
	if len(integers)+len(variables) > maxCheapScope {
		when = costly
	}
	for _, x := range integers {
		for _, side := range [2]Integer{x, x.Neg()} {
			e.integers.watchers[side] = append(e.integers.watchers[side], index)
		}
	}
	e.propagators.add(&eagerFilter{e, filter}, variables, when)
}

// RunFilter runs a filter once, on a sealed engine at a fixpoint. If that fails, Learn is to follow, and
// otherwise Propagate.
func (e *Engine) RunFilter(filter func() bool) bool {
	p := &e.propagators
	if !p.hasGuest {
		p.hasGuest, p.all = true, append(p.all, &eagerFilter{engine: e})
	}
	p.running = int32(len(p.all) - 1)
	consistent := filter()
	if !consistent {
		p.failed, e.refuted = p.running, e.Level() == 0
	}
	return consistent
}

// Raise sets x ≥ value on behalf of the running filter, because some literals are false. It
// returns false if x cannot be that great. Low and High change only once the filter returns, and not at
// all if the bound has been creeping.
func (e *Engine) Raise(x Integer, value int, because ...Literal) bool {
	if value <= e.Low(x) {
		return true
	}
	if value > e.High(x) {
		return e.Imply(e.Because(x.Neg(), 1-value), because...)
	}
	return !e.cycles.allowsFilter(x) || e.Imply(e.raising(x, value), because...)
}

// Imply makes a literal true on behalf of the running filter, because some others are false. It
// returns false if the literal is false too.
func (e *Engine) Imply(literal Literal, because ...Literal) bool {
	switch e.truth[literal] {
	case Open:
		e.reasons.store(len(e.trail), because)
		e.Exclude(literal.Not())
	case No:
		e.reasons.failure = append(append(e.reasons.failure[:0], because...), literal)
		return false
	case Yes:
	}
	return true
}

// storedReasons are those that filters gave for the literals now on the trail.
type storedReasons struct {
	literals []Literal
	spans    []span // by position on the trail; only those of filters mean anything
	stack    []int32
	failure  []Literal
}

type span struct{ start, end int32 }

func (s *storedReasons) store(position int, because []Literal) {
	for len(s.spans) <= position {
		s.spans = append(s.spans, span{})
	}
	start := len(s.literals)
	s.literals, s.stack = append(s.literals, because...), append(s.stack, int32(position))
	s.spans[position] = span{int32(start), int32(len(s.literals))}
}

// restore drops the reasons from a position of the trail on.
func (s *storedReasons) restore(start int32) {
	for len(s.stack) > 0 && s.stack[len(s.stack)-1] >= start {
		s.literals, s.stack = s.literals[:s.spans[s.stack[len(s.stack)-1]].start], s.stack[:len(s.stack)-1]
	}
}

// eagerFilter is a Propagator that explains itself by stored reasons.
type eagerFilter struct {
	engine *Engine
	filter func() bool
}

func (f *eagerFilter) Propagate() bool { return f.filter() }

func (f *eagerFilter) Explain(excluded Literal, into []Literal) []Literal {
	s := &f.engine.reasons
	if excluded == True {
		return append(into, s.failure...)
	}
	stored := s.spans[f.engine.positionOf(excluded)]
	return append(into, s.literals[stored.start:stored.end]...)
}

func (*eagerFilter) Restore(int) {}
