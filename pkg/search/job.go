package search

import (
	"context"

	"golang.org/x/sync/errgroup"

	"tally/internal/base/guard"
	"tally/internal/solver/monitor"
	"tally/internal/solver/schedule"
	"tally/internal/solver/tuned"
)

// tunedProblem is the one place where a Problem of this module plugs in code of its own. Its
// Build must still return a model that posts its constraints, since estimates weigh by those.
type tunedProblem interface {
	// BuildTuned returns a model with the same Variables and solutions, and what goes with it.
	BuildTuned(ctx context.Context, purpose Purpose) (*Model, tuned.Parts, error)
	// FindFirst looks for solutions without a model, for a bounded time.
	FindFirst(ctx context.Context, options Options, solutions *schedule.Pool)
}

// A structuredProblem knows the constraints and the objective of its models.
type structuredProblem interface {
	Structure() tuned.Structure
	// AssumesBounds reports whether its models cut off some domains that have no end.
	AssumesBounds() bool
	// WithWholeSums returns the same problem for the searches beside branch and bound.
	WithWholeSums() Problem
}

// A job is one call of Find, Count, Estimate or FindMarginals.
type job struct {
	Options
	problem   Problem
	auditor   *auditor // nil without an Audit
	optimizes bool     // it heeds an Objective
}

// An instance is a model with what its puzzle adds to the search.
type instance struct {
	*Model
	tuned.Parts
}

// run checks the options and does some work, in which a panic becomes an error.
func run(problem Problem, options Options, work func(job) error) error {
	options = options.WithDefaults()
	if err := options.check(); err != nil {
		return err
	}
	j := job{Options: options, problem: problem, auditor: newAuditor(options.Audit)}
	return guard.Run(func() error { return work(j) })
}

// monitor returns nil unless the caller limits the backtracks or traces the search.
func (j job) monitor(ctx context.Context) *monitor.Monitor {
	return monitor.For(ctx, &j.Stats.Backtracks)
}

// monitored returns a visitor that traces its solutions, and gets none from past a limit.
func (j job) monitored(ctx context.Context, visit func(values []int) bool) func(values []int) bool {
	m := j.monitor(ctx)
	if m == nil {
		return visit
	}
	return func(values []int) bool {
		if m.Spent() {
			return false
		}
		m.Solved()
		return visit(values)
	}
}

func (j job) build(ctx context.Context, purpose Purpose) (instance, error) {
	built, err := j.buildUnaudited(ctx, purpose)
	if err != nil || j.auditor == nil {
		return built, err
	}
	twin, err := j.buildUnaudited(ctx, purpose)
	if err == nil {
		j.auditor.attach(built.Model, twin.Model)
	}
	return built, err
}

func (j job) buildUnaudited(ctx context.Context, purpose Purpose) (built instance, err error) {
	if own, isTuned := j.problem.(tunedProblem); isTuned {
		built.Model, built.Parts, err = own.BuildTuned(ctx, purpose)
	} else {
		built.Model, err = j.problem.Build(ctx, purpose)
	}
	if err != nil {
		return built, err
	}
	if !j.optimizes || purpose == Counting {
		built.Objective = nil
	}
	return built, built.settle()
}

// inParallel runs some threads, the first on this goroutine. When one fails, the context
// of the others ends, and its error is the one returned.
func inParallel(ctx context.Context, threads int, work func(ctx context.Context, thread int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	guarded := func(thread int) error { return guard.Run(func() error { return work(ctx, thread) }) }
	for thread := 1; thread < threads; thread++ {
		group.Go(func() error { return guarded(thread) })
	}
	if err := guarded(0); err != nil {
		group.Go(func() error { return err })
	}
	return group.Wait()
}
