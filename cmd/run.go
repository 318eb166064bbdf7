package cmd

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"
	"sync/atomic"

	"tally/internal/app/batch"
	"tally/internal/app/results"
	"tally/internal/app/trace"
	"tally/internal/base/grid"
	"tally/internal/input/text"
	"tally/internal/puzzle/solve"
	"tally/pkg/search"
)

// An outcome is a puzzle that has been dealt with.
type outcome struct {
	results.Source
	record  results.Record
	result  solve.Result
	code    exitCode
	written string // the solutions of a model, for a person
	resumed bool   // the results file had it already
	failure error  // to store it

	unproved    error // why its proof could not be written
	unexplained bool  // it has no solution, and saying why would take long
}

// run is one call of a command that solves puzzles.
type run struct {
	*app
	*solveFlags
	template  results.Record
	printer   printer
	progress  *progress
	tracer    *trace.Writer // nil without --trace
	current   atomic.Pointer[search.Stats]
	narrowing narrowing
	suggested bool // --estimate
	code      exitCode
}

func (a *app) solveAll(ctx context.Context, f *solveFlags, inputs batch.Inputs) error {
	r := &run{app: a, solveFlags: f}
	work := r.solve
	if f.showsOnly() {
		work = r.glance
	}
	return r.runBatch(ctx, &inputs, func() (iter.Seq[results.Source], func() int) {
		return inputs.Sources(ctx), counter(ctx, inputs, f.shard)
	}, work)
}

// runBatch opens the outputs, and has some work done on each source. Only then does it call list,
// which returns the sources and perhaps a way to count them, since folders must pass over the outputs.
func (r *run) runBatch(ctx context.Context, inputs *batch.Inputs, list func() (iter.Seq[results.Source], func() int),
	solveOne func(ctx context.Context, source results.Source, threads int) *outcome,
) (err error) {
	f := r.solveFlags
	r.template = results.Template(f.request, f.shard)
	r.printer = r.newPrinter(f, results.CSVFor(r.template))
	if err := r.reserveOutputs(&f.outputs, inputs); err != nil {
		return err
	}
	// A resumed run may have no need to draw its first puzzle again.
	if err := refuseExisting(f.image, f.force || f.resume); err != nil {
		return err
	}
	if err := refuseExisting(f.trace, f.force); err != nil {
		return err
	}
	if err := r.reserveProofs(inputs.Paths); err != nil {
		return err
	}
	if err := r.openResults(&f.outputs, r.template); err != nil {
		return err
	}
	defer func() { err = r.closeResults(&f.outputs, err) }()
	sources, count := list()
	r.progress = r.startProgress(r.describe, count)
	f.releaseCores()
	work, threads := solveOne, f.threads
	if f.streams() || f.trace != "" {
		threads = 1
		work = func(ctx context.Context, source results.Source, _ int) *outcome {
			return solveOne(ctx, source, f.threads)
		}
	}
	sources = r.noticingBatch(batch.Shard(ctx, sources, f.shard))
	err = r.tracing(func() error {
		return batch.Run(ctx, sources, threads, work, func(o *outcome) error {
			return r.progress.aside(func() error { return r.emit(o) })
		})
	})
	r.progress.stop()
	err = errors.Join(err, r.printer.finish(), r.saveBook(ctx))
	if err != nil {
		return err
	}
	return r.code
}

// counter returns a function that counts the puzzles, or nil if they can be read only once.
func counter(ctx context.Context, inputs batch.Inputs, shard search.Share) func() int {
	if slices.ContainsFunc(inputs.Paths, func(path string) bool {
		info, err := os.Stat(path)
		return path == "-" || err == nil && !info.IsDir() && !info.Mode().IsRegular()
	}) {
		return nil
	}
	return func() (count int) {
		for source := range inputs.Sources(ctx) {
			if shard.Holds(source.Item - 1) {
				count++
			}
		}
		return count
	}
}

func (r *run) describe() string {
	if estimate := r.narrowing.describe(); estimate != "" {
		return estimate
	}
	stats := r.current.Load()
	if stats == nil {
		return "reading"
	}
	if gap := stats.Gap.Load(); gap != nil && gap.Found && gap.Best != gap.Bound {
		return describeGap(gap)
	}
	return fmt.Sprintf("searching: %d nodes, %d backtracks", stats.Nodes.Load(), stats.Backtracks.Load())
}

func describeGap(gap *search.Gap) string {
	return fmt.Sprintf("best %d, bound %d, gap %.3g%%", gap.Best, gap.Bound, 100*gap.Share())
}

func (r *run) solve(ctx context.Context, source results.Source, threads int) *outcome {
	return r.deal(ctx, source, threads, func(o *outcome, request solve.Request) {
		if r.streams() {
			request.Stream = func(solution grid.Grid) error {
				return r.progress.aside(func() error { return r.printer.stream(o, solution) })
			}
		}
		if r.tracer != nil && o.Err == nil {
			width, _ := o.Puzzle.Size()
			request.Trace = r.tracer.Follow(o.Item, trace.Grid{Width: width, Labels: results.NewLabels(o.Puzzle)})
		}
		r.decide(ctx, o, request)
		r.complete(o)
		if request.Rated {
			r.rate(ctx, o)
		}
	})
}

// deal runs on any thread, and has answer complete an outcome unless it is resumed. It stores
// the result at once, so that a slow puzzle before it does not put it at risk.
func (r *run) deal(
	ctx context.Context, source results.Source, threads int, answer func(*outcome, solve.Request),
) *outcome {
	defer r.progress.done.Add(1)
	o := &outcome{Source: source, record: r.pending(source)}
	if r.file != nil {
		o.resumed, o.failure = r.file.Finished(&o.record, results.ForTheVerdict)
		if o.resumed {
			o.code = r.codeOf(o.record.Status, o.record.Counted())
			return o
		}
	}
	request := r.request
	request.Threads, request.Stats = threads, new(search.Stats)
	r.current.Store(request.Stats)
	request.Narrowing = r.narrowing.see
	answer(o, request)
	o.code = r.codeOf(o.record.Status, o.record.Counted())
	if r.file != nil && !interrupted(ctx, &o.record) {
		o.failure = r.file.Append(&o.record)
	}
	return o
}

// stores reports whether records are written out, and so need their digests and their grids in JSON.
func (r *run) stores() bool { return r.json || r.csv || r.file != nil }

func (r *run) pending(source results.Source) results.Record {
	if !r.stores() {
		return r.template.Shown(source)
	}
	record := results.Pending(source, r.request, r.shard)
	record.Run.Also = r.extras()
	return record
}

func (r *run) complete(o *outcome) {
	if r.stores() {
		o.record.Complete(o.Puzzle, o.result)
	} else {
		o.record.Complete(nil, o.result)
	}
}

// interrupted reports whether a record must not pass for a time-out.
func interrupted(ctx context.Context, record *results.Record) bool {
	return ctx.Err() != nil && (record.Status == solve.Undecided || record.Rated() && record.Rating == 0)
}

func solveSource(ctx context.Context, source results.Source, request solve.Request) solve.Result {
	if source.Err != nil {
		return solve.Result{Status: solve.Failed, Reason: text.Printable(source.Err.Error())}
	}
	return solve.Solve(ctx, source.Puzzle, request)
}

func (r *run) codeOf(status solve.Status, counted bool) exitCode {
	switch {
	case status == solve.Failed:
		return exitBadInput
	case status == solve.Undecided:
		return exitUndecided
	case status == solve.Solved, status == solve.Unique, counted && !r.request.Unique:
		return exitOK
	}
	return exitNo
}

// emit runs on one thread, in the order of the input.
func (r *run) emit(o *outcome) error {
	r.code = r.code.graver(o.code)
	if !o.resumed {
		r.explain(o.Source, &o.record)
		r.suggestEstimate(o)
	}
	if o.unproved != nil {
		r.complain(o.record.Name() + ": no proof: " + o.unproved.Error())
		r.code = exitBadInput
	}
	if err := r.printer.print(o); err != nil {
		return err
	}
	if r.image != "" && o.Err == nil && !o.resumed {
		if err := r.draw(o); err != nil {
			r.complain(err.Error())
			r.code = exitBadInput
		}
	}
	return o.failure
}

// explain tells on standard error what is wrong with a puzzle.
func (a *app) explain(source results.Source, record *results.Record) {
	if record.Warnings == nil && record.Status != solve.Failed && record.Status != solve.Unsatisfiable {
		return
	}
	name := record.Name()
	a.warn(name, record.Warnings...)
	switch {
	case source.Err != nil:
		a.complain(record.Reason)
	case record.Status == solve.Failed:
		a.complain(name + ": " + record.Reason)
	case record.Status == solve.Unsatisfiable:
		a.complain(name + ": no solution: " + record.Reason)
	}
}
