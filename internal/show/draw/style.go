package draw

import (
	"image/color"

	"tally/internal/base/grid"
)

// Style says how one puzzle is drawn. A kind may take Symbols and change some fields.
type Style struct {
	// Panel draws a figure for a terminal.
	Panel func(t Terminal, f Figure) Panel
	// Scanners read back what Panel draws.
	Scanners []Scanner
	// Unframe is for a panel that draws its own walls. It leaves of printed lines what the Scanners
	// read, each character in its column.
	Unframe func(lines []string) []string
	// Legend, if set, returns the items that explain a panel.
	Legend func(t Terminal) []string

	// Blank, if set, draws the unsolved puzzle for a terminal, where a panel of its givens is not all.
	Blank func(t Terminal) string
	// Clued, if set, draws a figure with the clues and the numbers of its lines, where a Panel lacks them.
	Clued func(t Terminal, f Figure) string
	// Rules, if set, tells a player what the unsolved puzzle does not show. That may be nothing.
	Rules func() string

	// Heat returns what a heat map shows of a cell, given the share of each value.
	Heat func(shares []float64) (label string, share float64)
	// HeatCaption says what that is, with a %s for "exact" or "estimated".
	HeatCaption string
	// LabelWidth is the width of the widest label of Heat; 0 if it gives none.
	LabelWidth int

	// TileSize is the side of a cell on paper, in pixels. A large sheet shrinks it.
	TileSize int
	// Tile draws a cell that has a value.
	Tile func(index int, value grid.Cell) Tile
	// Empty, if set, draws a cell that has none.
	Empty func(index int) Tile
	// Pencil, if set, returns the pencil marks of a cell that has no value: the label of each value,
	// or "" where that is ruled out. It returns nil for a cell without marks.
	Pencil func(index int) []string
	// Clues, if set, returns the tiles to the left of each row and above each column.
	Clues func() (rows, columns [][]Tile)
	// Heavy lines part the grid into boxes of this many cells; 0 means none.
	BoxWidth, BoxHeight int
	// Walls, if set, are drawn both on paper and around every panel.
	Walls *Walls
	// Marks, if set, returns the lines, dots and small clues on paper.
	Marks func() Marks
	// Monochrome, if set, returns the style with Marks and Rules for black ink alone, in which every
	// colour but white is printed black.
	Monochrome func() Style
}

// A Tile is a square on paper.
type Tile struct {
	Fill, Ink color.RGBA
	Text      string
}
