package engine

// groups are the exactly-one constraints, propagated without clauses.
type groups struct {
	members table[Literal]
	of      table[int32] // by literal: its groups
	// A state packs the number of members not yet propagated as false (low bits)
	// with the sum of their literals, so the last one is known without a scan.
	states []uint64
	rivals []Literal // room for the largest group
}

const (
	sizeBits = 24
	sizeMask = 1<<sizeBits - 1
	// satisfied is added to the size of a group with a true member, so that its
	// rivals do not count it down to one.
	satisfied = 1 << (sizeBits - 4)
)

func share(member Literal) uint64 { return uint64(member)<<sizeBits | 1 }

func (e *Engine) sealGroups() {
	g := &e.groups
	if len(g.members.items) == 0 {
		return
	}
	g.of = invert(g.members, len(e.truth), func(literal Literal) int32 { return int32(literal) })
	g.states = make([]uint64, len(g.members.starts)-1)
	largest := 0
	for group := range g.states {
		members := g.members.row(int32(group))
		for _, member := range members {
			g.states[group] += share(member)
		}
		largest = max(largest, len(members))
	}
	g.rivals = make([]Literal, largest+1)
}

// propagateGroups updates every group of a literal even at a conflict, because
// restore undoes them all.
func (e *Engine) propagateGroups(literal Literal) bool {
	g, falsified, consistent := &e.groups, literal.Not(), true
	states, loss := g.states, share(falsified)
	for _, group := range g.of.row(int32(falsified)) {
		states[group] -= loss
		if states[group]&sizeMask == 1 {
			consistent = consistent && e.takeLastMember(group)
		}
	}
	for _, group := range g.of.row(int32(literal)) {
		states[group] += satisfied
		consistent = consistent && e.excludeRivals(group, literal)
	}
	return consistent
}

func (e *Engine) takeLastMember(group int32) bool {
	switch last := Literal(e.groups.states[group] >> sizeBits); e.truth[last] {
	case Open:
		e.assign(last, reason{Literal(group), byLastMember})
	case No:
		e.conflict = append(e.conflict[:0], e.groups.members.row(group)...)
		return false
	case Yes:
	}
	return true
}

func (e *Engine) excludeRivals(group int32, winner Literal) bool {
	// Which members are left is too random to predict, so they are gathered without a branch.
	truth, rivals, count := e.truth, e.groups.rivals, 0
	truth[winner] = No
	for _, member := range e.groups.members.row(group) {
		rivals[count] = member
		count += 1 + int(truth[member]>>1)
	}
	truth[winner] = Yes
	for _, rival := range rivals[:count] {
		if truth[rival] == Yes {
			e.conflict = append(e.conflict[:0], winner.Not(), rival.Not())
			return false
		}
		e.assign(rival.Not(), reason{winner.Not(), byRival})
	}
	return true
}

func (g *groups) restore(literal Literal) {
	states, falsified := g.states, literal.Not()
	for _, group := range g.of.row(int32(falsified)) {
		states[group] += share(falsified)
	}
	for _, group := range g.of.row(int32(literal)) {
		states[group] -= satisfied
	}
}
