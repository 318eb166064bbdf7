package search

import "tally/pkg/engine"

// Target phases (Biere and Fleury, 2020): a Boolean is decided as it was on the longest trail that
// had no conflict, so that what is solved stays solved while the search mends the rest. It costs a
// pass over the trail at each new record.
type target struct {
	literals []engine.Literal // by Boolean, or False for one that has no target
	length   int              // of that trail
}

func (t *target) reset(booleans int) {
	t.literals, t.length = t.literals[:0], 0
	for range booleans {
		t.literals = append(t.literals, engine.False)
	}
}

// of returns False for a Boolean that has no target.
func (t *target) of(boolean int32) engine.Literal {
	if int(boolean) >= len(t.literals) {
		return engine.False
	}
	return t.literals[boolean]
}

// observe takes the trail of a conflict, without the level that has failed.
func (t *target) observe(e *engine.Engine) {
	if t.literals == nil || e.Level() == 0 || len(e.Trail()) <= t.length {
		return
	}
	failed := e.Decision(e.Level())
	for index, literal := range e.Trail() {
		if literal == failed {
			t.length = max(t.length, index)
			return
		}
		if int(literal.Boolean()) < len(t.literals) {
			t.literals[literal.Boolean()] = literal
		}
	}
}
