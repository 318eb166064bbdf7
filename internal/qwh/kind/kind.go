// Package kind makes Latin squares with holes a kind of puzzle.
package kind

import (
	"tally/internal/input/format"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/qwh"
	square "tally/internal/qwh/format"
)

const name = square.Kind

// Kind describes Latin squares with holes.
var Kind = &kind.Kind{
	Name:    name,
	Noun:    "a Latin square",
	Formats: format.Adapt(square.Formats(), wrap, Unwrap),
	Abilities: kind.Adapt(kind.Abilities[Puzzle]{
		Audit:            Puzzle.Audit,
		FindFaults:       Puzzle.FindFaults,
		Given:            Puzzle.given,
		Tutor:            Puzzle.tutor,
		Rate:             rate,
		Encoding:         Puzzle.Encoding,
		GuideEncoding:    Puzzle.GuideEncoding,
		SearchEncoding:   Puzzle.SearchEncoding,
		CountingArgument: MatchingArgument,
	}),
}

func wrap(p *qwh.Puzzle) kind.Puzzle { return Puzzle{p} }

// Unwrap returns what a puzzle of this kind holds.
func Unwrap(p kind.Puzzle) *qwh.Puzzle { return p.(Puzzle).Puzzle }

// MatchingArgument puts into words what matching has added to a result, or returns "".
func MatchingArgument(result solve.Result) string {
	switch {
	case result.Grade != qwh.Matching:
		return ""
	case result.Status == solve.Unsatisfiable:
		return result.Reason
	}
	return "k cells of a line that have only k symbols between them use those symbols up"
}
