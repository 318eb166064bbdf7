package compile

import (
	"tally/internal/flatzinc"
	"tally/pkg/engine"
)

// postLogic has a constraint hold when one literal is true, and fail when another is.
func (b *builder) postLogic(c *flatzinc.Constraint, when, unless engine.Literal) {
	if c.Relation == flatzinc.In {
		b.postMembership(b.operand(c.Operand(0)), c.Arguments[1].Set, when, unless)
		return
	}
	var literals []engine.Literal
	for index, argument := range c.Arguments {
		for _, operand := range argument.Operands {
			literal := b.literal(operand)
			if c.Relation == flatzinc.All || c.Relation == flatzinc.Clause && index == 1 {
				literal = literal.Not()
			}
			literals = append(literals, literal)
		}
	}
	switch c.Relation {
	case flatzinc.All:
		b.anyOf(literals, unless, when)
	case flatzinc.Xor:
		odd := engine.False
		for _, literal := range literals {
			odd = b.xor(odd, literal)
		}
		b.anyOf([]engine.Literal{odd}, when, unless)
	default:
		b.anyOf(literals, when, unless)
	}
}

// anyOf has one of some literals be true when one literal is, and none when another is.
func (b *builder) anyOf(literals []engine.Literal, when, unless engine.Literal) {
	clause := make([]engine.Literal, 0, len(literals)+1)
	for _, literal := range append(literals, when.Not()) {
		if literal != engine.False {
			clause = append(clause, literal)
		}
	}
	b.engine.AddClause(clause...)
	for _, literal := range literals {
		b.engine.AddClause(unless.Not(), literal.Not())
	}
}

func (b *builder) xor(first, second engine.Literal) engine.Literal {
	if min(first, second) <= engine.False {
		return first ^ second ^ engine.False
	}
	odd := b.engine.NewLiteral()
	for sign := range engine.Literal(2) {
		b.engine.AddClause(first^sign, second^sign, odd.Not())
		b.engine.AddClause(first^sign, second.Not()^sign, odd)
	}
	return odd
}

func (b *builder) postMembership(v *variable, set flatzinc.Set, when, unless engine.Literal) {
	var inside, outside []engine.Literal
	for index, value := range v.Values {
		if set.Has(value) {
			inside = append(inside, v.Equal[index])
		} else {
			outside = append(outside, v.Equal[index])
		}
	}
	if v.Values != nil {
		b.anyOf(outside, unless, when)
	} else {
		past := engine.True // the variable is past the ranges so far
		for _, r := range set.Intersect(v.domain) {
			b.engine.AddClause(when.Not(), past.Not(), b.atLeast(v, r.Low))
			inside, past = append(inside, b.within(v, r)), b.atLeast(v, r.High+1)
		}
		b.engine.AddClause(when.Not(), past.Not())
	}
	b.anyOf(inside, when, unless)
}
