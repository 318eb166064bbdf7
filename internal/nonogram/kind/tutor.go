package kind

import (
	"context"

	"tally/internal/base/grid"
	"tally/internal/nonogram"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
)

func (p Puzzle) tutor(cells grid.Grid, _ ladder.Uniqueness) kind.Tutor {
	return nonogram.NewTutor(p.WithGivens(cells))
}

func rate(ctx context.Context, p Puzzle, solution grid.Grid) kind.Difficulty {
	grade, looks := p.Looks(ctx, solution)
	return kind.Difficulty{Grade: grade, Fraction: kind.FractionOf(looks)}
}
