package report

import (
	"fmt"
	"slices"
	"strings"

	ansi "github.com/fatih/color"
	"github.com/jedib0t/go-pretty/v6/table"
	"github.com/jedib0t/go-pretty/v6/text"

	"tally/internal/app/results"
	"tally/internal/puzzle/solve"
	"tally/internal/show/draw"
)

// table lays out rows below a header. Columns from firstNumber on are set right.
// The first column gives way if the terminal is too narrow.
func (t Terminal) table(header []string, rows [][]string, firstNumber int) string {
	const gap = 2
	rest := 0
	var configs []table.ColumnConfig
	for column := 1; column < len(header); column++ {
		size := draw.Width(header[column])
		for _, row := range rows {
			size = max(size, draw.Width(row[column]))
		}
		rest += size + gap
		if column >= firstNumber {
			configs = append(configs, table.ColumnConfig{Number: column + 1, Align: text.AlignRight})
		}
	}
	writer, style := table.NewWriter(), table.StyleDefault
	style.Options, style.Box.PaddingLeft, style.Box.PaddingRight = table.Options{}, "", strings.Repeat(" ", gap)
	writer.SetStyle(style)
	writer.SetColumnConfigs(configs)
	writer.SuppressTrailingSpaces()
	for index, row := range slices.Concat([][]string{header}, rows) {
		cells := make(table.Row, len(row))
		for column, cell := range row {
			if column == 0 && t.Width > 0 {
				cell = keepEnd(cell, max(t.Width-rest, len("a longish name")))
			}
			if index == 0 {
				cell = t.Bold(cell)
			}
			cells[column] = cell
		}
		writer.AppendRow(cells)
	}
	return writer.Render() + "\n"
}

// keepEnd shortens a path from the front.
func keepEnd(path string, size int) string {
	if draw.Width(path) <= size {
		return path
	}
	runes := []rune(path)
	for runes = runes[max(len(runes)-size, 0):]; draw.Width(string(runes)) >= size; {
		runes = runes[1:]
	}
	return "…" + string(runes)
}

func (t Terminal) status(status solve.Status, content string) string {
	switch status {
	case solve.Solved, solve.Unique:
		return t.Good(content)
	case solve.Multiple:
		return t.Paint(content, ansi.FgMagenta)
	case solve.Undecided:
		return t.Caution(content)
	default:
		return t.Paint(content, ansi.FgRed)
	}
}

// Results draws a row for each record.
func (t Terminal) Results(records []results.Record) string {
	some := func(test func(r results.Record) bool) bool { return slices.ContainsFunc(records, test) }
	explained := some(func(r results.Record) bool { return r.SE > 0 })
	hidden := map[string]bool{
		"kind":      !some(func(r results.Record) bool { return r.Kind != "" }),
		"rating":    !some(func(r results.Record) bool { return r.Rated() }),
		"solutions": !some(func(r results.Record) bool { return r.Count+r.CountAtLeast != "" || r.Estimate != nil }),
		"se":        !explained, "hardest": !explained,
	}
	columns := strings.Fields("puzzle kind status takes hardest se rating solutions backtracks nodes time")
	shown := func(row []string) (cells []string) {
		for index, cell := range row {
			if !hidden[columns[index]] {
				cells = append(cells, cell)
			}
		}
		return cells
	}
	var rows [][]string
	for _, r := range records {
		rows = append(rows, shown(t.resultRow(r)))
	}
	header := shown(columns)
	return t.table(header, rows, max(slices.Index(header, "takes"), slices.Index(header, "hardest"))+1)
}

// resultRow has a cell for every column of Results.
func (t Terminal) resultRow(r results.Record) []string {
	count := r.Count
	if r.CountAtLeast != "" {
		count = "≥ " + r.CountAtLeast
	} else if count == "" && r.Estimate != nil {
		count = Estimate(*r.Estimate)
	}
	hardest, se := "", ""
	if r.SE > 0 {
		se = fmt.Sprintf("%.1f", r.SE)
	}
	if len(r.Techniques) > 0 {
		hardest = string(r.Techniques[len(r.Techniques)-1])
	}
	work := make([]string, 3)
	if r.Status != solve.Failed {
		work = []string{fmt.Sprint(r.Stats.Backtracks), fmt.Sprint(r.Stats.Nodes), Duration(r.Stats.Seconds)}
	}
	status := t.status(r.Status, string(r.Status))
	return append([]string{r.Name(), r.Kind, status, string(r.Takes), hardest, se, r.Rating.String(), count}, work...)
}

// Statuses says how many puzzles got each verdict.
func (t Terminal) Statuses(counts map[solve.Status]int) string {
	var parts []string
	for _, status := range solve.Statuses() {
		if counts[status] > 0 {
			parts = append(parts, t.status(status, fmt.Sprint(counts[status], " ", status)))
		}
	}
	return strings.Join(parts, ", ")
}

// Summaries draws the paper's table, with the spread. It names the seeds if there are any.
func (t Terminal) Summaries(summaries []results.Summary) string {
	seeded := slices.ContainsFunc(summaries, results.Summary.Seeded)
	header := []string{"heuristic", "puzzles", "average btk", "median btk", "quartiles", "total time", "unsolved"}
	if seeded {
		header = slices.Replace(header, 1, 2, "runs", "seeds")
	}
	var rows [][]string
	for _, s := range summaries {
		unsolved := t.Good("0")
		if s.Unsolved > 0 {
			unsolved = t.Caution(fmt.Sprint(s.Unsolved))
		}
		row := []string{
			s.Heuristic, fmt.Sprint(s.Puzzles), fmt.Sprintf("%.1f", s.AverageBacktracks),
			fmt.Sprintf("%.1f", s.MedianBacktracks), fmt.Sprintf("%.0f–%.0f", s.LowerQuartile, s.UpperQuartile),
			Duration(s.Seconds), unsolved,
		}
		if seeded {
			row = slices.Insert(row, 2, seedList(s.Seeds))
		}
		rows = append(rows, row)
	}
	return t.table(header, rows, 1)
}

// seedList takes them in rising order.
func seedList(seeds []uint64) string {
	const mostListed = 3
	first, last := seeds[0], seeds[len(seeds)-1]
	switch {
	case len(seeds) > 1 && last-first == uint64(len(seeds)-1):
		return fmt.Sprintf("%d–%d", first, last)
	case len(seeds) > mostListed:
		return fmt.Sprintf("%d of %d–%d", len(seeds), first, last)
	}
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(seeds), "[]"), " ", ",")
}

// SeriesName tells a row from the others, by its seeds if they have the same method.
func SeriesName(summaries []results.Summary, row int) string {
	own := summaries[row]
	for index, other := range summaries {
		if index != row && other.Heuristic == own.Heuristic {
			return own.Heuristic + ", seed " + seedList(own.Seeds)
		}
	}
	return own.Heuristic
}
