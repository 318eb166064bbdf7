// Package hint helps a player on: with the easiest next deduction, or with the
// cell that went wrong.
package hint

import (
	"context"
	"errors"
	"fmt"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
	"tally/pkg/search"
)

// Coach gives hints on one puzzle.
type Coach struct {
	kind    *kind.Kind
	puzzle  kind.Puzzle
	start   grid.Grid
	options search.Options
}

// NewCoach returns a coach that searches with some options where it must, or an error if the
// kind has no hints.
func NewCoach(k *kind.Kind, puzzle kind.Puzzle, options search.Options) (Coach, error) {
	if k.Given == nil || k.Tutor == nil {
		return Coach{}, fmt.Errorf("there are no hints for %s", k.Noun)
	}
	return Coach{k, puzzle, puzzle.Start(), options}, nil
}

// solve returns up to a number of solutions that have some cells. A
// grid.Contradiction says that there are none.
func (c Coach) solve(ctx context.Context, cells grid.Grid, number int) ([]grid.Grid, error) {
	request := solve.Request{Options: c.options, Solutions: number, Ungraded: true}
	result := solve.Solve(ctx, c.kind.Given(c.puzzle, cells), request)
	switch result.Status {
	case solve.Unsatisfiable:
		return nil, grid.Contradiction(result.Reason)
	case solve.Undecided:
		return nil, ctx.Err()
	case solve.Failed:
		return nil, errors.New(result.Reason)
	default:
		return result.Solutions, nil
	}
}

func isContradiction(err error) bool { return errors.As(err, new(grid.Contradiction)) }
