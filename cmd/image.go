package cmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tally/internal/app/report"
	"tally/internal/base/grid"
	"tally/internal/explain/hint"
	"tally/internal/input/text"
	"tally/internal/puzzle/solve"
	"tally/internal/show/draw"
	"tally/internal/show/option"
	"tally/internal/show/typeface"
)

// bookFlags lay out the PDF of --image, and gather its puzzles.
type bookFlags struct {
	book    report.Book
	perPage int
	sort    bool

	entries    []ratedEntry
	overflowed bool
}

func (f *bookFlags) addBookFlags(command *cobra.Command) {
	flags := command.Flags()
	f.book.Paper = report.A4
	flags.Var(option.Checked("size", "a4", func(size string) (err error) {
		f.book.Paper, err = report.ParsePaper(size)
		return err
	}), "paper", "of a PDF: "+strings.Join(report.PaperNames(), ", ")+",\nor such as 6x9in or 148x210mm")
	complete(command, "paper", report.PaperNames())
	markSettings(flags, "paper")
	option.Number(flags, &f.perPage, "per-page", 1, report.MostPerPage,
		"puzzles on a page of a PDF (default: as fit)")
	flags.StringVar(&f.book.Title, "title", "", "`text` at the top of a PDF's pages")
	flags.BoolVar(&f.sort, "sort", false, "order a PDF from easy to hard; implies --rate")
}

func (f *solveFlags) makesBook() bool { return report.IsPDF(f.image) }

func (f *solveFlags) settleBook(command *cobra.Command) error {
	for _, name := range []string{"paper", "per-page", "title", "sort"} {
		if command.Flags().Changed(name) && !f.makesBook() {
			return fmt.Errorf("--%s needs --image with a .pdf file", name)
		}
	}
	switch {
	case f.makesBook() && f.resume:
		return errors.New("a PDF holds the whole batch, so it does not go with --resume")
	case f.makesBook() && f.request.Part.Of > 0:
		return errors.New("a PDF shows whole puzzles, so it does not go with --part")
	}
	f.book.Blank, f.book.Title = f.blank, text.Title(f.book.Title)
	f.request.Rated = f.request.Rated || f.sort
	return nil
}

// content returns what a picture shows of an outcome. It has no cells if there is no solution.
func (r *run) content(o *outcome) report.Content {
	c := report.Content{Puzzle: o.Puzzle, Cells: o.result.First, Densities: o.result.Densities}
	c.Candidates = o.result.Candidates
	if c.Densities.Shares != nil || c.Candidates != nil {
		c.Cells = o.Puzzle.Start()
	} else if o.result.Status == solve.Multiple && len(o.result.Solutions) > 1 {
		figures, _ := draw.Compare(o.result.Solutions)
		c.Marked = figures[0].Marked
	}
	return c
}

// draw saves the picture of a puzzle, or keeps it for the book. Pictures after the first of a
// batch are numbered.
func (r *run) draw(o *outcome) error {
	c := r.content(o)
	switch {
	case r.blank && !r.makesBook():
		c = report.Content{Puzzle: o.Puzzle, Cells: o.Puzzle.Start()}
	case !r.blank && c.Cells.IsZero():
		r.warn(o.record.Name(), "there is no solution to draw; --blank draws the puzzle itself")
		return nil
	}
	if r.makesBook() {
		return r.enter(o, c)
	}
	path := r.image
	if o.Item > 1 {
		path = numberedName(path, o.Item)
	}
	return r.saveDrawing(&r.outputs, path, report.Sheet(c))
}

// A ratedEntry is a puzzle that waits for its place in the book.
type ratedEntry struct {
	report.Entry
	rating hint.Rating
}

func (r *run) enter(o *outcome, c report.Content) error {
	e := report.Entry{Content: c, Name: o.record.Name()}
	switch {
	case r.overflowed:
		return nil
	case len(r.entries) == report.MostEntries:
		r.overflowed = true
		return fmt.Errorf("%s: a PDF holds %d puzzles, so those from %s on are left out; --shard splits a batch",
			r.image, report.MostEntries, e.Name)
	case o.result.Status == solve.Unsatisfiable || o.result.Status == solve.Failed:
		r.warn(e.Name, "left out of "+r.image)
		return nil
	case !e.HasSolution():
		r.warn(e.Name, r.image+" has the puzzle, but no solution of it")
	}
	grade := string(o.result.Grade)
	if o.result.Status == solve.Multiple {
		grade = "several solutions"
	}
	width, height := o.Puzzle.Size()
	remarks := []string{fmt.Sprintf("%d×%d", width, height), grade, o.record.Rating.String()}
	e.Remarks = slices.DeleteFunc(remarks, func(remark string) bool { return remark == "" })
	r.entries = append(r.entries, ratedEntry{e, o.record.Rating})
	return nil
}

// graceForBook gives a run that was interrupted a little time to write the puzzles that it has
// reached, unless that part of a book would replace a whole one.
func (r *run) graceForBook(ctx context.Context) (context.Context, context.CancelFunc) {
	const grace = 2 * time.Second
	if ctx.Err() == nil || refuseExisting(r.image, false) != nil {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(context.WithoutCancel(ctx), grace)
}

// saveBook writes the puzzles that were kept, if any. Sorting puts those without a rating last.
func (r *run) saveBook(ctx context.Context) error {
	if len(r.entries) == 0 {
		return nil
	}
	ctx, stop := r.graceForBook(ctx)
	defer stop()
	if r.sort {
		place := func(e ratedEntry) float64 { return cmp.Or(float64(e.rating), math.Inf(1)) }
		slices.SortStableFunc(r.entries, func(a, b ratedEntry) int { return cmp.Compare(place(a), place(b)) })
	}
	section := report.Section{PerPage: r.perPage}
	for _, e := range r.entries {
		section.Entries = append(section.Entries, e.Entry)
	}
	r.book.Sections = []report.Section{section}
	var printed report.Impression
	err := r.saveImage(&r.outputs, r.image, func(out io.Writer) (err error) {
		printed, err = r.book.Encode(ctx, out, &r.fonts)
		return err
	})
	if err != nil && ctx.Err() != nil {
		r.warn(r.image, "not written, since the run was interrupted")
		return context.Canceled
	}
	if err != nil {
		return err
	}
	for _, name := range printed.Cramped {
		r.warn(name, "its cells in "+r.image+" are under 2 mm; an SVG can be printed at any size")
	}
	if r.forPerson() {
		return r.announceBook(r.image, len(r.entries), printed.Pages)
	}
	return nil
}

func (a *app) announceBook(path string, puzzles, pages int) error {
	_, err := fmt.Fprintf(a.stdout, "%s: %s on %s\n", path, grid.Plural(puzzles, "puzzle"), grid.Plural(pages, "page"))
	return err
}

func (a *app) saveDrawing(o *outputs, path string, drawing report.Drawing) error {
	return a.saveImage(o, path, func(out io.Writer) error { return drawing.Encode(out, path, &o.fonts) })
}

// saveImage also warns of the characters that could not be drawn.
func (a *app) saveImage(o *outputs, path string, fill func(io.Writer) error) error {
	if err := a.ledger.save(path, "--image", o.force, fill); err != nil {
		return err
	}
	a.warnOfMissing(path, &o.fonts, "install one that has, or write an SVG")
	return nil
}

func (a *app) warnOfMissing(path string, fonts *typeface.Set, advice string) {
	const mostShown = 12
	missing := fonts.TakeMissing()
	if len(missing) > 0 {
		shown := text.Printable(string(missing[:min(len(missing), mostShown)]))
		if len(missing) > mostShown {
			shown += "…"
		}
		a.warn(path, "no installed font has "+shown+", so their Unicode numbers are drawn instead; "+advice)
	}
}
