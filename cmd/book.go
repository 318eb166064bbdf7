package cmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"tally/internal/app/batch"
	"tally/internal/app/book"
	"tally/internal/app/report"
	"tally/internal/show/option"
	"tally/internal/show/typeface"
)

// bookMaker is one call of book.
type bookMaker struct {
	*app
	limits
	output string
	force  bool
}

func (a *app) bookCommand() *cobra.Command {
	b := &bookMaker{app: a}
	command := &cobra.Command{
		Use: "book FILE.toml", Short: "Make a puzzle book for print on demand", Args: arguments(1, 1),
		Long: `Make the PDF of a book from a TOML file such as this one:

  title = "Sunday Puzzles"
  paper = "6x9in"

  [[section]]
  title = "Sudoku"
  label = "Easy"
  generate = "sudoku --level easy --symmetric"
  number = 20

  [[section]]
  title = "Pictures"
  files = ["owl.non", "more/"]

It has a title page, contents, rules and solutions, in pure black and white.
Each puzzle has one solution, and no two have the same.

Keys of the book: title, subtitle, author, copyright, paper, margin, gutter,
color, contents, rules, solutions-per-page. Of a section: title, label, generate,
files, number, kind. Of either: seed, per-page, show-titles.`,
		Example: `  tally book sunday.toml
  tally book sunday.toml -o interior.pdf --force`,
		RunE: func(command *cobra.Command, paths []string) error { return b.run(command.Context(), paths[0]) },
	}
	flags := command.Flags()
	flags.VarP(option.File(option.Writes, &b.output), "output", "o", "the PDF `file` (default: FILE.pdf)")
	addForce(flags, &b.force)
	b.addTimeout(flags, "limit for each puzzle in place of 1m")
	b.timeout = time.Minute
	return command
}

func (b *bookMaker) run(ctx context.Context, path string) error {
	plan, err := book.Read(path)
	if err != nil {
		return err
	}
	output := cmp.Or(b.output, strings.TrimSuffix(path, filepath.Ext(path))+".pdf")
	if output == "-" {
		return errors.New("a book is written to a file; name one with --output")
	}
	// The output is refused before the work rather than after it.
	if err := b.admit(&batch.Inputs{Paths: plan.Inputs()}); err != nil {
		return err
	}
	if err := cmp.Or(b.ledger.check(output, "--output"), refuseExisting(output, b.force)); err != nil {
		return err
	}
	gathered, puzzles, err := b.gather(ctx, plan)
	if errors.Is(err, book.ErrOutOfTime) {
		b.complain(err.Error())
		return exitUndecided
	}
	if err != nil {
		return err
	}
	var (
		fonts   typeface.Set
		printed report.Impression
	)
	err = b.ledger.save(output, "--output", b.force, func(out io.Writer) (err error) {
		printed, err = gathered.Encode(ctx, out, &fonts)
		if err == nil && printed.Cramped != nil {
			return fmt.Errorf("%s: its cells come out under 2 mm; lower per-page or solutions-per-page, "+
				"or take a larger paper", printed.Cramped[0])
		}
		return err
	})
	if err != nil {
		return err
	}
	b.warnOfMissing(output, &fonts, "install one that has")
	return b.announceBook(output, puzzles, printed.Pages)
}

func (b *bookMaker) gather(ctx context.Context, plan *book.Plan) (gathered report.Book, puzzles int, err error) {
	progress := b.startProgress(saying("generating"), nil)
	defer progress.stop()
	gatherer := book.Gatherer{Timeout: b.timeout, Warn: b.warnAside(progress), Added: func() { progress.done.Add(1) }}
	gathered, err = gatherer.Gather(ctx, plan)
	return gathered, int(progress.done.Load()), err
}
