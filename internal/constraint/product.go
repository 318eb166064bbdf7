package constraint

import (
	"tally/internal/base/intset"
	"tally/pkg/engine"
)

// Product requires Z = X × Y.
type Product struct{ Operands }

func multiply(x, y int) (int, bool) {
	z := intset.Product(x, y)
	return z, max(z, -z) < infinity
}

// Holds implements Constraint.
func (c Product) Holds(solution []int) bool { return c.agree(multiply, solution) }

func (c Product) infer(n *inference) {
	x, y, z := n.hull(c.X), n.hull(c.Y), n.hull(c.Z)
	products := x.Times(y)
	n.confine(c.Z, products.Low, products.High)
	// A factor is no greater than the product, unless the other is 0.
	lacksZero := func(r intset.Range) bool { return r.Low > 0 || r.High < 0 }
	if lacksZero(z) || lacksZero(y) || c.X == c.Y {
		n.confineMagnitude(c.X, z.Magnitude())
	}
	if lacksZero(z) || lacksZero(x) {
		n.confineMagnitude(c.Y, z.Magnitude())
	}
}

func (c Product) post(b *builder) {
	x, y, z := b.operands(c.Operands)
	switch {
	case x == y:
		b.postPower(x, b.constant(2), z)
	case b.tabulates(x, y, z) && (y.fixed() || min(x.domain.Size(), y.domain.Size()) > 2):
		b.postOperation(multiply, x, y, z)
	default:
		b.postProduct(x, y, z)
	}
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
			xAgrees, yAgrees := b.reaches(term{xSign, x}, 0), b.reaches(term{ySign, y}, 0)
			b.engine.AddClause(xAgrees.Not(), yAgrees.Not(), b.reaches(term{xSign * ySign, z}, 0))
		}
	}
	x, y, z = b.absolute(x), b.absolute(y), b.absolute(z)
	b.postGrowth(x, y, z, engine.True)
	b.postGrowth(y, x, z, engine.True)
	p := productFilter{b.engine, b.bounds(x), b.bounds(y), b.bounds(z)}
	b.engine.AddFilter(p.filter, []engine.Integer{p.x, p.y, p.z}, nil)
}

// postGrowth states for a wide result z ≥ 0 the cases in which it is less than x ≥ 0, equal to it or more,
// as when x is multiplied by y. So the engine finds the cycles that would creep.
func (b *builder) postGrowth(x, y, z *variable, condition engine.Literal) {
	if z.domain.Size() >= creepingValues && !b.clausal {
		b.requireIf(b.both(condition, b.atLeast(y, 1)), NotPositive, term{1, x}, term{-1, z})
		b.requireIf(b.both(condition, b.atLeast(y, 2).Not()), NotPositive, term{1, z}, term{-1, x})
	}
}

// postChoiceOfFactor posts a product whose first factor has one value or two.
func (b *builder) postChoiceOfFactor(x, y, z *variable) {
	for value := range x.domain.All() {
		b.requireIf(x.Is(value), Zero, term{value, y}, term{-1, z})
	}
	if x.fixed() {
		return
	}
	// Whichever it has, the product lies between the two.
	for _, sign := range []int{1, -1} {
		agrees := b.reaches(term{sign, y}, 0)
		b.requireIf(agrees, NotPositive, term{sign * x.domain.Low(), y}, term{-sign, z})
		b.requireIf(agrees, NotPositive, term{-sign * x.domain.High(), y}, term{sign, z})
	}
}

// productFilter keeps x × y = z, over numbers that are not negative.
type productFilter struct {
	engine  *engine.Engine
	x, y, z engine.Integer
}

func (p productFilter) filter() bool {
	e := p.engine
	low, high := intset.Product(e.Low(p.x), e.Low(p.y)), intset.Product(e.High(p.x), e.High(p.y))
	if low > e.Low(p.z) {
		consistent := e.Raise(p.z, low, whyLow(e, p.x), whyLow(e, p.y))
		if !consistent {
			return false
		}
	}
	if high < e.High(p.z) {
		consistent := e.Raise(p.z.Neg(), -high, whyHigh(e, p.x), whyHigh(e, p.y))
		if !consistent {
			return false
		}
	}
	return p.divide(p.x, p.y) && p.divide(p.y, p.x)
}

// divide bounds one factor by the other.
func (p productFilter) divide(x, y engine.Integer) bool {
	e := p.engine
	if divisor := e.High(y); divisor > 0 {
		low := (e.Low(p.z) + divisor - 1) / divisor
		if low > e.Low(x) {
			consistent := e.Raise(x, low, whyLow(e, p.z), whyHigh(e, y))
			if !consistent {
				return false
			}
		}
	}
	if e.Low(y) == 0 {
		return true
	}
	high := e.High(p.z) / e.Low(y)
	return high >= e.High(x) || e.Raise(x.Neg(), -high, whyHigh(e, p.z), whyLow(e, y))
}
