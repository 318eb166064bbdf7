package nonogram

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"tally/internal/grid"
)

// board holds the colours that each cell may still have, once by rows and once by
// columns, and applies line logic to them.
type board struct {
	*Puzzle
	solver  *lineSolver
	allowed bitboard // by line and colour
	reaches [][]reach
	queue   []int
	queued  []bool
	work    int // done by the line solver so far

	// While supposing is set, removals are recorded so that they can be undone.
	supposing bool
	removals  []removal
}

type removal struct {
	line, position int
	color          grid.Cell
}

// newBoard returns the board of a puzzle that passes Audit, with every line queued.
func newBoard(p *Puzzle) *board {
	b := &board{Puzzle: p, solver: p.newLineSolver(), queued: make([]bool, p.lines())}
	b.allowed = make(bitboard, p.lines()*len(b.solver.possible))
	for line := range p.lines() {
		length := p.span(line).length
		for color := range p.Palette {
			cells := b.cells(line, grid.Cell(color))
			for word := range length/wordBits + 1 {
				cells[word] = 1<<min(length-word*wordBits, wordBits) - 1
			}
		}
		b.reaches = append(b.reaches, widestReaches(p.clue(line), length))
		b.enqueue(line)
	}
	b.paintAll(p.Givens)
	return b
}

func (p *Puzzle) newLineSolver() *lineSolver {
	blocks := 0
	for line := range p.lines() {
		blocks = max(blocks, len(p.clue(line)))
	}
	return newLineSolver(max(p.Width(), p.Height()), blocks, len(p.Palette))
}

func (b *board) line(line int) bitboard {
	size := len(b.solver.possible)
	return b.allowed[line*size:][:size]
}

// cells returns the cells of a line that may have a colour.
func (b *board) cells(line int, color grid.Cell) bitboard {
	return b.line(line)[int(color)*b.solver.words:][:b.solver.words]
}

// crossing returns a cell's other line and its position there.
func (b *board) crossing(line, position int) (int, int) {
	if line < b.Height() {
		return b.Height() + position, line
	}
	return position, line - b.Height()
}

func (b *board) allows(cell int, color grid.Cell) bool {
	return b.cells(cell/b.Width(), color).has(cell % b.Width())
}

func (b *board) enqueue(line int) {
	if !b.queued[line] {
		b.queued[line] = true
		b.queue = append(b.queue, line)
	}
}

// remove takes a colour from a cell and queues the line that crosses the given one.
func (b *board) remove(line, position int, color grid.Cell) {
	other, otherPosition := b.crossing(line, position)
	b.cells(line, color).remove(position)
	b.cells(other, color).remove(otherPosition)
	b.enqueue(other)
	if b.supposing {
		b.removals = append(b.removals, removal{line, position, color})
	}
}

func (b *board) forbid(cell int, color grid.Cell) {
	if b.allows(cell, color) {
		b.remove(cell/b.Width(), cell%b.Width(), color)
		b.enqueue(cell / b.Width())
	}
}

func (b *board) paint(cell int, color grid.Cell) {
	for other := range grid.Cell(len(b.Palette)) {
		if other != color {
			b.forbid(cell, other)
		}
	}
}

func (b *board) paintAll(cells grid.Grid) {
	for cell, color := range cells.Cells {
		if color != grid.Unknown {
			b.paint(cell, color)
		}
	}
}

const noLine = -1

// propagate solves queued lines until none changes or ctx ends. It returns the
// line that has no placement left, or noLine.
func (b *board) propagate(ctx context.Context) int {
	failed := noLine
	for next := 0; next < len(b.queue); next++ { //nolint:intrange // the queue grows meanwhile
		line := b.queue[next]
		b.queued[line] = false
		if failed == noLine && ctx.Err() == nil && !b.solveLine(line) {
			failed = line
		}
	}
	b.queue = b.queue[:0]
	return failed
}

// examine runs the line solver without changing the board.
func (b *board) examine(line int) bool {
	b.work += (len(b.clue(line)) + 2) * b.solver.words
	return b.solver.solve(b.clue(line), b.reaches[line], b.line(line), b.span(line).length)
}

func (b *board) solveLine(line int) bool {
	if !b.examine(line) {
		return false
	}
	if !b.supposing {
		b.solver.narrow(b.clue(line), b.reaches[line], b.span(line).length)
	}
	color, word := Background, 0
	for index, allowed := range b.line(line) {
		for lost := allowed &^ b.solver.possible[index]; lost != 0; lost &= lost - 1 {
			b.remove(line, word*wordBits+bits.TrailingZeros64(lost), color)
		}
		if word++; word == b.solver.words {
			color, word = color+1, 0
		}
	}
	return true
}

func (b *board) contradiction(line int) error {
	cause := "the other clues"
	if !b.Givens.IsZero() {
		cause = "the known cells and the other clues"
	}
	return grid.Contradiction(fmt.Sprintf("%s: no placement of %s fits what %s force", b.lineName(line), b.Spell(b.clue(line)), cause))
}

// known returns the cells that have one colour left.
func (b *board) known() grid.Grid {
	known := grid.New(b.Width(), b.Height())
	for row := range known.Height {
		for word := range b.solver.words {
			var once, twice uint64
			for color := range grid.Cell(len(b.Palette)) {
				cells := b.cells(row, color)[word]
				once, twice = once|cells, twice|once&cells
			}
			for color := range grid.Cell(len(b.Palette)) {
				for sure := b.cells(row, color)[word] &^ twice; sure != 0; sure &= sure - 1 {
					known.Set(row, word*wordBits+bits.TrailingZeros64(sure), color)
				}
			}
		}
	}
	return known
}

// clone returns a board that another thread can use.
func (b *board) clone() *board {
	clone := &board{Puzzle: b.Puzzle, solver: b.newLineSolver(), allowed: slices.Clone(b.allowed), queued: make([]bool, b.lines())}
	for _, reaches := range b.reaches {
		clone.reaches = append(clone.reaches, slices.Clone(reaches))
	}
	return clone
}
