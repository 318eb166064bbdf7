package flatzinc

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"tally/pkg/model"
	"tally/pkg/search"
)

// MiniZinc's experimental on_restart (Dekker and others): some variables get new values at each restart, by
// which a model states its own neighbourhoods. Each round is a search of its own, and so learns afresh.

// A restartFunction says what such a variable is.
type restartFunction int

const (
	noRestartFunction restartFunction = iota
	lastStatus
	lastSolution
	lastValue
	uniformValue
	completion // not given, but read: the search ends once it is true
)

// How a round has ended, in MiniZinc's numbers.
const (
	roundStart = iota + 1
	roundUnknown
	roundUnsatisfiable
	roundSatisfied
)

func onRestart(f restartFunction) meaning {
	return meaning{holds: func(call) bool { return true }, post: func(arguments) {}, onRestart: f}
}

// OnRestart returns the constraints that stand for functions of on_restart. Only Each heeds them.
func (m *Model) OnRestart() (functions []*Constraint) {
	for index := range m.Constraints {
		if c := &m.Constraints[index]; c.onRestart != noRestartFunction {
			functions = append(functions, c)
		}
	}
	return functions
}

// Each is that of the model's translation, in rounds if it uses on_restart.
func (m *Model) Each(ctx context.Context, options search.Options, visit func(values []int) bool) error {
	r := &rounds{Model: m, whole: m.Translate(), functions: m.OnRestart(), options: options, status: roundStart}
	if r.functions == nil {
		return r.whole.Each(ctx, options, visit)
	}
	if r.options.Stats == nil {
		r.options.Stats = new(search.Stats)
	}
	r.random, r.seen = rand.New(rand.NewPCG(options.Seed, 0)), map[string]bool{}
	return r.run(ctx, visit)
}

type rounds struct {
	*Model
	whole     *model.Model
	functions []*Constraint
	options   search.Options
	random    *rand.Rand

	status       int
	best, latest []int           // the last solution that was news, and the last of any
	seen         map[string]bool // without an objective: the outputs so far
}

func (r *rounds) run(ctx context.Context, visit func(values []int) bool) error {
	isNews := func(values []int) bool { return r.Goal != Satisfy || !r.seen[r.outputs(values)] }
	for round, failures := 0, 0; ctx.Err() == nil; round++ {
		given, conflicts := r.given(), r.conflicts(round)
		found, status, err := r.search(ctx, r.improving(given), conflicts, isNews)
		if _, isOpen := errors.AsType[*model.UnboundedError](err); err != nil && !isOpen {
			return err
		}
		r.status = status
		if found != nil {
			r.best, r.latest, failures = found, found, 0
			if r.Goal == Satisfy {
				r.seen[r.outputs(found)] = true
			}
			more := visit(found)
			if !more || r.isComplete(found) {
				return nil
			}
			continue
		}
		if r.probe(ctx, given, conflicts) {
			return nil
		}
		// Now and then the whole model is asked whether anything is left, for as long as these rounds have had.
		failures++
		if failures&(failures-1) == 0 {
			_, status, err = r.search(ctx, r.improving(r.whole), failures*conflicts, isNews)
			if status == roundUnsatisfiable {
				return err
			}
		}
	}
	return ctx.Err()
}

func (r *rounds) conflicts(round int) int {
	if r.Restart.Scale == 0 {
		return Restart{Kind: RestartLuby, Scale: 100}.conflicts(round)
	}
	return r.Restart.conflicts(round)
}

func (r *rounds) outputs(values []int) string {
	var shown []int
	for _, operand := range r.Shown() {
		shown = append(shown, operand.Value(values))
	}
	return fmt.Sprint(shown)
}

// given returns the model with the values of the next round. One that is not yet known is left open.
func (r *rounds) given() *model.Model {
	t := &translator{model: r.whole.Clone()}
	for _, c := range r.functions {
		result := t.variableOf(c.Arguments[len(c.Arguments)-1].Operands[0])
		give := func(value int) { t.model.Require(model.Sum([]model.Variable{result}, model.Equal, value)) }
		switch {
		case c.onRestart == lastStatus:
			give(r.status)
		case c.onRestart == lastSolution && r.best != nil:
			give(call{c.Arguments, r.best}.value(0))
		case c.onRestart == lastValue && r.latest != nil:
			give(call{c.Arguments, r.latest}.value(0))
		case c.onRestart == uniformValue:
			low, high := call{arguments: c.Arguments}.value(0), call{arguments: c.Arguments}.value(1)
			give(low + r.random.IntN(max(high-low, 0)+1))
		case c.onRestart == completion:
			t.model.Prefer(result, 0)
		}
	}
	return t.model
}

// improving keeps a model to the solutions that beat the best.
func (r *rounds) improving(m *model.Model) *model.Model {
	objective, maximize, optimizes := m.Objective()
	if !optimizes || r.best == nil {
		return m
	}
	sign := 1
	if maximize {
		sign = -1
	}
	m = m.Clone()
	m.Require(model.Linear([]int{sign}, []model.Variable{objective}, model.Less, sign*r.Objective.Value(r.best)))
	return m
}

// search returns the first solution that is wanted, if it takes no more than about so many conflicts.
func (r *rounds) search(
	ctx context.Context, m *model.Model, conflicts int, isWanted func(values []int) bool,
) (found []int, status int, err error) {
	round, end := context.WithCancel(ctx)
	defer end()
	options, limit := r.options, r.options.Stats.Backtracks.Load()+int64(conflicts)
	options.Watch = func() {
		if r.options.Watch != nil {
			r.options.Watch()
		}
		if options.Stats.Backtracks.Load() >= limit {
			end()
		}
	}
	err = m.Each(round, options, func(values []int) bool {
		if isWanted(values) {
			found = slices.Clone(values)
		}
		return found == nil
	})
	switch {
	case found != nil:
		return found, roundSatisfied, nil
	case err != nil && round.Err() != nil:
		return nil, roundUnknown, ctx.Err()
	}
	return nil, roundUnsatisfiable, err
}

// probe follows a round without a solution. It takes the last values from one that need not be news, and
// reports whether that completes the search.
func (r *rounds) probe(ctx context.Context, given *model.Model, conflicts int) bool {
	reads := func(c *Constraint) bool { return c.onRestart == lastValue || c.onRestart == completion }
	if !slices.ContainsFunc(r.functions, reads) {
		return false
	}
	found, _, _ := r.search(ctx, given, conflicts, func([]int) bool { return true })
	if found != nil {
		r.latest = found
	}
	return found != nil && r.isComplete(found)
}

// isComplete passes over a marker that is true only by chance.
func (r *rounds) isComplete(values []int) bool {
	return slices.ContainsFunc(r.functions, func(c *Constraint) bool {
		marker := c.Arguments[0].Operands[0]
		if c.onRestart != completion || marker.Value(values) == 0 {
			return false
		}
		if marker.Variable == NoVariable {
			return true
		}
		without := slices.Clone(values)
		without[marker.Variable] = 0
		return r.Check(without) != nil
	})
}
