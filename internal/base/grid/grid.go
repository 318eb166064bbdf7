// Package grid holds the rectangle of cells that a puzzle fills in.
package grid

import (
	"fmt"
	"slices"
)

// Cell is a colour of a nonogram or the index of a Latin square's symbol.
type Cell = int16

// Unknown marks a cell without a value.
const Unknown Cell = -1

// Grid is a rectangle of cells in row order. The zero Grid means "none".
type Grid struct {
	Width, Height int
	Cells         []Cell
}

// New returns a grid of unknown cells.
func New(width, height int) Grid {
	return Grid{width, height, slices.Repeat([]Cell{Unknown}, width*height)}
}

// FromRows returns a grid with a copy of rows of equal length.
func FromRows(rows [][]Cell) Grid {
	if len(rows) == 0 {
		return Grid{}
	}
	return Grid{len(rows[0]), len(rows), slices.Concat(rows...)}
}

// FromValues returns a grid with the values of a solution, in row order.
func FromValues(width int, values []int) Grid {
	g := Grid{width, len(values) / width, make([]Cell, len(values))}
	for index, value := range values {
		g.Cells[index] = Cell(value)
	}
	return g
}

// Values returns the cells as the values of a solution.
func (g Grid) Values() []int {
	values := make([]int, len(g.Cells))
	for index, cell := range g.Cells {
		values[index] = int(cell)
	}
	return values
}

// IsZero reports whether there is no grid.
func (g Grid) IsZero() bool { return g.Cells == nil }

// At returns a cell.
func (g Grid) At(row, column int) Cell { return g.Cells[row*g.Width+column] }

// Set changes a cell.
func (g Grid) Set(row, column int, value Cell) { g.Cells[row*g.Width+column] = value }

// Row returns a row, which shares the grid's memory.
func (g Grid) Row(row int) []Cell { return g.Cells[row*g.Width:][:g.Width:g.Width] }

// Column returns a copy of a column.
func (g Grid) Column(column int) []Cell {
	cells := make([]Cell, g.Height)
	for row := range cells {
		cells[row] = g.At(row, column)
	}
	return cells
}

// Clone returns a copy.
func (g Grid) Clone() Grid { return Grid{g.Width, g.Height, slices.Clone(g.Cells)} }

// Unknowns returns the number of unknown cells.
func (g Grid) Unknowns() int {
	count := 0
	for _, cell := range g.Cells {
		if cell == Unknown {
			count++
		}
	}
	return count
}

// Contradiction is the error that says why a puzzle has no solution.
type Contradiction string

func (c Contradiction) Error() string { return string(c) }

// CellName writes a cell as Sudoku players do: r1c2 for row 1, column 2.
func CellName(index, width int) string { return fmt.Sprintf("r%dc%d", index/width+1, index%width+1) }

// Place names a cell for a person, who counts from 1.
func (g Grid) Place(index int) string {
	return fmt.Sprintf("row %d, column %d", index/g.Width+1, index%g.Width+1)
}

// Overlay returns the grid with the known cells of another, which may be the zero Grid.
func (g Grid) Overlay(other Grid) Grid {
	merged := g.Clone()
	for index, cell := range other.Cells {
		if cell != Unknown {
			merged.Cells[index] = cell
		}
	}
	return merged
}
