package ladder

import (
	"slices"
	"strings"

	"tally/internal/base/grid"
)

// Alternating inference chains, by a breadth-first search from each strong link. A chain shows that its
// first or its last node holds, so their common rivals do not. A search costs the links times their
// neighbours. Its findings are named by their shapes.

// A link is an exact group in two parts: if none of off holds, one of on does. Players call it strong.
type link struct {
	off, on             []candidate
	within              group
	offRivals, onRivals set
}

func (l link) isGrouped() bool { return len(l.off)+len(l.on) > 2 }

// A chainSearch says which chains to look for.
type chainSearch struct {
	inCells, inHouses bool // where links may lie; with only one of these, a weak link keeps its value
	grouped           bool // a node may be the places of a value where two houses cross
	most              int  // links
	// cost is 0 for a chain that is not wanted.
	cost func(c chain) Cost
}

func (search chainSearch) isMixed() bool { return search.inCells && search.inHouses }

// anyLength is more links than a chain that anyone would follow has.
const anyLength = 64

func (s *solver) strongLinks(search chainSearch) (links []link) {
	add := func(g group, off, on []candidate) {
		links = append(links, link{off, on, g, s.commonRivals(s.links, off), s.commonRivals(s.links, on)})
	}
	for g := range s.choices() {
		isWanted := s.isCell(g) && search.inCells || !s.isCell(g) && search.inHouses
		if isWanted && s.size[g] == 2 {
			both := s.list(g)
			add(g, both[:1], both[1:])
			add(g, both[1:], both[:1])
		} else if isWanted && search.grouped {
			for _, halves := range s.partitions(g) {
				add(g, halves[0], halves[1])
			}
		}
	}
	return links
}

// partitions returns the ways to split a house's places for a value into two parts that each lie in
// some other house. Each is there in both orders.
func (b *board) partitions(g group) (all [][2][]candidate) {
	own, members := b.houseOf(g), b.list(g)
	var crossing []int
	for _, c := range members {
		crossing = union(crossing, b.housesOf[b.cellOf[c]])
	}
	for _, house := range crossing {
		var inside, outside []candidate
		for _, c := range members {
			if b.liesIn(c, house) {
				inside = append(inside, c)
			} else {
				outside = append(outside, c)
			}
		}
		isKnown := slices.ContainsFunc(all, func(halves [2][]candidate) bool { return slices.Equal(halves[0], inside) })
		if outside != nil && !isKnown && b.sharedHouse(outside, own) != none {
			all = append(all, [2][]candidate{inside, outside}, [2][]candidate{outside, inside})
		}
	}
	return all
}

// successors returns for each link those whose first node its second rules out.
func (s *solver) successors(links []link, search chainSearch) [][]int {
	starting := make([][]int, len(s.cellOf))
	for index, l := range links {
		starting[l.off[0]] = append(starting[l.off[0]], index)
	}
	next := make([][]int, len(links))
	for index, l := range links {
		for rival := range l.onRivals.all() {
			if !search.isMixed() && s.valueOf[rival] != s.valueOf[l.on[0]] {
				continue
			}
			for _, other := range starting[rival] {
				if links[other].within != l.within && l.onRivals.hasAll(links[other].off) {
					next[index] = append(next[index], other)
				}
			}
		}
	}
	return next
}

// find is a finder.
func (search chainSearch) find(s *solver, h *harvest) {
	links := s.strongLinks(search)
	next, most := s.successors(links, search), search.most
	previous, depth := make([]int, len(links)), make([]int, len(links))
	var queue []int
	var path []link
	for start, first := range links {
		clear(depth)
		queue, previous[start], depth[start] = append(queue[:0], start), none, 1
		for head := 0; head < len(queue); head++ {
			last := queue[head]
			if depth[last] <= most && first.offRivals.meets(links[last].onRivals) {
				path = path[:0]
				for at := last; at != none; at = previous[at] {
					path = append(path, links[at])
				}
				slices.Reverse(path)
				search.offer(chain{s, path}, h)
				if search.isMixed() { // then a loop saves the cost of only one link
					most = min(most, len(path)+1)
				}
			}
			for _, other := range next[last] {
				if depth[other] == 0 && depth[last] < most {
					queue, previous[other], depth[other] = append(queue, other), last, depth[last]+1
				}
			}
		}
	}
}

func (search chainSearch) offer(c chain, h *harvest) {
	p := price{search.cost(c), len(c.links)}
	if p.cost != 0 && h.wants(p) {
		f := c.finding()
		f.price = p
		h.add(f)
	}
}

// A chain is links, of which each rules out the first node of the next.
type chain struct {
	*solver
	links []link
}

func (c chain) first() link { return c.links[0] }
func (c chain) last() link  { return c.links[len(c.links)-1] }

// isLoop reports whether the chain leads back to its start. Then all of its weak links are strong too.
func (c chain) isLoop() bool { return len(c.links) > 1 && c.last().onRivals.hasAll(c.first().off) }

// places reports whether both ends are one candidate.
func (c chain) places() bool {
	return len(c.first().off) == 1 && slices.Equal(c.first().off, c.last().on)
}

func (c chain) finding() finding {
	f := finding{technique: c.technique()}
	for index, l := range c.links {
		off := inference{candidates: l.off}
		if index > 0 {
			off.from = []int{2*index - 1}
			f.conflicts = append(f.conflicts, pairs(c.links[index-1].on, l.off)...)
		}
		f.bases = append(f.bases, l.within)
		on := inference{candidates: l.on, holds: true, from: []int{2 * index}, within: l.within}
		f.chain = append(f.chain, off, on)
	}
	ending := ". Either way"
	if c.places() {
		f.placed = c.first().off
	} else {
		c.removeRivals(&f, slices.Concat(c.first().off, c.last().on)...)
	}
	if c.isLoop() {
		ending = ", which closes the loop. So"
		f.conflicts = append(f.conflicts, pairs(c.last().on, c.first().off)...)
		for index, l := range c.links[1:] {
			c.removeRivals(&f, slices.Concat(c.links[index].on, l.off)...)
		}
	}
	links := slices.Clone(c.links)
	f.argument = func() string { return chain{c.solver, links}.argument() + ending }
	return f
}

func (c chain) argument() string {
	var claims []string
	for _, l := range c.links {
		claims = append(claims, c.claim(l.on, true)+c.reason(l.within))
	}
	return c.claim(c.first().off, true) + ", or else " + strings.Join(claims, ", so ")
}

// reason names the house in which a value has no other place.
func (b *board) reason(within group) string {
	if b.isCell(within) {
		return ""
	}
	return " (" + b.Houses[b.houseOf(within)].Name + ")"
}

// count returns how many links lie in houses of a shape.
func (c chain) count(shape Shape) (links int) {
	for _, l := range c.links {
		if !c.isCell(l.within) && c.shapeOf(l.within) == shape {
			links++
		}
	}
	return links
}

func (c chain) isGrouped() bool { return slices.ContainsFunc(c.links, link.isGrouped) }

// isParallel reports whether all links lie in rows, or all in columns.
func (c chain) isParallel() bool { return max(c.count(Row), c.count(Column)) == len(c.links) }

// values returns those of all nodes.
func (c chain) values() (values []grid.Cell) {
	for _, l := range c.links {
		values = union(values, []grid.Cell{c.valueOf[l.off[0]], c.valueOf[l.on[0]]})
	}
	return values
}

// keepsValue reports whether each weak link joins two candidates of one value, as the ends do.
func (c chain) keepsValue() bool {
	for index, l := range c.links {
		following := c.links[(index+1)%len(c.links)]
		if c.valueOf[l.on[0]] != c.valueOf[following.off[0]] {
			return false
		}
	}
	return true
}

func (c chain) isOfCells() bool {
	return c.keepsValue() && !slices.ContainsFunc(c.links, func(l link) bool { return !c.isCell(l.within) })
}

func (c chain) technique() Technique {
	switch links, values := len(c.links), len(c.values()); {
	case values == 1:
		return c.singleValueTechnique()
	case c.isLoop():
		return continuousLoop
	case c.isOfCells() && links == 3:
		return xyWing
	case c.isOfCells():
		return xyChain
	case links == 3 && values == 2 && c.keepsValue() && c.isCell(c.first().within) && c.isCell(c.last().within):
		return wWing
	}
	return alternating
}

func (c chain) singleValueTechnique() Technique {
	isGroupedBox := func(l link) bool { return l.isGrouped() && c.shapeOf(l.within) == Box }
	switch {
	case c.isLoop():
		return xCycle
	case len(c.links) > 2 && c.isConjugate():
		return colouring
	case len(c.links) == 2 && slices.ContainsFunc(c.links, isGroupedBox):
		return emptyRectangle
	case c.isGrouped():
		return groupedXChain
	case len(c.links) != 2:
		return xChain
	case c.isParallel():
		return skyscraper
	case c.count(Row) == 1 && c.count(Column) == 1:
		return kite
	}
	return turbotFish
}

// isConjugate reports whether the weak links are strong as well, so that two colours alternate.
func (c chain) isConjugate() bool {
	for index, l := range c.links[1:] {
		both := slices.Concat(c.links[index].on, l.off)
		isPair := func(house int) bool {
			g := c.groupOf(house, c.valueOf[both[0]])
			return c.liesIn(both[1], house) && c.size[g] == 2 && c.isExact(g)
		}
		if !slices.ContainsFunc(c.housesOf[c.cellOf[both[0]]], isPair) {
			return false
		}
	}
	return !c.isGrouped()
}

// shortXCost is that of a chain of one value with up to four links.
func shortXCost(c chain) Cost {
	cost := []Cost{1: 40, 40, 54, 58}[len(c.links)]
	switch {
	case c.isGrouped() || c.count(Other) > 0:
		return cost + 3
	case c.isParallel():
		return cost
	case c.count(Box) > 0 && c.count(Row) > 0 && c.count(Column) > 0:
		return cost + 2
	}
	return cost + 1
}

// xyWingCost is 0 for any other chain.
func xyWingCost(c chain) Cost {
	if !c.keepsValue() {
		return 0
	}
	return 42
}

// chainCost counts nodes as Explainer does, with the candidate that is removed at both ends. It has no
// loop that removes only within cells.
func chainCost(c chain) Cost {
	nodes, isLoop := 2*len(c.links), c.isLoop() && c.valueOf[c.first().off[0]] == c.valueOf[c.last().on[0]]
	if !isLoop && !c.places() {
		nodes += 2
	}
	switch isOfOneValue := len(c.values()) == 1; {
	case isLoop && (isOfOneValue || c.isOfCells()):
		return 65 + lengthCost(nodes)
	case isOfOneValue:
		return 66 + lengthCost(nodes)
	}
	return 70 + lengthCost(nodes)
}

// anyChain searches the chains of one value and those of cells apart, since they cost less at any length.
func anyChain(s *solver, h *harvest) {
	chainSearch{inHouses: true, most: anyLength, cost: chainCost}.find(s, h)
	chainSearch{inCells: true, most: anyLength, cost: chainCost}.find(s, h)
	chainSearch{inCells: true, inHouses: true, most: anyLength, cost: chainCost}.find(s, h)
}
