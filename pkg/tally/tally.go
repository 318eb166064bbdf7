// Package tally solves nonograms, Latin squares, Sudokus and variants, and counts the solutions
// of one constraint. It is the library behind the command of the same name.
//
// Nothing here prints or keeps state, and every long call ends with its context.
package tally

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/solve"
	"tally/pkg/parse"
	"tally/pkg/search"
)

// Puzzle is a nonogram, a Latin square, a Sudoku or a variant. It is safe for concurrent use.
type Puzzle struct {
	puzzle   solve.Puzzle
	warnings []string
}

// ReadNonograms reads the puzzles of a file in any format that the command reads.
// The name appears in errors, and its extension serves as a hint.
func ReadNonograms(name string, reader io.Reader) ([]*Puzzle, error) {
	return read(name, reader, "nonogram")
}

// ReadSquares is ReadNonograms for Latin squares.
func ReadSquares(name string, reader io.Reader) ([]*Puzzle, error) {
	return read(name, reader, "qwh")
}

// ReadSudokus is ReadNonograms for Sudokus. Their boxes are the usual ones of their
// order, unless the file gives other boxes, regions or diagonals.
func ReadSudokus(name string, reader io.Reader) ([]*Puzzle, error) {
	return read(name, reader, "sudoku")
}

// ReadVariants is ReadNonograms for Killers, KenKens and other puzzles with further rules.
func ReadVariants(name string, reader io.Reader) ([]*Puzzle, error) {
	return read(name, reader, "variant")
}

// read returns the good puzzles even if others fail.
func read(name string, reader io.Reader, kind string) (puzzles []*Puzzle, err error) {
	for entry := range parse.Read(name, reader, parse.Options{Kind: kind}) {
		err = errors.Join(err, entry.Err)
		if entry.Err == nil {
			puzzles = append(puzzles, &Puzzle{entry.Puzzle.(solve.Puzzle), entry.Warnings})
		}
	}
	return puzzles, err
}

// Label names a value of a cell: the symbol of a Latin square or a Sudoku, or for a
// nonogram "blank" (0), "filled" or the name of a colour.
func (p *Puzzle) Label(value int) string { return p.puzzle.Label(grid.Cell(value)) }

// Warnings says what was doubtful in the puzzle's file.
func (p *Puzzle) Warnings() []string { return slices.Clone(p.warnings) }

// Options configure a search. The zero value is the fastest search on one thread.
type Options struct {
	// Heuristic and Search take the names of the command's flags.
	Heuristic, Search string
	// Branch, if set, replaces the heuristic. Its search runs on one thread.
	Branch  func(*Node) Choice
	Seed    uint64
	Threads int
	// Backtracks, unless it is 0, ends the search with ErrBacktracks at the first dead end past so
	// many. It then runs on one thread, and so repeats itself.
	Backtracks int64
	// These are the flags --random-ties and --bound-densities.
	RandomTies, BoundDensities bool
}

// ErrBacktracks says that a search has reached Options.Backtracks.
var ErrBacktracks = errors.New("tally: " + solve.OutOfBacktracks)

// Result is what a search found.
type Result struct {
	// Solutions are grids of values, as rows. Each has been checked against the rules.
	Solutions [][][]int
	// Reason says why there is no solution, if there is none.
	Reason            string
	Nodes, Backtracks int64
}

// Solve finds up to a number of solutions; a limit of 2 decides uniqueness. Fewer
// come back only if there are no more, or together with an error.
func (p *Puzzle) Solve(ctx context.Context, limit int, options Options) (Result, error) {
	if limit < 1 {
		return Result{}, errors.New("tally: the limit must be at least 1")
	}
	found, err := p.run(ctx, solve.Request{Solutions: limit}, options)
	result := Result{Nodes: found.Nodes, Backtracks: found.Backtracks}
	if found.Status == solve.Unsatisfiable {
		result.Reason = found.Reason
	}
	for _, solution := range found.Solutions {
		cells := make([]int, len(solution.Cells))
		for index, cell := range solution.Cells {
			cells[index] = int(cell)
		}
		result.Solutions = append(result.Solutions, slices.Collect(slices.Chunk(cells, solution.Width)))
	}
	return result, err
}

// Count returns the number of solutions.
func (p *Puzzle) Count(ctx context.Context, options Options) (*big.Int, error) {
	found, err := p.run(ctx, solve.Request{Count: true}, options)
	if err != nil {
		return nil, err
	}
	return found.Count, nil
}

func (p *Puzzle) run(ctx context.Context, request solve.Request, options Options) (solve.Result, error) {
	request.Ungraded, request.Seed, request.Threads = true, options.Seed, options.Threads
	request.Heuristic, request.Strategy = search.Heuristic(options.Heuristic), search.Strategy(options.Search)
	request.Backtracks = options.Backtracks
	request.RandomTies, request.BoundDensities = options.RandomTies, options.BoundDensities
	if !slices.Contains(search.Heuristics(), cmp.Or(request.Heuristic, search.Auto)) ||
		!slices.Contains(search.Strategies(), cmp.Or(request.Strategy, search.Learn)) {
		return solve.Result{}, fmt.Errorf("tally: unknown heuristic %q or search %q", options.Heuristic, options.Search)
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	if options.Branch != nil {
		request.Threads, request.Choose = 1, guarded(options.Branch, p.puzzle.Start().Width, cancel)
	}
	switch result := solve.Solve(ctx, p.puzzle, request); result.Status {
	case solve.Undecided:
		if result.Reason == solve.OutOfBacktracks {
			return result, ErrBacktracks
		}
		return result, context.Cause(ctx)
	case solve.Failed:
		return result, errors.New("tally: " + result.Reason)
	default:
		return result, nil
	}
}
