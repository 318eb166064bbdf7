package kind

import (
	"encoding/binary"
	"slices"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/sudoku"
)

// Puzzle is a Sudoku as a kind.Puzzle.
type Puzzle struct{ *sudoku.Puzzle }

// Kind returns "sudoku".
func (Puzzle) Kind() string { return name }

// Title returns the title, which may be empty.
func (p Puzzle) Title() string { return p.Square.Title }

// Size returns the order twice.
func (p Puzzle) Size() (width, height int) { return p.Square.Order(), p.Square.Order() }

// Labels returns a copy of the symbols.
func (p Puzzle) Labels() []string { return slices.Clone(p.Square.Symbols) }

// Fingerprint covers the symbols, the givens, the layout and any pencil marks.
func (p Puzzle) Fingerprint() []byte {
	fingerprint := append(make([]byte, 0, 3*len(p.Regions)), strings.Join(p.Square.Symbols, "\n")...)
	fingerprint = append(kind.AppendCells(fingerprint, p.Start()), byte(p.Box.Width))
	for cell := 0; p.IsIrregular() && cell < len(p.Regions); cell++ {
		fingerprint = append(fingerprint, byte(p.Regions[cell]))
	}
	if p.Diagonals {
		fingerprint = append(fingerprint, 'x')
	}
	for _, allowed := range p.Marks {
		fingerprint = binary.AppendUvarint(fingerprint, allowed)
	}
	return fingerprint
}

func (p Puzzle) given(cells grid.Grid) solve.Puzzle { return p.WithGivens(cells) }
func (p Puzzle) clues() kind.Clues                  { return p.Puzzle }
func (p Puzzle) entries() grid.Grid                 { return p.Entries }
