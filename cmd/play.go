package cmd

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"tally/internal/app/answer"
	"tally/internal/app/batch"
	"tally/internal/app/results"
	"tally/internal/base/grid"
	"tally/internal/input/files"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/registry"
)

const gridHelp = `A nonogram's grid has a line for each row: # for filled, . or x for blank, ? for
unknown, and for colours the letters a, b, c of tally's plain output. It is enough
to mark the filled cells. The grid of a Latin square or a Sudoku is written like
the puzzle. Tally's own output will do too: text, JSON, CSV, PNG or SVG.`

// game is a puzzle with a player's grid.
type game struct {
	*app
	inputFlags
	index   int
	json    bool
	puzzle  kind.Puzzle
	kind    *kind.Kind // of the puzzle
	attempt grid.Grid
	marks   grid.Candidates // the pencil marks of the attempt, if any
	others  []grid.Grid     // further solutions in the same file
}

// addFlags takes the function that reports the command's errors.
func (g *game) addFlags(command *cobra.Command, report func(error) error) {
	command.SetFlagErrorFunc(func(command *cobra.Command, err error) error {
		g.json = g.json || slices.Contains(g.arguments, "--json") // which may stand after the bad flag
		return report(flagError(command, err))
	})
	addJSON(command.Flags(), &g.json)
	g.addInput(command)
	addIndex(command.Flags(), &g.index)
}

// load reads the puzzle, and the grid that follows it among the arguments, if any.
func (g *game) load(command *cobra.Command, paths []string, needsGrid bool) error {
	ctx, paths := command.Context(), files.JoinRows(paths)
	puzzlePaths := paths[:min(len(paths), 1)]
	if g.spelt(command.Flags()) != nil {
		puzzlePaths = nil
	}
	gridPaths := paths[len(puzzlePaths):]
	if len(gridPaths) > 1 {
		return usageError(command)
	}
	inputs, err := g.puzzles(command, &g.inputFlags, puzzlePaths)
	if errors.Is(err, errNoInput) || err == nil && needsGrid && len(gridPaths) == 0 {
		return usageError(command)
	} else if err != nil {
		return err
	}
	g.puzzle, err = g.onePuzzle(ctx, inputs, g.index)
	if err != nil {
		return err
	}
	g.kind = registry.Of(g.puzzle)
	if len(gridPaths) > 0 {
		return g.loadGrid(ctx, gridPaths[0])
	}
	if g.kind.Entries != nil {
		g.attempt = g.kind.Entries(g.puzzle)
	}
	return nil
}

func (g *game) loadGrid(ctx context.Context, path string) error {
	file, err := batch.OpenOrPasted(ctx, path, g.stdin)
	if err != nil {
		return err
	}
	given, err := answer.Read(batch.DisplayName(path), file, g.puzzle)
	if err == nil {
		g.attempt, g.marks, g.others = given.Grids[0], given.Marks, given.Grids[1:]
		g.warn(batch.DisplayName(path), given.Warnings...)
	}
	return errors.Join(err, file.Close())
}

// A failure is what hint and check print in JSON where they have no answer.
type failure struct {
	Schema int          `json:"schema"`
	Status solve.Status `json:"status"`
	Reason string       `json:"reason"`
}

// failureOf returns the record of an error, if it needs one.
func (g *game) failureOf(err error) (f failure, needed bool) {
	f = failure{Schema: results.Schema, Status: solve.Failed}
	switch {
	case err == nil || !g.json || errors.As(err, new(exitCode)):
		return f, false
	case errors.Is(err, context.DeadlineExceeded):
		f.Status, f.Reason = solve.Undecided, "time ran out"
	case errors.Is(err, context.Canceled):
		f.Status, f.Reason = solve.Undecided, "interrupted"
	case errors.As(err, new(grid.Contradiction)):
		f.Status, f.Reason = solve.Unsatisfiable, err.Error()
	default:
		f.Reason, _, _ = strings.Cut(err.Error(), "\n")
	}
	return f, true
}
