package compile

import (
	"math"

	"tally/internal/flatzinc"
	"tally/pkg/engine"
)

// Arithmetic over small variables is a table. Over others it filters bounds, and is decomposed
// into sums, maxima and products of numbers that are not negative.

const maxArithmeticRows = 1 << 8

func (b *builder) postArithmetic(c *flatzinc.Constraint) {
	if c.Relation == flatzinc.Minimum || c.Relation == flatzinc.Maximum {
		b.postExtreme(b.operand(c.Operand(0)), b.operands(c.Arguments[1]), c.Relation == flatzinc.Maximum)
		return
	}
	x, y, z := b.operand(c.Operand(0)), b.operand(c.Operand(1)), b.operand(c.Operand(len(c.Arguments)-1))
	if c.Relation == flatzinc.Absolute || c.Relation == flatzinc.Times && x == y {
		y = b.constant(2)
	}
	relation := c.Relation
	if relation == flatzinc.Times && c.Operand(0) == c.Operand(1) {
		relation = flatzinc.Power
	} else if relation == flatzinc.Times {
		y = b.operand(c.Operand(1))
	}
	switch {
	case relation == flatzinc.Least || relation == flatzinc.Greatest:
		b.postExtreme(z, []*variable{x, y}, relation == flatzinc.Greatest)
	case allEnumerated(x, z) && y.fixed():
		b.postFunction([]*variable{x, z}, func(values []int) (int, bool) { return relation.Apply(values[0], y.Values[0]) })
	case allEnumerated(x, y, z) && len(x.Values)*len(y.Values) <= maxArithmeticRows && (relation != flatzinc.Times || min(len(x.Values), len(y.Values)) > 2):
		b.postFunction([]*variable{x, y, z}, func(values []int) (int, bool) { return relation.Apply(values[0], values[1]) })
	case relation == flatzinc.Absolute:
		b.postAbsolute(x, z)
	case relation == flatzinc.Times:
		b.postProduct(x, y, z)
	case relation == flatzinc.Power && y.fixed() && y.Values[0] == 2:
		size := b.absolute(x)
		b.postProduct(size, size, z)
	case relation == flatzinc.Power:
		b.postPower(x, y, z)
	case relation == flatzinc.Divide:
		b.postDivision(x, y, z, b.signedUpTo(x, min(magnitude(x.hull()), magnitude(y.hull()))))
	default:
		limit := magnitude(x.hull()) / max(y.domain.Low(), -y.domain.High(), 1)
		if y.domain.Low() > 0 {
			b.postDivision(x, y, b.signedUpTo(x, limit), z)
		} else {
			b.postDivision(x, y, b.auxiliary(-limit, limit), z)
		}
	}
}

// signedUpTo adds a variable up to a magnitude, with the signs that another may have.
func (b *builder) signedUpTo(v *variable, limit int) *variable {
	return b.auxiliary(max(min(v.domain.Low(), 0), -limit), min(max(v.domain.High(), 0), limit))
}

// signed returns the bounds of a variable or of its negation.
func (b *builder) signed(v *variable, sign int) engine.Integer {
	if sign < 0 {
		return b.integer(v).Neg()
	}
	return b.integer(v)
}

func (b *builder) postExtreme(result *variable, operands []*variable, greatest bool) {
	sign := -1
	if greatest {
		sign = 1
	}
	terms := make([]term, len(operands))
	for index, v := range operands {
		terms[index] = term{sign, v}
	}
	b.postMaximum(term{sign, result}, terms)
}

func (b *builder) postAbsolute(x, result *variable) {
	b.engine.AddClause(b.atLeast(result, 0))
	b.postMaximum(term{1, result}, []term{{1, x}, {-1, x}})
}

func (b *builder) absolute(x *variable) *variable {
	if x.domain.Low() >= 0 {
		return x
	}
	result := b.auxiliary(0, magnitude(x.hull()))
	b.postAbsolute(x, result)
	return result
}

// postMaximum takes terms whose factors are 1 or −1.
func (b *builder) postMaximum(result term, terms []term) {
	for _, t := range terms {
		b.require(notPositive, t, term{-result.factor, result.variable})
	}
	if result.domain.Size() <= maxOrderClauses {
		reaches := func(t term, value int) engine.Literal {
			return b.compare(term{-t.factor, t.variable}, value, notPositive)
		}
		for value := range result.domain.All() {
			clause := []engine.Literal{reaches(result, result.factor*value).Not()}
			for _, t := range terms {
				clause = append(clause, reaches(t, result.factor*value))
			}
			b.anyOf(clause, engine.True, engine.False)
		}
		return
	}
	m := maximum{engine: b.engine, result: b.signed(result.variable, result.factor)}
	for _, t := range terms {
		m.operands = append(m.operands, b.signed(t.variable, t.factor))
	}
	b.engine.AddFilter(m.filter, append(m.operands, m.result), nil)
}

// maximum has some operand reach the result.
type maximum struct {
	engine   *engine.Engine
	result   engine.Integer
	operands []engine.Integer
	reason   []engine.Literal
}

func (m *maximum) filter() bool {
	e, highest, second, leader := m.engine, math.MinInt, math.MinInt, m.operands[0]
	for _, x := range m.operands {
		if high := e.High(x); high > highest {
			highest, second, leader = high, highest, x
		} else {
			second = max(second, high)
		}
	}
	low := e.Low(m.result)
	if highest < e.High(m.result) {
		limit := max(highest, low-1)
		if !e.Raise(m.result.Neg(), -limit, m.allAtMost(limit, m.result)...) {
			return false
		}
	}
	return second >= low || e.Low(leader) >= low || e.Raise(leader, low, append(m.allAtMost(low-1, leader), e.Because(m.result, low))...)
}

// allAtMost returns why no operand but one that reaches further is above a limit.
func (m *maximum) allAtMost(limit int, except engine.Integer) []engine.Literal {
	m.reason = m.reason[:0]
	for _, x := range m.operands {
		if x != except || m.engine.High(x) <= limit {
			m.reason = append(m.reason, m.engine.Because(x.Neg(), -limit))
		}
	}
	return m.reason
}

func (b *builder) postProduct(x, y, z *variable) {
	if y.domain.Size() < x.domain.Size() {
		x, y = y, x
	}
	if x.domain.Size() <= 2 {
		b.postChoiceOfFactor(x, y, z)
		return
	}
	// The signs are clauses, and the magnitudes a filter.
	for _, xSign := range []int{1, -1} {
		for _, ySign := range []int{1, -1} {
			b.engine.AddClause(b.compare(term{xSign, x}, 1, notPositive), b.compare(term{ySign, y}, 1, notPositive), b.compare(term{-xSign * ySign, z}, 0, notPositive))
		}
	}
	p := product{b.engine, b.integer(b.absolute(x)), b.integer(b.absolute(y)), b.integer(b.absolute(z))}
	b.engine.AddFilter(p.filter, []engine.Integer{p.x, p.y, p.z}, nil)
}

// postChoiceOfFactor posts a product whose first factor has one value or two.
func (b *builder) postChoiceOfFactor(x, y, z *variable) {
	for index, value := range x.Values {
		b.requireIf(x.Equal[index], zero, term{value, y}, term{-1, z})
	}
	if x.fixed() {
		return
	}
	// Whichever it has, the product lies between the two.
	for _, sign := range []int{1, -1} {
		agrees := b.compare(term{-sign, y}, 0, notPositive)
		b.requireIf(agrees, notPositive, term{sign * x.Values[0], y}, term{-sign, z})
		b.requireIf(agrees, notPositive, term{-sign * x.Values[1], y}, term{sign, z})
	}
}

// product is x × y = z, over numbers that are not negative.
type product struct {
	engine  *engine.Engine
	x, y, z engine.Integer
}

func (p product) filter() bool {
	e := p.engine
	if low := flatzinc.Product(e.Low(p.x), e.Low(p.y)); low > e.Low(p.z) && !e.Raise(p.z, low, whyLow(e, p.x), whyLow(e, p.y)) {
		return false
	}
	if high := flatzinc.Product(e.High(p.x), e.High(p.y)); high < e.High(p.z) && !e.Raise(p.z.Neg(), -high, whyLow(e, p.x.Neg()), whyLow(e, p.y.Neg())) {
		return false
	}
	return p.divide(p.x, p.y) && p.divide(p.y, p.x)
}

// divide bounds one factor by the other.
func (p product) divide(x, y engine.Integer) bool {
	e := p.engine
	if high := e.High(y); high > 0 {
		if low := (e.Low(p.z) + high - 1) / high; low > e.Low(x) && !e.Raise(x, low, whyLow(e, p.z), whyLow(e, y.Neg())) {
			return false
		}
	}
	low := e.Low(y)
	return low == 0 || e.High(p.z)/low >= e.High(x) || e.Raise(x.Neg(), -(e.High(p.z)/low), whyLow(e, p.z.Neg()), whyLow(e, y))
}

func whyLow(e *engine.Engine, x engine.Integer) engine.Literal { return e.Because(x, e.Low(x)) }

// postDivision rounds towards zero, so the remainder has the sign of the dividend.
func (b *builder) postDivision(x, y, quotient, remainder *variable) {
	b.engine.AddClause(b.equal(y, 0).Not())
	for _, sign := range []int{1, -1} {
		b.engine.AddClause(b.compare(term{sign, x}, 1, notPositive), b.compare(term{-sign, remainder}, 0, notPositive))
	}
	b.require(notPositive, term{1, b.absolute(remainder)}, term{-1, b.absolute(y)}, term{1, b.constant(1)})
	if y.fixed() {
		b.require(zero, term{y.Values[0], quotient}, term{1, remainder}, term{-1, x})
		return
	}
	whole := b.signedUpTo(x, infinity)
	b.postProduct(quotient, y, whole)
	b.require(zero, term{1, whole}, term{1, remainder}, term{-1, x})
}

// postPower filters bounds where the power grows with both operands, and otherwise waits for them.
func (b *builder) postPower(base, exponent, result *variable) {
	e, x, y, z := b.engine, b.integer(base), b.integer(exponent), b.integer(result)
	e.AddFilter(func() bool {
		lows := []engine.Literal{whyLow(e, x), whyLow(e, y)}
		all := []engine.Literal{lows[0], lows[1], whyLow(e, x.Neg()), whyLow(e, y.Neg())}
		low, defined := flatzinc.Power.Apply(e.Low(x), e.Low(y))
		high, bounded := flatzinc.Power.Apply(e.High(x), e.High(y))
		switch {
		case e.Low(x) >= 1 && e.Low(y) >= 0:
			return e.Raise(z, low, lows...) && (!bounded || e.Raise(z.Neg(), -high, all...))
		case e.Low(x) < e.High(x) || e.Low(y) < e.High(y):
			return true
		case !defined:
			return e.Imply(engine.False, all...)
		}
		return e.Raise(z, low, all...) && e.Raise(z.Neg(), -low, all...)
	}, []engine.Integer{x, y, z}, nil)
}
