package constraint

// A search that only has to find solutions need not keep every variable exact. Those that no solution shows
// may be left out of its model or be tied loosely, and get their values afterwards.

// Reduced takes a presolved problem, and returns one whose models may have wrong values for the variables that
// are not Shown. Each of its solutions needs Complete.
func (p *Problem) Reduced() *Problem {
	if p.Shown == nil || p.Enumerated {
		return p
	}
	reduced, isKept := *p, p.keptVariables()
	reduced.views = p.findViews(isKept)
	reduced.polarities = p.findPolarities(isKept)
	reduced.hasSubtotals = p.suitsSubtotals()
	return &reduced
}

// unreduced is for the paper's heuristics, which are to see the constraints as they were stated.
func (p *Problem) unreduced() *Problem {
	whole := *p
	whole.views, whole.polarities, whole.hasSubtotals = nil, polarities{}, false
	return &whole
}

// keptVariables marks those whose values the search itself reads.
func (p *Problem) keptVariables() []bool {
	isKept := make([]bool, len(p.Variables))
	for _, variable := range p.Shown {
		isKept[variable] = true
	}
	for _, branching := range p.Branchings {
		for _, index := range branching.Integers {
			isKept[index] = true
		}
	}
	for index := range p.Hints {
		isKept[index] = true
	}
	if p.Objective != nil {
		isKept[p.Objective.Integer] = true
	}
	return isKept
}

// Complete sets the values that a Reduced problem leaves wrong.
func (p *Problem) Complete(solution []int) {
	for variable, v := range p.views {
		solution[variable] = v.factor*solution[v.of] + v.offset
	}
	p.polarities.complete(solution)
}
