package engine

// Propagation of many small groups in waves, with a bit for each member. All the literals that wait
// are first taken out of their groups in one loop without a branch, and only then do the groups that
// are decided act. Nothing is undone member by member: each decision saves a copy of all masks. It is
// chosen where groups make up most of a small model, in which a Boolean may be a member either way.

import "math/bits"

const (
	maskWidth = 16
	// decided marks a group with a true member. With these two bits it never seems to be down to one.
	decided          = 3 << (maskWidth - 2)
	maxMaskedMembers = maskWidth - 2
	// Places and their indexes fit 16 bits, which keeps a wave in the cache and spares checks of bounds.
	maxPlaces       = 1 << 16
	maxMaskedGroups = maxPlaces / maskWidth
	// A literal's places are copied in one or two blocks, however few it has.
	block = 8
)

// A place is maskWidth times a group, plus the index of a member.
type place uint16

func (p place) group() uint32 { return uint32(p) / maskWidth }
func (p place) bit() uint32   { return 1 << (uint32(p) % maskWidth) }

// A placeList has room for a block past any index.
type placeList [maxPlaces + 2*block]place

// A record has the places at which a literal is a member.
type record struct {
	first [block]place
	count uint16
	rest  [block - 1]place
}

type masked struct {
	records []record // by literal
	groups  int
	left    [maxMaskedGroups]uint16 // by group: a bit for each member that is not known to be false
	sifted  int                     // the trail before this index has been taken in
	saved   []savedMasks            // by level, and past it for their memory
	// Of one wave: the places of the false members, and of the true.
	lost, won *placeList
}

// savedMasks are those from before a decision.
type savedMasks struct {
	left   []uint16
	sifted int
}

// suitsMasks reports whether the groups are small and few enough, and most of the model.
func (e *Engine) suitsMasks() bool {
	g := &e.groups
	small := len(g.rivals) <= maxMaskedMembers+1 && len(g.states) <= maxMaskedGroups
	if !small || e.cover != nil || len(g.members.items) < 2*int(e.booleans) {
		return false
	}
	for literal := range int32(len(e.truth)) {
		if len(g.of.row(literal)) >= 2*block {
			return false
		}
	}
	return true
}

func (e *Engine) sealMasks() {
	if !e.suitsMasks() {
		return
	}
	g := &e.groups
	m := &masked{records: make([]record, len(e.truth)), groups: len(g.states)}
	m.lost, m.won = new(placeList), new(placeList)
	for group := range m.groups {
		for index, member := range g.members.row(int32(group)) {
			p := place(group*maskWidth + index)
			m.records[member].add(p)
			m.left[group] |= uint16(p.bit())
		}
	}
	e.masked = m
}

func (m *masked) save(level int) {
	if level == len(m.saved) {
		m.saved = append(m.saved, savedMasks{left: make([]uint16, m.groups)})
	}
	copy(m.saved[level].left, m.left[:])
	m.saved[level].sifted = m.sifted
}

func (m *masked) restore(level int) {
	copy(m.left[:], m.saved[level].left)
	m.sifted = m.saved[level].sifted
}

// propagateMasks takes the groups to their fixpoint.
func (e *Engine) propagateMasks() bool {
	m := e.masked
	for m.sifted < len(e.trail) {
		lost, won := m.gather(e.trail[m.sifted:])
		m.sifted = len(e.trail)
		singles := m.takeOut(lost)
		contested := m.decide(won)
		consistent := e.excludeAllRivals(contested) && e.takeLastMembers(m.undecided(singles))
		if !consistent {
			return false
		}
	}
	return true
}

// gather lists the places of the members that some literals make false, and true.
func (m *masked) gather(literals []Literal) (lost, won []place) {
	records, allLost, allWon := m.records, m.lost, m.won
	var losses, wins uint16
	for _, literal := range literals {
		if uint(literal|1) < uint(len(records)) { // or else it was made after sealing
			wins = records[literal].appendTo(allWon, wins)
			losses = records[literal^1].appendTo(allLost, losses)
		}
	}
	return allLost[:losses], allWon[:wins]
}

// takeOut removes false members, and keeps the places of the groups that come down to one or none.
func (m *masked) takeOut(lost []place) []place {
	left, singles, count := &m.left, m.lost, uint(0)
	for _, p := range lost {
		members := uint32(left[p.group()]) &^ p.bit()
		left[p.group()], singles[uint16(count)] = uint16(members), p
		count += isZero(members & (members - 1))
	}
	return singles[:count]
}

func isZero(word uint32) uint { return uint((word - 1) >> 31) }

// decide marks the groups of some true members, and keeps the places of those that have rivals left.
func (m *masked) decide(won []place) []place {
	left, contested, count := &m.left, m.won, uint(0)
	for _, p := range won {
		members := uint32(left[p.group()])
		left[p.group()], contested[uint16(count)] = uint16(members|decided), p
		count += 1 - isZero(members&^decided&^p.bit())
	}
	return contested[:count]
}

func (m *masked) undecided(singles []place) []place {
	left, kept, count := &m.left, m.lost, uint(0)
	for _, p := range singles {
		kept[uint16(count)] = p
		count += isZero(uint32(left[p.group()] & decided))
	}
	return kept[:count]
}

func (e *Engine) excludeAllRivals(contested []place) bool {
	m, truth := e.masked, e.truth
	starts, items := e.groups.members.starts, e.groups.members.items
	for _, p := range contested {
		members := items[starts[p.group()]:]
		winner := members[p%maskWidth]
		for rivals := uint32(m.left[p.group()]) &^ (decided | p.bit()); rivals != 0; rivals &= rivals - 1 {
			switch rival := members[bits.TrailingZeros32(rivals)]; truth[rival] {
			case Open:
				e.assign(rival.Not(), reason{winner.Not(), byRival})
			case Yes:
				e.conflict = append(e.conflict[:0], winner.Not(), rival.Not())
				return false
			case No:
			}
		}
	}
	return true
}

func (e *Engine) takeLastMembers(singles []place) bool {
	m, truth := e.masked, e.truth
	starts, items := e.groups.members.starts, e.groups.members.items
	for _, p := range singles {
		// A group with none left gives its first, which is false.
		group := p.group()
		last := items[starts[group]+int32(bits.TrailingZeros16(m.left[group])%maskWidth)]
		switch truth[last] {
		case Open:
			e.assign(last, reason{Literal(group), byLastMember})
		case No:
			e.conflict = append(e.conflict[:0], e.groups.members.row(int32(group))...)
			return false
		case Yes:
		}
	}
	return true
}

func (r *record) add(p place) {
	if r.count < block {
		r.first[r.count] = p
	} else {
		r.rest[r.count-block] = p
	}
	r.count++
}

func (r *record) appendTo(list *placeList, length uint16) uint16 {
	first := r.first
	*(*[block]place)(list[length:]) = first
	if r.count > block {
		*(*[block - 1]place)(list[int(length)+block:]) = r.rest
	}
	return length + r.count
}
