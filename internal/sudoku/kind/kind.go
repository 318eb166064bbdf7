// Package kind makes Sudokus a kind of puzzle.
package kind

import (
	"tally/internal/input/format"
	"tally/internal/puzzle/kind"
	qwhkind "tally/internal/qwh/kind"
	"tally/internal/sudoku"
	formats "tally/internal/sudoku/format"
)

const name = formats.Kind

// Kind describes Sudokus.
var Kind = &kind.Kind{
	Name:    name,
	Noun:    "a Sudoku",
	Formats: format.Adapt(formats.Formats(), wrap, Unwrap),
	Variant: &kind.Variant{Base: qwhkind.Kind.Name, Resembles: resembles},
	Abilities: kind.Adapt(kind.Abilities[Puzzle]{
		Audit:            Puzzle.Audit,
		FindFaults:       Puzzle.FindFaults,
		Given:            Puzzle.given,
		Tutor:            Puzzle.tutor,
		Rate:             rate,
		Clues:            Puzzle.clues,
		Entries:          Puzzle.entries,
		Encoding:         Puzzle.Encoding,
		CountingArgument: qwhkind.MatchingArgument,
	}),
}

func wrap(p *sudoku.Puzzle) kind.Puzzle { return Puzzle{p} }

// Unwrap returns what a puzzle of this kind holds.
func Unwrap(p kind.Puzzle) *sudoku.Puzzle { return p.(Puzzle).Puzzle }

func resembles(square kind.Puzzle) kind.Resemblance {
	return sudoku.Resemblance(qwhkind.Unwrap(square))
}
