package sudoku

import (
	"context"
	"fmt"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
	"tally/internal/qwh"
	"tally/internal/qwh/tuned/cube"
	"tally/pkg/alldiff"
)

// Intersections is the grade between singles and matching: it takes locked candidates.
const Intersections = ladder.Intersections

// Grades lists what a Sudoku can take, the easiest first.
func Grades() []solve.Grade {
	return []solve.Grade{qwh.Singles, Intersections, qwh.Matching, solve.NeedsSearch}
}

// deduce applies each rule once those before it have nothing left, and returns the last that it
// needed. Its error is a grid.Contradiction or that of the context.
func (b board) deduce(ctx context.Context) (solve.Grade, error) {
	hardest := 0
	for {
		err := b.placeSingles()
		if err != nil || b.Known.Unknowns() == 0 {
			return Grades()[hardest], err
		}
		hardest = max(hardest, 1)
		if b.applyIntersections() {
			continue
		}
		hardest = 2
		changed, err := b.match(ctx)
		switch {
		case ctx.Err() != nil:
			return "", ctx.Err()
		case err != nil:
			return qwh.Matching, err
		case !changed:
			return solve.NeedsSearch, nil
		}
	}
}

// placeSingles places singles until none is left. Its error is a grid.Contradiction.
func (b board) placeSingles() error {
	for changed := true; changed; {
		single, found, err := b.NextSingle()
		if err != nil {
			return err
		} else if found {
			b.place(single.Through)
			continue
		}
		changed = false
		for g := range b.groups(b.puzzle.added()) {
			switch len(g.cells) {
			case 0:
				symbol := b.Name(cube.SymbolAxis, g.symbol)
				return grid.Contradiction(fmt.Sprintf("%s: no cell is left for %s", g.house.name, symbol))
			case 1:
				b.place(b.triple(g.cells[0], g.symbol))
				changed = true
			}
		}
	}
	return nil
}

// applyIntersections passes over the groups once. Where one lies within a second house, the other cells
// of that lose the symbol. It reports whether any did.
func (b board) applyIntersections() (changed bool) {
	p := b.puzzle
	for g := range b.groups(slices.Concat(p.added(), p.houses[:2*b.Order])) {
		if len(g.cells) == 0 {
			continue
		}
		for _, number := range p.housesOf[g.cells[0]] {
			other := p.houses[number]
			outside := func(cell int) bool { return !slices.Contains(p.housesOf[cell], number) }
			if other.name == g.house.name || slices.ContainsFunc(g.cells, outside) {
				continue
			}
			for _, cell := range other.cells {
				if !slices.Contains(g.cells, cell) {
					removed := b.Remove(b.triple(cell, g.symbol))
					changed = changed || removed
				}
			}
		}
	}
	return changed
}

// match applies Régin's filtering to the planes of the cube and to the further houses.
func (b board) match(ctx context.Context) (changed bool, err error) {
	err = b.FilterPlanes(ctx, func() bool {
		changed = true
		return true
	})
	for _, h := range b.puzzle.added() {
		if err != nil {
			break
		}
		var lost bool
		lost, err = b.matchHouse(h)
		changed = changed || lost
	}
	return changed, err
}

// matchHouse removes the candidates of a house that are in no perfect matching, and reports whether
// there were any.
func (b board) matchHouse(h house) (lost bool, err error) {
	holes := b.holes(nil, h)
	domains := make(alldiff.Domains, len(holes))
	for index, cell := range holes {
		domains[index] = b.symbolsOf(cell)
	}
	filter := alldiff.NewFilter(len(holes), b.Order)
	if !filter.Run(domains) {
		size := len(filter.HallSet())
		text := fmt.Sprintf("%s: %d of its open cells have only %d symbols left between them", h.name, size, size-1)
		return false, grid.Contradiction(text)
	}
	for index, cell := range holes {
		for _, symbol := range domains[index] {
			if !filter.Supported(index, symbol) {
				b.Remove(b.triple(cell, int(symbol)))
				lost = true
			}
		}
	}
	return lost, nil
}

func (b board) symbolsOf(cell int) []int32 {
	return b.Members(nil, cube.Group{Axis: cube.SymbolAxis, Through: b.triple(cell, 0)})
}
