package search

import (
	"tally/internal/solver/schedule"
	"tally/pkg/engine"
)

// Branch and bound: each round asks for a solution that beats the incumbent, and starts from
// that one's values. With objective probing, its first decision asks for more than that, by a
// step that doubles after a success and shrinks after a round without one.

// cost returns the value to minimise.
func (o *Objective) cost(values []int) int {
	if o.Maximize {
		return -values[o.Integer]
	}
	return values[o.Integer]
}

// An optimizer keeps one worker's model to the solutions that beat the incumbent.
type optimizer struct {
	model     *Model
	brancher  *rotation
	solutions *schedule.Pool
	auditor   *auditor
	stats     *Stats // nil where a bound would prove nothing: for a part, or within assumed bounds
	beaten    []int  // the incumbent that the model excludes
	step      int    // of the probing
}

func (j job) newOptimizer(model *Model, brancher *rotation, solutions *schedule.Pool) *optimizer {
	o := &optimizer{model: model, brancher: brancher, solutions: solutions, auditor: j.auditor, stats: j.Stats}
	problem, isStructured := j.problem.(structuredProblem)
	if j.Part.Of > 0 || isStructured && problem.AssumesBounds() {
		o.stats = nil
	}
	return o
}

// costBounds returns the integer to minimise.
func (m *Model) costBounds() engine.Integer {
	x := m.Integers[m.Objective.Integer].Bounds
	if m.Objective.Maximize {
		return x.Neg()
	}
	return x
}

// tighten takes in the incumbent. The engine stands at the root.
func (o *optimizer) tighten() {
	o.exchangeBound()
	incumbent, cost := o.solutions.Incumbent(), o.model.Objective.cost
	if incumbent == nil || o.beaten != nil && cost(o.beaten) == cost(incumbent) {
		return
	}
	o.beaten = incumbent
	o.auditor.exempt(o.model, incumbent)
	o.brancher.activity.aimAt(incumbent)
	e := o.model.Engine
	e.Import([]engine.Literal{e.AtLeast(o.model.costBounds(), cost(incumbent)).Not()}, true)
}

// exchangeBound gives the pool the least cost that the model allows, or takes a greater one from it.
func (o *optimizer) exchangeBound() {
	e, x := o.model.Engine, o.model.costBounds()
	bound := o.solutions.RaiseBound(e.Low(x))
	if bound > e.Low(x) {
		e.Import([]engine.Literal{e.AtLeast(x, bound)}, true)
	}
	if o.stats != nil {
		o.stats.Gap.Store(o.model.Objective.gap(o.solutions.Incumbent(), bound))
	}
}

// A Gap holds the optimum of an Objective between two values.
type Gap struct {
	Bound int  // no solution is better
	Best  int  // the value of the best solution so far
	Found bool // there is one
}

// Share returns its width as a share of the greater magnitude, or 1 before a solution is found.
func (g *Gap) Share() float64 {
	if !g.Found {
		return 1
	}
	return float64(max(g.Best-g.Bound, g.Bound-g.Best)) / float64(max(g.Best, -g.Best, g.Bound, -g.Bound, 1))
}

// gap takes the incumbent, or nil, and the least cost of a solution that beats it.
func (o *Objective) gap(incumbent []int, bound int) *Gap {
	g := &Gap{Bound: bound, Found: incumbent != nil}
	if g.Found {
		g.Best, g.Bound = incumbent[o.Integer], min(bound, o.cost(incumbent))
	}
	if o.Maximize {
		g.Bound = -g.Bound
	}
	return g
}

// optimizingTasks returns those that take turns with a thread's search. Every second thread gives most of
// its time to neighbourhoods, and the first has the cores and the linear relaxation.
func (j job) optimizingTasks(leader *worker, thread int) (tasks []schedule.Task) {
	const boost = 30
	problem, isStructured := j.problem.(structuredProblem)
	if !isStructured || leader.optimizer == nil || !j.guided() {
		return nil
	}
	structure := problem.Structure()
	j.problem = problem.WithWholeSums()
	if !j.Without.Has(LocalSearch) {
		side := j.newSideSearch(leader, j.Threads+thread, structure)
		side.cost *= lnsShare
		tasks = append(tasks, &lns{sideSearch: side, boost: float64(1 + thread%2*boost)})
	}
	if thread == 0 {
		side := j.newSideSearch(leader, 2*j.Threads, structure)
		side.cost *= 2 * coreShare
		tasks = append(tasks, &coreSearch{sideSearch: side})
		tasks = append(tasks, &linearSearch{sideSearch: j.newSideSearch(leader, 2*j.Threads+1, structure)})
	}
	for _, t := range structure.Terms {
		leader.optimizer.brancher.activity.aimLow(t)
	}
	return tasks
}

// probe sets the first decision of the next round, given whether the last has improved.
func (o *optimizer) probe(improved bool) {
	if improved {
		o.brancher.mode.fruitful = o.brancher.mode.rounds
		o.step = min(2*o.step+1, engine.MaxMagnitude/4)
	} else {
		o.step /= 4
	}
	e := o.model.Engine
	probes := o.beaten != nil && e.Propagate()
	if !probes {
		return
	}
	low, high := e.Low(o.model.costBounds()), e.High(o.model.costBounds())
	gain := min(o.step/2, (high-low)/2)
	o.brancher.probe = e.AtLeast(o.model.costBounds(), high+1-gain).Not()
}

// sidePromise weighs the time of the other techniques. A search whose clauses span few levels is on its way
// to a proof, and one whose clauses span many seldom gets there. Nor is one likely to that has long been at it.
func (o *optimizer) sidePromise() float64 {
	const (
		usualGlue, least, most = 14, 0.5, 4
		patience               = 3e7 // in literals, some 3 s: the least has doubled by then
	)
	ratio := o.brancher.activity.glue / usualGlue
	return min(max(ratio*ratio, least*(1+o.brancher.effort()/patience)), most)
}
