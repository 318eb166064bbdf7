package cmd

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"time"

	"github.com/spf13/cobra"

	"tally/internal/app/batch"
	"tally/internal/app/results"
	"tally/internal/app/trace"
	"tally/internal/explain/conflict"
	"tally/internal/explain/proof"
	"tally/internal/flatzinc"
	fzn "tally/internal/flatzinc/format"
	"tally/internal/flatzinc/minizinc"
	"tally/internal/puzzle/solve"
	"tally/internal/show/option"
	"tally/pkg/search"
)

// modelRun is one call of the command that solves models.
type modelRun struct {
	*run
	annotated bool
	// minizincFiles, if not nil, are those of the one model, which has to be compiled.
	minizincFiles []string
}

func (a *app) flatzincCommand() *cobra.Command {
	f := &solveFlags{solutions: 1}
	m := &modelRun{run: &run{app: a, solveFlags: f}}
	command := &cobra.Command{
		Use: "flatzinc FILE...", Aliases: []string{"fzn"},
		Short: "Solve or count a FlatZinc or MiniZinc model", Args: arguments(1, math.MaxInt),
		Long: `Solve FlatZinc models over integers and Booleans. Solutions are told apart by their
output variables. With an objective, only the best count as solutions.

A FILE may be a folder of .fzn files, or - for standard input. An .ozn file beside
a .fzn file gives the outputs their names. A .mzn file, with any .dzn or .json data,
is compiled first, by the minizinc in the PATH.`,
		Example: `  tally flatzinc --count model.mzn data.dzn
  tally flatzinc --unique futoshiki.fzn
  tally flatzinc --heuristic maxsd --timeout 1m -o results.jsonl folder`,
		RunE: m.solveAll,
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.request.Unique, "unique", false, "decide whether the solution is the only one")
	option.Number(flags, &f.solutions, "solutions", 0, math.MaxInt, "find up to n solutions; 0 means all")
	flags.BoolVar(&f.request.Count, "count", false, "count all solutions without printing them")
	addSurveyFlags(flags, &f.request.Survey)
	flags.BoolVar(&f.request.Densities, "densities", false, "show how likely each value of each output is")
	f.addGrounds(flags, "'unique', 'no solution'\nor an optimum", "constraints")
	flags.BoolVar(&m.annotated, "annotated", false, "follow the model's search annotations to the letter")
	addModelSearchFlags(command, &f.request.Options)
	f.addTimeout(flags, "limit for each model")
	addExperimentFlags(flags, &f.request)
	f.addThreads(flags)
	f.addSeed(flags, "seed of the search's random choices")
	shareFlag(flags, &f.shard, "shard", "take share i of n of the models")
	shareFlag(flags, &f.request.Part, "part", "search part i of n of each model's tree")
	addJSON(flags, &f.json)
	flags.BoolVar(&f.csv, "csv", false, "print CSV and nothing else")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print the table without the solutions")
	markSettings(flags, "unique", "solutions", "count", "heuristic", "quiet")
	f.addResults(flags)
	f.addTrace(flags)
	addForce(flags, &f.force)
	return command
}

func addModelSearchFlags(command *cobra.Command, options *search.Options) {
	options.Heuristic = search.Auto
	choiceFlag(command, command.Flags(), &options.Heuristic, "heuristic", search.Heuristics(), "how to branch")
	choiceFlag(command, command.Flags(), &options.Strategy, "search", search.Strategies(), "how to explore")
	addWithout(command, &options.Without, search.Techniques{
		search.Beliefs, search.Vectors, search.LocalSearch, search.Components, search.Sharing, solve.ExactCount,
	})
}

func (m *modelRun) solveAll(command *cobra.Command, paths []string) (err error) {
	m.minizincFiles, err = minizincFiles(paths)
	if err != nil {
		return err
	}
	m.settleRequest(command)
	m.request.Free = !m.annotated
	liftMemoryLimit()
	ctx := command.Context()
	inputs := batch.Inputs{Paths: paths, Stdin: m.stdin, Extension: ".fzn"}
	return m.runBatch(ctx, &inputs, func() (iter.Seq[results.Source], func() int) {
		var sources []results.Source
		for index, path := range m.listModels(inputs) {
			sources = append(sources, results.Source{File: path, Index: 1, Item: index + 1})
		}
		inShard := (len(sources) + m.shard.Of - m.shard.Index) / max(m.shard.Of, 1)
		return func(yield func(results.Source) bool) {
			for len(sources) > 0 && ctx.Err() == nil && yield(sources[0]) {
				sources = sources[1:]
			}
		}, func() int { return inShard }
	}, m.solve)
}

func (m *modelRun) solve(ctx context.Context, source results.Source, threads int) *outcome {
	model := m.read(ctx, &source)
	return m.deal(ctx, source, threads, func(o *outcome, request solve.Request) {
		o.Content = ""
		if source.Err != nil {
			o.result = solveSource(ctx, source, request)
		} else {
			m.answer(ctx, o, model, request)
		}
		o.record.Complete(nil, o.result)
		interrupted := errors.Is(ctx.Err(), context.Canceled) && source.Err != nil
		if interrupted || errors.Is(source.Err, errCompilingTimedOut) {
			o.record.Status = solve.Undecided // the reading was cut short
		}
	})
}

// answer solves a model, with the grounds that are wanted.
func (m *modelRun) answer(ctx context.Context, o *outcome, model *flatzinc.Model, request solve.Request) {
	if m.tracer != nil {
		request.Trace = m.tracer.Follow(o.Item, trace.Model(model.Names()))
	}
	// The proof's search comes under the same limit on backtracks, and into the same trace.
	searching, stop := request.Monitor(ctx)
	defer stop()
	verdict := minizinc.Answer(searching, model, request, func(solution []int) error {
		return m.keep(o, model, solution)
	})
	o.result = verdict.Result
	if verdict.Shares != nil {
		o.record.Marginals = results.NewMarginals(minizinc.SharesOf(model, verdict.Shares), verdict.ExactShares)
	}
	if m.proof != "" {
		start := time.Now()
		m.prove(o, func(store proof.Store) proof.Report {
			return proof.OfModel(searching, minizinc.Subject(model), request, verdict, store)
		})
		o.result.Nodes, o.result.Backtracks = request.Stats.Nodes.Load(), request.Stats.Backtracks.Load()
		o.result.Elapsed += time.Since(start)
	}
	m.findConflict(ctx, o, func(ctx context.Context) (*conflict.Conflict, error) {
		return conflict.FindRules(ctx, model.TranslateNamed(), verdict.Backtracks)
	})
}

func (m *modelRun) keep(o *outcome, model *flatzinc.Model, solution []int) error {
	shown := fzn.AppendGrids(nil, model, solution)
	if model.Goal != flatzinc.Satisfy {
		shown = fmt.Appendf(shown, "%% objective: %d\n", model.Objective.Value(solution))
	}
	encoded := fzn.AppendJSON(nil, model, solution)
	if m.streams() {
		return m.progress.aside(func() error { return m.printer.streamWritten(o, encoded, string(shown)+"\n") })
	}
	o.record.Solutions, o.written = append(o.record.Solutions, encoded), o.written+string(shown)+"\n"
	return nil
}
