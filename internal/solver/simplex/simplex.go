// Package simplex minimises a linear cost over bounded variables, by the dual simplex method.
//
// It is made for relaxations: bounds change between calls, and of its many rows only those that have
// been broken take part. It works in floating point, so only a [Certificate] may be trusted.
package simplex

import (
	"math"
	"math/rand/v2"
)

// Entry is a factor of a column in a row, or of a row in a column.
type Entry struct {
	Index  int32
	Factor float64
}

// Status is how Solve has ended.
type Status int

// The statuses.
const (
	Optimal    Status = iota // as far as MaxActive rows go
	Infeasible               // no point keeps to the rows
	CutOff                   // none costs as little as was asked
	Unfinished               // the work ran out
)

const (
	// MaxActive bounds the rows that take part. The inverse of the basis takes 8 bytes times its square.
	MaxActive = 3000

	feasibilityTolerance = 1e-7
	zeroTolerance        = 1e-11
	absent               = -1
)

// Program is a linear program with a basis. Its variables are the columns, and then the value of each
// row. All have both bounds, so any basis is dual feasible once the others stand at the right ones.
type Program struct {
	// Work counts the steps of inner loops so far.
	Work int

	columns, rows [][]Entry
	costs         []float64 // by column
	perturbed     []float64 // the same, made to differ a little against cycling
	objective     float64   // of the values, by those

	// The most that can be added up without signs: of each column, of the cost, and of each row with a bound.
	magnitudes, rowMagnitudes []float64
	costMagnitude             float64

	// By variable:
	low, high, values, reduced []float64
	places                     []int32 // in the basis, or absent

	basis
	pool
	pivoting
}

// New returns a program without rows. Its perturbation of the costs changes no total by more than 0.1.
func New(costs, low, high []float64, random *rand.Rand) *Program {
	p := &Program{costs: costs, columns: make([][]Entry, len(costs)), perturbed: make([]float64, len(costs))}
	for column, cost := range costs {
		noise := 0.05 * (1 + random.Float64()) / float64(len(costs)) / max(high[column]-low[column], 1)
		p.perturbed[column] = cost + math.Copysign(noise, cost)
		p.addVariable(low[column], high[column])
		p.magnitudes = append(p.magnitudes, max(-low[column], high[column]))
		p.costMagnitude += math.Abs(cost) * p.magnitudes[column]
	}
	p.scanned = make([]float64, len(costs))
	p.Reset()
	return p
}

func (p *Program) addVariable(low, high float64) {
	p.low, p.high, p.values = append(p.low, low), append(p.high, high), append(p.values, 0)
	p.reduced, p.places, p.alphas = append(p.reduced, 0), append(p.places, absent), append(p.alphas, 0)
}

// AddRow keeps the sum of some entries within bounds that are both finite. It takes over the slice.
func (p *Program) AddRow(entries []Entry, low, high float64) {
	greatest := 0.0
	for _, entry := range entries {
		greatest = max(greatest, math.Abs(entry.Factor))
	}
	_, exponent := math.Frexp(greatest)
	scale, row, activity := math.Ldexp(1, 1-exponent), int32(len(p.rows)), 0.0 // a power of two loses nothing
	magnitude := scale * max(-low, high)
	for index := range entries {
		entry := &entries[index]
		entry.Factor *= scale
		magnitude += math.Abs(entry.Factor) * p.magnitudes[entry.Index]
		activity += entry.Factor * p.scanned[entry.Index]
		p.columns[entry.Index] = append(p.columns[entry.Index], Entry{row, entry.Factor})
	}
	p.rows, p.rowMagnitudes = append(p.rows, entries), append(p.rowMagnitudes, magnitude)
	p.slots = append(p.slots, absent)
	p.activities, p.isSuspect = append(p.activities, activity), append(p.isSuspect, false)
	p.addVariable(low*scale, high*scale)
	p.suspect(row)
}

func (p *Program) variableOf(row int32) int32 { return int32(len(p.columns)) + row }

// Reset starts afresh, with no row taking part. That is the remedy for rounding errors.
func (p *Program) Reset() {
	for _, row := range p.active {
		p.slots[row], p.reduced[p.variableOf(row)] = absent, 0
		p.suspect(row)
	}
	for _, variable := range p.basic {
		p.places[variable] = absent
	}
	p.active, p.basic, p.weights, p.shifts = p.active[:0], p.basic[:0], p.weights[:0], p.shifts[:0]
	p.objective = 0
	for column, cost := range p.perturbed {
		p.reduced[column] = cost
		p.values[column] = p.restingPlace(int32(column))
		p.objective += cost * p.values[column]
	}
}

// restingPlace returns the bound at which a variable outside the basis costs least.
func (p *Program) restingPlace(variable int32) float64 {
	if p.reduced[variable] < 0 {
		return p.high[variable]
	}
	return p.low[variable]
}

// Bound gives a column other bounds.
func (p *Program) Bound(column int32, low, high float64) {
	if low == p.low[column] && high == p.high[column] {
		return
	}
	p.low[column], p.high[column] = low, high
	if p.places[column] == absent {
		p.move(column, p.restingPlace(column))
	}
}

// Value returns that of a column.
func (p *Program) Value(column int32) float64 { return p.values[column] }

// Objective returns about the least cost that is known to be needed.
func (p *Program) Objective() float64 { return p.objective }

// IsFull reports whether a broken row has been left out for want of room.
func (p *Program) IsFull() bool { return p.overflowed }

// Solve goes on from the last basis until the cost is past a cutoff, or Work past a limit.
func (p *Program) Solve(cutoff float64, limit int) Status {
	for p.applyShifts(); p.objective <= cutoff; {
		place := p.chooseLeaving()
		if place == absent {
			added := p.activateBroken()
			if !added {
				return Optimal
			}
			continue
		}
		if p.Work > limit {
			return Unfinished
		}
		feasible := p.pivot(place)
		if !feasible {
			return Infeasible
		}
	}
	return CutOff
}
