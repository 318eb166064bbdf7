package cmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tally/internal/app/batch"
	"tally/internal/puzzle/kind"
	"tally/internal/registry"
	"tally/internal/show/option"
)

// destination is where a command writes puzzles.
type destination struct {
	format, path string
	force        bool
}

func (d *destination) addFlags(command *cobra.Command, kinds kind.Set, pathUsage string) {
	flags := command.Flags()
	choiceFlag(command, flags, &d.format, "to", kinds.Written(), "format to write, if not by --output's extension")
	flags.VarP(option.File(option.Writes, &d.path), "output", "o", pathUsage)
	addForce(flags, &d.force)
}

func (d *destination) isFolder() bool { return strings.HasSuffix(d.path, "/") || isFolder(d.path) }

// settle takes the format from the file's extension, or else the fallback.
func (d *destination) settle(fallback string) error {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(d.path), "."))
	if d.format == "" && slices.Contains(registry.Kinds().Written(), extension) {
		d.format = extension
	}
	d.format = cmp.Or(d.format, fallback)
	if d.format == "" {
		return errors.New("name the format with --to, one of " + strings.Join(registry.Kinds().Written(), ", "))
	}
	return nil
}

// save gives fill a writer to a file, or with no path to standard output.
func (a *app) save(d destination, fill func(*kind.Writer) error) error {
	into := func(out io.Writer) error {
		writer, err := batch.NewWriter(out, d.format, d.path)
		if err != nil {
			return err
		}
		return fill(writer)
	}
	if d.path == "" || d.path == "-" {
		return into(a.stdout)
	}
	return a.ledger.save(d.path, "--output", d.force, into)
}

func (a *app) convertCommand() *cobra.Command {
	var (
		input inputFlags
		to    destination
		index int
	)
	command := &cobra.Command{
		Use: "convert FILE...", Short: "Write puzzles in another format",
		Long: `Write puzzles in another format, or as DIMACS CNF for a SAT solver. A format
that would lose colours, regions or given cells is refused.

` + inputHelp,
		Example: `  tally convert puzzle.xml --to non
  tally convert picture.png -o puzzle.non
  tally convert square.csv --to cnf | cadical`,
		RunE: func(command *cobra.Command, paths []string) error {
			if err := to.settle(""); err != nil {
				return err
			}
			inputs, err := a.puzzles(command, &input, paths)
			if err != nil {
				return err
			}
			if err := a.admit(&inputs); err != nil {
				return err
			}
			return a.save(to, func(writer *kind.Writer) error {
				return a.convert(command.Context(), inputs, index, writer)
			})
		},
	}
	to.addFlags(command, registry.Kinds(), "write to a `file` instead of standard output")
	input.addInput(command)
	addIndex(command.Flags(), &index)
	return command
}

func (a *app) convert(ctx context.Context, inputs batch.Inputs, index int, writer *kind.Writer) error {
	failed, matched := false, false
	for source := range inputs.Sources(ctx) {
		if index > 0 && source.Index != index {
			continue
		}
		name, err := batch.DisplayName(source.File), source.Err
		a.warn(name, source.Warnings...)
		matched = true
		if err == nil {
			err = writer.Write(source.Puzzle)
			if err != nil {
				err = fmt.Errorf("%s: %w", name, err)
			}
		}
		if err != nil {
			a.complain(err.Error())
			failed = true
		}
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case failed:
		return exitBadInput
	case !matched:
		return fmt.Errorf("there is no puzzle %d", index)
	}
	return nil
}
