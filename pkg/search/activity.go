package search

import (
	"tally/internal/base/kernel"
	"tally/pkg/engine"
)

// VSIDS (Moskewicz and others' Chaff), in MiniSat's exponential form. A bump costs a heap
// update, or in a small model nothing, where each decision scans all keys instead, which
// saves about a tenth of a refutation.

// activity ranks Booleans by their part in recent conflicts, times a weight.
type activity struct {
	scores    []float32
	weights   []float32
	increment float32
	// A small model has keys, which vectors scan faster than a heap can be kept.
	keys   []float32
	heap   []ranked
	places []int32 // in the heap, or absent
	stale  []bool  // by Boolean: it is absent, or its score has risen since it was placed
}

type ranked struct {
	key     float32
	boolean int32
}

const (
	absent       = -1
	rescaleAbove = 1e25
	// A score never falls below this, so that weights order idle Booleans and no
	// product becomes subnormal.
	idleScore  = 1e-10
	minWeight  = 1e-12
	maxScanned = 12_000
)

func newActivity(booleans int, vectors bool) activity {
	a := activity{scores: make([]float32, booleans), weights: make([]float32, booleans), increment: 1}
	if vectors && booleans <= maxScanned {
		a.keys = make([]float32, booleans)
	} else {
		a.heap, a.places = make([]ranked, 0, booleans), make([]int32, booleans)
		a.stale = make([]bool, booleans)
	}
	for boolean := range booleans {
		a.scores[boolean], a.weights[boolean] = idleScore, 1
	}
	return a
}

// add makes room for one more Boolean, on a heap.
func (a *activity) add() {
	a.scores = append(a.scores, idleScore)
	a.weights = append(a.weights, 1)
	a.places = append(a.places, absent)
	a.stale = append(a.stale, true)
}

// rebuild ranks the open Booleans afresh.
func (a *activity) rebuild(truth []engine.Truth) {
	a.rekey()
	a.heap = a.heap[:0]
	for boolean := range int32(len(a.places)) {
		a.places[boolean], a.stale[boolean] = absent, truth[engine.Positive(boolean)] != engine.Open
		if !a.stale[boolean] {
			a.places[boolean] = int32(len(a.heap))
			a.heap = append(a.heap, a.rank(boolean))
		}
	}
	for place := len(a.heap)/2 - 1; place >= 0; place-- {
		a.sink(place, a.heap[place])
	}
}

func (a *activity) rekey() {
	for boolean := range a.keys {
		a.keys[boolean] = a.scores[boolean] * a.weights[boolean]
	}
}

func (a *activity) rank(boolean int32) ranked {
	return ranked{a.scores[boolean] * a.weights[boolean], boolean}
}

// bump raises the scores of some Booleans, and their ranks if those are in use. An
// assigned Boolean keeps its place in the heap until it is open again.
func (a *activity) bump(booleans []int32, truth []engine.Truth, decay float32, ranking bool) {
	for _, boolean := range booleans {
		a.scores[boolean] += a.increment
		switch {
		case a.keys != nil:
			a.keys[boolean] = a.scores[boolean] * a.weights[boolean]
		case ranking && truth[engine.Positive(boolean)] == engine.Open:
			a.raise(boolean)
		default:
			a.stale[boolean] = true
		}
	}
	a.increment /= decay
	if a.increment > rescaleAbove {
		a.increment /= rescaleAbove
		for boolean, score := range a.scores {
			a.scores[boolean] = max(score/rescaleAbove, idleScore)
		}
		a.rekey()
		for place, entry := range a.heap {
			a.heap[place].key = entry.key / rescaleAbove
		}
	}
}

// reopen ranks the Booleans of some literals that are being taken back.
func (a *activity) reopen(undone []engine.Literal) {
	if a.keys == nil {
		for _, literal := range undone {
			if a.stale[literal.Boolean()] {
				a.raise(literal.Boolean())
			}
		}
	}
}

// raise puts a Boolean where its score has got to.
func (a *activity) raise(boolean int32) {
	a.stale[boolean] = false
	if entry, place := a.rank(boolean), a.places[boolean]; place == absent {
		a.heap = append(a.heap, entry)
		a.rise(len(a.heap)-1, entry)
	} else if entry.key > a.heap[place].key {
		a.rise(int(place), entry)
	}
}

// pop returns the highest open Boolean, which the caller must assign, or absent.
func (a *activity) pop(truth []engine.Truth) int32 {
	if a.keys != nil {
		return int32(kernel.BestOpen(a.keys, truth))
	}
	for len(a.heap) > 0 {
		top, last := a.heap[0].boolean, a.heap[len(a.heap)-1]
		a.heap = a.heap[:len(a.heap)-1]
		if len(a.heap) > 0 {
			a.sink(0, last)
		}
		a.places[top], a.stale[top] = absent, true
		if truth[engine.Positive(top)] == engine.Open {
			return top
		}
	}
	return absent
}

func (a *activity) put(place int, entry ranked) {
	a.heap[place], a.places[entry.boolean] = entry, int32(place)
}

func (a *activity) rise(place int, entry ranked) {
	for place > 0 && a.heap[(place-1)/2].key < entry.key {
		a.put(place, a.heap[(place-1)/2])
		place = (place - 1) / 2
	}
	a.put(place, entry)
}

func (a *activity) sink(place int, entry ranked) {
	for child := 2*place + 1; child < len(a.heap); child = 2*place + 1 {
		if child+1 < len(a.heap) && a.heap[child+1].key > a.heap[child].key {
			child++
		}
		if a.heap[child].key <= entry.key {
			break
		}
		a.put(place, a.heap[child])
		place = child
	}
	a.put(place, entry)
}
