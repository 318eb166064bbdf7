package kind

import (
	"context"

	"tally/internal/base/grid"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
	"tally/internal/solver/belief"
	"tally/internal/solver/schedule"
	"tally/pkg/engine"
	"tally/pkg/search"
)

// Abilities are what a kind can do with its puzzles, of type P, besides solving them.
// Any of them may be nil.
type Abilities[P Puzzle] struct {
	// Audit tells at a glance that a puzzle has no solution. Where text reads as two kinds,
	// such a reading gives way.
	Audit func(puzzle P) error
	// FindFaults notes the rules that a grid breaks. Without it Check names the first.
	FindFaults func(puzzle P, cells grid.Grid, faults *grid.Faults)
	// Finish fills the open cells of a grid that is handed in as complete, where players need
	// not mark every cell.
	Finish func(attempt grid.Grid) grid.Grid
	// Colors is for a kind whose values are colours, which JSON and formulas give by number
	// and not by label. It returns those from value 1 on, or nil for black on white.
	Colors func(puzzle P) []Color

	// Given returns a puzzle with other given cells.
	Given func(puzzle P, cells grid.Grid) solve.Puzzle
	// Entries returns the cells that a player had filled when the puzzle was saved, or the zero Grid.
	Entries func(puzzle P) grid.Grid
	// Tutor returns a tutor that starts from some cells. Hints take it and Given.
	Tutor func(puzzle P, cells grid.Grid, uniqueness ladder.Uniqueness) Tutor
	// Rate measures a puzzle, given its only solution. What it returns after the context ends is void.
	Rate func(ctx context.Context, puzzle P, solution grid.Grid) Difficulty
	// Clues takes a puzzle apart, to say why it has no solution. Without it the clues are the
	// given cells, which takes Given.
	Clues func(puzzle P) Clues

	// Encoding returns a puzzle's formula on a fresh engine that is not sealed and has no
	// propagators. It has no Variables if the puzzle fails at a glance. Proofs take it.
	Encoding func(puzzle P) (*search.Model, error)
	// GuideEncoding returns beliefs that steer a search of the Encoding.
	GuideEncoding func(puzzle P, encoding *search.Model, without search.Techniques) belief.Guide
	// SearchEncoding returns searches of the kind's own that write into a proof of the Encoding.
	SearchEncoding func(puzzle P, proof engine.Proof, without search.Techniques) []schedule.Task
	// CountingArgument puts into words the counting by which the kind's logic came to a result,
	// or returns "". It is shown in the place of a proof that took too long.
	CountingArgument func(result solve.Result) string
}

// Adapt returns the abilities of a Kind whose puzzles all have the type P.
func Adapt[P Puzzle](own Abilities[P]) Abilities[Puzzle] {
	a := Abilities[Puzzle]{Finish: own.Finish, CountingArgument: own.CountingArgument}
	if own.Audit != nil {
		a.Audit = func(p Puzzle) error { return own.Audit(p.(P)) }
	}
	if own.FindFaults != nil {
		a.FindFaults = func(p Puzzle, cells grid.Grid, faults *grid.Faults) { own.FindFaults(p.(P), cells, faults) }
	}
	if own.Colors != nil {
		a.Colors = func(p Puzzle) []Color { return own.Colors(p.(P)) }
	}
	if own.Given != nil {
		a.Given = func(p Puzzle, cells grid.Grid) solve.Puzzle { return own.Given(p.(P), cells) }
	}
	if own.Entries != nil {
		a.Entries = func(p Puzzle) grid.Grid { return own.Entries(p.(P)) }
	}
	if own.Tutor != nil {
		a.Tutor = func(p Puzzle, cells grid.Grid, uniqueness ladder.Uniqueness) Tutor {
			return own.Tutor(p.(P), cells, uniqueness)
		}
	}
	if own.Rate != nil {
		a.Rate = func(ctx context.Context, p Puzzle, solution grid.Grid) Difficulty {
			return own.Rate(ctx, p.(P), solution)
		}
	}
	if own.Clues != nil {
		a.Clues = func(p Puzzle) Clues { return own.Clues(p.(P)) }
	}
	if own.Encoding != nil {
		a.Encoding = func(p Puzzle) (*search.Model, error) { return own.Encoding(p.(P)) }
	}
	if own.GuideEncoding != nil {
		a.GuideEncoding = func(p Puzzle, encoding *search.Model, without search.Techniques) belief.Guide {
			return own.GuideEncoding(p.(P), encoding, without)
		}
	}
	if own.SearchEncoding != nil {
		a.SearchEncoding = func(p Puzzle, proof engine.Proof, without search.Techniques) []schedule.Task {
			return own.SearchEncoding(p.(P), proof, without)
		}
	}
	return a
}

// Color is a colour as results show it.
type Color struct {
	Name string `json:"name"`
	RGB  string `json:"rgb"` // as #rrggbb
}

// Clues are those of one puzzle, which can do without any of them.
type Clues interface {
	AllClues() []grid.Clue
	// Keeping returns the puzzle with only some of them. It need serve only the default search.
	Keeping(kept []bool) solve.Puzzle
	// Reading returns what a filled grid has in the place of a clue.
	Reading(clue grid.Clue, solution grid.Grid) string
}
