package engine

import "math/bits"

// Propagator is a constraint with a filtering algorithm of its own. It runs after
// unit propagation, whenever one of its variables has changed.
type Propagator interface {
	// Propagate calls Exclude for the values it rules out, and must reach its own
	// fixpoint. It returns false if the constraint cannot be satisfied.
	Propagate() bool
	// Explain appends literals that were all false before a literal that Propagate
	// excluded, and that rule it out (see FalseBefore). Given True, it explains the
	// failure of the last Propagate. It is called only when a conflict needs it.
	Explain(excluded Literal, into []Literal) []Literal
	// Restore forgets what Propagate did above a level.
	Restore(level int)
}

// NoPropagator stands for a clause or a group where a propagator's number is expected.
const NoPropagator = -1

type propagatorRun struct{ propagator, level int32 }

// A priority orders the propagators that wait: no costly one runs before the cheap are done.
type priority uint8

const (
	cheap priority = iota // sums and small filters, which have nothing to restore
	costly
)

// A ring is a queue with a place for every propagator.
type ring struct {
	items      []int32 // a power of two
	head, tail int
}

type propagators struct {
	all         []Propagator
	priorities  []priority
	scopes      table[Literal]
	subscribers table[int32] // by Boolean
	unindexed   []int32      // those that every Boolean wakes
	queues      [2]ring      // by priority
	queued      []bool
	runs        []propagatorRun // those that a backtrack must restore
	running     int32
	failed      int32
	cheapRuns   uint8
	hasGuest    bool // the last of all stands for the filters of RunFilter
}

// AddPropagator adds a constraint over some variables. Propagators are numbered
// from 0 in the order in which they are added.
func (e *Engine) AddPropagator(propagator Propagator, scope []Variable) {
	e.propagators.add(propagator, e.indexedScope(scope), costly)
}

func (p *propagators) add(propagator Propagator, scope []Variable, when priority) {
	p.all, p.priorities = append(p.all, propagator), append(p.priorities, when)
	for _, variable := range scope {
		previous := False
		for _, literal := range variable {
			if literal > False && literal != previous.Not() {
				p.scopes.items = append(p.scopes.items, literal)
				previous = literal
			}
		}
	}
	p.scopes.closeRow()
}

// Exclude makes an open literal false on behalf of the running propagator.
func (e *Engine) Exclude(literal Literal) {
	e.assign(literal.Not(), reason{Literal(e.propagators.running), byPropagator})
}

// FalseBefore reports whether a literal was false when another was excluded.
// With True as the excluded literal it reports whether the literal is false now.
func (e *Engine) FalseBefore(literal, excluded Literal) bool {
	return e.truth[literal] == No &&
		(excluded == True || e.assignments[literal>>1].position < e.assignments[excluded>>1].position)
}

// Propagators returns how many propagators have been added.
func (e *Engine) Propagators() int { return len(e.propagators.all) }

// FailedPropagator returns the number of the propagator that raised the last
// conflict, or NoPropagator.
func (e *Engine) FailedPropagator() int { return int(e.propagators.failed) }

// Conflict returns the false literals of the last conflict if no propagator raised it.
func (e *Engine) Conflict() []Literal { return e.conflict }

func (e *Engine) sealPropagators() {
	p := &e.propagators
	p.failed = NoPropagator
	if len(p.all) == 0 {
		return
	}
	if len(p.scopes.items) > 0 || len(p.unindexed) == 0 {
		p.subscribers = invert(p.scopes, int(e.booleans), Literal.Boolean)
	}
	p.queued = make([]bool, len(p.all))
	for when := range p.queues {
		p.queues[when].items = make([]int32, 1<<bits.Len(uint(len(p.all))))
	}
	for index := range p.all {
		p.enqueue(int32(index))
	}
}

func (r *ring) empty() bool { return r.head == r.tail }

func (p *propagators) pending() bool { return !p.queues[cheap].empty() || !p.queues[costly].empty() }

// stopDue reports whether to look at the context before the next run, which is not worth it
// for each cheap one.
func (p *propagators) stopDue() bool {
	p.cheapRuns++
	return p.cheapRuns == 0 || p.queues[cheap].empty()
}

func (p *propagators) wake(boolean int32) {
	for _, index := range p.unindexed {
		p.enqueue(index)
	}
	if len(p.subscribers.items) == 0 {
		return
	}
	for _, index := range p.subscribers.row(boolean) {
		p.enqueue(index)
	}
}

func (p *propagators) enqueue(index int32) {
	if !p.queued[index] {
		p.queued[index] = true
		queue := &p.queues[p.priorities[index]]
		queue.items[queue.tail&(len(queue.items)-1)] = index
		queue.tail++
	}
}

func (p *propagators) dequeue() int32 {
	queue := &p.queues[cheap]
	if queue.empty() {
		queue = &p.queues[costly]
	}
	index := queue.items[queue.head&(len(queue.items)-1)]
	queue.head++
	p.queued[index] = false
	return index
}

func (e *Engine) runPropagator() bool {
	p := &e.propagators
	p.running = p.dequeue()
	if e.Level() > 0 && p.priorities[p.running] == costly {
		p.runs = append(p.runs, propagatorRun{p.running, int32(e.Level())})
	}
	consistent := p.all[p.running].Propagate()
	if consistent {
		return true
	}
	p.failed = p.running
	return false
}

func (p *propagators) restore(level int) {
	p.failed = NoPropagator
	for p.pending() {
		p.dequeue()
	}
	for len(p.runs) > 0 && int(p.runs[len(p.runs)-1].level) > level {
		p.all[p.runs[len(p.runs)-1].propagator].Restore(level)
		p.runs = p.runs[:len(p.runs)-1]
	}
}
