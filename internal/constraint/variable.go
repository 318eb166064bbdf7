package constraint

import (
	"slices"
	"sync"

	"tally/internal/base/intset"
	"tally/pkg/engine"
	"tally/pkg/search"
)

// A variable is one of the problem's, a constant, or one that a decomposition adds. If it is
// enumerated it has Values, of which those outside the domain have the literal False.
type variable struct {
	search.Integer
	domain  intset.Set
	indexed bool
	listed  int // its index in the model's Variables, or unlisted
	// ladder stands in for Bounds in a clausal lowering: by index, the literal v ≥ Values[index].
	ladder []engine.Literal
	// A view is this term plus the offset.
	viewed term
	offset int
}

const unlisted = -1

type valueOf struct {
	variable *variable
	value    int
}

func (v *variable) fixed() bool      { return v.domain.Low() == v.domain.High() }
func (v *variable) enumerated() bool { return v.Equal != nil }
func (v *variable) magnitude() int   { return v.domain.Hull().Magnitude() }

func allEnumerated(variables ...*variable) bool {
	return !slices.ContainsFunc(variables, func(v *variable) bool { return !v.enumerated() })
}

// newVariable gives a variable of more than two values a literal for each, or else bounds.
func (b *builder) newVariable(domain intset.Set, enumerated bool) *variable {
	v := &variable{domain: domain, listed: unlisted}
	if enumerated || domain.Size() <= 2 {
		v.Values = slices.AppendSeq(make([]int, 0, domain.Size()), domain.All())
		v.Equal = b.engine.NewVariable(slices.Repeat([]bool{true}, len(v.Values)))
		return v
	}
	v.Bounds, v.Bounded = b.engine.NewInteger(domain.Low(), domain.High()), true
	for index, r := range domain[1:] {
		b.engine.AddClause(b.atLeast(v, domain[index].High+1).Not(), b.atLeast(v, r.Low))
	}
	return v
}

// MaxIndexed is the greatest value of an Indexed variable.
const MaxIndexed = 4095

// naturals holds the Values of every Indexed variable.
var naturals = sync.OnceValue(func() []int { return slices.Collect(intset.Between(0, MaxIndexed).All()) })

func (b *builder) newIndexed(domain intset.Set) *variable {
	allowed := make([]bool, domain.High()+1)
	for value := range domain.All() {
		allowed[value] = true
	}
	v := &variable{domain: domain, indexed: true, listed: unlisted}
	v.Values, v.Equal = naturals()[:len(allowed)], b.engine.NewVariable(allowed)
	b.list(v)
	return v
}

// twoValued returns the variable that has the greater of two values just when a literal is true.
func twoValued(domain intset.Set, greater engine.Literal) *variable {
	v := &variable{domain: domain, listed: unlisted}
	v.Values, v.Equal = []int{domain.Low(), domain.High()}, engine.Variable{greater.Not(), greater}
	return v
}

// indicator returns the variable that is 1 if a literal is true, and otherwise 0.
func (b *builder) indicator(literal engine.Literal) *variable {
	switch literal {
	case engine.True:
		return b.constant(1)
	case engine.False:
		return b.constant(0)
	default:
		return twoValued(intset.Between(0, 1), literal)
	}
}

// auxiliary adds a variable for a decomposition.
func (b *builder) auxiliary(low, high int) *variable {
	return b.newVariable(intset.Between(low, high), b.clausal)
}

func (b *builder) constant(number int) *variable {
	if b.constants[number] == nil {
		b.constants[number] = b.newVariable(intset.Between(number, number), true)
	}
	return b.constants[number]
}

// literal returns that of a Boolean.
func (b *builder) literal(boolean Variable) engine.Literal { return b.variables[boolean].Is(1) }

// bounds returns those of a variable, which it gets if it has none. A clausal lowering has none.
func (b *builder) bounds(v *variable) engine.Integer {
	switch {
	case v.Bounded:
	case !v.enumerated():
		b.giveBounds(v)
	default:
		first, _ := slices.BinarySearch(v.Values, v.domain.Low())
		v.Bounds, v.Bounded = b.engine.NewIntegerOf(v.Equal[first:], v.Values[first:]), true
	}
	return v.Bounds
}

// atLeast returns the literal v ≥ value.
func (b *builder) atLeast(v *variable, value int) engine.Literal {
	low, high := v.domain.Low(), v.domain.High()
	switch {
	case value <= low || value > high:
		return truth(value <= low)
	case v.isView():
		return b.reaches(v.viewed, value-v.offset)
	case !v.enumerated():
		return b.engine.AtLeast(v.Bounds, value)
	}
	index, _ := slices.BinarySearch(v.Values, value)
	switch {
	case v.Values[index-1] == low || v.domain.Size() == 2:
		return v.Is(low).Not()
	case v.Values[index] == high:
		return v.Equal[index]
	case b.clausal:
		return b.ladder(v)[index]
	}
	return b.engine.AtLeast(b.bounds(v), value)
}

// ladder returns the order encoding of an enumerated variable, which it gets if it has none.
func (b *builder) ladder(v *variable) []engine.Literal {
	if v.ladder == nil {
		v.ladder = b.newLadder(len(v.Equal))
		for index, equal := range v.Equal {
			from, past := v.ladder[index], v.ladder[index+1]
			b.anyOf([]engine.Literal{from.Not(), past}, equal.Not(), equal)
		}
	}
	return v.ladder
}

// newLadder returns for some values the literals "at least this one", and then False.
func (b *builder) newLadder(values int) []engine.Literal {
	ladder := append(make([]engine.Literal, 0, values+1), engine.True)
	for range values - 1 {
		rung := b.engine.NewLiteral()
		b.engine.AddClause(rung.Not(), ladder[len(ladder)-1])
		ladder = append(ladder, rung)
	}
	return append(ladder, engine.False)
}

// equal returns the literal v = value.
func (b *builder) equal(v *variable, value int) engine.Literal {
	switch {
	case v.enumerated():
		return v.Is(value)
	case !v.domain.Has(value):
		return engine.False
	case v.isView():
		return b.compare(v.viewed, v.offset-value, Zero)
	}
	literal, made := b.equals[valueOf{v, value}]
	if !made {
		literal = b.within(v, intset.Range{Low: value, High: value})
		b.equals[valueOf{v, value}] = literal
	}
	return literal
}

// within returns a literal that says whether a variable lies in a range.
func (b *builder) within(v *variable, r intset.Range) engine.Literal {
	return b.both(b.atLeast(v, r.Low), b.atLeast(v, r.High+1).Not())
}

func (v *variable) domainLeft(e *engine.Engine) intset.Set {
	if !v.enumerated() {
		return v.domain.Intersect(intset.Between(v.Range(e)))
	}
	if e.Size(v.Equal) == v.domain.Size() {
		return v.domain
	}
	var left []int
	for index, value := range v.Values {
		if e.Truth(v.Equal[index]) != engine.No {
			left = append(left, value)
		}
	}
	return intset.Of(left)
}
