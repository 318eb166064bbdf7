package cmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"tally/internal/app/batch"
	"tally/internal/puzzle/kind"
	"tally/internal/registry"
	"tally/internal/show/frontend"
)

// fromFolder writes a puzzle for each file of a folder, the same as the file would give by itself.
// One that fails is reported, and costs only the exit code.
func (g *generator) fromFolder(
	command *cobra.Command, format string, maker frontend.Maker, folder batch.Argument,
) error {
	ctx := command.Context()
	if command.Flags().Changed("number") {
		return errors.New("a folder gives one puzzle for each picture, so it does not go with --number")
	}
	if err := maker.Prepare(ctx, frontend.Call{Timeout: g.timeout, Name: folder.Path}); err != nil {
		return err
	}
	paths, err := folder.Files()
	if err != nil {
		return err
	}
	if err := g.admit(&batch.Inputs{Paths: paths}); err != nil {
		return err
	}
	paths = slices.DeleteFunc(paths, g.ledger.isStream)
	g.number = len(paths)
	if err := g.begin(command, format); err != nil {
		return err
	}
	defer g.progress.stop()
	folder.Warn = g.warnAside(g.progress)
	write := func(writer *kind.Writer, path string) error { return g.fromFile(ctx, maker, folder, path, writer) }
	if g.to.isFolder() {
		return g.saveEach(ctx, paths, write)
	}
	var outcome error
	err = g.save(g.to, func(writer *kind.Writer) error {
		var written int
		written, outcome = g.tryEach(ctx, paths, func(path string) error { return write(writer, path) })
		if written == 0 || ctx.Err() != nil {
			return outcome // which keeps an earlier file
		}
		return nil
	})
	return cmp.Or(err, outcome)
}

// saveEach names each puzzle's file after its picture.
func (g *generator) saveEach(ctx context.Context, paths []string, write func(*kind.Writer, string) error) error {
	if err := os.MkdirAll(g.to.path, 0o777); err != nil {
		return err
	}
	taken := map[string]bool{}
	_, err := g.tryEach(ctx, paths, func(path string) error {
		first := filepath.Join(g.to.path, batch.Stem(path)+registry.Kinds().Extension(g.to.format))
		to := g.to
		to.path = first
		for number := 2; taken[to.path]; number++ {
			to.path = numberedName(first, number)
		}
		taken[to.path] = true
		return g.save(to, func(writer *kind.Writer) error { return write(writer, path) })
	})
	return err
}

// tryEach reports the paths that fail, and returns the gravest exit code.
func (g *generator) tryEach(ctx context.Context, paths []string, try func(path string) error) (written int, err error) {
	code := exitOK
	for _, path := range paths {
		err := try(path)
		g.progress.done.Add(1)
		switch {
		case ctx.Err() != nil:
			return written, ctx.Err()
		case err == nil:
			written++
			continue
		case errors.Is(err, context.DeadlineExceeded):
			code, err = code.graver(exitUndecided), errors.New(batch.DisplayName(path)+": time ran out")
		default:
			code = exitBadInput
		}
		_ = g.progress.aside(func() error {
			g.complain(err.Error())
			return nil
		})
	}
	if code != exitOK {
		return written, code
	}
	return written, nil
}

func (g *generator) fromFile(
	ctx context.Context, maker frontend.Maker, folder batch.Argument, path string, writer *kind.Writer,
) error {
	if err := folder.Prepare(ctx, maker, path, batch.TitleOf(path)); err != nil {
		return err
	}
	made, err := g.makeOne(ctx, maker, 0)
	if err == nil {
		made.Note = batch.DisplayName(path) + ": " + made.Note
		err = g.progress.aside(func() error { return g.deliver(writer, made) })
	}
	if err != nil {
		return fmt.Errorf("%s: %w", batch.DisplayName(path), err)
	}
	return nil
}
