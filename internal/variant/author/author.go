// Package author makes Killers, KenKens, Futoshikis and Towers with one solution. It starts from a
// random grid with clues that give everything away, and weakens them while that stays the only solution.
//
// It asks the solver only whether there are several, never which. So the puzzle of a seed stays the
// same however the search changes.
package author

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/solve"
	"tally/internal/qwh/sample"
	"tally/internal/sudoku"
	"tally/internal/variant"
	"tally/internal/variant/kind"
)

// A Plan says what to make.
type Plan struct {
	Order   int
	Largest int  // cage
	Easy    bool // filtering alone must solve it
}

// A draft is a puzzle with the solution that it must keep.
type draft struct {
	Plan
	*variant.Puzzle
	solution grid.Grid
	random   *rand.Rand
}

func (p Plan) newDraft(ctx context.Context, boxed bool, random *rand.Rand) (d *draft, err error) {
	d = &draft{Plan: p, random: random}
	d.Puzzle, err = variant.New(p.Order, p.Order)
	if err != nil {
		return nil, err
	}
	if !boxed {
		d.solution, err = sample.WithHoles(ctx, p.Order, 0, false, random)
		return d, err
	}
	box, found := sudoku.UsualBox(p.Order)
	if !found {
		return nil, errors.New("a grid of this order has no boxes")
	}
	d.SetUsualBoxes()
	full, err := sudoku.Solved(ctx, sudoku.Boxed(box, false), random)
	d.solution = full.Start()
	return d, err
}

func (d *draft) digits(cells []int) []int { return d.DigitsOf(d.solution, cells) }

// stands reports whether the draft has one solution, and is as easy as planned.
func (d *draft) stands(ctx context.Context) (bool, error) {
	p, err := kind.New(d.Puzzle)
	if err != nil {
		return false, err
	}
	if d.Easy {
		problem, err := p.Prepare(ctx, solve.Request{}.Options)
		return problem.Grade == solve.Filtering, err
	}
	result := solve.Solve(ctx, p, solve.Request{Unique: true})
	if result.Status == solve.Failed || result.Status == solve.Unsatisfiable {
		return false, errors.New("internal error, please report it: a draft has lost its solution: " + result.Reason)
	}
	return result.Status == solve.Unique, ctx.Err()
}

// tryRules keeps other rules if the draft stands with them.
func (d *draft) tryRules(ctx context.Context, rules []variant.Rule) (kept bool, err error) {
	before := d.Rules
	d.Rules = rules
	kept, err = d.stands(ctx)
	if !kept {
		d.Rules = before
	}
	return kept, err
}

// thinOut gives every cell, and then takes away the givens and the rules that are not needed.
func (d *draft) thinOut(ctx context.Context) error {
	d.Givens = d.solution.Clone()
	for _, cell := range d.random.Perm(len(d.Givens.Cells)) {
		d.Givens.Cells[cell] = grid.Unknown
		kept, err := d.stands(ctx)
		if err != nil {
			return err
		}
		if !kept {
			d.Givens.Cells[cell] = d.solution.Cells[cell]
		}
	}
	all := d.Rules
	for _, index := range d.random.Perm(len(all)) {
		isIt := func(r variant.Rule) bool { return slices.Equal(r.Cells, all[index].Cells) }
		if len(d.Rules) == 1 { // without any it would be no puzzle of its kind
			break
		}
		if _, err := d.tryRules(ctx, slices.DeleteFunc(slices.Clone(d.Rules), isIt)); err != nil {
			return err
		}
	}
	return nil
}

// Futoshiki returns one in which every sign and every given is needed.
func (p Plan) Futoshiki(ctx context.Context, random *rand.Rand) (*variant.Puzzle, error) {
	d, err := p.newDraft(ctx, false, random)
	if err != nil {
		return nil, err
	}
	for cell, value := range d.solution.Cells {
		for _, other := range d.Neighbours(cell) {
			if value > d.solution.Cells[other] {
				d.Rules = append(d.Rules, variant.Rule{Type: variant.Greater, Cells: []int{cell, other}})
			}
		}
	}
	return d.Puzzle, d.thinOut(ctx)
}

// Towers returns one in which every clue and every given is needed.
func (p Plan) Towers(ctx context.Context, random *rand.Rand) (*variant.Puzzle, error) {
	d, err := p.newDraft(ctx, false, random)
	if err != nil {
		return nil, err
	}
	for side := variant.Top; side <= variant.Right; side++ {
		for _, line := range d.Lines(side) {
			seen := []int{variant.Visible(d.digits(line))}
			d.Rules = append(d.Rules, variant.Rule{Type: variant.Towers, Numbers: seen, Cells: line})
		}
	}
	return d.Puzzle, d.thinOut(ctx)
}
