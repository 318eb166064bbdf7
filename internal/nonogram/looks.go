package nonogram

import (
	"context"
	"math"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/solve"
)

// A step beyond line logic costs a look at every open line, times this for each grade.
const looksPerGrade = 4

// Looks counts the lines that a player looks at on the way of the hints to the only solution. A step is
// dear where few others are to be had. It also returns the index of their hardest grade.
func (p *Puzzle) Looks(ctx context.Context, solution grid.Grid) (hardest int, looks float64) {
	t := NewTutor(p)
	for left := p.Start().Unknowns(); left > 0 && ctx.Err() == nil; {
		open, yielding := t.countLines()
		step, found := t.Next(ctx)
		if !found {
			index := slices.Index(t.board.Known().Cells, grid.Unknown)
			placement := grid.Placement{Index: index, Value: solution.Cells[index]}
			step = grid.Step{Rule: string(solve.NeedsSearch), Cells: []grid.Placement{placement}}
		}
		t.Apply(step)
		grade := slices.Index(Grades(), solve.Grade(step.Rule))
		looks += float64(open) / float64(max(yielding, 1)) * math.Pow(looksPerGrade, float64(grade))
		left, hardest = left-len(step.Cells), max(hardest, grade)
	}
	return hardest, looks
}

// countLines counts those that are not finished, and those that line logic can advance.
func (t *Tutor) countLines() (open, yielding int) {
	t.rateChanged()
	for number, r := range t.rates {
		if r.narrowed > 0 {
			yielding++
		}
		if r.narrowed > 0 || t.board.Slack(number) > 0 {
			open++
		}
	}
	return open, yielding
}
