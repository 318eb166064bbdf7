package ladder

import (
	"cmp"
	"slices"

	"tally/internal/base/grid"
)

// A canonical numbering of cells, values and houses, so that ties between deductions fall the same way
// however a puzzle is rearranged or relabelled. It is colour refinement (Weisfeiler and Leman): each part
// is coloured by the colours around it, until no class splits. Then one member of a class is set apart,
// and so on. That is canonical where what refinement cannot tell apart is symmetric, which only very
// regular puzzles fail.

// A palette has a colour for each cell, value and house.
type palette struct {
	*board
	cells, values, houses []uint64
}

// mix is the finaliser of SplitMix64, on a colour and what is learnt of it.
func mix(colour, news uint64) uint64 {
	z := colour*0x9e3779b97f4a7c15 + news + 1
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// recolour takes one round, and returns the number of classes.
func (p *palette) recolour() (classes int) {
	cells, values, houses := make([]uint64, len(p.cells)), make([]uint64, len(p.values)), make([]uint64, len(p.houses))
	for c, cell := range p.cellOf {
		both := mix(p.cells[cell], p.values[p.valueOf[c]])
		cells[cell] += both
		values[p.valueOf[c]] += both
	}
	var shapes [Box + 1]uint64
	for house, h := range p.Houses {
		shapes[h.Shape] += mix(p.houses[house], 0)
	}
	for house, h := range p.Houses {
		houses[house] = mix(shapes[h.Shape], 0)
		for _, cell := range h.Cells {
			both := mix(p.houses[house], p.cells[cell])
			cells[cell] += both
			houses[house] += both
		}
	}
	news := [][]uint64{cells, values, houses}
	for part, colours := range [][]uint64{p.cells, p.values, p.houses} {
		for index := range colours {
			colours[index] = mix(colours[index], news[part][index])
		}
		classes += len(slices.Compact(slices.Sorted(slices.Values(colours))))
	}
	return classes
}

func (p *palette) refine() {
	for before, after := 0, p.recolour(); after > before; {
		before, after = after, p.recolour()
	}
}

// setApart gives a new colour to one member of the first class that has several, and reports whether there is one.
func (p *palette) setApart() bool {
	for _, colours := range [][]uint64{p.values, p.houses} {
		order := rising(colours)
		for rank, index := range order[1:] {
			if colours[index] == colours[order[rank]] {
				colours[index] = mix(colours[index], 0)
				return true
			}
		}
	}
	return false
}

// rising returns the indexes of some colours in their order.
func rising(colours []uint64) []int {
	order := make([]int, len(colours))
	for index := range order {
		order[index] = index
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(colours[a], colours[b]) })
	return order
}

// canonical returns a puzzle without Rules in its canonical numbering, and a grid of it likewise. Its
// cells no longer lie in rows, so it is not for texts.
func canonical(p Puzzle, filled grid.Grid) (Puzzle, grid.Grid) {
	colours := palette{
		newBoard(&p), make([]uint64, len(p.Cells.Cells)), make([]uint64, len(p.Labels)), make([]uint64, len(p.Houses)),
	}
	for cell, value := range p.Cells.Cells {
		if value != grid.Unknown {
			colours.cells[cell] = 1
		}
	}
	for house, h := range p.Houses {
		if !h.Shape.isLine() { // rows and columns may trade places
			colours.houses[house] = 1 + uint64(h.Shape)
		}
	}
	colours.refine()
	for colours.setApart() {
		colours.refine()
	}
	cells, values := rising(colours.cells), rising(colours.values)
	newCell, newValue := inverse(cells), inverse(values)
	renumber := func(g grid.Grid) grid.Grid {
		renumbered := grid.New(g.Width, g.Height)
		for cell, value := range g.Cells {
			if value != grid.Unknown {
				renumbered.Cells[newCell[cell]] = grid.Cell(newValue[value])
			}
		}
		return renumbered
	}
	renumbered := p
	renumbered.Cells, renumbered.Houses = renumber(p.Cells), renumberHouses(p.Houses, rising(colours.houses), newCell)
	if p.Allows != nil {
		renumbered.Allows = func(cell int, value grid.Cell) bool {
			return p.Allows(cells[cell], grid.Cell(values[value]))
		}
	}
	return renumbered, renumber(filled)
}

func inverse(order []int) []int {
	ranks := make([]int, len(order))
	for rank, index := range order {
		ranks[index] = rank
	}
	return ranks
}

// renumberHouses calls those lines rows of which one comes first.
func renumberHouses(houses []House, order, newCell []int) (renumbered []House) {
	firstLine := slices.IndexFunc(order, func(house int) bool { return houses[house].Shape.isLine() })
	transposes := houses[order[firstLine]].Shape == Column
	for _, house := range order {
		h := House{Shape: houses[house].Shape}
		if transposes && h.Shape.isLine() {
			h.Shape = Row + Column - h.Shape
		}
		for _, cell := range houses[house].Cells {
			h.Cells = append(h.Cells, newCell[cell])
		}
		slices.Sort(h.Cells)
		renumbered = append(renumbered, h)
	}
	return renumbered
}
