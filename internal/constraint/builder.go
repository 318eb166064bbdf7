package constraint

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"tally/pkg/engine"
	"tally/pkg/search"
)

// A lowering says what a model is built for.
type lowering struct {
	purpose search.Purpose
	// presolving asks for the strongest filtering that takes about linear time.
	presolving bool
	// clausal asks for clauses and groups, with no integers of the engine's. A constraint from
	// outside may still bring its propagator, unless a formula is wanted.
	clausal, formula bool
	// observe, if set, sees each constraint that offers the heuristics something.
	observe func(c search.Constraint, scope []*variable, posted search.Posted)
}

// isForDefaultSearch reports whether the model gets what only that search has a use for.
func (l lowering) isForDefaultSearch() bool { return l.purpose == search.Solving && !l.presolving }

const (
	// maxClauses bounds those that only a clausal lowering has.
	maxClauses = 2_000_000
	// maxSize bounds the arcs and edges of all constraints over Indexed variables, at about 70
	// bytes each.
	maxSize = 20_000_000
)

// ErrTooManyClauses refuses a clausal lowering.
var ErrTooManyClauses = errors.New("it has no encoding as clauses of a sensible size")

// builder makes one model.
type builder struct {
	*Problem
	lowering
	ctx    context.Context
	engine *engine.Engine
	model  *search.Model

	variables    []*variable // the problem's
	constants    map[int]*variable
	equals       map[valueOf]engine.Literal // for variables without Values
	distinct     map[string]*distinctSet
	limits       map[termPair][]limit
	disjunctions []disjunction
	clauses      int // that count towards maxClauses
	size         int // that counts towards maxSize
	// The sizes of the scopes of the constraints that weigh, and of the others.
	weighed, unweighed int

	// Of the constraint being posted:
	scope  []Variable
	weighs bool
	err    error
}

// lower leaves the engine unsealed.
func (p *Problem) lower(ctx context.Context, how lowering) (*builder, error) {
	e := engine.New(ctx)
	b := &builder{
		Problem: p, lowering: how, ctx: ctx, engine: e, model: &search.Model{Engine: e},
		constants: map[int]*variable{}, equals: map[valueOf]engine.Literal{}, distinct: map[string]*distinctSet{},
		limits: map[termPair][]limit{},
	}
	if p.hasEmptyDomain() {
		b.declareRefuted()
	} else if err := b.postAll(); err != nil {
		return nil, err
	}
	if !b.clausal {
		b.prepareSearch()
	}
	return b, nil
}

func (b *builder) postAll() error {
	if err := b.declare(); err != nil {
		return err
	}
	if b.sharesOverlaps() {
		b.shareOverlaps()
	}
	for index, c := range b.allConstraints() {
		if err := b.ctx.Err(); err != nil {
			return err
		}
		b.post(c)
		switch {
		case b.err != nil:
			return &Fault{index, b.err}
		case b.size > maxSize:
			return fmt.Errorf("model: the constraints are past the limit of %d million arcs and edges",
				maxSize/1_000_000)
		}
	}
	if b.isForDefaultSearch() {
		b.postMachines()
		b.postHallIntervals()
	}
	return nil
}

// allConstraints yields the stated ones and then the implied, with the index of their origin.
func (p *Problem) allConstraints() iter.Seq2[int, Constraint] {
	return func(yield func(int, Constraint) bool) {
		for index, c := range p.Constraints {
			if !yield(index, p.strongest(index, c)) {
				return
			}
		}
		for _, c := range p.implied {
			if !yield(c.origin, c.Constraint) {
				return
			}
		}
	}
}

// strongest returns a stated constraint, or what presolving has put in its place.
func (p *Problem) strongest(index int, c Constraint) Constraint {
	if stronger, replaced := p.stronger[index]; replaced {
		return stronger
	}
	return c
}

func (b *builder) post(c Constraint) {
	b.scope, b.weighs = c.AppendScope(b.scope[:0]), false
	open := 0
	for _, index := range b.scope {
		if v := b.variables[index]; !v.fixed() {
			v.Degree++
			open++
		}
	}
	c.post(b)
	if b.weighs {
		b.weighed += open
	} else if open > 1 {
		b.unweighed += open
	}
}

// check keeps the first error of a constraint.
func (b *builder) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

// affords reports whether there is room for some more clauses.
func (b *builder) affords(clauses int) bool { return !b.clausal || clauses <= maxClauses-b.clauses }

// charge counts some clauses that are about to be added, or else sets the error.
func (b *builder) charge(clauses int) {
	if !b.affords(clauses) {
		b.check(ErrTooManyClauses)
	} else if b.clausal {
		b.clauses += clauses
	}
}

// prepareSearch adds the bounds that the search will ask for, and lists the variables that the
// paper's heuristics choose from.
func (b *builder) prepareSearch() {
	if b.Objective != nil {
		b.bounds(b.variables[b.Objective.Integer])
	}
	for _, branching := range b.Branchings {
		if strings.Contains(branching.Value, "split") || branching.Value == "indomain_interval" {
			for _, index := range branching.Integers {
				b.bounds(b.variables[index])
			}
		}
	}
	if len(b.views) > 0 {
		for index, isKept := range b.keptVariables() {
			if v := b.variables[index]; isKept && !v.enumerated() {
				b.bounds(v)
			}
		}
	}
	for _, v := range b.variables {
		if b.purpose == search.Filtering && v.enumerated() && !v.fixed() && !v.Defined {
			b.list(v)
		}
	}
}

// describe returns the model with what the search must know of the problem.
func (b *builder) describe() *search.Model {
	m := b.model
	if b.plain() {
		return m
	}
	m.Objective, m.Branchings, m.Restarts, m.Hints = b.Objective, b.Branchings, b.Restarts, b.Hints
	m.Unweighed = float64(b.unweighed) / float64(max(b.weighed+b.unweighed, 1))
	m.Integers = make([]search.Integer, len(b.variables))
	for index, v := range b.variables {
		m.Integers[index] = v.Integer
		if !v.enumerated() && !v.Bounded { // a view, which Complete will give its value
			m.Integers[index].Equal = engine.Variable{engine.True}
		}
		m.Integers[index].Hidden = b.Shown != nil
		if v.indexed {
			m.Integers[index].Values = nil
		}
	}
	for _, index := range b.Shown {
		m.Integers[index].Hidden = false
	}
	return m
}

func (b *builder) all(scope []Variable) []*variable {
	variables := make([]*variable, len(scope))
	for position, index := range scope {
		variables[position] = b.variables[index]
	}
	return variables
}

// list returns the index of an enumerated variable among the model's Variables. A constant gets a
// new one each time, since a scope holds each once.
func (b *builder) list(v *variable) int {
	if v.listed == unlisted || v.fixed() && !v.indexed {
		v.listed = len(b.model.Variables)
		b.model.Variables = append(b.model.Variables, v.Equal)
	}
	return v.listed
}

// postListed posts a constraint on the indexes of the values of some enumerated variables.
func (b *builder) postListed(c search.Constraint, scope []*variable, purpose search.Purpose) {
	listed := make([]int, len(scope))
	for position, v := range scope {
		listed[position] = b.list(v)
	}
	posted := b.model.Post(c, listed, purpose)
	b.weighs = posted.Weigher != nil
	if allIndexed(scope) {
		b.size += posted.Size
	}
	if b.observe != nil {
		b.observe(c, scope, posted)
	}
}

// skipsInPresolve reports whether a constraint with some entries or arcs would take presolving
// longer than it is likely to save. One over Indexed variables is always filtered.
func (b *builder) skipsInPresolve(size int, scope []*variable) bool {
	const maxPresolvedSize = 1 << 16
	return b.presolving && size > maxPresolvedSize && !allIndexed(scope)
}

func allIndexed(scope []*variable) bool {
	return !slices.ContainsFunc(scope, func(v *variable) bool { return !v.indexed })
}

// anyOf has one of some literals be true when one literal is, and none when another is.
func (b *builder) anyOf(literals []engine.Literal, when, unless engine.Literal) {
	clause := make([]engine.Literal, 0, len(literals)+1)
	for _, literal := range append(literals, when.Not()) {
		if literal != engine.False {
			clause = append(clause, literal)
		}
	}
	b.engine.AddClause(clause...)
	for _, literal := range literals {
		b.engine.AddClause(unless.Not(), literal.Not())
	}
}

// both returns a literal that is true just when two others are.
func (b *builder) both(first, second engine.Literal) engine.Literal {
	switch {
	case first == engine.True || second == engine.False:
		return second
	case second == engine.True || first == engine.False:
		return first
	}
	both := b.engine.NewLiteral()
	b.anyOf([]engine.Literal{first.Not(), second.Not()}, both.Not(), both)
	return both
}

func truth(holds bool) engine.Literal {
	if holds {
		return engine.True
	}
	return engine.False
}

// whyLow returns the reason for an integer's lower bound.
func whyLow(e *engine.Engine, x engine.Integer) engine.Literal { return e.Because(x, e.Low(x)) }

// whyHigh returns that for its upper bound.
func whyHigh(e *engine.Engine, x engine.Integer) engine.Literal { return whyLow(e, x.Neg()) }
