package qwh

import (
	"math"
	"math/rand/v2"

	"tally/internal/kernel"
)

// lens brings beliefs into focus. Raising their floor slowly, past 1, makes them reinforce
// themselves and settle on a region that is rich in solutions. They would end on a near miss,
// but part of the way there they lead a walk several times faster than plain ones do.
//
// A cycle has a few stages, each sharper than the last, and tilts the candidates its own way.
type lens struct {
	relaxation    kernel.Relaxation
	triples       []kernel.Triple
	sums, spare   []float32 // by group
	tilts         []float32 // by triple
	probabilities []float32 // by candidate
	sharpness     float32   // the mean over the cells of their squared probabilities' sum
	stage         int
}

const (
	lensStages                        = 4
	firstSharpness, sharpnessStep     = 0.62, 0.04
	firstFloor, floorGrowth, topFloor = 0.75, 1.006, 30
	// The floor falls as the sharpness rises. On a large square the beliefs would
	// otherwise stay flat for long, and then collapse within a few turns.
	brake         = 3.5
	sweepsPerTurn = 3
	tiltNoise     = 0.012
)

func newLens(triples []kernel.Triple, groups int, relaxation kernel.Relaxation, random *rand.Rand) *lens {
	l := &lens{
		relaxation: relaxation, triples: triples, sums: make([]float32, groups), spare: make([]float32, groups),
		tilts: make([]float32, len(triples)), probabilities: make([]float32, len(triples)),
	}
	l.rewind(random)
	return l
}

func (l *lens) rewind(random *rand.Rand) {
	const weight = 0.3
	l.stage, l.sharpness, l.relaxation.Floor = 0, 0, firstFloor
	clear(l.sums)
	for index := range l.triples {
		t := &l.triples[index]
		t.Weights, l.tilts[index] = [axes]float32{weight, weight, weight}, float32(math.Exp(tiltNoise*random.NormFloat64()))
		for _, group := range t.Groups {
			l.sums[group] += weight
		}
	}
}

// focused reports whether the probabilities are as sharp as the stage wants, or will get.
func (l *lens) focused() bool {
	return l.sharpness >= firstSharpness+sharpnessStep*float32(l.stage) || l.relaxation.Floor >= topFloor
}

func (l *lens) nextStage(random *rand.Rand) {
	if l.stage++; l.stage == lensStages {
		l.rewind(random)
	}
}

// turn raises the floor a little and brings the probabilities up to date.
func (l *lens) turn() {
	l.relaxation.Floor *= floorGrowth
	for range sweepsPerTurn {
		l.relaxation.SweepTriples(l.triples, l.sums)
	}
	clear(l.spare)
	squares := float32(0)
	for index := range l.triples {
		t := &l.triples[index]
		probability := t.Weights[symbolAxis] / max(l.sums[t.Groups[symbolAxis]], t.Weights[symbolAxis])
		l.probabilities[candidateOf(t.Tag)], squares = probability, squares+probability*probability
		for axis := range axes {
			t.Weights[axis] *= l.tilts[index]
			l.spare[t.Groups[axis]] += t.Weights[axis]
		}
	}
	sharpness := squares / float32(len(l.sums)/axes)
	if l.sharpness > 0 {
		l.relaxation.Floor *= float32(math.Exp(float64(-brake * (sharpness - l.sharpness))))
	}
	l.sums, l.spare, l.sharpness = l.spare, l.sums, sharpness
}
