package solve

import (
	"context"
	"errors"
	"slices"

	"tally/internal/base/grid"
	"tally/pkg/search"
)

// addCandidates follows the verdict, so that it cannot cost the verdict its time. Each candidate has
// been seen in a solution that was checked.
func (j *job) addCandidates(ctx context.Context) {
	candidates := make([][]grid.Cell, len(j.problem.Known.Cells))
	take := func(solution grid.Grid) {
		for cell, value := range solution.Cells {
			if place, known := slices.BinarySearch(candidates[cell], value); !known {
				candidates[cell] = slices.Insert(candidates[cell], place, value)
			}
		}
	}
	var err error
	if j.result.Status == Unique && !j.result.First.IsZero() {
		take(j.result.First)
	} else {
		err = j.punctually(ctx, func(ctx context.Context) error { return j.findCandidates(ctx, take) })
	}
	switch {
	case err == nil:
		j.result.Candidates = candidates
	case ctx.Err() != nil:
		j.result.Warning = "no candidates: the run was stopped first"
	default:
		j.result.Warning = "no candidates: " + err.Error()
	}
}

func (j *job) findCandidates(ctx context.Context, take func(grid.Grid)) error {
	var wrong error
	visit := func(solution grid.Grid) bool {
		wrong = j.check(solution)
		take(solution)
		return wrong == nil
	}
	known := j.problem.Known
	if known.Unknowns() == 0 {
		visit(known)
		return wrong
	}
	err := search.FindCandidates(ctx, j.problem.Searchable(), j.request.aside(), func(values []int) bool {
		return visit(grid.FromValues(known.Width, values))
	})
	return errors.Join(wrong, err)
}
