package search

import (
	"context"
	"math/rand/v2"

	"tally/internal/solver/monitor"
	"tally/internal/solver/schedule"
	"tally/pkg/engine"
)

// A brancher is a heuristic at work on one model.
type brancher interface {
	// restart begins a round and returns how many conflicts it may take.
	restart() int
	// next returns the literal to decide, or False when every variable has a value.
	next() engine.Literal
	// deadEnd is called at a conflict, before anything is undone.
	deadEnd()
	// conflict is called with what the engine has learnt.
	conflict(learnt engine.Learnt)
	// reason says, for a trace, why next has just returned a literal.
	reason(decided engine.Literal) reason
}

// Rounds that no guide plans.
const (
	restartUnit = 100  // conflicts, times the Luby sequence
	plainDecay  = 0.95 // how much of its activity a Boolean keeps at each conflict
)

// An event is why a worker paused.
type event int

const (
	foundSolution event = iota
	exhausted
	roundOver
	stopped
)

// worker is one thread's search. Every strategy is this one loop: the levels up to
// len(path) are explored in order, and those above, if it learns, by backjumping.
type worker struct {
	ctx      context.Context
	model    instance
	engine   *engine.Engine
	brancher brancher
	random   *rand.Rand
	learning bool
	// path says of each level whether its other branch is done with. Keeping it
	// lets solutions be listed without a clause for each.
	path       []bool
	cubeLevels int // how many of them select the subtree being searched
	// maxDiscrepancies bounds how many second branches a path may take;
	// cutOff records that the bound has left a branch out.
	maxDiscrepancies int
	cutOff           bool
	conflictsLeft    int
	// lead, if set, is a known solution at which listing starts, to spare finding one again.
	lead  []int
	share func(engine.Learnt)
	// Threads number the literals from firstLate on each in its own way.
	firstLate engine.Literal

	solutions  *schedule.Pool // nil if it only counts
	projection *projection    // nil if the model is plain
	optimizer  *optimizer     // nil without an Objective
	auditor    *auditor
	monitor    *monitor.Monitor // may be nil
	tracer     *tracer          // nil without a trace

	stats             *Stats
	watch             func()
	nodes, backtracks int64 // not yet added to stats
	values            []int
}

const unlimited = int(^uint(0) >> 1)

// newWorker builds a model and a brancher for it. Workers differ by their number.
func (j job) newWorker(ctx context.Context, number int, solutions *schedule.Pool) (*worker, error) {
	model, err := j.build(ctx, j.purpose())
	if err != nil {
		return nil, err
	}
	w := &worker{
		ctx: ctx, model: model, engine: model.Engine, random: rand.New(rand.NewPCG(j.Seed, uint64(number))),
		learning: j.Strategy == Learn, maxDiscrepancies: unlimited,
		firstLate: engine.Positive(int32(model.Engine.Booleans())),
		solutions: solutions, auditor: j.auditor, monitor: j.monitor(ctx),
		stats: j.Stats, watch: j.Watch, values: make([]int, model.width()),
	}
	// A conflict here stays on record, and run reports it.
	model.Engine.Propagate()
	switch {
	case !model.plain():
		r := newRotation(ctx, &w.model, j.Options, number, w.random)
		w.brancher, w.projection = r, newProjection(model.Model)
		if model.Objective != nil && solutions != nil {
			w.optimizer = j.newOptimizer(model.Model, r, solutions)
		}
	case j.guided():
		w.model.addBeliefs(j.Without)
		w.brancher = newDecimation(w.model, j.Options, number, w.random)
	default:
		w.brancher = newChooser(ctx, model.Model, j.Options, w.random)
	}
	w.tracer = newTracer(w.monitor, model.Model, w.brancher)
	return w, ctx.Err()
}

// ordered reports whether the model says in which order to search it.
func (w *worker) ordered() bool {
	r, rotates := w.brancher.(*rotation)
	return rotates && r.ordered
}

// run searches until something happens that its caller must attend to.
func (w *worker) run() event {
	defer w.flush()
	for {
		consistent := w.engine.Propagate()
		switch {
		case w.ctx.Err() != nil:
			return stopped
		case !consistent:
			allowed := w.monitor.Backtrack("", w.engine.Level())
			if !allowed {
				return stopped
			}
			open := w.leaveDeadEnd()
			if !open {
				return exhausted
			}
		case w.conflictsLeft < 0:
			return roundOver
		default:
			if w.conflictsLeft == 0 {
				w.conflictsLeft = w.brancher.restart()
			}
			literal := w.brancher.next()
			if w.ctx.Err() != nil {
				return stopped
			}
			if literal == engine.False {
				return foundSolution
			}
			if w.tracer != nil {
				w.tracer.firstBranch(literal)
			}
			w.engine.Decide(literal)
			w.nodes++
			if w.nodes >= flushEvery {
				w.flush()
			}
		}
	}
}

const flushEvery = 256

func (w *worker) flush() {
	w.stats.Nodes.Add(w.nodes)
	w.stats.Backtracks.Add(w.backtracks)
	w.nodes, w.backtracks = 0, 0
	if w.watch != nil {
		w.watch()
	}
}

// leaveDeadEnd returns false if there is nowhere left to go.
func (w *worker) leaveDeadEnd() bool {
	w.backtracks++
	w.brancher.deadEnd()
	if !w.learning {
		return w.takeOtherBranch()
	}
	learnt, open := w.engine.Learn(len(w.path))
	if !open {
		return w.takeOtherBranch()
	}
	w.brancher.conflict(learnt)
	if w.share != nil {
		w.share(learnt)
	}
	w.conflictsLeft--
	if w.conflictsLeft == 0 {
		w.conflictsLeft = -1
	}
	return true
}

// restart ends the round.
func (w *worker) restart() {
	if w.engine.Level() > len(w.path) {
		w.monitor.Record(monitor.Event{Kind: monitor.Restart, Depth: len(w.path)})
	}
	w.engine.Restart(len(w.path))
	w.conflictsLeft = 0
}

// returnToRoot ends the round and forgets the path.
func (w *worker) returnToRoot() {
	w.path = w.path[:0]
	w.restart()
	if w.optimizer != nil {
		w.optimizer.tighten()
	}
}

// takeOtherBranch negates the last decision whose other branch is still to do.
func (w *worker) takeOtherBranch() bool {
	level := w.engine.Level()
	for len(w.path) < level {
		w.path = append(w.path, false)
	}
	for ; level > 0; level-- {
		if w.path[level-1] {
			continue
		}
		if w.maxDiscrepancies != unlimited && countTrue(w.path[w.cubeLevels:level]) >= w.maxDiscrepancies {
			w.cutOff = true
			continue
		}
		decision := w.engine.Decision(level)
		w.engine.Backtrack(level - 1)
		if w.tracer != nil {
			w.tracer.otherBranch(decision.Not(), level)
		}
		w.engine.Decide(decision.Not())
		w.path = append(w.path[:level-1], true)
		w.nodes++
		return true
	}
	return false
}

func countTrue(flags []bool) int {
	count := 0
	for _, flag := range flags {
		if flag {
			count++
		}
	}
	return count
}
