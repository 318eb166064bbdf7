// Package sudoku holds Sudokus: Latin squares whose boxes or irregular regions, and perhaps
// whose diagonals, also hold each symbol once.
//
// The rules are stated in rules.go, as a list of houses. The logic, the hints and the models all
// read that list, beside the cube of package qwh for rows and columns. Only the check in check.go
// and the bitboards of package classic do without it, and tests hold both to Puzzle.Model.
package sudoku

import (
	"tally/internal/base/grid"
	"tally/internal/qwh"
)

// Puzzle is a partly filled Sudoku.
type Puzzle struct {
	Square *qwh.Puzzle
	*Layout
	// Marks are pencil marks, which restrict the open cells. They are nil if there are none.
	Marks Marks
	// Entries are the cells that a player has filled in a saved game, if any. They are no part
	// of the puzzle: a hint starts from them.
	Entries grid.Grid
}

// WithGivens returns the puzzle with other known cells.
func (p *Puzzle) WithGivens(givens grid.Grid) *Puzzle {
	return &Puzzle{Square: p.Square.WithGivens(givens), Layout: p.Layout, Marks: p.Marks}
}

// Start returns the cells known from the start.
func (p *Puzzle) Start() grid.Grid { return p.Square.Givens }

// Label names a symbol for a person.
func (p *Puzzle) Label(symbol grid.Cell) string { return p.Square.Label(symbol) }
