// Package sudoku reads and writes Sudokus. Their grids are those of Latin squares, which
// package square reads; this one adds the layout, and files with a puzzle on each line.
package sudoku

import (
	"bufio"
	"fmt"

	"tally/internal/format"
	"tally/internal/format/cnf"
	"tally/internal/format/square"
	"tally/internal/format/text"
	"tally/internal/sudoku"
)

type entry = format.Entry[*sudoku.Puzzle]

// Formats returns the ways to read and write Sudokus.
func Formats() format.Table[*sudoku.Puzzle] {
	return format.Table[*sudoku.Puzzle]{
		Readers: []format.Reader[*sudoku.Puzzle]{
			{Name: "sdk", Extensions: []string{".sdk", ".ss", ".txt", ".csv", ".tsv"}, Read: readGrids},
		},
		Claimed: []string{".sdk", ".ss"},
		Writers: []format.Writer[*sudoku.Puzzle]{
			{Name: "cnf", Write: writeCNF, Layout: format.Single},
		},
	}
}

func readGrids(d *text.Document) (entries []entry) {
	d.Kind = "sudoku"
	for _, e := range square.Formats().Unmarked(d) {
		if e.Err != nil {
			entries = append(entries, entry{Err: e.Err})
		} else if box, found := sudoku.UsualBox(e.Puzzle.Order()); found && e.Puzzle.Order() <= sudoku.MaxOrder {
			entries = append(entries, entry{Puzzle: &sudoku.Puzzle{Square: e.Puzzle, Layout: sudoku.Boxed(box, false)}, Warnings: e.Warnings})
		} else {
			entries = append(entries, entry{Err: text.Fault(d.LineAt(1), fmt.Sprintf("there is no Sudoku of order %d", e.Puzzle.Order()))})
		}
	}
	return entries
}

func writeCNF(w *bufio.Writer, p *sudoku.Puzzle) error {
	model, err := p.Encoding()
	if err != nil {
		return err
	}
	return cnf.Write(w, model, p.Square.Order(), "SYMBOL", func(value int) string { return p.Square.Symbols[value] })
}
