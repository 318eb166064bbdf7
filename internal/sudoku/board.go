package sudoku

import (
	"fmt"

	"tally/internal/grid"
	"tally/internal/qwh/cube"
)

// A board is the cube of a Latin square, kept in step with the further houses.
type board struct {
	*cube.Cube
	puzzle *Puzzle
}

// newBoard needs givens without duplicates.
func newBoard(p *Puzzle) board {
	b := board{cube.New(p.Square.Givens, p.Square.Symbols), p}
	for cell, symbol := range b.Known.Cells {
		if symbol != grid.Unknown {
			b.removeRivals(cell, int(symbol))
		}
	}
	return b
}

func (b board) triple(cell, symbol int) cube.Triple {
	return cube.Triple{cell / b.Order, cell % b.Order, symbol}
}

func (b board) place(t cube.Triple) {
	b.Place(t)
	b.removeRivals(t[cube.RowAxis]*b.Order+t[cube.ColumnAxis], t[cube.SymbolAxis])
}

// removeRivals takes a cell's symbol from its houses other than the row and the column.
func (b board) removeRivals(cell, symbol int) {
	for _, number := range b.puzzle.housesOf[cell][2:] {
		for _, other := range b.puzzle.houses[number].cells {
			b.Remove(b.triple(other, symbol))
		}
	}
}

// lacking returns the symbols that a house has yet to get, a bit for each.
func (b board) lacking(h house) uint64 {
	symbols := ^uint64(0) >> (64 - b.Order)
	for _, cell := range h.cells {
		if symbol := b.Known.Cells[cell]; symbol != grid.Unknown {
			symbols &^= 1 << symbol
		}
	}
	return symbols
}

// places appends the cells of a house that can take a symbol.
func (b board) places(into []int, h house, symbol int) []int {
	for _, cell := range h.cells {
		if b.Has(b.triple(cell, symbol)) {
			into = append(into, cell)
		}
	}
	return into
}

// A group is the places that a house has left for a symbol, of which a solution takes one.
type group struct {
	house  house
	symbol int
	cells  []int
}

// groups yields the open groups of some houses. Their cells last until the next.
func (b board) groups(houses []house) func(yield func(group) bool) {
	return func(yield func(group) bool) {
		var cells []int
		for _, h := range houses {
			for symbol := range b.Order {
				if b.lacking(h)>>symbol&1 == 0 {
					continue
				}
				if cells = b.places(cells[:0], h, symbol); !yield(group{h, symbol, cells}) {
					return
				}
			}
		}
	}
}

// placeSingles places singles until none is left. Its error is a grid.Contradiction.
func (b board) placeSingles() error {
	for changed := true; changed; {
		changed = false
		for {
			single, found, err := b.NextSingle()
			if err != nil {
				return err
			} else if !found {
				break
			}
			b.place(single.Through)
		}
		for g := range b.groups(b.puzzle.added()) {
			switch len(g.cells) {
			case 0:
				return grid.Contradiction(fmt.Sprintf("%s: no cell is left for %s", g.house.name, b.Name(cube.SymbolAxis, g.symbol)))
			case 1:
				b.place(b.triple(g.cells[0], g.symbol))
				changed = true
			}
		}
	}
	return nil
}
