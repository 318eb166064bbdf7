package proof

import (
	"context"
	"sync/atomic"

	"tally/internal/puzzle/solve"
	"tally/internal/solver/schedule"
	"tally/internal/solver/tuned"
	"tally/pkg/engine"
	"tally/pkg/search"
)

// The ordinary solver has a glance first, which ends most puzzles. It then takes turns that grow,
// and that add at most a quarter to a long proof.
const (
	ordinaryShare, turnGrowth = 0.25, 4
	unlimited                 = 0
)

// In backtracks.
var glance, firstTurn int64 = 30, 2000

// ordinaryTurns is the ordinary solver as a task beside the logged search.
type ordinaryTurns struct {
	prover *prover
	budget int64 // of the next turn
}

func (o *ordinaryTurns) Share(*schedule.Turn) float64 { return ordinaryShare }
func (o *ordinaryTurns) Cost() float64                { return float64(o.budget) }

func (o *ordinaryTurns) Step(ctx context.Context, _ *schedule.Turn) bool {
	if o.prover.open(ctx) {
		o.prover.solveOrdinarily(ctx, o.budget)
	}
	o.budget *= turnGrowth
	return !o.prover.open(ctx)
}

// firstBudget is unlimited where the logged search cannot answer the request by itself, or could
// be left running with the log.
func (p *prover) firstBudget() int64 {
	r := p.request
	asksMore := r.Count || r.Surveys() || r.Densities || r.Candidates || r.Solutions == solve.All || r.Solutions > 1
	if !r.Fast() || asksMore || r.Without.Has(solve.Tuning) || solve.Abandons(p.puzzle) {
		return unlimited
	}
	return glance
}

// solveOrdinarily starts afresh, and gives up after some backtracks.
func (p *prover) solveOrdinarily(ctx context.Context, backtracks int64) {
	var puzzle solve.Puzzle = p.puzzle
	if !p.request.Without.Has(solve.Tuning) {
		puzzle = observed{puzzle, &p.ordinary}
	}
	request := p.request
	request.Backtracks = backtracks
	p.result = solve.Solve(ctx, puzzle, request)
}

// An observation is what the ordinary solver has shown of itself.
type observation struct {
	problem solve.Problem
	priced  atomic.Bool // a prover has ruled something out
}

// observed is a puzzle that fills in an observation as it is solved.
type observed struct {
	solve.Puzzle
	*observation
}

func (o observed) Prepare(ctx context.Context, options search.Options) (solve.Problem, error) {
	problem, err := o.Puzzle.Prepare(ctx, options)
	if err != nil {
		return problem, err
	}
	o.problem = problem
	build := problem.Build
	problem.Build = func(ctx context.Context, purpose search.Purpose) (*search.Model, tuned.Parts, error) {
		model, parts, err := build(ctx, purpose)
		for index, task := range parts.Provers {
			parts.Provers[index] = observedProver{task, model.Engine, &o.priced}
		}
		return model, parts, err
	}
	return problem, nil
}

type observedProver struct {
	schedule.Task
	engine *engine.Engine
	priced *atomic.Bool
}

func (o observedProver) Step(ctx context.Context, turn *schedule.Turn) bool {
	consistent, settled := o.engine.Propagate(), len(o.engine.Trail())
	found := o.Task.Step(ctx, turn)
	deduced := consistent && (len(o.engine.Trail()) > settled || !o.engine.Propagate())
	if deduced {
		o.priced.Store(true)
	}
	return found
}

// argument puts into words the counting that went into the verdict, if any.
func (p *prover) argument() string {
	var words string
	switch {
	case p.ordinary.priced.Load():
		words = "give each cell a price, and the rows and the columns must paint the same total. " +
			"There are prices at which the rows' greatest total falls short of the columns' least, " +
			"unless certain cells stay unpainted"
	case p.kind.CountingArgument != nil:
		words = p.kind.CountingArgument(p.result)
	}
	if words == "" {
		return ""
	}
	return "; the verdict draws on a counting argument, which may have no short proof in clauses: " + words
}
