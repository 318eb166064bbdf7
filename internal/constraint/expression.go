package constraint

import (
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/engine"
)

// The linear expressions into which Linear and the decompositions of other constraints go.

type term struct {
	factor int
	*variable
}

// An expression is a sum of terms over different open variables, and a constant. It stays well
// within engine.MaxMagnitude.
type expression struct {
	terms    []term
	constant int
}

// sum gathers some terms, whose memory it uses.
func (b *builder) sum(terms ...term) expression {
	const maxScanned = 8
	var (
		x      = expression{terms: terms[:0]}
		places map[*variable]int
		size   int
	)
	if len(terms) > maxScanned {
		places = make(map[*variable]int, len(terms))
	}
	for _, t := range terms {
		t, offset := t.unviewed()
		x.constant += offset
		size += intset.Product(max(t.factor, -t.factor), t.magnitude())
		if size >= engine.MaxMagnitude/4 {
			b.check(engine.ErrOverflow)
			return expression{}
		}
		place := places[t.variable] - 1
		if places == nil {
			place = slices.IndexFunc(x.terms, func(other term) bool { return other.variable == t.variable })
		}
		switch {
		case t.fixed():
			x.constant += t.factor * t.domain.Low()
		case place >= 0:
			x.terms[place].factor += t.factor
		default:
			x.terms = append(x.terms, t)
			if places != nil {
				places[t.variable] = len(x.terms)
			}
		}
	}
	x.terms = slices.DeleteFunc(x.terms, func(t term) bool { return t.factor == 0 })
	return x
}

func (x expression) plus(number int) expression { return expression{x.terms, x.constant + number} }

// opposite returns 1 − x, which is not positive just when x is positive.
func (x expression) opposite() expression { return x.negated().plus(1) }

func (x expression) negated() expression {
	negated := expression{slices.Clone(x.terms), -x.constant}
	for index := range negated.terms {
		negated.terms[index].factor *= -1
	}
	return negated
}

func (x expression) variables() []*variable {
	variables := make([]*variable, len(x.terms))
	for index, t := range x.terms {
		variables[index] = t.variable
	}
	return variables
}

// compare returns the literal that compares a term plus a constant.
func (b *builder) compare(t term, constant int, comparison Comparison) engine.Literal {
	switch {
	case comparison == NotPositive && t.factor > 0:
		return b.atLeast(t.variable, intset.FloorDivide(-constant, t.factor)+1).Not()
	case comparison == NotPositive:
		return b.atLeast(t.variable, -intset.FloorDivide(-constant, -t.factor))
	case comparison == NotZero:
		return b.compare(t, constant, Zero).Not()
	case constant%t.factor != 0:
		return engine.False
	}
	return b.equal(t.variable, -constant/t.factor)
}

// smallerFirst returns the terms of an expression that has two.
func (x expression) smallerFirst() (small, large term) {
	if x.terms[0].domain.Size() <= x.terms[1].domain.Size() {
		return x.terms[0], x.terms[1]
	}
	return x.terms[1], x.terms[0]
}

// commonDivisor returns the greatest that the factors have, or 0 without any.
func commonDivisor(terms []term) (divisor int) {
	for _, t := range terms {
		divisor = gcd(divisor, max(t.factor, -t.factor))
	}
	return divisor
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// requireNotPositive has an expression be at most 0 if a literal is true. It is bounds consistent.
func (b *builder) requireNotPositive(x expression, condition engine.Literal) {
	if b.clausal {
		b.addPartialSums(x, condition)
		return
	}
	b.excludeOpposed(x, condition)
	var (
		terms   []engine.Term
		weights []engine.Weight
	)
	for _, t := range x.terms {
		if t.domain.Size() > 2 {
			terms = append(terms, engine.Term{Factor: t.factor, Integer: b.bounds(t.variable)})
			continue
		}
		for value := range t.domain.All() {
			weights = append(weights, engine.Weight{Factor: t.factor * value, Literal: t.Is(value)})
		}
	}
	b.check(b.engine.AddSum(condition, terms, weights, -x.constant))
}

// requireZero has an expression be 0, by its bounds.
func (b *builder) requireZero(x expression) {
	b.requireNotPositive(x, engine.True)
	b.requireNotPositive(x.negated(), engine.True)
}
