package engine

import (
	"iter"
	"slices"
)

// Clauses yields the clauses and groups of an engine that is not yet sealed, as
// plain clauses. Each is valid until the next. Propagators are left out.
func (e *Engine) Clauses() iter.Seq[[]Literal] {
	return func(yield func([]Literal) bool) {
		var buffer []Literal
		emit := func(literals ...Literal) bool {
			buffer = append(buffer[:0], literals...)
			return yield(buffer)
		}
		ok := emit(True) && (!e.refuted || emit(False))
		for _, unit := range e.staged.units {
			ok = ok && emit(unit)
		}
		for _, clause := range e.staged.short {
			ok = ok && emit(slices.DeleteFunc(clause[:], func(literal Literal) bool { return literal == False })...)
		}
		for _, clause := range e.staged.long {
			ok = ok && emit(clause...)
		}
		for group := int32(0); ok && int(group) < len(e.groups.members.starts)-1; group++ {
			members := e.groups.members.row(group)
			ok = emit(members...)
			for index, first := range members {
				for _, second := range members[:index] {
					ok = ok && emit(first.Not(), second.Not())
				}
			}
		}
	}
}

// An Inequality says that some terms and weights add up to a limit at most, if a condition is true. If it
// is Exact they add up to just that.
type Inequality struct {
	Condition Literal
	Terms     []Term
	Weights   []Weight
	Limit     int
	Exact     bool
}

// Inequalities yields the sums, the groups and the permanent clauses of a sealed engine. Each is valid
// until the next, and must not be changed.
func (e *Engine) Inequalities() iter.Seq[Inequality] {
	return func(yield func(Inequality) bool) {
		ok := true
		var weights []Weight
		emit := func(exact bool, literals ...Literal) {
			weights = weights[:0]
			for _, literal := range literals {
				weights = append(weights, Weight{-1, literal})
			}
			ok = ok && yield(Inequality{Weights: weights, Limit: -1, Exact: exact})
		}
		for _, s := range e.sums.all {
			ok = ok && yield(Inequality{e.sums.states[s.index].condition, s.terms, s.weights, s.limit, false})
		}
		for group := range e.groups.states {
			emit(true, e.groups.members.row(int32(group))...)
		}
		for literal := Literal(0); ok && int(literal) < len(e.short.starts)-1; literal++ {
			for _, rest := range e.short.row(int32(literal)) {
				if literal > max(rest.first, rest.second) {
					emit(false, literal, rest.first, rest.second)
				}
			}
		}
		for c := clause(0); ok && int(c) < len(e.clauses.arena); c = e.clauses.next(c) {
			if e.clauses.arena[c+headerKept] == 1 {
				emit(false, e.clauses.literals(c)...)
			}
		}
	}
}
