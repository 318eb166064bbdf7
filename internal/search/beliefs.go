package search

import (
	"context"
	"errors"

	"tally/internal/engine"
)

// settlingSweeps is far more than search can afford, and lets the beliefs come to rest.
const settlingSweeps = 200

// Believe estimates, for each cell and value, the share of solutions with that
// pair, by exchanging densities between the constraints.
func Believe(ctx context.Context, build Builder) ([][]float64, error) {
	model, err := build(ctx, Solving)
	switch {
	case err != nil:
		return nil, err
	case model.Guide == nil:
		return nil, errors.New("the puzzle is past the limit for densities")
	case !model.Engine.Propagate():
		return nil, errors.New("a puzzle without solutions has no densities")
	}
	probabilities := make([]float64, 2*model.Engine.Booleans())
	for _, literal := range model.Engine.Trail() {
		probabilities[literal] = 1
	}
	model.Guide.Rewind()
	model.Guide.Sweep(settlingSweeps, true)
	model.Guide.Beliefs(func(literal engine.Literal, probability float32) {
		probabilities[literal], probabilities[literal.Not()] = float64(probability), 1-float64(probability)
	})
	densities := make([][]float64, len(model.Variables))
	for cell, variable := range model.Variables {
		densities[cell] = make([]float64, len(variable))
		for value, literal := range variable {
			densities[cell][value] = probabilities[literal]
		}
	}
	return densities, ctx.Err()
}
