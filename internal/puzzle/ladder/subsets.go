package ladder

import (
	"slices"

	"tally/internal/base/grid"
	"tally/pkg/alldiff"
)

// Subsets and fish are one thing, a Hall set: some disjoint exact groups, the *bases*, whose members lie
// in as many other groups, the *covers*. The bases use the covers up, so those lose their other members.

// A plane is the bases and the covers of one house or one value.
type plane struct {
	kind          planeKind
	bases, covers []group
	house         int   // of a subset
	cross         Shape // of a fish's covers
}

type planeKind int

const (
	naked  planeKind = iota // the cells of a house, covered by its values
	hidden                  // the values of a house, covered by its cells
	fish                    // a value in the rows, covered by it in the columns, or the other way round
)

// hallNames is by the kind of plane, and by the size from 2.
var hallNames = [...][]Technique{
	naked:  {nakedPair, nakedTriple, nakedQuad, nakedSubset},
	hidden: {hiddenPair, hiddenTriple, hiddenQuad, hiddenSubset},
	fish:   {xWing, swordfish, jellyfish, largeFish},
}

func (b *board) findPlanes() (planes []plane) {
	values := grid.Cell(len(b.Labels))
	for house, h := range b.Houses {
		cells, places := plane{kind: naked, house: house}, plane{kind: hidden, house: house}
		for _, cell := range h.Cells {
			cells.bases = append(cells.bases, group(cell))
		}
		for value := range values {
			places.bases = append(places.bases, b.groupOf(house, value))
		}
		cells.covers, places.covers = places.bases, cells.bases
		if len(h.Cells) > 2 {
			planes = append(planes, cells)
		}
		if b.isFull(house) {
			planes = append(planes, places)
		}
	}
	for value := range values {
		planes = append(planes, b.fishPlane(value, Row, Column), b.fishPlane(value, Column, Row))
	}
	return planes
}

func (b *board) fishPlane(value grid.Cell, along, cross Shape) plane {
	p := plane{kind: fish, cross: cross}
	for house, h := range b.Houses {
		if h.Shape == along && b.isFull(house) {
			p.bases = append(p.bases, b.groupOf(house, value))
		} else if h.Shape == cross {
			p.covers = append(p.covers, b.groupOf(house, value))
		}
	}
	return p
}

func (b *board) coverOf(p *plane, c candidate) group {
	switch p.kind {
	case naked:
		return b.groupOf(p.house, b.valueOf[c])
	case hidden:
		return group(b.cellOf[c])
	default:
		houses := b.housesOf[b.cellOf[c]]
		line := slices.IndexFunc(houses, func(house int) bool { return b.Houses[house].Shape == p.cross })
		return b.groupOf(houses[line], b.valueOf[c])
	}
}

// A subsetSearch visits the sets of count bases that have exactly width covers, with those that it starts from.
type subsetSearch struct {
	*board
	plane        *plane
	count, width int
	visit        func(bases, covers []group)
}

// extend adds to some bases from the rest. The slices that visit gets are used again.
func (s *subsetSearch) extend(rest, bases, covers []group) {
	if len(bases) == s.count {
		if len(covers) == s.width {
			s.visit(bases, covers)
		}
		return
	}
	for index, base := range rest {
		if s.size[base] < 2 || int(s.size[base]) > s.width {
			continue
		}
		wider := covers
		for c := range s.each(base) {
			if cover := s.coverOf(s.plane, c); !slices.Contains(wider, cover) {
				wider = append(wider, cover)
			}
		}
		if len(wider) <= s.width {
			s.extend(rest[index+1:], append(bases, base), wider)
		}
	}
}

// eachSubset runs a subsetSearch on all planes of a kind.
func (b *board) eachSubset(kind planeKind, count, width int, visit func(p *plane, bases, covers []group)) {
	search := subsetSearch{board: b, count: count, width: width}
	search.visit = func(bases, covers []group) { visit(search.plane, bases, covers) }
	bases, covers := make([]group, 0, count), make([]group, 0, 2*width)
	for index := range b.planes {
		search.plane = &b.planes[index]
		if search.plane.kind == kind {
			search.extend(search.plane.bases, bases, covers)
		}
	}
}

// subsets finds the Hall sets of one kind and size.
func subsets(kind planeKind, size int, cost Cost) finder {
	return func(s *solver, h *harvest) {
		s.eachSubset(kind, size, size, func(p *plane, bases, covers []group) {
			if h.wants(price{cost: cost}) && s.total(covers) > s.total(bases) {
				h.add(s.hallSet(p, bases, covers, cost))
			}
		})
	}
}

func (b *board) total(groups []group) (members int32) {
	for _, g := range groups {
		members += b.size[g]
	}
	return members
}

func (b *board) hallSet(p *plane, bases, covers []group, cost Cost) finding {
	names, inside := hallNames[p.kind], b.list(bases...)
	f := finding{technique: names[min(len(bases)-2, len(names)-1)], bases: slices.Clone(bases)}
	f.price = price{cost, len(bases)}
	f.covers, f.removed = slices.Clone(covers), b.uncovered(bases, covers)
	cells := func() string { return grid.List(b.names(inside)) }
	values := func() string { return grid.List(b.labels(inside)) }
	switch p.kind {
	case naked:
		f.houses, f.subject = []int{p.house}, b.in(p.house)
		f.argument = func() string { return cells() + " must take " + values() + " between them, so" }
	case hidden:
		f.subject = b.in(p.house)
		f.argument = func() string { return values() + " fit only in " + cells() + ", so" }
	case fish:
		lines, crossing := b.housesOfAll(bases), b.housesOfAll(covers)
		f.houses = crossing
		f.subject = func() string { return "in " + b.houseNames(lines) }
		f.argument = func() string { return values() + " fits only within " + b.houseNames(crossing) + ", so" }
	}
	return f
}

func (b *board) housesOfAll(groups []group) (houses []int) {
	for _, g := range groups {
		houses = append(houses, b.houseOf(g))
	}
	return houses
}

// largeSubsets finds Hall sets of any size by Régin's filtering, and takes the smallest. Looking at all
// planes is too dear on a large board, where it takes the first.
func largeSubsets(s *solver, h *harvest) {
	const cost = 54
	for index := range s.planes {
		if s.ctx.Err() != nil || len(h.findings) > 0 && !s.isLinkable() {
			return
		}
		bases, covers := s.anyHallSet(&s.planes[index])
		if bases != nil {
			h.add(s.hallSet(&s.planes[index], bases, covers, cost))
		}
	}
}

// anyHallSet returns one that removes something, or nil.
func (b *board) anyHallSet(p *plane) (bases, covers []group) {
	const leastOpen = 6 // of fewer bases, the subsets up to quads are all
	open := slices.DeleteFunc(slices.Clone(p.bases), func(g group) bool { return b.closed[g] })
	if len(open) < leastOpen || b.isTooWide(p, open) {
		return nil, nil
	}
	var numbered []group
	numbers, domains := map[group]int32{}, make(alldiff.Domains, len(open))
	for variable, base := range open {
		for c := range b.each(base) {
			cover := b.coverOf(p, c)
			if _, met := numbers[cover]; !met {
				numbers[cover], numbered = int32(len(numbered)), append(numbered, cover)
			}
			domains[variable] = append(domains[variable], numbers[cover])
		}
	}
	variables, values := closedHallSet(domains, len(numbered))
	for index, variable := range variables {
		bases, covers = append(bases, open[variable]), append(covers, numbered[values[index]])
	}
	return bases, covers
}

// isTooWide spares most planes of a large board their matching. A Hall set of k bases has one of at most k
// members, and in a full plane it leaves a cover that only the other bases have.
func (b *board) isTooWide(p *plane, open []group) bool {
	leastBase, leastCover := int32(len(open)), int32(len(open))
	for _, base := range open {
		leastBase = min(leastBase, b.size[base])
	}
	for _, cover := range p.covers {
		if !b.closed[cover] {
			leastCover = min(leastCover, b.size[cover])
		}
	}
	return len(p.covers) == len(p.bases) && int(leastBase+leastCover) > len(open)
}

// closedHallSet returns variables that have only as many values, of which some other variable has one.
// After filtering, the variables that a lost value links are a Hall set. One of those sets has lost
// nothing itself, since a cycle of losses would have been part of a matching.
func closedHallSet(domains alldiff.Domains, valueCount int) (variables []int, values []int32) {
	filter := alldiff.NewFilter(len(domains), valueCount)
	if !filter.Run(domains) {
		return nil, nil
	}
	var lost []int32
	holders, hasLost := make([][]int, valueCount), make([]bool, len(domains))
	for variable, domain := range domains {
		for _, value := range domain {
			if filter.Supported(variable, value) {
				holders[value] = append(holders[value], variable)
			} else {
				lost, hasLost[variable] = union(lost, []int32{value}), true
			}
		}
	}
	for _, start := range lost {
		variables, values = nil, []int32{start}
		isClosed := true
		for next := 0; next < len(values) && isClosed; next++ {
			variables = union(variables, holders[values[next]])
			for _, variable := range holders[values[next]] {
				values = union(values, domains[variable])
				isClosed = isClosed && !hasLost[variable]
			}
		}
		if isClosed {
			return variables, values
		}
	}
	return nil, nil
}
