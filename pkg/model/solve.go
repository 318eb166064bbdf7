package model

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"tally/internal/base/guard"
	"tally/internal/constraint"
	"tally/pkg/search"
)

// Each visits every solution once, or with an objective ever better ones, until visit returns
// false. Each has passed Check, and lasts for the call only. The zero Options are the default
// search on one thread.
func (m *Model) Each(ctx context.Context, options search.Options, visit func(solution []int) bool) error {
	var (
		best   []int
		broken error
		found  int
		more   = true
	)
	problem, err := m.presolve(ctx)
	if err == nil {
		searched := problem.Reduced()
		var solution []int
		err = search.Find(ctx, searched, options, func(values []int) bool {
			solution = append(solution[:0], values...)
			searched.Complete(solution)
			if problem.Objective != nil {
				best = slices.Clone(solution)
			}
			found++
			broken = m.Check(solution)
			more = broken == nil && visit(solution)
			return more
		})
	}
	switch {
	case broken != nil:
		return wrongSolution(broken)
	case !more:
		return err
	case err != nil && !errors.Is(err, ErrNoSolution):
		return m.blame(err)
	}
	return conclude(ctx, problem, options, best, found)
}

func wrongSolution(broken error) error {
	return fmt.Errorf("model: the search gave a wrong solution: %w", broken)
}

// conclude returns an UnboundedError if a search that has run to its end, and found a number of
// solutions, may have missed one beyond its assumed bounds.
func conclude(ctx context.Context, problem *constraint.Problem, options search.Options, best []int, found int) error {
	objection := unbounded(problem, best)
	if objection == nil {
		return nil
	}
	return guard.Run(func() error {
		exhausted, err := problem.Exhausted(ctx, options, best, found)
		if exhausted || err != nil {
			return err
		}
		return objection
	})
}

// Best returns a best solution, or nil if there is none. With an error it is the best so far.
// Without an objective every solution is a best one.
func (m *Model) Best(ctx context.Context, options search.Options) (best []int, err error) {
	err = m.Each(ctx, options, func(solution []int) bool {
		best = append([]int{}, solution...)
		return m.problem.Objective != nil
	})
	return best, err
}

// optima returns a model whose solutions are this one's best, and with an objective one of those.
// The Part of the options is left to divide them.
func (m *Model) optima(ctx context.Context, options search.Options) (tied *Model, best []int, err error) {
	if m.problem.Objective == nil {
		return m, nil, nil
	}
	options.Part = search.Share{}
	best, err = m.Best(ctx, options)
	if best == nil || err != nil {
		return nil, best, err
	}
	return m.Tied(best), best, nil
}

// Solve returns up to a number of solutions, so a limit of 2 decides uniqueness. Fewer
// come back only if there are no more, or together with an error. With an objective only the best
// count as solutions, but an error may come with the best so far.
func (m *Model) Solve(ctx context.Context, limit int, options search.Options) (solutions [][]int, err error) {
	if limit < 1 {
		return nil, errors.New("model: the limit must be at least 1")
	}
	tied, best, err := m.optima(ctx, options)
	if tied != nil && (best == nil || limit > 1 || options.Part.Of > 0) {
		err = tied.Each(ctx, options, func(solution []int) bool {
			solutions = append(solutions, slices.Clone(solution))
			return len(solutions) < limit
		})
		if solutions != nil || err == nil {
			return solutions, err
		}
	}
	if best != nil {
		solutions = [][]int{best}
	}
	return solutions, err
}

// Count returns the number of solutions, or with an objective of the best. With an error it is a
// lower bound.
func (m *Model) Count(ctx context.Context, options search.Options) (*big.Int, error) {
	count := new(big.Int)
	tied, _, err := m.optima(ctx, options)
	if tied == nil {
		return count, err
	}
	problem, err := tied.presolve(ctx)
	if err == nil {
		options.Free = true // the order does not matter
		count, err = search.Count(ctx, problem, options)
	}
	if err != nil && !errors.Is(err, ErrNoSolution) {
		return count, tied.blame(err)
	}
	found := constraint.TooMany
	if count.IsInt64() {
		found = int(count.Int64())
	}
	return count, conclude(ctx, problem, options, nil, found)
}
