package search

import (
	"cmp"
	"math"
	"slices"

	"tally/internal/solver/simplex"
	"tally/pkg/engine"
)

// A linearFilter turns a certificate of the relaxation into a conflict, or into bounds by the reduced costs.
// Its reason is the bounds that the certificate rests on, but for those that the slack can do without.
type linearFilter struct {
	engine      *engine.Engine
	columns     []column
	roots       [][2]int // by column: its bounds at the root, or earlier ones
	cost        engine.Integer
	offset      float64
	certificate simplex.Certificate

	parts  []boundPart
	reason []engine.Literal
	work   int
}

// A boundPart is what a column's bound adds to a certificate, above its bound at the root.
type boundPart struct {
	simplex.Entry
	amount float64
}

func (f *linearFilter) noteRoot() {
	f.roots = f.roots[:0]
	for _, c := range f.columns {
		low, high := c.bounds(f.engine)
		f.roots = append(f.roots, [2]int{low, high})
	}
}

// cutoff returns the greatest cost of the program that leaves room for a solution.
func (f *linearFilter) cutoff() float64 { return float64(f.engine.High(f.cost)) - f.offset }

// filter returns false at a conflict. The certificate is for a status.
func (f *linearFilter) filter(status simplex.Status) bool {
	e, room := f.engine, -f.certificate.Bound
	f.reason = f.reason[:0]
	if status != simplex.Infeasible {
		room += f.cutoff()
		f.reason = append(f.reason, e.Because(f.cost.Neg(), -e.High(f.cost)))
	}
	switch {
	case room < 0:
		f.explain(-room)
		return e.Imply(engine.False, f.reason...)
	case status == simplex.Infeasible:
		return true
	case e.Level() == 0:
		least := max(math.Ceil(f.certificate.Bound)+f.offset, float64(e.Low(f.cost)))
		return f.narrow(room) && e.Raise(f.cost, int(least))
	}
	return f.narrow(room)
}

// narrow keeps each column as near to its cheaper bound as the room demands.
func (f *linearFilter) narrow(room float64) bool {
	e, spare := f.engine, math.Inf(1)
	var narrowed []simplex.Entry // with the distance that is allowed, and the sign of the factor
	for _, entry := range f.certificate.Factors {
		low, high := f.columns[entry.Index].bounds(e)
		if factor := math.Abs(entry.Factor); factor*float64(high-low) > room {
			distance := math.Floor(room / factor)
			entry.Factor = math.Copysign(distance, entry.Factor)
			narrowed = append(narrowed, entry)
			spare = min(spare, factor*(distance+1)-room)
		}
	}
	if narrowed == nil {
		return true
	}
	f.explain(spare)
	for _, entry := range narrowed {
		f.work += len(f.reason)
		consistent := f.confine(entry)
		if !consistent {
			return false
		}
	}
	return true
}

func (f *linearFilter) confine(distance simplex.Entry) bool {
	e, c := f.engine, f.columns[distance.Index].signed(distance.Factor)
	if c.literal != engine.False {
		return e.Imply(c.literal.Not(), f.reason...)
	}
	x, low := c.integer, e.Low(c.integer)
	return e.Raise(x.Neg(), -low-int(math.Abs(distance.Factor)), append(f.reason, e.Because(x, low))...)
}

// explain adds to the reason the bounds of the certificate, and leaves out less than a spare amount.
func (f *linearFilter) explain(spare float64) {
	e := f.engine
	f.parts = f.parts[:0]
	for _, entry := range f.certificate.Factors {
		low, high := f.columns[entry.Index].bounds(e)
		moved := low - f.roots[entry.Index][0]
		if entry.Factor < 0 {
			moved = f.roots[entry.Index][1] - high
		}
		if moved > 0 {
			f.parts = append(f.parts, boundPart{entry, math.Abs(entry.Factor) * float64(moved)})
		}
	}
	slices.SortFunc(f.parts, func(a, b boundPart) int { return cmp.Compare(a.amount, b.amount) })
	f.work += 4*len(f.certificate.Factors) + 30*len(f.parts)
	for _, part := range f.parts {
		if part.amount < spare {
			spare -= part.amount
			continue
		}
		if c := f.columns[part.Index].signed(part.Factor); c.literal == engine.False {
			f.reason = append(f.reason, e.Because(c.integer, e.Low(c.integer)))
		} else {
			f.reason = append(f.reason, c.literal.Not())
		}
	}
}
