package schedule

import (
	"encoding/binary"
	"math"
	"slices"
	"sync"
)

// PoolSize is how many solutions a Pool remembers. That many may be looked for by
// searches that can meet one twice; the rest must be listed in order.
const PoolSize = 64

// Pool passes on each solution that is news under its Goal. It is safe for concurrent use.
type Pool struct {
	mutex     sync.Mutex
	visit     func(values []int) bool
	goal      Goal
	first     []int
	incumbent []int // the best so far, if the goal has a cost
	bound     int   // no solution that is news costs less
	seen      map[string]bool
	key       []byte
	closed    bool
}

// NewPool returns a pool that calls visit until it returns false. The values last for
// the call only.
func NewPool(visit func(values []int) bool) *Pool {
	return &Pool{visit: visit, seen: map[string]bool{}, bound: math.MinInt}
}

// SetGoal must come before the first solution, unless it is the zero Goal.
func (p *Pool) SetGoal(goal Goal) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.goal = goal
}

// Offer reports a solution that may have been seen before or be seen again. It
// returns false once no more such solutions are wanted.
func (p *Pool) Offer(values []int) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	switch {
	case !p.wants():
	case p.goal.Cost != nil:
		p.improve(values)
	case !p.has(values):
		p.seen[string(p.key)] = true
		if p.first == nil {
			p.first = append([]int{}, values...)
		}
		p.closed = !p.visit(values)
	}
	return p.wants()
}

// List reports a solution of an enumeration that never repeats itself. It returns
// false once the pool is closed.
func (p *Pool) List(values []int) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	switch {
	case p.goal.Cost != nil:
		p.improve(values)
	case len(p.seen) == 0 || !p.has(values):
		p.closed = !p.visit(values)
	}
	return !p.closed
}

func (p *Pool) improve(values []int) {
	if p.incumbent != nil && p.goal.Covers(p.incumbent, values) {
		return
	}
	p.incumbent = slices.Clone(values)
	if p.first == nil {
		p.first = p.incumbent
	}
	p.closed = !p.visit(values)
}

// Incumbent returns the solution that costs least so far, or nil.
func (p *Pool) Incumbent() []int {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.incumbent
}

// RaiseBound notes that no solution which is news costs less than a bound, and returns the greatest so far.
func (p *Pool) RaiseBound(bound int) int {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.bound = max(p.bound, bound)
	return p.bound
}

// Wants reports whether Offer would take another solution.
func (p *Pool) Wants() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.wants()
}

// First returns the first solution that was offered, or nil.
func (p *Pool) First() []int {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.first
}

// Close says that every solution has been offered.
func (p *Pool) Close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.closed = true
}

// Closed reports whether the visitor has had enough, or there is no more to be had.
func (p *Pool) Closed() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.closed
}

func (p *Pool) wants() bool { return !p.closed && len(p.seen) < PoolSize }

// has leaves the solution's key, about a byte a value, in p.key.
func (p *Pool) has(values []int) bool {
	p.key = slices.Grow(p.key[:0], len(values))
	for index, value := range values {
		if p.goal.shows(index) {
			p.key = binary.AppendUvarint(p.key, uint64(value))
		}
	}
	return p.seen[string(p.key)]
}
