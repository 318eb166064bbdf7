package qwh

import (
	"math/bits"

	"tally/internal/kernel"
)

// A residue is what some decisions leave of a square, 32 candidates to a word. It
// is small, so that a search can hold many and move freely among them.
type residue []residueWord

type residueWord struct{ open, placed uint32 }

func (r residue) openCandidates() int {
	count := 0
	for _, word := range r {
		count += bits.OnesCount32(word.open)
	}
	return count
}

func (r residue) isOpen(candidate int32) bool { return r[candidate>>5].open>>(candidate&31)&1 != 0 }

func (r residue) isPlaced(candidate int32) bool {
	return r[candidate>>5].placed>>(candidate&31)&1 != 0
}

// maxGroupSize lets the members of a candidate's three groups fit one word.
const maxGroupSize = 21

// A seat is a candidate's place in one of its groups.
type seat struct {
	group int32
	bit   uint32
}

// cover is the groups of a square, laid out for sheets.
type cover struct {
	seats   [][axes]seat          // by candidate
	members [][maxGroupSize]int32 // by group
	thinned []int32               // the groups that are down to one member or none
}

// newCover returns nil if a group is too large.
func newCover(triples []kernel.Triple, groups int) *cover {
	c := &cover{
		seats: make([][axes]seat, len(triples)), members: make([][maxGroupSize]int32, groups), thinned: make([]int32, 2*groups+1),
	}
	sizes := make([]int, groups)
	for candidate, t := range triples {
		for axis, group := range t.Groups {
			if sizes[group] == maxGroupSize {
				return nil
			}
			c.seats[candidate][axis], c.members[group][sizes[group]] = seat{group, 1 << sizes[group]}, int32(candidate)
			sizes[group]++
		}
	}
	return c
}

// whole returns the residue of no decisions.
func (c *cover) whole() residue {
	r := make(residue, (len(c.seats)+31)/32)
	for index := range r {
		r[index].open = 1<<min(len(c.seats)-32*index, 32) - 1
	}
	return r
}

// A sheet is a residue spread out, so that decisions can be made on it.
type sheet struct {
	*cover
	residue residue
	groups  []uint32 // the open members of each
}

// satisfied stands for the members of a group in which one is placed. With two
// bits, the group never looks thinned.
const satisfied = 3 << maxGroupSize

func (s *sheet) spread(r residue) {
	groups := s.groups
	clear(groups)
	for index, word := range r {
		for open := word.open; open != 0; open &= open - 1 {
			seats := &s.seats[32*index+bits.TrailingZeros32(open)]
			groups[seats[0].group] |= seats[0].bit
			groups[seats[1].group] |= seats[1].bit
			groups[seats[2].group] |= seats[2].bit
		}
	}
	s.residue = r
}

// decide places or removes an open candidate, and then places the singles that
// follow. It returns false at a contradiction.
func (s *sheet) decide(candidate int32, place bool) bool {
	var thinned int
	if place {
		thinned = s.place(candidate, 0)
	} else {
		thinned = s.remove(candidate, 0)
	}
	for next := 0; next < thinned; next++ {
		group := s.thinned[next]
		if members := s.groups[group]; members == 0 {
			return false
		} else if members < satisfied {
			thinned = s.place(s.members[group][bits.TrailingZeros32(members)], thinned)
		}
	}
	return true
}

// remove and place take and return the number of thinned groups.
func (s *sheet) remove(candidate int32, thinned int) int {
	s.residue[candidate>>5].open &^= 1 << (candidate & 31)
	groups, list := s.groups, s.thinned
	for _, seat := range &s.seats[candidate] {
		members := groups[seat.group] &^ seat.bit
		groups[seat.group], list[thinned] = members, seat.group
		thinned += int((uint64(members&(members-1)) - 1) >> 63) // a branch would be mispredicted
	}
	return thinned
}

func (s *sheet) place(candidate int32, thinned int) int {
	word := &s.residue[candidate>>5]
	word.open, word.placed = word.open&^(1<<(candidate&31)), word.placed|1<<(candidate&31)
	seats, rivals := &s.seats[candidate], uint64(0)
	for axis, seat := range seats {
		rivals |= uint64(s.groups[seat.group]&^seat.bit) << (maxGroupSize * axis)
		s.groups[seat.group] = satisfied
	}
	for ; rivals != 0; rivals &= rivals - 1 {
		bit := uint32(bits.TrailingZeros64(rivals))
		thinned = s.remove(s.members[seats[bit/maxGroupSize].group][bit%maxGroupSize], thinned)
	}
	return thinned
}
