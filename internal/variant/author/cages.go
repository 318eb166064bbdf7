package author

import (
	"context"
	"math/rand/v2"
	"slices"

	"tally/internal/variant"
)

// Cages start as single cells, and are merged with their neighbours.

// A cluer returns the clues that some digits may get, in the order in which to try them.
type cluer func(digits []int, random *rand.Rand) []variant.Rule

// Killer returns one without givens.
func (p Plan) Killer(ctx context.Context, random *rand.Rand) (*variant.Puzzle, error) {
	return p.caged(ctx, true, killerClues, random)
}

// KenKen returns one in which only cages of two cells subtract or divide.
func (p Plan) KenKen(ctx context.Context, random *rand.Rand) (*variant.Puzzle, error) {
	return p.caged(ctx, false, kenkenClues, random)
}

func clue(t *variant.Type, number int) variant.Rule {
	return variant.Rule{Type: t, Numbers: []int{number}}
}

func sumAndProduct(digits []int) (sum, product int) {
	product = 1
	for _, digit := range digits {
		sum, product = sum+digit, product*digit
	}
	return sum, product
}

func killerClues(digits []int, _ *rand.Rand) []variant.Rule {
	if len(slices.Compact(slices.Sorted(slices.Values(digits)))) < len(digits) {
		return nil
	}
	sum, _ := sumAndProduct(digits)
	return []variant.Rule{clue(variant.Cage, sum)}
}

func kenkenClues(digits []int, random *rand.Rand) []variant.Rule {
	sum, product := sumAndProduct(digits)
	clues := []variant.Rule{clue(variant.Plus, sum)}
	if len(digits) == 1 {
		return clues
	}
	low, high := slices.Min(digits), slices.Max(digits)
	clues = append(clues, clue(variant.Times, product))
	if len(digits) == 2 {
		clues = append(clues, clue(variant.Minus, high-low))
	}
	if len(digits) == 2 && high%low == 0 { // twice, since few pairs can have it
		clues = append(clues, clue(variant.Divided, high/low), clue(variant.Divided, high/low))
	}
	random.Shuffle(len(clues), func(i, j int) { clues[i], clues[j] = clues[j], clues[i] })
	return clues
}

// growth is the share of the cells from which a cage is merged once more, after none is single.
const growth = 0.2

func (p Plan) caged(ctx context.Context, boxed bool, cluesOf cluer, random *rand.Rand) (*variant.Puzzle, error) {
	d, err := p.newDraft(ctx, boxed, random)
	if err != nil {
		return nil, err
	}
	cells := len(d.solution.Cells)
	for cell := range cells {
		single := cluesOf(d.digits([]int{cell}), random)[0]
		single.Cells = []int{cell}
		d.Rules = append(d.Rules, single)
	}
	for _, cell := range random.Perm(cells) {
		if err == nil && len(d.Rules[d.cageOf(cell)].Cells) == 1 {
			err = d.merge(ctx, d.cageOf(cell), cluesOf)
		}
	}
	for _, cell := range random.Perm(cells)[:int(growth*float64(cells))] {
		if err == nil {
			err = d.merge(ctx, d.cageOf(cell), cluesOf)
		}
	}
	return d.Puzzle, err
}

func (d *draft) cageOf(cell int) int {
	return slices.IndexFunc(d.Rules, func(r variant.Rule) bool { return slices.Contains(r.Cells, cell) })
}

// merge joins a cage with one of its neighbours, if the draft stands with any. The cages stay in the
// order of their first cells.
func (d *draft) merge(ctx context.Context, cage int, cluesOf cluer) error {
	var others []int
	for _, cell := range d.Rules[cage].Cells {
		for _, neighbour := range d.Neighbours(cell) {
			if other := d.cageOf(neighbour); other != cage && !slices.Contains(others, other) {
				others = append(others, other)
			}
		}
	}
	for _, index := range d.random.Perm(len(others)) {
		first, last := min(cage, others[index]), max(cage, others[index])
		cells := slices.Concat(d.Rules[first].Cells, d.Rules[last].Cells)
		if len(cells) > d.Largest {
			continue
		}
		slices.Sort(cells)
		for _, merged := range cluesOf(d.digits(cells), d.random) {
			rules := slices.Delete(slices.Clone(d.Rules), last, last+1)
			rules[first], rules[first].Cells = merged, cells
			kept, err := d.tryRules(ctx, rules)
			if kept || err != nil {
				return err
			}
		}
	}
	return nil
}
