package ladder

import (
	"slices"

	"tally/internal/base/grid"
)

// The wings from XYZ up. An *almost locked set* is some cells of a house with one value more than they
// are. A further cell has two of those values, x and z, and sees every x of the set. If it is x, the set
// must take all of its other values. So there is a z in the cell or in the set.

var wingNames = []Technique{2: xyzWing, wxyzWing, vwxyzWing, uvwxyzWing, tuvwxyzWing}

// wingCost goes by the size of the set, and by the most candidates of one of its cells.
func wingCost(size int, widest int32) Cost {
	fromThree := Cost(max(widest-3, 3-widest))
	return []Cost{2: 44, 56 - fromThree, 64 - fromThree, 66, 75}[size]
}

// wings finds those whose set has a size.
func wings(size int) finder {
	return func(s *solver, h *harvest) {
		var bivalue [][]candidate
		for g := range s.choices() {
			if s.isCell(g) && s.size[g] == 2 {
				bivalue = append(bivalue, s.list(g))
			}
		}
		s.eachSubset(naked, size, size+1, func(p *plane, bases, covers []group) {
			widest := int32(0)
			for _, base := range bases {
				widest = max(widest, s.size[base])
			}
			offer := price{cost: wingCost(size, widest)}
			for _, cell := range bivalue {
				fits := slices.Contains(covers, s.coverOf(p, cell[0])) && slices.Contains(covers, s.coverOf(p, cell[1]))
				if fits && h.wants(offer) && !slices.Contains(bases, group(s.cellOf[cell[0]])) {
					f := s.wing(p.house, bases, cell[0], cell[1])
					f.price = offer
					h.add(f)
				}
			}
		})
	}
}

// wing returns a finding that may remove nothing.
func (s *solver) wing(house int, bases []group, x, z candidate) finding {
	if !s.seesAll(x, bases) {
		x, z = z, x
	}
	if !s.seesAll(x, bases) {
		return finding{}
	}
	inside := s.list(bases...)
	with := func(value grid.Cell) []candidate {
		return slices.DeleteFunc(slices.Clone(inside), func(c candidate) bool { return s.valueOf[c] != value })
	}
	f := finding{technique: wingNames[len(bases)], houses: []int{house}}
	f.bases = append([]group{group(s.cellOf[x])}, bases...)
	f.conflicts = pairs([]candidate{x}, with(s.valueOf[x]))
	s.removeRivals(&f, append(with(s.valueOf[z]), z)...)
	isDouble := s.seesAll(z, bases)
	if isDouble { // the set loses x or z, and so takes all of the rest
		f.conflicts = append(f.conflicts, pairs([]candidate{z}, with(s.valueOf[z]))...)
		s.removeRivals(&f, append(with(s.valueOf[x]), x)...)
		for _, value := range s.valuesOf(inside) {
			if value != s.valueOf[x] && value != s.valueOf[z] {
				s.removeRivals(&f, with(value)...)
			}
		}
	}
	f.argument = func() string {
		cells := grid.List(s.names(inside))
		if isDouble {
			return s.claim([]candidate{x, z}, true) + ", which leaves " + cells + " all the rest of " +
				grid.List(s.labels(inside)) + ". So"
		}
		rest := slices.DeleteFunc(s.labels(inside), func(label string) bool { return label == s.label(x) })
		return s.name(z) + " is " + s.label(z) + ", or else " + s.label(x) + ", and then " + cells + " must take " +
			grid.List(rest) + " between them. Either way"
	}
	return f
}

// seesAll reports whether a candidate is a rival of each with its value in some cells.
func (s *solver) seesAll(c candidate, cells []group) bool {
	for _, cell := range cells {
		if other := s.find(int(cell), s.valueOf[c]); other != none && !s.links[c].has(other) {
			return false
		}
	}
	return true
}
