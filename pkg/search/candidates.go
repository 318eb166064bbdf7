package search

import (
	"context"
	"errors"

	"tally/pkg/engine"
)

// FindCandidates visits solutions until every value that any solution has at a place has been in one
// of them, or visit returns false. That is the complement of the backbone, found by a search under each
// value that has not been seen yet. One worker does them all, and keeps what it learns. Every place that
// is not Hidden must have a literal for each value.
func FindCandidates(ctx context.Context, problem Problem, options Options, visit func(values []int) bool) error {
	return run(problem, options, func(j job) error {
		if j.Part.Of > 0 {
			return errors.New("search: candidates are those of a whole problem, not of a part")
		}
		j.Free = true
		w, err := j.newWorker(ctx, 0, nil)
		if err != nil {
			return err
		}
		shown, err := w.model.shownVariables()
		if err != nil {
			return err
		}
		w.coverValues(shown, visit)
		return ctx.Err()
	})
}

func (w *worker) coverValues(shown []engine.Variable, visit func(values []int) bool) {
	seen := make([]bool, 2*w.engine.Booleans()) // by literal
	seen[engine.False] = true
	for _, variable := range shown {
		for _, literal := range variable {
			if seen[literal] {
				continue
			}
			found := w.solveUnder(literal)
			if w.ctx.Err() != nil || found && !visit(w.solution()) {
				return
			}
			if found {
				markTrue(seen, w.engine.Trail())
			}
			w.returnToRoot()
			if !found {
				w.engine.Import([]engine.Literal{literal.Not()}, true)
			}
		}
	}
}

func markTrue(seen []bool, trail []engine.Literal) {
	for _, literal := range trail {
		if int(literal) < len(seen) {
			seen[literal] = true
		}
	}
}

// solveUnder searches from the root for a solution in which a literal holds, and stays in that.
func (w *worker) solveUnder(assumption engine.Literal) (found bool) {
	consistent := w.enter([]engine.Literal{assumption})
	for consistent {
		event := w.run()
		if event != roundOver {
			return event == foundSolution
		}
		w.restart()
	}
	return false
}
