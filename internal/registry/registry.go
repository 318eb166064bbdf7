// Package registry lists the kinds of puzzle. Package frontends, below it, lists how the command
// presents them.
package registry

import (
	nonogram "tally/internal/nonogram/kind"
	"tally/internal/puzzle/kind"
	qwh "tally/internal/qwh/kind"
	sudoku "tally/internal/sudoku/kind"
	variant "tally/internal/variant/kind"
)

// A kind only fills in tables: that runs at every start.
var kinds = kind.Set{
	nonogram.Kind,
	qwh.Kind,
	variant.Kind, // before Sudoku, whose readers would refuse its links and game IDs
	sudoku.Kind,
}

// Kinds returns every kind.
func Kinds() kind.Set { return kinds }

// Of returns the kind of a puzzle.
func Of(puzzle kind.Puzzle) *kind.Kind { return kinds.Of(puzzle) }

// Register adds a kind from outside the list, before any puzzle is read or any command made.
func Register(k *kind.Kind) { kinds = append(kinds, k) }
