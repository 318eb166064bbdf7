package engine

// Core appends the decisions from which it follows that a literal is false. Given True, it takes the last
// conflict instead, which Learn may have given up on.
func (e *Engine) Core(failed Literal, into []Literal) []Literal {
	a, behind := &e.analysis, []Literal{failed}
	if failed == True {
		e.explainFailure()
		behind = e.conflict
	}
	a.marked = a.marked[:0]
	for next := 0; ; next++ {
		for _, literal := range behind {
			if boolean := literal.Boolean(); a.marks[boolean] == unmarked && e.levelOf(literal) > 0 {
				a.marks[boolean], a.marked = inClause, append(a.marked, boolean)
			}
		}
		if next == len(a.marked) {
			break
		}
		assigned := e.assignments[a.marked[next]]
		behind = nil
		if assigned.reason.second == byDecision {
			into = append(into, e.trail[assigned.position])
		} else {
			behind = e.antecedents(e.trail[assigned.position])
		}
	}
	for _, boolean := range a.marked {
		a.marks[boolean] = unmarked
	}
	return into
}
