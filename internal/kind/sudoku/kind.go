// Package sudoku makes Sudokus a kind of puzzle.
package sudoku

import (
	"tally/internal/format"
	"tally/internal/format/square"
	formats "tally/internal/format/sudoku"
	"tally/internal/kind"
	"tally/internal/sudoku"
)

const name = "sudoku"

// Kind describes Sudokus.
func Kind() *kind.Kind {
	return &kind.Kind{
		Name: name, Noun: "a Sudoku",
		Help: kind.Help{
			Short: "Solve Sudokus",
			Example: `  tally sudoku puzzle.sdk
  tally sudoku --unique --quiet collection.txt`,
		},
		Formats: format.Adapt(formats.Formats(), wrap, unwrap),
		Symbols: square.Symbols,
	}
}

func wrap(p *sudoku.Puzzle) kind.Puzzle   { return Puzzle{p} }
func unwrap(p kind.Puzzle) *sudoku.Puzzle { return p.(Puzzle).Puzzle }
