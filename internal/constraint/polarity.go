package constraint

import (
	"slices"

	"tally/pkg/engine"
)

// Half reification (Plaisted and Greenbaum; Feydy, Somogyi and Stuckey): where a model can only gain by a
// Boolean's being true, it is enough that its condition holds if it is. That spares half of the propagation.

// A polarity is the set of a Boolean's values that some constraint asks for.
type polarity uint8

const (
	positive polarity = 1 << iota
	negative
	mixed = positive | negative
)

func (p polarity) flipped() polarity { return p>>1 | p<<1&negative }

type polarities struct {
	// loose are the definitions of which a half will do, each before those of the Booleans in it.
	loose []Reified
	// needed has the half for each of their Booleans.
	needed map[Variable]polarity
	// merged has each Boolean that stands for its condition in one clause of two. It can be the negation of the other.
	merged map[Variable]link
}

// spares reports whether a half of a Boolean's definition can be left out.
func (p polarities) spares(boolean Variable, half polarity) bool {
	needed, isLoose := p.needed[boolean]
	return isLoose && needed&half == 0
}

func (p polarities) complete(solution []int) {
	for _, definition := range slices.Backward(p.loose) {
		solution[definition.Control] = 0
		if definition.Condition.holds(solution) {
			solution[definition.Control] = 1
		}
	}
}

// findPolarities goes from the constraints that define nothing down through the definitions. It takes one
// once all uses of its Boolean are known, and so never one that is on a cycle.
func (p *Problem) findPolarities(isKept []bool) polarities {
	found := polarities{needed: map[Variable]polarity{}}
	definitions, uses, pending := p.findDefinitions(isKept)
	asked, unseen := make([]polarity, len(p.Variables)), slices.Clone(uses)
	var scope []Variable
	ask := func(variable Variable, as polarity) {
		asked[variable] |= as
		unseen[variable]--
		if unseen[variable] == 0 && definitions[variable] != undefined {
			pending = append(pending, definitions[variable])
		}
	}
	for len(pending) > 0 {
		index := pending[0]
		pending = pending[1:]
		reified, isReified := p.strongest(index, p.Constraints[index]).(Reified)
		switch {
		case isReified && reified.Control == Always:
			askOf(reified.Condition, positive, ask)
		case isReified && definitions[reified.Control] == index:
			askOf(reified.Condition, asked[reified.Control], ask)
			if asked[reified.Control] != mixed {
				found.loose, found.needed[reified.Control] = append(found.loose, reified), asked[reified.Control]
			}
		default:
			scope = p.Constraints[index].AppendScope(scope[:0])
			for _, variable := range scope {
				ask(variable, mixed)
			}
		}
	}
	found.merged = p.findMerged(found.needed, definitions, uses)
	return found
}

func (p *Problem) findMerged(needed map[Variable]polarity, definitions []int, uses []int32) map[Variable]link {
	merged := map[Variable]link{}
	isMergeable := func(boolean Variable) bool {
		_, isLoose := needed[boolean]
		return isLoose && uses[boolean] == 1 && p.isOnSeveral(p.Constraints[definitions[boolean]].(Reified).Condition)
	}
	for _, c := range p.Constraints {
		if pair, negated, isPair := p.binaryClause(c); isPair {
			if side := slices.IndexFunc(pair, isMergeable); side >= 0 {
				merged[pair[side]] = link{pair[1-side], negated}
			}
		}
	}
	return merged
}

const undefined = -1

// findDefinitions returns by variable the index of the constraint that defines it, and how often it occurs
// elsewhere. The roots are the constraints that define nothing that is used.
func (p *Problem) findDefinitions(isKept []bool) (definitions []int, uses []int32, roots []int) {
	definitions, uses = slices.Repeat([]int{undefined}, len(p.Variables)), make([]int32, len(p.Variables))
	var scope []Variable
	for index, c := range p.Constraints {
		scope = c.AppendScope(scope[:0])
		reified, isReified := c.(Reified)
		_, isReplaced := p.stronger[index]
		if isReified && reified.Equivalent && !isReplaced && reified.Control != Always && !isKept[reified.Control] &&
			p.domain(reified.Control).Size() == 2 && definitions[reified.Control] == undefined {
			definitions[reified.Control], scope = index, scope[:len(scope)-1]
		} else {
			roots = append(roots, index)
		}
		for _, variable := range scope {
			uses[variable]++
		}
	}
	for _, c := range p.implied { // which are never seen, so that their variables stay exact
		for _, variable := range c.AppendScope(scope[:0]) {
			uses[variable]++
		}
	}
	for variable, index := range definitions {
		if index != undefined && uses[variable] == 0 {
			roots = append(roots, index)
		}
	}
	return definitions, uses, roots
}

// askOf passes a polarity of a condition on to each variable in it.
func askOf(c Condition, as polarity, ask func(Variable, polarity)) {
	switch c := c.(type) {
	case Not:
		askOf(c.Condition, as.flipped(), ask)
	case Clause:
		for _, boolean := range c.Positive {
			ask(boolean, as)
		}
		for _, boolean := range c.Negative {
			ask(boolean, as.flipped())
		}
	default:
		for _, variable := range c.appendScope(nil) {
			ask(variable, mixed)
		}
	}
}

// isOnSeveral reports whether a condition has two open variables, so that no other literal stands for it.
func (p *Problem) isOnSeveral(c Condition) bool {
	open := slices.DeleteFunc(c.appendScope(nil), func(v Variable) bool { return p.domain(v).Size() == 1 })
	return len(slices.Compact(open)) > 1
}

// binaryClause recognises one of two open Booleans, and returns 1 if they have the same sign in it.
func (p *Problem) binaryClause(c Constraint) (pair []Variable, negated engine.Literal, isPair bool) {
	clause, isClause := required[Clause](c)
	if !isClause || len(clause.Positive)+len(clause.Negative) != 2 {
		return nil, 0, false
	}
	pair = clause.appendScope(nil)
	isOpen := func(v Variable) bool { return p.domain(v).Size() == 2 && !p.Variables[v].Indexed }
	return pair, engine.Literal(1 - len(clause.Positive)%2), isOpen(pair[0]) && isOpen(pair[1])
}
