package engine

// A role is a table that a true literal must be looked up in. Most literals are in one or two, so a byte
// that lists them spares the cache a row of each of the others.
type role uint8

const (
	grouped    role = 1 << iota // it or its negation is in a group that keeps a counter
	subscribed                  // it wakes a propagator
	summed                      // it is a weight or a condition of a sum
	bounding                    // it is a bound of an integer
	inShort                     // its negation is in a short clause
)

func (t *table[T]) has(row int32) bool {
	return int(row)+1 < len(t.starts) && t.starts[row] < t.starts[row+1]
}

func (e *Engine) sealRoles() {
	if e.cover != nil || e.wave != nil {
		return
	}
	e.roles = make([]role, len(e.truth))
	for literal := range Literal(len(e.roles)) {
		own, negated := int32(literal), int32(literal.Not())
		give := func(r role, applies bool) {
			if applies {
				e.roles[literal] |= r
			}
		}
		_, _, isBound := e.Bound(literal)
		give(grouped, e.masked == nil && (e.groups.of.has(own) || e.groups.of.has(negated)))
		give(subscribed, e.propagators.unindexed != nil || e.propagators.subscribers.has(literal.Boolean()))
		give(summed, e.sums.ofLiteral.has(own))
		give(bounding, isBound)
		give(inShort, e.short.has(negated))
	}
}

// propagateByRoles is the unit propagation of any model that has no cover and no waves.
func (e *Engine) propagateByRoles() bool {
	masked := e.masked
	for e.propagated < len(e.trail) {
		if masked != nil && masked.sifted < len(e.trail) {
			consistent := e.propagateMasks()
			if !consistent {
				return false
			}
		}
		literal := e.trail[e.propagated]
		e.propagated++
		roles, falsified := e.roles[literal], literal.Not()
		// Groups and sums keep counters that a backtrack restores, so a conflict may skip neither.
		consistent := roles&grouped == 0 || e.propagateGroups(literal)
		if roles&summed != 0 {
			e.chargeSums(e.sums.ofLiteral.row(int32(literal)), 1)
		}
		if roles&subscribed != 0 {
			e.propagators.wake(literal.Boolean())
		}
		consistent = consistent && (roles&bounding == 0 || e.propagateBound(literal))
		consistent = consistent && (roles&inShort == 0 || e.propagateShort(falsified))
		if consistent && e.clauses.watched(falsified) {
			consistent = e.propagateWatches(falsified)
		}
		if !consistent {
			return false
		}
	}
	return true
}

// restoreCounters takes back what some propagated literals did to groups and sums.
func (e *Engine) restoreCounters(propagated []Literal) {
	if len(e.sums.states) == 0 && (len(e.groups.states) == 0 || e.masked != nil) {
		return
	}
	for _, literal := range propagated {
		roles := e.roles[literal]
		if roles&grouped != 0 {
			e.groups.restore(literal)
		}
		if roles&summed != 0 {
			e.sums.refund(e.sums.ofLiteral.row(int32(literal)), 1)
		}
	}
}
