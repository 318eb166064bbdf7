package constraint

import (
	"math"
	"slices"

	"tally/pkg/engine"
)

// Extreme requires that a result is the least of some operands, or the Greatest. There is one at
// least. It is bounds consistent.
type Extreme struct {
	optional
	Result   Variable
	Operands []Variable
	Greatest bool
}

// Holds implements Constraint.
func (c Extreme) Holds(solution []int) bool {
	if c.Greatest {
		return solution[c.Result] == slices.Max(Values(c.Operands, solution))
	}
	return solution[c.Result] == slices.Min(Values(c.Operands, solution))
}

// AppendScope implements Constraint.
func (c Extreme) AppendScope(scope []Variable) []Variable {
	return append(append(scope, c.Result), c.Operands...)
}

func (c Extreme) infer(n *inference) {
	n.among(c.Result, c.Operands)
	for _, operand := range c.Operands {
		lesser, greater := c.Result, operand
		if c.Greatest {
			lesser, greater = operand, c.Result
		}
		n.confine(lesser, -infinity, n.hull(greater).High)
		n.confine(greater, n.hull(lesser).Low, infinity)
	}
}

func (c Extreme) post(b *builder) {
	sign := -1
	if c.Greatest {
		sign = 1
	}
	terms := make([]term, len(c.Operands))
	for index, v := range b.all(c.Operands) {
		terms[index] = term{sign, v}
	}
	b.postMaximum(term{sign, b.variables[c.Result]}, terms)
}

// postMaximum takes terms whose factors are 1 or −1.
func (b *builder) postMaximum(result term, terms []term) {
	for _, t := range terms {
		b.require(NotPositive, t, term{-result.factor, result.variable})
	}
	if !b.hasFewValues(result.variable) {
		m := maximum{engine: b.engine, result: b.scaled(result)}
		for _, t := range terms {
			m.operands = append(m.operands, b.scaled(t))
		}
		b.engine.AddFilter(m.filter, integersOf(append(m.operands, m.result)...), nil)
		b.postWhichIsMaximum(result, terms)
		return
	}
	b.charge(result.domain.Size() * len(terms))
	if b.err != nil {
		return
	}
	for value := range result.domain.All() {
		clause := []engine.Literal{b.reaches(result, result.factor*value).Not()}
		for _, t := range terms {
			clause = append(clause, b.reaches(t, result.factor*value))
		}
		b.anyOf(clause, engine.True, engine.False)
	}
}

// creepingValues is the width from which a cycle of constraints that narrows it a step at a time takes too long.
const creepingValues = 1 << 20

// postWhichIsMaximum states the cases of a wide result as sums, in which the engine finds cycles.
func (b *builder) postWhichIsMaximum(result term, terms []term) {
	if result.domain.Size() < creepingValues {
		return
	}
	cases := make([]engine.Literal, len(terms))
	for index, t := range terms {
		cases[index] = b.isPositive(b.sum(result, term{-t.factor, t.variable})).Not()
	}
	b.anyOf(cases, engine.True, engine.False)
}

// maximum has some operand reach the result.
type maximum struct {
	engine   *engine.Engine
	result   scaled
	operands []scaled
	reason   []engine.Literal
}

func (m *maximum) filter() bool {
	e, highest, second, leader := m.engine, math.MinInt, math.MinInt, m.operands[0]
	for _, x := range m.operands {
		if high := x.high(e); high > highest {
			highest, second, leader = high, highest, x
		} else {
			second = max(second, high)
		}
	}
	low := m.result.low(e)
	if highest < m.result.high(e) {
		limit := max(highest, low-1)
		consistent := m.result.neg().raise(e, -limit, m.allAtMost(limit, m.result)...)
		if !consistent {
			return false
		}
	}
	if second >= low || leader.low(e) >= low {
		return true
	}
	return leader.raise(e, low, append(m.allAtMost(low-1, leader), m.result.because(e, low))...)
}

// allAtMost returns why no operand but one that reaches further is above a limit.
func (m *maximum) allAtMost(limit int, except scaled) []engine.Literal {
	m.reason = m.reason[:0]
	for _, x := range m.operands {
		if x != except || x.high(m.engine) <= limit {
			m.reason = append(m.reason, x.neg().because(m.engine, -limit))
		}
	}
	return m.reason
}
