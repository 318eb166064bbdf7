package dig

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"tally/internal/puzzle/solve"
)

// A Request is a Plan for squares of an order.
type Request struct {
	Plan
	Order int
}

// ProvesMinimal reports whether every given must be shown to be needed by a search.
func (r *Request) ProvesMinimal() bool {
	return r.Holes == Most && cmp.Or(r.Takes, solve.NeedsSearch) == solve.NeedsSearch
}

// ErrNoSquare tells Fulfil that a draw failed, and that the next may not.
var ErrNoSquare = errors.New("no square was drawn")

// Fulfil digs full squares until one comes out as planned. If it has to, it goes on with Overshoot.
func Fulfil[P Puzzle](ctx context.Context, r Request, random *rand.Rand, draw func() (P, error)) (puzzle P, err error) {
	const triesAtNine, triesToFit = 1000, 10 // some techniques are the hardest in one Sudoku of thousands
	scale := r.Order * max(r.Order/9, 1)
	tries, mostHoles := max(triesAtNine*81/(scale*scale), 3), Most
	if r.Compare != nil {
		tries = min(tries, triesAtNine) * triesToFit
	}
	for range tries {
		puzzle, err = draw()
		if errors.Is(err, ErrNoSquare) {
			continue
		} else if err != nil {
			return puzzle, err
		}
		grade, err := r.Dig(ctx, puzzle, random)
		holes := puzzle.Start().Unknowns()
		mostHoles = max(mostHoles, holes)
		if errors.Is(err, errMisfit) {
			continue
		}
		if err != nil || (r.Holes == Most || holes == r.Holes) && cmp.Or(r.Takes, grade) == grade {
			return puzzle, err
		}
	}
	switch {
	case mostHoles == Most:
		return puzzle, ErrNoSquare
	case mostHoles < r.Holes:
		return puzzle, fmt.Errorf("none of %d grids kept one solution with %d holes; the most was %d",
			tries, r.Holes, mostHoles)
	case r.Compare != nil:
		return puzzle, fmt.Errorf("none of %d grids gave such a puzzle; ask for less, or try another --seed", tries)
	case r.Holes != Most && !r.Overshoot:
		r.Overshoot = true
		return Fulfil(ctx, r, random, draw)
	case r.Holes != Most:
		return puzzle, fmt.Errorf("none of %d grids gave a puzzle that takes %s; allow more holes or a larger order",
			tries, r.Takes)
	}
	return puzzle, fmt.Errorf("none of %d grids gave a puzzle that takes %s; try another grade or order",
		tries, r.Takes)
}
