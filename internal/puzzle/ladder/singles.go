package ladder

// Singles and intersections: what one group shows.

// singles finds the last cell of a house, the last place of a value, and with naked the last value of a cell.
func singles(naked bool) finder {
	return func(s *solver, h *harvest) {
		best, least := group(none), price{}
		for _, g := range s.openSingles() {
			_, cost := s.rateSingle(g)
			p := price{cost, int(g)}
			if (naked || !s.isCell(g)) && (best == none || p.below(least)) {
				best, least = g, p
			}
		}
		if best != none {
			h.add(s.single(best))
		}
	}
}

func (b *board) rateSingle(g group) (Technique, Cost) {
	switch {
	case b.isCell(g):
		return nakedSingle, 23
	case b.openCells[b.houseOf(g)] == 1:
		return fullHouse, 10
	case b.shapeOf(g) == Box:
		return hiddenSingle, 12
	}
	return hiddenSingle, 15
}

func (b *board) single(g group) finding {
	c := b.first(g)
	f := finding{placed: []candidate{c}, bases: []group{g}}
	f.technique, f.cost = b.rateSingle(g)
	place := func() string { return b.known.Place(int(b.cellOf[c])) }
	if b.isCell(g) {
		f.subject = func() string { return "in " + place() }
		f.argument = func() string { return "only " + b.label(c) + " is left for this cell" }
		return f
	}
	f.subject = b.in(b.houseOf(g))
	f.argument = func() string { return b.label(c) + " fits only in " + place() }
	return f
}

// intersections finds a value whose places in one house all lie in another.
func intersections(s *solver, h *harvest) {
	for g := range s.choices() {
		if s.isCell(g) {
			continue
		}
		technique, cost := claiming, Cost(28)
		if s.shapeOf(g) == Box {
			technique, cost = pointing, 26
		}
		for _, house := range s.housesOf[s.cellOf[s.first(g)]] {
			cover := s.groupOf(house, s.valueIn(g))
			if s.size[cover] > s.size[g] && h.wants(price{cost: cost}) && s.isWithin(g, house) {
				f := s.intersection(g, cover)
				f.technique, f.cost = technique, cost
				h.add(f)
			}
		}
	}
}

func (b *board) isWithin(g group, house int) bool {
	for c := range b.each(g) {
		if !b.liesIn(c, house) {
			return false
		}
	}
	return true
}

func (b *board) intersection(base, cover group) finding {
	house, other := b.houseOf(base), b.houseOf(cover)
	return finding{
		bases: []group{base}, covers: []group{cover}, houses: []int{other},
		removed: b.uncovered([]group{base}, []group{cover}),
		subject: b.in(house),
		argument: func() string {
			return b.Labels[b.valueIn(base)] + " fits only within " + b.Houses[other].Name + ", so"
		},
	}
}

// direct is Explainer's name for a technique whose removals at once leave a hidden single, in a house of
// the same shape as its own. A player sees that without pencil marks, so it costs less. Only the single
// is taken.
func direct(find finder, costs map[Technique]Cost) finder {
	return func(s *solver, h *harvest) {
		all := harvest{keepsAll: true}
		find(s, &all)
		for _, f := range all.findings {
			h.add(finding{price: price{cost: costs[f.technique]}, placed: s.singleAfter(f)})
		}
	}
}

func (b *board) singleAfter(f finding) []candidate {
	defer b.undo(len(b.trail))
	for _, c := range f.removed {
		b.remove(c)
	}
	house := b.houseOf(f.bases[0])
	isSubset := len(f.bases) > 1
	for _, c := range f.removed {
		for g := range b.groupsOf(c) {
			isNear := b.houseOf(g) == house || !isSubset && b.shapeOf(g) == b.Houses[house].Shape
			if isNear && !b.isCell(g) && b.size[g] == 1 {
				return b.list(g)
			}
		}
	}
	return nil
}
