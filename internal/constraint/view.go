package constraint

import (
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/engine"
)

// Views (Schulte and Tack): a variable that an equation makes a multiple of another plus a number has the
// literals of that one. Sums take the other in its place. It gets bounds of its own only if something asks.

// A view says what a variable is. The other is no view.
type view struct {
	of             Variable
	factor, offset int
}

// maxViewMagnitude bounds what a view may add to a sum, so that none overflows by it.
const maxViewMagnitude = 1 << 36

// findViews prefers for a view the variable that the search does not read, or else the one that is Defined.
func (p *Problem) findViews(isKept []bool) map[Variable]view {
	views, isViewed := map[Variable]view{}, map[Variable]bool{}
	rank := func(t Term) int {
		_, isView := views[t.Variable]
		switch {
		case max(t.Factor, -t.Factor) != 1 || isView || isViewed[t.Variable]:
			return 0
		case isKept[t.Variable]:
			return 1
		case !p.Variables[t.Variable].Defined:
			return 2
		}
		return 3 + int(t.Variable)
	}
	for _, c := range p.Constraints {
		own, other, constant, isPair := p.equationOfTwo(c)
		if isPair && rank(other) > rank(own) {
			own, other = other, own
		}
		if !isPair || rank(own) == 0 {
			continue
		}
		v := view{other.Variable, -own.Factor * other.Factor, -own.Factor * constant}
		if inner, isView := views[v.of]; isView {
			offset := intset.Product(v.factor, inner.offset) + v.offset
			v = view{inner.of, intset.Product(v.factor, inner.factor), offset}
		}
		if v.magnitude(p.domain(v.of)) < maxViewMagnitude && v.mapsInto(p.domain(v.of), p.domain(own.Variable)) {
			views[own.Variable], isViewed[v.of] = v, true
		}
	}
	return views
}

// equationOfTwo recognises one over two variables that have more than two values, and are no objective.
func (p *Problem) equationOfTwo(c Constraint) (first, second Term, constant int, isPair bool) {
	equation, isEquation := equationOf(c)
	if !isEquation || len(equation.Terms) != 2 || max(equation.Constant, -equation.Constant) >= maxViewMagnitude {
		return first, second, 0, false
	}
	isUnfit := func(t Term) bool {
		isObjective := p.Objective != nil && p.Objective.Integer == int(t.Variable)
		return t.Factor == 0 || isObjective || p.Variables[t.Variable].Indexed || p.domain(t.Variable).Size() <= 2
	}
	first, second = equation.Terms[0], equation.Terms[1]
	return first, second, equation.Constant, first.Variable != second.Variable && !isUnfit(first) && !isUnfit(second)
}

func (v view) magnitude(domain intset.Set) int {
	return intset.Product(max(v.factor, -v.factor), domain.Hull().Magnitude()) + max(v.offset, -v.offset)
}

// mapsInto reports whether each value of one domain is known to give one of another.
func (v view) mapsInto(from, into intset.Set) bool {
	if len(into) == 1 {
		return into.Has(v.factor*from.Low()+v.offset) && into.Has(v.factor*from.High()+v.offset)
	}
	if from.Size() > globalValues {
		return false
	}
	for value := range from.All() {
		if !into.Has(v.factor*value + v.offset) {
			return false
		}
	}
	return true
}

// newView takes the other variable, once that is declared.
func newView(v view, of *variable) *variable {
	viewing := &variable{listed: unlisted, viewed: term{v.factor, of}, offset: v.offset}
	if !of.enumerated() {
		hull := of.domain.Hull().Times(intset.Range{Low: v.factor, High: v.factor})
		viewing.domain = intset.Between(hull.Low+v.offset, hull.High+v.offset)
		return viewing
	}
	viewing.Equal = slices.Clone(of.Equal)
	for _, value := range of.Values {
		viewing.Values = append(viewing.Values, v.factor*value+v.offset)
	}
	if v.factor < 0 {
		slices.Reverse(viewing.Equal)
		slices.Reverse(viewing.Values)
	}
	viewing.domain = intset.Of(viewing.Values)
	return viewing
}

func (v *variable) isView() bool { return v.viewed.variable != nil }

// unviewed returns a term and a constant that equal a term, over a variable that is no view if it can.
func (t term) unviewed() (term, int) {
	const maxFactor = 1 << 8
	if !t.isView() || max(t.factor, -t.factor) > maxFactor {
		return t, 0
	}
	return term{t.factor * t.viewed.factor, t.viewed.variable}, t.factor * t.offset
}

// giveBounds gives a view without values an integer of its own.
func (b *builder) giveBounds(v *variable) {
	v.Bounds, v.Bounded = b.engine.NewInteger(v.domain.Low(), v.domain.High()), true
	b.requireZero(expression{[]term{v.viewed, {-1, v}}, v.offset})
}

// scaled is a positive multiple of an integer plus a number, by which a filter sees a view.
type scaled struct {
	x              engine.Integer
	factor, offset int
}

// scaled takes a term whose factor is 1 or −1.
func (b *builder) scaled(t term) scaled {
	t, offset := t.unviewed()
	if t.factor < 0 {
		return scaled{b.bounds(t.variable).Neg(), -t.factor, offset}
	}
	return scaled{b.bounds(t.variable), t.factor, offset}
}

func (s scaled) neg() scaled               { return scaled{s.x.Neg(), s.factor, -s.offset} }
func (s scaled) low(e *engine.Engine) int  { return s.factor*e.Low(s.x) + s.offset }
func (s scaled) high(e *engine.Engine) int { return s.factor*e.High(s.x) + s.offset }

// reaching returns the least value of the integer that gives at least some value.
func (s scaled) reaching(value int) int {
	if s.factor == 1 {
		return value - s.offset
	}
	return -intset.FloorDivide(s.offset-value, s.factor)
}

func (s scaled) because(e *engine.Engine, value int) engine.Literal {
	return e.Because(s.x, s.reaching(value))
}

func (s scaled) raise(e *engine.Engine, value int, because ...engine.Literal) bool {
	return e.Raise(s.x, s.reaching(value), because...)
}

func integersOf(list ...scaled) (integers []engine.Integer) {
	for _, s := range list {
		integers = append(integers, s.x)
	}
	return integers
}
