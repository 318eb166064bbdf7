package search

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"tally/internal/solver/schedule"
	"tally/pkg/engine"
)

// A parallel portfolio with clause sharing, after ManySAT (Hamadi, Jabbour and Saïs). Each
// thread searches the whole tree, with its own seed and first round and a model of its
// own. It finds the first solutions under the strategy Learn, on one thread too.

const (
	// helperDelay spares the many puzzles that end at once the cost of more models.
	helperDelay = 10 * time.Millisecond
	// These bound the size of all threads' models together. A plain one has beliefs besides.
	portfolioBooleans, plainPortfolioBooleans = 1 << 22, 1 << 20
)

// runPortfolio searches until the leader's pool wants no more. It reports whether it has proved
// that there are no other solutions. All models end with the leader's context, which it
// dismisses once any thread is done.
func (j job) runPortfolio(leader *worker, dismiss context.CancelFunc) (bool, error) {
	var (
		shared   *sharedClauses
		complete atomic.Bool
	)
	room := plainPortfolioBooleans
	if !leader.model.plain() {
		room = portfolioBooleans
	}
	threads := min(j.Threads, room/leader.engine.Booleans())
	if threads > 1 && !j.Without.Has(Sharing) {
		shared = new(sharedClauses)
	}
	err := inParallel(leader.ctx, threads, func(_ context.Context, thread int) (err error) {
		defer dismiss()
		w := leader
		if thread > 0 {
			w, err = j.newHelper(leader.ctx, thread, leader.solutions)
			if w == nil {
				return err
			}
		}
		if j.newPortfolioWorker(w, thread, shared).search() {
			complete.Store(true)
		}
		return nil
	})
	return complete.Load(), err
}

// newHelper returns nil, and no error, if the search ends before the helper is ready.
func (j job) newHelper(ctx context.Context, thread int, solutions *schedule.Pool) (*worker, error) {
	if !awaitHelperDelay(ctx) {
		return nil, nil
	}
	w, err := j.newWorker(ctx, thread, solutions)
	if ctx.Err() != nil {
		return nil, nil //nolint:nilerr // the dismissal is the error
	}
	return w, err
}

// awaitHelperDelay returns false if ctx ends first.
func awaitHelperDelay(ctx context.Context) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(helperDelay):
		return true
	}
}

// portfolioWorker is a worker that restarts at the root, where it meets the other threads and
// gives the other techniques their turns.
type portfolioWorker struct {
	*worker
	thread int

	provers, heuristics *schedule.Scheduler
	effort              int     // of the engine, at their last turn
	promising           float64 // the same, each part of it weighed by its promise

	solved   bool               // it has met a solution itself
	blocking [][]engine.Literal // against those of this round, to be added at the root
	shared   *sharedClauses     // nil if nothing is shared
	imported int                // how far it has read them
}

func (j job) newPortfolioWorker(w *worker, thread int, shared *sharedClauses) *portfolioWorker {
	provers := w.model.Searches
	if thread == 0 {
		provers = slices.Concat(provers, w.model.Provers)
	}
	if shared != nil {
		w.share = func(learnt engine.Learnt) {
			if slices.Max(learnt.Clause) < w.firstLate {
				shared.publish(thread, learnt)
			}
		}
		if d, decimates := w.brancher.(*decimation); decimates {
			d.half = &half{split: &shared.split, thread: thread}
		}
	}
	turn := schedule.Turn{Random: w.random, Solutions: w.solutions, Search: w.searchUnder, Monitor: w.monitor}
	return &portfolioWorker{
		worker: w, thread: thread, shared: shared,
		provers:    schedule.New(turn, provers...),
		heuristics: schedule.New(turn, slices.Concat(w.model.Heuristics, j.optimizingTasks(w, thread))...),
	}
}

// search looks for solutions round after round, and reports whether none are left. After
// one, the rest of the round goes to its neighbours in the tree, where a second solution
// most often lies, unless a better one is wanted.
func (w *portfolioWorker) search() bool {
	w.catchUp()
	for {
		switch w.run() {
		case foundSolution:
			more := w.solutions.Offer(w.solution())
			if !more {
				return false
			}
			if w.optimizer != nil {
				w.restartAtRoot(true)
			} else if !w.blockAndLeave() {
				return true
			}
		case roundOver:
			w.restartAtRoot(false)
			if !w.solutions.Wants() {
				return false
			}
			w.catchUp()
		case exhausted:
			return true
		case stopped:
			return false
		}
	}
}

// blockAndLeave is leaveSolution, with a clause that will exclude the solution and no other.
func (w *portfolioWorker) blockAndLeave() bool {
	w.auditor.exempt(w.model.Model, w.values)
	w.decideShown()
	clause := make([]engine.Literal, w.engine.Level())
	for index := range clause {
		clause[index] = w.engine.Decision(index + 1).Not()
	}
	w.blocking, w.solved = append(w.blocking, clause), true
	return w.leaveSolution()
}

// restartAtRoot ends a round, adds the clauses that have waited for the root, and gives
// the other techniques their turn.
func (w *portfolioWorker) restartAtRoot(improved bool) {
	w.returnToRoot()
	for _, clause := range w.blocking {
		w.engine.Import(clause, true)
	}
	w.blocking = w.blocking[:0]
	if w.shared != nil {
		w.imported = w.shared.collect(w.thread, w.imported, w.engine)
	}
	if r, rotates := w.brancher.(*rotation); rotates {
		r.probe = engine.False
		r.activity.retireBounds()
	}
	w.runTasks()
	if w.optimizer != nil {
		w.optimizer.tighten()
		w.optimizer.probe(improved)
	}
}

func (w *portfolioWorker) runTasks() {
	effort, promise := w.engine.Effort(), 1.0
	if d, decimates := w.brancher.(*decimation); decimates {
		promise = d.outlook.promise()
	}
	if w.optimizer != nil {
		effort = int(w.optimizer.brancher.effort()) // which has the time of the beliefs too
		promise = w.optimizer.sidePromise()
	}
	w.promising += promise * float64(effort-w.effort)
	w.effort = effort
	w.provers.Run(w.ctx, effort)
	w.heuristics.Run(w.ctx, int(w.promising))
	w.nodes, w.backtracks = w.provers.Searched()
	w.flush()
}

// catchUp has the first thread follow a solution from elsewhere, which spares finding it again.
func (w *portfolioWorker) catchUp() {
	if first := w.solutions.First(); first != nil && !w.solved && w.thread == 0 && w.optimizer == nil {
		w.follow(first)
	}
}
