package qwh

import (
	"context"
	"math"
	"math/rand/v2"

	"tally/internal/engine"
	"tally/internal/grid"
	"tally/internal/search"
)

const (
	// From this many candidates a hole, a walk needs no beliefs and beats building a model.
	looseCandidates = 8
	scoutSteps      = 100 // for each hole
	stepsPerSlice   = 256 // between looks at the context
)

// scout walks a loose square without a model.
func (c *cube) scout(ctx context.Context, options search.Options, collector *search.Collector) {
	holes := c.known.Unknowns()
	if c.candidates() < looseCandidates*holes || options.Without.Has(search.LocalSearch) {
		return
	}
	w := newWalk(c, nil, rand.New(rand.NewPCG(options.Seed, 0)))
	for steps := 0; steps < scoutSteps*holes && ctx.Err() == nil; steps += stepsPerSlice {
		if solution := w.run(stepsPerSlice); solution != nil && !collector.Hunt(solution) {
			return
		}
	}
}

// walker shares a thread between the learning search, a beam and a walk. Both are
// built only when their first turn comes.
type walker struct {
	cube       *cube
	candidates []candidate
	guide      *guide
	unbiased   bool // the walk, by the beliefs

	walk *walk
	beam *beam
	// A pace is the time that a search gets, as a multiple of the learning search's.
	walkPace, beamPace float64
	// The time that each is owed, in assigned literals.
	walkCredit, beamCredit float64
}

const (
	// A step of the walk costs about as much as assigning a literal, and one of the
	// beam this much for each candidate.
	beamStepCost = 0.7
	beamDelay    = 30 // steps that it forgoes, since the first dives end most squares
	maxPace      = 4
	// Past this, a pass of the beam takes seconds.
	maxBeamCandidates = 12_000
)

// newWalker leaves time for proofs. Learning is as good as the beam below some 340
// holes, and better than the walk below some 500.
func newWalker(c *cube, candidates []candidate, guide *guide, without search.Techniques) *walker {
	w := &walker{cube: c, candidates: candidates, guide: guide, unbiased: without.Has(search.Beliefs)}
	holes := float64(c.known.Unknowns())
	if !without.Has(search.LocalSearch) {
		w.walkPace = min(math.Pow(holes/560, 8), maxPace)
	}
	if !without.Has(search.Beam) && !w.unbiased && len(candidates) <= maxBeamCandidates {
		w.beamPace = min(math.Pow(holes/350, 4), maxPace)
		w.beamCredit = -beamDelay * beamStepCost * float64(len(candidates))
	}
	return w
}

func (w *walker) Walk(effort int, random *rand.Rand, collector *search.Collector) {
	w.walkCredit += w.walkPace * float64(effort)
	w.beamCredit += w.beamPace * float64(effort)
	if solution := w.runWalk(random); solution != nil && !collector.Hunt(solution) {
		return
	}
	if solution := w.runBeam(random); solution != nil {
		collector.Hunt(solution)
	}
}

func (w *walker) runWalk(random *rand.Rand) []grid.Cell {
	for ; w.walkCredit >= stepsPerSlice && !w.guide.engine.Stopped(); w.walkCredit -= stepsPerSlice {
		if w.walk == nil && w.unbiased {
			w.walk = newWalk(w.cube, nil, random)
		} else if w.walk == nil {
			w.walk = newWalk(w.cube, w.guide.rootBeliefs(), random)
		}
		if solution := w.walk.run(stepsPerSlice); solution != nil {
			w.walkCredit = 0
			return solution
		}
	}
	return nil
}

func (w *walker) runBeam(random *rand.Rand) []grid.Cell {
	cost := beamStepCost * float64(len(w.candidates))
	for ; w.beamCredit > cost && !w.guide.engine.Stopped(); w.beamCredit -= cost {
		if w.beam == nil {
			if w.beam = w.newBeam(random); w.beam == nil {
				w.beamPace, w.beamCredit = 0, 0
				return nil
			}
		}
		if solution := w.beam.step(); solution != nil {
			// What is still wanted is likely a proof that there is no other.
			w.beamPace, w.beamCredit = w.beamPace/2, 0
			return w.cells(w.beam, solution)
		}
	}
	return nil
}

func (w *walker) newBeam(random *rand.Rand) *beam {
	triples, groups := w.cube.triples(w.candidates)
	return newBeam(triples, groups, w.guide.relaxation.Vectors, random)
}

func (w *walker) cells(b *beam, solution residue) []grid.Cell {
	square := w.cube.known.Clone()
	for index, t := range b.appraiser.triples {
		if solution.isPlaced(int32(index)) {
			placement := w.candidates[engine.Literal(t.Tag).Boolean()-1].triple()
			square.Set(placement[rowAxis], placement[columnAxis], grid.Cell(placement[symbolAxis]))
		}
	}
	return square.Cells
}
