package cmd

import (
	"context"
	"io"

	"tally/internal/app/results"
	"tally/internal/puzzle/solve"
	"tally/internal/registry"
)

// showsOnly reports whether --blank stands alone: nothing is asked about the puzzles, and no
// book or script needs their solutions.
func (f *solveFlags) showsOnly() bool {
	q := f.request
	asks := q.Unique || q.Count || q.Densities || q.Candidates || q.Rated || q.Surveys() || q.Solutions != 1 ||
		q.Part.Of > 0 || f.why || f.proof != ""
	return f.blank && !asks && !f.makesBook() && f.forPerson() && f.output == ""
}

// glance takes the place of solve where puzzles are only shown. Its outcome has a status only if
// the puzzle cannot be read, or fails without any solving.
func (r *run) glance(ctx context.Context, source results.Source, _ int) *outcome {
	defer r.progress.done.Add(1)
	o := &outcome{Source: source, record: results.Pending(source, r.request, r.shard)}
	if source.Err != nil {
		o.result = solveSource(ctx, source, r.request)
	} else if audit := registry.Of(source.Puzzle).Audit; audit != nil {
		if err := audit(source.Puzzle); err != nil {
			o.result = solve.Result{Status: solve.Unsatisfiable, Reason: err.Error()}
		}
	}
	o.record.Complete(source.Puzzle, o.result)
	if o.result.Status != "" {
		o.code = r.codeOf(o.result.Status, false)
	}
	return o
}

// puzzlePrinter prints the puzzles that were only glanced at, so without a table of results.
type puzzlePrinter struct{ *textPrinter }

func (p puzzlePrinter) print(o *outcome) error {
	if p.quiet {
		return nil
	}
	_, err := io.WriteString(p.out, p.figures(o))
	return err
}

func (puzzlePrinter) finish() error { return nil }
