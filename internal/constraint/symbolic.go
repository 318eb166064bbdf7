package constraint

import (
	"slices"

	"tally/pkg/engine"
	"tally/pkg/search"
)

// Symbolic is a search.Constraint on a scope whose values are from 0 to MaxIndexed.
type Symbolic struct {
	optional
	Rule  search.Constraint
	Scope []Variable
}

// symbolic is a Symbolic, or a constraint that builds on one.
type symbolic interface{ symbolic() Symbolic }

func (c Symbolic) symbolic() Symbolic { return c }

// Holds implements Constraint.
func (c Symbolic) Holds(solution []int) bool { return c.Rule.Holds(Values(c.Scope, solution)) }

// AppendScope implements Constraint.
func (c Symbolic) AppendScope(scope []Variable) []Variable { return append(scope, c.Scope...) }

func (c Symbolic) want(w *wishes) { w.allow(anyValues, c.Scope...) }

func (c Symbolic) post(b *builder) {
	if b.formula { // it might bring a propagator
		b.postDefinition(b.all(c.Scope), c.Rule.Holds)
		return
	}
	b.postSymbolic(c.Rule, b.all(c.Scope), func(value int) int { return value })
}

// postSymbolic takes the symbol of each value, which must rise with it. The values of a scope of
// Indexed variables are their own symbols.
func (b *builder) postSymbolic(c search.Constraint, scope []*variable, symbolOf func(value int) int) {
	purpose := b.purpose
	if b.presolving {
		purpose = search.Filtering
	}
	if allIndexed(scope) {
		b.postListed(c, scope, purpose)
		return
	}
	r := renamed{c, make([][]int, len(scope))}
	for position, v := range scope {
		for _, value := range v.Values {
			r.symbols[position] = append(r.symbols[position], symbolOf(value))
		}
	}
	b.postListed(r, b.withOwnBooleans(scope), purpose)
}

// withOwnBooleans copies each variable that has the literals of another in the scope, which groups and
// propagators do not allow. That can be a view, or one of two values.
func (b *builder) withOwnBooleans(scope []*variable) []*variable {
	borrows := func(v *variable) bool { return len(v.Values) == 2 && !v.indexed || v.isView() }
	if !slices.ContainsFunc(scope, borrows) {
		return scope
	}
	taken := map[int32]bool{}
	take := func(v *variable) {
		for _, literal := range v.Equal {
			taken[literal.Boolean()] = true
		}
	}
	for _, v := range scope {
		if !borrows(v) {
			take(v)
		}
	}
	scope = slices.Clone(scope)
	for position, v := range scope {
		if !borrows(v) {
			continue
		}
		if slices.ContainsFunc(v.Equal, func(literal engine.Literal) bool { return taken[literal.Boolean()] }) {
			scope[position] = b.newVariable(v.domain, true)
			for index, own := range scope[position].Equal {
				b.anyOf(v.Equal[index:index+1:index+1], own, own.Not())
			}
		}
		take(v)
	}
	return scope
}

// renamed is a constraint whose values are not those of its variables. Both are in the same order.
type renamed struct {
	search.Constraint
	symbols [][]int // by position and value of the variable
}

func (r renamed) Holds(values []int) bool {
	symbols := make([]int, len(values))
	for position, value := range values {
		symbols[position] = r.symbols[position][value]
	}
	return r.Constraint.Holds(symbols)
}

func (r renamed) Post(e *engine.Engine, scope []engine.Variable, purpose search.Purpose) search.Posted {
	spread := make([]engine.Variable, len(scope))
	for position, symbols := range r.symbols {
		spread[position] = slices.Repeat(engine.Variable{engine.False}, symbols[len(symbols)-1]+1)
		for value, symbol := range symbols {
			spread[position][symbol] = scope[position][value]
		}
	}
	posted := r.Constraint.Post(e, spread, purpose)
	if posted.Counter != nil {
		posted.Counter = renamedCounter{posted.Counter, r.symbols}
	}
	if posted.BoundCounter != nil {
		posted.BoundCounter = renamedCounter{posted.BoundCounter, r.symbols}
	}
	return posted
}

type renamedCounter struct {
	search.Counter
	symbols [][]int
}

func (r renamedCounter) Density(position, value int) float64 {
	return r.Counter.Density(position, r.symbols[position][value])
}
