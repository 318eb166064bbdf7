package kind

import (
	"context"
	"math"

	"tally/internal/base/grid"
	"tally/internal/puzzle/ladder"
)

// A Tutor finds a puzzle's deductions one at a time. What it starts from must have a solution.
type Tutor interface {
	// Next returns the easiest deduction, if one is left, and does not make it.
	Next(ctx context.Context) (grid.Step, bool)
	// Apply places and removes what a step does, which need not be its own.
	Apply(step grid.Step)
	// Save returns a function that takes back the steps applied from now on. They must place nothing.
	Save() (restore func())
	// Candidates returns the values that each cell has left.
	Candidates() grid.Candidates
}

// Difficulty is how hard a puzzle is among those of its kind.
type Difficulty struct {
	Grade    int     // the index of what it takes
	Fraction float64 // from 0 to 1, which orders the puzzles of a grade
	Path     ladder.Path
}

// FractionOf returns that for the number of places which a player looks at: a tenth of its digits.
func FractionOf(looks float64) float64 { return math.Log10(1+looks) / 10 }
