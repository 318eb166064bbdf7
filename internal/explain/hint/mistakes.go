package hint

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"tally/internal/base/grid"
)

// Mistake is a cell of the player's that leads to no solution.
type Mistake struct {
	grid.Placement
	Text string
}

func (m *Mistake) Error() string { return m.Text }

// Mistakes returns every wrong cell of a player's grid. Without them all, it leads to a solution.
// If there is none, it returns the wrong pencil marks. After an error it returns those found so far.
func (c Coach) Mistakes(ctx context.Context, attempt grid.Grid, marks grid.Candidates) ([]*Mistake, error) {
	var mistakes []*Mistake
	err := c.findMistakes(ctx, attempt, func(m *Mistake) bool {
		mistakes = append(mistakes, m)
		return true
	})
	if err != nil || mistakes != nil {
		return mistakes, err
	}
	w, err := c.Begin(ctx, attempt, nil)
	if err != nil {
		return nil, err
	}
	return w.takeMarks(ctx, marks)
}

// firstMistake returns a *Mistake, unless the search for one fails.
func (c Coach) firstMistake(ctx context.Context, attempt grid.Grid) error {
	found := errors.New("internal error, please report it: the grid has no solution, yet no cell is at fault")
	err := c.findMistakes(ctx, attempt, func(m *Mistake) bool {
		found = m
		return false
	})
	return cmp.Or(err, found)
}

// againstGivens returns the cells in which the player has changed what the puzzle gives.
func (c Coach) againstGivens(attempt grid.Grid) (mistakes []*Mistake) {
	for index, cell := range attempt.Cells {
		if given := c.start.Cells[index]; cell != grid.Unknown && given != grid.Unknown && cell != given {
			mistakes = append(mistakes, c.mistake(attempt, index, "the puzzle gives "+c.puzzle.Label(given)+" there"))
		}
	}
	return mistakes
}

// findMistakes visits the cells that are wrong by themselves, until visit returns false. In an
// ambiguous puzzle each of the rest may be right alone; then it visits those that do not go with
// the cells before them.
func (c Coach) findMistakes(ctx context.Context, attempt grid.Grid, visit func(*Mistake) bool) error {
	cells := c.start.Overlay(attempt)
	for _, m := range c.againstGivens(attempt) {
		if !visit(m) {
			return nil
		}
		cells.Cells[m.Index] = grid.Unknown
	}
	solutions, err := c.solve(ctx, c.start, 1)
	if err != nil {
		return err
	}
	for _, cumulative := range []bool{false, true} {
		witness, taken, why := solutions[0], c.start.Clone(), "no solution has that"
		if cumulative {
			why += " together with the cells before it"
		}
		for index, cell := range cells.Cells {
			if cell == grid.Unknown {
				continue
			}
			taken.Cells[index] = cell
			witness, err = c.witness(ctx, taken, index, witness)
			wrong := isContradiction(err)
			if err != nil && !wrong {
				return err
			}
			if wrong || !cumulative {
				taken.Cells[index] = c.start.Cells[index]
			}
			if !wrong {
				continue
			}
			cells.Cells[index] = grid.Unknown
			if !visit(c.mistake(attempt, index, why)) {
				return nil
			}
		}
	}
	return nil
}

// witness returns a solution that has some cells, given one that has all but perhaps the newest.
// With an error it returns that one.
func (c Coach) witness(ctx context.Context, cells grid.Grid, newest int, last grid.Grid) (grid.Grid, error) {
	if last.Cells[newest] == cells.Cells[newest] {
		return last, nil
	}
	solutions, err := c.solve(ctx, cells, 1)
	if err != nil {
		return last, err
	}
	return solutions[0], nil
}

func (c Coach) mistake(cells grid.Grid, index int, why string) *Mistake {
	cell := cells.Cells[index]
	message := fmt.Sprintf("%s is %s in your grid, but %s", cells.Place(index), c.puzzle.Label(cell), why)
	return &Mistake{grid.Placement{Index: index, Value: cell}, message}
}
