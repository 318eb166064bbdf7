package engine

// A bound that is set assigns every weaker literal of its integer, so the literals that the search has made
// slow it down long after their use. Those that no clause has are retired, and their Booleans used again.

// leastRetiring is the growth in such literals that is worth a pass over the clauses.
const leastRetiring = 500

// RetireBounds retires those that no clause has, if they have grown by half since it last did. The engine
// stands at a fixpoint at the root, and the caller keeps no literal that AtLeast has made since Seal. It
// then returns all retired Booleans, which are no bounds and must not be decided.
func (e *Engine) RetireBounds() []int32 {
	n, s := &e.integers, &e.clauses
	if n.live < n.survivors+n.survivors/2+leastRetiring {
		return nil
	}
	isUsed := make([]bool, e.booleans)
	for c := clause(0); int(c) < len(s.arena); c = s.next(c) {
		for _, literal := range s.literals(c) {
			isUsed[literal.Boolean()] = true
		}
	}
	for index := range n.thresholds {
		if t := &n.thresholds[index]; !t.complete {
			e.retireOf(t, isUsed)
		}
	}
	n.survivors = n.live
	return n.retired
}

// retireOf also unlists the literals that the root has settled, but cannot use their Booleans again.
func (e *Engine) retireOf(t *thresholds, isUsed []bool) {
	n, kept, lower := &e.integers, 0, True
	for index, literal := range t.literals {
		switch isOpen := e.truth[literal] == Open; {
		case literal.Boolean() < e.sealedBooleans || isOpen && isUsed[literal.Boolean()]:
			n.bounds[literal].weaker, n.bounds[literal.Not()].weaker = lower, True
			if lower != True {
				n.bounds[lower.Not()].weaker = literal.Not()
			}
			t.values[kept], t.literals[kept] = t.values[index], literal
			kept, lower = kept+1, literal
			continue
		case isOpen:
			n.bounds[literal].of, n.bounds[literal.Not()].of = noInteger, noInteger
			n.retired = append(n.retired, literal.Boolean())
		}
		n.live--
	}
	t.values, t.literals = t.values[:kept], t.literals[:kept]
}

// newBoundLiteral takes a retired Boolean if there is one.
func (e *Engine) newBoundLiteral() Literal {
	n := &e.integers
	if e.sealedBooleans > 0 {
		n.live++
	}
	if len(n.retired) == 0 {
		return e.NewLiteral()
	}
	boolean := n.retired[len(n.retired)-1]
	n.retired = n.retired[:len(n.retired)-1]
	return Positive(boolean)
}
