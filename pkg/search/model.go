// Package search holds the heuristics and the strategies that drive the engine. It
// knows no puzzle and no concrete constraint.
//
// [Find], [Count] and [FindMarginals] search a [Problem]; package model makes one from
// variables and constraints. A new constraint implements [Constraint], and a new
// heuristic is a function for [Options].Choose.
//
// The default search passes messages between all constraints that have a [Weigher]. It
// decides what is then most probable, and learns a clause from each conflict. The other
// heuristics are those of Zanarini and Pesant (CP 2007), which ask each [Counter].
package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"tally/pkg/engine"
)

// Problem builds models of one puzzle: one for each thread and purpose.
type Problem interface {
	// Build returns a fresh model on a sealed engine. It is called from several
	// goroutines, and models of one purpose must number their Booleans alike.
	Build(ctx context.Context, purpose Purpose) (*Model, error)
}

// Purpose says which of a constraint's abilities a model is built for.
type Purpose int

// The purposes of a model.
const (
	// Solving is for the default search: it asks for what learns best, and a Weigher.
	Solving Purpose = iota
	// Filtering is for the other heuristics and for presolving: it asks for domain
	// consistency, and a Counter.
	Filtering
	// Counting asks for what engine.Splitter divides best: clauses and groups.
	Counting
)

// Model is a problem as one search thread sees it.
type Model struct {
	Engine *engine.Engine
	// Variables are those that constraints are posted on. Unless there are Integers, their
	// values make up a solution. Once they have them, propagation must then give every other
	// Boolean its own, if the engine has no engine.LazyIntegers.
	Variables []engine.Variable

	// Integers, if set, make up a solution instead, and need not decide every Boolean.
	Integers []Integer
	// Objective, if set, has Find visit ever better solutions. The other calls ignore it.
	Objective *Objective
	// Branchings are the model's own search, which is followed unless Options.Free is set.
	Branchings []Branching
	// Restarts, if set, gives the conflicts of each round, from 0, while those are followed to the letter.
	Restarts func(round int) int
	// Hints are values to try first, by their place in a solution.
	Hints map[int]int
	// Unweighed is the share of the constraints, by their scopes, that beliefs know nothing of.
	Unweighed float64

	constraints []constraint
	posters     map[int]int // by propagator: the constraint that added it
}

// Constraint is a rule on the values of some variables. One may be posted many times,
// and from several goroutines.
type Constraint interface {
	// Holds defines the constraint, on a value for each position of its scope. Solutions
	// and, under an Audit, explanations are checked against it, so it should be naive.
	Holds(values []int) bool
	// Post adds clauses, groups or propagators that allow just what Holds does. The
	// variables of the scope are all different.
	Post(e *engine.Engine, scope []engine.Variable, purpose Purpose) Posted
}

// Posted is what a constraint offers the heuristics. All of it is optional.
type Posted struct {
	Counter Counter
	Weigher Weigher
	// Size is about how many steps a call of either takes, such as the arcs of a graph.
	Size int
	// Distinct says that two variables of the scope conflict when they share a value.
	Distinct bool
	// BoundCounter takes the place of the Counter under Options.BoundDensities.
	BoundCounter Counter
}

// Counter gives the solution count and densities of one constraint at a fixpoint, exact
// or estimated.
type Counter interface {
	// Recount discards what was counted: the domains have changed. An estimate draws its
	// samples from the generator.
	Recount(random *rand.Rand)
	// LogCount returns the natural logarithm of the number of solutions.
	LogCount() float64
	// Density returns the share of solutions in which a variable, given by its
	// position in the scope, has a value.
	Density(position, value int) float64
}

// Weigher counts the solutions of one constraint with weights, exactly or roughly. Estimate
// does better if it also has a method LogTotal() float64, which returns the natural logarithm
// of the weight of all solutions, as of the last Weigh.
type Weigher interface {
	// Weigh takes a weight for each literal of the scope that is neither engine.True nor
	// engine.False, by position and then by value. A value that is ruled out has 0, and a
	// solution weighs the product of its values' weights.
	//
	// For each it sets a message: the weight of the solutions that have the value, without
	// the value's own weight. So weight × message is in proportion to the value's weighted
	// share of the solutions. The messages of one position may all be off by one factor,
	// and those of values that are ruled out are ignored.
	//
	// It must not look at the engine. An iterative method may come closer with each call.
	Weigh(weights, messages []float64)
}

// constraint is a Constraint in its place.
type constraint struct {
	Constraint
	Posted
	scope     []int             // indexes into Model.Variables
	variables []engine.Variable // as they were posted
}

// Post adds a constraint over some of the Variables, given by their indexes, to an
// engine that is not yet sealed.
func (m *Model) Post(c Constraint, scope []int, purpose Purpose) Posted {
	variables := make([]engine.Variable, len(scope))
	for position, index := range scope {
		variables[position] = m.Variables[index]
	}
	sorted := slices.Clone(scope)
	slices.Sort(sorted)
	if len(slices.Compact(sorted)) < len(scope) {
		for position, index := range scope {
			if slices.Index(scope, index) < position {
				variables[position] = m.copyOf(variables[position])
			}
		}
	}
	first := m.Engine.Propagators()
	posted := c.Post(m.Engine, variables, purpose)
	for propagator := first; propagator < m.Engine.Propagators(); propagator++ {
		if m.posters == nil {
			m.posters = map[int]int{}
		}
		m.posters[propagator] = len(m.constraints)
	}
	m.constraints = append(m.constraints, constraint{c, posted, slices.Clone(scope), variables})
	return posted
}

// copyOf returns a fresh variable that always equals another.
func (m *Model) copyOf(original engine.Variable) engine.Variable {
	allowed := make([]bool, len(original))
	for value, literal := range original {
		allowed[value] = literal != engine.False
	}
	duplicate := m.Engine.NewVariable(allowed)
	for value, literal := range original {
		m.Engine.AddClause(literal.Not(), duplicate[value])
		m.Engine.AddClause(literal, duplicate[value].Not())
	}
	return duplicate
}
