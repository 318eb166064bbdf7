package kind

import (
	"encoding/binary"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/nonogram"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
)

// Puzzle is a nonogram as a kind.Puzzle.
type Puzzle struct{ *nonogram.Puzzle }

// Kind returns "nonogram".
func (Puzzle) Kind() string { return name }

// Title returns the title, which may be empty.
func (p Puzzle) Title() string { return p.Puzzle.Title }

// Size returns the numbers of columns and rows.
func (p Puzzle) Size() (width, height int) { return p.Width(), p.Height() }

// Labels names the colours, the background first.
func (p Puzzle) Labels() []string {
	labels := make([]string, len(p.Palette))
	for color := range labels {
		labels[color] = p.Label(grid.Cell(color))
	}
	return labels
}

// Fingerprint covers the clues, the givens and the choices, but not what the colours look like.
func (p Puzzle) Fingerprint() []byte {
	var data []byte
	put := func(number int) { data = binary.AppendVarint(data, int64(number)) }
	put(p.Height())
	for _, clue := range slices.Concat(p.Rows, p.Columns) {
		put(len(clue))
		for _, block := range clue {
			put(block.Length)
			put(int(block.Color))
		}
	}
	data = kind.AppendCells(data, p.Givens)
	for _, choice := range p.Choices {
		put(-2 - choice.Cell) // below any given cell or colour
		for _, color := range choice.Colors {
			put(int(color))
		}
	}
	return data
}

// Colors returns the colours besides the background, or nil for black on white.
func (p Puzzle) Colors() []kind.Color {
	if slices.Equal(p.Palette, nonogram.BlackAndWhite()) {
		return nil
	}
	var colors []kind.Color
	for _, c := range p.Palette[1:] {
		colors = append(colors, kind.Color{Name: c.Name, RGB: c.Hex()})
	}
	return colors
}

func (p Puzzle) given(cells grid.Grid) solve.Puzzle { return p.WithGivens(cells) }
func (p Puzzle) clues() kind.Clues                  { return p.Puzzle }
