package sudoku

import (
	"context"
	"math"
	"math/rand/v2"

	"tally/internal/kernel"
	"tally/internal/schedule"
	"tally/pkg/search"
)

// Reinforced belief propagation (Chavas, Furtlehner, Mézard and Zecchina, 2005) as a local
// search, in a variant of our own. The beliefs collapse onto a near miss within a hundred
// sweeps. Since no message may be certain, they do not stay there: the few conflicts wander
// until they cancel. It cannot prove that there is no solution. Eight runs share a sweep, which
// is linear in the candidates. It runs before any model is built on a large puzzle, and then
// takes turns with the learning search.

const (
	fewestHoles = 150 // below this, learning is always quicker
	// The sweeps before any model, and of a run. A run's are multiplied by the Luby sequence.
	firstSweeps, runSweeps = 2000, 1000
	sweepsPerStep          = 8
	stepsPerAddingUp       = 32

	linkCost = 0.15 // of a sweep, in assigned literals
	// The finder gets as much time as the learning search at evenHoles, and more with the
	// square of the holes. Each solution leaves it solvedShare of that, as a proof is then likelier wanted.
	evenHoles, mostShare, solvedShare = 300, 8, 0.25

	// See kernel.Reinforcement. The gain rises from the first to the last over warmSweeps.
	firstGain, lastGain, warmSweeps = -0.7, 1.6, 120
	step, minDoubt                  = 0.98, 0.05
	minSum, maxWeight               = 1e-3, 7e3
)

// A finder is a schedule.Task. Its graph is built at its first step.
type finder struct {
	board   board
	vectors bool
	share   float64

	graph         *graph
	reinforcement kernel.Reinforcement
	ages, lengths [kernel.Lanes]int // of the runs, in sweeps
	runs, steps   int
}

func (b board) reinforces(without search.Techniques) bool {
	return b.Known.Unknowns() >= fewestHoles && !without.Has(search.LocalSearch) && !without.Has(search.Beliefs)
}

func newFinder(b board, without search.Techniques) *finder {
	share := min(math.Pow(float64(b.Known.Unknowns())/evenHoles, 2), mostShare)
	return &finder{board: b, vectors: kernel.Available && !without.Has(search.Vectors), share: share}
}

// findFirst stops at the first solution. The learning search finds its neighbours quickly.
func (b board) findFirst(ctx context.Context, options search.Options, solutions *schedule.Pool) {
	if !b.reinforces(options.Without) || b.Known.Unknowns() < evenHoles {
		return
	}
	f, turn := newFinder(b, options.Without), &schedule.Turn{Random: rand.New(rand.NewPCG(options.Seed, math.MaxUint64)), Solutions: solutions}
	for f.steps*sweepsPerStep < firstSweeps && ctx.Err() == nil && !f.Step(ctx, turn) {
	}
}

func (f *finder) Share(*schedule.Turn) float64 { return f.share }

func (f *finder) Cost() float64 {
	const linksPerCandidate = 2.5
	if f.graph == nil {
		return sweepsPerStep * linkCost * linksPerCandidate * float64(f.board.Candidates())
	}
	return sweepsPerStep * linkCost * float64(len(f.graph.Groups))
}

func (f *finder) Step(_ context.Context, turn *schedule.Turn) bool {
	if f.graph == nil {
		f.graph = newGraph(f.board)
	}
	f.prepareRuns(turn.Random)
	for range sweepsPerStep {
		for lane, agreed := range f.graph.Sweep(&f.reinforcement, f.vectors) {
			if int(agreed) < len(f.graph.Sums) {
				continue
			}
			// The factors are looked at one after another, so they may not have agreed all at once.
			if solution := f.graph.favourites(f.board.Known, lane); f.board.puzzle.Check(solution) == nil {
				f.lengths[lane], f.share = 0, f.share*solvedShare
				turn.Solutions.Offer(solution.Values())
				return true
			}
		}
	}
	return false
}

// prepareRuns starts a run in each lane whose last is over, and sets the reinforcement by their ages.
func (f *finder) prepareRuns(random *rand.Rand) {
	stale, r := f.steps%stepsPerAddingUp == 0, &f.reinforcement
	for lane := range kernel.Lanes {
		if f.ages[lane] >= f.lengths[lane] {
			f.ages[lane], f.lengths[lane], stale = 0, runSweeps*schedule.Luby(f.runs), true
			f.runs++
			for link := range f.graph.Weights {
				f.graph.Weights[link][lane] = 0.2 + 0.2*random.Float32()
			}
		}
		f.ages[lane] += sweepsPerStep
		r.Gain[lane] = firstGain + (lastGain-firstGain)*min(float32(f.ages[lane])/warmSweeps, 1)
		r.Step[lane], r.MinDoubt[lane], r.MinSum[lane], r.MaxWeight[lane] = step, minDoubt, minSum, maxWeight
	}
	if f.steps++; stale {
		f.graph.addUp()
	}
}
