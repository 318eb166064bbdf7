// Package sudoku reads and writes Sudokus. Package square reads their cells, as those of a
// Latin square; this one adds the layout, ruled grids, and files with a puzzle on each line.
package sudoku

import (
	"bufio"

	"tally/internal/input/cnf"
	"tally/internal/input/format"
	"tally/internal/sudoku"
)

// Kind is the name under which a user asks for Sudokus.
const Kind = "sudoku"

type entry = format.Entry[*sudoku.Puzzle]

// Formats returns the ways to read and write Sudokus.
func Formats() format.Table[*sudoku.Puzzle] {
	table := format.Table[*sudoku.Puzzle]{
		Readers: []format.Reader[*sudoku.Puzzle]{
			{
				Name: "sdk", Extensions: []string{".sdk", ".ss", ".txt", ".csv", ".tsv"}, Mark: format.Keyword,
				Detect: isPlainlySudoku, Read: readGrids,
			},
			{Name: "line", Extensions: []string{".sdm"}, List: openList, Read: readList},
		},
		Claimed: []string{".sdk", ".ss", ".sdm", ".sdx"},
		Attempt: readAttempt,
		Marks:   readAttemptsMarks,
		Writers: []format.Writer[*sudoku.Puzzle]{
			{Name: "line", Extension: ".txt", Write: writeLine, Loses: lineLoses, Layout: format.Adjacent},
			{Name: "sdk", Write: writeSDK, Loses: marksOf},
			{Name: "ss", Write: writeSS, Loses: marksOf},
			{Name: "sdx", Write: writeSDX, Loses: sdxLoses},
		},
	}
	table.Readers = append(table.Readers, playersReaders()...)
	addBorrowed(&table)
	clauses := format.Writer[*sudoku.Puzzle]{Name: "cnf", Write: writeCNF, Layout: format.Single}
	table.Writers = append(table.Writers, clauses)
	return table
}

// playersReaders are those of forms with pencil marks or a player's entries, and of game IDs and links.
func playersReaders() []format.Reader[*sudoku.Puzzle] {
	return []format.Reader[*sudoku.Puzzle]{
		{
			Name: "opensudoku", Extensions: []string{".opensudoku"}, Mark: format.XMLDialect, Detect: isOpenSudoku,
			Read: readOpenSudoku,
		},
		{
			Name: "ksudoku", Extensions: []string{".ksudoku"}, Mark: format.XMLDialect, Detect: isKSudoku,
			Read: readKSudoku,
		},
		{Name: "gnome", Mark: format.JSONDialect, Detect: isGnome, Read: readGnome},
		// Candidates in braces must not be taken for JSON.
		{Name: "sdx", Extensions: []string{".sdx"}, Mark: format.JSONDialect, Detect: isSDX, Read: readSDX},
		{Name: "sukaku", Mark: format.Header, Detect: isSukaku, Read: readSukaku},
		{Name: "hodoku", Mark: format.Header, Detect: isHoDoKu, Read: readList},
		{Name: "solo", Mark: format.Header, Detect: isSolo, Read: readSpelt},
		{Name: "solosave", Mark: format.Header, Detect: isSoloSave, Read: readSoloSave},
		{Name: "link", Mark: format.Header, Detect: isLinks, Read: readSpelt},
	}
}

func writeCNF(w *bufio.Writer, p *sudoku.Puzzle) error {
	model, err := p.Encoding()
	if err != nil {
		return err
	}
	return cnf.Write(w, model, p.Square.Order(), "SYMBOL", func(value int) string { return p.Square.Symbols[value] })
}
