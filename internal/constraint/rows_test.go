package constraint_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"tally/internal/base/intset"
	"tally/internal/constraint"
	"tally/internal/oracle/models"
	"tally/pkg/alldiff"
	"tally/pkg/engine"
	"tally/pkg/regular"
)

type drawn = constraint.Constraint

// A row of the harness draws instances of the constraint in one file, and says what it promises.
type row struct {
	draw func(d *drawer) drawn
	// consistent promises domain consistency to the paper's heuristics, on distinct variables.
	consistent bool
	weights    accuracy
}

// accuracy bounds the mean error of the weighted shares.
type accuracy float64

const (
	unweighed accuracy = 0
	exact     accuracy = 1e-9
	bethe     accuracy = 0.08
	// looped is the Bethe approximation on a few derangements, which are nothing but loops.
	looped accuracy = 0.16
)

// rows are by the name of the file.
var rows = map[string]row{
	"absolute": {weights: exact, draw: func(d *drawer) drawn {
		return constraint.Absolute{X: d.integer(), Z: d.integer()}
	}},
	"alldifferent": {consistent: true, weights: bethe, draw: func(d *drawer) drawn {
		return constraint.NewAllDifferent(d.some(1+d.IntN(5), d.integer))
	}},
	"cardinality": {draw: drawCardinality, weights: bethe},
	"circuit":     {draw: drawCircuit, weights: looped},
	"clause": {draw: func(d *drawer) drawn {
		positive, negative := d.some(d.IntN(4), d.boolean), d.some(d.IntN(4), d.boolean)
		return d.reified(constraint.Clause{Positive: positive, Negative: negative})
	}},
	"combination": {weights: exact, draw: drawCombination},
	"cumulative":  {draw: drawCumulative},
	"distinct_sum": {weights: bethe, draw: func(d *drawer) drawn {
		return d.distinctSum([]func() constraint.Variable{d.integer, d.natural}[d.IntN(2)])
	}},
	"division": {weights: exact, draw: func(d *drawer) drawn {
		operands := d.operands()
		return []drawn{constraint.Quotient{Operands: operands}, constraint.Remainder{Operands: operands}}[d.IntN(2)]
	}},
	"element": {weights: exact, draw: func(d *drawer) drawn {
		return constraint.Element{
			Index: d.small(), First: d.IntN(2), Result: d.integer(), Array: d.some(1+d.IntN(4), d.integer),
		}
	}},
	"extreme": {draw: func(d *drawer) drawn {
		return constraint.Extreme{
			Result: d.integer(), Operands: d.some(1+d.IntN(4), d.integer), Greatest: d.IntN(2) == 0,
		}
	}},
	"grouped_sum": {weights: bethe, draw: drawGroupedSum},
	"linear":      {draw: drawLinear, weights: exact},
	"membership": {draw: func(d *drawer) drawn {
		return d.reified(constraint.Membership{Variable: d.integer(), Set: intset.Of(d.numbers(d.IntN(8)))})
	}},
	"on_integers": {draw: func(d *drawer) drawn {
		return constraint.OnIntegers{Rule: atMostFive{}, Scope: d.some(3, d.integer)}
	}},
	"parity": {draw: func(d *drawer) drawn {
		return d.reified(constraint.Odd{Booleans: d.some(d.IntN(7), d.boolean)})
	}},
	"power": {weights: exact, draw: func(d *drawer) drawn {
		return constraint.Power{Operands: d.operands()}
	}},
	"product": {weights: exact, draw: func(d *drawer) drawn {
		return constraint.Product{Operands: d.operands()}
	}},
	"regular": {consistent: true, weights: exact, draw: func(d *drawer) drawn {
		return constraint.NewRegular(models.RandomAutomaton(2+d.IntN(4), d.Rand), d.some(1+d.IntN(6), d.small))
	}},
	"reified": {weights: exact, draw: func(d *drawer) drawn {
		negation := constraint.Not{Condition: d.linear(2)}
		return constraint.Reified{Condition: negation, Control: d.boolean(), Equivalent: d.IntN(2) == 0}
	}},
	"symbolic": {consistent: true, weights: bethe, draw: drawSymbolic},
	"table":    {consistent: true, weights: exact, draw: drawTable},
}

func drawCardinality(d *drawer) drawn {
	numbers := d.numbers(1 + d.IntN(3))
	scope := d.some(2+d.IntN(3), d.small)
	return constraint.Cardinality{Scope: scope, Numbers: numbers, Counts: d.some(len(numbers), d.small)}
}

func drawCircuit(d *drawer) drawn {
	nodes, first := 1+d.IntN(5), d.IntN(3)-1
	node := func() constraint.Variable { return d.declare(first-d.IntN(5)/4, nodes+d.IntN(2)) }
	return constraint.Circuit{Successors: d.some(nodes, node), First: first, Partial: d.IntN(2) == 0}
}

func drawCombination(d *drawer) drawn {
	c := constraint.Combination{Scope: d.some(1+d.IntN(4), d.natural)}
	for set := range constraint.ValueSet(1 << 6) {
		if bits.OnesCount64(uint64(set)) == len(c.Scope) && d.IntN(2) == 0 {
			c.Sets = append(c.Sets, set)
		}
	}
	return c
}

func drawCumulative(d *drawer) drawn {
	amount := func() constraint.Variable { return d.declare(1+d.IntN(2)-d.IntN(8)/7*2, 1+d.IntN(5)/3) }
	c := constraint.Cumulative{Capacity: d.declare(2, 1+d.IntN(2))}
	for range 2 + d.IntN(4) {
		c.Tasks = append(c.Tasks, constraint.Task{Start: d.integer(), Duration: amount(), Need: amount()})
	}
	return c
}

func drawGroupedSum(d *drawer) drawn {
	var (
		sum  constraint.Linear
		sets [][]constraint.Variable
	)
	for range 1 + d.IntN(2) {
		factor, set := []int{1, 1, -1, 2}[d.IntN(4)], d.some(2+d.IntN(2), d.natural)
		for _, variable := range append(set, d.some(d.IntN(2), d.natural)...) {
			domain := d.Variables[variable].Domain
			sum.Terms = append(sum.Terms, constraint.Term{Factor: factor, Variable: variable})
			sum.Constant -= factor * domain.Member(d.IntN(domain.Size()))
		}
		sets = append(sets, set)
	}
	return constraint.NewSumAmongSets(&d.Problem, sum, sets)
}

func drawLinear(d *drawer) drawn { return d.reified(d.linear(d.IntN(6))) }

func drawSymbolic(d *drawer) drawn {
	scope := d.some(1+d.IntN(5), d.small)
	for _, variable := range scope {
		declared := &d.Variables[variable]
		declared.Domain = declared.Domain.Intersect(intset.Between(0, constraint.MaxIndexed))
	}
	if d.IntN(2) == 0 {
		return constraint.Symbolic{Rule: alldiff.Constraint{}, Scope: scope}
	}
	automaton := models.RandomAutomaton(5, d.Rand)
	rule := regular.Constraint{Automaton: automaton, Version: regular.Version(d.IntN(3))}
	return constraint.Symbolic{Rule: rule, Scope: scope}
}

func drawTable(d *drawer) drawn {
	c := constraint.Table{Scope: d.some(1+d.IntN(4), d.integer)}
	for range d.IntN(12 * len(c.Scope)) {
		c.Rows = append(c.Rows, d.numbers(len(c.Scope)))
	}
	return c
}

// atMostFive is a constraint from outside, on the sum of its scope.
type atMostFive struct{}

func (atMostFive) Holds(values []int) bool { return values[0]+values[1]+values[2] <= 5 }

func (atMostFive) Post(e *engine.Engine, scope []engine.Integer) error {
	var terms []engine.Term
	for _, x := range scope {
		terms = append(terms, engine.Term{Factor: 1, Integer: x})
	}
	return e.AddSum(engine.True, terms, nil, 5)
}

// A drawer declares variables as a constraint asks for them, and keeps their assignments few
// enough to try.
type drawer struct {
	*rand.Rand
	constraint.Problem
	room     int  // how many times more assignments there may be
	wide     bool // the next integer is too wide for a literal for each value
	indexed  bool // variables are a puzzle's cells where they can be
	repeated bool // a variable was given out twice
}

func newDrawer(random *rand.Rand) *drawer {
	return &drawer{Rand: random, room: 12_000, wide: random.IntN(3) == 0, indexed: random.IntN(4) == 0}
}

// declare draws up to some values from a first one on, with gaps now and then.
func (d *drawer) declare(low, size int) constraint.Variable {
	size = max(min(size, d.room), 1)
	d.room /= size
	values, gaps := []int{low}, d.IntN(3)/2
	for len(values) < size {
		values = append(values, values[len(values)-1]+1+gaps*d.IntN(4)/3)
	}
	indexed := d.indexed && low >= 0 && size < 100
	d.Variables = append(d.Variables, constraint.Declaration{Domain: intset.Of(values), Indexed: indexed})
	return constraint.Variable(len(d.Variables) - 1)
}

func (d *drawer) boolean() constraint.Variable {
	if d.IntN(8) == 0 {
		return d.declare(d.IntN(2), 1)
	}
	d.room = max(d.room/2, 1)
	d.Variables = append(d.Variables, constraint.Declaration{Domain: intset.Between(0, 1), Indexed: d.indexed})
	return constraint.Variable(len(d.Variables) - 1)
}

func (d *drawer) small() constraint.Variable {
	if len(d.Variables) > 0 && d.IntN(25) == 0 {
		d.repeated = true
		return constraint.Variable(d.IntN(len(d.Variables)))
	}
	return d.declare(d.IntN(4)/3-d.IntN(5)/4*2, 1+max(d.IntN(5), d.IntN(5)))
}

func (d *drawer) natural() constraint.Variable { return d.declare(d.IntN(3), 2+d.IntN(5)) }

func (d *drawer) integer() constraint.Variable {
	if !d.wide || d.IntN(2) == 0 {
		return d.small()
	}
	size := []int{18, 18, 18, 40, 40, 300, 300, 4200}[d.IntN(8)]
	d.wide = size < 100
	return d.declare(-d.IntN(size), size)
}

func (d *drawer) some(count int, draw func() constraint.Variable) (variables []constraint.Variable) {
	for range count {
		variables = append(variables, draw())
	}
	return variables
}

func (d *drawer) numbers(count int) (numbers []int) {
	for range count {
		numbers = append(numbers, d.IntN(5)-d.IntN(8)/7*2)
	}
	return numbers
}

func (d *drawer) operands() constraint.Operands {
	return constraint.Operands{X: d.integer(), Y: d.integer(), Z: d.integer()}
}

// linear draws a sum that some values come near.
func (d *drawer) linear(terms int) constraint.Linear {
	comparisons := []constraint.Comparison{constraint.Zero, constraint.NotZero, constraint.NotPositive}
	c := constraint.Linear{Comparison: comparisons[d.IntN(3)], ByValues: d.IntN(4) == 0}
	for _, variable := range d.some(terms, d.integer) {
		factor, values := d.IntN(9)-4, slices.Collect(d.Variables[variable].Domain.All())
		c.Terms = append(c.Terms, constraint.Term{Factor: factor, Variable: variable})
		c.Constant -= factor * values[d.IntN(len(values))]
	}
	c.Constant += d.IntN(5) / 4
	return c
}

func (d *drawer) distinctSum(draw func() constraint.Variable) drawn {
	c := constraint.DistinctSum{Scope: d.some(1+d.IntN(4), draw)}
	for _, variable := range c.Scope {
		domain := d.Variables[variable].Domain
		c.Total += domain.Member(d.IntN(domain.Size()))
	}
	return c
}

func (d *drawer) reified(c constraint.Condition) constraint.Constraint {
	if d.IntN(2) == 0 {
		return constraint.Reified{Condition: c, Control: constraint.Always}
	}
	return constraint.Reified{Condition: c, Control: d.boolean(), Equivalent: d.IntN(2) == 0}
}
