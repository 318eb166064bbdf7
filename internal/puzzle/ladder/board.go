package ladder

import (
	"iter"
	"slices"

	"tally/internal/base/grid"
)

type (
	// A candidate is one of those that the board began with, numbered by cell and then by value.
	candidate int32
	// A group is a cell, or after all cells a house and a value.
	group int32
)

const none = -1

// A board holds the candidates that are left.
type board struct {
	*Puzzle
	known     grid.Grid
	cellOf    []int32     // by candidate
	valueOf   []grid.Cell // likewise
	housesOf  [][]int     // by cell
	openCells []int       // by house

	members [][]candidate // by group, with those that are gone
	size    []int32       // by group: how many are not
	closed  []bool        // by group: one is placed
	alive   set
	trail   []candidate // those that were removed, in order

	singles []group // all that have one member and are open, and some that no longer are
	listed  []bool  // by group: it is among the singles

	planes []plane
	rivals []set // by candidate: those that share a group with it; made when first needed
}

func newBoard(p *Puzzle) *board {
	cells := len(p.Cells.Cells)
	groups := cells + len(p.Houses)*len(p.Labels)
	b := &board{
		Puzzle: p, known: grid.New(p.Cells.Width, p.Cells.Height),
		housesOf: make([][]int, cells), openCells: make([]int, len(p.Houses)),
		members: make([][]candidate, groups), size: make([]int32, groups),
		closed: make([]bool, groups), listed: make([]bool, groups),
	}
	for house, h := range p.Houses {
		b.openCells[house] = len(h.Cells)
		for _, cell := range h.Cells {
			b.housesOf[cell] = append(b.housesOf[cell], house)
		}
	}
	b.addCandidates()
	for cell, value := range p.Cells.Cells {
		if value != grid.Unknown {
			b.place(b.members[cell][0])
		}
	}
	for g := range group(groups) {
		b.noteSingle(g)
	}
	b.planes = b.findPlanes()
	return b
}

// addCandidates gives a known cell its value, and an open one those that its houses lack.
func (b *board) addCandidates() {
	taken := make([]bool, len(b.members))
	for cell, value := range b.Cells.Cells {
		for _, house := range b.housesOf[cell] {
			if value != grid.Unknown {
				taken[b.groupOf(house, value)] = true
			}
		}
	}
	for cell, known := range b.Cells.Cells {
		for value := range grid.Cell(len(b.Labels)) {
			isTaken := func(house int) bool { return taken[b.groupOf(house, value)] }
			isOpen := known == grid.Unknown && !slices.ContainsFunc(b.housesOf[cell], isTaken)
			if value == known || isOpen && (b.Allows == nil || b.Allows(cell, value)) {
				b.cellOf, b.valueOf = append(b.cellOf, int32(cell)), append(b.valueOf, value)
			}
		}
	}
	b.alive = newSet(len(b.cellOf))
	for c := range candidate(len(b.cellOf)) {
		b.revive(c)
		for g := range b.groupsOf(c) {
			b.members[g] = append(b.members[g], c)
		}
	}
}

func (b *board) groupOf(house int, value grid.Cell) group {
	return group(len(b.housesOf) + house*len(b.Labels) + int(value))
}

func (b *board) isCell(g group) bool { return int(g) < len(b.housesOf) }

// houseOf returns none for a cell.
func (b *board) houseOf(g group) int {
	if b.isCell(g) {
		return none
	}
	return (int(g) - len(b.housesOf)) / len(b.Labels)
}

// valueIn returns the value of a house's group.
func (b *board) valueIn(g group) grid.Cell {
	return grid.Cell((int(g) - len(b.housesOf)) % len(b.Labels))
}

// shapeOf returns that of a group's house, and Other for a cell.
func (b *board) shapeOf(g group) Shape {
	if b.isCell(g) {
		return Other
	}
	return b.Houses[b.houseOf(g)].Shape
}

func (b *board) isFull(house int) bool { return len(b.Houses[house].Cells) == len(b.Labels) }

// isExact reports whether one member of a group must hold.
func (b *board) isExact(g group) bool { return b.isCell(g) || b.isFull(b.houseOf(g)) }

// groupsOf yields a candidate's cell, and then its value in each of its houses.
func (b *board) groupsOf(c candidate) iter.Seq[group] {
	return func(yield func(group) bool) {
		if !yield(group(b.cellOf[c])) {
			return
		}
		for _, house := range b.housesOf[b.cellOf[c]] {
			if !yield(b.groupOf(house, b.valueOf[c])) {
				return
			}
		}
	}
}

// choices yields the exact groups that have several members left.
func (b *board) choices() iter.Seq[group] {
	return func(yield func(group) bool) {
		for g, size := range b.size {
			if size > 1 && b.isExact(group(g)) && !yield(group(g)) {
				return
			}
		}
	}
}

// each yields the members that a group has left.
func (b *board) each(g group) iter.Seq[candidate] {
	return func(yield func(candidate) bool) {
		for _, c := range b.members[g] {
			if b.alive.has(c) && !yield(c) {
				return
			}
		}
	}
}

// list returns the members that some groups have left.
func (b *board) list(groups ...group) (all []candidate) {
	for _, g := range groups {
		all = slices.AppendSeq(all, b.each(g))
	}
	return all
}

// first returns the first member that a group has left, or none.
func (b *board) first(g group) candidate {
	for c := range b.each(g) {
		return c
	}
	return none
}

// find returns the candidate of a value in a cell, or none if that is gone.
func (b *board) find(cell int, value grid.Cell) candidate {
	for c := range b.each(group(cell)) {
		if b.valueOf[c] == value {
			return c
		}
	}
	return none
}

func (b *board) liesIn(c candidate, house int) bool {
	return slices.Contains(b.housesOf[b.cellOf[c]], house)
}

// sharedHouse returns a house in which some candidates all lie, other than one, or none.
func (b *board) sharedHouse(candidates []candidate, besides int) int {
	for _, house := range b.housesOf[b.cellOf[candidates[0]]] {
		outside := func(c candidate) bool { return !b.liesIn(c, house) }
		if house != besides && !slices.ContainsFunc(candidates, outside) {
			return house
		}
	}
	return none
}

func (b *board) noteSingle(g group) {
	if b.size[g] == 1 && !b.listed[g] && !b.closed[g] && b.isExact(g) {
		b.listed[g] = true
		b.singles = append(b.singles, g)
	}
}

func (b *board) remove(c candidate) {
	b.alive.remove(c)
	b.trail = append(b.trail, c)
	for g := range b.groupsOf(c) {
		b.size[g]--
		b.noteSingle(g)
	}
}

func (b *board) revive(c candidate) {
	b.alive.add(c)
	for g := range b.groupsOf(c) {
		b.size[g]++
	}
}

// undo brings back what was removed since the trail had a length. No cell may have been placed since.
func (b *board) undo(length int) {
	for _, c := range b.trail[length:] {
		b.revive(c)
	}
	b.trail = b.trail[:length]
}

// place also removes the candidate's rivals, which goes without saying.
func (b *board) place(c candidate) {
	b.known.Cells[b.cellOf[c]] = b.valueOf[c]
	for _, house := range b.housesOf[b.cellOf[c]] {
		b.openCells[house]--
	}
	for g := range b.groupsOf(c) {
		b.closed[g] = true
		for rival := range b.each(g) {
			if rival != c {
				b.remove(rival)
			}
		}
	}
}

// openSingles returns the groups whose last member is not placed yet.
func (b *board) openSingles() []group {
	b.singles = slices.DeleteFunc(b.singles, func(g group) bool {
		b.listed[g] = b.size[g] == 1 && !b.closed[g]
		return !b.listed[g]
	})
	return b.singles
}

func (b *board) placement(c candidate) grid.Placement {
	return grid.Placement{Index: int(b.cellOf[c]), Value: b.valueOf[c]}
}

func (b *board) placements(candidates []candidate) []grid.Placement {
	all := make([]grid.Placement, len(candidates))
	for index, c := range candidates {
		all[index] = b.placement(c)
	}
	return all
}

// valuesLeft returns those of a cell.
func (b *board) valuesLeft(cell int) (values []grid.Cell) {
	for c := range b.each(group(cell)) {
		values = append(values, b.valueOf[c])
	}
	return values
}

func (b *board) candidates() grid.Candidates {
	all := make(grid.Candidates, len(b.housesOf))
	for cell := range all {
		all[cell] = b.valuesLeft(cell)
	}
	return all
}
