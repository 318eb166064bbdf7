package constraint

import "tally/pkg/engine"

// Condition is a constraint that a Boolean may stand for.
type Condition interface {
	holds(solution []int) bool
	appendScope(scope []Variable) []Variable
	// These two are called only if it always holds.
	restrict(n *inference)
	infer(n *inference)
	// want is that of a Constraint, given whether it always holds.
	want(w *wishes, always bool)
	// post has it hold when one literal is true, and fail when another is.
	post(b *builder, when, unless engine.Literal)
}

// Always is the Control of a condition that has none.
const Always Variable = -1

// Reified requires a Condition if a Boolean is 1. If it is Equivalent, it also forbids the
// Condition if that is 0.
type Reified struct {
	Condition  Condition
	Control    Variable
	Equivalent bool
}

// Holds implements Constraint.
func (c Reified) Holds(solution []int) bool {
	if c.Control == Always || solution[c.Control] == 1 {
		return c.Condition.holds(solution)
	}
	return !c.Equivalent || !c.Condition.holds(solution)
}

// AppendScope implements Constraint.
func (c Reified) AppendScope(scope []Variable) []Variable {
	scope = c.Condition.appendScope(scope)
	if c.Control != Always {
		scope = append(scope, c.Control)
	}
	return scope
}

func (c Reified) restrict(n *inference) {
	if c.Control == Always {
		c.Condition.restrict(n)
	}
}

func (c Reified) infer(n *inference) {
	if c.Control == Always {
		c.Condition.infer(n)
	}
}

func (c Reified) want(w *wishes) { c.Condition.want(w, c.Control == Always) }

func (c Reified) post(b *builder) {
	when, unless := engine.True, engine.False
	if c.Control != Always {
		when = b.literal(c.Control)
	}
	if c.Equivalent {
		unless = when.Not()
	}
	if b.polarities.spares(c.Control, positive) {
		when = engine.False
	}
	if b.polarities.spares(c.Control, negative) {
		unless = engine.False
	}
	c.Condition.post(b, when, unless)
}

// required returns the condition of a constraint that always requires one of some type.
func required[Kind Condition](c Constraint) (condition Kind, isRequired bool) {
	reified, _ := c.(Reified)
	condition, isKind := reified.Condition.(Kind)
	return condition, isKind && reified.Control == Always
}

// Not holds just when another condition does not.
type Not struct{ Condition }

func (c Not) holds(solution []int) bool                    { return !c.Condition.holds(solution) }
func (Not) restrict(*inference)                            {}
func (Not) infer(*inference)                               {}
func (c Not) want(w *wishes, _ bool)                       { c.Condition.want(w, false) }
func (c Not) post(b *builder, when, unless engine.Literal) { c.Condition.post(b, unless, when) }
