package engine

import "slices"

// staging holds clauses until Seal knows how much room each literal needs.
type staging struct {
	units []Literal
	short [][3]Literal
	long  [][]Literal
}

// NewLiteral returns a fresh Boolean. Successive calls return successive Booleans. On a
// sealed engine it outdates the result of Truths.
func (e *Engine) NewLiteral() Literal {
	e.booleans++
	if e.sealedBooleans > 0 {
		e.grow()
	}
	return Positive(e.booleans - 1)
}

// grow makes room for one more Boolean in a sealed engine.
func (e *Engine) grow() {
	e.truth, e.assignments = append(e.truth, Open, Open), append(e.assignments, assignment{})
	e.trail = slices.Grow(e.trail, int(e.booleans)-len(e.trail))
	e.roles = append(e.roles, bounding, bounding)
	e.analysis.marks = append(e.analysis.marks, unmarked)
}

// Reserve makes room for a number of short clauses and of group members.
func (e *Engine) Reserve(clauses, members int) {
	e.staged.short = slices.Grow(e.staged.short, clauses)
	e.groups.members.items = slices.Grow(e.groups.members.items, members)
}

// AddClause requires one of some literals. Clauses of up to three are the cheapest.
func (e *Engine) AddClause(literals ...Literal) {
	switch len(literals) {
	case 0:
		e.refuted = true
	case 1:
		e.addShort(literals[0], False, False)
	case 2:
		e.addShort(literals[0], literals[1], False)
	case 3:
		e.addShort(literals[0], literals[1], literals[2])
	default:
		e.staged.long = append(e.staged.long, append([]Literal(nil), literals...))
	}
}

func (e *Engine) addShort(first, second, third Literal) {
	if first == True || second == True || third == True {
		return
	}
	// False is the smallest literal left, so sorting moves the padding to the end. It also
	// brings repeats and opposites together.
	first, second = max(first, second), min(first, second)
	second, third = max(second, third), min(second, third)
	first, second = max(first, second), min(first, second)
	if second == third {
		third = False
	}
	if first == second {
		second, third = third, False
	}
	if first == second.Not() || second == third.Not() {
		return
	}
	if second == False {
		e.staged.units = append(e.staged.units, first)
		return
	}
	if len(e.staged.short) == cap(e.staged.short) { // append alone would copy a long list five times over
		e.staged.short = slices.Grow(e.staged.short, len(e.staged.short)+1)
	}
	e.staged.short = append(e.staged.short, [3]Literal{first, second, third})
}

// AddExactlyOne requires exactly one of some literals. But for the constants, no two
// may share a Boolean.
func (e *Engine) AddExactlyOne(literals []Literal) {
	members := &e.groups.members
	start, constants := len(members.items), 0
	for _, literal := range literals {
		if literal > False {
			members.items = append(members.items, literal)
		} else if literal == True {
			constants++
		}
	}
	open := members.items[start:]
	switch {
	case constants > 1:
		e.refuted = true
	case constants == 1:
		for _, literal := range open {
			e.AddClause(literal.Not())
		}
	case len(open) < 2:
		e.AddClause(open...)
	default:
		members.closeRow()
		return
	}
	members.items = members.items[:start]
}

// Seal ends the building and lets the search begin. Its only error is that of the engine's context.
func (e *Engine) Seal() error {
	steps := []func(){
		e.sealTrail, e.sealShort, e.sealGroups, e.sealClauses, e.sealSums, e.sealPropagators, e.sealCover,
		e.sealMasks, e.sealWave, e.sealRoles,
	}
	for _, step := range steps {
		if err := e.ctx.Err(); err != nil {
			return err
		}
		step()
	}
	for _, unit := range e.staged.units {
		e.settle(unit)
	}
	for _, clause := range e.staged.long {
		e.Import(clause, true)
	}
	e.staged = staging{}
	e.sweepPrecedences()
	return nil
}

// settle asserts a literal at the root.
func (e *Engine) settle(literal Literal) {
	switch e.truth[literal] {
	case Open:
		e.assign(literal, reason{False, False})
	case No:
		e.refuted = true
	case Yes:
	}
}

func (e *Engine) sealTrail() {
	e.sealedBooleans, e.truth = e.booleans, make([]Truth, 2*e.booleans)
	e.assignments = make([]assignment, e.booleans)
	e.trail = make([]Literal, 0, e.booleans)
	e.analysis.marks = make([]mark, e.booleans)
	e.settle(True)
}

func (e *Engine) sealShort() {
	if len(e.staged.short) == 0 {
		return
	}
	e.short = newTable[pair](len(e.truth))
	for _, clause := range e.staged.short {
		e.short.count(int32(clause[0]))
		e.short.count(int32(clause[1]))
		if clause[2] != False {
			e.short.count(int32(clause[2]))
		}
	}
	e.short.allocate()
	for _, clause := range slices.Backward(e.staged.short) {
		e.short.put(int32(clause[0]), pair{clause[1], clause[2]})
		e.short.put(int32(clause[1]), pair{clause[0], clause[2]})
		if clause[2] != False {
			e.short.put(int32(clause[2]), pair{clause[0], clause[1]})
		}
	}
}
