package hint_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"tally/internal/base/grid"
	"tally/internal/explain/hint"
	"tally/internal/nonogram"
	nonogramkind "tally/internal/nonogram/kind"
	"tally/internal/oracle"
	"tally/internal/oracle/kindtest"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
	"tally/internal/qwh"
	qwhkind "tally/internal/qwh/kind"
	"tally/internal/registry"
)

func TestTheWholePartOfARatingIsTheGrade(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 2)), map[solve.Grade]int{}
	check := func(puzzle kind.Puzzle, grades []solve.Grade) {
		result := solve.Solve(t.Context(), puzzle, solve.Request{Unique: true})
		rating, _, err := hint.Rate(t.Context(), registry.Of(puzzle), puzzle)
		if result.Status != solve.Unique {
			if err == nil {
				t.Fatalf("a puzzle that is %s is rated %v", result.Status, rating)
			}
			return
		}
		seen[result.Grade]++
		if err != nil || int(rating) != 1+slices.Index(grades, result.Grade) {
			t.Fatalf("a puzzle that takes %s is rated %v, %v", result.Grade, rating, err)
		}
	}
	for range 400 {
		picture := nonogram.FromPicture(grid.Random(8, 8, 1, 0.45, random), nonogram.BlackAndWhite())
		check(nonogramkind.Puzzle{Puzzle: picture}, nonogram.Grades())
		square, _ := qwh.Generate(t.Context(), 9, 42, true, random)
		check(qwhkind.Puzzle{Puzzle: square}, qwh.Grades())
	}
	if len(seen) < 4 {
		t.Errorf("only these grades were met: %v", seen)
	}
}

func TestAPuzzleGetsEasierAsItIsFilledIn(t *testing.T) {
	square, _ := qwh.Generate(t.Context(), 9, 27, true, rand.New(rand.NewPCG(3, 4)))
	puzzle := qwhkind.Puzzle{Puzzle: square}
	solution, last := solve.Solve(t.Context(), puzzle, solve.Request{}).First, hint.Rating(2)
	for row := range 10 {
		rating, _, err := hint.Rate(t.Context(), registry.Of(puzzle), puzzle)
		if err != nil || rating >= last || row == 9 && rating != 1 {
			t.Fatalf("with %d full rows the rating goes from %v to %v, %v", row, last, rating, err)
		}
		last = rating
		if row < 9 {
			copy(square.Givens.Row(row), solution.Row(row))
		}
	}
}

func rate(t *testing.T, cells string) (hint.Rating, ladder.Path) {
	t.Helper()
	puzzle := kindtest.Read(t, "sudoku", cells)
	rating, path, err := hint.Rate(t.Context(), registry.Of(puzzle), puzzle)
	if err != nil {
		t.Fatal(err)
	}
	return rating, path
}

// Which of two equal steps comes first may change a later one by a tenth.
func TestSudokusAreRatedAsExplainerDoes(t *testing.T) {
	inexact := 0
	for _, s := range samples(t) {
		_, path := rate(t, s.cells)
		want := ladder.Cost(math.Round(10 * s.se))
		least := want - 1
		if s.technique == string(ladder.TrialAndError) {
			least = ladder.BeyondLadder
		} else if path.Cost != want {
			inexact++
		}
		if path.Cost < least || path.Cost > want+1 || !slices.Contains(path.Techniques, ladder.Technique(s.technique)) {
			t.Errorf("%s is rated %v, want %v with %s", s.cells, path, want, s.technique)
		}
	}
	if inexact > 2 {
		t.Errorf("%d ratings are a tenth off", inexact)
	}
}

// rearranged permutes bands, stacks, the lines within them and the digits, and may transpose.
func rearranged(cells string, random *rand.Rand) string {
	var lines [2][]int
	for side := range lines {
		for _, band := range random.Perm(3) {
			for _, line := range random.Perm(3) {
				lines[side] = append(lines[side], 3*band+line)
			}
		}
	}
	digits, strides := random.Perm(9), [][2]int{{9, 1}, {1, 9}}[random.IntN(2)]
	copied := make([]byte, len(cells))
	for cell := range copied {
		copied[cell] = cells[strides[0]*lines[0][cell/9]+strides[1]*lines[1][cell%9]]
		if copied[cell] != '.' {
			copied[cell] = '1' + byte(digits[copied[cell]-'1'])
		}
	}
	return string(copied)
}

func TestRearrangingASudokuChangesNoRating(t *testing.T) {
	random := rand.New(rand.NewPCG(oracle.Seed(), 0))
	for _, s := range samples(t) {
		rating, path := rate(t, s.cells)
		for range 3 {
			copied := rearranged(s.cells, random)
			if again, its := rate(t, copied); again != rating || !reflect.DeepEqual(its, path) {
				t.Errorf("%s has %v and %v, but %s has %v and %v", s.cells, rating, path, copied, again, its)
			}
		}
	}
}
