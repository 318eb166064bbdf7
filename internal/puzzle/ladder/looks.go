package ladder

import (
	"context"
	"math/rand/v2"
	"slices"

	"tally/internal/base/grid"
)

// A model of the time that people take. A player looks about at random until a single turns up, so a step
// takes the open cells divided by the singles that are there to be seen.

const (
	// nakedWeight is how readily a naked single is seen, where a hidden one has 1. It is the one number
	// that is fitted to people's times.
	nakedWeight = 0.05
	// A step beyond singles costs as much as a lone naked single, times this for each grade above.
	looksPerGrade = 4
	// The walks that are averaged fill about this many cells, and are at most so many.
	sampledCells, mostWalks = 2000, 32
)

// Looks returns how many cells the player looks at on the way to the only solution of a puzzle without
// Rules. It is the same for any rearrangement of the puzzle.
func Looks(ctx context.Context, p Puzzle, solution grid.Grid) float64 {
	p, solution = canonical(p, solution)
	ladder := slices.DeleteFunc(explainersLadder(), rung.isPastMatching)
	walks := min(max(sampledCells/(1+p.Cells.Unknowns()), 1), mostWalks)
	random, total := rand.New(rand.NewPCG(1, 1)), 0.0
	for range walks {
		s := newSolver(&p)
		for open := s.known.Unknowns(); open > 0 && ctx.Err() == nil; {
			f, visibility := s.noticeSingle(random)
			if visibility == 0 {
				f, visibility = s.pastSingles(ctx, ladder, solution)
			}
			s.apply(f)
			total += float64(open) / visibility
			open -= len(f.placed)
		}
	}
	return total / float64(walks)
}

// noticeSingle draws one by its weight, and returns the weight of all.
func (b *board) noticeSingle(random *rand.Rand) (f finding, visibility float64) {
	weight := func(g group) float64 {
		if b.isCell(g) {
			return nakedWeight
		}
		return 1
	}
	singles := b.openSingles()
	for _, g := range singles {
		visibility += weight(g)
	}
	left := random.Float64() * visibility
	for index, g := range singles {
		left -= weight(g)
		if left <= 0 || index == len(singles)-1 {
			return finding{placed: b.list(g)}, visibility
		}
	}
	return f, 0
}

// pastSingles takes a cell from the solution where the ladder has nothing.
func (s *solver) pastSingles(ctx context.Context, ladder []rung, solution grid.Grid) (f finding, visibility float64) {
	f, r, found := s.next(ctx, ladder)
	visibility = nakedWeight / looksPerGrade
	if r.grade != Intersections {
		visibility /= looksPerGrade
	}
	if found {
		return f, visibility
	}
	cell := slices.Index(s.known.Cells, grid.Unknown)
	return finding{placed: []candidate{s.find(cell, solution.Cells[cell])}}, visibility / looksPerGrade
}
