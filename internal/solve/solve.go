// Package solve takes one puzzle from its own logic through the search to a
// checked result.
package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"time"

	"tally/internal/grid"
	"tally/internal/search"
)

// Puzzle is a nonogram or a Latin square.
type Puzzle interface {
	// Prepare applies the puzzle's logic. A grid.Contradiction proves it unsolvable.
	Prepare(ctx context.Context, options search.Options) (search.Problem, error)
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
	Solutions int // how many, or All
	Unique    bool
	Count     bool
	Densities bool
	Ungraded  bool          // spares the work of finding what the puzzle takes
	Timeout   time.Duration // none if zero
	// Stream, if set, receives the solutions instead of the Result, so that they
	// take no memory. An error from it ends the search.
	Stream func(solution grid.Grid) error
}

// Result is what was found out.
type Result struct {
	Status    Status
	Reason    string // why there is no solution, no verdict, or an error
	Solutions []grid.Grid
	First     grid.Grid // the first solution, even if it was streamed
	Found     int64     // solutions found, streamed ones too
	Count     *big.Int  // if asked for; a lower bound while Undecided
	Certain   grid.Grid // while Undecided: the cells that logic has settled
	Grade     search.Grade
	// Densities are estimates by cell and value. If they were asked for and are
	// missing from a solvable puzzle, Warning says why.
	Densities [][]float64
	Warning   string

	Nodes, Backtracks int64
	Elapsed           time.Duration
}

// Solve answers a request. When ctx ends or time runs out, the result is
// Undecided and holds what was found until then.
func Solve(ctx context.Context, puzzle Puzzle, request Request) Result {
	start := time.Now()
	request.Options = request.WithDefaults()
	if request.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, request.Timeout)
		defer cancel()
	}
	j := job{puzzle: puzzle, request: request}
	j.conclude(j.run(ctx))
	if j.result.Grade == "" && !request.Ungraded && j.problem.Regrade != nil && j.result.Status != Undecided && j.result.Status != Failed {
		j.grade(ctx)
	}
	j.result.Nodes, j.result.Backtracks = request.Stats.Nodes.Load(), request.Stats.Backtracks.Load()
	j.result.Elapsed = time.Since(start)
	return j.result
}

type job struct {
	puzzle  Puzzle
	request Request
	problem search.Problem
	result  Result
	fault   error // raised while accepting a solution
}

func (j *job) run(ctx context.Context) (err error) {
	if j.request.Count {
		j.result.Count = new(big.Int)
	}
	j.problem, err = j.puzzle.Prepare(ctx, j.request.Options)
	if err != nil {
		return err
	}
	if j.request.Densities {
		if j.result.Densities, err = search.Believe(ctx, j.problem.Build); err != nil {
			j.result.Densities, j.result.Warning, err = nil, "no densities: "+err.Error(), nil
		}
	}
	wholeTree := j.request.Part.Of == 0
	byLogic := j.problem.Known.Unknowns() == 0 && j.request.Fast() && wholeTree
	switch {
	case j.request.Count && byLogic:
		j.result.Count.SetInt64(1)
	case j.request.Count:
		j.result.Count, err = search.Count(ctx, j.problem.Build, j.request.Options)
	case byLogic:
		j.accept(j.problem.Known.Cells)
	default:
		collector := search.NewCollector(j.accept)
		if j.problem.Scout != nil && j.request.Fast() && wholeTree {
			j.problem.Scout(ctx, j.request.Options, collector)
		}
		if !collector.Closed() {
			err = search.Find(ctx, j.problem.Build, j.request.Options, collector)
		}
	}
	return errors.Join(j.fault, err)
}

// accept checks and records a solution, and reports whether more are wanted.
func (j *job) accept(cells []grid.Cell) bool {
	solution := grid.Grid{Width: j.problem.Known.Width, Height: j.problem.Known.Height, Cells: cells}.Clone()
	if err := j.puzzle.Check(solution); err != nil {
		// Not wrapped: this must not pass for a proof that there is no solution.
		j.fault = errors.New("internal error, please report it: the search gave a wrong solution: " + err.Error())
		return false
	}
	if j.result.Found++; j.result.Found == 1 {
		j.result.First = solution
	}
	if j.request.Stream == nil {
		j.result.Solutions = append(j.result.Solutions, solution)
	} else if j.fault = j.request.Stream(solution); j.fault != nil {
		return false
	}
	return j.request.Solutions == All || j.result.Found < int64(j.request.Solutions) || (j.request.Unique && j.result.Found < 2)
}

// solutions returns how many solutions are known to exist, up to 2.
func (j *job) solutions() int64 {
	if count := j.result.Count; count != nil {
		if count.IsInt64() {
			return min(count.Int64(), 2)
		}
		return 2
	}
	return min(j.result.Found, 2)
}

func (j *job) conclude(err error) {
	r := &j.result
	r.Grade = j.problem.Grade
	var contradiction grid.Contradiction
	switch {
	case errors.As(err, &contradiction):
		r.Status, r.Reason = Unsatisfiable, contradiction.Error()
	case errors.Is(err, context.DeadlineExceeded):
		r.Status, r.Reason, r.Certain = Undecided, "time ran out", j.problem.Known
	case errors.Is(err, context.Canceled):
		r.Status, r.Reason, r.Certain = Undecided, "interrupted", j.problem.Known
	case err != nil:
		r.Status, r.Reason = Failed, err.Error()
	case j.solutions() == 0 && j.request.Part.Of > 0:
		r.Status, r.Reason = Unsatisfiable, fmt.Sprintf("part %s of the search tree holds no solution", j.request.Part)
	case j.solutions() == 0:
		r.Status, r.Reason = Unsatisfiable, "no single line fails, but the search has ruled out every way to fill the grid"
	case !j.request.Unique:
		r.Status = Solved
	case j.solutions() == 1:
		r.Status = Unique
	default:
		r.Status = Multiple
	}
	if r.Status == Unsatisfiable {
		r.Densities, r.Warning = nil, ""
	}
}

func (j *job) grade(ctx context.Context) {
	if j.solutions() > 1 {
		j.result.Grade = search.NeedsSearch
		return
	}
	j.result.Grade = j.problem.Regrade(ctx, j.result.First)
}
