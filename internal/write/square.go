package write

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"tally/internal/grid"
	"tally/internal/qwh"
)

// numbers returns the rows of a square with its symbols renumbered from first,
// and first-1 for holes.
func numbers(p *qwh.Puzzle, first int) [][]int {
	rows := make([][]int, p.Order())
	for row := range rows {
		for _, cell := range p.Givens.Row(row) {
			rows[row] = append(rows[row], int(cell)+first)
		}
	}
	return rows
}

func writePLS(w *bufio.Writer, p *qwh.Puzzle) error {
	fmt.Fprintf(w, "order %d\n", p.Order())
	for _, row := range numbers(p, 0) {
		fmt.Fprintln(w, joinNumbers(row, " "))
	}
	return nil
}

func writeSquareData(w *bufio.Writer, p *qwh.Puzzle) error {
	var rows []string
	for _, row := range numbers(p, 1) {
		rows = append(rows, joinNumbers(row, ", "))
	}
	fmt.Fprintf(w, "N=%d;\nstart=[|\n%s|];\n", p.Order(), strings.Join(rows, "|\n"))
	return nil
}

func writeLSC(w *bufio.Writer, p *qwh.Puzzle) error {
	fmt.Fprintln(w, p.Order())
	for index, cell := range p.Givens.Cells {
		if cell != grid.Unknown {
			fmt.Fprintln(w, index/p.Order(), index%p.Order(), cell)
		}
	}
	return nil
}

func writeSquareJSON(w *bufio.Writer, p *qwh.Puzzle) error {
	return json.NewEncoder(w).Encode(struct {
		N     int     `json:"n"`
		Clues [][]int `json:"clues"`
	}{p.Order(), numbers(p, 0)})
}

// Defuse keeps a spreadsheet from taking a cell for a formula, and tally from
// taking it for a comment. Readers drop the apostrophe again.
func Defuse(cell string) string {
	if _, err := strconv.Atoi(cell); err != nil && cell != "" && strings.ContainsRune("=+-@#%/\t\r", rune(cell[0])) {
		return "'" + cell
	}
	return cell
}

// labels returns the rows of a square as text, with a dot for each hole.
func labels(p *qwh.Puzzle) [][]string {
	rows := make([][]string, p.Order())
	for row := range rows {
		for _, cell := range p.Givens.Row(row) {
			label := "."
			if cell != grid.Unknown {
				label = Defuse(p.Symbols[cell])
			}
			rows[row] = append(rows[row], label)
		}
	}
	return rows
}

// writeAlphabet names the symbols in a comment, unless they are 1, 2, 3 ….
func writeAlphabet(w *bufio.Writer, p *qwh.Puzzle) error {
	if slices.Equal(p.Symbols, qwh.Numbers(1, p.Order())) {
		return nil
	}
	fmt.Fprint(w, "# symbols: ")
	symbols := make([]string, p.Order())
	for index, symbol := range p.Symbols {
		symbols[index] = Defuse(symbol)
	}
	return csv.NewWriter(w).WriteAll([][]string{symbols})
}

func writeCSV(w *bufio.Writer, p *qwh.Puzzle) error {
	if err := writeAlphabet(w, p); err != nil {
		return err
	}
	return csv.NewWriter(w).WriteAll(labels(p))
}

// writeGrid lines the cells up with blanks, unless a symbol needs quoting.
func writeGrid(w *bufio.Writer, p *qwh.Puzzle) error {
	width := 1
	for _, symbol := range p.Symbols {
		if strings.ContainsAny(symbol, " ,;|\"") || Defuse(symbol) != symbol {
			return writeCSV(w, p)
		}
		width = max(width, utf8.RuneCountInString(symbol))
	}
	if err := writeAlphabet(w, p); err != nil {
		return err
	}
	for _, row := range labels(p) {
		for index, label := range row {
			row[index] = fmt.Sprintf("%*s", width, label)
		}
		fmt.Fprintln(w, strings.Join(row, " "))
	}
	return nil
}
