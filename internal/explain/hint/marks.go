package hint

import (
	"context"
	"fmt"
	"slices"

	"tally/internal/base/grid"
)

// takeMarks removes the candidates that a player has struck out. One that is the only solution's is a
// mistake. One that just some of several solutions have is kept, since no logic rules it out.
func (w *Walk) takeMarks(ctx context.Context, marks grid.Candidates) (mistakes []*Mistake, err error) {
	if marks == nil {
		return nil, nil
	}
	if err := w.findSolutions(ctx); err != nil {
		return nil, err
	}
	var struck grid.Step
	for cell, values := range w.tutor.Candidates() {
		for _, value := range values {
			if marks[cell] == nil || w.cells.Cells[cell] != grid.Unknown || slices.Contains(marks[cell], value) {
				continue
			}
			candidate := grid.Placement{Index: cell, Value: value}
			isPossible, err := w.isPossible(ctx, candidate)
			switch {
			case err != nil:
				return mistakes, err
			case !isPossible:
				struck.Removed = append(struck.Removed, candidate)
			case len(w.solutions) == 1:
				text := fmt.Sprintf("%s lacks %s among your pencil marks, but nothing rules that out",
					w.cells.Place(cell), w.puzzle.Label(value))
				mistakes = append(mistakes, &Mistake{candidate, text})
			}
		}
	}
	w.tutor.Apply(struck)
	return mistakes, nil
}

// isPossible reports whether some solution has a candidate.
func (w *Walk) isPossible(ctx context.Context, candidate grid.Placement) (bool, error) {
	if len(w.solutions) == 1 {
		return w.solutions[0].Cells[candidate.Index] == candidate.Value, nil
	}
	cells := w.cells.Clone()
	cells.Cells[candidate.Index] = candidate.Value
	_, err := w.witness(ctx, cells, candidate.Index, w.solutions[0])
	if isContradiction(err) {
		return false, nil
	}
	return true, err
}
