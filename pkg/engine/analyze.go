package engine

// Conflict analysis to the first unique implication point (Marques-Silva and Sakallah's
// GRASP). It takes time linear in the part of the implication graph behind the conflict.

import (
	"math/bits"
	"slices"
)

// A mark is what conflict analysis knows of a Boolean.
type mark uint8

const (
	unmarked  mark = iota
	inClause       // in the clause being learnt, or resolved away
	implied        // follows from the clause's literals
	necessary      // does not follow from them
)

type analysis struct {
	marks       []mark
	marked      []int32 // the Booleans to unmark
	unresolved  positions
	learnt      []Literal
	explanation []Literal
	levelStamps []uint32
	stamp       uint32
	strongest   []Literal // by Integer: its bound in the clause, or True
	nested      []Literal // the explanations that minimising is going through
}

// Learnt is the outcome of a conflict. Its slices last until the engine's next change.
type Learnt struct {
	Clause   []Literal
	Glue     int     // the number of levels that the clause spans
	Involved []int32 // the Booleans in the conflict, and those behind them that minimising looked at
}

// Learn analyses the conflict that Propagate found, jumps back, but not below the
// level floor, and asserts the learnt clause. It returns false if the decisions
// up to floor are themselves refuted; the engine then stands at the last level
// that takes part.
func (e *Engine) Learn(floor int) (Learnt, bool) {
	if e.refuted {
		e.Backtrack(0)
		e.clauses.logAdded(nil)
		return Learnt{}, false
	}
	e.explainFailure()
	level := 0
	for _, literal := range e.conflict {
		level = max(level, e.levelOf(literal))
	}
	e.Backtrack(level)
	if level <= floor {
		e.refuted = level == 0
		if e.refuted {
			e.clauses.logAdded(nil)
		}
		return Learnt{}, false
	}

	a := &e.analysis
	e.resolveToFirstImplicationPoint()
	glue := e.stampLevels(a.learnt)
	e.minimize()
	if len(e.integers.low) > 0 {
		e.dropWeakerBounds()
	}
	for _, boolean := range a.marked {
		a.marks[boolean] = unmarked
	}
	e.derived(a.learnt)
	e.assertLearnt(floor)
	return Learnt{a.learnt, glue, a.marked}, true
}

// explainFailure fills in the conflict if a propagator raised it.
func (e *Engine) explainFailure() {
	if failed := e.propagators.failed; failed >= 0 {
		e.conflict = e.propagators.all[failed].Explain(True, e.conflict[:0])
	}
}

func (e *Engine) levelOf(literal Literal) int { return int(e.assignments[literal>>1].level) }

// antecedents returns the false literals that made a literal true. The literal
// itself may be among them.
func (e *Engine) antecedents(literal Literal) []Literal {
	a, why := &e.analysis, e.assignments[literal>>1].reason
	switch why.second {
	case byClause:
		e.clauses.arena[why.first+headerUsed] += useReward
		return e.clauses.literals(why.first)
	case byLastMember:
		return e.groups.members.row(int32(why.first))
	case byRival:
		a.explanation = append(a.explanation[:0], why.first)
	case byPropagator:
		a.explanation = e.propagators.all[why.first].Explain(literal.Not(), a.explanation[:0])
		if e.tracer != nil {
			e.tracer.Implied(literal, a.explanation, int(why.first))
		}
	default:
		a.explanation = append(a.explanation[:0], why.first, why.second)
	}
	return a.explanation
}

// resolveToFirstImplicationPoint resolves the conflict backwards along the trail
// until one literal of the current level is left, which it puts first.
func (e *Engine) resolveToFirstImplicationPoint() {
	a, level := &e.analysis, int32(e.Level())
	a.learnt, a.marked = append(a.learnt[:0], False), a.marked[:0]
	unresolved, position := 0, len(e.trail)
	a.unresolved.reach(position)
	open, namesWinners := a.unresolved, len(e.integers.low)+len(e.sums.all) == 0
	for literals := e.conflict; ; literals = e.antecedents(e.trail[position]) {
		for _, literal := range literals {
			assigned := &e.assignments[literal>>1]
			// One true member accounts for many false ones, so naming it instead
			// keeps clauses short. With arithmetic the more general clause is worth its length.
			if assigned.reason.second == byRival && assigned.level < level && namesWinners {
				literal = assigned.reason.first
			}
			boolean := literal.Boolean()
			if a.marks[boolean] != unmarked || assigned.level == 0 {
				continue
			}
			a.marks[boolean] = inClause
			a.marked = append(a.marked, boolean)
			if assigned.level == level {
				unresolved++
				open.add(assigned.position)
			} else {
				a.learnt = append(a.learnt, literal)
			}
		}
		position = open.takeLast(position)
		unresolved--
		if unresolved == 0 {
			a.learnt[0] = e.trail[position].Not()
			return
		}
	}
}

// positions has a bit for each of the trail.
type positions []uint64

func (p *positions) reach(position int) {
	for len(*p) <= position/64 {
		*p = append(*p, 0)
	}
}

func (p positions) add(position int32) { p[position>>6] |= 1 << (position & 63) }

// takeLast removes the greatest, which is at most some position.
func (p positions) takeLast(from int) int {
	word := from >> 6
	for p[word] == 0 {
		word--
	}
	bit := bits.Len64(p[word]) - 1
	p[word] &^= 1 << (bit & 63)
	return word<<6 + bit
}

// stampLevels stamps the levels of some literals and returns how many there are.
func (e *Engine) stampLevels(literals []Literal) int {
	a := &e.analysis
	for len(a.levelStamps) <= e.Level() {
		a.levelStamps = append(a.levelStamps, 0)
	}
	a.stamp++
	levels := 0
	for _, literal := range literals {
		if stamp := &a.levelStamps[e.levelOf(literal)]; *stamp != a.stamp {
			*stamp = a.stamp
			levels++
		}
	}
	return levels
}

func (e *Engine) assertLearnt(floor int) {
	learnt := e.analysis.learnt
	if len(learnt) == 1 {
		e.Backtrack(floor)
		if floor > 0 && !slices.Contains(e.clauses.delayedUnits, learnt[0]) {
			e.clauses.delayedUnits = append(e.clauses.delayedUnits, learnt[0])
		}
		e.settle(learnt[0])
		return
	}
	for index := 2; index < len(learnt); index++ {
		if e.levelOf(learnt[index]) > e.levelOf(learnt[1]) {
			learnt[1], learnt[index] = learnt[index], learnt[1]
		}
	}
	e.Backtrack(max(floor, e.levelOf(learnt[1])))
	if e.clauses.full() {
		e.reduce()
	}
	e.assign(learnt[0], reason{e.clauses.add(learnt, false), byClause})
}
