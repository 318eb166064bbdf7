package nonogram

import (
	"slices"

	"tally/internal/engine"
	"tally/internal/grid"
	"tally/internal/kernel"
	"tally/internal/search"
)

// An exchange passes densities between the rows and the columns. Each line counts
// its placements as in the paper, but weighs a cell by what the crossing line
// believes of it. Cells are numbered among those that line logic left open.
type exchange interface {
	// messages returns all the state of the exchange.
	messages() []float32
	// observe takes in the engine's values for some cells and returns how many are
	// still open. It moves those to the front.
	observe(cells []int32, truth []engine.Truth) int
	sweep()
	// nominate offers the likeliest colour of each of some open cells.
	nominate(cells []int32, picker *search.Picker)
	believe(cell int32, visit func(engine.Literal, float32))
}

// guide steers the search by an exchange.
type guide struct {
	exchange
	engine *engine.Engine
	cells  []int32 // the open ones first
	open   int
	root   []float32
}

const (
	beliefStep = 0.86  // how far a belief moves towards its new density
	minBelief  = 0.002 // keeps open cells from looking settled
	rootSweeps = 8
)

func (b *builder) newGuide(lines []int, vectors bool) *guide {
	g := &guide{engine: b.engine}
	numbers := make([]int32, len(b.known.Cells))
	var variables []engine.Variable
	for cell, color := range b.known.Cells {
		if numbers[cell] = knownNumber(color); color == grid.Unknown {
			numbers[cell] = int32(len(variables))
			g.cells, variables = append(g.cells, numbers[cell]), append(variables, b.variables[cell])
		}
	}
	if vectors && kernel.Available && !b.Colored() {
		g.exchange = newLaneExchange(b.segments(lines), numbers, variables)
	} else {
		g.exchange = newPlainExchange(b.segments(lines), numbers, variables, len(b.Palette))
	}
	return g
}

// knownNumber stands for all the cells that are known to have a colour.
func knownNumber(color grid.Cell) int32 { return -1 - int32(color) }

// Plan starts with a hasty dive, which ends most puzzles. Then three careful dives,
// for finding a solution, alternate with one ever longer round for proving. On a
// large grid, learning seldom mends a bad dive, so it gets less time to try.
func (g *guide) Plan(round int) search.Plan {
	const cycle, largeGrid = 4, 1000
	cycles := round/cycle + 1
	plan := search.Plan{
		Conflicts: 180 * search.Luby(cycles-1), Patience: 7, Until: 0.1, Noise: 0.023, Sweeps: 3, Batch: 0.02,
		Decay: 0.95, VariableWeight: 0.2,
	}
	if len(g.cells) > largeGrid {
		plan.Conflicts, plan.Patience, plan.Noise, plan.Sweeps, plan.Batch = 50*search.Luby(cycles-1), 18, 0.01, 2, 0.015
	}
	switch {
	case round == 0:
		plan.Conflicts, plan.Patience, plan.Until, plan.Sweeps, plan.Batch = 100, 7, 0.05, 1, 0.06
	case round%cycle == cycle-1:
		plan.Conflicts, plan.Patience, plan.Contrary = min(200*cycles*cycles, 20_000), 0, true
	}
	return plan
}

func (g *guide) Rewind() {
	if g.root == nil {
		g.Sweep(rootSweeps, true)
		g.root = slices.Clone(g.messages())
	}
	copy(g.messages(), g.root)
	g.open = len(g.cells)
}

func (g *guide) Sweep(times int, backtracked bool) int {
	if backtracked {
		g.open = len(g.cells)
	}
	g.open = g.observe(g.cells[:g.open], g.engine.Truths())
	for ; times > 0 && !g.engine.Stopped(); times-- {
		g.sweep()
	}
	return g.open
}

func (g *guide) Nominate(picker *search.Picker) { g.nominate(g.cells[:g.open], picker) }

func (g *guide) Beliefs(visit func(engine.Literal, float32)) {
	for _, cell := range g.cells[:g.open] {
		g.believe(cell, visit)
	}
}
