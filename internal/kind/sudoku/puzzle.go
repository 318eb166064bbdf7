package sudoku

import (
	"slices"

	"tally/internal/grid"
	"tally/internal/kind"
	"tally/internal/kind/qwh"
	"tally/internal/solve"
	"tally/internal/sudoku"
)

// Puzzle is a Sudoku as a kind.Puzzle.
type Puzzle struct{ *sudoku.Puzzle }

var _ kind.Tutored = Puzzle{}

// Kind returns "sudoku".
func (Puzzle) Kind() string { return name }

// Title returns the title, which may be empty.
func (p Puzzle) Title() string { return p.Square.Title }

// Size returns the order twice.
func (p Puzzle) Size() (width, height int) { return p.Square.Order(), p.Square.Order() }

// Labels returns a copy of the symbols.
func (p Puzzle) Labels() []string { return slices.Clone(p.Square.Symbols) }

// Fingerprint is that of the Latin square, followed by the layout.
func (p Puzzle) Fingerprint() []byte {
	fingerprint := qwh.Puzzle{Puzzle: p.Square}.Fingerprint()
	for _, region := range p.Regions {
		fingerprint = append(fingerprint, byte(region))
	}
	if p.Diagonals {
		fingerprint = append(fingerprint, 'x')
	}
	return fingerprint
}

// Given returns the puzzle with other givens.
func (p Puzzle) Given(cells grid.Grid) solve.Puzzle { return p.WithGivens(cells) }

// Tutor returns a tutor that starts from some cells.
func (p Puzzle) Tutor(cells grid.Grid) kind.Tutor { return sudoku.NewTutor(p.WithGivens(cells)) }
