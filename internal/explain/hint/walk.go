package hint

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
)

// A Walk goes from a player's grid to a solution.
type Walk struct {
	Coach
	tutor kind.Tutor
	cells grid.Grid
	open  int
	// solutions are one or two that have the cells, if those have been looked for since the last choice.
	solutions []grid.Grid
}

// Begin takes a player's grid, or the zero Grid, and pencil marks, or nil. The error is a *Mistake if the
// player has gone wrong, and a grid.Contradiction if the puzzle has no solution.
func (c Coach) Begin(ctx context.Context, attempt grid.Grid, marks grid.Candidates) (*Walk, error) {
	w := &Walk{Coach: c, cells: c.start.Overlay(attempt)}
	w.open = w.cells.Unknowns()
	_, err := c.solve(ctx, w.cells, 1)
	if isContradiction(err) || c.againstGivens(attempt) != nil {
		return nil, c.firstMistake(ctx, attempt)
	} else if err != nil {
		return nil, err
	}
	// After an error these say no, and the walk meets that error again by itself.
	isUnique := func() bool {
		solutions, _ := c.solve(ctx, c.start, 2)
		return len(solutions) == 1 && ctx.Err() == nil
	}
	isDetermined := func() bool { return w.findSolutions(ctx) == nil && len(w.solutions) == 1 }
	uniqueness := ladder.Uniqueness{IsUnique: sync.OnceValue(isUnique), IsDetermined: isDetermined}
	w.tutor = c.kind.Tutor(c.puzzle, w.cells.Clone(), uniqueness)
	mistakes, err := w.takeMarks(ctx, marks)
	if mistakes != nil {
		return nil, mistakes[0]
	}
	return w, err
}

// Cells returns the grid that has been reached, which later steps change.
func (w *Walk) Cells() grid.Grid { return w.cells }

// Candidates returns those that the steps so far have left.
func (w *Walk) Candidates() grid.Candidates { return w.tutor.Candidates() }

// Steps visits each before it is made, until visit returns false.
func (w *Walk) Steps(ctx context.Context, visit func(grid.Step) bool) error {
	for w.open > 0 {
		steps, err := w.toPlacement(ctx)
		if err != nil {
			return err
		}
		for _, step := range steps {
			if step.Restate != nil {
				step = step.Restate()
			}
			goesOn := visit(step)
			w.apply(step)
			if !goesOn {
				return nil
			}
		}
	}
	return w.kind.Given(w.puzzle, w.start).Check(w.cells)
}

func (w *Walk) apply(step grid.Step) {
	w.tutor.Apply(step)
	for _, placement := range step.Cells {
		w.cells.Cells[placement.Index] = placement.Value
	}
	w.open -= len(step.Cells)
}

// toPlacement returns the next step that fills a cell, after the eliminations that it needs.
func (w *Walk) toPlacement(ctx context.Context) (steps []grid.Step, err error) {
	for {
		step, found := w.tutor.Next(ctx)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if !found {
			step, err = w.reveal(ctx)
			return []grid.Step{step}, err
		}
		steps = append(steps, step)
		if len(step.Cells) > 0 {
			return neededByLast(steps), nil
		}
		if len(steps) == 1 {
			restore := w.tutor.Save()
			defer restore()
		}
		w.tutor.Apply(step)
	}
}

// neededByLast leaves out the steps whose removals no later one that is kept rests on.
func neededByLast(steps []grid.Step) (needed []grid.Step) {
	var premises []grid.Premise
	isNeeded := func(removed grid.Placement) bool {
		return slices.ContainsFunc(premises, func(p grid.Premise) bool { return p.Needs(removed) })
	}
	for _, step := range slices.Backward(steps) {
		if needed == nil || slices.ContainsFunc(step.Removed, isNeeded) {
			needed, premises = append(needed, step), append(premises, step.Premises...)
		}
	}
	slices.Reverse(needed)
	return needed
}

func (w *Walk) findSolutions(ctx context.Context) (err error) {
	if w.solutions == nil {
		w.solutions, err = w.solve(ctx, w.cells, 2)
	}
	if ctx.Err() != nil { // a second may not have been found yet
		w.solutions = nil
		return ctx.Err()
	}
	return err
}

// reveal takes a cell from a solution, where logic has nothing more to say.
func (w *Walk) reveal(ctx context.Context) (grid.Step, error) {
	if err := w.findSolutions(ctx); err != nil {
		return grid.Step{}, err
	}
	first, last, isChoice := w.solutions[0], w.solutions[len(w.solutions)-1], len(w.solutions) > 1
	index := 0
	for w.cells.Cells[index] != grid.Unknown || (isChoice && first.Cells[index] == last.Cells[index]) {
		index++
	}
	placement := grid.Placement{Index: index, Value: first.Cells[index]}
	step := grid.Step{
		Rule: string(solve.NeedsSearch), Technique: string(ladder.TrialAndError), Cells: []grid.Placement{placement},
	}
	step.Text = fmt.Sprintf("%s: no short deduction is left, but search shows that it is %s",
		w.cells.Place(index), w.puzzle.Label(placement.Value))
	if isChoice {
		w.solutions = nil
		step.Rule, step.Technique = "choice", "choice"
		step.Text = fmt.Sprintf("%s: there are solutions with %s and with %s here; take %[2]s",
			w.cells.Place(index), w.puzzle.Label(first.Cells[index]), w.puzzle.Label(last.Cells[index]))
	}
	return step, nil
}
