package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"tally/internal/solver/schedule"
	"tally/pkg/engine"
)

// Core-guided search, by OLL (Andres and others; Gange and others for integers). Every term of the cost is
// assumed to be at its least. A set of assumptions that cannot hold together, a *core*, raises the lower
// bound, and gives way to a new term that counts how many more of them fail. The heaviest terms come first,
// and those that alone would cost more than the gap are ruled out.

// A penalty is a literal that adds a weight to the cost, above the lower bound.
type penalty struct {
	literal engine.Literal
	weight  int
	// next, if set, returns the penalty that is possible only where this one is.
	next func() penalty
}

// coreSearch is a schedule.Task.
type coreSearch struct {
	sideSearch
	bound     int // of the cost
	penalties []penalty
	waiting   []func() penalty // they join once the others give no more cores
	stratum   int              // the least weight that is assumed away
	rounds    int              // since the last core

	// Its time in all, and the bound when it had spent a half to a quarter of that, and after.
	spent, checked float64
	earlier, later int
	gap            int
}

// Its time, as a multiple of the leader's.
const coreShare, corePromising = 0.12, 2

// Share is high while the bound rises at a rate that would soon close the gap.
func (c *coreSearch) Share(*schedule.Turn) float64 {
	const horizon = 4
	switch {
	case c.isOver():
		return 0
	case c.worker != nil && c.bound-c.earlier > c.gap/horizon:
		return corePromising
	}
	return coreShare
}

func (c *coreSearch) Step(context.Context, *schedule.Turn) bool {
	if c.build != nil {
		c.start()
		return false
	}
	effort := c.engine.Effort()
	c.round()
	c.cost = float64(c.engine.Effort() - effort + len(c.penalties) + 1)
	c.spent += c.cost
	if c.spent > 2*c.checked {
		c.checked, c.earlier, c.later = c.spent, c.later, c.bound
	}
	isOpen := c.settle()
	c.pool.RaiseBound(c.bound)
	if !isOpen {
		c.worker = nil
	}
	return false
}

// start leaves an objective that is no sum to the leader's probing.
func (c *coreSearch) start() {
	isFit := len(c.structure.Terms) > 1 && c.begin()
	if !isFit {
		c.build = nil
		return
	}
	c.bound, c.stratum, c.gap = c.structure.Offset, math.MaxInt, math.MaxInt
	for _, t := range c.structure.Terms {
		x := &c.model.Integers[t.Variable]
		low, high := x.Range(c.engine)
		c.bound += min(t.Factor*low, t.Factor*high)
		c.rotation().activity.aimLow(t)
		switch {
		case low == high:
		case x.Bounded && t.Factor > 0:
			c.penalties = append(c.penalties, c.above(x.Bounds, low, t.Factor))
		case x.Bounded:
			c.penalties = append(c.penalties, c.above(x.Bounds.Neg(), -high, -t.Factor))
		default:
			c.addValues(x, t.Factor, min(t.Factor*low, t.Factor*high))
		}
	}
	c.earlier, c.later = c.bound, c.bound
	c.lowerStratum()
}

// addValues adds a penalty for each value of a term without bounds.
func (c *coreSearch) addValues(x *Integer, factor, least int) {
	for index, literal := range x.Equal {
		if weight := factor*x.value(index) - least; weight > 0 {
			c.penalties = append(c.penalties, penalty{literal: literal, weight: weight})
		}
	}
}

// above returns the penalty for an integer's next value, or for all that the root has ruled out.
func (c *coreSearch) above(x engine.Integer, value, factor int) penalty {
	e := c.engine
	reached := max(value+1, e.Low(x))
	literal := e.AtLeast(x, reached)
	if _, low, isBound := e.Bound(literal); isBound {
		reached = low
	}
	return penalty{literal, factor * (reached - value), func() penalty { return c.above(x, reached, factor) }}
}

// beyond returns the penalty for one more of a totalizer's inputs than a count.
func (c *coreSearch) beyond(t *totalizer, count, weight int) penalty {
	return penalty{t.atLeast(c.engine, count+1), weight, func() penalty { return c.beyond(t, count+1, weight) }}
}

// lowerStratum takes in lighter penalties.
func (c *coreSearch) lowerStratum() {
	heaviest := 0
	for _, p := range c.penalties {
		if p.weight < c.stratum {
			heaviest = max(heaviest, p.weight)
		}
	}
	c.stratum = heaviest/2 + 1
}

// round looks for one core, for a bounded time.
func (c *coreSearch) round() {
	slices.SortStableFunc(c.penalties, func(a, b penalty) int { return cmp.Compare(b.weight, a.weight) })
	var assumptions []engine.Literal
	for _, p := range c.penalties {
		if p.weight >= c.stratum {
			assumptions = append(assumptions, p.literal.Not())
		}
	}
	c.rounds++
	core, outcome := c.coreOf(assumptions, restartUnit*schedule.Luby(c.rounds-1))
	switch {
	case outcome == exhausted:
		c.relax(c.shrink(core))
		c.rounds = 0
	case outcome == foundSolution && c.waiting == nil:
		c.lowerStratum()
	case outcome == foundSolution:
		for _, next := range c.waiting {
			c.penalties = append(c.penalties, next())
		}
		c.waiting = nil
	}
}

// coreOf searches under some assumptions, and returns those that it has refuted if it is exhausted.
func (c *coreSearch) coreOf(assumptions []engine.Literal, conflicts int) (core []engine.Literal, outcome event) {
	defer c.returnToRoot()
	e := c.engine
	for _, literal := range assumptions {
		consistent := assume(e, []engine.Literal{literal})
		if !consistent && e.Truth(literal) == engine.No {
			return e.Core(literal, []engine.Literal{literal}), exhausted
		} else if !consistent {
			return e.Core(engine.True, nil), exhausted
		}
	}
	c.enter(nil)
	c.conflictsLeft = conflicts
	outcome = c.run()
	switch outcome {
	case exhausted:
		return e.Core(engine.True, nil), exhausted
	case foundSolution:
		c.pool.Offer(c.solution())
	case roundOver, stopped:
	}
	return nil, outcome
}

// shrink leaves out the assumptions without which a short search refutes a core too.
func (c *coreSearch) shrink(core []engine.Literal) []engine.Literal {
	const mostTries, conflicts = 30, 20
	for tries, needed := 0, 0; tries < mostTries && needed < len(core) && len(core) > 1; tries++ {
		fewer := slices.Delete(slices.Clone(core), needed, needed+1)
		smaller, outcome := c.coreOf(fewer, conflicts)
		if outcome == exhausted {
			core = slices.DeleteFunc(fewer, func(l engine.Literal) bool { return !slices.Contains(smaller, l) })
		} else {
			needed++
		}
	}
	return core
}

// relax pays for the lightest penalty of a core, and takes as much off each.
func (c *coreSearch) relax(core []engine.Literal) {
	failing, members := make([]engine.Literal, len(core)), map[engine.Literal]*penalty{}
	for index, literal := range core {
		failing[index] = literal.Not()
		members[literal.Not()] = nil
	}
	c.engine.Import(failing, true)
	if len(core) < 2 { // settle sees to it
		return
	}
	for index := range slices.Backward(c.penalties) { // two may have one literal, and the heavier comes first
		if _, isMember := members[c.penalties[index].literal]; isMember {
			members[c.penalties[index].literal] = &c.penalties[index]
		}
	}
	least := math.MaxInt
	for _, p := range members {
		least = min(least, p.weight)
	}
	c.bound += least
	for _, literal := range failing {
		p := members[literal]
		if p.next != nil {
			c.waiting = append(c.waiting, p.next)
		}
		p.weight, p.next = p.weight-least, nil
	}
	c.waiting = append(c.waiting, func() penalty { return c.beyond(newTotalizer(failing), 1, least) })
}

// settle pays for the penalties that the root has, and rules out those that no better solution can. It
// reports whether there may be such a solution.
func (c *coreSearch) settle() bool {
	e, best := c.engine, engine.MaxMagnitude+1
	if incumbent := c.pool.Incumbent(); incumbent != nil {
		best = c.costOf(incumbent)
	}
	for index := 0; index < len(c.penalties); index++ {
		p, consistent := c.penalties[index], e.Propagate()
		if !consistent {
			break
		}
		switch {
		case e.Truth(p.literal) == engine.Yes:
			c.bound, c.penalties[index].weight = c.bound+p.weight, 0
			if p.next != nil {
				c.penalties = append(c.penalties, p.next())
			}
		case p.weight >= best-c.bound:
			e.Import([]engine.Literal{p.literal.Not()}, true)
		}
	}
	isSpent := func(p penalty) bool { return p.weight == 0 || e.Truth(p.literal) == engine.No }
	c.penalties = slices.DeleteFunc(c.penalties, isSpent)
	consistent := e.Propagate()
	if !consistent || c.bound > best {
		c.bound = best
	}
	c.gap = best - c.bound
	return c.gap > 0
}
