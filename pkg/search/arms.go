package search

import (
	"context"
	"math"

	"tally/internal/solver/schedule"
	"tally/pkg/engine"
)

// An arm is one kind of neighbourhood, and a task of the lns.
type arm struct {
	*lns
	integers []int32
	choose   selector
	hold     hold
	free     float64 // the share of the integers
	steps    int
	gains    float64 // recent ones
	lastCost float64
}

// A hold says how an Integer is kept.
type hold int

const (
	exactly hold = iota
	atMost       // which lets the times of a schedule slide
)

func (a *arm) Share(*schedule.Turn) float64 { return 1 + 10*a.gains }
func (a *arm) Cost() float64                { return a.lastCost }

func (a *arm) Step(context.Context, *schedule.Turn) bool {
	effort, best := a.engine.Effort(), a.best
	sideways := a.misses > missesToGoSideways && a.random.IntN(2) == 0
	found, outcome := a.search(sideways)
	a.returnToRoot()
	a.rotation().activity.retireBounds()
	a.lastCost = float64(a.engine.Effort()-effort) + 2*float64(len(a.integers))
	a.cost, a.spent, a.idle = a.lastCost, a.spent+a.lastCost, a.idle+a.lastCost
	a.misses++
	a.gains *= 0.9
	if found != nil {
		a.rebase(found)
	}
	if a.best < best {
		a.pool.Offer(found)
		a.gains, a.idle, a.misses = a.gains+0.3, 0, 0
	}
	a.adapt(outcome == exhausted)
	return false
}

// adapt frees more or fewer, by ever smaller steps.
func (a *arm) adapt(more bool) {
	a.steps++
	factor := 1 + max(1/math.Sqrt(float64(a.steps)), 0.1)
	if more {
		a.free = min(a.free*factor, 1-(1-a.free)/factor, 0.99)
	} else {
		a.free = max(a.free/factor, 1-(1-a.free)*factor, 1/float64(len(a.integers)))
	}
}

// search returns the best solution that it finds, or nil, and how it ended. Sideways, it takes any other
// that is as good as the base.
func (a *arm) search(sideways bool) (found []int, outcome event) {
	free := min(int(a.free*float64(len(a.integers)))+1, len(a.integers))
	a.list = append(a.list[:0], a.integers...)
	a.choose(a.list, free, a.base)
	kept := a.list[free:]
	shuffle(kept, a.random)
	var first []engine.Literal
	if sideways {
		worst := max(a.best+a.tolerance(), a.costOf(a.base))
		first = []engine.Literal{a.better(worst + 1), a.otherValue(a.list[a.random.IntN(free)])}
	} else {
		first = []engine.Literal{a.better(a.costOf(a.base))}
	}
	consistent := assume(a.engine, first) && a.keep(kept)
	if !consistent {
		return nil, exhausted
	}
	a.rotation().take(byActivity)
	if len(a.model.Branchings) > 0 && a.random.Float64() < annotatedRepairs {
		a.rotation().take(byAnnotation)
	}
	a.conflictsLeft = lnsConflicts + lnsConflicts*a.misses/lnsMissesToGrow
	for goal := engine.True; a.enter([]engine.Literal{goal}); {
		outcome = a.run()
		if outcome != foundSolution {
			return found, outcome
		}
		found = append(found[:0], a.solution()...)
		a.engine.Backtrack(len(a.path))
		a.path = a.path[:0]
		a.rotation().activity.aimAt(found)
		goal = a.better(a.costOf(found))
		a.conflictsLeft = max(a.conflictsLeft-1, 1)
	}
	return found, exhausted
}

// better returns the literal that asks for less than a cost.
func (l *lns) better(cost int) engine.Literal {
	x, consistent := l.model.costBounds(), l.engine.Propagate()
	switch {
	case !consistent || l.engine.Low(x) >= cost:
		return engine.False
	case l.engine.High(x) < cost:
		return engine.True
	default:
		return l.engine.AtLeast(x, cost).Not()
	}
}

// otherValue returns a literal that takes an Integer off its value in the base.
func (l *lns) otherValue(index int32) engine.Literal {
	x, value := &l.model.Integers[index], l.base[index]
	if x.Equal != nil {
		return x.Is(value).Not()
	}
	if l.random.IntN(2) == 0 {
		return l.engine.AtLeast(x.Bounds, value).Not()
	}
	return l.engine.AtLeast(x.Bounds, value+1)
}

// keep holds some Integers to their values, but for those that have lost theirs or lead to a conflict.
// It returns false after too many conflicts.
func (a *arm) keep(integers []int32) bool {
	e, clashes := a.engine, 0
	for _, index := range integers {
		x, value := &a.model.Integers[index], a.base[index]
		for literal := a.holding(x, value); literal != engine.False; literal = a.holding(x, value) {
			e.Decide(literal)
			consistent := e.Propagate()
			if !consistent {
				e.Backtrack(e.Level() - 1)
				clashes++
				break
			}
		}
		if clashes > maxClashes || e.Stopped() {
			return false
		}
	}
	return true
}

// holding returns the next decision that holds an Integer to a value, or False.
func (a *arm) holding(x *Integer, value int) engine.Literal {
	e := a.engine
	if x.Equal != nil {
		if literal := x.Is(value); e.Truth(literal) == engine.Open {
			return literal
		}
		return engine.False
	}
	switch low, high := x.Range(e); {
	case value < low || value > high:
	case value < high:
		return e.AtLeast(x.Bounds, value+1).Not()
	case value > low && a.hold == exactly:
		return e.AtLeast(x.Bounds, value)
	}
	return engine.False
}
