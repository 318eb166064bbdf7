package solve

import (
	"context"
	"errors"
	"math/big"
	"sync"
	"time"

	"tally/internal/base/grid"
	"tally/internal/base/guard"
	"tally/pkg/search"
)

// A job is one call of Solve.
type job struct {
	answer
	puzzle  Puzzle
	problem Problem

	mutex     sync.Mutex
	abandoned bool // its step may no longer change it
}

const (
	// From this many cells, single steps of building a model can take seconds.
	largePuzzle = 128 * 128
	grace       = 200 * time.Millisecond
)

// Abandons reports whether Solve may return while the search of a puzzle is still winding down.
func Abandons(puzzle Puzzle) bool { return len(puzzle.Start().Cells) >= largePuzzle }

// punctually runs a step of the job, in which a panic becomes an error. For a large
// puzzle it does not wait for the step to notice that ctx has ended.
func (j *job) punctually(ctx context.Context, step func(context.Context) error) error {
	guarded := func() error { return guard.Run(func() error { return step(ctx) }) }
	if !Abandons(j.puzzle) {
		return guarded()
	}
	finished := make(chan error, 1)
	go func() { finished <- guarded() }()
	select {
	case err := <-finished:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-finished:
		return err
	case <-time.After(grace):
		j.update(func() { j.abandoned = true })
		return ctx.Err()
	}
}

func (j *job) update(change func()) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if !j.abandoned {
		change()
	}
}

func (j *job) run(ctx context.Context) error {
	options := j.request.Options
	if j.request.Surveys() {
		options.Part = search.Share{} // a part of an estimate is some of its runs
	}
	problem, err := prepare(ctx, j.puzzle, options)
	j.update(func() { j.problem = problem })
	if err != nil {
		return err
	}
	byLogic := options.Fast() && options.Part.Of == 0 && problem.Known.Unknowns() == 0
	if j.request.Surveys() {
		return j.survey(ctx, byLogic)
	}
	if byLogic {
		j.request.monitor.Solved()
	}
	if j.request.Count {
		count := big.NewInt(1)
		if !byLogic {
			count, err = problem.count(ctx, options)
		}
		j.update(func() { j.result.Count = count })
		return err
	}
	if byLogic {
		j.update(func() { j.accept(problem.Known.Clone()) })
		return nil
	}
	if problem.ListFirst != nil && options.Fast() && options.Part.Of == 0 && j.listsFew(ctx) {
		return nil
	}
	width := problem.Known.Width
	return search.Find(ctx, problem.Searchable(), options, func(values []int) (more bool) {
		j.update(func() { more = j.accept(grid.FromValues(width, values)) })
		return more
	})
}

// listsFew answers a request for one or two solutions without a search's pool, which would cost
// more than a small puzzle's whole solving. If it cannot, it leaves the result as it was.
func (j *job) listsFew(ctx context.Context) (answered bool) {
	r := &j.request
	if r.Solutions == All || r.Solutions > 2 || r.Stream != nil || r.monitor != nil || Abandons(j.puzzle) {
		return false
	}
	if j.problem.ListFirst(ctx, j.request.Stats, j.accept) || j.result.Found > 0 && !j.wantsMore() || j.fault != nil {
		return true
	}
	j.result.Found, j.result.First, j.result.Solutions = 0, grid.Grid{}, nil
	return false
}

// addDensities follows the verdict, so that it cannot cost the verdict its time.
func (j *job) addDensities(ctx context.Context) {
	var shares search.Marginals
	err := j.punctually(ctx, func(ctx context.Context) (err error) {
		shares, err = j.findDensities(ctx)
		return err
	})
	if err != nil {
		j.lackDensities(ctx, err)
		return
	}
	j.result.Densities = shares
}

// padDensities gives every cell a share for each value.
func (j *job) padDensities() {
	for _, table := range [][][]float64{j.result.Densities.Shares, j.result.Densities.Errors} {
		for cell, row := range table {
			table[cell] = append(row, make([]float64, max(j.problem.values-len(row), 0))...)
		}
	}
}

func (j *job) check(solution grid.Grid) error {
	if err := j.puzzle.Check(solution); err != nil {
		// Not wrapped: this must not pass for a proof that there is no solution.
		return errors.New("internal error, please report it: the search gave a wrong solution: " + err.Error())
	}
	return nil
}

// accept checks and records a solution, and reports whether more are wanted.
func (j *job) accept(solution grid.Grid) bool {
	if err := j.check(solution); err != nil {
		j.fault = err
		return false
	}
	j.result.Found++
	if j.result.Found == 1 {
		j.result.First = solution
	}
	if j.request.Stream == nil {
		j.result.Solutions = append(j.result.Solutions, solution)
	} else {
		j.fault = j.request.Stream(solution)
	}
	return j.wantsMore()
}

func (j *job) grade(ctx context.Context) {
	if j.solutions() > 1 {
		j.result.Grade = NeedsSearch
		return
	}
	err := guard.Run(func() error {
		j.result.Grade = j.problem.Regrade(ctx, j.result.First)
		return nil
	})
	if err != nil {
		j.result.Warning = "no grade: " + err.Error()
	}
}
