package constraint

import (
	"tally/internal/base/intset"
	"tally/pkg/engine"
)

// Power requires Z = X to the power of Y, as intset.Power defines that.
type Power struct{ Operands }

// Holds implements Constraint.
func (c Power) Holds(solution []int) bool { return c.agree(intset.Power, solution) }

func (c Power) infer(n *inference) {
	if greatest, defined := intset.Power(max(n.hull(c.X).Magnitude(), 1), max(n.hull(c.Y).High, 0)); defined {
		n.confineMagnitude(c.Z, greatest)
	}
}

func (c Power) post(b *builder) { b.postPower(b.operands(c.Operands)) }

func (b *builder) postPower(x, y, z *variable) {
	switch {
	case b.tabulates(x, y, z):
		b.postOperation(intset.Power, x, y, z)
	case y.fixed() && y.domain.Low() == 2:
		size := b.absolute(x)
		b.postProduct(size, size, z)
	default:
		b.postGrowth(x, y, z, b.atLeast(x, 1))
		p := powerFilter{b.engine, b.bounds(x), b.bounds(y), b.bounds(z)}
		b.engine.AddFilter(p.filter, []engine.Integer{p.x, p.y, p.z}, nil)
	}
}

// powerFilter filters bounds where the power grows with both operands, and otherwise waits for them.
type powerFilter struct {
	engine  *engine.Engine
	x, y, z engine.Integer
}

func (p powerFilter) filter() bool {
	e, x, y, z := p.engine, p.x, p.y, p.z
	lows := []engine.Literal{whyLow(e, x), whyLow(e, y)}
	all := []engine.Literal{lows[0], lows[1], whyHigh(e, x), whyHigh(e, y)}
	low, defined := intset.Power(e.Low(x), e.Low(y))
	high, bounded := intset.Power(e.High(x), e.High(y))
	switch {
	case e.Low(x) >= 1 && e.Low(y) >= 0:
		return e.Raise(z, low, lows...) && (!bounded || e.Raise(z.Neg(), -high, all...))
	case e.Low(x) < e.High(x) || e.Low(y) < e.High(y):
		return true
	case !defined:
		return e.Imply(engine.False, all...)
	}
	return e.Raise(z, low, all...) && e.Raise(z.Neg(), -low, all...)
}
