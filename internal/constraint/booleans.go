package constraint

import (
	"slices"

	"tally/pkg/engine"
)

// A variable of two values that says what another literal says becomes that literal. The
// constraints that link them are still posted, and then come to nothing.

// A link says that a variable of two values has its greater one just when another has, or has not.
type link struct {
	to      Variable
	negated engine.Literal // 0 or 1
}

// links is a union-find forest, by variable.
type links []link

func (l links) root(variable Variable) link {
	total := link{to: variable}
	for l[total.to].to != total.to {
		total = link{l[total.to].to, total.negated ^ l[total.to].negated}
	}
	l[variable] = total
	return total
}

// declareBooleans makes the variables of two values, which are those still missing.
func (b *builder) declareBooleans() {
	if !slices.Contains(b.variables, nil) {
		return
	}
	linked, tests := b.findLinks()
	literals := make([]engine.Literal, len(b.Variables)) // by root; True until it has one
	for _, test := range tests {
		if root := linked.root(test.Control); literals[root.to] == engine.True {
			if literal := b.testLiteral(test); literal > engine.False {
				literals[root.to] = literal ^ root.negated
			}
		}
	}
	for index, declared := range b.Variables {
		if b.variables[index] != nil {
			continue
		}
		root := linked.root(Variable(index))
		if literals[root.to] == engine.True {
			literals[root.to] = b.engine.NewLiteral()
		}
		b.variables[index] = twoValued(declared.Domain, literals[root.to]^root.negated)
	}
}

// findLinks also returns the constraints in which a Boolean tests one other variable.
func (b *builder) findLinks() (linked links, tests []Reified) {
	linked = make(links, len(b.Variables))
	trial := make([]int, len(b.Variables))
	for index, declared := range b.Variables {
		linked[index].to, trial[index] = Variable(index), declared.Domain.Low()
	}
	for boolean, other := range b.polarities.merged {
		linked[boolean] = other
	}
	for _, c := range b.Constraints {
		first, second, paired := b.openPair(c)
		reified, isReified := c.(Reified)
		switch {
		case !paired || b.variables[second] != nil:
		case b.variables[first] == nil:
			b.link(linked, c, first, second, trial)
		case isReified && reified.Equivalent && reified.Control == second:
			tests = append(tests, reified)
		}
	}
	return linked, tests
}

// openPair returns the open variables of a constraint, if it has just two.
func (b *builder) openPair(c Constraint) (first, second Variable, paired bool) {
	b.scope = c.AppendScope(b.scope[:0])
	open := b.scope[:0]
	for _, variable := range b.scope {
		if len(open) <= 2 && b.domain(variable).Size() > 1 && !slices.Contains(open, variable) {
			open = append(open, variable)
		}
	}
	if len(open) != 2 {
		return 0, 0, false
	}
	return open[0], open[1], true
}

// link joins the only two open variables of a constraint, if either decides the other.
func (b *builder) link(linked links, c Constraint, first, second Variable, trial []int) {
	const same, opposite = 0b1001, 0b0110
	allowed := 0
	for trial[first] = range b.domain(first).All() {
		for trial[second] = range b.domain(second).All() {
			allowed <<= 1
			if c.Holds(trial) {
				allowed++
			}
		}
	}
	from, to := linked.root(second), linked.root(first)
	if allowed == opposite {
		to.negated ^= 1
	}
	if from.to != to.to && (allowed == same || allowed == opposite) {
		linked[from.to] = link{to.to, from.negated ^ to.negated}
	}
}

// testLiteral returns the literal of a comparison of one open variable, or else a constant.
func (b *builder) testLiteral(test Reified) engine.Literal {
	linear, isLinear := test.Condition.(Linear)
	if !isLinear || slices.Contains(linear.appendScope(nil), test.Control) {
		return engine.False
	}
	x := b.expression(linear)
	if b.err != nil || len(x.terms) != 1 {
		b.err = nil // an overflow comes again, with its constraint
		return engine.False
	}
	return b.compare(x.terms[0], x.constant, linear.Comparison)
}
