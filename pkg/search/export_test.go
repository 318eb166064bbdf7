package search

import (
	"context"
	"math/big"
	"slices"

	"tally/internal/solver/counting"
	"tally/internal/solver/schedule"
)

// CountComponents counts without listing first.
func CountComponents(ctx context.Context, problem Problem, options Options) (*big.Int, error) {
	j := job{Options: options.WithDefaults(), problem: problem}
	return j.countCubes(ctx, j.byComponents(counting.NewCache()))
}

// OptimizeAside runs one task of optimisation, by its place, for some steps from a first solution. It
// returns the gap then, and the solutions that the task has given.
func OptimizeAside(
	ctx context.Context, problem Problem, seed uint64, first []int, task, steps int,
) (gap *Gap, found [][]int, err error) {
	j := job{Options: Options{Seed: seed}.WithDefaults(), problem: problem, optimizes: true}
	pool := schedule.NewPool(func(values []int) bool {
		found = append(found, slices.Clone(values))
		return true
	})
	leader, err := j.newWorker(ctx, 0, pool)
	if err != nil {
		return nil, nil, err
	}
	pool.SetGoal(leader.model.goal())
	pool.Offer(first)
	scheduler := schedule.New(schedule.Turn{}, j.optimizingTasks(leader, 0)[task])
	for range steps {
		scheduler.Step(ctx)
	}
	leader.optimizer.exchangeBound()
	return j.Stats.Gap.Load(), found, nil
}
