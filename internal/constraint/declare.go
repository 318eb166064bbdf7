package constraint

import (
	"fmt"
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/search"
)

// A variable gets a literal for each value where its constraints ask for that. Any other is known
// by its bounds, whose literals are made as the search needs them.

// How many values a variable may have and get a literal for each, by what asks for them.
const (
	anyValues    = 1 << 22 // a table, an automaton or an index, which have no other way
	globalValues = 1 << 12 // other global constraints, and a clausal lowering
	testedValues = 1 << 8  // comparisons with a number, and the paper's heuristics
	smallValues  = 1 << 4  // arithmetic, and comparisons of two variables
	maxPairs     = 1 << 24 // of all variables
)

// maxScopePairs bounds the literals of a constraint that can do without them, at about 200 bytes each.
// Tests lower it.
var maxScopePairs = 1 << 21

// wishes collects up to how many values each variable should have a literal for each.
type wishes struct {
	*Problem
	limits []int
	// tied are the two variables of each equation that passes the values of one on to the other.
	tied [][2]Variable
}

func (w *wishes) allow(limit int, variables ...Variable) {
	for _, variable := range variables {
		w.limits[variable] = max(w.limits[variable], limit)
	}
}

// areTooMany reports whether a scope had better do without a literal for each value.
func (w *wishes) areTooMany(scope []Variable) bool {
	pairs := 0
	for _, variable := range scope {
		pairs += min(w.domain(variable).Size(), globalValues)
	}
	return pairs > maxScopePairs
}

// allowBranched gives literals to the variables with gaps that the model's own search must see.
func (w *wishes) allowBranched() {
	for _, branching := range w.Branchings {
		for _, index := range branching.Integers {
			if len(w.domain(Variable(index))) > 1 {
				w.allow(globalValues, Variable(index))
			}
		}
	}
}

func (w *wishes) granted(variable Variable) bool {
	return w.Variables[variable].Indexed || w.domain(variable).Size() <= w.limits[variable]
}

// collectWishes asks the lowering, then each constraint, and then follows the equations.
func (b *builder) collectWishes() *wishes {
	least := 0
	switch {
	case b.clausal:
		least = globalValues
	case b.purpose == search.Filtering:
		least = testedValues
	}
	w := &wishes{Problem: b.Problem, limits: slices.Repeat([]int{least}, len(b.Variables))}
	if b.Enumerated {
		w.allow(anyValues, b.AllShown()...)
	}
	w.allowBranched()
	for _, c := range b.allConstraints() {
		c.want(w)
	}
	for variable, v := range b.views {
		w.allow(w.limits[variable], v.of)
	}
	for _, pair := range w.tied {
		for side, variable := range pair {
			if w.granted(variable) {
				w.allow(max(w.domain(variable).Size(), globalValues), pair[1-side])
			}
		}
	}
	return w
}

// AllShown returns the variables that Shown stands for.
func (p *Problem) AllShown() []Variable {
	if p.Shown != nil {
		return p.Shown
	}
	all := make([]Variable, len(p.Variables))
	for index := range all {
		all[index] = Variable(index)
	}
	return all
}

// declare makes the variables. The Indexed ones are the first of the model's Variables.
func (b *builder) declare() error {
	w, pairs := b.collectWishes(), 0
	b.variables = make([]*variable, len(b.Variables))
	for index, declared := range b.Variables {
		size := declared.Domain.Size()
		_, isView := b.views[Variable(index)]
		switch {
		case isView:
		case size > smallValues && b.engine.Stopped():
			return b.ctx.Err()
		case declared.Indexed:
			b.variables[index] = b.newIndexed(declared.Domain)
		case size == 2: // left to declareBooleans
		case size == 1:
			b.variables[index] = b.newVariable(declared.Domain, true)
		case w.granted(Variable(index)) && pairs+size <= maxPairs && b.affords(size):
			b.variables[index] = b.newVariable(declared.Domain, true)
			b.charge(size)
			pairs += size
		case b.clausal:
			return b.blame(Variable(index), ErrTooManyClauses)
		case w.limits[index] == anyValues:
			return b.blame(Variable(index), fmt.Errorf(
				"too many values need a literal each: past %d million in a variable, or %d million in all",
				anyValues>>20, maxPairs>>20))
		default:
			b.variables[index] = b.newVariable(declared.Domain, false)
		}
	}
	for variable, v := range b.views {
		b.variables[variable] = newView(v, b.variables[v.of])
	}
	b.declareBooleans()
	for index, v := range b.variables {
		v.Defined = b.Variables[index].Defined
	}
	return nil
}

// blame lays a variable's fault on the first constraint that has it, if any does.
func (b *builder) blame(variable Variable, cause error) error {
	for index, c := range b.allConstraints() {
		if slices.Contains(c.AppendScope(b.scope[:0]), variable) {
			return &Fault{index, cause}
		}
	}
	return fmt.Errorf("a variable of %d values: %w", b.domain(variable).Size(), cause)
}

// declareRefuted stands in for a problem with an empty domain.
func (b *builder) declareRefuted() {
	b.engine.AddClause()
	for range b.Variables {
		b.variables = append(b.variables, b.newIndexed(intset.Between(0, 0)))
	}
}
