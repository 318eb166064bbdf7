package qwh

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tally/internal/grid"
)

// Tutor finds deductions one at a time, the easiest first. The puzzle must have a solution.
type Tutor struct{ cube *cube }

// WithGivens returns the puzzle with other known cells.
func (p *Puzzle) WithGivens(givens grid.Grid) *Puzzle {
	return &Puzzle{Title: p.Title, Givens: givens, Symbols: p.Symbols}
}

// Start returns the cells known from the start.
func (p *Puzzle) Start() grid.Grid { return p.Givens }

// Label names a symbol for a person.
func (p *Puzzle) Label(symbol grid.Cell) string { return p.Symbols[symbol] }

// NewTutor returns a tutor that starts from the puzzle's givens.
func NewTutor(p *Puzzle) *Tutor { return &Tutor{newCube(p, p.Givens)} }

// Place settles a cell without a deduction.
func (t *Tutor) Place(placement grid.Placement) {
	t.cube.place(triple{placement.Index / t.cube.order, placement.Index % t.cube.order, int(placement.Value)})
}

// Next makes the easiest deduction. It reports false if logic has none.
func (t *Tutor) Next(ctx context.Context) (step grid.Step, found bool) {
	c := t.cube
	// A solvable puzzle raises no contradiction, and the caller sees to ctx.
	single, found, _ := c.nextSingle()
	if found {
		c.place(single.through)
		return t.describeSingle(single), true
	}
	_ = c.filterAll(ctx, func(p plane, removed []triple) bool {
		step, found = t.describeMatching(p, removed), true
		return false
	})
	return step, found
}

func (t *Tutor) describeSingle(single group) grid.Step {
	c, at := t.cube, single.through
	index, symbol := at[rowAxis]*c.order+at[columnAxis], c.Symbols[at[symbolAxis]]
	text := fmt.Sprintf("%s: only %s is left for this cell", c.known.Place(index), symbol)
	if single.axis != symbolAxis {
		line := rowAxis + columnAxis - single.axis
		text = fmt.Sprintf("%s: %s fits only in %s", c.name(line, at[line]), symbol, c.name(single.axis, at[single.axis]))
	}
	return grid.Step{Rule: string(Singles), Text: text, Cells: []grid.Placement{{Index: index, Value: grid.Cell(at[symbolAxis])}}}
}

// describeMatching names, for what a plane lost, the Hall set that needs it.
func (t *Tutor) describeMatching(p plane, removed []triple) grid.Step {
	c := t.cube
	across, along := others(p.axis)
	// After filtering, the variables that share a lost value form a closed set.
	variables, values := []int{}, []int{removed[0][along]}
	at := removed[0]
	for next := 0; next < len(values); next++ {
		at[along] = values[next]
		for _, variable := range c.members(nil, group{across, at}) {
			if at[across] = int(variable); !slices.Contains(variables, at[across]) {
				variables = append(variables, at[across])
				for _, value := range c.members(nil, group{along, at}) {
					if !slices.Contains(values, int(value)) {
						values = append(values, int(value))
					}
				}
			}
		}
	}
	lost := make([]string, len(removed))
	for index, gone := range removed {
		lost[index] = fmt.Sprintf("%s in %s", c.name(along, gone[along]), c.name(across, gone[across]))
	}
	return grid.Step{Rule: string(Matching), Text: fmt.Sprintf("%s: %s must take %s between them, and no way to complete it has %s",
		c.name(p.axis, p.coordinate), c.names(across, variables), c.names(along, values), strings.Join(lost, " or "))}
}

func (c *cube) names(axis int, coordinates []int) string {
	if slices.Sort(coordinates); axis != symbolAxis {
		return grid.Positions(axisNames[axis], coordinates)
	}
	symbols := make([]string, len(coordinates))
	for index, symbol := range coordinates {
		symbols[index] = c.Symbols[symbol]
	}
	return grid.List(symbols)
}
