package kind

import (
	"slices"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/qwh"
)

// Puzzle is a Latin square as a kind.Puzzle.
type Puzzle struct{ *qwh.Puzzle }

// Kind returns "qwh".
func (Puzzle) Kind() string { return name }

// Title returns the title, which may be empty.
func (p Puzzle) Title() string { return p.Puzzle.Title }

// Size returns the order twice.
func (p Puzzle) Size() (width, height int) { return p.Order(), p.Order() }

// Labels returns a copy of the symbols.
func (p Puzzle) Labels() []string { return slices.Clone(p.Symbols) }

// Fingerprint covers the symbols and the givens.
func (p Puzzle) Fingerprint() []byte {
	return kind.AppendCells([]byte(strings.Join(p.Symbols, "\n")), p.Givens)
}

func (p Puzzle) given(cells grid.Grid) solve.Puzzle { return p.WithGivens(cells) }
