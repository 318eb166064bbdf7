// Package dig makes puzzles with one solution by taking givens away from a full square.
//
// It asks the solver only whether a grid has several solutions, never which. So the puzzle of
// a seed stays the same however the search changes.
package dig

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/solve"
)

// Puzzle is a square whose Start is its own givens, and no copy.
type Puzzle interface {
	solve.Puzzle
	// Deduce returns what a solvable puzzle takes, without a search.
	Deduce(ctx context.Context) (solve.Grade, error)
}

// Most asks for as many holes as can be.
const Most = -1

// A Plan says what to dig.
type Plan struct {
	Grades    []solve.Grade // of the kind, the easiest first
	Takes     solve.Grade   // any if empty
	AtMost    solve.Grade   // bounds the grade without Takes; none if empty
	Holes     int           // or Most
	Symmetric bool          // the holes look the same after a half turn
	// Overshoot digs past Holes until the puzzle takes the grade, and then puts givens back.
	Overshoot bool
	// Compare, if set, tells whether a unique puzzle is too easy (negative), as it should be, or too hard.
	// The puzzle is then dug as far as can be, and gets givens back until it fits.
	Compare func(ctx context.Context, puzzle Puzzle) int
}

// An orbit is a cell and its image under the symmetry, which may be itself.
type orbit [2]int

type digger struct {
	Plan
	puzzle    Puzzle
	solution  grid.Grid
	grade     solve.Grade
	dug, left []orbit
}

// Dig takes givens from a full square in random order. It leaves each without which there would
// be a second solution or a harder grade. It returns what the puzzle takes, which may be easier
// than planned, as the holes may be fewer. Only with Overshoot or Compare may they be more.
func (p Plan) Dig(ctx context.Context, puzzle Puzzle, random *rand.Rand) (solve.Grade, error) {
	d := &digger{Plan: p, puzzle: puzzle, solution: puzzle.Start().Clone(), grade: p.Grades[0]}
	d.left = p.orbits(len(d.solution.Cells), random)
	wanted := p.Holes
	if p.Holes == Most {
		wanted = len(d.left)
	} else if p.Symmetric {
		wanted = (p.Holes + 1) / 2
	}
	if p.Compare != nil {
		return d.digToFit(ctx, wanted)
	}
	err := d.digTo(ctx, wanted)
	for p.Overshoot && err == nil && len(d.left) > 0 && d.grade != cmp.Or(p.Takes, d.grade) {
		err = d.digTo(ctx, len(d.dug)+1)
	}
	if err == nil && d.grade == p.Takes {
		err = d.refill(ctx, len(d.dug)-wanted)
	}
	return d.grade, err
}

// orbits returns those that may be dug, in order.
func (p Plan) orbits(cells int, random *rand.Rand) []orbit {
	var orbits []orbit
	for _, cell := range random.Perm(cells) {
		switch image := cells - 1 - cell; {
		case !p.Symmetric:
			orbits = append(orbits, orbit{cell, cell})
		case cell < image, cell == image && p.Holes == Most:
			orbits = append(orbits, orbit{cell, image})
		case cell == image && p.Holes%2 == 1: // only the centre can make the number odd
			orbits = slices.Insert(orbits, 0, orbit{cell, cell})
		}
	}
	return orbits
}

func (d *digger) set(orbits []orbit, given bool) {
	for _, o := range orbits {
		for _, cell := range o {
			d.puzzle.Start().Cells[cell] = grid.Unknown
			if given {
				d.puzzle.Start().Cells[cell] = d.solution.Cells[cell]
			}
		}
	}
}

// digTo takes several orbits at once, which leads to the same puzzle and spares a large one most searches.
func (d *digger) digTo(ctx context.Context, wanted int) error {
	allowed := d.Grades[:slices.Index(d.Grades, cmp.Or(d.Takes, d.AtMost, solve.NeedsSearch))+1]
	for batch := 1; len(d.left) > 0 && len(d.dug) < wanted; {
		taken := d.left[:min(batch, len(d.left), wanted-len(d.dug))]
		d.set(taken, false)
		takes, err := d.takes(ctx, slices.Contains(allowed, solve.NeedsSearch))
		if err != nil {
			return err
		}
		if slices.Contains(allowed, takes) {
			d.dug, d.left, d.grade, batch = append(d.dug, taken...), d.left[len(taken):], takes, batch+1
			continue
		}
		d.set(taken, true)
		batch = max(len(taken)/2, 1)
		if len(taken) == 1 {
			d.left = d.left[1:]
		}
	}
	return nil
}

// takes returns the puzzle's grade, or "" if a search shows a second solution.
func (d *digger) takes(ctx context.Context, searching bool) (solve.Grade, error) {
	if !searching {
		return d.puzzle.Deduce(ctx)
	}
	switch result := solve.Solve(ctx, d.puzzle, solve.Request{Unique: true}); result.Status {
	case solve.Unique:
		return result.Grade, ctx.Err()
	case solve.Failed:
		return "", errors.New(result.Reason)
	default:
		return "", ctx.Err()
	}
}

// refill puts back up to some orbits that do not make the puzzle easier.
func (d *digger) refill(ctx context.Context, surplus int) error {
	for index := len(d.dug) - 1; index > 0 && surplus > 0; index-- { // the first may be the centre
		d.set(d.dug[index:index+1], true)
		switch grade, err := d.puzzle.Deduce(ctx); {
		case err != nil:
			return err
		case grade == d.grade:
			surplus--
		default:
			d.set(d.dug[index:index+1], false)
		}
	}
	return nil
}

// errMisfit says that a puzzle did not come out as Compare wants it.
var errMisfit = errors.New("the puzzle does not fit")

// digToFit puts back the orbits that do not make the puzzle too easy.
func (d *digger) digToFit(ctx context.Context, wanted int) (solve.Grade, error) {
	if err := d.digTo(ctx, len(d.left)); err != nil {
		return "", err
	}
	fit, surplus := d.Compare(ctx, d.puzzle), len(d.dug)-wanted
	goesOn := func() bool { return fit >= 0 && surplus > 0 || fit > 0 && d.Holes == Most }
	for index := len(d.dug) - 1; index > 0 && goesOn() && ctx.Err() == nil; index-- { // the first may be the centre
		d.set(d.dug[index:index+1], true)
		if after := d.Compare(ctx, d.puzzle); after >= 0 {
			fit, surplus = after, surplus-1
		} else {
			d.set(d.dug[index:index+1], false)
		}
	}
	grade, err := d.puzzle.Deduce(ctx)
	if err == nil && fit != 0 {
		err = errMisfit
	}
	return grade, cmp.Or(ctx.Err(), err)
}
