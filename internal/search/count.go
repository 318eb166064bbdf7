package search

import (
	"context"
	"errors"
	"math/big"
	"sync"
	"sync/atomic"

	"tally/internal/grid"
)

// Count returns the number of solutions. With an error it is a lower bound.
//
// The learning search lists a few solutions first, which is all that most puzzles
// have. After those, a trial shows whether counting components beats listing.
func Count(ctx context.Context, build Builder, options Options) (*big.Int, error) {
	options = options.WithDefaults()
	if !options.Fast() || options.Without.Has(Components) {
		return countCubes(ctx, build, options, listing(ctx, build, options))
	}
	found := int64(0)
	err := Find(ctx, build, options, NewCollector(func([]grid.Cell) bool {
		found++
		return found < huntLimit
	}))
	if err != nil || found < huntLimit {
		return big.NewInt(found), err
	}
	total, err := countMany(ctx, build, options)
	return greater(total, big.NewInt(found)), err
}

func greater(a, b *big.Int) *big.Int {
	if a.Cmp(b) < 0 {
		return b
	}
	return a
}

// A cubeCounter counts the solutions of a subtree, or those it got to before it was stopped.
type cubeCounter func(cube) *big.Int

type counterMaker func(thread int) (cubeCounter, error)

func listing(ctx context.Context, build Builder, options Options) counterMaker {
	return func(thread int) (cubeCounter, error) {
		w, err := newWorker(ctx, build, options, thread)
		return func(c cube) *big.Int {
			count := int64(0)
			w.list(c.literals(w.model), func() bool { count++; return true })
			return big.NewInt(count)
		}, err
	}
}

// A trial is a count of components on a budget. Its cache outlasts each attempt.
type trial struct {
	counter *componentCounter
	cubes   []cube
	count   *big.Int
	done    bool
}

func (t *trial) attempt(budget int64) {
	t.counter.work, t.counter.budget = 0, budget
	count := new(big.Int)
	for _, c := range t.cubes {
		count.Add(count, t.counter.countCube(c))
	}
	t.count, t.done = greater(t.count, count), !t.counter.stopped()
}

const (
	firstTrialWork = 2000
	// A node of the component counter costs about as much as listing two solutions.
	solutionsPerWork = 2
	// While listing, later trials get this small a share of its nodes.
	listedNodesPerWork = 40
)

func countMany(ctx context.Context, build Builder, options Options) (*big.Int, error) {
	model, err := build(ctx, Counting)
	if err != nil {
		return new(big.Int), err
	}
	cache := newCountCache()
	t := trial{counter: newComponentCounter(model, cache, options.Stats), count: new(big.Int)}
	if t.counter == nil {
		return countCubes(ctx, build, options, listing(ctx, build, options))
	}
	if t.cubes, err = split(ctx, build, options.Part, 1); err != nil {
		return t.count, err
	}
	if t.attempt(firstTrialWork); t.done {
		return t.count, nil
	}
	if model.Canonical == nil && t.count.Cmp(big.NewInt(solutionsPerWork*firstTrialWork)) < 0 {
		return t.listMeanwhile(ctx, build, options)
	}
	total, err := countCubes(ctx, build, options, func(int) (cubeCounter, error) {
		model, err := build(ctx, Counting)
		if err != nil {
			return nil, err
		}
		return newComponentCounter(model, cache, options.Stats).countCube, nil
	})
	return greater(total, t.count), err
}

// listMeanwhile lists the solutions, with ever longer trials in between, in case
// there are far too many and the components were only slow to start.
func (t *trial) listMeanwhile(ctx context.Context, build Builder, options Options) (*big.Int, error) {
	listCtx, stopListing := context.WithCancel(ctx)
	defer stopListing()
	var mutex sync.Mutex
	budget, watch := int64(2*firstTrialWork), options.Watch
	options.Watch = func() {
		if mutex.TryLock() {
			defer mutex.Unlock()
			if !t.done && options.Stats.Nodes.Load() > listedNodesPerWork*budget {
				if t.attempt(budget); t.done {
					stopListing()
				}
				budget *= 2
			}
		}
		if watch != nil {
			watch()
		}
	}
	total, err := countCubes(listCtx, build, options, listing(listCtx, build, options))
	if t.done {
		return t.count, nil
	}
	return greater(total, t.count), err
}

// countCubes splits the tree and lets each thread take subtrees until none are left.
func countCubes(ctx context.Context, build Builder, options Options, newCounter counterMaker) (*big.Int, error) {
	total := new(big.Int)
	cubes, err := split(ctx, build, options.Part, options.Threads)
	if err != nil {
		return total, err
	}
	var (
		taken   atomic.Int64
		mutex   sync.Mutex
		threads sync.WaitGroup
	)
	faults := make([]error, min(options.Threads, len(cubes)))
	for thread := range faults {
		threads.Go(func() {
			var count cubeCounter
			if count, faults[thread] = newCounter(thread); faults[thread] != nil {
				return
			}
			for index := taken.Add(1) - 1; index < int64(len(cubes)) && ctx.Err() == nil; index = taken.Add(1) - 1 {
				found := count(cubes[index])
				mutex.Lock()
				total.Add(total, found)
				mutex.Unlock()
			}
		})
	}
	threads.Wait()
	return total, errors.Join(ctx.Err(), errors.Join(faults...))
}
