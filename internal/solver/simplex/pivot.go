package simplex

import (
	"cmp"
	"math"
	"slices"
)

// One step of the dual simplex method: the leaving variable by steepest edge (Forrest and Goldfarb), and
// the entering one by a ratio test that flips the bounds of those that it passes (Kostina).

const (
	pivotTolerance    = 1e-7
	dualTolerance     = 1e-12
	pivotsPerRefresh  = 200
	maxPivotDisparity = 1e-5 // between its value in the row and in the column, as a share
)

// pivoting is the scratch of a step.
type pivoting struct {
	row        []Entry   // of the inverse, by slot, signed so that the leaving variable must fall
	alphas     []float64 // by variable: that row times its column
	touched    []int32   // the variables that have one
	candidates []breakpoint
	column     []float64
	ratios     []Entry
	pivots     int
}

// A breakpoint is the length of the dual step at which a variable's reduced cost changes its sign.
type breakpoint struct {
	variable     int32
	step, weight float64 // the second is the magnitude of its alpha
}

func (p *Program) zeroColumn() []float64 {
	p.column = append(p.column[:0], make([]float64, len(p.basic))...)
	return p.column
}

// excess returns how far a value is above a variable's bounds, or as a negative number below them.
func (p *Program) excess(variable int32, value float64) float64 {
	tolerance := feasibilityTolerance + zeroTolerance*math.Abs(value)
	switch {
	case value > p.high[variable]+tolerance:
		return value - p.high[variable]
	case value < p.low[variable]-tolerance:
		return value - p.low[variable]
	}
	return 0
}

func (p *Program) chooseLeaving() int32 {
	best, greatest := int32(absent), 0.0
	for place, variable := range p.basic {
		excess := p.excess(variable, p.values[variable])
		if excess == 0 {
			continue
		}
		if score := excess * excess / max(p.weights[place], zeroTolerance); score > greatest {
			best, greatest = int32(place), score
		}
	}
	p.Work += 3 * len(p.basic)
	return best
}

// pivot returns false if nothing can bring the variable at a place within its bounds.
func (p *Program) pivot(place int32) bool {
	leaving := p.basic[place]
	excess := p.excess(leaving, p.values[leaving])
	sign := math.Copysign(1, excess)
	p.computeRow(place, sign)
	defer p.clearRow()
	entering, flipped := p.chooseEntering(math.Abs(excess))
	if entering == absent {
		return false
	}
	for _, b := range flipped {
		p.move(b.variable, p.low[b.variable]+p.high[b.variable]-p.values[b.variable])
	}
	if len(flipped) > 0 {
		p.applyShifts()
	}
	column := p.zeroColumn()
	p.eachEntry(entering, func(slot int32, factor float64) { p.addColumn(column, slot, factor) })
	alpha := p.alphas[entering]
	if math.Abs(sign*column[place]-alpha) > maxPivotDisparity*math.Abs(alpha) {
		p.Reset()
		return true
	}
	target := p.low[leaving]
	if sign > 0 {
		target = p.high[leaving]
	}
	p.advance(entering, (p.values[leaving]-target)/column[place], column)
	p.values[leaving] = target
	step := p.reduced[entering] / alpha
	for _, variable := range p.touched {
		p.reduced[variable] -= step * p.alphas[variable]
	}
	p.reduced[entering], p.reduced[leaving] = 0, -sign*max(step, 0)
	for index := range p.row {
		p.row[index].Factor *= sign
	}
	p.exchange(place, p.row, column)
	p.basic[place], p.places[entering], p.places[leaving] = entering, place, absent
	p.pivots++
	if p.pivots%pivotsPerRefresh == 0 {
		p.refresh()
	}
	return true
}

// advance moves the entering variable, and the basic ones with it.
func (p *Program) advance(entering int32, distance float64, column []float64) {
	p.values[entering] += distance
	p.objective += distance * p.reduced[entering]
	for place, variable := range p.basic {
		p.values[variable] -= distance * column[place]
	}
}

func (p *Program) computeRow(place int32, sign float64) {
	p.row = p.row[:0]
	for slot, row := range p.active {
		factor := sign * p.inverse[slot][place]
		if math.Abs(factor) <= zeroTolerance {
			continue
		}
		p.row = append(p.row, Entry{int32(slot), factor})
		p.addAlpha(p.variableOf(row), -factor)
		for _, entry := range p.rows[row] {
			p.addAlpha(entry.Index, factor*entry.Factor)
		}
		p.Work += 3 * len(p.rows[row])
	}
	p.Work += stridedCost*len(p.active) + 8*len(p.touched)
}

func (p *Program) addAlpha(variable int32, part float64) {
	const touchedZero = 1e-100
	if p.places[variable] != absent {
		return
	}
	if p.alphas[variable] == 0 {
		p.touched = append(p.touched, variable)
	}
	p.alphas[variable] += part
	if p.alphas[variable] == 0 {
		p.alphas[variable] = touchedZero
	}
}

func (p *Program) clearRow() {
	for _, variable := range p.touched {
		p.alphas[variable] = 0
	}
	p.touched = p.touched[:0]
}

// chooseEntering passes groups of breakpoints while their flips leave some of the excess. Of the last group
// it takes the greatest pivot, as Harris does.
func (p *Program) chooseEntering(excess float64) (entering int32, flipped []breakpoint) {
	p.listBreakpoints()
	for passed := 0; passed < len(p.candidates); {
		rest, reach := p.candidates[passed:], math.Inf(1)
		for _, b := range rest {
			reach = min(reach, b.step+dualTolerance/b.weight)
		}
		group := 0
		for index, b := range rest {
			if b.step <= reach {
				rest[index], rest[group] = rest[group], b
				excess -= b.weight * (p.high[b.variable] - p.low[b.variable])
				group++
			}
		}
		p.Work += 2 * len(rest)
		if excess <= feasibilityTolerance {
			byWeight := func(a, b breakpoint) int { return cmp.Compare(a.weight, b.weight) }
			return slices.MaxFunc(rest[:group], byWeight).variable, p.candidates[:passed]
		}
		passed += group
	}
	return absent, nil
}

func (p *Program) listBreakpoints() {
	p.candidates = p.candidates[:0]
	for _, variable := range p.touched {
		alpha, low, high := p.alphas[variable], p.low[variable], p.high[variable]
		if low < high && math.Abs(alpha) > pivotTolerance && (alpha > 0) == (p.values[variable] < (low+high)/2) {
			step := max(p.reduced[variable]/alpha, 0)
			p.candidates = append(p.candidates, breakpoint{variable, step, math.Abs(alpha)})
		}
	}
}
