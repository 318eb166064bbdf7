package constraint

import (
	"slices"

	"tally/pkg/engine"
)

// Tasks of which each two run in one order or the other share a machine, whether the model says so by
// disjunctive or by itself. Learning takes exponential time to add up their durations, so each such clique gets
// the check of its energy.

// A disjunction says that, of two starts, one is at least some time after the other.
type disjunction struct {
	starts    [2]*variable
	durations [2]int
}

const (
	// Learning soon sees by itself that fewer tasks or variables than these do not fit.
	leastCounted = 5
	// maxMachineSteps bounds the search for cliques.
	maxMachineSteps = 1 << 22
)

// A taskGraph has an edge for each disjunction.
type taskGraph struct {
	neighbours map[*variable][]*variable
	durations  map[[2]*variable]int // of the first, when the second follows
	covered    map[[2]*variable]bool
	steps      int
}

func (b *builder) postMachines() {
	g := taskGraph{map[*variable][]*variable{}, map[[2]*variable]int{}, map[[2]*variable]bool{}, 0}
	for _, d := range b.disjunctions {
		for side, start := range d.starts {
			pair := [2]*variable{start, d.starts[1-side]}
			if g.durations[pair] == 0 {
				g.neighbours[start], g.durations[pair] = append(g.neighbours[start], pair[1]), d.durations[side]
			}
		}
	}
	for _, d := range b.disjunctions {
		if g.covered[d.starts] || g.steps > maxMachineSteps {
			continue
		}
		if clique := g.grow(d.starts); len(clique) >= leastCounted {
			b.postMachine(clique, &g)
		}
	}
}

// grow returns a maximal clique with an edge.
func (g *taskGraph) grow(edge [2]*variable) []*variable {
	clique := edge[:]
	for _, candidate := range g.neighbours[edge[0]] {
		isApart := func(member *variable) bool {
			g.steps++
			return g.durations[[2]*variable{member, candidate}] == 0
		}
		if !slices.ContainsFunc(clique, isApart) {
			clique = append(clique, candidate)
		}
	}
	for _, first := range clique {
		for _, second := range clique {
			g.covered[[2]*variable{first, second}] = true
		}
	}
	return clique
}

func (b *builder) postMachine(starts []*variable, g *taskGraph) {
	one := b.bounds(b.constant(1))
	var tasks []task
	for _, start := range starts {
		duration := engine.MaxMagnitude
		for _, next := range starts {
			if next != start {
				duration = min(duration, g.durations[[2]*variable{start, next}])
			}
		}
		tasks = append(tasks, task{b.bounds(start), b.bounds(b.constant(duration)), one})
	}
	b.postEnergy(tasks, one)
}
