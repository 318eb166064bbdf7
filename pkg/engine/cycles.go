package engine

// Sums such as x < y and y < x push each other's bounds a step at a time, all the way through a
// wide domain. So when a bound keeps rising, its causes are followed back, as Bellman and Ford's
// algorithm finds a cycle. If they come round and add up to a contradiction, that is the conflict.

// A cause is the sum that last raised a bound.
type cause struct {
	time           int // in raises by sums
	sum            int32
	repeats        int32 // raises in this call of Propagate
	call, filtered int32 // the last of those in which a filter raised it, and how often
}

type cycles struct {
	causes     []cause // by Integer
	now, since int     // since is the time at which this call of Propagate began
	calls      int32   // of Propagate
	path       []cycleStep
	places     map[Integer]int // in path
}

// A cycleStep says that a sum keeps one integer above another by some distance.
type cycleStep struct {
	sum          *sum
	raised, from Integer
	distance     int
}

const (
	// A cycle is looked for at so many raises of one bound, and then whenever they have doubled.
	raisesPerSearch = 4
	// A filter that has raised one bound so often in a call of Propagate raises it no further. If that is
	// for a cycle, the sums that stand for its cases will show it.
	maxFilterRaises = 64
)

// allowsFilter counts a raise by a filter, and reports whether it may be made.
func (c *cycles) allowsFilter(x Integer) bool {
	if c.causes == nil {
		return true
	}
	last := &c.causes[x]
	if last.call != c.calls {
		last.call, last.filtered = c.calls, 0
	}
	last.filtered++
	return last.filtered <= maxFilterRaises
}

// note records that a sum raises a bound, and reports whether to look for a cycle.
func (c *cycles) note(x Integer, sum int32) bool {
	last := &c.causes[x]
	if last.time <= c.since {
		last.repeats = 0
	}
	c.now++
	last.time, last.sum, last.repeats = c.now, sum, last.repeats+1
	return last.repeats >= raisesPerSearch && last.repeats&(last.repeats-1) == 0
}

// findCycle leaves the conflict in e.reasons.failure if it finds one.
func (e *Engine) findCycle(x Integer) bool {
	c := &e.cycles
	c.path = c.path[:0]
	if c.places == nil {
		c.places = map[Integer]int{}
	}
	for clear(c.places); ; x = c.path[len(c.path)-1].from {
		if start, met := c.places[x]; met {
			return e.refuteCycle(c.path[start:])
		}
		step, found := e.sums.all[c.causes[x].sum].stepTo(x)
		if !found {
			return false
		}
		c.places[x], c.path = len(c.path), append(c.path, step)
	}
}

// stepTo returns the step from the term that has risen last, if that has the same factor.
func (s *sum) stepTo(raised Integer) (step cycleStep, found bool) {
	e, causes := s.engine, s.engine.cycles.causes
	var own, from Term
	latest := e.cycles.since
	for _, t := range s.terms {
		if t.Integer == raised.Neg() {
			own = t
		} else if causes[t.Integer].time > latest {
			from, latest = t, causes[t.Integer].time
		}
	}
	if from.Factor != own.Factor {
		return step, false
	}
	// The two terms may add up to room at most.
	room := s.slack() + own.Factor*(e.Low(own.Integer)+e.Low(from.Integer))
	step = cycleStep{s, raised, from.Integer, -room / own.Factor}
	if room < 0 && room%own.Factor != 0 {
		step.distance++
	}
	return step, true
}

func (e *Engine) refuteCycle(cycle []cycleStep) bool {
	total := 0
	for _, step := range cycle {
		total += step.distance
		if max(total, -total) > MaxMagnitude {
			return false
		}
	}
	if total <= 0 {
		return false
	}
	conflict := e.reasons.failure[:0]
	for _, step := range cycle {
		conflict = append(conflict, e.sums.states[step.sum.index].condition.Not())
		for _, w := range step.sum.weights {
			if e.truth[w.Literal] == Yes {
				conflict = append(conflict, w.Literal.Not())
			}
		}
		for _, t := range step.sum.terms {
			if t.Integer != step.from && t.Integer != step.raised.Neg() {
				conflict = append(conflict, e.Because(t.Integer, e.Low(t.Integer)))
			}
		}
	}
	e.reasons.failure = conflict
	return true
}
