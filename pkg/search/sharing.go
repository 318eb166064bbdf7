package search

import (
	"sync"
	"sync/atomic"

	"tally/pkg/engine"
)

// Only clauses that are short or span few levels repay the cost of importing them.
const (
	maxSharedSize = 12
	maxSharedGlue = 4
	ringSlots     = 4096
)

type sharedClause struct {
	author   int
	size     int
	literals [maxSharedSize]engine.Literal
}

// sharedClauses is a ring through which threads pass learnt clauses. A thread that
// falls a whole ring behind misses some, which costs only speed.
type sharedClauses struct {
	mutex   sync.Mutex
	ring    []sharedClause
	written int
	split   atomic.Int32 // see half
}

func (s *sharedClauses) publish(author int, learnt engine.Learnt) {
	size := len(learnt.Clause)
	if size > maxSharedSize || (size > maxSharedSize/2 && learnt.Glue > maxSharedGlue) {
		return
	}
	shared := sharedClause{author: author, size: size}
	copy(shared.literals[:], learnt.Clause)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.ring) < ringSlots {
		s.ring = append(s.ring, shared)
	} else {
		s.ring[s.written%ringSlots] = shared
	}
	s.written++
}

// collect imports what others published since read, and returns the new read.
func (s *sharedClauses) collect(reader, read int, e *engine.Engine) int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for index := max(read, s.written-ringSlots); index < s.written; index++ {
		if shared := &s.ring[index%ringSlots]; shared.author != reader {
			e.Import(shared.literals[:shared.size], false)
		}
	}
	return s.written
}

// A half keeps a thread to one value of a Boolean that all agree on, so that they refute
// different parts of the tree. It only makes their first decision: one that finishes its half
// learns a unit clause, which the others get like any other.
type half struct {
	split  *atomic.Int32
	thread int
	due    int // the effort at which the first thread chooses again, since early activity says little
}

const splitLifetime = 3 // times the effort before it

// choose takes the thread's most active Boolean, which must be open.
func (h *half) choose(e *engine.Engine, best int32) engine.Literal {
	split := h.split.Load()
	if e.Truth(engine.Positive(split)) != engine.Open || h.thread == 0 && e.Effort() > h.due {
		split, h.due = best, splitLifetime*e.Effort()
		h.split.Store(split)
	}
	return engine.Positive(split) ^ engine.Literal(h.thread&1)
}
