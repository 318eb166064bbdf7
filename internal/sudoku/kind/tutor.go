package kind

import (
	"context"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
	"tally/internal/sudoku"
)

func (p Puzzle) tutor(cells grid.Grid, uniqueness ladder.Uniqueness) kind.Tutor {
	return ladder.NewTutor(p.WithGivens(cells).Ladder(), uniqueness)
}

// mostExplained is the order past which the path of a hard Sudoku takes minutes.
const mostExplained = 16

// rate orders the Sudokus that take search by their hardest step, and the others by people's times.
func rate(ctx context.Context, p Puzzle, solution grid.Grid) kind.Difficulty {
	grade, _ := p.Deduce(ctx) // fails only with the context
	d := kind.Difficulty{Grade: slices.Index(sudoku.Grades(), grade)}
	if p.Order() <= mostExplained {
		d.Path = ladder.FindPath(ctx, p.Ladder(), ladder.Unbounded)
		d.Fraction = d.Path.Cost.Float() / 10
	}
	if grade != solve.NeedsSearch || p.Order() > mostExplained {
		d.Fraction = kind.FractionOf(ladder.Looks(ctx, p.Ladder(), solution))
	}
	return d
}
