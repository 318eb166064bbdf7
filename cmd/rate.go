package cmd

import (
	"context"
	"errors"
	"slices"

	"tally/internal/explain/hint"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
	"tally/internal/registry"
)

// rate adds the rating of a solved puzzle, within what is left of its time.
func (r *run) rate(ctx context.Context, o *outcome) {
	if o.result.Status != solve.Solved && o.result.Status != solve.Unique {
		return
	}
	if r.timeout > 0 {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, r.timeout-o.result.Elapsed)
		defer stop()
	}
	rating, path, err := hint.Rate(ctx, registry.Of(o.Puzzle), o.Puzzle)
	o.record.Rating, o.record.SE, o.record.Techniques = rating, path.Cost.Float(), path.Techniques
	switch {
	case slices.Contains(path.Techniques, ladder.TrialAndError):
		o.record.Warn("the puzzle is beyond tally's techniques, so its se is only a lower bound")
	case errors.Is(err, context.DeadlineExceeded):
		o.record.Warn("no rating: time ran out")
	case err != nil && ctx.Err() == nil:
		o.record.Warn("no rating: " + err.Error())
	}
}
