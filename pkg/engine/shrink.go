package engine

import "slices"

// shrink puts in the place of the literals of each level their unique implication point, where that brings in
// nothing from lower levels that the clause does not imply (Fleury and Biere). It pays on clauses with many
// literals to a level, in models with arithmetic. On puzzles it saves a few conflicts and no time, as vivifying does.
func (e *Engine) shrink(glue int) {
	const leastPerLevel = 3
	a := &e.analysis
	if len(a.learnt) <= leastPerLevel*glue {
		return
	}
	a.places = a.places[:0]
	for _, literal := range a.learnt[1:] {
		a.places = append(a.places, e.assignments[literal>>1].position)
	}
	slices.Sort(a.places)
	a.learnt = a.learnt[:1]
	for rest := a.places; len(rest) > 0; {
		first, _ := slices.BinarySearch(rest, e.levelStarts[e.levelOf(e.trail[rest[len(rest)-1]])-1])
		block := rest[first:]
		rest = rest[:first]
		if point := e.implicationPoint(block); point != False {
			a.learnt = append(a.learnt, point.Not())
			continue
		}
		for _, position := range block {
			a.learnt = append(a.learnt, e.trail[position].Not())
		}
	}
}

// implicationPoint returns the last literal of a level that implies those at some rising positions, or False.
func (e *Engine) implicationPoint(block []int32) Literal {
	a := &e.analysis
	open, unresolved := a.unresolved, len(block)
	for _, position := range block {
		open.add(position)
	}
	position := int(block[len(block)-1])
	level := e.assignments[e.trail[position]>>1].level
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
