package sudoku

import (
	"context"
	"fmt"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/puzzle/solve"
	"tally/internal/qwh"
	"tally/internal/qwh/tuned/cube"
)

// Tutor finds deductions one at a time, the easiest first. The puzzle must have a solution.
type Tutor struct {
	board board
	lines *qwh.Tutor // of the same cube, for what rows and columns alone show
}

// NewTutor returns a tutor that starts from the puzzle's givens.
func NewTutor(p *Puzzle) *Tutor {
	b := newBoard(p)
	return &Tutor{b, qwh.TutorOf(b.Cube, p.Square.Symbols)}
}

// Place settles a cell without a deduction.
func (t *Tutor) Place(placement grid.Placement) {
	t.board.place(t.board.triple(placement.Index, int(placement.Value)))
}

// Grades lists what a Sudoku can take.
func (t *Tutor) Grades() []solve.Grade { return Grades() }

// Places counts the open cells and the symbols that houses lack, and the singles among them.
func (t *Tutor) Places() (open, yielding int) {
	open, yielding = t.lines.Places()
	for g := range t.board.groups(t.board.puzzle.added()) {
		open++
		if len(g.cells) == 1 {
			yielding++
		}
	}
	return open, yielding
}

// Next makes the easiest deduction. It reports false if logic has none.
func (t *Tutor) Next(ctx context.Context) (grid.Step, bool) {
	b := t.board
	for g := range b.groups(b.puzzle.added()) {
		if len(g.cells) == 1 {
			return t.placeSingle(g), true
		}
	}
	// A solvable puzzle raises no contradiction.
	if _, found, _ := b.NextSingle(); !found {
		for i := range b.intersections() {
			return t.describeIntersection(i), true
		}
		for _, h := range b.puzzle.added() {
			lost, _ := b.matchHouse(h)
			if lost != nil {
				return qwh.DescribeMatching(t.pruning(h, lost)), true
			}
		}
	}
	step, found := t.lines.Next(ctx)
	for _, placement := range step.Cells {
		b.removeRivals(placement.Index, int(placement.Value))
	}
	return step, found
}

// placeSingle places the symbol of a group that has one cell left.
func (t *Tutor) placeSingle(g group) grid.Step {
	single := grid.Placement{Index: g.cells[0], Value: grid.Cell(g.symbol)}
	t.Place(single)
	text := fmt.Sprintf("%s: %s fits only in %s", g.house.name, t.label(g.symbol), t.board.Known.Place(single.Index))
	return grid.Step{Rule: string(qwh.Singles), Text: text, Cells: []grid.Placement{single}}
}

func (t *Tutor) describeIntersection(i intersection) grid.Step {
	text := fmt.Sprintf("%s: %s fits only within %s, so it cannot be in %s",
		i.house.name, t.label(i.symbol), i.other.name, strings.Join(t.names(i.lost), " or "))
	return grid.Step{Rule: string(Intersections), Text: text}
}

// pruning returns what a house lost, in a player's words.
func (t *Tutor) pruning(h house, lost []grid.Placement) qwh.Pruning {
	b := t.board
	pruning := qwh.Pruning{
		Name:          h.name,
		Domains:       make([][]int32, len(b.Known.Cells)),
		NameVariables: func(cells []int) string { return grid.List(t.names(cells)) },
		NameValues:    func(symbols []int) string { return b.Names(cube.SymbolAxis, symbols) },
		NamePair:      func(cell, symbol int) string { return t.label(symbol) + " in " + t.name(cell) },
	}
	for _, cell := range h.cells {
		pruning.Domains[cell] = b.symbolsOf(cell)
	}
	for _, placement := range lost {
		pruning.Lost = append(pruning.Lost, [2]int{placement.Index, int(placement.Value)})
	}
	return pruning
}

func (t *Tutor) label(symbol int) string { return t.board.puzzle.Label(grid.Cell(symbol)) }

func (t *Tutor) name(cell int) string { return grid.CellName(cell, t.board.Order) }

func (t *Tutor) names(cells []int) []string {
	names := make([]string, len(cells))
	for index, cell := range cells {
		names[index] = t.name(cell)
	}
	return names
}
