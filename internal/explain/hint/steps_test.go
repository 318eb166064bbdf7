package hint_test

import (
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tally/internal/base/grid"
	"tally/internal/nonogram"
	nonogramkind "tally/internal/nonogram/kind"
	"tally/internal/oracle"
	"tally/internal/oracle/kindtest"
	"tally/internal/oracle/steps"
	"tally/internal/puzzle/dig"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
	"tally/internal/qwh"
	qwhkind "tally/internal/qwh/kind"
	"tally/internal/sudoku"
	sudokukind "tally/internal/sudoku/kind"
	"tally/internal/variant"
	"tally/internal/variant/author"
	variantkind "tally/internal/variant/kind"
)

// A sample is a Sudoku with a technique that it needs, and its rating by SukakuExplainer.
type sample struct {
	cells, technique string
	se               float64
}

func samples(t *testing.T) (all []sample) {
	t.Helper()
	content, err := os.ReadFile("testdata/techniques.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(content)) {
		if fields := strings.Split(strings.TrimSpace(line), "\t"); len(fields) == 3 {
			se, _ := strconv.ParseFloat(fields[2], 64)
			all = append(all, sample{fields[0], fields[1], se})
		}
	}
	return all
}

// A census counts the steps that were checked, by technique.
type census map[string]int

func (c census) check(t *testing.T, puzzle kind.Puzzle) []grid.Step {
	t.Helper()
	all := steps.Check(t, puzzle)
	for _, step := range all {
		c[step.Technique]++
	}
	return all
}

func (c census) demand(t *testing.T, techniques ...string) {
	t.Helper()
	for _, technique := range techniques {
		if c[technique] == 0 {
			t.Errorf("no step was a %s: %v", technique, c)
		}
	}
}

func TestPremisesForceTheStepsOfSmallPuzzles(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		if puzzle, solutions := draw(r); solutions != nil {
			steps.Check(t, puzzle)
		}
	})
}

func TestPremisesForceEveryTechniqueOfSudoku(t *testing.T) {
	t.Parallel()
	met := census{}
	for _, s := range samples(t) {
		all := met.check(t, kindtest.Read(t, "sudoku", s.cells))
		if !slices.ContainsFunc(all, func(step grid.Step) bool { return step.Technique == s.technique }) {
			t.Errorf("the hints of %s have no %s", s.cells, s.technique)
		}
		checkNeeded(t, all)
	}
	for _, technique := range ladder.Techniques() {
		// Large subsets and fish have a smaller complement at order 9.
		if name := string(technique); !strings.HasSuffix(name, " subset") && name != "large fish" {
			met.demand(t, name)
		}
	}
}

// checkNeeded demands that a later step rests on each elimination, no later than the next placement.
func checkNeeded(t *testing.T, all []grid.Step) {
	t.Helper()
	var premises []grid.Premise
	for _, step := range slices.Backward(all) {
		isNeeded := func(removed grid.Placement) bool {
			return slices.ContainsFunc(premises, func(p grid.Premise) bool { return p.Needs(removed) })
		}
		if len(step.Cells) > 0 {
			premises = nil
		} else if !slices.ContainsFunc(step.Removed, isNeeded) {
			t.Errorf("nothing needs %q", step.Text)
		}
		premises = append(premises, step.Premises...)
	}
}

func TestPremisesForceTheStepsOfOtherLayouts(t *testing.T) {
	t.Parallel()
	random, met := rand.New(rand.NewPCG(oracle.Seed(), 1)), census{}
	for round := range 24 {
		layout := sudoku.Boxed(sudoku.Box{Width: 3 + round%2, Height: 2}, round%3 == 0)
		if round%3 == 1 {
			layout = sudoku.RandomRegions(7, false, random)
		}
		p, err := sudoku.Solved(t.Context(), layout, random)
		if err != nil {
			continue
		}
		if _, err := (dig.Plan{Grades: sudoku.Grades(), Holes: dig.Most}).Dig(t.Context(), p, random); err != nil {
			t.Fatal(err)
		}
		met.check(t, sudokukind.Puzzle{Puzzle: p})
	}
	met.demand(t, "pointing", "claiming")
}

func TestPremisesForceTheStepsOfLatinSquares(t *testing.T) {
	t.Parallel()
	random, met := rand.New(rand.NewPCG(1, 1)), census{}
	for range 12 {
		square, _ := qwh.Generate(t.Context(), 9, 0, false, random)
		if _, err := (dig.Plan{Grades: qwh.Grades(), Holes: dig.Most}).Dig(t.Context(), square, random); err != nil {
			t.Fatal(err)
		}
		met.check(t, qwhkind.Puzzle{Puzzle: square})
	}
	met.demand(t, "X-wing", "XY-wing", "continuous loop")
}

func TestPremisesForceTheStepsOfNonograms(t *testing.T) {
	t.Parallel()
	random, met := rand.New(rand.NewPCG(1, 1)), census{}
	palette := append(nonogram.BlackAndWhite(), nonogram.Color{Name: "red"})
	for round := range 60 {
		colors := 1 + round%2
		picture := nonogram.FromPicture(grid.Random(9, 9, colors, 0.4, random), palette[:1+colors])
		checkNeeded(t, met.check(t, nonogramkind.Puzzle{Puzzle: picture}))
	}
	met.demand(t, "line logic", "lookahead")
}

func TestPremisesForceTheStepsOfVariants(t *testing.T) {
	t.Parallel()
	random, met := rand.New(rand.NewPCG(1, 1)), census{}
	killer, other := author.Plan{Order: 6, Largest: 5}, author.Plan{Order: 5, Largest: 4}
	for _, generate := range []func() (*variant.Puzzle, error){
		func() (*variant.Puzzle, error) { return killer.Killer(t.Context(), random) },
		func() (*variant.Puzzle, error) { return other.KenKen(t.Context(), random) },
		func() (*variant.Puzzle, error) { return other.Futoshiki(t.Context(), random) },
		func() (*variant.Puzzle, error) { return other.Towers(t.Context(), random) },
	} {
		for range 5 {
			made, err := generate()
			if err != nil {
				t.Fatal(err)
			}
			puzzle, err := variantkind.New(made)
			if err != nil {
				t.Fatal(err)
			}
			met.check(t, puzzle)
		}
	}
	met.demand(t, "cage combination", "combination", "required digit", "rule of 45", "alternating chain")
	if met["unique rectangle"]+met["BUG"] > 0 {
		t.Error("a rule may tell the twins of a pattern apart")
	}
}

func TestAnAmbiguousSudokuGetsNoArgumentFromUniqueness(t *testing.T) {
	t.Parallel()
	checked := 0
	for _, s := range samples(t) {
		if s.technique != "unique rectangle" && s.technique != "unique loop" && s.technique != "BUG" {
			continue
		}
		for cell := 0; cell < len(s.cells); cell += 3 { // the samples are near minimal
			all := steps.Check(t, kindtest.Read(t, "sudoku", s.cells[:cell]+"."+s.cells[cell+1:]))
			if !slices.ContainsFunc(all, func(step grid.Step) bool { return step.Rule == "choice" }) {
				continue
			}
			checked++
			if slices.ContainsFunc(all, func(step grid.Step) bool { return step.Unique }) {
				t.Errorf("without cell %d, %s is taken for unique", cell, s.cells)
			}
		}
	}
	if checked < 10 {
		t.Errorf("only %d puzzles were ambiguous", checked)
	}
}
