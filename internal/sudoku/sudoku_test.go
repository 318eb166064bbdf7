package sudoku

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"tally/internal/base/grid"
	"tally/internal/base/kernel"
	"tally/internal/puzzle/dig"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
	"tally/internal/qwh"
	"tally/internal/solver/schedule"
	"tally/pkg/search"
)

// bruteForce lists up to some solutions. It knows the rules only by the regions and the diagonals.
func bruteForce(p *Puzzle, most int) (solutions [][]grid.Cell) {
	order, cells := p.order, slices.Clone(p.Start().Cells)
	fits := func(cell int) bool {
		for other, symbol := range cells {
			a, b, c, d := cell/order, cell%order, other/order, other%order
			if other != cell && symbol == cells[cell] && (a == c || b == d || p.Regions[cell] == p.Regions[other] ||
				p.Diagonals && (a == b && c == d || a+b == order-1 && c+d == order-1)) {
				return false
			}
		}
		return true
	}
	var fill func(cell int)
	fill = func(cell int) {
		switch {
		case len(solutions) == most:
		case cell == len(cells):
			solutions = append(solutions, slices.Clone(cells))
		case cells[cell] != grid.Unknown:
			if fits(cell) {
				fill(cell + 1)
			}
		default:
			for symbol := range order {
				cells[cell] = grid.Cell(symbol)
				if fits(cell) {
					fill(cell + 1)
				}
			}
			cells[cell] = grid.Unknown
		}
	}
	fill(0)
	return solutions
}

func solved(t *testing.T, layout func() *Layout, random *rand.Rand) *Puzzle {
	t.Helper()
	for {
		p, err := Solved(t.Context(), layout(), random)
		if errors.Is(err, ErrNoGrid) {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		if len(bruteForce(p, 2)) != 1 || p.Start().Unknowns() > 0 {
			t.Fatalf("%v is no full grid", p.Start())
		}
		return p
	}
}

func boxes(width, height int, diagonals bool) func() *Layout {
	return func() *Layout { return Boxed(Box{width, height}, diagonals) }
}

func smallLayouts(random *rand.Rand) []func() *Layout {
	return []func() *Layout{
		boxes(2, 2, false), boxes(2, 2, true), boxes(3, 2, false), boxes(2, 3, true),
		func() *Layout { return RandomRegions(5, false, random) },
		func() *Layout { return RandomRegions(6, false, random) },
	}
}

// punched returns a copy with holes, and with a random given more if it is to be spoilt.
func punched(p *Puzzle, holes int, spoilt bool, random *rand.Rand) *Puzzle {
	givens, cells := p.Start().Clone(), random.Perm(len(p.Regions))
	for _, cell := range cells[:holes] {
		givens.Cells[cell] = grid.Unknown
	}
	for tries := 0; spoilt && tries < 5; tries++ {
		givens.Cells[cells[0]] = grid.Cell(random.IntN(p.order))
		spoilt = p.WithGivens(givens).Audit() != nil
	}
	return p.WithGivens(givens)
}

func TestEverySearchAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	layouts, verdicts := append(smallLayouts(random), boxes(3, 3, false)), map[int]int{}
	for round := range 140 {
		full := solved(t, layouts[round%len(layouts)], random)
		p := punched(full, min(len(full.Regions)*(55+random.IntN(20))/100, 50), round%3 == 0, random)
		for cell, symbol := range p.Start().Cells {
			if round%4 == 1 && p.order < 6 && symbol < 2 { // two symbols that can be swapped
				p.Start().Cells[cell] = grid.Unknown
			}
		}
		want := bruteForce(p, -1)
		verdicts[min(len(want), 2)]++
		for _, options := range []search.Options{{}, {Heuristic: search.MaxSD}, {Strategy: search.DFS}} {
			var got [][]grid.Cell
			listed := solve.Solve(t.Context(), p, solve.Request{Options: options, Solutions: solve.All})
			for _, solution := range listed.Solutions {
				got = append(got, solution.Cells)
			}
			count := solve.Solve(t.Context(), p, solve.Request{Options: options, Count: true})
			slices.SortFunc(got, slices.Compare)
			if !slices.EqualFunc(got, want, slices.Equal) || count.Count.Int64() != int64(len(want)) {
				t.Fatalf("%v in %v, %+v: %d listed and %v counted (%s), want %d",
					p.Start(), p.Regions, options, len(got), count.Count, count.Reason, len(want))
			}
		}
	}
	if verdicts[0] < 10 || verdicts[1] < 10 || verdicts[2] < 10 {
		t.Errorf("too few of some verdict: %v", verdicts)
	}
}

func digAll(t *testing.T, p *Puzzle, hardest solve.Grade, random *rand.Rand) error {
	_, err := dig.Plan{Grades: Grades(), Takes: hardest, Holes: dig.Most}.Dig(t.Context(), p, random)
	return err
}

func TestBitboardsGradeAsTheGeneralLogicDoes(t *testing.T) {
	random, grades := rand.New(rand.NewPCG(2, 2)), map[solve.Grade]int{}
	for round := range 300 {
		p := solved(t, boxes(3, 3, false), random)
		if err := digAll(t, p, solve.NeedsSearch, random); err != nil {
			t.Fatal(err)
		}
		want, err := newBoard(p).deduce(t.Context())
		got := solve.Solve(t.Context(), p, solve.Request{Unique: true, Count: round%2 == 0})
		grades[want]++
		if err != nil || got.Grade != want || got.Status != solve.Unique {
			t.Fatalf("%v is %s and takes %q, want %q, %v", p.Start(), got.Status, got.Grade, want, err)
		}
	}
	for _, grade := range Grades() {
		if grades[grade] < 5 {
			t.Errorf("too few take %s: %v", grade, grades)
		}
	}
}

func TestGeneratedPuzzlesAreMinimal(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for _, layout := range smallLayouts(random) {
		p := solved(t, layout, random)
		err := digAll(t, p, solve.NeedsSearch, random)
		if err != nil || len(bruteForce(p, 2)) != 1 {
			t.Fatalf("%v in %v is not unique, %v", p.Start(), p.Regions, err)
		}
		for cell, given := range p.Start().Cells {
			fewer := p.Start().Clone()
			fewer.Cells[cell] = grid.Unknown
			if given != grid.Unknown && len(bruteForce(p.WithGivens(fewer), 2)) == 1 {
				t.Errorf("%v in %v does not need cell %d", p.Start(), p.Regions, cell)
			}
		}
	}
}

func TestTheTutorGetsAsFarAsTheLogic(t *testing.T) {
	random, rules := rand.New(rand.NewPCG(4, 4)), map[string]int{}
	irregular := func() *Layout { return RandomRegions(6, false, random) }
	layouts := []func() *Layout{boxes(3, 3, false), boxes(3, 2, true), irregular, boxes(3, 3, false)}
	for round := range 40 {
		p := solved(t, layouts[round%len(layouts)], random)
		if err := digAll(t, p, qwh.Matching, random); err != nil {
			t.Fatal(err)
		}
		cells, tutor := p.Start().Clone(), ladder.NewTutor(p.Ladder(), ladder.Uniqueness{})
		for cells.Unknowns() > 0 {
			step, found := tutor.Next(t.Context())
			if !found {
				t.Fatalf("the hints stop short on %v", p.Start())
			}
			for _, placement := range step.Cells {
				cells.Cells[placement.Index] = placement.Value
			}
			tutor.Apply(step)
			rules[step.Rule]++
		}
		if err := p.Check(cells); err != nil {
			t.Fatalf("%v: %v", p.Start(), err)
		}
	}
	if len(rules) != 3 {
		t.Errorf("not every rule was used: %v", rules)
	}
}

func turnForOneSolution(random *rand.Rand) *schedule.Turn {
	return &schedule.Turn{Random: random, Solutions: schedule.NewPool(func([]int) bool { return false })}
}

func TestReinforcementSolvesEveryLayout(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	irregular := func() *Layout { return RandomRegions(8, false, random) }
	for _, layout := range []func() *Layout{boxes(4, 4, false), boxes(4, 3, false), boxes(3, 3, true), irregular} {
		full := solved(t, layout, random)
		p := punched(full, len(full.Regions)*2/3, false, random)
		for _, without := range []search.Techniques{nil, {search.Vectors}} {
			b := newBoard(p)
			_, err := b.deduce(t.Context())
			if err != nil || b.Known.Unknowns() == 0 {
				t.Fatalf("logic leaves nothing of %v, %v", p.Start(), err)
			}
			r, turn := newReinforcer(b, without), turnForOneSolution(random)
			r.find(t.Context(), turn, 4000)
			if first := turn.Solutions.First(); first == nil || p.Check(grid.FromValues(p.order, first)) != nil {
				t.Errorf("order %d without %v: got %v", p.order, without, first)
			}
		}
	}
}

func TestReinforcementFillsAnEmptyGrid(t *testing.T) {
	const order = 25
	square := &qwh.Puzzle{Givens: grid.New(order, order), Symbols: qwh.Numbers(1, order)}
	p := &Puzzle{Square: square, Layout: Boxed(Box{5, 5}, true)}
	r, turn := newReinforcer(newBoard(p), nil), turnForOneSolution(rand.New(rand.NewPCG(7, 7)))
	r.find(t.Context(), turn, 1600)
	if first := turn.Solutions.First(); first == nil || p.Check(grid.FromValues(order, first)) != nil {
		t.Errorf("got %v", first)
	}
}

func TestVectorsGiveThePortableWeights(t *testing.T) {
	if !kernel.Available {
		t.Skip("this processor has no vectors")
	}
	random := rand.New(rand.NewPCG(6, 6))
	b := newBoard(punched(solved(t, boxes(3, 3, true), random), 65, false, random))
	weights := func(without search.Techniques) []kernel.Vector {
		r := newReinforcer(b, without)
		r.graph = newGraph(b)
		r.prepareRuns(rand.New(rand.NewPCG(1, 1)))
		r.reinforcement.Inertia = kernel.Vector{0, 1, 2, 4, 8, 16, 32, 64}
		r.graph.Sweep(&r.reinforcement, r.vectors)
		return r.graph.Weights
	}
	vector := weights(nil)
	for link, lanes := range weights(search.Techniques{search.Vectors}) {
		for lane, want := range lanes {
			if ratio := vector[link][lane] / want; !(ratio > 0.95 && ratio < 1.05) {
				t.Fatalf("link %d weighs %g with vectors and %g without", link, vector[link][lane], want)
			}
		}
	}
}
