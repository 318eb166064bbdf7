// Package kind makes nonograms a kind of puzzle.
package kind

import (
	"tally/internal/input/format"
	"tally/internal/nonogram"
	formats "tally/internal/nonogram/format"
	"tally/internal/puzzle/kind"
)

const name = "nonogram"

// Kind describes nonograms.
var Kind = &kind.Kind{
	Name:    name,
	Noun:    "a nonogram",
	Formats: format.Adapt(formats.Formats(), wrap, Unwrap),
	Abilities: kind.Adapt(kind.Abilities[Puzzle]{
		Audit:         Puzzle.Audit,
		FindFaults:    Puzzle.FindFaults,
		Finish:        formats.Finish,
		Colors:        Puzzle.Colors,
		Given:         Puzzle.given,
		Tutor:         Puzzle.tutor,
		Rate:          rate,
		Clues:         Puzzle.clues,
		Encoding:      Puzzle.Encoding,
		GuideEncoding: Puzzle.GuideEncoding,
	}),
}

func wrap(p *nonogram.Puzzle) kind.Puzzle { return Puzzle{p} }

// Unwrap returns what a puzzle of this kind holds.
func Unwrap(p kind.Puzzle) *nonogram.Puzzle { return p.(Puzzle).Puzzle }
