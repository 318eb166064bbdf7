package search

import (
	"slices"

	"tally/internal/solver/tuned"
	"tally/pkg/engine"
)

// A ranking is what every search by activity keeps: the order of the Booleans, and their
// saved phases.
type ranking struct {
	engine   *engine.Engine
	activity activity
	ranked   bool             // every open Boolean has its rank
	phases   []engine.Literal // by Boolean: the literal to decide
}

// best returns the most active open Boolean, which the caller must decide, or absent.
func (r *ranking) best() int32 {
	if !r.ranked {
		r.activity.rebuild(r.engine.Truths())
		r.ranked = true
	}
	return r.activity.pop(r.engine.Truths())
}

func (r *ranking) bump(learnt engine.Learnt, decay float32) {
	r.activity.bump(learnt.Involved, r.engine.Truths(), decay, r.ranked)
}

func (r *ranking) savePhases(undone []engine.Literal) {
	for _, literal := range undone {
		r.phases[literal.Boolean()] = literal
	}
}

func (r *ranking) reopen(undone []engine.Literal) {
	if r.ranked {
		r.activity.reopen(undone)
	}
}

// activitySearch branches on a model with Integers by activity alone. Once there is an incumbent,
// it takes the phases of that (Demirović, Chu and Stuckey). When every Boolean has a value, it
// narrows the integers that are still open.
type activitySearch struct {
	ranking
	model     *Model
	late      int32 // the first Boolean that was made during the search
	auxiliary int32 // the first past those of the Integers' values
	// The values to aim for: by Boolean, and by integer for those that are bounds.
	wanted  []engine.Truth
	targets map[engine.Integer]int
	// Until there is a solution to aim at, the longest trail of the last rounds goes before those.
	longest     target
	hasSolution bool

	// positive has every Boolean decided true, which places a value, and saves no phases.
	positive bool

	lazy      []engine.Integer // those that others follow from come first
	firstOpen int              // in lazy
	conflicts int
	glue      float64 // the mean of the last glueMemory clauses or so
}

const glueMemory = 2000

// After so many conflicts an integer with more values than that is halved, since trying them in turn could
// take for ever.
const maxStepped = 64

func newActivitySearch(model *Model, options Options) *activitySearch {
	e := model.Engine
	s := &activitySearch{model: model, late: int32(e.Booleans()), targets: map[engine.Integer]int{}}
	s.lazy = narrowingOrder(model)
	s.engine, s.positive = e, options.Fast() && s.lazy == nil && model.isSmallCover()
	s.activity = newActivity(e.Booleans(), options.Without.vectorized() && s.lazy == nil)
	s.grow()
	for _, x := range model.Integers {
		for _, literal := range x.Equal {
			s.auxiliary = max(s.auxiliary, literal.Boolean()+1)
		}
	}
	for index, value := range model.Hints {
		s.aim(index, value)
	}
	return s
}

// maxSmallCover is the most open variables of one. That is a grid of 12×12.
const maxSmallCover = 150

// isSmallCover recognises a puzzle such as a Killer: few variables, each in two alldifferents or so, and
// no values to aim for. Learning exhausts it sooner than beliefs would pay for themselves.
func (m *Model) isSmallCover() bool {
	isOpen := func(v engine.Variable) bool { return v != nil && !slices.Contains(v, engine.True) }
	open, covered := 0, 0
	for _, x := range m.Integers {
		if isOpen(x.Equal) {
			open++
		}
	}
	if open > maxSmallCover || m.Objective != nil || m.Hints != nil {
		return false
	}
	for _, c := range m.constraints {
		for _, v := range c.variables {
			if c.Distinct && isOpen(v) {
				covered++
			}
		}
	}
	return covered >= 2*open
}

// narrowingOrder lists the lazy integers: those of a solution, the Defined ones after the others,
// and then those that constraints have made for themselves.
func narrowingOrder(model *Model) (order []engine.Integer) {
	listed := map[engine.Integer]bool{}
	for _, defined := range []bool{false, true} {
		for _, x := range model.Integers {
			if x.Equal == nil && x.Defined == defined {
				order = append(order, x.Bounds)
				listed[x.Bounds] = true
			}
		}
	}
	for _, x := range model.Engine.LazyIntegers() {
		if !listed[x] {
			order = append(order, x)
		}
	}
	return order
}

// grow takes in the Booleans that were made since the last call.
func (s *activitySearch) grow() {
	for boolean := len(s.phases); boolean < s.engine.Booleans(); boolean++ {
		s.phases = append(s.phases, engine.Positive(int32(boolean)).Not())
		s.wanted = append(s.wanted, engine.Open)
		if boolean == len(s.activity.scores) {
			s.activity.add()
		}
	}
}

// aim prefers a value for one of the model's Integers from now on.
func (s *activitySearch) aim(integer, value int) {
	x := &s.model.Integers[integer]
	for index, literal := range x.Equal {
		positive := literal == engine.Positive(literal.Boolean())
		s.wanted[literal.Boolean()] = engine.No
		if (x.value(index) == value) == positive {
			s.wanted[literal.Boolean()] = engine.Yes
		}
	}
	if x.Bounded {
		s.targets[x.Bounds] = value
	}
}

// aimLow prefers the value of a term of the cost at which that is least, unless the model has a hint.
func (s *activitySearch) aimLow(t tuned.Term) {
	_, isHinted := s.model.Hints[t.Variable]
	consistent := s.engine.Propagate()
	if isHinted || !consistent {
		return
	}
	low, high := s.model.Integers[t.Variable].Range(s.engine)
	if t.Factor > 0 {
		s.aim(t.Variable, low)
	} else {
		s.aim(t.Variable, high)
	}
}

func (s *activitySearch) aimAt(solution []int) {
	s.hasSolution, s.longest = true, target{}
	for index, value := range solution {
		s.aim(index, value)
	}
}

func (s *activitySearch) next() engine.Literal {
	s.grow()
	if len(s.engine.Trail()) == s.engine.Booleans() {
		return s.narrow()
	}
	best := s.best()
	for best >= s.late && s.isRetired(best) {
		best = s.best()
	}
	if best == absent {
		return s.narrow()
	}
	if s.positive {
		return engine.Positive(best)
	}
	// What a constraint has made for itself, such as the order of two wide integers that differ, is
	// better left to follow from their values until a conflict has met it.
	if best >= s.auxiliary && s.activity.scores[best] <= idleScore {
		if literal := s.narrow(); literal != engine.False {
			s.reopen([]engine.Literal{engine.Positive(best)})
			return literal
		}
	}
	return s.phase(best)
}

// retireBounds has the engine do so. It stands at the root.
func (s *activitySearch) retireBounds() {
	if s.lazy == nil {
		return
	}
	consistent := s.engine.Propagate()
	if !consistent || s.engine.Stopped() {
		return
	}
	s.grow()
	for _, boolean := range s.engine.RetireBounds() {
		s.activity.scores[boolean], s.ranked = idleScore, false
	}
}

// isRetired takes a Boolean that was made in the search. The idle outputs of a totalizer pass for retired,
// and need no value either.
func (s *activitySearch) isRetired(boolean int32) bool {
	_, _, isBound := s.engine.Bound(engine.Positive(boolean))
	return !isBound && s.activity.scores[boolean] <= idleScore
}

// phase returns the literal of a Boolean that is aimed for, or else the saved one.
func (s *activitySearch) phase(boolean int32) engine.Literal {
	literal := engine.Positive(boolean)
	if aimed := s.longest.of(boolean); aimed != engine.False {
		return aimed
	}
	if x, low, isBound := s.engine.Bound(literal); isBound && len(s.targets) > 0 {
		if target, aimed := s.targets[x]; aimed && target >= low {
			return literal
		} else if aimed {
			return literal.Not()
		}
	}
	switch s.wanted[boolean] {
	case engine.Yes:
		return literal
	case engine.No:
		return literal.Not()
	default:
		return s.phases[boolean]
	}
}

// narrow returns False if every integer has a value.
func (s *activitySearch) narrow() engine.Literal {
	for ; s.firstOpen < len(s.lazy); s.firstOpen++ {
		if x := s.lazy[s.firstOpen]; s.engine.Low(x) < s.engine.High(x) {
			return s.narrowing(x)
		}
	}
	return engine.False
}

func (s *activitySearch) narrowing(x engine.Integer) engine.Literal {
	e, objective := s.engine, s.model.Objective
	low, high := e.Low(x), e.High(x)
	middle := high - (high-low)/2
	optimized := objective != nil && s.model.Integers[objective.Integer].Bounds == x
	target, aimed := s.targets[x]
	switch {
	case optimized && objective.Maximize:
		return e.AtLeast(x, middle)
	case aimed && !optimized && low <= target && target <= high:
		return boundTowards(e, x, target)
	case low < -maxStepped && high >= 0: // what has no bound of its own is mostly small
		return e.AtLeast(x, 0)
	case high < 0 && high-low > maxStepped && !optimized:
		return e.AtLeast(x, middle)
	case high-low > maxStepped && (optimized || s.conflicts > maxStepped):
		return e.AtLeast(x, middle).Not()
	}
	return boundTowards(e, x, low)
}

// restart takes the number of the round, from 0.
func (s *activitySearch) restart(round int) {
	const roundsPerTarget = 16
	if round%roundsPerTarget == 0 && !s.hasSolution && !s.positive {
		s.longest.reset(int(s.late))
	}
}

func (s *activitySearch) conflict(learnt engine.Learnt) {
	s.grow()
	s.conflicts++
	s.glue += (float64(learnt.Glue) - s.glue) / float64(min(s.conflicts, glueMemory))
	s.bump(learnt, plainDecay)
}

func (s *activitySearch) undo(undone []engine.Literal) {
	s.grow()
	if s.positive {
		s.reopen(undone)
		return
	}
	s.firstOpen = 0
	heaped := s.ranked && s.activity.keys == nil
	for _, literal := range undone {
		// A bound that no conflict has met is left to narrow.
		if boolean := literal.Boolean(); boolean < s.late || s.activity.scores[boolean] > idleScore {
			s.phases[boolean] = literal
			if heaped && s.activity.stale[boolean] {
				s.activity.raise(boolean)
			}
		}
	}
}
