package sudoku

import (
	"cmp"
	"slices"

	"tally/internal/grid"
	"tally/internal/kernel"
)

// A graph is the factor graph of a board. Each region has a factor for each symbol that it
// lacks, and all other groups of the exact cover are linked to those. The candidates that a
// region shares with a line have one link to it: as separate ones, they would hear their own
// word back from the line, and count it twice.
type graph struct {
	kernel.FactorGraph
	candidates []candidate
}

type candidate struct {
	grid.Placement
	link int // to its cell
}

func newGraph(b board) *graph {
	var factors []group
	for g := range b.groups(b.puzzle.regions()) {
		g.cells = slices.Clone(g.cells)
		factors = append(factors, g)
	}
	// Loops of like lengths in a row are predicted better.
	slices.SortStableFunc(factors, func(a, b group) int { return cmp.Compare(len(a.cells), len(b.cells)) })
	g, cells := new(graph), len(b.Known.Cells)
	numbers, groups := make([]int32, cells+len(b.puzzle.houses)*b.Order), int32(0) // by key: 1 + the group
	for _, f := range factors {
		first, arity := len(g.Groups), 0
		link := func(key int) int {
			if numbers[key] == 0 {
				groups++
				numbers[key] = groups
			}
			if !slices.Contains(g.Groups[first:], numbers[key]-1) {
				g.Groups = append(g.Groups, numbers[key]-1)
			}
			index := slices.Index(g.Groups[first:], numbers[key]-1)
			g.Uses = append(g.Uses, kernel.Slot(index+1))
			return first + index
		}
		for _, cell := range f.cells {
			arity = max(arity, len(b.puzzle.housesOf[cell]))
		}
		for _, cell := range f.cells {
			g.candidates = append(g.candidates, candidate{grid.Placement{Index: cell, Value: grid.Cell(f.symbol)}, link(cell)})
			houses := b.puzzle.housesOf[cell]
			for side, number := range houses {
				if side != regionSide {
					link(cells + number*b.Order + f.symbol)
				}
			}
			g.Uses = append(g.Uses, make([]kernel.Slot, arity-len(houses))...)
		}
		g.Factors = append(g.Factors, kernel.Factor{Links: int32(len(g.Groups) - first), Candidates: int32(len(f.cells)), Arity: int32(arity)})
	}
	g.Weights, g.Sums = make([]kernel.Vector, len(g.Groups)), make([]kernel.Vector, groups)
	return g
}

// addUp sets the sums afresh, without the rounding errors that sweeps pile up.
func (g *graph) addUp() {
	clear(g.Sums)
	for link, group := range g.Groups {
		sum := &g.Sums[group]
		for lane, weight := range &g.Weights[link] {
			sum[lane] += weight
		}
	}
}

// favourites fills each open cell with the symbol that outweighs all others in a run, if any.
func (g *graph) favourites(known grid.Grid, lane int) grid.Grid {
	cells := known.Clone()
	for _, c := range g.candidates {
		if 2*g.Weights[c.link][lane] > g.Sums[g.Groups[c.link]][lane] {
			cells.Cells[c.Index] = c.Value
		}
	}
	return cells
}
