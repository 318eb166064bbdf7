package qwh

import (
	"context"

	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
	"tally/internal/qwh/tuned/cube"
	"tally/internal/qwh/tuned/tabu"
	"tally/internal/solver/schedule"
	"tally/internal/solver/tuned"
	"tally/pkg/search"
)

// The grades of a Latin square below solve.NeedsSearch.
const (
	Singles  = ladder.Singles
	Matching = ladder.Matching
)

// Grades lists what a Latin square can take, the easiest first.
func Grades() []solve.Grade { return []solve.Grade{Singles, Matching, solve.NeedsSearch} }

// Prepare applies singles and matching. A grid.Contradiction proves that there is
// no solution; after the context's error, the known cells are still right.
func (p *Puzzle) Prepare(ctx context.Context, options search.Options) (solve.Problem, error) {
	if err := p.Audit(); err != nil {
		return solve.Problem{Grade: Singles}, err
	}
	c := cube.New(p.Givens, p.Symbols)
	problem := solve.Problem{Known: c.Known, Grade: Singles}
	err := c.PlaceSingles()
	if err == nil && c.Known.Unknowns() > 0 {
		problem.Grade = Matching
		err = c.Match(ctx)
		if err == nil && c.Known.Unknowns() > 0 {
			problem.Grade = solve.NeedsSearch
		} else if ctx.Err() != nil {
			problem.Grade = ""
		}
	}
	problem.FindFirst = func(ctx context.Context, options search.Options, solutions *schedule.Pool) {
		if !options.Without.Has(search.LocalSearch) {
			tabu.SolveLoose(ctx, c, options.Seed, solutions)
		}
	}
	problem.CountFirst = p.countFirst(c)
	r := &presolved{puzzle: p, cube: c}
	problem.Build = func(ctx context.Context, purpose search.Purpose) (*search.Model, tuned.Parts, error) {
		return r.build(ctx, purpose, options.Without)
	}
	return problem, err
}
