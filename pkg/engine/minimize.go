package engine

// Recursive minimisation of a learnt clause (Sörensson and Biere). Shrinking it besides, to one literal
// a level, saves no time on puzzles and loses some on models with arithmetic; vivifying saves none on puzzles.

// minimize removes the literals that follow from the rest of the learnt clause,
// whose levels must be stamped.
func (e *Engine) minimize() {
	a := &e.analysis
	kept := 1
	for _, literal := range a.learnt[1:] {
		if !e.reasonFollows(literal.Boolean(), 0) {
			a.learnt[kept] = literal
			kept++
		}
	}
	a.learnt = a.learnt[:kept]
}

const maxMinimizeDepth = 200

// reasonFollows reports whether all that implied a Boolean follows from the clause.
func (e *Engine) reasonFollows(boolean int32, depth int) bool {
	var literals []Literal
	switch why := e.assignments[boolean].reason; why.second {
	case byDecision:
		return false
	case byPropagator:
		return e.explanationFollows(boolean, depth)
	case byRival:
		return e.follows(why.first.Boolean(), depth)
	case byClause:
		literals = e.clauses.literals(why.first)
	case byLastMember:
		literals = e.groups.members.row(int32(why.first))
	default:
		return e.follows(why.first.Boolean(), depth) && e.follows(why.second.Boolean(), depth)
	}
	for _, literal := range literals {
		if literal.Boolean() != boolean && !e.follows(literal.Boolean(), depth) {
			return false
		}
	}
	return true
}

func (e *Engine) follows(boolean int32, depth int) bool {
	a := &e.analysis
	if known := a.marks[boolean]; known != unmarked {
		return known != necessary
	}
	level := e.assignments[boolean].level
	if level == 0 {
		return true
	}
	if a.levelStamps[level] != a.stamp || depth > maxMinimizeDepth {
		return false
	}
	verdict := necessary
	if e.reasonFollows(boolean, depth+1) {
		verdict = implied
	}
	a.marks[boolean] = verdict
	a.marked = append(a.marked, boolean)
	return verdict == implied
}

func (e *Engine) explanationFollows(boolean int32, depth int) bool {
	a, assigned := &e.analysis, e.assignments[boolean]
	p := e.propagators.all[assigned.reason.first]
	if !explainsCheaply(p) {
		return false
	}
	start := len(a.nested)
	a.nested = p.Explain(e.trail[assigned.position].Not(), a.nested)
	follows := true
	for index := start; follows && index < len(a.nested); index++ {
		follows = e.follows(a.nested[index].Boolean(), depth)
	}
	a.nested = a.nested[:start]
	return follows
}

// explainsCheaply is false where an explanation would cost minimising more than it saves.
func explainsCheaply(p Propagator) bool {
	const maxTerms = 10
	switch p := p.(type) {
	case *sum:
		return len(p.terms)+len(p.weights) <= maxTerms
	case *eagerFilter:
		return true
	}
	return false
}

// dropWeakerBounds keeps in the clause one bound of each Integer, from which the others follow.
func (e *Engine) dropWeakerBounds() {
	a, n := &e.analysis, &e.integers
	if a.strongest == nil {
		a.strongest = make([]Literal, len(n.low))
	}
	for _, literal := range a.learnt {
		x, low, isBound := e.Bound(literal.Not())
		if isBound && (a.strongest[x] == True || low > n.bounds[a.strongest[x]].low) {
			a.strongest[x] = literal.Not()
		}
	}
	kept := 1
	for _, literal := range a.learnt[1:] {
		if x, _, isBound := e.Bound(literal.Not()); !isBound || a.strongest[x] == literal.Not() {
			a.learnt[kept] = literal
			kept++
		}
	}
	a.learnt = a.learnt[:kept]
	for _, literal := range a.learnt {
		if x, _, isBound := e.Bound(literal.Not()); isBound {
			a.strongest[x] = True
		}
	}
}
