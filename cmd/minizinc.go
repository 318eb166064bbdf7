package cmd

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tally/internal/app/batch"
	"tally/internal/app/results"
	"tally/internal/flatzinc"
	fzn "tally/internal/flatzinc/format"
	"tally/internal/flatzinc/minizinc"
	"tally/internal/input/text"
	"tally/internal/show/option"
	"tally/pkg/search"
)

func (a *app) minizincCommand() *cobra.Command {
	command := groupCommand("minizinc", "Be a solver for MiniZinc")
	command.Example = `  tally minizinc install
  minizinc --solver tally model.mzn data.dzn`
	command.AddCommand(a.installCommand(), a.backEndCommand())
	return command
}

func (a *app) installCommand() *cobra.Command {
	var executable string
	command := &cobra.Command{
		Use: "install [DIR]", Short: "Tell MiniZinc of tally", Args: arguments(0, 1),
		Long: `Write a solver configuration that names this binary, and its library, into DIR.
By default that is your own MiniZinc solver folder; any other must be in
MZN_SOLVER_PATH. Run it again after moving or upgrading tally.`,
		RunE: func(_ *cobra.Command, given []string) (err error) {
			var folder string
			if len(given) > 0 {
				folder = given[0]
			} else {
				folder, err = minizinc.UserFolder()
			}
			if err != nil {
				return err
			}
			if executable == "" {
				executable, err = os.Executable()
				if err != nil {
					return err
				}
			}
			path, err := minizinc.Install(folder, executable, versionText())
			if err != nil {
				return err
			}
			call := "minizinc --solver tally model.mzn"
			if len(given) > 0 {
				call = "MZN_SOLVER_PATH=" + folder + " " + call
			}
			_, err = fmt.Fprintf(a.stdout, "Wrote %s. Now try:\n  %s\n", path, call)
			return err
		},
	}
	command.Flags().Var(option.File(option.OnlyNames, &executable), "executable",
		"name this file as the binary, for a package")
	return command
}

// backEnd is one call by MiniZinc.
type backEnd struct {
	search.Options
	all, intermediate, statistics bool
	limit, milliseconds           int

	out          *bufio.Writer
	model        *flatzinc.Model
	start, ready time.Time
	found        int
	last         []int
	unprinted    bool // the last solution
	buffer       []byte
}

func (a *app) backEndCommand() *cobra.Command {
	b := &backEnd{out: bufio.NewWriter(a.stdout)}
	var seed int64
	command := &cobra.Command{
		Use: "solve FILE", Short: "Solve FlatZinc as MiniZinc calls a solver", Args: arguments(1, 1),
		Long: `Solve a FlatZinc file with the flags and the output of the FlatZinc specification.
MiniZinc calls this; 'tally flatzinc' is the command for people and batches.`,
		RunE: func(command *cobra.Command, paths []string) error {
			b.Seed = uint64(seed)
			b.all = b.all || b.limit == 0 && command.Flags().Changed("num-solutions")
			return a.serve(command.Context(), b, paths[0])
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.BoolVarP(&b.all, "all-solutions", "a", false, "print all solutions, or all that improve")
	flags.BoolVarP(&b.intermediate, "intermediate", "i", false, "print all solutions that improve")
	flags.BoolVarP(&b.Free, "free-search", "f", false, "depart from the search annotations")
	flags.BoolVarP(&b.statistics, "statistics", "s", false, "print statistics")
	flags.Int64VarP(&seed, "random-seed", "r", 0, "seed of the search's random choices")
	b.Threads = 1
	for _, flag := range []struct {
		target               *int
		name, short, purpose string
		most                 int
	}{
		{&b.limit, "num-solutions", "n", "stop after n solutions; 0 means all", math.MaxInt},
		{&b.Threads, "parallel", "p", "threads to use", 1024},
		{&b.milliseconds, "time-limit", "t", "stop after n milliseconds", math.MaxInt / int(time.Millisecond)},
	} {
		own := pflag.NewFlagSet("", pflag.ContinueOnError)
		option.Number(own, flag.target, flag.name, 0, flag.most, flag.purpose)
		own.Lookup(flag.name).Shorthand = flag.short
		flags.AddFlagSet(own)
	}
	addModelSearchFlags(command, &b.Options)
	for _, name := range []string{"search", "without"} {
		flag := flags.Lookup(name)
		flag.Value = orEmpty{flag.Value}
	}
	return command
}

// orEmpty lets a flag take "", which the solver configuration gives as its default.
type orEmpty struct{ pflag.Value }

func (v orEmpty) Set(text string) error {
	if text == "" {
		return nil
	}
	return v.Value.Set(text)
}

func (a *app) serve(ctx context.Context, b *backEnd, path string) error {
	liftMemoryLimit()
	b.start, b.Stats = time.Now(), new(search.Stats)
	l := limits{timeout: time.Duration(b.milliseconds) * time.Millisecond, threads: max(b.Threads, 1)}
	ctx, cancel := l.bound(ctx)
	defer cancel()
	l.releaseCores()
	var warnings []string
	source, err := batch.ReadFile(ctx, path, a.stdin)
	if err == nil {
		b.model, warnings, err = fzn.Read(source)
	}
	if err == nil {
		b.ready = time.Now()
		if !b.Free {
			a.warn(batch.DisplayName(path), warnings...)
		}
		err = minizinc.Solve(ctx, b.model, b.Options, b.accept)
	}
	if b.unprinted {
		b.print()
	}
	ending := b.ending(err)
	if b.statistics && b.model != nil {
		b.printStatistics(ending == fzn.Complete)
	}
	if ending != "" {
		fmt.Fprintln(b.out, ending)
	}
	switch flushErr := b.out.Flush(); {
	case flushErr != nil:
		return flushErr
	case ending == fzn.Failed:
		return text.Locate(batch.DisplayName(path), err)
	case errors.As(err, new(minizinc.UnboundedError)):
		a.warn(batch.DisplayName(path), text.Brief(err))
	}
	return nil
}

func (b *backEnd) optimizes() bool { return b.model.Goal != flatzinc.Satisfy }

func (b *backEnd) wantsMore() bool {
	if b.limit > 0 {
		return b.found < b.limit
	}
	return b.all || b.optimizes() || b.found == 0
}

func (b *backEnd) accept(solution []int) bool {
	b.found, b.last, b.unprinted = b.found+1, append(b.last[:0], solution...), true
	if !b.optimizes() || b.all || b.intermediate || b.limit > 0 {
		b.print()
		return b.out.Flush() == nil && b.wantsMore()
	}
	return true
}

func (b *backEnd) print() {
	b.buffer, b.unprinted = append(fzn.AppendSolution(b.buffer[:0], b.model, b.last), fzn.EndOfSolution+"\n"...), false
	_, _ = b.out.Write(b.buffer) // Flush returns the error
}

// ending returns the last line of the output, if there is one.
func (b *backEnd) ending(err error) string {
	stopped := errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)
	switch {
	case b.found > 0 && (stopped || errors.As(err, new(minizinc.UnboundedError))):
		return ""
	case stopped:
		return fzn.Unknown
	case err != nil:
		return fzn.Failed
	case b.found == 0:
		return fzn.Unsatisfiable
	case b.wantsMore():
		return fzn.Complete
	}
	return ""
}

func (b *backEnd) printStatistics(complete bool) {
	statistic := func(name string, value float64) {
		fmt.Fprintf(b.out, "%%%%%%mzn-stat: %s=%s\n", name, decimal(value))
	}
	statistic("initTime", results.Round(b.ready.Sub(b.start).Seconds()))
	statistic("solveTime", results.Round(time.Since(b.ready).Seconds()))
	statistic("variables", float64(len(b.model.Variables)))
	statistic("propagators", float64(len(b.model.Constraints)))
	statistic("nodes", float64(b.Stats.Nodes.Load()))
	statistic("failures", float64(b.Stats.Backtracks.Load()))
	statistic("nSolutions", float64(b.found))
	if b.found > 0 && b.optimizes() {
		fmt.Fprintf(b.out, "%%%%%%mzn-stat: objective=%d\n", b.model.Objective.Value(b.last))
	}
	if gap := b.gap(complete); gap != nil {
		fmt.Fprintf(b.out, "%%%%%%mzn-stat: objectiveBound=%d\n", gap.Bound)
		if gap.Found {
			statistic("gap", results.Round(gap.Share()))
		}
	}
	fmt.Fprint(b.out, "%%%mzn-stat-end\n")
}

// gap returns nil if no bound of an objective is known.
func (b *backEnd) gap(complete bool) *search.Gap {
	known := b.Stats.Gap.Load()
	if b.found == 0 || !b.optimizes() || known == nil && !complete {
		return known
	}
	best := b.model.Objective.Value(b.last)
	if complete {
		return &search.Gap{Bound: best, Best: best, Found: true}
	}
	return &search.Gap{Bound: known.Bound, Best: best, Found: true}
}
