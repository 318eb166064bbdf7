package cmd

import (
	"fmt"
	"io"
	"strings"
	"time"

	"tally/internal/app/report"
	"tally/internal/app/results"
	"tally/internal/base/grid"
	"tally/internal/puzzle/solve"
	"tally/internal/show/draw"
)

// A printer writes outcomes to standard output.
type printer interface {
	// stream prints a solution of a puzzle whose outcome is still to come.
	stream(o *outcome, solution grid.Grid) error
	// streamWritten is stream for a solution that is no grid.
	streamWritten(o *outcome, asJSON []byte, asText string) error
	print(o *outcome) error
	finish() error
}

// pace returns standard output for many short lines.
func (a *app) pace() *pacedWriter {
	a.paced = newPacedWriter(a.stdout, a.out.Width > 0)
	return a.paced
}

func (a *app) newPrinter(f *solveFlags, csvForm results.Form) printer {
	switch {
	case f.json:
		return &recordPrinter{out: a.pace(), form: results.JSONLines}
	case f.csv:
		return &recordPrinter{out: a.pace(), form: csvForm}
	case f.line:
		return &solutionPrinter{out: a.pace(), unique: f.request.Unique}
	}
	p := &textPrinter{
		out: a.stdout, terminal: a.out, quiet: f.quiet || f.blank && f.image != "", blank: f.blank,
		named: !f.unnamed, kinds: f.options.Kind == "",
		start: time.Now(), statuses: map[solve.Status]int{},
	}
	if f.showsOnly() {
		return puzzlePrinter{p}
	}
	return p
}

// recordPrinter writes a line of JSON or CSV for each puzzle.
type recordPrinter struct {
	out     *pacedWriter
	form    results.Form
	started bool
	open    bool           // a line is open for solutions
	labels  results.Labels // of that line
	buffer  []byte
}

func (p *recordPrinter) stream(o *outcome, solution grid.Grid) error {
	if !p.open {
		p.labels = results.NewLabels(o.Puzzle)
	}
	p.buffer = p.labels.Append(p.buffer[:0], solution)
	return p.streamWritten(o, p.buffer, "")
}

func (p *recordPrinter) streamWritten(o *outcome, asJSON []byte, _ string) (err error) {
	before := []byte{','}
	if !p.open {
		before, _, err = o.record.JSONAround()
		if err != nil {
			return err
		}
	}
	p.open = true
	_ = p.out.write(before) // the next write returns the error
	return p.out.write(asJSON)
}

func (p *recordPrinter) print(o *outcome) (err error) {
	var line []byte
	switch {
	case o.resumed:
		return nil
	case p.open:
		p.open = false
		_, line, err = o.record.JSONAround()
	default:
		p.header()
		line, err = p.form.Line(&o.record)
	}
	if err != nil {
		return err
	}
	return p.out.writeLine(line)
}

func (p *recordPrinter) header() {
	if !p.started {
		_ = p.out.write([]byte(p.form.Header())) // the next write returns the error
	}
	p.started = true
}

func (p *recordPrinter) finish() error {
	p.header()
	return p.out.flush()
}

// tableRows is how many rows are gathered before a table is printed, which keeps
// the memory of a long batch flat.
const tableRows = 1000

// textPrinter draws each puzzle, and then a table.
type textPrinter struct {
	out          io.Writer
	terminal     report.Terminal
	quiet, named bool
	blank        bool // puzzles are shown instead of their solutions
	kinds        bool // were found, not named, so the table shows them
	start        time.Time

	streamed         int
	rows             []results.Record
	statuses         map[solve.Status]int
	puzzles, resumed int
}

func (p *textPrinter) heading(o *outcome) string {
	name := ""
	if p.named {
		name = o.record.Name()
	}
	switch {
	case o.Title() != "":
		return p.terminal.Bold(o.Title()) + " " + p.terminal.Faint("("+name+")") + "\n"
	case name == "" || name == "-":
		return ""
	}
	return p.terminal.Bold(name) + "\n"
}

func (p *textPrinter) stream(o *outcome, solution grid.Grid) error {
	p.streamed++
	if p.quiet || p.blank {
		return nil
	}
	text := p.terminal.Figures(o.Puzzle, draw.Figure{Caption: fmt.Sprint("solution ", p.streamed), Cells: solution})
	if p.streamed == 1 {
		text = p.heading(o) + p.terminal.Legend(o.Puzzle) + text
	}
	_, err := io.WriteString(p.out, text)
	return err
}

func (p *textPrinter) streamWritten(o *outcome, _ []byte, text string) error {
	p.streamed++
	if p.quiet {
		return nil
	}
	if p.streamed == 1 {
		text = p.heading(o) + text
	}
	_, err := io.WriteString(p.out, text)
	return err
}

func (p *textPrinter) print(o *outcome) error {
	p.puzzles++
	p.statuses[o.record.Status]++
	if o.resumed {
		p.resumed++
		return nil
	}
	row, text := o.record, ""
	row.Solutions, row.Certain, row.Densities, row.Marginals, row.Conflict = nil, nil, nil, nil, nil
	row.Candidates = nil
	if !p.kinds {
		row.Kind = ""
	}
	if p.streamed > 0 {
		row.CountAtLeast = fmt.Sprint(p.streamed)
		if row.Status != solve.Undecided && strings.HasSuffix(row.Run.Asked, "all") {
			row.Count, row.CountAtLeast = row.CountAtLeast, ""
		}
	} else if !p.quiet {
		text = p.figures(o)
	} else if c := o.record.Conflict; c != nil {
		text = p.heading(o) + p.terminal.Conflict(o.Puzzle, c)
	}
	p.streamed, p.rows = 0, append(p.rows, row)
	if len(p.rows) == tableRows {
		text, p.rows = text+p.terminal.Results(p.rows)+"\n", p.rows[:0]
	}
	if text == "" {
		return nil
	}
	_, err := io.WriteString(p.out, text)
	return err
}

func (p *textPrinter) figures(o *outcome) string {
	var text string
	switch {
	case o.Puzzle == nil:
		text = p.modelFigures(o)
	case p.blank:
		text = p.terminal.Blank(o.Puzzle)
	default:
		text = p.puzzleFigures(o)
	}
	text += p.describeGrounds(o)
	if text == "" {
		return ""
	}
	return p.heading(o) + text
}

func (p *textPrinter) modelFigures(o *outcome) string {
	text := o.written
	if sampling := o.result.Sampling; sampling != nil {
		text += p.terminal.Fairness(*sampling)
	}
	if marginals := o.record.Marginals; marginals != nil {
		text += p.terminal.Marginals(marginals)
	}
	return text
}

func (p *textPrinter) puzzleFigures(o *outcome) (text string) {
	t, result := p.terminal, o.result
	if result.Sampling != nil {
		text = t.Samples(o.Puzzle, result.Solutions, *result.Sampling)
	} else if len(result.Solutions) > 0 {
		figures, differing := draw.Compare(result.Solutions)
		text = t.Figures(o.Puzzle, figures...)
		if differing > 0 {
			text += "The solutions differ in the " + grid.Plural(differing, "marked cell") + ".\n\n"
		}
	}
	if cells := result.Certain; !cells.IsZero() {
		certain := len(cells.Cells) - cells.Unknowns()
		caption := fmt.Sprintf("%s; %d of %d cells are certain", result.Reason, certain, len(cells.Cells))
		text += t.Caution(caption) + "\n" + t.Figures(o.Puzzle, draw.Figure{Cells: cells})
	}
	if text != "" {
		text += t.Legend(o.Puzzle)
	}
	if result.Candidates != nil {
		text += t.Candidates(o.Puzzle, result.Candidates)
	}
	if result.Densities.Shares != nil {
		text += t.HeatMap(o.Puzzle, result.Densities)
	}
	return text
}

func (p *textPrinter) finish() error {
	text := ""
	if len(p.rows) > 0 && (p.puzzles > 1 || p.statuses[solve.Failed] == 0) {
		text = p.terminal.Results(p.rows)
	}
	if p.puzzles > 1 || p.resumed > 0 {
		if text != "" {
			text += "\n"
		}
		elapsed := report.Duration(time.Since(p.start).Seconds())
		text += fmt.Sprintf("%s in %s: %s", grid.Plural(p.puzzles, "puzzle"), elapsed, p.terminal.Statuses(p.statuses))
		if p.resumed > 0 {
			text += fmt.Sprintf(" (%d from the earlier run)", p.resumed)
		}
		text += "\n"
	}
	_, err := io.WriteString(p.out, text)
	return err
}
