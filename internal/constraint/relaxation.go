package constraint

import (
	"context"
	"errors"
	"maps"
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/search"
)

// A relaxation has the assumed bounds ±B, where the ends −B and B of a variable that could go
// further stand for "this or beyond". Every solution of the stated problem, clamped to ±B, is one
// of the relaxation. So a search of that can show that the bounds have cut nothing off.
type relaxation struct {
	Problem
	bound int
	ends  map[end]Variable // a Boolean for each, which says that the variable stands there
}

// An end is B times a sign, for a variable that could go beyond that.
type end struct {
	variable Variable
	sign     int
}

// maxRelaxedOperand keeps a product of two operands within what a sum may hold.
const maxRelaxedOperand = 1 << 28

// TooMany stands for a number of solutions that could never be listed.
const TooMany = -1

// Exhausted reports whether a finished search within the assumed bounds, to which Unbounded
// objects, is shown to have missed nothing. It has found a number of solutions, and with an
// objective perhaps a best one. This takes one more search, or three if a variable that is not
// Shown can reach an end.
func (p *Problem) Exhausted(ctx context.Context, options search.Options, best []int, found int) (bool, error) {
	if found == 0 && p.hasSmallSolutionsIfAny() {
		return true, nil
	}
	r := p.relax(best)
	exceeds, err := r.withOneOf(slices.Sorted(maps.Values(r.ends))).exceeds(ctx, options, 0)
	if !exceeds || err != nil || p.Objective != nil || p.Shown == nil || found == 0 || found == TooMany {
		return !exceeds, err
	}
	// Solutions at an end are no loss if they all look like ones that were found.
	exceeds, err = r.withOneOf(r.endsOf(p.Shown)).exceeds(ctx, options, 0)
	if !exceeds && err == nil {
		exceeds, err = r.exceeds(ctx, options, found)
	}
	return !exceeds, err
}

// exceeds reports whether a problem has more than some solutions, or is too large to tell.
func (p *Problem) exceeds(ctx context.Context, given search.Options, solutions int) (bool, error) {
	options := search.Options{
		Free: true, Seed: given.Seed, Threads: given.Threads, Stats: given.Stats, Watch: given.Watch,
	}
	presolved, err := p.Presolve(ctx)
	if err == nil {
		err = search.Find(ctx, presolved, options, func([]int) bool {
			solutions--
			return solutions >= 0
		})
	}
	switch {
	case errors.Is(err, ErrNoSolution):
		return false, nil
	case errors.As(err, new(*Fault)):
		return true, nil
	}
	return solutions < 0 || err != nil, err
}

// relax has no objective, but if best is not nil only solutions that are better, or at the good end.
func (p *Problem) relax(best []int) *relaxation {
	p = p.bounded()
	r := &relaxation{bound: p.assumed, ends: map[end]Variable{}}
	r.Variables, r.Shown = p.stated.inferDomains(best), p.AllShown()
	for index, declared := range r.Variables {
		r.Variables[index].Domain = r.clamp(declared.Domain)
		for _, sign := range []int{-1, 1} {
			if max(sign*declared.Domain.Low(), sign*declared.Domain.High()) > r.bound {
				r.addEnd(end{Variable(index), sign})
			}
		}
	}
	for _, c := range p.stated.Constraints {
		r.add(c)
	}
	return r
}

// withOneOf returns the relaxation with one of some Booleans true.
func (r *relaxation) withOneOf(booleans []Variable) *Problem {
	problem := r.Stated()
	problem.Constraints = append(problem.Constraints, Reified{Condition: Clause{Positive: booleans}, Control: Always})
	return &problem
}

func (r *relaxation) clamp(set intset.Set) intset.Set {
	ranges := make([]intset.Range, len(set))
	for index, own := range set {
		ranges[index].Low = min(max(own.Low, -r.bound), r.bound)
		ranges[index].High = min(max(own.High, -r.bound), r.bound)
	}
	return intset.Union(ranges)
}

func (r *relaxation) declare(low, high int) Variable {
	r.Variables = append(r.Variables, Declaration{Domain: intset.Between(low, high)})
	return Variable(len(r.Variables) - 1)
}

// member returns a Boolean that says whether a variable is in a range.
func (r *relaxation) member(variable Variable, low, high int) Variable {
	boolean := r.declare(0, 1)
	membership := Membership{Variable: variable, Set: intset.Between(low, high)}
	r.Constraints = append(r.Constraints, Reified{Condition: membership, Control: boolean, Equivalent: true})
	return boolean
}

func (r *relaxation) addEnd(e end) { r.ends[e] = r.member(e.variable, e.sign*r.bound, e.sign*r.bound) }

func (r *relaxation) endsOf(variables []Variable) (booleans []Variable) {
	for _, variable := range variables {
		booleans = r.appendEnd(r.appendEnd(booleans, end{variable, -1}), end{variable, 1})
	}
	return booleans
}

func (r *relaxation) appendEnd(booleans []Variable, e end) []Variable {
	if boolean, exists := r.ends[e]; exists {
		return append(booleans, boolean)
	}
	return booleans
}

// add drops a constraint on a variable with an end, unless it knows a weaker one that holds.
func (r *relaxation) add(c Constraint) {
	if r.endsOf(c.AppendScope(nil)) == nil {
		r.Constraints = append(r.Constraints, c)
		return
	}
	switch c := c.(type) {
	case Reified:
		r.addReified(c)
	case Extreme, Absolute, Element: // these commute with clamping
		r.Constraints = append(r.Constraints, c)
	case Product:
		r.Constraints = append(r.Constraints, Product{r.copyWhileSmall(c.Operands)})
	case Quotient:
		r.Constraints = append(r.Constraints, Quotient{r.copyWhileSmall(c.Operands)})
	case Remainder:
		r.Constraints = append(r.Constraints, Remainder{r.copyWhileSmall(c.Operands)})
	case AllDifferent:
		r.addAllDifferent(c.AppendScope(nil))
	}
}

func (r *relaxation) addReified(c Reified) {
	if c.Control == Always {
		r.require(c.Condition, true, Clause{})
		return
	}
	r.require(c.Condition, true, Clause{Negative: []Variable{c.Control}})
	if c.Equivalent {
		r.require(c.Condition, false, Clause{Positive: []Variable{c.Control}})
	}
}

// require has a condition hold, or fail, unless a clause holds or an end could excuse it.
func (r *relaxation) require(c Condition, holds bool, unless Clause) {
	switch c := c.(type) {
	case Not:
		r.require(c.Condition, !holds, unless)
		return
	case Membership:
		if holds {
			r.guard(Membership{Variable: c.Variable, Set: r.clamp(c.Set)}, unless, nil)
			return
		}
	case Linear:
		switch {
		case c.Comparison == NotPositive && holds:
			r.requireNotPositive(c, 1, 0, unless)
			return
		case c.Comparison == NotPositive:
			r.requireNotPositive(c, -1, 1, unless)
			return
		case (c.Comparison == Zero) == holds && !c.hasIntegerRoot():
			r.guard(Clause{}, unless, nil)
			return
		case (c.Comparison == Zero) == holds:
			r.requireNotPositive(c, 1, 0, unless)
			r.requireNotPositive(c, -1, 0, unless)
			return
		}
	}
	if !holds {
		c = Not{c}
	}
	r.guard(c, unless, r.endsOf(c.appendScope(nil)))
}

// requireNotPositive takes a sum times a sign, plus a number. A term slackens that at the end where
// it is least.
func (r *relaxation) requireNotPositive(c Linear, sign, number int, unless Clause) {
	inequality := Linear{Constant: sign*c.Constant + number, Comparison: NotPositive}
	var slackening []Variable
	for _, t := range c.Terms {
		inequality.Terms = append(inequality.Terms, Term{sign * t.Factor, t.Variable})
		slackening = r.appendEnd(slackening, end{t.Variable, min(max(-sign*t.Factor, -1), 1)})
	}
	r.guard(inequality, unless, slackening)
}

// guard has a condition hold unless a clause does, or one of some more Booleans is true.
func (r *relaxation) guard(c Condition, unless Clause, excuses []Variable) {
	unless.Positive = slices.Concat(unless.Positive, excuses)
	required := r.declare(0, 1)
	r.Constraints = append(r.Constraints,
		Reified{Condition: Not{unless}, Control: required, Equivalent: true}, Reified{Condition: c, Control: required})
}

// copyWhileSmall returns new operands, which equal the given ones while X and Y are well inside
// the ends, and are free otherwise.
func (r *relaxation) copyWhileSmall(o Operands) Operands {
	limit := min(r.bound-1, maxRelaxedOperand)
	copies := Operands{r.declare(-limit, limit), r.declare(-limit, limit), r.declare(-limit*limit, limit*limit)}
	large := Clause{Negative: []Variable{r.member(o.X, -limit, limit), r.member(o.Y, -limit, limit)}}
	for _, pair := range [][2]Variable{{o.X, copies.X}, {o.Y, copies.Y}, {o.Z, copies.Z}} {
		r.require(Linear{Terms: []Term{{1, pair[0]}, {-1, pair[1]}}}, true, large)
	}
	return copies
}

// addAllDifferent keeps it among the variables that have no end.
func (r *relaxation) addAllDifferent(scope []Variable) {
	hasEnd := func(variable Variable) bool { return r.endsOf([]Variable{variable}) != nil }
	r.Constraints = append(r.Constraints, NewAllDifferent(slices.DeleteFunc(scope, hasEnd)))
}

// hasIntegerRoot reports whether any integers at all make the sum 0.
func (c Linear) hasIntegerRoot() bool {
	divisor := 0
	for _, t := range c.Terms {
		divisor = gcd(divisor, max(t.Factor, -t.Factor))
	}
	return divisor == 0 || c.Constant%divisor == 0
}
