package stated

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/puzzle/solve"
	"tally/pkg/model"
)

// A tutor looks for singles in the houses, and then applies the filtering of one rule at a time. That
// costs a presolve for each rule.
type tutor struct {
	puzzle Puzzle
	model  *model.Model // with the candidates that are left
	placed grid.Grid
}

func newTutor(p Puzzle) *tutor {
	t := &tutor{p, p.Model(), p.Givens.Clone()}
	for cell, given := range p.Givens.Cells {
		if given != grid.Unknown {
			t.Place(grid.Placement{Index: cell, Value: given})
		}
	}
	return t
}

// Place takes the value from the rest of the cell's houses, which goes without saying.
func (t *tutor) Place(placement grid.Placement) {
	t.placed.Cells[placement.Index] = placement.Value
	fix(t.model, placement.Index, placement.Value)
	value := int(placement.Value)
	others := []model.Interval{{Low: 0, High: value - 1}, {Low: value + 1, High: model.MaxValue}}
	for _, house := range t.puzzle.Houses {
		if !slices.Contains(house, placement.Index) {
			continue
		}
		for _, cell := range house {
			if cell != placement.Index {
				t.model.Restrict(model.Variable(cell), others...)
			}
		}
	}
}

// nextSingle finds a cell with one value left, or a value with one place left in a full house.
func (t *tutor) nextSingle() (step grid.Step, found bool) {
	single := func(cell, value int, reason string) (grid.Step, bool) {
		placement := grid.Placement{Index: cell, Value: grid.Cell(value)}
		t.Place(placement)
		text := fmt.Sprintf("%s must be %s: %s", t.placed.Place(cell), t.puzzle.Label(placement.Value), reason)
		return grid.Step{Rule: string(solve.Filtering), Text: text, Cells: []grid.Placement{placement}}, true
	}
	for cell, placed := range t.placed.Cells {
		if left := t.model.Domain(model.Variable(cell)); placed == grid.Unknown && len(left) == 1 {
			return single(cell, left[0], "nothing else is left for it")
		}
	}
	for index, house := range t.puzzle.Houses {
		places := make([][]int, len(t.puzzle.Symbols))
		for _, cell := range house {
			for _, value := range t.model.Domain(model.Variable(cell)) {
				places[value] = append(places[value], cell)
			}
		}
		for value, cells := range places {
			if len(house) == len(places) && len(cells) == 1 && t.placed.Cells[cells[0]] == grid.Unknown {
				return single(cells[0], value, t.model.Rules()[index]+" has no other place for it")
			}
		}
	}
	return step, false
}

// Next prefers a single, then a rule that settles a cell, and then the one that rules out the most.
func (t *tutor) Next(ctx context.Context) (grid.Step, bool) {
	step, found := t.nextSingle()
	if found {
		return step, true
	}
	var best deduction
	for rule, name := range t.model.Rules() {
		filtered, err := filter(ctx, t.model, rule)
		if err != nil {
			return grid.Step{}, false
		}
		d := t.compare(name, filtered)
		if d.settled != nil {
			return t.take(d), true
		}
		if d.lost > best.lost {
			best = d
		}
	}
	if best.lost == 0 {
		return grid.Step{}, false
	}
	return t.take(best), true
}

// A deduction is what one rule shows.
type deduction struct {
	rule     string
	filtered *model.Model
	settled  []grid.Placement
	narrowed []int // cells that keep several candidates
	lost     int   // candidates
}

func (t *tutor) compare(rule string, filtered *model.Model) deduction {
	d := deduction{rule: rule, filtered: filtered}
	for cell, value := range t.placed.Cells {
		left := filtered.Domain(model.Variable(cell))
		lost := len(t.model.Domain(model.Variable(cell))) - len(left)
		d.lost += lost
		if value == grid.Unknown && len(left) == 1 {
			d.settled = append(d.settled, grid.Placement{Index: cell, Value: grid.Cell(left[0])})
		} else if lost > 0 {
			d.narrowed = append(d.narrowed, cell)
		}
	}
	return d
}

// take applies a deduction, and puts it into words.
func (t *tutor) take(d deduction) grid.Step {
	var clauses []string
	for _, placement := range d.settled {
		clauses = append(clauses, t.placed.Place(placement.Index)+" must be "+t.puzzle.Label(placement.Value))
	}
	for _, cell := range d.narrowed {
		variable := model.Variable(cell)
		left := d.filtered.Domain(variable)
		isLeft := func(value int) bool { return slices.Contains(left, value) }
		lost := slices.DeleteFunc(t.model.Domain(variable), isLeft)
		verb, values := " cannot be ", lost
		if len(left) < len(lost) {
			verb, values = " must be ", left
		}
		clauses = append(clauses, t.placed.Place(cell)+verb+t.either(values))
		t.model.Restrict(variable, d.filtered.Intervals(variable)...)
	}
	for _, placement := range d.settled {
		t.Place(placement)
	}
	return grid.Step{Rule: string(solve.Filtering), Text: d.rule + ": " + strings.Join(clauses, "; "), Cells: d.settled}
}

// either joins the labels of some values as in "1, 2 or 3".
func (t *tutor) either(values []int) string {
	labels := make([]string, len(values))
	for index, value := range values {
		labels[index] = t.puzzle.Label(grid.Cell(value))
	}
	return grid.Join(labels, "or")
}
