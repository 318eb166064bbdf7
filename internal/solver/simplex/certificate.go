package simplex

import "math"

// A Certificate is an inequality that follows from the rows, whatever rounding has done to the basis
// (Neumaier and Shcherbina). At any point that keeps to the rows, within the bounds that New was given,
// the cost is at least Bound, plus each Factor times its column's distance from where that stands in the
// bounds of now: at the lower if the factor is positive, and otherwise at the upper.
//
// After Infeasible, 0 takes the place of the cost. So a Bound above 0 refutes the bounds.
type Certificate struct {
	Bound   float64
	Factors []Entry

	sums []float64 // scratch, by column
}

// Certify fills in the certificate for how Solve has ended.
func (p *Program) Certify(status Status, c *Certificate) {
	c.sums = append(c.sums[:0], p.costs...)
	c.Bound = 0
	magnitude, steps := p.costMagnitude, len(p.columns)+2*len(p.active)+2
	add := func(row int32, multiplier float64) {
		variable := p.variableOf(row)
		c.Bound += min(multiplier*p.low[variable], multiplier*p.high[variable])
		for _, entry := range p.rows[row] {
			c.sums[entry.Index] -= multiplier * entry.Factor
		}
		magnitude += math.Abs(multiplier) * p.rowMagnitudes[row]
		p.Work += 2 * len(p.rows[row])
	}
	if status == Infeasible {
		clear(c.sums)
		magnitude = 0
		for _, entry := range p.row {
			add(p.active[entry.Index], entry.Factor)
		}
	} else {
		for _, row := range p.active {
			if multiplier := p.reduced[p.variableOf(row)]; multiplier != 0 {
				add(row, multiplier)
			}
		}
	}
	c.Factors = c.Factors[:0]
	for column, factor := range c.sums {
		if factor != 0 {
			c.Bound += min(factor*p.low[column], factor*p.high[column])
			c.Factors = append(c.Factors, Entry{int32(column), factor})
		}
	}
	// No sum has more terms than steps, or passes the magnitude. The rest is room for the caller's own sums.
	const unitRoundoff, room = 0x1p-53, 8
	c.Bound -= room * unitRoundoff * float64(steps) * magnitude
	p.Work += 3 * len(p.columns)
}
