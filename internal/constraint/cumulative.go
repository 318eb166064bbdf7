package constraint

import (
	"cmp"
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/engine"
)

// Time-table filtering for cumulative, with the pointwise explanations of Schutt, Feydy, Stuckey
// and Wallace. A run sorts the parts that tasks occupy for certain, and moves each task past one
// stretch of that profile.

// A start with up to this many values gets all its bound literals at once, so that reasons can
// be as weak as they may.
const maxEagerStarts = 1 << 8

// Task runs from its start for its duration, and all the while needs some of a resource.
type Task struct{ Start, Duration, Need Variable }

// Cumulative requires that the tasks that run at any one time need no more than a capacity. No
// duration, need or capacity is negative.
type Cumulative struct {
	optional
	Tasks    []Task
	Capacity Variable
}

// Holds implements Constraint. The load is highest at the start of some task.
func (c Cumulative) Holds(solution []int) bool {
	for _, starting := range c.Tasks {
		load := 0
		for _, t := range c.Tasks {
			if since := solution[starting.Start] - solution[t.Start]; since >= 0 && since < solution[t.Duration] {
				load = min(load+solution[t.Need], infinity)
			}
		}
		if load > solution[c.Capacity] || solution[starting.Duration] < 0 || solution[starting.Need] < 0 {
			return false
		}
	}
	return solution[c.Capacity] >= 0
}

// AppendScope implements Constraint.
func (c Cumulative) AppendScope(scope []Variable) []Variable {
	for _, t := range c.Tasks {
		scope = append(scope, t.Start, t.Duration, t.Need)
	}
	return append(scope, c.Capacity)
}

func (c Cumulative) post(b *builder) {
	capacity := b.variables[c.Capacity]
	b.engine.AddClause(b.atLeast(capacity, 0))
	var loading []Task
	total := []term{{1, capacity}}
	for _, t := range c.Tasks {
		duration, need := b.variables[t.Duration], b.variables[t.Need]
		b.engine.AddClause(b.atLeast(duration, 0))
		b.engine.AddClause(b.atLeast(need, 0))
		if duration.domain.High() > 0 && need.domain.High() > 0 {
			b.requireIf(b.atLeast(duration, 1), NotPositive, term{1, need}, term{-1, capacity})
			loading, total = append(loading, t), append(total, term{1, need})
		}
	}
	b.sum(total...) // for its check against overflow
	if b.clausal {
		b.postLoads(loading, capacity)
	} else {
		b.postTimeTable(loading, capacity)
	}
}

// postLoads is the time decomposition: a sum for each time at which a task may start.
func (b *builder) postLoads(tasks []Task, capacity *variable) {
	var starts []intset.Range
	for _, t := range tasks {
		starts = append(starts, b.variables[t.Start].domain...)
	}
	for time := range intset.Union(starts).All() {
		b.charge(3 * len(tasks))
		if b.err != nil {
			return
		}
		load := []term{{-1, capacity}}
		for _, t := range tasks {
			load = append(load, b.loadAt(t, time))
		}
		b.require(NotPositive, load...)
	}
}

func (b *builder) loadAt(t Task, time int) term {
	start, need := b.variables[t.Start], b.variables[t.Need]
	left := b.sum(term{1, start}, term{1, b.variables[t.Duration]}).plus(-time)
	runs := b.both(b.atLeast(start, time+1).Not(), b.isPositive(left))
	if need.fixed() || runs == engine.False {
		return term{need.domain.Low(), b.indicator(runs)}
	}
	load := b.newVariable(intset.Union(append(intset.Between(0, 0), need.domain...)), true)
	b.requireIf(runs, Zero, term{1, load}, term{-1, need})
	b.requireIf(runs.Not(), Zero, term{1, load})
	return term{1, load}
}

func (b *builder) postTimeTable(tasks []Task, capacity *variable) {
	c := &timeTable{engine: b.engine, capacity: b.bounds(capacity)}
	for _, t := range tasks {
		start := b.variables[t.Start]
		own := task{b.bounds(start), b.bounds(b.variables[t.Duration]), b.bounds(b.variables[t.Need])}
		c.tasks = append(c.tasks, own)
		if len(start.domain) == 1 && start.domain.Size() <= maxEagerStarts {
			for time := range start.domain.All() {
				b.engine.AtLeast(own.start, time)
			}
		}
	}
	b.engine.AddFilter(c.filter, resourceScope(c.tasks, c.capacity), nil)
	if b.isForDefaultSearch() {
		b.postEnergy(c.tasks, c.capacity)
	}
}

type task struct{ start, duration, need engine.Integer }

func resourceScope(tasks []task, capacity engine.Integer) []engine.Integer {
	scope := []engine.Integer{capacity}
	for _, t := range tasks {
		scope = append(scope, t.start, t.duration, t.need)
	}
	return scope
}

// A stretch is a time, from and not until, over which the load is the same.
type stretch struct{ from, until, load int }

type timeTable struct {
	engine   *engine.Engine
	tasks    []task
	capacity engine.Integer

	parts   []stretch // by task: what it occupies for certain
	steps   []stretch // changes of the load, without an end
	profile []stretch
	reason  []engine.Literal
}

func (c *timeTable) filter() bool {
	e, peak := c.engine, c.buildProfile()
	if limit := e.High(c.capacity); peak.load > e.Low(c.capacity) {
		middle, load := peak.from+(peak.until-peak.from)/2, min(peak.load, limit+1)
		consistent := e.Raise(c.capacity, load, c.explain(stretch{middle, middle + 1, load}, -1)...)
		if !consistent {
			return false
		}
	}
	for index, t := range c.tasks {
		movable := e.Low(t.duration) > 0 && e.Low(t.start) < e.High(t.start)
		if movable && e.Low(t.need)+peak.load > e.High(c.capacity) && !c.move(index) {
			return false
		}
	}
	return true
}

func (c *timeTable) buildProfile() (peak stretch) {
	e := c.engine
	c.parts, c.steps, c.profile = c.parts[:0], c.steps[:0], c.profile[:0]
	for _, t := range c.tasks {
		part := stretch{e.High(t.start), e.Low(t.start) + e.Low(t.duration), e.Low(t.need)}
		c.parts = append(c.parts, part)
		if part.from < part.until && part.load > 0 {
			rise, fall := stretch{from: part.from, load: part.load}, stretch{from: part.until, load: -part.load}
			c.steps = append(c.steps, rise, fall)
		}
	}
	slices.SortFunc(c.steps, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
	load := 0
	for index, step := range c.steps {
		load += step.load
		if load > 0 && index+1 < len(c.steps) && c.steps[index+1].from > step.from {
			s := stretch{step.from, c.steps[index+1].from, load}
			c.profile = append(c.profile, s)
			if load > peak.load {
				peak = s
			}
		}
	}
	return peak
}

// move takes a task past the last stretch that it cannot meet at its earliest, and before the
// first that it cannot meet at its latest.
func (c *timeTable) move(index int) bool {
	e, t, own := c.engine, c.tasks[index], c.parts[index]
	earliest, latest, duration := e.Low(t.start), e.High(t.start), e.Low(t.duration)
	blocking := e.High(c.capacity) - own.load + 1
	var first, last stretch
	for _, s := range c.profile {
		if s.from >= latest+duration {
			break
		}
		if s.load < blocking || own.from <= s.from && s.until <= own.until {
			continue
		}
		if s.from < earliest+duration && s.until > earliest {
			last = s
		}
		if first.load == 0 && s.until > latest {
			first = s
		}
	}
	because := func(s stretch, bound engine.Literal) []engine.Literal {
		return append(c.explain(s, index), bound, whyLow(e, t.duration), whyLow(e, t.need), whyHigh(e, c.capacity))
	}
	if last.load > 0 {
		from := min(last.until, earliest+duration) - 1
		reason := because(stretch{from, last.until, blocking}, e.Because(t.start, from+1-duration))
		consistent := e.Raise(t.start, last.until, reason...)
		if !consistent {
			return false
		}
	}
	if first.load == 0 {
		return true
	}
	until := max(first.from, latest) + 1
	reason := because(stretch{first.from, until, blocking}, e.Because(t.start.Neg(), 1-until))
	return e.Raise(t.start.Neg(), duration-first.from, reason...)
}

// explain returns why the tasks but one have at least the load of a stretch all through it.
func (c *timeTable) explain(s stretch, except int) []engine.Literal {
	e, spare := c.engine, -s.load
	covers := func(index int) bool {
		return index != except && c.parts[index].from <= s.from && s.until <= c.parts[index].until
	}
	for index, part := range c.parts {
		if covers(index) {
			spare += part.load
		}
	}
	c.reason = c.reason[:0]
	for index, t := range c.tasks {
		switch load := c.parts[index].load; {
		case !covers(index):
		case load <= spare:
			spare -= load
		default:
			begun, unfinished := e.Because(t.start.Neg(), -s.from), e.Because(t.start, s.until-e.Low(t.duration))
			c.reason = append(c.reason, begun, unfinished, whyLow(e, t.duration), whyLow(e, t.need))
		}
	}
	return c.reason
}
