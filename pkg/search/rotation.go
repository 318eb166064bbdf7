package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"tally/internal/solver/belief"
	"tally/internal/solver/schedule"
	"tally/pkg/engine"
)

// rotation is the brancher of a model with Integers. Its rounds are of up to three modes, which
// share the time and the learnt clauses. Whatever a mode leaves open is decided by activity.
type rotation struct {
	ctx        context.Context
	engine     *engine.Engine
	activity   *activitySearch
	annotated  *annotated
	decimation *decimation // nil without beliefs
	network    *network    // its messages
	chooser    *chooser    // nil unless a heuristic was named

	scheduler *schedule.Scheduler // of the modes
	mode      *mode               // of this round
	clock     float64             // the effort when it began
	ordered   bool                // it follows the model's Branchings to the letter
	restarts  func(round int) int // the model's, for that case
	// probe, unless it is False, is the first decision of the next round.
	probe   engine.Literal
	decided decider // the last literal
}

// A mode is a task whose step is to take the next round, for which it pays afterwards.
type mode struct {
	rotation    *rotation
	by          decider
	share, cost float64
	rounds      int
	wanes       bool
	fruitful    int // the last round that found a solution
}

type decider int

const (
	byActivity decider = iota
	byAnnotation
	byBeliefs
	// These two have no rounds of their own.
	byHeuristic
	byProbing
)

// Share falls, for a mode that wanes, with its rounds since it last found a solution.
func (m *mode) Share(*schedule.Turn) float64 {
	const patience, leastPart = 2, 0.2
	if !m.wanes {
		return m.share
	}
	return m.share * max(1/(1+float64(m.rounds-m.fruitful)/patience), leastPart)
}

func (m *mode) Cost() float64 { return m.cost }

func (m *mode) Step(context.Context, *schedule.Turn) bool {
	m.rotation.mode = m
	m.rounds++
	return false
}

const (
	// Beliefs are used unless they know nothing of more than this share of the constraints.
	maxUnweighed = 0.5
	// Multiples of the time that activity gets: for the model's annotations, and for beliefs on a
	// model of matchings, which activity alone seldom solves. On others beliefs get as much.
	annotationShare, matchingShare = 0.25, 8
)

func newRotation(ctx context.Context, model *instance, options Options, thread int, random *rand.Rand) *rotation {
	r := &rotation{
		ctx: ctx, engine: model.Engine, probe: engine.False,
		activity:  newActivitySearch(model.Model, options),
		annotated: newAnnotated(model.Model, random),
		ordered:   options.guided() && !options.Free && slices.ContainsFunc(model.Branchings, Branching.isOwnSearch),
		restarts:  model.Restarts,
	}
	r.mode = &mode{rotation: r, by: byActivity, share: 1}
	modes := []schedule.Task{r.mode}
	switch {
	case !options.guided():
		r.chooser = newChooser(ctx, model.Model, options, random)
	case r.ordered:
		r.mode.by = byAnnotation
	default:
		modes = r.freeModes(model, options, thread, random)
	}
	r.scheduler = schedule.New(schedule.Turn{}, modes...)
	r.engine.OnUndo = r.undo
	return r
}

// freeModes returns all that suit a model. Threads differ by which comes first, and by noise.
func (r *rotation) freeModes(model *instance, options Options, thread int, random *rand.Rand) []schedule.Task {
	var modes []schedule.Task
	if model.Unweighed <= maxUnweighed && r.activity.lazy == nil && !r.activity.positive {
		model.addBeliefs(options.Without)
	}
	if guide, general := model.Guide.(*networkGuide); general {
		r.decimation, r.network = newDecimation(*model, options, thread, random), guide.network
		beliefs := &mode{rotation: r, by: byBeliefs, share: 1, wanes: model.Objective != nil}
		if model.Unweighed == 0 && guide.Rounds == (belief.Covering{}) {
			beliefs.share = matchingShare
		}
		modes = append(modes, beliefs)
	}
	if len(model.Branchings) > 0 {
		place := len(modes)
		if model.Hints != nil { // a warm start comes first
			place = 0
		}
		annotations := &mode{rotation: r, by: byAnnotation, share: annotationShare, wanes: true}
		modes = slices.Insert(modes, place, schedule.Task(annotations))
	}
	modes = append(modes, r.mode)
	r.mode.rounds = thread
	for boolean := 0; thread > 0 && boolean < len(r.activity.activity.scores); boolean++ {
		r.activity.activity.scores[boolean] *= 1 + random.Float32()
	}
	first := thread % len(modes)
	return slices.Concat(modes[first:], modes[:first])
}

// effort is the time so far, in assigned literals.
func (r *rotation) effort() float64 {
	if r.network == nil {
		return float64(r.engine.Effort())
	}
	return float64(r.engine.Effort()) + weighingCost*float64(r.network.steps)
}

func (r *rotation) restart() int {
	previous, now := r.mode, r.effort()
	previous.cost, r.clock = now-r.clock, now
	r.scheduler.Step(r.ctx)
	switch {
	case r.mode.by == byBeliefs:
		// Neither ranking hears of what is undone in a round of the other.
		r.activity.ranked = false
		r.decimation.ranked = r.decimation.ranked && previous == r.mode
		return r.decimation.restart()
	case r.ordered && r.restarts != nil:
		return max(r.restarts(r.mode.rounds-1), 1)
	case r.ordered:
		return unlimited
	}
	r.activity.restart(r.mode.rounds - 1)
	return restartUnit * schedule.Luby(r.mode.rounds-1)
}

// take has the coming round decide in one way, for a caller that sets its length. The engine may
// stand at any level.
func (r *rotation) take(by decider) { r.mode = &mode{rotation: r, by: by} }

func (r *rotation) next() engine.Literal {
	probe, literal := r.probe, engine.False
	r.probe, r.decided = engine.False, r.mode.by
	switch {
	case r.engine.Truth(probe) == engine.Open:
		r.decided = byProbing
		return probe
	case r.chooser != nil:
		r.decided = byHeuristic
		literal = r.chooser.next()
	case r.mode.by == byBeliefs:
		return r.decimation.next()
	case r.mode.by == byAnnotation:
		literal = r.annotated.next()
	}
	if literal == engine.False {
		r.decided = byActivity
		return r.activity.next()
	}
	return literal
}

func (r *rotation) deadEnd() {
	switch {
	case r.chooser != nil:
		r.chooser.deadEnd()
	case r.mode.by == byBeliefs:
		r.decimation.deadEnd()
	default:
		r.activity.longest.observe(r.engine)
	}
}

func (r *rotation) conflict(learnt engine.Learnt) {
	if r.mode.by == byBeliefs {
		r.decimation.conflict(learnt)
		return
	}
	r.activity.conflict(learnt)
	r.annotated.conflict(learnt)
}

func (r *rotation) undo(undone []engine.Literal) {
	level := r.engine.Level()
	for level > 0 && r.engine.Decision(level) != undone[0] {
		level--
	}
	r.annotated.backtrack(level - 1)
	if r.mode.by == byBeliefs {
		r.decimation.undo(undone)
	} else {
		r.activity.undo(undone)
	}
}
