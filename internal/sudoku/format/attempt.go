package sudoku

import (
	"fmt"
	"slices"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/input/text"
	square "tally/internal/qwh/format"
	"tally/internal/sudoku"
)

// readAttempt reads a grid that is written like a puzzle, in the puzzle's symbols. Of a saved
// game it takes the givens with the entries.
func readAttempt(d *text.Document, puzzle *sudoku.Puzzle) (grid.Grid, error) {
	own := asGridOf(d, puzzle)
	entries := readPlayed(own, len(puzzle.Regions))
	if entries == nil {
		table := asTable(tidied(own))
		cells, err := square.Formats().Attempt(table, puzzle.Square)
		d.Warnings = table.Warnings
		return cells, err
	}
	e := entries[0]
	if e.Err != nil {
		return grid.Grid{}, e.Err
	}
	d.Warnings = slices.DeleteFunc(e.Warnings, func(w string) bool { return strings.Contains(w, leftOutOfPuzzle) })
	if len(entries) > 1 {
		d.Warn(fmt.Sprintf("there are %d grids, of which the first was taken", len(entries)))
	}
	cells := e.Puzzle.Start()
	for index, symbol := range e.Puzzle.Entries.Cells {
		if symbol != grid.Unknown {
			cells.Cells[index] = symbol
		}
	}
	return cells, nil
}

// asGridOf returns a document that has the symbols and the regions of a puzzle.
func asGridOf(d *text.Document, puzzle *sudoku.Puzzle) *text.Document {
	own := *d
	own.Symbols, own.Kind = puzzle.Square.Symbols, Kind
	own.Rules = []string{"regions: " + regionMap(puzzle, " ")}
	return &own
}

func readAttemptsMarks(d *text.Document, puzzle *sudoku.Puzzle) (marks grid.Candidates) {
	entries := readPlayed(asGridOf(d, puzzle), len(puzzle.Regions))
	if entries == nil || entries[0].Err != nil {
		return nil
	}
	for cell := range entries[0].Puzzle.Marks {
		marks = append(marks, entries[0].Puzzle.Candidates(cell))
	}
	return marks
}

// readPlayed returns nil for a table, which is left to package square.
func readPlayed(d *text.Document, size int) []entry {
	for _, r := range playersReaders() {
		if r.Detect(d) {
			return r.Read(d)
		}
	}
	if content := contentOf(d); len(content) == 1 && cutRecord(content[0].Text).size() == size {
		return readList(d)
	}
	d = tidied(d)
	if blocks, err := cutBlocks(d); err == nil && len(blocks) == 1 {
		return readBlocks(d, blocks)
	}
	return nil
}
