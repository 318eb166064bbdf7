package constraint

import (
	"context"
	"errors"
	"maps"
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/search"
)

// Problem is a model as it was stated, or as Presolve has left it. It is a search.Problem.
type Problem struct {
	Variables   []Declaration
	Constraints []Constraint
	Objective   *search.Objective
	Shown       []Variable // by which solutions are told apart; nil for all
	Branchings  []search.Branching
	Restarts    func(round int) int
	Hints       map[int]int
	// Enumerated gives every variable that is shown a literal for each value, as estimates need.
	Enumerated bool

	// stated is the problem before its domains were inferred, and nil until they are.
	stated  *Problem
	assumed int // how far from 0 the bounds are that stand in for missing ones, or 0
	implied []implication
	// stronger has, by index, what takes the place of a constraint and says more by way of the others.
	stronger map[int]Constraint
	// These are set by Reduced.
	hasSubtotals bool
	views        map[Variable]view
	polarities   polarities
}

// An implication follows from the constraints, and mainly from one.
type implication struct {
	Constraint
	origin int
}

// ErrNoSolution is the error of Presolve when filtering alone refutes a problem.
var ErrNoSolution = errors.New("model: there is no solution")

// plain reports whether the search needs nothing of the problem but its Variables.
func (p *Problem) plain() bool {
	if p.Objective != nil || p.Shown != nil || p.Branchings != nil || p.Hints != nil {
		return false
	}
	return !slices.ContainsFunc(p.Variables, func(d Declaration) bool { return !d.Indexed }) &&
		!slices.ContainsFunc(p.Constraints, func(c Constraint) bool { _, is := c.(symbolic); return !is })
}

func (p *Problem) domain(variable Variable) intset.Set { return p.Variables[variable].Domain }

func (p *Problem) hasEmptyDomain() bool {
	return slices.ContainsFunc(p.Variables, func(d Declaration) bool { return len(d.Domain) == 0 })
}

// bounded returns the problem with finite domains, in which constraints have what they restrict to.
func (p *Problem) bounded() *Problem {
	if p.stated != nil {
		return p
	}
	bounded := *p
	bounded.stated = p
	if !p.plain() {
		bounded.Variables = p.inferDomains(nil)
		bounded.assumeBounds()
	}
	return &bounded
}

// Presolve narrows the domains. It has the same solutions unless its Unbounded says otherwise,
// and so it is returned with ErrNoSolution too.
func (p *Problem) Presolve(ctx context.Context) (*Problem, error) {
	presolved := *p.bounded()
	presolved.implied, presolved.stronger = nil, nil
	b, err := presolved.lower(ctx, lowering{purpose: search.Solving, presolving: true})
	if err != nil {
		return nil, err
	}
	if err := b.engine.Seal(); err != nil {
		return nil, err
	}
	consistent := b.engine.Propagate()
	if !consistent {
		return &presolved, ErrNoSolution
	}
	presolved.Variables = slices.Clone(presolved.Variables)
	for index := range presolved.Variables {
		presolved.Variables[index].Domain = b.variables[index].domainLeft(b.engine)
	}
	presolved.stronger, presolved.implied = presolved.deriveSums()
	presolved.implied = append(presolved.implied, presolved.solveEquations(ctx)...)
	return &presolved, ctx.Err()
}

// Stated returns the same variables and constraints as a problem that may be changed.
func (p *Problem) Stated() Problem {
	stated := *p
	stated.Variables, stated.Constraints = slices.Clone(p.Variables), slices.Clip(p.Constraints)
	stated.Shown, stated.Branchings, stated.Hints = slices.Clip(p.Shown), slices.Clip(p.Branchings), maps.Clone(p.Hints)
	stated.stated, stated.assumed, stated.implied, stated.stronger = nil, 0, nil, nil
	return stated
}

// Derived is Stated with what presolving has derived, which holds as long as no constraint is taken away.
func (p *Problem) Derived() Problem {
	derived := p.Stated()
	derived.implied, derived.stronger = p.implied, p.stronger
	return derived
}

// Build implements search.Problem. For counting it gives clauses alone, unless they are too many.
func (p *Problem) Build(ctx context.Context, purpose search.Purpose) (*search.Model, error) {
	p = p.bounded()
	if purpose != search.Solving {
		p = p.unreduced()
	}
	b, err := p.lower(ctx, lowering{purpose: purpose, clausal: purpose == search.Counting})
	if errors.Is(err, ErrTooManyClauses) {
		b, err = p.lower(ctx, lowering{purpose: purpose})
	}
	if err != nil {
		return nil, err
	}
	return b.describe(), b.engine.Seal()
}

// Encode returns the problem as clauses and groups, on an engine that is not sealed. It has no
// bounds, and so neither the objective nor the model's own search.
func (p *Problem) Encode(ctx context.Context) (*search.Model, error) {
	stated := *p.bounded()
	stated.implied, stated.stronger = nil, nil // a checker would have to take them on trust
	b, err := stated.lower(ctx, lowering{purpose: search.Counting, clausal: true, formula: true})
	if err != nil {
		return nil, err
	}
	encoded := b.describe()
	encoded.Objective, encoded.Branchings = nil, nil
	return encoded, nil
}
