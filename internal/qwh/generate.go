package qwh

import (
	"context"
	"math/rand/v2"

	"tally/internal/grid"
)

// Generate returns a random Latin square with some holes, so it has a solution.
// Balanced holes are spread as evenly as can be over the rows and the columns,
// which makes for the hardest puzzles.
func Generate(ctx context.Context, order, holes int, balanced bool, random *rand.Rand) (*Puzzle, error) {
	square, err := randomSquare(ctx, order, random)
	if err != nil {
		return nil, err
	}
	cells := random.Perm(order * order)
	if balanced {
		// The cells of one symbol of a second square meet each row and column once.
		pattern, err := randomSquare(ctx, order, random)
		if err != nil {
			return nil, err
		}
		for rank, row := range random.Perm(order) {
			for column, symbol := range pattern.Row(row) {
				cells[int(symbol)*order+rank] = row*order + column
			}
		}
	}
	for _, cell := range cells[:holes] {
		square.Cells[cell] = grid.Unknown
	}
	return &Puzzle{Givens: square, Symbols: Numbers(1, order)}, nil
}

// chain is the Markov chain of Jacobson and Matthews, whose proper states are
// uniform over Latin squares. An improper state has one triple counted -1, and
// two triples on each of the three lines through it.
type chain struct {
	order    int
	lines    [axes][]uint8 // by axis and the other two coordinates: the line's triple
	improper bool
	negative triple
	extra    triple // by axis: the second triple on the line through negative
}

func (c *chain) line(axis int, t triple) *uint8 {
	first, second := others(axis)
	return &c.lines[axis][t[first]*c.order+t[second]]
}

func randomSquare(ctx context.Context, order int, random *rand.Rand) (grid.Grid, error) {
	c := chain{order: order}
	for axis := range axes {
		c.lines[axis] = make([]uint8, order*order)
	}
	rows, columns, symbols := random.Perm(order), random.Perm(order), random.Perm(order)
	for cell := range order * order {
		t := triple{rows[cell/order], columns[cell%order], symbols[(cell/order+cell%order)%order]}
		for axis := range axes {
			*c.line(axis, t) = uint8(t[axis])
		}
	}
	// Counting proper states rather than moves keeps the choice unbiased. It takes
	// about order moves to get from one to the next.
	for proper := 0; order > 1 && proper < max(order*order, 100); {
		if c.move(random); !c.improper {
			if proper++; ctx.Err() != nil {
				return grid.Grid{}, ctx.Err()
			}
		}
	}
	square := grid.New(order, order)
	for cell, symbol := range c.lines[symbolAxis] {
		square.Cells[cell] = grid.Cell(symbol)
	}
	return square, nil
}

// move adds 1 to one corner of a 2×2×2 box and alternately -1 and 1 to the others.
func (c *chain) move(random *rand.Rand) {
	near, far := c.negative, triple{}
	if !c.improper {
		near = triple{random.IntN(c.order), random.IntN(c.order), random.IntN(c.order - 1)}
		if near[symbolAxis] >= int(*c.line(symbolAxis, near)) {
			near[symbolAxis]++
		}
	}
	coins := random.Uint64()
	for axis := range axes {
		line, stays := c.line(axis, near), near[axis]
		far[axis] = int(*line)
		if c.improper {
			if stays = c.extra[axis]; coins>>axis&1 == 0 {
				stays, far[axis] = far[axis], stays
			}
		}
		*line = uint8(stays)
	}
	for axis := range axes {
		first, second := others(axis)
		for _, side := range [2]int{first, second} {
			corner := near
			corner[side] = far[side]
			*c.line(axis, corner) = uint8(far[axis])
		}
	}
	c.negative, c.improper = far, int(*c.line(symbolAxis, far)) != far[symbolAxis]
	for axis := range axes {
		line := c.line(axis, far)
		c.extra[axis], *line = int(*line), uint8(near[axis])
	}
}
