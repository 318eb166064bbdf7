package search

import (
	"context"
	"math"

	"tally/internal/solver/schedule"
	"tally/internal/solver/simplex"
	"tally/pkg/engine"
)

// Branch and bound on the linear relaxation, with learning (Achterberg). The relaxation is solved at each
// fixpoint. The search branches on a fractional column by pseudocosts, and otherwise follows the values.

// linearSearch is a schedule.Task.
type linearSearch struct {
	sideSearch
	linearFilter linearFilter
	program      *simplex.Program
	pseudocosts  pseudocosts

	best     int  // the cost that the model excludes
	floor    int  // the least cost by propagation alone
	isRooted bool // the relaxation has been solved at the root
	bound    int  // by that
	rounds   int
	resets   int
	spent    float64
}

const (
	// Its time, as a multiple of the leader's: until the root is solved, and at most and at least after that.
	rootShare, linearShare, leastLinearShare = 0.3, 1.5, 0.02
	rootPatience                             = 1e6 // the literals after which the first is halved
	workPerLiteral                           = 30
	linearStepWork                           = 1 << 20
	maxResets                                = 20
	leastRoundedUp                           = 0.4 // a fraction; the upper branch mostly propagates more
	integralTolerance                        = 1e-5
)

// Share goes by how much of the gap the relaxation closes.
func (s *linearSearch) Share(*schedule.Turn) float64 {
	switch {
	case s.isOver():
		return 0
	case !s.isRooted || s.pool.Incumbent() == nil:
		return rootShare / (1 + s.spent/rootPatience)
	}
	best := s.costOf(s.pool.Incumbent())
	widest := max(best-s.floor, best/8, -best/8, 1) // the floor may be tight already
	closed := 1 - min(float64(best-s.bound)/float64(widest), 1)
	return max(linearShare*math.Pow(closed, 4), leastLinearShare)
}

func (s *linearSearch) Step(context.Context, *schedule.Turn) bool {
	if s.build != nil {
		s.start()
		return false
	}
	before, limit := s.time(), s.program.Work+linearStepWork
	isOpen := true
	for isOpen && s.time() < before+linearStepWork/workPerLiteral && s.ctx.Err() == nil {
		isOpen = s.advance(limit)
	}
	s.flush()
	s.cost = s.time() - before + 1
	s.spent += s.cost
	if !isOpen && s.ctx.Err() == nil {
		s.pool.RaiseBound(s.best)
	}
	if !isOpen || s.program.IsFull() || s.resets > maxResets {
		s.worker, s.program = nil, nil
	}
	return false
}

// time is that so far, in literals.
func (s *linearSearch) time() float64 {
	return float64(s.engine.Effort()) + float64(s.program.Work+s.linearFilter.work)/workPerLiteral
}

func (s *linearSearch) start() {
	isFit := s.begin()
	if !isFit {
		return
	}
	f := &s.linearFilter
	f.engine, f.cost = s.engine, s.model.costBounds()
	s.program, f.columns, f.offset = linearize(s.model.Model, s.structure, s.random)
	if s.program == nil {
		s.worker, s.cost = nil, 0
		return
	}
	f.noteRoot()
	s.rotation().take(byActivity)
	s.pseudocosts = newPseudocosts(len(f.columns))
	s.best, s.floor, s.cost = s.engine.High(f.cost)+1, s.engine.Low(f.cost), s.time()
}

// advance takes one step of the search, and returns false once no solution is left that costs less than best.
func (s *linearSearch) advance(limit int) bool {
	e, f := s.engine, &s.linearFilter
	s.heedIncumbent()
	if s.conflictsLeft <= 0 {
		s.restartSearch()
	}
	consistent := e.Propagate()
	if !consistent || e.Stopped() {
		return e.Stopped() || s.leaveConflict()
	}
	status := s.solve(limit)
	if status == simplex.Unfinished {
		return true
	}
	assigned := len(e.Trail())
	consistent = e.RunFilter(func() bool { return f.filter(status) })
	if !consistent {
		return s.leaveConflict()
	}
	s.pseudocosts.settle(s.program.Objective())
	if status != simplex.Optimal { // and yet no conflict: rounding has spoilt the basis
		s.program.Reset()
		s.resets++
		return true
	}
	if e.Level() == 0 {
		s.isRooted, s.bound = true, e.Low(f.cost)
		s.pool.RaiseBound(min(s.bound, s.best))
		consistent = e.Propagate()
	}
	if consistent && len(e.Trail()) == assigned {
		consistent = s.branch()
	}
	return consistent || s.leaveConflict()
}

func (s *linearSearch) heedIncumbent() {
	incumbent := s.pool.Incumbent()
	if incumbent == nil || s.costOf(incumbent) >= s.best {
		return
	}
	s.best = s.costOf(incumbent)
	s.restartSearch()
	s.engine.Import([]engine.Literal{s.engine.AtLeast(s.linearFilter.cost, s.best).Not()}, true)
	s.rotation().activity.aimAt(incumbent)
}

// solve gives the program the engine's bounds, and the filter its certificate.
func (s *linearSearch) solve(limit int) simplex.Status {
	f := &s.linearFilter
	for index, c := range f.columns {
		low, high := c.bounds(s.engine)
		s.program.Bound(int32(index), float64(low), float64(high))
	}
	f.work += 4 * len(f.columns)
	if s.engine.Level() == 0 {
		f.noteRoot()
	}
	status := s.program.Solve(f.cutoff()+0.5, max(limit, s.program.Work+linearStepWork/8))
	if status != simplex.Unfinished {
		s.program.Certify(status, &f.certificate)
	}
	return status
}

func (s *linearSearch) restartSearch() {
	s.returnToRoot()
	s.pseudocosts.last = noBranch
	s.conflictsLeft = restartUnit * schedule.Luby(s.rounds)
	s.rounds++
}

func (s *linearSearch) leaveConflict() bool {
	s.pseudocosts.fail(s.linearFilter.cutoff())
	allowed := s.monitor.Backtrack("", s.engine.Level())
	return !allowed || s.leaveDeadEnd()
}

// branch decides on a fractional column, or else on all that agrees with the values. It returns false at
// a conflict.
func (s *linearSearch) branch() bool {
	e, f := s.engine, &s.linearFilter
	s.nodes++
	f.work += 4 * len(f.columns)
	if index, isFractional := s.pseudocosts.choose(s.program, f.columns); isFractional {
		value := s.program.Value(index)
		literal, up := f.columns[index].atLeast(e, int(math.Ceil(value))), value-math.Floor(value) >= leastRoundedUp
		if !up {
			literal = literal.Not()
		}
		if e.Truth(literal) == engine.Open {
			s.pseudocosts.open(index, up, value, s.program.Objective())
			e.Decide(literal)
			return true
		}
	}
	return s.complete()
}

// complete takes the columns to their values, and lets activity decide the rest, until there is a conflict,
// a solution, or a value is lost.
func (s *linearSearch) complete() bool {
	e, level := s.engine, s.engine.Level()
	for index, c := range s.linearFilter.columns {
		value := int(math.Round(s.program.Value(int32(index))))
		if low, high := c.bounds(e); (value < low || value > high) && e.Level() > level {
			return true
		}
		for literal := c.towards(e, value); literal != engine.False; literal = c.towards(e, value) {
			consistent := assume(e, []engine.Literal{literal})
			if !consistent || e.Stopped() {
				return consistent
			}
		}
	}
	for literal := s.brancher.next(); literal != engine.False; literal = s.brancher.next() {
		consistent := assume(e, []engine.Literal{literal})
		if !consistent || e.Stopped() {
			return consistent
		}
	}
	if !e.Stopped() {
		s.pool.Offer(s.solution())
	}
	return true
}
