package engine

import (
	"cmp"
	"slices"
)

// shrink puts in the place of the literals of each level their unique implication point, where that brings in
// nothing from lower levels that the clause does not imply (Fleury and Biere). It pays on clauses with many
// literals to a level, in models with arithmetic. On puzzles it saves a few conflicts and no time, as vivifying does.
func (e *Engine) shrink(glue int) {
	const leastPerLevel = 3
	a := &e.analysis
	if len(a.learnt) <= leastPerLevel*glue {
		return
	}
	rest, kept := a.learnt[1:], 1
	slices.SortFunc(rest, func(x, y Literal) int {
		return cmp.Compare(e.assignments[y>>1].position, e.assignments[x>>1].position)
	})
	for len(rest) > 0 {
		size, level := 1, e.levelOf(rest[0])
		for size < len(rest) && e.levelOf(rest[size]) == level {
			size++
		}
		block := rest[:size]
		rest = rest[size:]
		if size > 1 {
			if point := e.implicationPoint(block); point != False {
				block = append(block[:0], point.Not())
			}
		}
		kept += copy(a.learnt[kept:], block)
	}
	a.learnt = a.learnt[:kept]
}

// implicationPoint returns the last literal of a level that implies the negations of some others, or False.
func (e *Engine) implicationPoint(block []Literal) Literal {
	a := &e.analysis
	open, unresolved := a.unresolved, len(block)
	for _, literal := range block {
		open.add(e.assignments[literal>>1].position)
	}
	level, position := e.assignments[block[0]>>1].level, int(e.assignments[block[0]>>1].position)
	blocked := false
	for ; unresolved > 1 && !blocked; unresolved-- {
		position = open.takeLast(position)
		start := len(a.nested)
		a.nested = append(a.nested, e.antecedents(e.trail[position])...)
		for index := start; index < len(a.nested) && !blocked; index++ {
			literal := a.nested[index]
			assigned := &e.assignments[literal>>1]
			switch {
			case assigned.level != level:
				blocked = !e.follows(literal.Boolean(), 0)
			case int(assigned.position) != position && !open.has(assigned.position):
				open.add(assigned.position)
				unresolved++
			}
		}
		a.nested = a.nested[:start]
	}
	for ; unresolved > 0; unresolved-- {
		position = open.takeLast(position)
	}
	if blocked {
		return False
	}
	point := e.trail[position]
	if a.marks[point.Boolean()] == unmarked {
		a.marks[point.Boolean()] = inClause
		a.marked = append(a.marked, point.Boolean())
	}
	return point
}
