package hint_test

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tally/internal/base/grid"
	"tally/internal/explain/hint"
	nonogramkind "tally/internal/nonogram/kind"
	"tally/internal/oracle"
	"tally/internal/oracle/puzzles"
	"tally/internal/puzzle/kind"
	qwhkind "tally/internal/qwh/kind"
	"tally/internal/registry"
	"tally/pkg/search"
)

func TestMain(m *testing.M) { oracle.Main(m) }

func draw(t *rapid.T) (kind.Puzzle, []grid.Grid) {
	if rapid.Bool().Draw(t, "square") {
		p := puzzles.DrawSquare(t)
		return qwhkind.Puzzle{Puzzle: p}, puzzles.Squares(p)
	}
	p := puzzles.DrawNonogram(t)
	return nonogramkind.Puzzle{Puzzle: p}, puzzles.Nonograms(p)
}

func agreeing(solutions []grid.Grid, cells grid.Grid) []grid.Grid {
	return slices.DeleteFunc(slices.Clone(solutions), func(s grid.Grid) bool {
		return !slices.Equal(s.Overlay(cells).Cells, s.Cells)
	})
}

func TestHintsAreTrueAndMistakesAreFound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		puzzle, solutions := draw(t)
		random, start := oracle.Random(t), puzzle.Start()
		attempt := start.Clone()
		for range random.IntN(4) {
			index := random.IntN(len(start.Cells))
			if start.Cells[index] == grid.Unknown {
				attempt.Cells[index] = grid.Cell(random.IntN(min(2, start.Width)))
			}
		}
		left := agreeing(solutions, attempt)
		solvable := len(left) > 0
		coach, err := hint.NewCoach(registry.Of(puzzle), puzzle, search.Options{})
		if err != nil {
			t.Fatal(err)
		}
		visit := func(step grid.Step) bool {
			cells := grid.New(start.Width, start.Height)
			for _, placement := range step.Cells {
				cells.Cells[placement.Index] = placement.Value
			}
			after := agreeing(left, cells)
			if len(after) == 0 || (len(after) < len(left)) != (step.Rule == "choice") {
				t.Fatalf("%q leaves %d of %d solutions", step.Text, len(after), len(left))
			}
			left = after
			return true
		}
		var reached grid.Grid
		walk, err := coach.Begin(t.Context(), attempt, nil)
		if err == nil {
			reached, err = walk.Cells(), walk.Steps(t.Context(), visit)
		}
		mistake, blamed := errors.AsType[*hint.Mistake](err)
		switch {
		case solvable && (err != nil || puzzle.Check(reached) != nil):
			t.Fatalf("the walk ends in %v, %v", reached, err)
		case len(solutions) == 0 && !errors.As(err, new(grid.Contradiction)):
			t.Fatalf("an unsolvable puzzle gives %v", err)
		case !solvable && len(solutions) > 0 && (!blamed || attempt.Cells[mistake.Index] != mistake.Value):
			t.Fatalf("a wrong grid gives %v", err)
		case !solvable && len(solutions) == 1 && solutions[0].Cells[mistake.Index] == mistake.Value:
			t.Fatalf("%v, but that cell is right", err)
		}
	})
}
