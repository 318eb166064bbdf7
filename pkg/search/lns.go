package search

import (
	"context"
	"slices"

	"tally/internal/solver/schedule"
	"tally/pkg/engine"
)

// Large-neighbourhood search (Shaw, 1998): most of a solution is kept, and the learning search looks for
// a better one in the rest, for a few conflicts. A value that propagation shows to stand in the way is
// freed too. Each kind of neighbourhood adapts its size until half of its searches are exhausted, and gets
// time by its recent gains. Its model has no bound on the cost, so that it can move along a plateau, and when
// stuck a little uphill (Dueck's record-to-record travel). A step costs a propagation of the whole model,
// and those conflicts.

// lns is a schedule.Task.
type lns struct {
	sideSearch
	boost float64 // of its share

	arms *schedule.Scheduler
	base []int   // the solution that it starts from
	best int     // the cost of the incumbent
	gain float64 // the usual one of late
	list []int32

	spent, idle float64 // in all, and since its last gain
	misses      int     // steps since then
}

const (
	// Its time, as a multiple of the leader's, falls from the first to the second. It is an eighth once
	// it has been idle for lnsPatience literals longer than it took to make its last gain.
	lnsShare, lnsLeastShare = 3, 0.2
	lnsPatience             = 1e6
	// A step may take lnsConflicts, and as many more for each lnsMissesToGrow steps without a gain.
	lnsConflicts, lnsMissesToGrow = 50, 100
	// After some steps without a gain, every second goes sideways; after more, it may go uphill.
	missesToGoSideways, missesToGoUphill = 10, 100
	annotatedRepairs                     = 0.2 // the share that follow the model's Branchings
	maxClashes                           = 20  // of kept values, in one step
)

// Share falls as the time since its last gain outgrows the time before it.
func (l *lns) Share(*schedule.Turn) float64 {
	if l.isOver() || l.pool.Incumbent() == nil {
		return 0
	}
	waning := 1 + l.idle/(lnsPatience+l.spent-l.idle)
	return l.boost * max(lnsShare/(waning*waning*waning), lnsLeastShare)
}

func (l *lns) Step(ctx context.Context, _ *schedule.Turn) bool {
	if l.build != nil {
		isFit := l.begin()
		if !isFit {
			return false
		}
		l.arms = schedule.New(schedule.Turn{}, l.newArms()...)
	}
	if incumbent := l.pool.Incumbent(); l.base == nil || l.costOf(incumbent) < l.best {
		l.rebase(incumbent)
	}
	hasArms := l.arms.Step(ctx)
	if !hasArms {
		l.worker = nil
	}
	return false
}

// rebase starts from a solution from now on.
func (l *lns) rebase(solution []int) {
	cost := l.costOf(solution)
	if l.base == nil {
		l.best = cost
	}
	if cost < l.best {
		l.gain += (float64(l.best-cost) - l.gain) / 2
		l.best = cost
	}
	l.base = append(l.base[:0], solution...)
	l.rotation().activity.aimAt(solution)
}

// tolerance returns by how much a step sideways may be worse than the best.
func (l *lns) tolerance() int {
	if l.misses < missesToGoUphill {
		return 0
	}
	return int(min(l.gain*l.random.ExpFloat64(), engine.MaxMagnitude/4))
}

// decisionSets returns lists of Integers, of which each may be what makes up a solution: those that the
// model branches on, together and apart, those that follow from no others, and all Booleans.
func (l *lns) decisionSets() (sets [][]int32) {
	const mostApart = 3
	add := func(test func(index int, x *Integer) bool) {
		var set []int32
		for index := range l.model.Integers {
			x := &l.model.Integers[index]
			low, high := x.Range(l.engine)
			if low < high && index != l.model.Objective.Integer && test(index, x) {
				set = append(set, int32(index))
			}
		}
		isKnown := slices.ContainsFunc(sets, func(known []int32) bool { return slices.Equal(known, set) })
		if len(set) > 2 && !isKnown {
			sets = append(sets, set)
		}
	}
	branching := make([]int, len(l.model.Integers)) // one more than the first that has it
	for number, b := range slices.Backward(l.model.Branchings) {
		for _, index := range b.Integers {
			branching[index] = number + 1
		}
	}
	add(func(index int, _ *Integer) bool { return branching[index] > 0 })
	for number := 1; number <= len(l.model.Branchings) && len(l.model.Branchings) <= mostApart; number++ {
		add(func(index int, _ *Integer) bool { return branching[index] == number })
	}
	add(func(_ int, x *Integer) bool { return !x.Defined })
	add(func(_ int, x *Integer) bool { return len(x.Equal) == 2 })
	return sets
}

func (l *lns) newArms() (arms []schedule.Task) {
	n := newNeighbourhoods(l.structure, len(l.model.Integers), l.random)
	var least []int
	for _, t := range n.Terms {
		low, high := l.model.Integers[t.Variable].Range(l.engine)
		least = append(least, min(t.Factor*low, t.Factor*high))
	}
	add := func(set []int32, h hold, selectors ...selector) {
		for _, choose := range selectors {
			arms = append(arms, &arm{lns: l, integers: set, choose: choose, hold: h, free: 0.2})
		}
	}
	for _, set := range l.decisionSets() {
		add(set, exactly, n.atRandom, n.inRuns, n.inGraph)
		if len(n.Terms) > 1 {
			add(set, exactly, n.nearCost(least))
		}
		booleans, times := 0, 0
		for _, index := range set {
			if x := &l.model.Integers[index]; len(x.Equal) == 2 {
				booleans++
			} else if x.Equal == nil {
				times++
			}
		}
		if 2*booleans < len(set) {
			add(set, exactly, n.byValue)
		}
		if 4*times > len(set) {
			add(set, atMost, n.atRandom, n.byValue)
		}
	}
	return arms
}
