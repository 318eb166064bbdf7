// Package solve takes one puzzle from its own logic through the search to a checked result, and
// answers the same requests about a bare model.
package solve

import (
	"context"
	"errors"
	"math/big"
	"time"

	"tally/internal/base/grid"
	"tally/internal/solver/monitor"
	"tally/pkg/search"
)

// Puzzle is what the solver needs of a puzzle.
type Puzzle interface {
	// Prepare applies the puzzle's logic. A grid.Contradiction proves it unsolvable.
	Prepare(ctx context.Context, options search.Options) (Problem, error)
	// Start returns the grid with the cells that are given.
	Start() grid.Grid
	// Label names a value for a person.
	Label(value grid.Cell) string
	// Check returns the first rule that a filled grid breaks, or nil.
	Check(solution grid.Grid) error
}

// Status is the verdict on a puzzle.
type Status string

// The verdicts.
const (
	Solved        Status = "solved" // uniqueness was not asked
	Unique        Status = "unique"
	Multiple      Status = "multiple"
	Unsatisfiable Status = "unsatisfiable"
	Undecided     Status = "undecided"
	Failed        Status = "error"
)

// Statuses lists every verdict.
func Statuses() []Status { return []Status{Solved, Unique, Multiple, Unsatisfiable, Undecided, Failed} }

// All asks for every solution.
const All = -1

// Request says what to find out. The zero Request asks for one solution.
type Request struct {
	search.Options
	Survey
	Solutions  int // how many, or All
	Unique     bool
	Count      bool
	Densities  bool
	Candidates bool          // the values that each cell has in some solution
	Rated      bool          // the caller adds a rating from the hints, which build on this package
	Ungraded   bool          // spares the work of finding what the puzzle takes
	Timeout    time.Duration // none if zero
	// Backtracks, unless it is 0, is a limit that repeats itself. Like Trace it keeps the search to one
	// thread, and is not for a request that Surveys.
	Backtracks int64
	Trace      func(monitor.Event)
	// Stream, if set, receives the solutions instead of the Result, so that they
	// take no memory. An error from it ends the search.
	Stream func(solution grid.Grid) error

	monitor *monitor.Monitor // once it has begun; may be nil
}

// Result is what was found out.
type Result struct {
	Status    Status
	Reason    string // why there is no solution, no verdict, or an error
	Solutions []grid.Grid
	First     grid.Grid // the first solution, even if it was streamed
	Found     int64     // solutions found, streamed ones too
	Count     *big.Int  // if asked for; a lower bound while Undecided
	Estimate  *search.Interval
	Sampling  *Sampling // if the Solutions are samples
	Certain   grid.Grid // while Undecided: the cells that logic has settled
	Grade     Grade
	// If Densities or Candidates were asked for and a solvable puzzle has none, Warning says why.
	Densities  search.Marginals
	Candidates [][]grid.Cell // by cell, rising
	Warning    string

	Nodes, Backtracks int64
	Elapsed           time.Duration
}

// Monitor fills in the defaults, and starts the limit on backtracks and the trace. They stay in
// force for the request's later searches under the context.
func (r *Request) Monitor(ctx context.Context) (context.Context, context.CancelFunc) {
	r.Options = r.WithDefaults()
	stop := func() {}
	if r.Backtracks > 0 || r.Trace != nil {
		ctx, stop = monitor.Start(ctx, &r.Stats.Backtracks, r.Backtracks, r.Trace)
		r.Threads, r.Backtracks, r.Trace = 1, 0, nil
	}
	r.monitor = monitor.For(ctx, &r.Stats.Backtracks)
	return ctx, stop
}

// Begin is Monitor, and also starts the time limit.
func (r *Request) Begin(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stopMonitor := r.Monitor(ctx)
	if r.Timeout == 0 {
		return ctx, stopMonitor
	}
	ctx, stopClock := context.WithTimeout(ctx, r.Timeout)
	return ctx, func() {
		stopClock()
		stopMonitor()
	}
}

// The reasons of an Undecided result.
const (
	OutOfTime       = "time ran out"
	OutOfBacktracks = "the backtracks ran out"
	Interrupted     = "interrupted"
)

// WhyStopped returns one of those, for a request that has begun and the error of its context.
func (r *Request) WhyStopped(err error) string {
	switch {
	case r.monitor.Spent():
		return OutOfBacktracks
	case errors.Is(err, context.DeadlineExceeded):
		return OutOfTime
	}
	return Interrupted
}

// Solve answers a request. When ctx ends or a limit is reached, the result is
// Undecided and holds what was found until then.
func Solve(ctx context.Context, puzzle Puzzle, request Request) Result {
	start := time.Now()
	ctx, cancel := request.Begin(ctx)
	defer cancel()
	j := &job{answer: newAnswer(request), puzzle: puzzle}
	err := j.punctually(ctx, j.run)
	j.conclude(err, "no single line fails, but the search has ruled out every way to fill the grid")
	j.result.Grade = j.problem.Grade
	if j.result.Status == Undecided {
		j.result.Certain = j.problem.Known
	}
	decided := j.result.Status != Undecided && j.result.Status != Failed
	if decided && request.Densities && j.result.Densities.Shares == nil && j.result.Status != Unsatisfiable {
		j.addDensities(ctx)
	}
	if decided && request.Candidates && j.result.Status != Unsatisfiable {
		j.addCandidates(ctx)
	}
	if decided && j.result.Grade == "" && !request.Ungraded && j.problem.Regrade != nil {
		j.grade(ctx)
	}
	j.padDensities()
	return j.finish(start)
}
