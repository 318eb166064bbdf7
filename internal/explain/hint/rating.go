package hint

import (
	"context"
	"errors"
	"math"
	"strconv"

	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
)

// A Rating orders puzzles of one kind from easy to hard. Its whole part is the place of the puzzle's
// grade, from 1, and its fraction orders those of a grade. Zero stands for none.
type Rating float64

// String gives three decimals, or "" for no rating.
func (r Rating) String() string {
	if r == 0 {
		return ""
	}
	return strconv.FormatFloat(float64(r), 'f', 3, 64)
}

// Rate returns the rating of a puzzle that has one solution, and its path if its kind has those.
func Rate(ctx context.Context, k *kind.Kind, puzzle kind.Puzzle) (Rating, ladder.Path, error) {
	if k.Rate == nil {
		return 0, ladder.Path{}, errors.New("puzzles of this kind have no scale")
	}
	result := solve.Solve(ctx, puzzle, solve.Request{Unique: true, Ungraded: true})
	switch result.Status {
	case solve.Unique:
	case solve.Multiple:
		return 0, ladder.Path{}, errors.New("the puzzle has several solutions")
	case solve.Undecided:
		return 0, ladder.Path{}, ctx.Err()
	default:
		return 0, ladder.Path{}, errors.New(result.Reason)
	}
	d := k.Rate(ctx, puzzle, result.First)
	if ctx.Err() != nil {
		return 0, ladder.Path{}, ctx.Err()
	}
	thousandths := min(math.Round(1000*d.Fraction), 999)
	return Rating((float64(1000*(d.Grade+1)) + thousandths) / 1000), d.Path, nil
}
