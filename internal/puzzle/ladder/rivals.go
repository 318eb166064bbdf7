package ladder

import "slices"

// Two candidates are *rivals* if they cannot both hold: they share a group, or some rule has no
// combination with both. Players call that a weak link.

// maxLinked bounds the candidates of a board on which rivals are listed, which takes a bit for each pair.
// An empty 16×16 grid is within it.
const maxLinked = 4096

func (b *board) isLinkable() bool { return len(b.cellOf) <= maxLinked }

// groupRivals returns the candidates that share a group with each.
func (b *board) groupRivals() []set {
	if b.rivals != nil {
		return b.rivals
	}
	b.rivals = make([]set, len(b.cellOf))
	for c := range candidate(len(b.cellOf)) {
		rivals := newSet(len(b.cellOf))
		for g := range b.groupsOf(c) {
			for _, rival := range b.members[g] {
				rivals.add(rival)
			}
		}
		rivals.remove(c)
		b.rivals[c] = rivals
	}
	return b.rivals
}

// commonRivals returns the candidates left that are rivals of all of some.
func (b *board) commonRivals(rivals []set, candidates []candidate) set {
	common := slices.Clone(b.alive)
	for _, c := range candidates {
		common.keep(rivals[c])
	}
	return common
}

// link finds the rivals for the candidates as they are now, and reports whether the board is small enough.
func (s *solver) link() bool {
	if s.links != nil || !s.isLinkable() {
		return s.links != nil
	}
	s.links = s.groupRivals()
	if len(s.Rules) == 0 {
		return true
	}
	s.links = slices.Clone(s.links)
	for c, rivals := range s.links {
		s.links[c] = slices.Clone(rivals)
	}
	s.linkedBy = map[pair]int{}
	for index, r := range s.rules {
		for _, p := range s.outcomeOf(r, maxCombinations).exclusive {
			if !s.links[p[0]].has(p[1]) {
				s.links[p[0]].add(p[1])
				s.links[p[1]].add(p[0])
				s.linkedBy[p], s.linkedBy[pair{p[1], p[0]}] = index, index
			}
		}
	}
	return true
}

// A pair is two rivals.
type pair [2]candidate

// pairs returns each of some candidates with each of some others.
func pairs(these, those []candidate) (all []pair) {
	for _, this := range these {
		for _, that := range those {
			all = append(all, pair{this, that})
		}
	}
	return all
}
