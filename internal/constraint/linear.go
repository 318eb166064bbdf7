package constraint

import (
	"math/big"

	"tally/internal/base/intset"
	"tally/pkg/engine"
	"tally/pkg/search"
)

// A Comparison says what a sum is.
type Comparison int

// The comparisons.
const (
	Zero Comparison = iota
	NotZero
	NotPositive
)

func (c Comparison) admits(sum int) bool {
	return c == Zero && sum == 0 || c == NotZero && sum != 0 || c == NotPositive && sum <= 0
}

// Term is a multiple of a variable.
type Term struct {
	Factor   int
	Variable Variable
}

// Linear holds if some terms and a constant add up to what a Comparison says. It is bounds
// consistent, and over two enumerated variables or a few small ones domain consistent.
type Linear struct {
	optional
	Terms      []Term
	Constant   int
	Comparison Comparison
	// ByValues asks for domain consistency over three variables, at more cost.
	ByValues bool
}

func (c Linear) holds(solution []int) bool {
	total := c.Constant
	for _, t := range c.Terms {
		product := intset.Product(t.Factor, solution[t.Variable])
		total += product
		if max(product, -product, total, -total) >= infinity {
			return c.Comparison.admits(c.bigSum(solution).Sign())
		}
	}
	return c.Comparison.admits(total)
}

func (c Linear) bigSum(solution []int) *big.Int {
	total := big.NewInt(int64(c.Constant))
	for _, t := range c.Terms {
		product := big.NewInt(int64(t.Factor))
		total.Add(total, product.Mul(product, big.NewInt(int64(solution[t.Variable]))))
	}
	return total
}

func (c Linear) appendScope(scope []Variable) []Variable {
	for _, t := range c.Terms {
		scope = append(scope, t.Variable)
	}
	return scope
}

func (c Linear) infer(n *inference) {
	if c.Comparison != NotZero {
		c.inferNotPositive(n, 1)
	}
	if c.Comparison == Zero {
		c.inferNotPositive(n, -1)
	}
}

// inferNotPositive takes it that the sum, times a sign, is not positive.
func (c Linear) inferNotPositive(n *inference, sign int) {
	least := func(t Term) int {
		factor := intset.Range{Low: sign * t.Factor, High: sign * t.Factor}
		return n.hull(t.Variable).Times(factor).Low
	}
	total, missing := sign*c.Constant, 0
	for _, t := range c.Terms {
		if own := least(t); own == -infinity {
			missing++
		} else {
			total += own
		}
		if max(total, -total) >= infinity {
			return
		}
	}
	for _, t := range c.Terms {
		own, factor := least(t), sign*t.Factor
		room := own - total
		if own == -infinity {
			room = -total
		}
		switch {
		case missing > 1 || missing == 1 && own != -infinity:
		case factor > 0:
			n.confine(t.Variable, -infinity, intset.FloorDivide(room, factor))
		case factor < 0:
			n.confine(t.Variable, -intset.FloorDivide(room, -factor), infinity)
		}
	}
}

func (c Linear) want(w *wishes, always bool) {
	if c.Comparison == NotPositive {
		return
	}
	open := make([]Variable, 0, 4)
	for _, t := range c.Terms {
		if len(open) < cap(open) && w.domain(t.Variable).Size() > 1 {
			open = append(open, t.Variable)
		}
	}
	switch {
	case c.ByValues && len(open) <= 3:
		w.allow(globalValues, open...)
	case len(open) == 2 && c.Comparison == Zero && always:
		w.tied = append(w.tied, [2]Variable(open))
	case len(open) == 2:
		w.allow(smallValues, open...)
	case len(open) == 1:
		w.allow(testedValues, open...)
	}
}

func (b *builder) expression(c Linear) expression {
	terms := make([]term, len(c.Terms))
	for index, t := range c.Terms {
		terms[index] = term{t.Factor, b.variables[t.Variable]}
	}
	if max(c.Constant, -c.Constant) >= engine.MaxMagnitude/4 {
		b.check(engine.ErrOverflow)
	}
	return b.sum(terms...).plus(c.Constant)
}

func (c Linear) post(b *builder, when, unless engine.Literal) {
	x := b.expression(c)
	if b.hasSubtotals && when == engine.True && len(x.terms) >= leastLongTerms {
		x = b.withSubtotals(x)
	}
	b.postComparison(x, c.Comparison, when, c.ByValues)
	switch {
	case unless == engine.False:
	case c.Comparison == NotPositive:
		b.postComparison(x.opposite(), NotPositive, unless, c.ByValues)
	default:
		b.postComparison(x, Zero+NotZero-c.Comparison, unless, c.ByValues)
	}
}

// require posts a comparison that always holds.
func (b *builder) require(comparison Comparison, terms ...term) {
	b.requireIf(engine.True, comparison, terms...)
}

func (b *builder) requireIf(condition engine.Literal, comparison Comparison, terms ...term) {
	b.postComparison(b.sum(terms...), comparison, condition, false)
}

// isPositive returns a literal that says whether an expression is.
func (b *builder) isPositive(x expression) engine.Literal {
	switch len(x.terms) {
	case 0:
		return truth(x.constant > 0)
	case 1:
		return b.compare(x.terms[0], x.constant, NotPositive).Not()
	}
	positive := b.engine.NewLiteral()
	b.postInequality(x, positive.Not())
	b.postInequality(x.opposite(), positive)
	return positive
}

func (b *builder) postComparison(x expression, comparison Comparison, condition engine.Literal, byValues bool) {
	if condition == engine.False || b.err != nil {
		return
	}
	divisor := commonDivisor(x.terms)
	switch {
	case len(x.terms) == 0:
		b.engine.AddClause(condition.Not(), truth(comparison.admits(x.constant)))
	case len(x.terms) == 1:
		b.engine.AddClause(condition.Not(), b.compare(x.terms[0], x.constant, comparison))
	case comparison != NotPositive && x.constant%divisor != 0:
		b.engine.AddClause(condition.Not(), truth(comparison == NotZero))
	case comparison == Zero:
		b.postEquation(x, condition, byValues)
	case comparison == NotZero:
		b.postDisequation(x, condition)
	default:
		b.postInequality(x, condition)
	}
}

// forEachValue adds, for each value of one term, a clause that compares the other.
func (b *builder) forEachValue(t, other term, constant int, comparison Comparison, condition engine.Literal) {
	b.charge(t.domain.Size())
	if b.err != nil {
		return
	}
	for value := range t.domain.All() {
		premise := t.Is(value)
		if comparison == NotPositive {
			premise = b.reaches(t, t.factor*value)
		}
		b.engine.AddClause(condition.Not(), premise.Not(), b.compare(other, constant+t.factor*value, comparison))
	}
}

// hasFewValues reports whether a clause for each value of a variable beats filtering its bounds.
func (b *builder) hasFewValues(v *variable) bool {
	const maxOrderClauses = 64
	return b.clausal || v.domain.Size() <= maxOrderClauses
}

func (b *builder) postInequality(x expression, condition engine.Literal) {
	if len(x.terms) == 2 {
		if small, large := x.smallerFirst(); small.enumerated() && b.hasFewValues(small.variable) {
			b.forEachValue(small, large, x.constant, NotPositive, condition)
			return
		}
	}
	b.requireNotPositive(x, condition)
	if condition == engine.True && len(x.terms) > 2 && allEnumerated(x.variables()...) {
		b.weighSum(x, -engine.MaxMagnitude/2)
	}
}

// How many rows the table of an equation may have, unasked and when domain consistency is asked for.
const (
	maxEquationRows       = 64
	maxDomainEquationRows = 1 << 14
)

func (b *builder) postEquation(x expression, condition engine.Literal, byValues bool) {
	small, large := x.smallerFirst()
	enumerated, maxRows := allEnumerated(x.variables()...), maxEquationRows
	if byValues {
		maxRows = maxDomainEquationRows
	}
	switch {
	case enumerated && len(x.terms) == 2 && (condition != engine.True || small.domain.Size() == 2):
		b.forEachValue(small, large, x.constant, Zero, condition)
		b.forEachValue(large, small, x.constant, Zero, condition)
	case !enumerated || condition != engine.True:
		b.postInequality(x, condition)
		b.postInequality(x.negated(), condition)
	case len(x.terms) == 2 || len(x.terms) == 3 && small.domain.Size()*large.domain.Size() <= maxRows:
		b.postFunction(x.variables(), x.solveForLast)
	default:
		b.requireZero(x)
		b.weighSum(x, 0)
	}
}

// solveForLast returns the value of the last variable that makes the expression 0.
func (x expression) solveForLast(others []int) (value int, whole bool) {
	rest, factor := x.constant, x.terms[len(others)].factor
	for index, other := range others {
		rest += x.terms[index].factor * other
	}
	return -rest / factor, rest%factor == 0
}

func (b *builder) postDisequation(x expression, condition engine.Literal) {
	small, large := x.smallerFirst()
	if len(x.terms) == 2 && small.enumerated() && (large.enumerated() || b.hasFewValues(small.variable)) {
		b.forEachValue(small, large, x.constant, NotZero, condition)
		return
	}
	less := b.engine.NewLiteral()
	greater := less.Not()
	if condition != engine.True {
		greater = b.engine.NewLiteral()
		b.anyOf([]engine.Literal{less, greater}, condition, condition.Not())
	}
	b.postInequality(x.plus(1), less)
	b.postInequality(x.opposite(), greater)
}

// The steps that weighing a sum exactly may take, for messages and for the paper's heuristics.
const (
	maxWeighingSteps = 1 << 13
	maxCountingSteps = 1 << 20
)

// weighSum weighs an expression over enumerated variables that is from some number up to 0.
func (b *builder) weighSum(x expression, low int) {
	s := &summer{low: low - x.constant, high: -x.constant, maxSteps: maxWeighingSteps}
	if b.purpose == search.Filtering {
		s.maxSteps = maxCountingSteps
	}
	b.weigh(x.variables(), weighable{
		size: 4 * valuesIn(x.variables()),
		holds: func(indexes []int) bool {
			total := 0
			for position, index := range indexes {
				total += x.terms[position].factor * x.terms[position].Values[index]
			}
			return s.low <= total && total <= s.high
		},
		weigh: func(weights, messages [][]float64) float64 {
			for _, t := range x.terms[len(s.terms):] { // at the first call, which most sums never get
				multiples := make([]int, len(t.Values))
				for index, value := range t.Values {
					multiples[index] = t.factor * value
				}
				s.terms = append(s.terms, multiples)
			}
			return s.weigh(weights, messages)
		},
	})
}
