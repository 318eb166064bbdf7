package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"tally/internal/solver/simplex"
	"tally/internal/solver/tuned"
	"tally/pkg/engine"
)

// The linear relaxation of a model is read off its engine at the root: its sums, groups and clauses. Other
// propagators are left out. A condition becomes a term as great as its sum can pass the limit by.

const (
	maxLinearEntries = 1 << 21
	// Whole numbers up to this add up without rounding. A row that could pass it is left out.
	maxLinearMagnitude = 1 << 50
)

// A linearForm is a constant and multiples of columns.
type linearForm struct {
	entries  []simplex.Entry
	constant float64
}

type linearRow struct {
	entries   []simplex.Entry
	low, high float64
}

type linearizer struct {
	engine  *engine.Engine
	columns []column
	indexes map[column]int32
	// enumerated has the Integers with both bounds and values. Their bound literals are sums of values.
	enumerated map[engine.Integer]*Integer
	owners     map[int32]*Integer // the same, by the Booleans of their values
	rows       []linearRow
	entries    int
	form       linearForm // the one being written
}

// linearize returns nil if the relaxation is too large. The cost of the program lacks an offset.
func linearize(
	m *Model, cost tuned.Structure, random *rand.Rand,
) (p *simplex.Program, columns []column, offset float64) {
	l := &linearizer{
		engine: m.Engine, indexes: map[column]int32{},
		enumerated: map[engine.Integer]*Integer{}, owners: map[int32]*Integer{},
	}
	for index := range m.Integers {
		if x := &m.Integers[index]; x.Bounded && x.Equal != nil {
			l.enumerated[x.Bounds] = x
			for _, literal := range x.Equal {
				l.owners[literal.Boolean()] = x
			}
		}
	}
	for inequality := range m.Engine.Inequalities() {
		l.addInequality(inequality)
		if l.entries > maxLinearEntries {
			return nil, nil, 0
		}
	}
	l.addConstant(float64(cost.Offset))
	for _, t := range cost.Terms {
		l.addValue(&m.Integers[t.Variable], float64(t.Factor))
	}
	objective, _, _, isExact := l.finishForm()
	if !isExact {
		return nil, nil, 0
	}
	l.linkIntegers()
	costs := make([]float64, len(l.columns))
	for _, entry := range objective.entries {
		costs[entry.Index] = entry.Factor
	}
	var lows, highs []float64
	for _, c := range l.columns {
		low, high := c.bounds(l.engine)
		lows, highs = append(lows, float64(low)), append(highs, float64(high))
	}
	p = simplex.New(costs, lows, highs, random)
	for _, row := range l.rows {
		p.AddRow(row.entries, row.low, row.high)
	}
	p.Work = 100 * l.entries
	return p, l.columns, objective.constant
}

func (l *linearizer) addColumn(c column, factor float64) {
	if low, high := c.bounds(l.engine); low == high {
		l.addConstant(factor * float64(low))
		return
	}
	index, isKnown := l.indexes[c]
	if !isKnown {
		index = int32(len(l.columns))
		l.indexes[c], l.columns = index, append(l.columns, c)
	}
	l.form.entries = append(l.form.entries, simplex.Entry{Index: index, Factor: factor})
}

// addConstant makes the form's constant infinite once it could have been rounded.
func (l *linearizer) addConstant(number float64) {
	l.form.constant += number
	if max(math.Abs(number), math.Abs(l.form.constant)) > maxLinearMagnitude {
		l.form.constant = math.Inf(1)
	}
}

func (l *linearizer) addInteger(x engine.Integer, factor float64) {
	if x&1 == 1 {
		x, factor = x.Neg(), -factor
	}
	l.addColumn(column{engine.False, x}, factor)
}

func (l *linearizer) addLiteral(literal engine.Literal, factor float64) {
	literal, factor = l.makePositive(literal, factor)
	bounded, least, isBound := l.engine.Bound(literal)
	x := l.enumerated[bounded]
	if !isBound || x == nil {
		l.addColumn(column{literal: literal}, factor)
		return
	}
	first, _ := x.index(least)
	values := x.Equal[first:]
	if first < len(values) {
		l.addConstant(factor)
		values, factor = x.Equal[:first], -factor
	}
	for _, equal := range values {
		l.addOwnLiteral(equal, factor)
	}
}

// addOwnLiteral adds one as a column even if it is a bound.
func (l *linearizer) addOwnLiteral(literal engine.Literal, factor float64) {
	literal, factor = l.makePositive(literal, factor)
	l.addColumn(column{literal: literal}, factor)
}

// makePositive writes a negative literal as 1 less its Boolean.
func (l *linearizer) makePositive(literal engine.Literal, factor float64) (engine.Literal, float64) {
	if literal == engine.Positive(literal.Boolean()) {
		return literal, factor
	}
	l.addConstant(factor)
	return literal.Not(), -factor
}

// addValue adds a multiple of an Integer, by its values if it has those.
func (l *linearizer) addValue(x *Integer, factor float64) {
	if x.Equal == nil {
		l.addInteger(x.Bounds, factor)
		return
	}
	low, _ := x.Range(l.engine)
	l.addConstant(factor * float64(low))
	for index, literal := range x.Equal {
		if above := x.value(index) - low; above > 0 {
			l.addOwnLiteral(literal, factor*float64(above))
		}
	}
}

// finishForm returns the form with one entry for each column, and the range of the entries' sum. It reports
// whether nothing can have been rounded.
func (l *linearizer) finishForm() (form linearForm, least, most float64, isExact bool) {
	slices.SortFunc(l.form.entries, func(a, b simplex.Entry) int { return cmp.Compare(a.Index, b.Index) })
	form.constant = l.form.constant
	magnitude := math.Abs(form.constant)
	for _, entry := range l.form.entries {
		low, high := l.columns[entry.Index].bounds(l.engine)
		magnitude += math.Abs(entry.Factor) * float64(max(-low, high))
		if last := len(form.entries) - 1; last >= 0 && form.entries[last].Index == entry.Index {
			form.entries[last].Factor += entry.Factor
		} else {
			form.entries = append(form.entries, entry)
		}
	}
	form.entries = slices.DeleteFunc(form.entries, func(entry simplex.Entry) bool { return entry.Factor == 0 })
	for _, entry := range form.entries {
		low, high := l.columns[entry.Index].bounds(l.engine)
		least += min(entry.Factor*float64(low), entry.Factor*float64(high))
		most += max(entry.Factor*float64(low), entry.Factor*float64(high))
	}
	l.entries += len(l.form.entries) + 1
	l.form = linearForm{entries: l.form.entries[:0]}
	return form, least, most, magnitude <= maxLinearMagnitude
}

// finishRow has the form be 0, or at most that.
func (l *linearizer) finishRow(isEquation bool) {
	form, least, most, isExact := l.finishForm()
	row := linearRow{form.entries, least, -form.constant}
	if isEquation {
		row.low = row.high
	}
	if !isExact || len(form.entries) == 0 || row.low > row.high || row.low <= least && row.high >= most {
		return
	}
	isOpposite := func(a, b simplex.Entry) bool { return a.Index == b.Index && a.Factor == -b.Factor }
	if last := len(l.rows) - 1; last >= 0 && slices.EqualFunc(l.rows[last].entries, row.entries, isOpposite) {
		if other := &l.rows[last]; -row.high <= other.high && !isEquation {
			other.low = max(other.low, -row.high)
			return
		}
	}
	l.rows = append(l.rows, row)
}

func (l *linearizer) addInequality(q engine.Inequality) {
	if l.engine.Truth(q.Condition) == engine.No || l.isChannel(q) {
		return
	}
	excess := -q.Limit
	for _, t := range q.Terms {
		l.addInteger(t.Integer, float64(t.Factor))
		excess += t.Factor * l.engine.High(t.Integer)
	}
	for _, w := range q.Weights {
		l.addLiteral(w.Literal, float64(w.Factor))
		if l.engine.Truth(w.Literal) != engine.No {
			excess += w.Factor
		}
	}
	l.addConstant(-float64(q.Limit))
	if l.engine.Truth(q.Condition) == engine.Open {
		l.addLiteral(q.Condition.Not(), -float64(max(excess, 0)))
	}
	l.finishRow(q.Exact)
}

// isChannel recognises the clauses that tie the values of an Integer to its bounds.
func (l *linearizer) isChannel(q engine.Inequality) bool {
	if q.Exact || len(q.Weights) != 3 || q.Weights[0].Factor > 0 {
		return false
	}
	var x *Integer
	for _, w := range q.Weights {
		if bounded, _, isBound := l.engine.Bound(w.Literal); isBound {
			x = l.enumerated[bounded&^1]
		}
	}
	return x != nil && !slices.ContainsFunc(q.Weights, func(w engine.Weight) bool {
		bounded, _, _ := l.engine.Bound(w.Literal)
		return w.Literal != engine.False && l.owners[w.Literal.Boolean()] != x && bounded&^1 != x.Bounds
	})
}

// A rung is a column that says x ≥ above, and otherwise x ≤ below.
type rung struct {
	literal      engine.Literal
	below, above int
}

// linkIntegers ties each integer to its values, or else to those of its bounds that are columns.
func (l *linearizer) linkIntegers() {
	var order []engine.Integer
	ladders := map[engine.Integer][]rung{}
	for _, c := range l.columns { // those that it adds are values
		if x := l.enumerated[c.integer]; c.literal == engine.False && x != nil {
			l.addValue(x, 1)
			l.addInteger(c.integer, -1)
			l.finishRow(true)
		} else if x, above, isBound := l.engine.Bound(c.literal); isBound {
			_, negated, _ := l.engine.Bound(c.literal.Not())
			if ladders[x] == nil {
				order = append(order, x)
			}
			ladders[x] = append(ladders[x], rung{c.literal, -negated, above})
		}
	}
	for _, x := range order {
		l.linkLadder(x, ladders[x])
	}
}

func (l *linearizer) linkLadder(x engine.Integer, rungs []rung) {
	slices.SortFunc(rungs, func(a, b rung) int { return cmp.Compare(a.above, b.above) })
	for index, r := range rungs[1:] {
		l.addOwnLiteral(r.literal, 1)
		l.addOwnLiteral(rungs[index].literal, -1)
		l.finishRow(false)
	}
	reached := l.engine.Low(x)
	l.addConstant(float64(reached))
	for _, r := range rungs {
		l.addOwnLiteral(r.literal, float64(r.above-reached))
		reached = r.above
	}
	l.addInteger(x, -1)
	l.finishRow(false)
	reached = l.engine.High(x)
	l.addConstant(-float64(reached))
	for _, r := range slices.Backward(rungs) {
		l.addOwnLiteral(r.literal.Not(), float64(reached-r.below))
		reached = r.below
	}
	l.addInteger(x, 1)
	l.finishRow(false)
}
