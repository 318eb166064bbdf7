// Package engine holds variables, the trail, propagation and conflict analysis.
// It makes no decisions: package search drives it.
//
// An [Engine] is filled with variables, clauses, exactly-one groups and [Propagator]s,
// sealed, and then searched with Decide, Propagate, Learn and Backtrack. Its buffers
// grow to a steady size, after which search allocates nothing. It serves one goroutine.
package engine

import "context"

// Literal is a Boolean variable (even) or its negation (odd).
type Literal int32

// Boolean 0 is constant, so that models need no special case for settled facts.
const (
	True  Literal = 0
	False Literal = 1
)

// Positive returns the literal that says a Boolean is true.
func Positive(boolean int32) Literal { return Literal(boolean << 1) }

// Not returns the negation.
func (l Literal) Not() Literal { return l ^ 1 }

// Boolean returns the index of the literal's Boolean.
func (l Literal) Boolean() int32 { return int32(l >> 1) }

// Truth is the state of a literal.
type Truth int8

// The three states. Negating a Truth gives that of the negated literal.
const (
	No   Truth = -1
	Open Truth = 0
	Yes  Truth = 1
)

// A reason says why a literal holds. For a clause of up to three literals it is
// the two others; otherwise second is one of the kinds below.
type reason struct{ first, second Literal }

const (
	byDecision   Literal = -1 - iota
	byClause             // first is the clause
	byLastMember         // first is the group in which all others are false
	byRival              // first is the negation of the group's true member
	byPropagator         // first is the propagator
)

type assignment struct {
	level, position int32
	reason          reason
}

// Engine is the state of one search thread.
type Engine struct {
	// OnUndo, if set, sees the literals that a backtrack is about to take back.
	OnUndo func(undone []Literal)

	ctx      context.Context
	booleans int32
	// sealedBooleans is how many there were when the engine was sealed, and 0 until then.
	sealedBooleans int32
	staged         staging
	refuted        bool

	truth       []Truth // by literal
	roles       []role  // by literal
	assignments []assignment
	trail       []Literal
	propagated  int     // the trail before this index has been propagated
	undone      int     // literals ever taken back
	levelStarts []int32 // where each decision sits on the trail

	short       table[pair] // by falsified literal: the rest of its short clauses
	groups      groups
	cover       *cover  // if set, it propagates the groups
	masked      *masked // likewise
	wave        *wave   // if set, it propagates the clauses
	clauses     clauseStore
	integers    integers
	sums        sums
	cycles      cycles
	propagators propagators
	reasons     storedReasons

	conflict []Literal
	analysis analysis
	tracer   Tracer
}

// New returns an empty engine. Once ctx ends, Seal and Propagate may return early,
// so a caller must look at ctx before it trusts a fixpoint.
func New(ctx context.Context) *Engine {
	return &Engine{ctx: ctx, booleans: 1}
}

// Stopped reports whether the engine's context has ended.
func (e *Engine) Stopped() bool { return e.ctx.Err() != nil }

// Booleans returns how many Booleans there are, the constant included.
func (e *Engine) Booleans() int { return int(e.booleans) }

// Truths returns the live state of every literal, for loops that read many.
func (e *Engine) Truths() []Truth { return e.truth }

// Truth returns the state of a literal.
func (e *Engine) Truth(literal Literal) Truth { return e.truth[literal] }

// Trail returns the true literals in the order in which they became true.
func (e *Engine) Trail() []Literal { return e.trail }

// Level returns the number of decisions in force.
func (e *Engine) Level() int { return len(e.levelStarts) }

// Decision returns the decision that opened a level, counted from 1.
func (e *Engine) Decision(level int) Literal { return e.trail[e.levelStarts[level-1]] }

// Effort returns how many literals have been assigned so far, a measure of work
// that does not depend on the machine.
func (e *Engine) Effort() int { return e.undone + len(e.trail) }

// Decide opens a level with an open literal.
func (e *Engine) Decide(literal Literal) {
	if e.masked != nil {
		e.masked.save(e.Level())
	}
	e.levelStarts = append(e.levelStarts, int32(len(e.trail)))
	e.assign(literal, reason{second: byDecision})
}

func (e *Engine) assign(literal Literal, why reason) {
	e.truth[literal], e.truth[literal^1] = Yes, No
	position := len(e.trail)
	e.assignments[literal>>1] = assignment{int32(len(e.levelStarts)), int32(position), why}
	e.trail = e.trail[:position+1]
	e.trail[position] = literal
}

// Backtrack undoes every level above the given one.
func (e *Engine) Backtrack(level int) {
	if level >= e.Level() {
		return
	}
	start := int(e.levelStarts[level])
	undone := e.trail[start:]
	e.undone += len(undone)
	if e.OnUndo != nil {
		e.OnUndo(undone)
	}
	truth := e.truth
	for _, literal := range undone {
		truth[literal], truth[literal^1] = Open, Open
	}
	if e.cover != nil {
		e.cover.restore(undone)
		e.propagated = min(e.propagated, start)
	} else if e.propagated > start {
		e.restoreCounters(e.trail[start:e.propagated])
		e.restoreBounds(int32(start))
		e.propagated = start
	}
	if e.masked != nil {
		e.masked.restore(level)
	}
	e.sums.restoreWidths(level)
	e.reasons.restore(int32(start))
	e.trail, e.levelStarts = e.trail[:start], e.levelStarts[:level]
	e.propagators.restore(level)
}

// Propagate draws all consequences of the trail. It returns false at a conflict.
func (e *Engine) Propagate() bool {
	if e.refuted {
		e.conflict = e.conflict[:0]
		return false
	}
	start := e.propagated
	consistent := e.propagateAll()
	if e.tracer != nil {
		e.traceDeductions(start, consistent)
	}
	return consistent
}

func (e *Engine) propagateAll() bool {
	e.cycles.since = e.cycles.now
	e.cycles.calls++
	for e.propagateUnits() {
		if !e.propagators.pending() || e.propagators.stopDue() && e.Stopped() {
			return true
		}
		consistent := e.runPropagator()
		if !consistent {
			break
		}
	}
	e.refuted = e.Level() == 0
	return false
}

func (e *Engine) propagateUnits() bool {
	if e.cover != nil {
		return e.propagateCover()
	}
	if e.wave != nil {
		return e.propagateWaves()
	}
	return e.propagateByRoles()
}

// A pair is what remains of a short clause without one literal. A binary clause
// has False as its second.
type pair struct{ first, second Literal }

// propagateShort visits every short clause of a literal. Nothing is watched, so
// nothing is written unless the clause propagates.
func (e *Engine) propagateShort(falsified Literal) bool {
	truth := e.truth
	for _, rest := range e.short.row(int32(falsified)) {
		first, second := truth[rest.first], truth[rest.second]
		if first+second >= 0 {
			continue
		}
		switch Open {
		case first:
			e.assign(rest.first, reason{falsified, rest.second})
		case second:
			e.assign(rest.second, reason{falsified, rest.first})
		default:
			e.conflict = append(e.conflict[:0], falsified, rest.first, rest.second)
			return false
		}
	}
	return true
}
