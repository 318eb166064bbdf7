package simplex

import "math"

// The inverse of the basis is stored whole, by columns, and updated where it is not 0. So a pivot costs
// the product of the entries in one of its rows and one of its columns, and rows come and go cheaply.
//
// Each active row has a slot, and says that its entries less its own variable are 0.
type basis struct {
	active []int32 // by slot: the row
	slots  []int32 // by row, or absent
	basic  []int32 // by place: the variable

	inverse [][]float64 // by slot and place; those past the active rows are spare
	weights []float64   // by place: the squared norm of that row of the inverse
	// By slot: how far the row is from 0, by moves that the basic variables have yet to follow.
	shifts []float64
}

// move gives a variable outside the basis another value.
func (p *Program) move(variable int32, value float64) {
	distance := value - p.values[variable]
	if distance == 0 {
		return
	}
	p.values[variable], p.objective = value, p.objective+distance*p.reduced[variable]
	p.eachEntry(variable, func(slot int32, factor float64) { p.shifts[slot] += factor * distance })
}

// eachEntry visits those of a variable in the active rows.
func (p *Program) eachEntry(variable int32, visit func(slot int32, factor float64)) {
	if row := int(variable) - len(p.columns); row >= 0 {
		visit(p.slots[row], -1)
		return
	}
	p.Work += len(p.columns[variable])
	for _, entry := range p.columns[variable] {
		if slot := p.slots[entry.Index]; slot != absent {
			visit(slot, entry.Factor)
		}
	}
}

// addColumn adds a multiple of a column of the inverse to a vector by place.
func (p *Program) addColumn(vector []float64, slot int32, factor float64) {
	p.Work += len(vector) / 2
	for place, entry := range p.inverse[slot][:len(vector)] {
		vector[place] += factor * entry
	}
}

// applyShifts has the basic variables bring every row back to 0.
func (p *Program) applyShifts() {
	change := p.zeroColumn()
	for slot, shift := range p.shifts {
		if math.Abs(shift) > zeroTolerance {
			p.addColumn(change, int32(slot), shift)
			p.shifts[slot] = 0
		}
	}
	for place, variable := range p.basic {
		p.values[variable] -= change[place]
	}
	p.Work += 2 * len(p.basic)
}

// refresh rids the values of the errors that they have gathered.
func (p *Program) refresh() {
	for slot, row := range p.active {
		p.shifts[slot] = p.activity(row) - p.values[p.variableOf(row)]
	}
	p.applyShifts()
	p.objective = 0
	for column, cost := range p.perturbed {
		p.objective += cost * p.values[column]
	}
	p.Work += len(p.perturbed)
}

func (p *Program) activity(row int32) (sum float64) {
	p.Work += len(p.rows[row])
	for _, entry := range p.rows[row] {
		sum += entry.Factor * p.values[entry.Index]
	}
	return sum
}

// activate has a row take part, with its own variable in the basis.
func (p *Program) activate(row int32) {
	last, variable := len(p.active), p.variableOf(row)
	if last == len(p.inverse) {
		p.inverse = append(p.inverse, nil)
	}
	var inBasis []Entry // by place
	for _, entry := range p.rows[row] {
		if place := p.places[entry.Index]; place != absent {
			inBasis = append(inBasis, Entry{place, entry.Factor})
		}
	}
	weight := 1.0
	for slot, column := range p.inverse[:last] {
		sum := 0.0
		for _, entry := range inBasis {
			sum += entry.Factor * column[entry.Index]
		}
		p.inverse[slot], weight = append(column[:last], sum), weight+sum*sum
	}
	p.Work += stridedCost * last * (1 + len(inBasis))
	p.inverse[last] = append(append(p.inverse[last][:0], make([]float64, last)...), -1)
	p.slots[row], p.places[variable] = int32(last), int32(last)
	p.values[variable], p.reduced[variable] = p.activity(row), 0
	p.active, p.basic = append(p.active, row), append(p.basic, variable)
	p.weights, p.shifts = append(p.weights, weight), append(p.shifts, 0)
}

// stridedCost is the Work of reading across the columns of the inverse, each of which misses the cache.
const stridedCost = 3

// deactivate takes out a row whose own variable is in the basis. The last slot and place fill the gaps.
func (p *Program) deactivate(row int32) {
	variable, last := p.variableOf(row), len(p.active)-1
	slot, place := p.slots[row], p.places[variable]
	for _, column := range p.inverse[:last+1] {
		column[place] = column[last]
	}
	p.Work += stridedCost * last
	p.inverse[slot], p.inverse[last] = p.inverse[last], p.inverse[slot]
	p.active[slot], p.shifts[slot] = p.active[last], p.shifts[last]
	p.basic[place], p.weights[place] = p.basic[last], p.weights[last]
	p.slots[p.active[slot]], p.places[p.basic[place]] = slot, place
	p.slots[row], p.places[variable] = absent, absent
	p.active, p.shifts, p.basic, p.weights = p.active[:last], p.shifts[:last], p.basic[:last], p.weights[:last]
}

// exchange updates the inverse for a pivot, given its row there and the entering column.
func (p *Program) exchange(place int32, row []Entry, column []float64) {
	pivot := column[place]
	p.ratios = p.ratios[:0]
	for other, entry := range column {
		if math.Abs(entry) > zeroTolerance && other != int(place) {
			p.ratios = append(p.ratios, Entry{int32(other), entry / pivot})
		}
	}
	weights, norm := p.weights, 0.0
	for _, entry := range row {
		own := p.inverse[entry.Index]
		for _, ratio := range p.ratios {
			before := own[ratio.Index]
			after := before - ratio.Factor*entry.Factor
			own[ratio.Index] = after
			weights[ratio.Index] += (after - before) * (after + before)
		}
		own[place], norm = entry.Factor/pivot, norm+entry.Factor*entry.Factor
	}
	weights[place] = norm / (pivot * pivot)
	p.Work += len(column) + 2*len(row)*len(p.ratios)
}
