package nonogram

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/nonogram/tuned/line"
)

// Tutor finds deductions one at a time, the easiest first. The puzzle with its
// known cells must have a solution.
type Tutor struct {
	puzzle *Puzzle
	board  *line.Board
	rates  []rating // by line
}

// A rating says what solving a line would yield, and how hard that is.
type rating struct{ settled, narrowed, effort int }

func (r rating) easierThan(other rating) bool {
	if (r.settled > 0) != (other.settled > 0) || other.narrowed == 0 {
		return r.settled > 0 || r.narrowed > 0 && other.narrowed == 0
	}
	return r.narrowed > 0 && (r.effort < other.effort || r.effort == other.effort && r.settled > other.settled)
}

// NewTutor returns a tutor that starts from the puzzle's known cells.
func NewTutor(p *Puzzle) *Tutor {
	b := p.newBoard()
	return &Tutor{puzzle: p, board: b, rates: make([]rating, b.Lines())}
}

// Apply implements kind.Tutor.
func (t *Tutor) Apply(step grid.Step) {
	for _, placement := range step.Removed {
		t.board.Forbid(placement.Index, placement.Value)
	}
	for _, placement := range step.Cells {
		t.board.Paint(placement.Index, placement.Value)
	}
}

// Save implements kind.Tutor.
func (t *Tutor) Save() (restore func()) {
	t.rateChanged()
	board, rates := t.board.Clone(), slices.Clone(t.rates)
	return func() { t.board, t.rates = board, rates }
}

// Candidates implements kind.Tutor.
func (t *Tutor) Candidates() grid.Candidates {
	all := make(grid.Candidates, t.board.Width()*t.board.Height())
	for cell := range all {
		all[cell] = t.colors(cell)
	}
	return all
}

// colors returns those that a cell has left.
func (t *Tutor) colors(cell int) (left []grid.Cell) {
	for color := range grid.Cell(t.board.Colors) {
		if t.board.Allows(cell, color) {
			left = append(left, color)
		}
	}
	return left
}

func (t *Tutor) rateChanged() {
	for _, number := range t.board.TakeQueue() {
		t.rates[number] = t.rate(number)
	}
}

// Next implements kind.Tutor.
func (t *Tutor) Next(ctx context.Context) (grid.Step, bool) {
	b := t.board
	t.rateChanged()
	easiest := 0
	for number := range b.Lines() {
		if t.rates[number].easierThan(t.rates[easiest]) {
			easiest = number
		}
	}
	if t.rates[easiest].narrowed == 0 {
		return t.lookAhead(ctx)
	}
	b.Examine(easiest)
	return t.describe(easiest), true
}

// outcome returns the colours that the line just examined takes from a cell and leaves it.
func (t *Tutor) outcome(number, position int) (lost, left []grid.Cell) {
	b := t.board
	for color := range grid.Cell(b.Colors) {
		if b.Supports(position, color) {
			left = append(left, color)
		} else if b.AllowsAt(number, position, color) {
			lost = append(lost, color)
		}
	}
	return lost, left
}

// rate takes the room that the blocks have to move for the effort of a line.
func (t *Tutor) rate(number int) (r rating) {
	b := t.board
	b.Examine(number)
	for position := range b.Span(number).Length {
		if lost, left := t.outcome(number, position); len(lost) > 0 {
			r.narrowed++
			if len(left) == 1 {
				r.settled++
			}
		}
	}
	b.Narrow(number)
	r.effort = b.Slack(number)
	return r
}

func (t *Tutor) describe(number int) grid.Step {
	change, clue := t.changeOf(number, nil), t.board.Clue(number)
	step := grid.Step{Rule: string(LineLogic), Technique: "line logic", Cells: change.placed, Removed: change.removed}
	t.addPremises(&step, number)
	name := t.puzzle.lineName(number)
	step.Text = fmt.Sprintf("%s: every placement of %s %s", name, t.puzzle.Spell(clue), change.words)
	if len(clue) == 0 {
		step.Text = name + ": the clue is empty, so every cell is blank"
	}
	return step
}

// addPremises has a step rest on some lines, and on their cells that have lost a colour.
func (t *Tutor) addPremises(step *grid.Step, lines ...int) {
	for _, number := range lines {
		if name := t.puzzle.lineName(number); !slices.Contains(step.Rules, name) {
			step.Rules = append(step.Rules, name)
		}
	}
	step.Area = t.cellsOf(lines...)
	for _, cell := range step.Area {
		premise := grid.Premise{Scope: []int{cell}}
		for _, color := range t.colors(cell) {
			premise.Candidates = append(premise.Candidates, grid.Placement{Index: cell, Value: color})
		}
		if len(premise.Candidates) < t.board.Colors {
			step.Premises = append(step.Premises, premise)
		}
	}
}

// cellsOf returns those of some lines, rising and each once.
func (t *Tutor) cellsOf(lines ...int) (cells []int) {
	for _, number := range lines {
		span := t.board.Span(number)
		for position := range span.Length {
			cells = append(cells, span.Cell(position))
		}
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}

// A change is what solving a line does.
type change struct {
	placed, removed []grid.Placement
	words           string
}

// changeOf returns that of the line just examined, in some cells, or in all if those are nil.
func (t *Tutor) changeOf(number int, cells []int) (c change) {
	b := t.board
	settled, excluded := make([][]int, b.Colors), make([][]int, b.Colors)
	for position := range b.Span(number).Length {
		cell := b.Span(number).Cell(position)
		if cells != nil && !slices.Contains(cells, cell) {
			continue
		}
		lost, left := t.outcome(number, position)
		if len(lost) > 0 && len(left) == 1 {
			settled[left[0]] = append(settled[left[0]], position)
			c.placed = append(c.placed, grid.Placement{Index: cell, Value: left[0]})
			continue
		}
		for _, color := range lost {
			excluded[color] = append(excluded[color], position)
			c.removed = append(c.removed, grid.Placement{Index: cell, Value: color})
		}
	}
	c.words = t.spell(settled, excluded)
	return c
}

// spell takes the positions on a line that get each colour, and those that lose it.
func (t *Tutor) spell(settled, excluded [][]int) string {
	var deductions []string
	for color, positions := range slices.Backward(settled) {
		switch cells := grid.Positions("cell", positions); {
		case positions == nil:
		case color == int(Background):
			deductions = append(deductions, "leaves "+cells+" blank")
		case t.board.Colored():
			deductions = append(deductions, "paints "+cells+" "+t.puzzle.Label(grid.Cell(color)))
		default:
			deductions = append(deductions, "fills "+cells)
		}
	}
	for color, positions := range excluded {
		if positions != nil {
			cells := grid.Positions("cell", positions)
			deductions = append(deductions, "rules out "+t.puzzle.Label(grid.Cell(color))+" for "+cells)
		}
	}
	return strings.Join(deductions, ", and ")
}
