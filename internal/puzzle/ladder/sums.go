package ladder

import (
	"fmt"
	"slices"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/constraint"
)

// The rule of 45. Full houses have a known total, so less the sums within them and the digits that are
// known, a few cells may be left with a sum of their own. That is then tried like any other rule.

// leftoverSums prefers an equation that settles a cell, and then one with few combinations.
func leftoverSums(s *solver, h *harvest) {
	var houses, cages []constraint.KnownSum
	values := len(s.Labels)
	for index, house := range s.Houses {
		if s.isFull(index) {
			houses = append(houses, s.openSum(house.Cells, values*(values-1)/2, index))
		}
	}
	for index, r := range s.rules {
		if r.IsSum && len(r.scope) == len(r.Cells) {
			cages = append(cages, s.openSum(r.Cells, r.Total-s.Low*len(r.Cells), index))
		}
	}
	for leftover := range constraint.Leftovers(houses, cages, len(s.housesOf)) {
		if s.ctx.Err() != nil {
			return
		}
		h.add(s.leftoverSum(leftover))
	}
}

// openSum leaves out the cells that are known.
func (b *board) openSum(cells []int, total, origin int) constraint.KnownSum {
	sum := constraint.KnownSum{Total: total, Origin: origin}
	for _, cell := range cells {
		if value := b.known.Cells[cell]; value != grid.Unknown {
			sum.Total -= int(value)
		} else {
			sum.Scope = append(sum.Scope, constraint.Variable(cell))
		}
	}
	return sum
}

// leftoverSum returns a finding that may remove nothing.
func (s *solver) leftoverSum(l constraint.Leftover) finding {
	equation := Rule{Holds: func(cells grid.Grid) bool {
		sum := l.Constant
		for _, term := range l.Terms {
			sum += term.Factor * int(cells.Cells[term.Variable])
		}
		return sum == 0
	}}
	for _, term := range l.Terms {
		equation.Cells = append(equation.Cells, int(term.Variable))
	}
	key := fmt.Sprint(l.Terms, l.Constant)
	if s.equations[key] == nil {
		s.equations[key] = s.newRule(equation)
	}
	r := s.equations[key]
	o := s.outcomeOf(r, maxCombinations)
	if o.unused == nil {
		return finding{}
	}
	f := s.unusedBy(r, o)
	f.technique, f.effort = ruleOf45, f.effort*len(l.Houses)
	f.houses, f.sums = slices.Concat(l.Houses, r.houses), l.Sums
	var counted []int
	for _, house := range l.Houses {
		counted = append(counted, s.Houses[house].Cells...)
	}
	for _, sum := range l.Sums {
		counted = append(counted, s.Rules[sum].Cells...)
	}
	f.bases = slices.Clone(f.bases)
	for _, cell := range counted {
		if s.closed[cell] {
			f.bases = append(f.bases, group(cell))
		}
	}
	f.subject = func() string { return "in " + s.houseNames(l.Houses) }
	f.argument = func() string { return "the cages and the known digits leave " + s.spellEquation(l.Linear) + ", so" }
	return f
}

// spellEquation writes one of values in digits, as in "r1c1 + r1c2 - r2c1 = 5".
func (b *board) spellEquation(sum constraint.Linear) string {
	var added, taken []string
	total := -sum.Constant
	for _, term := range sum.Terms {
		total += term.Factor * b.Low
		if term.Factor > 0 {
			added = append(added, b.cellName(group(term.Variable)))
		} else {
			taken = append(taken, b.cellName(group(term.Variable)))
		}
	}
	if added == nil {
		added, taken, total = taken, nil, -total
	}
	return fmt.Sprint(strings.Join(append([]string{strings.Join(added, " + ")}, taken...), " - "), " = ", total)
}
