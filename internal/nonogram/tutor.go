package nonogram

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tally/internal/grid"
)

// Tutor finds deductions one at a time, the easiest first. The puzzle with its
// known cells must have a solution.
type Tutor struct {
	board *board
	stale []bool // by line: its rating must be worked out again
	rates []rating
}

// A rating says what solving a line would yield, and how hard that is.
type rating struct{ settled, narrowed, effort int }

func (r rating) easierThan(other rating) bool {
	if (r.settled > 0) != (other.settled > 0) || other.narrowed == 0 {
		return r.settled > 0 || r.narrowed > 0 && other.narrowed == 0
	}
	return r.narrowed > 0 && (r.effort < other.effort || r.effort == other.effort && r.settled > other.settled)
}

// WithGivens returns the puzzle with other known cells.
func (p *Puzzle) WithGivens(givens grid.Grid) *Puzzle {
	narrowed := *p
	narrowed.Givens = givens
	return &narrowed
}

// Start returns the cells known from the start.
func (p *Puzzle) Start() grid.Grid { return grid.New(p.Width(), p.Height()).Overlay(p.Givens) }

// Label names a colour for a person.
func (p *Puzzle) Label(color grid.Cell) string {
	switch {
	case color == Background:
		return "blank"
	case p.Colored():
		return p.Palette[color].Name
	}
	return "filled"
}

// NewTutor returns a tutor that starts from the puzzle's known cells.
func NewTutor(p *Puzzle) *Tutor {
	return &Tutor{board: newBoard(p), stale: make([]bool, p.lines()), rates: make([]rating, p.lines())}
}

// Place settles a cell without a deduction.
func (t *Tutor) Place(placement grid.Placement) { t.board.paint(placement.Index, placement.Value) }

// Next makes the easiest deduction. It reports false if logic has none.
func (t *Tutor) Next(ctx context.Context) (grid.Step, bool) {
	b := t.board
	for _, line := range b.queue {
		b.queued[line], t.stale[line] = false, true
	}
	b.queue = b.queue[:0]
	easiest := 0
	for line := range b.lines() {
		if t.stale[line] {
			t.rates[line], t.stale[line] = t.rate(line), false
		}
		if t.rates[line].easierThan(t.rates[easiest]) {
			easiest = line
		}
	}
	if t.rates[easiest].narrowed == 0 {
		return t.lookAhead(ctx)
	}
	b.examine(easiest)
	step := t.describe(easiest)
	b.solveLine(easiest)
	t.rates[easiest] = rating{}
	return step, true
}

// outcome returns the colours that the line just examined takes from a cell and leaves it.
func (t *Tutor) outcome(line, position int) (lost, left []grid.Cell) {
	b := t.board
	for color := range grid.Cell(len(b.Palette)) {
		if b.solver.possible[int(color)*b.solver.words:].has(position) {
			left = append(left, color)
		} else if b.cells(line, color).has(position) {
			lost = append(lost, color)
		}
	}
	return lost, left
}

// rate takes the room that the blocks have to move for the effort of a line.
func (t *Tutor) rate(line int) (r rating) {
	b := t.board
	b.examine(line)
	for position := range b.span(line).length {
		if lost, left := t.outcome(line, position); len(lost) > 0 {
			if r.narrowed++; len(left) == 1 {
				r.settled++
			}
		}
	}
	b.solver.narrow(b.clue(line), b.reaches[line], b.span(line).length)
	for _, reach := range b.reaches[line] {
		r.effort += int(reach.latest - reach.earliest)
	}
	return r
}

func (t *Tutor) describe(line int) grid.Step {
	b, step := t.board, grid.Step{Rule: string(LineLogic)}
	settled, excluded := make([][]int, len(b.Palette)), make([][]int, len(b.Palette))
	for position := range b.span(line).length {
		lost, left := t.outcome(line, position)
		if len(lost) > 0 && len(left) == 1 {
			settled[left[0]] = append(settled[left[0]], position)
			step.Cells = append(step.Cells, grid.Placement{Index: b.span(line).cell(position), Value: left[0]})
			continue
		}
		for _, color := range lost {
			excluded[color] = append(excluded[color], position)
		}
	}
	var findings []string
	for color, positions := range slices.Backward(settled) {
		switch cells := grid.Positions("cell", positions); {
		case positions == nil:
		case color == int(Background):
			findings = append(findings, "leaves "+cells+" blank")
		case b.Colored():
			findings = append(findings, "paints "+cells+" "+b.Label(grid.Cell(color)))
		default:
			findings = append(findings, "fills "+cells)
		}
	}
	for color, positions := range excluded {
		if positions != nil {
			findings = append(findings, "rules out "+b.Label(grid.Cell(color))+" for "+grid.Positions("cell", positions))
		}
	}
	step.Text = fmt.Sprintf("%s: every placement of %s %s", b.lineName(line), b.Spell(b.clue(line)), strings.Join(findings, ", and "))
	if len(b.clue(line)) == 0 {
		step.Text = b.lineName(line) + ": the clue is empty, so every cell is blank"
	}
	return step
}

// lookAhead finds the supposition that fails after the fewest deductions.
func (t *Tutor) lookAhead(ctx context.Context) (grid.Step, bool) {
	b, whole := t.board, grid.Grid{Width: t.board.Width()}
	bestCell, bestColor, bestLine, fewest := 0, Background, noLine, 0
	for cell := range b.Width() * b.Height() {
		for color := range grid.Cell(len(b.Palette)) {
			if !b.undecided(cell, color) || ctx.Err() != nil {
				continue
			}
			if line := b.suppose(ctx, cell, color); line != noLine && (bestLine == noLine || len(b.removals) < fewest) {
				bestCell, bestColor, bestLine, fewest = cell, color, line, len(b.removals)
			}
		}
	}
	if bestLine == noLine || ctx.Err() != nil {
		return grid.Step{}, false
	}
	b.forbid(bestCell, bestColor)
	step, verdict := grid.Step{Rule: string(Lookahead)}, "not "+b.Label(bestColor)
	for color := range grid.Cell(len(b.Palette)) {
		if b.allows(bestCell, color) && !b.undecided(bestCell, color) {
			step.Cells, verdict = []grid.Placement{{Index: bestCell, Value: color}}, b.Label(color)
		}
	}
	step.Text = fmt.Sprintf("%s: were it %s, line logic would leave %s without a placement, so it is %s",
		whole.Place(bestCell), b.Label(bestColor), b.lineName(bestLine), verdict)
	return step, true
}
