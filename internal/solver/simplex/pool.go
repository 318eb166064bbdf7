package simplex

import (
	"cmp"
	"math"
	"slices"
)

// pool watches the rows that do not take part, at a cost in proportion to the values that change.
type pool struct {
	scanned    []float64 // by column: its value at the last look
	activities []float64 // by row, at those values
	suspects   []int32   // the rows that may be broken
	isSuspect  []bool
	broken     []Entry // with how far
	kept       int     // how many rows stayed at the last clearing
	overflowed bool
}

// Of the broken rows, so many join at a time, or a quarter of the active ones.
const leastJoining = 30

func (p *Program) suspect(row int32) {
	if !p.isSuspect[row] {
		p.isSuspect[row], p.suspects = true, append(p.suspects, row)
	}
}

// activateBroken has the rows join that are broken furthest, and reports whether any have.
func (p *Program) activateBroken() bool {
	p.findBroken()
	if len(p.broken) == 0 {
		return false
	}
	if len(p.active) >= min(p.kept+p.kept/2+leastJoining, MaxActive) {
		p.deactivateSlack()
	}
	p.overflowed = p.overflowed || p.kept > MaxActive-leastJoining
	if p.overflowed {
		return false
	}
	slices.SortFunc(p.broken, func(a, b Entry) int { return cmp.Compare(b.Factor, a.Factor) })
	joining := min(len(p.broken), max(leastJoining, len(p.active)/4), MaxActive-len(p.active))
	for _, row := range p.broken[:joining] {
		p.activate(row.Index)
	}
	p.Work += 20 * len(p.broken)
	return true
}

func (p *Program) findBroken() {
	for column, entries := range p.columns {
		change := p.values[column] - p.scanned[column]
		if math.Abs(change) <= zeroTolerance {
			continue
		}
		p.scanned[column] = p.values[column]
		for _, entry := range entries {
			p.activities[entry.Index] += change * entry.Factor
			p.suspect(entry.Index)
		}
		p.Work += 6 * len(entries)
	}
	p.Work += len(p.columns)
	p.broken = p.broken[:0]
	p.suspects = slices.DeleteFunc(p.suspects, func(row int32) bool {
		p.isSuspect[row] = p.slots[row] == absent && p.noteIfBroken(row)
		return !p.isSuspect[row]
	})
}

func (p *Program) noteIfBroken(row int32) bool {
	const leastExcess = 1e-5
	if p.excess(p.variableOf(row), p.activities[row]) == 0 {
		return false
	}
	excess := math.Abs(p.excess(p.variableOf(row), p.activity(row)))
	if excess > leastExcess {
		p.broken = append(p.broken, Entry{row, excess / math.Sqrt(float64(len(p.rows[row])))})
	}
	return excess > leastExcess
}

// deactivateSlack takes out the rows on which the optimum does not rest.
func (p *Program) deactivateSlack() {
	for _, row := range slices.Backward(p.active) {
		if p.places[p.variableOf(row)] != absent {
			p.deactivate(row)
		}
	}
	p.kept = len(p.active)
}
