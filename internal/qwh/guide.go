package qwh

import (
	"slices"

	"tally/internal/engine"
	"tally/internal/kernel"
	"tally/internal/search"
)

// guide runs belief propagation between the three groups of each candidate. A
// sweep costs a few nanoseconds a candidate.
type guide struct {
	engine         *engine.Engine
	vectors        bool
	triples        []kernel.Triple // tagged with their literals; the open ones first
	open           int
	root           []kernel.Triple
	sums, rootSums []float32 // by group
	// cellsPerTriple turns a number of open candidates into one of cells, roughly.
	cellsPerTriple float32
}

const (
	step       = 0.8 // how far a weight moves towards its new value
	minSum     = 1e-3
	maxWeight  = 1e3
	rootSweeps = 20
)

func newGuide(e *engine.Engine, c *cube, candidates []candidate, vectors bool) *guide {
	g := &guide{
		engine: e, vectors: vectors && kernel.Available, triples: make([]kernel.Triple, len(candidates)),
		cellsPerTriple: float32(c.known.Unknowns()) / float32(max(len(candidates), 1)),
	}
	numbers, groups := make([]int32, len(c.sizes)), int32(0)
	for number, size := range c.sizes {
		if numbers[number] = groups; size != placed {
			groups++
		}
	}
	g.sums = make([]float32, groups)
	// Neighbours in the sweep should share no group, or each would wait for the last.
	const streams = 16
	place, length := 0, (len(candidates)+streams-1)/streams
	for offset := range length {
		for index := offset; index < len(candidates); index += length {
			t := &g.triples[place]
			t.Tag, place = int32(literalOf(index)), place+1
			for axis := range axes {
				t.Weights[axis] = g.cellsPerTriple
				t.Groups[axis] = numbers[c.number(group{axis, candidates[index].triple()})]
			}
		}
	}
	return g
}

// Plan starts with a few dives, which end a square that has many solutions. One
// with few does better on the beliefs of the root, so later dives are rare.
func (*guide) Plan(round int) search.Plan {
	const firstDives, cycle = 3, 8
	plan := search.Plan{Conflicts: 100, Patience: 100, Until: 0.55, Noise: 0.05, Sweeps: 3, Batch: 0.02, Decay: 0.93, Positive: true}
	if round >= firstDives && round%cycle != 0 {
		plan.Until, plan.Conflicts = 1, 150*search.Luby(round/2)
	}
	return plan
}

func (g *guide) Rewind() {
	if g.root == nil {
		g.Sweep(rootSweeps, true)
		g.root, g.rootSums = slices.Clone(g.triples), slices.Clone(g.sums)
	}
	g.open = copy(g.triples, g.root)
	copy(g.sums, g.rootSums)
}

func (g *guide) Sweep(times int, backtracked bool) int {
	if backtracked {
		g.open = len(g.triples)
	}
	// Adding the sums up afresh also stops rounding errors from piling up.
	clear(g.sums)
	truth, sums, triples := g.engine.Truths(), g.sums, g.triples[:g.open]
	for index := 0; index < len(triples); {
		t := &triples[index]
		if truth[t.Tag] != engine.Open {
			last := &triples[len(triples)-1]
			*t, *last, triples = *last, *t, triples[:len(triples)-1]
			continue
		}
		sums[t.Groups[0]] += t.Weights[0]
		sums[t.Groups[1]] += t.Weights[1]
		sums[t.Groups[2]] += t.Weights[2]
		index++
	}
	for g.open = len(triples); times > 0 && !g.engine.Stopped(); times-- {
		if g.vectors {
			kernel.SweepTriples(triples, sums, step, minSum, maxWeight)
		} else {
			sweepTriples(triples, sums)
		}
	}
	return int(float32(g.open) * g.cellsPerTriple)
}

// sweepTriples is the portable twin of kernel.SweepTriples.
func sweepTriples(triples []kernel.Triple, sums []float32) {
	for index := range triples {
		t := &triples[index]
		first, second, third := &sums[t.Groups[0]], &sums[t.Groups[1]], &sums[t.Groups[2]]
		a, b, c := *first-t.Weights[0], *second-t.Weights[1], *third-t.Weights[2]
		x, y, z := atLeast(a, minSum), atLeast(b, minSum), atLeast(c, minSum)
		inverse := 1 / (x * y * z)
		t.Weights[0] += step * (atMost(x*inverse, maxWeight) - t.Weights[0])
		t.Weights[1] += step * (atMost(y*inverse, maxWeight) - t.Weights[1])
		t.Weights[2] += step * (atMost(z*inverse, maxWeight) - t.Weights[2])
		*first, *second, *third = a+t.Weights[0], b+t.Weights[1], c+t.Weights[2]
	}
}

// atLeast and atMost spare the built-in functions' care for NaN and signed zeros.
func atLeast(value, bound float32) float32 {
	if value < bound {
		return bound
	}
	return value
}

func atMost(value, bound float32) float32 {
	if value > bound {
		return bound
	}
	return value
}

func (g *guide) Nominate(picker *search.Picker) {
	for index := range g.triples[:g.open] {
		t := &g.triples[index]
		if weight, sum := t.Weights[symbolAxis], g.sums[t.Groups[symbolAxis]]; weight > picker.Threshold*sum {
			picker.Offer(engine.Literal(t.Tag), weight/sum)
		}
	}
}

func (g *guide) Beliefs(visit func(engine.Literal, float32)) {
	for _, t := range g.triples[:g.open] {
		visit(engine.Literal(t.Tag), t.Weights[symbolAxis]/atLeast(g.sums[t.Groups[symbolAxis]], t.Weights[symbolAxis]))
	}
}

// rootBeliefs returns the probability of each candidate before any decision.
func (g *guide) rootBeliefs() []float32 {
	probabilities := make([]float32, len(g.triples))
	g.Rewind()
	g.Beliefs(func(literal engine.Literal, probability float32) { probabilities[literal.Boolean()-1] = probability })
	return probabilities
}
