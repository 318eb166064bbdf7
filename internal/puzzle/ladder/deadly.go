package ladder

import (
	"slices"

	"tally/internal/base/grid"
)

// Arguments from uniqueness. A *deadly pattern* is open cells with two candidates each, such that every
// house has each of those values twice or not at all among them. A solution within the pattern would have
// a twin, with the other candidate in each cell. So one of the cells' further candidates, the
// *guardians*, holds. A rule other than a house might tell the twins apart, so there must be none.

type deadlyPattern struct {
	*solver
	technique Technique
	cells     []group
	guardians []candidate
	// The costs of guardians in one cell, and of the other ways to use them.
	plainCost, otherCost Cost
}

// uniqueLoops finds the patterns of two values, starting from a cell that has no others.
func uniqueLoops(s *solver, h *harvest) {
	for g := range s.choices() {
		if s.isCell(g) && s.size[g] == 2 && len(s.Rules) == 0 {
			search := loopSearch{solver: s, harvest: h, values: s.valuesLeft(int(g)), balance: map[int]int{}}
			search.extend(int(g), 1)
		}
	}
}

// A loopSearch gives each cell one of two signs, and adds cells until each house has both or neither.
type loopSearch struct {
	*solver
	harvest   *harvest
	values    []grid.Cell
	cells     []group
	guardians []candidate
	balance   map[int]int // by house: the sign of its one cell, or whole if it has two
	steps     int
}

const (
	whole = 2
	// The bounds of one loopSearch.
	maxLoopCells, maxLoopSteps = 14, 2000
)

func (s *loopSearch) extend(cell, sign int) {
	s.steps++
	clashes := func(house int) bool { return s.balance[house] == sign || s.balance[house] == whole }
	if len(s.cells) == maxLoopCells || s.steps > maxLoopSteps || slices.ContainsFunc(s.housesOf[cell], clashes) {
		return
	}
	before := len(s.guardians)
	for c := range s.each(group(cell)) {
		if !slices.Contains(s.values, s.valueOf[c]) {
			s.guardians = append(s.guardians, c)
		}
	}
	if len(s.cellsOf(s.guardians)) <= 2 || len(s.valuesOf(s.guardians)) == 1 {
		s.enter(cell, sign)
		s.complete()
		s.leave(cell, sign)
	}
	s.guardians = s.guardians[:before]
}

func (s *loopSearch) enter(cell, sign int) {
	s.cells = append(s.cells, group(cell))
	for _, house := range s.housesOf[cell] {
		if s.balance[house] == 0 {
			s.balance[house] = sign
		} else {
			s.balance[house] = whole
		}
	}
}

func (s *loopSearch) leave(cell, sign int) {
	s.cells = s.cells[:len(s.cells)-1]
	for _, house := range s.housesOf[cell] {
		if s.balance[house] == whole {
			s.balance[house] = -sign
		} else {
			s.balance[house] = 0
		}
	}
}

// complete tries each partner for the first cell that is alone in a house.
func (s *loopSearch) complete() {
	for _, cell := range s.cells {
		for _, house := range s.housesOf[cell] {
			if s.balance[house] == whole {
				continue
			}
			for c := range s.each(s.groupOf(house, s.values[0])) {
				if partner := int(s.cellOf[c]); partner != int(cell) && s.find(partner, s.values[1]) != none {
					s.extend(partner, -s.balance[house])
				}
			}
			return
		}
	}
	technique, cost := uniqueLoop, []Cost{45, 46, 47, 50}[min(len(s.cells)/2-2, 3)]
	if len(s.cells) == 4 {
		technique = uniqueRectangle
	}
	deadlyPattern{s.solver, technique, slices.Clone(s.cells), slices.Clone(s.guardians), cost, cost}.offer(s.harvest)
}

// bivalueGrave finds the pattern of all open cells, a "bivalue universal grave".
func bivalueGrave(s *solver, h *harvest) {
	p := deadlyPattern{solver: s, technique: bug, plainCost: 56, otherCost: 57}
	for g := range s.choices() {
		if !s.isCell(g) {
			break
		}
		p.cells = append(p.cells, g)
		for c := range s.each(g) {
			if s.isSurplus(c) {
				p.guardians = append(p.guardians, c)
			}
		}
	}
	if len(s.Rules) == 0 && s.isGraveWithout(p.guardians) {
		p.offer(h)
	}
}

// isSurplus reports whether no group of a candidate is a pair.
func (b *board) isSurplus(c candidate) bool {
	for g := range b.groupsOf(c) {
		if b.size[g] <= 2 {
			return false
		}
	}
	return true
}

func (b *board) isGraveWithout(guardians []candidate) bool {
	defer b.undo(len(b.trail))
	for _, c := range guardians {
		b.remove(c)
	}
	for g, size := range b.size {
		if size != 2 && !b.closed[g] && (size != 0 || b.isExact(group(g))) {
			return false
		}
	}
	return true
}

// offer tries the usual types: 1 and 2 by common rivals, 4 by a locked value, and 3 by a subset.
func (p deadlyPattern) offer(h *harvest) {
	if len(p.guardians) == 0 || !h.wants(price{cost: p.plainCost}) || !p.IsUnique() {
		return
	}
	guarded := p.cellsOf(p.guardians)
	if len(guarded) == 1 {
		f := p.finding(price{cost: p.plainCost}, nil)
		f.removed = p.deadlyIn(guarded)
		if len(p.guardians) == 1 {
			f.placed, f.removed = p.guardians, nil
		}
		h.add(f)
		return
	}
	f := p.finding(price{p.otherCost, 1}, nil)
	p.removeRivals(&f, p.guardians...)
	h.add(f)
	for _, house := range p.housesOf[guarded[0]] {
		if !slices.ContainsFunc(p.guardians, func(c candidate) bool { return !p.liesIn(c, house) }) {
			p.offerLocked(h, house, guarded)
			p.offerSubsets(h, house, guarded)
		}
	}
}

// deadlyIn returns the candidates of some cells that are no guardians.
func (p deadlyPattern) deadlyIn(cells []group) []candidate {
	return slices.DeleteFunc(p.list(cells...), func(c candidate) bool { return slices.Contains(p.guardians, c) })
}

// offerLocked looks for a value that only the two guarded cells can give a house. The other has a guardian.
func (p deadlyPattern) offerLocked(h *harvest, house int, guarded []group) {
	deadly := p.deadlyIn(guarded)
	for _, value := range p.valuesOf(deadly) {
		g := p.groupOf(house, value)
		locked := p.list(g)
		isOutside := func(c candidate) bool { return !slices.Contains(deadly, c) }
		if len(guarded) != 2 || !p.isExact(g) || slices.ContainsFunc(locked, isOutside) {
			continue
		}
		f := p.finding(price{p.otherCost, 2}, func() string { return p.claim(locked, true) + p.reason(g) })
		f.bases = append(f.bases, g)
		f.removed = slices.DeleteFunc(slices.Clone(deadly), func(c candidate) bool { return p.valueOf[c] == value })
		h.add(f)
	}
}

// offerSubsets takes the guardians for one more cell of a house, and looks for a naked subset with that.
func (p deadlyPattern) offerSubsets(h *harvest, house int, guarded []group) {
	const mostCells = 6
	cells := plane{kind: naked, house: house}
	for _, cell := range p.Houses[house].Cells {
		if !slices.Contains(guarded, group(cell)) {
			cells.bases = append(cells.bases, group(cell))
		}
	}
	var seeds []group
	for _, value := range p.valuesOf(p.guardians) {
		seeds = append(seeds, p.groupOf(house, value))
	}
	visit := func(bases, covers []group) {
		inside := p.list(bases...)
		// The hidden subset that makes up the rest of the house may be the smaller.
		added := max(min(len(bases), p.openCells[house]-len(bases)-3), 0)
		f := p.finding(price{p.otherCost + Cost(added), 3}, func() string {
			return "with " + grid.List(p.names(inside)) + " that uses up " +
				grid.List(p.labels(slices.Concat(inside, p.guardians))) + " in " + p.Houses[house].Name
		})
		f.bases = append(f.bases, bases...)
		f.removed = slices.DeleteFunc(p.list(covers...), func(c candidate) bool {
			return slices.Contains(inside, c) || slices.Contains(guarded, group(p.cellOf[c]))
		})
		h.add(f)
	}
	for count := 1; count <= mostCells; count++ {
		search := subsetSearch{p.board, &cells, count, count + 1, visit}
		search.extend(cells.bases, nil, slices.Clip(seeds))
	}
}

// finding takes what is said besides the pattern, if anything.
func (p deadlyPattern) finding(offer price, besides func() string) finding {
	f := finding{technique: p.technique, price: offer, bases: slices.Clone(p.cells)}
	for _, cell := range p.cells {
		f.houses = union(f.houses, p.housesOf[cell])
	}
	f.argument = func() string {
		deadly := p.deadlyIn(p.cells)
		text := "were " + grid.List(p.names(deadly)) + " all " + grid.Join(p.labels(deadly), "or") +
			", those could be swapped for a second solution. So " + p.claim(p.guardians, true)
		if p.technique == bug {
			text = "unless " + p.claim(p.guardians, true) + ", each open cell has two candidates and each of " +
				"those two places in a house, which never leaves just one solution"
		}
		if besides != nil {
			text += ", and " + besides()
		}
		return text + ". Hence"
	}
	return f
}
