package hint

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
)

// A rating counts the places that a player looks at on the way of the hints. A step is dear
// where few others are to be had. A rating costs about
// as much as listing all the hints.

// A Rating orders puzzles of one kind from easy to hard. Its whole part is the place of the
// puzzle's grade, from 1, and its fraction a tenth of the decimal logarithm of the looks.
// It is not calibrated on people. Zero stands for none.
type Rating float64

// String gives three decimals, or "" for no rating.
func (r Rating) String() string {
	if r == 0 {
		return ""
	}
	return strconv.FormatFloat(float64(r), 'f', 3, 64)
}

const (
	// A step beyond the easiest rule costs a look at every open place, times this for each grade.
	looksPerGrade = 4
	mostDigits    = 10
)

// Rate returns the rating of a puzzle that has hints and one solution.
func Rate(ctx context.Context, k *kind.Kind, puzzle kind.Puzzle) (Rating, error) {
	if k.Rater == nil {
		return 0, errors.New("puzzles of this kind have no scale")
	}
	result := solve.Solve(ctx, puzzle, solve.Request{Unique: true, Ungraded: true})
	switch result.Status {
	case solve.Unique:
	case solve.Multiple:
		return 0, errors.New("the puzzle has several solutions")
	case solve.Undecided:
		return 0, ctx.Err()
	default:
		return 0, errors.New(result.Reason)
	}
	hardest, looks := follow(ctx, k.Rater(puzzle), puzzle.Start().Clone(), result.First)
	if ctx.Err() != nil {
		return 0, ctx.Err()
	}
	thousandths := min(math.Round(1000*math.Log10(1+looks)/mostDigits), 999)
	return Rating((float64(1000*(hardest+1)) + thousandths) / 1000), nil
}

// follow takes the steps of Walk to the only solution. It returns the index of their hardest grade.
func follow(ctx context.Context, tutor kind.Rater, cells, solution grid.Grid) (hardest int, looks float64) {
	grades := tutor.Grades()
	for left := cells.Unknowns(); left > 0 && ctx.Err() == nil; {
		open, yielding := tutor.Places()
		step, found := tutor.Next(ctx)
		if !found {
			index := slices.Index(cells.Cells, grid.Unknown)
			placement := grid.Placement{Index: index, Value: solution.Cells[index]}
			step = grid.Step{Rule: string(solve.NeedsSearch), Cells: []grid.Placement{placement}}
			tutor.Place(placement)
		}
		for _, placement := range step.Cells {
			cells.Cells[placement.Index] = placement.Value
		}
		grade := slices.Index(grades, solve.Grade(step.Rule))
		looks += float64(open) / float64(max(yielding, 1)) * math.Pow(looksPerGrade, float64(grade))
		left, hardest = left-len(step.Cells), max(hardest, grade)
	}
	return hardest, looks
}
