package cmd

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tally/internal/app/batch"
	"tally/internal/puzzle/kind"
	"tally/internal/registry"
	"tally/internal/registry/frontends"
	"tally/internal/show/frontend"
	"tally/internal/show/option"
)

// generator is one call of generate, with the flags that every kind has.
type generator struct {
	*app
	limits
	to       destination
	number   int
	progress *progress
}

func (a *app) generateCommand() *cobra.Command {
	command := groupCommand("generate", "Make puzzles")
	for _, k := range registry.Kinds() {
		for _, described := range frontends.Of(k).Generators {
			command.AddCommand(a.generateKindCommand(k, described))
		}
	}
	return command
}

func (a *app) generateKindCommand(k *kind.Kind, described *frontend.Generator) *cobra.Command {
	g, help := &generator{app: a}, described.Help
	command := &cobra.Command{
		Use: cmp.Or(described.Name, k.Name), Aliases: described.Aliases, Args: arguments(0, 0),
		Short: help.Short, Long: help.Long, Example: help.Example,
	}
	if described.Argument != "" {
		command.Use, command.Args = command.Use+" ["+described.Argument+"]", arguments(0, 1)
	}
	command.Flags().SortFlags = false
	maker := described.New(command.Flags())
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if choices, ok := flag.Value.(option.Choices); ok {
			complete(command, flag.Name, choices.Words)
		}
	})
	g.addFlags(command, k)
	command.RunE = func(command *cobra.Command, given []string) error {
		var err error
		if len(given) == 0 {
			err = maker.Prepare(command.Context(), frontend.Call{Timeout: g.timeout})
		} else {
			argument := batch.Argument{Path: given[0], Kind: k, Stdin: g.stdin, Timeout: g.timeout, Warn: g.warn}
			if argument.Path != "-" && isFolder(argument.Path) {
				return g.fromFolder(command, described.Format, maker, argument)
			}
			err = argument.Prepare(command.Context(), maker, argument.Path, "")
		}
		if err != nil {
			return err
		}
		format := described.Format
		if described.FormatOf != nil {
			format = cmp.Or(described.FormatOf(maker), format)
		}
		return g.generate(command, format, maker)
	}
	return command
}

func (g *generator) addFlags(command *cobra.Command, k *kind.Kind) {
	g.number = 1
	option.Number(command.Flags(), &g.number, "number", 1, math.MaxInt, "how many puzzles")
	g.addSeed(command.Flags(), "the same seed gives the same puzzles\n(default: a fresh one, which is reported)")
	g.addTimeout(command.Flags(), "limit for each puzzle")
	g.to.addFlags(command, kind.Set{k}, "write to a `file`, or one each into a folder/")
}

// begin settles the seed and the format, and starts the progress bar.
func (g *generator) begin(command *cobra.Command, format string) error {
	if command.Flags().Lookup("seed").Value.String() == "" {
		g.seed = rand.Uint64N(1e9)
		fmt.Fprintln(g.stderr, g.err.Faint(fmt.Sprint("tally: --seed ", g.seed)))
	}
	if err := g.to.settle(format); err != nil {
		return err
	}
	g.progress = g.startProgress(saying("generating"), func() int { return g.number })
	return nil
}

// makeOne returns a puzzle that depends only on the seed and its own number.
func (g *generator) makeOne(ctx context.Context, maker frontend.Maker, index int) (frontend.Made, error) {
	ctx, cancel := g.bound(ctx)
	defer cancel()
	return maker.Make(ctx, rand.New(rand.NewPCG(g.seed, uint64(index))))
}

// generate writes the puzzles.
func (g *generator) generate(command *cobra.Command, format string, maker frontend.Maker) error {
	if err := g.begin(command, format); err != nil {
		return err
	}
	defer g.progress.stop()
	span := func(from, to int) func(*kind.Writer) error {
		return func(writer *kind.Writer) error {
			for index := from; index < to; index++ {
				made, err := g.makeOne(command.Context(), maker, index)
				if err == nil {
					err = g.progress.aside(func() error { return g.deliver(writer, made) })
				}
				if err != nil {
					g.progress.stop()
					return g.undecided(err)
				}
				g.progress.done.Add(1)
			}
			return nil
		}
	}
	if !g.to.isFolder() {
		return g.save(g.to, span(0, g.number))
	}
	err := os.MkdirAll(g.to.path, 0o777)
	for index := 0; index < g.number && err == nil; index++ {
		to, extension := g.to, registry.Kinds().Extension(g.to.format)
		name := fmt.Sprintf("%s-%d-%0*d%s", command.Name(), g.seed, len(strconv.Itoa(g.number)), index+1, extension)
		to.path = filepath.Join(to.path, name)
		err = g.save(to, span(index, index+1))
	}
	return err
}

// deliver writes a puzzle, and below it on standard error how it looks.
func (g *generator) deliver(writer *kind.Writer, made frontend.Made) error {
	const mostDetails = 10 // beside a preview in a terminal, which they would push off the screen
	if err := writer.Write(made.Puzzle); err != nil {
		return err
	}
	if !made.Preview.Cells.IsZero() {
		fmt.Fprint(g.stderr, g.err.Figures(made.Puzzle, made.Preview), g.err.Legend(made.Puzzle))
		if g.err.Width > 0 && len(made.Details) > mostDetails {
			made.Details = nil
		}
	}
	if made.Note != "" {
		fmt.Fprintln(g.stderr, "tally:", strings.Join(append([]string{made.Note}, made.Details...), "\n  "))
	}
	return nil
}
