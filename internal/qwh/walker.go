package qwh

import (
	"context"
	"math"
	"math/rand/v2"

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

// walker shares a thread between a walk and the learning search.
type walker struct {
	cube     *cube
	guide    *guide
	unbiased bool // by the beliefs
	walk     *walk
	owed     float64 // steps
}

// pace returns the steps for each literal that the learning search assigns. At 1
// the two take about equal time. Learning wins below some 400 holes; the walk wins
// well above, but must leave time for proofs.
func (w *walker) pace() float64 {
	return min(0.1*math.Pow(float64(w.cube.known.Unknowns())/370, 8), 4)
}

func (w *walker) Walk(effort int, random *rand.Rand) []grid.Cell {
	for w.owed += w.pace() * float64(effort); w.owed >= stepsPerSlice && !w.guide.engine.Stopped(); w.owed -= stepsPerSlice {
		if w.walk == nil && w.unbiased {
			w.walk = newWalk(w.cube, nil, random)
		} else if w.walk == nil {
			w.walk = newWalk(w.cube, w.guide.rootBeliefs(), random)
		}
		if solution := w.walk.run(stepsPerSlice); solution != nil {
			w.owed = 0
			return solution
		}
	}
	return nil
}
