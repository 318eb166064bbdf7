package line

import (
	"context"
	"slices"

	"tally/internal/base/grid"
)

// Lookahead, also called probing: singleton consistency (Debruyne and Bessière, IJCAI 1997)
// with line logic as the propagation. A pass costs a propagation for each open cell and colour.
// It runs before the default search while it keeps finding cells, and to grade a puzzle.

// MaxLookaheadWork bounds one call of LookAhead. A unit of work is one word of one block in
// the line solver, which takes about 10 ns.
const MaxLookaheadWork = 50_000_000

// LookAhead supposes a colour, applies line logic, and drops the colour at a
// contradiction, cell after cell. A known solution spares it half of the
// suppositions. It returns the line that proves the puzzle unsolvable or None,
// and whether it went on until nothing was left to find. The patience is the
// work that it may do without a find.
func (b *Board) LookAhead(ctx context.Context, solution grid.Grid, patience int) (failed int, finished bool) {
	// What a supposition implies holds up if that did, until the board changes. This
	// is, for each cell and colour, the last state of the board in which it held up.
	colors, state := b.Colors, int32(1)
	heldUp := make([]int32, b.Width()*b.Height()*colors)
	limit, deadline := b.work+MaxLookaheadWork, b.work+patience
	for index, idle := 0, 0; idle < len(heldUp); index, idle = (index+1)%len(heldUp), idle+1 {
		cell, color := index/colors, grid.Cell(index%colors)
		if heldUp[index] == state || !b.Undecided(cell, color) {
			continue
		}
		if !solution.IsZero() && solution.Cells[cell] == color {
			continue
		}
		if ctx.Err() != nil || b.work > min(limit, deadline) {
			return None, false
		}
		failed, _ = b.Suppose(ctx, cell, color)
		if failed == None {
			for next := 0; next < len(b.removals) && colors == 2; next++ {
				r := b.removals[next]
				heldUp[2*b.Span(r.line).Cell(r.position)+int(1-r.color)] = state
			}
			continue
		}
		b.Forbid(cell, color)
		failed = b.Propagate(ctx)
		if failed != None {
			return failed, true
		}
		state, idle, deadline = state+1, 0, b.work+patience
	}
	return None, ctx.Err() == nil
}

// Suppose paints a cell, applies line logic and undoes it all. It returns the line that
// failed or None, and how many colours were removed on the way.
func (b *Board) Suppose(ctx context.Context, cell int, color grid.Cell) (failed, removals int) {
	b.supposing, b.removals = true, b.removals[:0]
	b.Paint(cell, color)
	failed = b.Propagate(ctx)
	b.supposing = false
	b.undoRemovals()
	return failed, len(b.removals)
}

// Narrowed returns the lines that took colours away under the last supposition, in order. The first may
// stand for the supposition itself.
func (b *Board) Narrowed() (lines []int) {
	for _, r := range b.removals {
		lines = append(lines, r.line)
	}
	return slices.Compact(lines)
}

// Refutes is Suppose with only some lines, in their order. It reports whether one of them fails.
func (b *Board) Refutes(cell int, color grid.Cell, lines []int) bool {
	b.supposing, b.removals = true, b.removals[:0]
	b.Paint(cell, color)
	failed := slices.ContainsFunc(lines, func(line int) bool { return !b.SolveLine(line) })
	b.TakeQueue()
	b.supposing = false
	b.undoRemovals()
	return failed
}

func (b *Board) undoRemovals() {
	for _, r := range b.removals {
		other, otherPosition := b.crossing(r.line, r.position)
		b.cells(r.line, r.color).add(r.position)
		b.cells(other, r.color).add(otherPosition)
	}
}
