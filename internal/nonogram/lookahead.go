package nonogram

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/nonogram/tuned/line"
)

// The tutor's lookahead: a supposition, and the lines that lead from it to one without a placement.

// lookAhead finds the supposition that fails after the fewest deductions.
func (t *Tutor) lookAhead(ctx context.Context) (grid.Step, bool) {
	b := t.board
	var best grid.Placement
	var lines []int
	fewest := 0
	for cell := range b.Width() * b.Height() {
		for color := range grid.Cell(b.Colors) {
			if !b.Undecided(cell, color) || ctx.Err() != nil {
				continue
			}
			failed, removals := b.Suppose(ctx, cell, color)
			if failed != line.None && (lines == nil || removals < fewest) {
				best, lines, fewest = grid.Placement{Index: cell, Value: color}, append(b.Narrowed(), failed), removals
			}
		}
	}
	if lines == nil || ctx.Err() != nil {
		return grid.Step{}, false
	}
	return t.describeLookahead(best, t.shorten(ctx, best, lines)), true
}

// shorten leaves out each line without which the last still fails. It costs the square of the lines.
func (t *Tutor) shorten(ctx context.Context, supposed grid.Placement, lines []int) []int {
	for index := len(lines) - 2; index >= 0 && ctx.Err() == nil; index-- {
		fewer := slices.Delete(slices.Clone(lines), index, index+1)
		if t.board.Refutes(supposed.Index, supposed.Value, fewer) {
			lines = fewer
		}
	}
	return lines
}

func (t *Tutor) describeLookahead(supposed grid.Placement, lines []int) grid.Step {
	step := grid.Step{Rule: string(Lookahead), Technique: "lookahead", Removed: []grid.Placement{supposed}}
	verdict := "not " + t.puzzle.Label(supposed.Value)
	if left := t.colors(supposed.Index); len(left) == 2 {
		other := grid.Placement{Index: supposed.Index, Value: left[0] + left[1] - supposed.Value}
		step.Cells, step.Removed, verdict = []grid.Placement{other}, nil, t.puzzle.Label(other.Value)
	}
	t.addPremises(&step, lines...)
	step.Chain = []grid.Inference{{Candidates: []grid.Placement{supposed}, Claim: grid.AllHold}}
	replay := &Tutor{puzzle: t.puzzle, board: t.board.Clone()}
	replay.board.Paint(supposed.Index, supposed.Value)
	var clauses []string
	for index, number := range lines[:len(lines)-1] {
		replay.board.Examine(number)
		change := replay.changeOf(number, t.cellsOf(lines[index+1:]...))
		replay.board.SolveLine(number)
		name := t.puzzle.lineName(number)
		link := grid.Inference{From: t.linksOn(step.Chain, number), By: []string{name}}
		if change.placed != nil {
			link.Candidates, link.Claim = change.placed, grid.AllHold
			step.Chain = append(step.Chain, link)
		}
		if change.removed != nil {
			link.Candidates, link.Claim = change.removed, grid.NoneHolds
			step.Chain = append(step.Chain, link)
		}
		clauses = append(clauses, name+" "+change.words)
	}
	failed := lines[len(lines)-1]
	name := t.puzzle.lineName(failed)
	contradiction := grid.Inference{Claim: grid.OneHolds, From: t.linksOn(step.Chain, failed), By: []string{name}}
	step.Chain = append(step.Chain, contradiction)
	clauses = append(clauses, name+" has no room for "+t.puzzle.Spell(t.board.Clue(failed)))
	step.Text = fmt.Sprintf("%s: were it %s, line logic would leave %s without a placement, so it is %s (%s)",
		grid.Grid{Width: t.board.Width()}.Place(supposed.Index), t.puzzle.Label(supposed.Value), name, verdict,
		strings.Join(clauses, "; then "))
	return step
}

// linksOn returns those of a chain that say something of a line's cells.
func (t *Tutor) linksOn(chain []grid.Inference, number int) (links []int) {
	cells := t.cellsOf(number)
	isOnLine := func(p grid.Placement) bool { return slices.Contains(cells, p.Index) }
	for index, link := range chain {
		if slices.ContainsFunc(link.Candidates, isOnLine) {
			links = append(links, index)
		}
	}
	return links
}
