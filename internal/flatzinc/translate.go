package flatzinc

import (
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/model"
	"tally/pkg/regular"
	"tally/pkg/search"
)

// Translate fills a model. Its first variables are this one's, and its rules are the constraints.
func (m *Model) Translate() *model.Model { return m.translate(nil) }

// TranslateNamed is Translate with a name for each rule, which takes some time.
func (m *Model) TranslateNamed() *model.Model { return m.translate(m.Names()) }

func (m *Model) translate(names []string) *model.Model {
	t := &translator{model: new(model.Model), rows: map[tableKey][][]int{}}
	for _, v := range m.Variables {
		variable := t.model.IntegerIn(intervalsOf(v.Domain)...)
		if v.Defined {
			t.model.Defined(variable)
		}
	}
	for index := range m.Constraints {
		c := &m.Constraints[index]
		if names != nil {
			t.model.Rule(c.Describe(names))
		}
		t.constrain(c)
	}
	t.model.Show(t.variablesOf(m.Shown())...)
	switch m.Goal {
	case Minimize:
		t.model.Minimize(t.variableOf(m.Objective))
	case Maximize:
		t.model.Maximize(t.variableOf(m.Objective))
	case Satisfy:
	}
	for place, branching := range m.Search {
		t.warmStart(m.WarmStart, place)
		t.model.Branch(branching.Variable, branching.Value, t.variablesOf(branching.Operands)...)
	}
	t.warmStart(m.WarmStart, len(m.Search))
	if m.Restart.Scale > 0 {
		t.model.Restart(m.Restart.conflicts)
	}
	return t.model
}

// warmStart adds a step to the search for those hints that have a place in it.
func (t *translator) warmStart(hints []Hint, place int) {
	var variables []model.Variable
	for _, hint := range hints {
		if hint.Place == place {
			variables = append(variables, t.variableOf(hint.Operand))
			t.model.Prefer(variables[len(variables)-1], hint.Value)
		}
	}
	if variables != nil {
		t.model.Branch("input_order", search.ByHint, variables...)
	}
}

// Shown returns the operands of all outputs that are variables.
func (m *Model) Shown() (shown []Operand) {
	for _, output := range m.Outputs {
		for _, operand := range output.Operands {
			if operand.Variable != NoVariable {
				shown = append(shown, operand)
			}
		}
	}
	return shown
}

type translator struct {
	model *model.Model
	rows  map[tableKey][][]int // many tables share one array
}

type tableKey struct {
	first          *Operand
	entries, width int
}

func intervalsOf(set intset.Set) []model.Interval {
	intervals := make([]model.Interval, len(set))
	for index, r := range set {
		intervals[index] = model.Interval(r)
	}
	return intervals
}

func (t *translator) variableOf(operand Operand) model.Variable {
	if operand.Variable == NoVariable {
		return t.model.Constant(operand.Constant)
	}
	return model.Variable(operand.Variable)
}

func (t *translator) variablesOf(operands []Operand) []model.Variable {
	variables := make([]model.Variable, len(operands))
	for index, operand := range operands {
		variables[index] = t.variableOf(operand)
	}
	return variables
}

func (t *translator) constrain(c *Constraint) {
	a := arguments{t, c}
	switch {
	case c.post != nil:
		c.post(a)
	case c.Control == Constant(1):
		t.model.Require(c.condition(a))
	case c.Reified:
		t.model.Equate(t.variableOf(c.Control), c.condition(a))
	default:
		t.model.Imply(t.variableOf(c.Control), c.condition(a))
	}
}

// arguments are those of one constraint, as the model takes them.
type arguments struct {
	*translator
	of *Constraint
}

func (a arguments) operands(index int) []Operand         { return a.of.Arguments[index].Operands }
func (a arguments) variable(index int) model.Variable    { return a.variableOf(a.operands(index)[0]) }
func (a arguments) variables(index int) []model.Variable { return a.variablesOf(a.operands(index)) }
func (a arguments) number(index int) int                 { return a.operands(index)[0].Constant }
func (a arguments) numbers(index int) []int              { return call{arguments: a.of.Arguments}.values(index) }

// all returns the variables of every argument.
func (a arguments) all() (variables []model.Variable) {
	for index := range a.of.Arguments {
		variables = append(variables, a.variables(index)...)
	}
	return variables
}

// compareSum compares a sum with a last operand.
func (a arguments) compareSum(factors []int, terms []Operand, relation model.Relation, last Operand) model.Condition {
	variables := a.variablesOf(terms)
	if last.Variable != NoVariable {
		factors, variables = append(factors, -1), append(variables, a.variableOf(last))
	}
	condition := model.Linear(factors, variables, relation, last.Constant)
	if a.of.Domain {
		return condition.ByValues()
	}
	return condition
}

func (a arguments) comparison(relation model.Relation) model.Condition {
	return a.compareSum([]int{1}, a.operands(0), relation, a.operands(1)[0])
}

func (a arguments) linear(relation model.Relation) model.Condition {
	return a.compareSum(a.numbers(0), a.operands(1), relation, a.operands(2)[0])
}

func (a arguments) sum() {
	terms := slices.Concat(a.operands(0), a.operands(1))
	a.model.Require(a.compareSum([]int{1, 1}, terms, model.Equal, a.operands(2)[0]))
}

func (a arguments) membership() model.Condition {
	return model.In(a.variable(0), intervalsOf(a.of.Arguments[1].Set)...)
}

func (a arguments) clause() model.Condition      { return model.Clause(a.variables(0), a.variables(1)) }
func (a arguments) conjunction() model.Condition { return model.Not(model.Clause(nil, a.all())) }
func (a arguments) disjunction() model.Condition { return model.Clause(a.all(), nil) }
func (a arguments) parity() model.Condition      { return model.Odd(a.variables(0)...) }

func (a arguments) lesser()       { a.model.Minimum(a.variable(2), a.variable(0), a.variable(1)) }
func (a arguments) greater()      { a.model.Maximum(a.variable(2), a.variable(0), a.variable(1)) }
func (a arguments) absolute()     { a.model.Absolute(a.variable(1), a.variable(0)) }
func (a arguments) minimum()      { a.model.Minimum(a.variable(0), a.variables(1)...) }
func (a arguments) maximum()      { a.model.Maximum(a.variable(0), a.variables(1)...) }
func (a arguments) element()      { a.model.Element(a.variable(2), a.variable(0), 1, a.variables(1)...) }
func (a arguments) allDifferent() { a.model.AllDifferent(a.variables(0)...) }
func (a arguments) cardinality() {
	a.model.Cardinality(a.numbers(1), a.variables(2), a.variables(0)...)
}
func (a arguments) circuit()    { a.model.Circuit(a.number(1), a.variables(0)...) }
func (a arguments) subcircuit() { a.model.Subcircuit(a.number(1), a.variables(0)...) }

func (a arguments) table() {
	key := tableKey{entries: len(a.operands(1)), width: len(a.operands(0))}
	if key.entries > 0 {
		key.first = &a.operands(1)[0]
	}
	if a.rows[key] == nil {
		a.rows[key] = slices.Collect(slices.Chunk(a.numbers(1), key.width))
	}
	a.model.Table(a.rows[key], a.variables(0)...)
}

// regular has an automaton whose symbol 0 leads nowhere, since FlatZinc's count from 1.
func (a arguments) regular() {
	symbols := a.number(2)
	automaton := regular.NewAutomaton(symbols + 1)
	for state := range a.number(1) {
		automaton.AddState(a.of.Arguments[5].Set.Has(state + 1))
	}
	for index, next := range a.operands(3) {
		automaton.Connect(int32(index/symbols), index%symbols+1, int32(next.Constant-1))
	}
	automaton.Start = int32(a.number(4) - 1)
	a.model.Regular(automaton, a.variables(0)...)
}

func (a arguments) cumulative() {
	durations, needs := a.variables(1), a.variables(2)
	var tasks []model.Task
	for index, start := range a.variables(0) {
		tasks = append(tasks, model.Task{Start: start, Duration: durations[index], Need: needs[index]})
	}
	a.model.Cumulative(a.variable(3), tasks...)
}
