package constraint

import "tally/pkg/engine"

// Bounds alone take many steps to see that x < y and y ≤ x do not go together. So the conditions of such
// inequalities get a clause that says it.

// A termPair is the terms of an inequality that has two.
type termPair [2]term

// A limit says that a termPair and a constant are not positive if a condition is true.
type limit struct {
	constant  int
	condition engine.Literal
}

// maxLimits bounds those that are kept for one termPair, since each new one meets them all.
const maxLimits = 16

func (b *builder) excludeOpposed(x expression, condition engine.Literal) {
	if len(x.terms) != 2 || b.presolving {
		return
	}
	first, second := term{-x.terms[0].factor, x.terms[0].variable}, term{-x.terms[1].factor, x.terms[1].variable}
	for _, opposite := range []termPair{{first, second}, {second, first}} {
		for _, other := range b.limits[opposite] {
			if other.condition == condition.Not() {
				b.noteDisjunction(x, other.constant)
			}
			if x.constant+other.constant > 0 {
				b.engine.AddClause(condition.Not(), other.condition.Not())
			}
		}
	}
	if own := termPair(x.terms); len(b.limits[own]) < maxLimits {
		b.limits[own] = append(b.limits[own], limit{x.constant, condition})
	}
}

// noteDisjunction takes an inequality, and the constant of the opposite one that holds if it does not.
func (b *builder) noteDisjunction(x expression, opposite int) {
	earlier, later := x.terms[0], x.terms[1]
	if earlier.factor < 0 {
		earlier, later = later, earlier
	}
	if earlier.factor == 1 && later.factor == -1 && x.constant > 0 && opposite > 0 {
		starts := [2]*variable{earlier.variable, later.variable}
		b.disjunctions = append(b.disjunctions, disjunction{starts, [2]int{x.constant, opposite}})
	}
}
