package kind

import (
	"context"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
	"tally/internal/qwh"
)

func (p Puzzle) tutor(cells grid.Grid, uniqueness ladder.Uniqueness) kind.Tutor {
	return ladder.NewTutor(p.WithGivens(cells).Ladder(), uniqueness)
}

func rate(ctx context.Context, p Puzzle, solution grid.Grid) kind.Difficulty {
	grade, _ := p.Deduce(ctx) // fails only with the context
	looks := ladder.Looks(ctx, p.Ladder(), solution)
	return kind.Difficulty{Grade: slices.Index(qwh.Grades(), grade), Fraction: kind.FractionOf(looks)}
}
