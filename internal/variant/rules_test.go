package variant_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"tally/internal/base/grid"
	"tally/internal/oracle"
	"tally/internal/oracle/kindtest"
	"tally/internal/oracle/steps"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/registry"
	"tally/internal/variant"
	variantkind "tally/internal/variant/kind"
	"tally/pkg/search"
)

func TestMain(m *testing.M) { oracle.Main(m) }

// A board is a puzzle without rules, and all of its solutions.
type board struct {
	*variant.Puzzle
	grids []grid.Grid
}

// newBoard fills the holes of some rows in every way.
func newBoard(text string) func(t *testing.T) board {
	var (
		once sync.Once
		b    board
	)
	return func(t *testing.T) board {
		once.Do(func() {
			b.Puzzle = variantkind.Unwrap(kindtest.Read(t, "variant", text))
			b.fill(b.Givens.Clone(), b.Definition().Houses, 0)
		})
		return b
	}
}

func (b *board) fill(cells grid.Grid, houses []variant.House, cell int) {
	switch {
	case cell == len(cells.Cells):
		b.grids = append(b.grids, cells.Clone())
	case b.Givens.Cells[cell] != grid.Unknown:
		b.fill(cells, houses, cell+1)
	default:
		for value := range grid.Cell(b.Digits) {
			clashes := func(h variant.House) bool {
				holds := func(other int) bool { return cells.Cells[other] == value }
				return slices.Contains(h.Cells, cell) && slices.ContainsFunc(h.Cells, holds)
			}
			if !slices.ContainsFunc(houses, clashes) {
				cells.Cells[cell] = value
				b.fill(cells, houses, cell+1)
				cells.Cells[cell] = grid.Unknown
			}
		}
	}
}

var boards = []func(t *testing.T) board{
	newBoard("variant 4x4\n"),
	newBoard("variant 4x4\nboxes none\n"),
	newBoard("variant 4x4\ndigits 0-3\nregions\naaab\ncabb\nccdb\ncddd\n"),
	newBoard("variant 3x2\nboxes none\ndigits 0-3\n"),
	newBoard("variant 6x6\ngivens\n1..4..\n.5...3\n..1..4\n5...3.\n.1.6..\n......\n"),
	newBoard("variant 6x6\ngivens\n135246\n...5..\n..4...\n.6....\n....2.\n3.....\n"),
}

// drawRule returns one that the puzzle may refuse.
func drawRule(p *variant.Puzzle, t *variant.Type, random *rand.Rand) variant.Rule {
	r, cells := variant.Rule{Type: t}, len(p.Givens.Cells)
	switch first := random.IntN(cells); t.Shape {
	case variant.Area, variant.Line, variant.Single, variant.Pair:
		r.Cells = []int{first}
		for range random.IntN(7) {
			step := variant.Step{Down: random.IntN(3) - 1, Right: random.IntN(3) - 1}
			next, inside := p.Move(r.Cells[len(r.Cells)-1], step)
			if inside && (!slices.Contains(r.Cells, next) || random.IntN(8) == 0) {
				r.Cells = append(r.Cells, next)
			}
		}
	case variant.Outside:
		lines := p.Lines(variant.Side(random.IntN(4)))
		r.Cells = lines[random.IntN(len(lines))]
	case variant.Diagonal:
		r.Cells = p.Ray(first, variant.Step{Down: 2*random.IntN(2) - 1, Right: 2*random.IntN(2) - 1})
	case variant.Square:
		r.Cells = p.SquareAt(first)
	case variant.Whole:
	}
	for range []int{0, 1, 1, 1, 2, 3, 5, 1 + len(r.Cells)}[random.IntN(8)] {
		r.Numbers = append(r.Numbers, random.IntN([]int{4, 7, 20, 50}[random.IntN(4)]))
	}
	if t == variant.Regex {
		r.Pattern = []string{"(1|2).*", ".*(12|23).*", "[^3]*", "([13][24])*.?", ".{2,3}"}[random.IntN(5)]
	}
	return r
}

func (b board) solutionsOf(p *variant.Puzzle) (solutions []grid.Grid) {
	definition := p.Definition()
	for _, g := range b.grids {
		var faults grid.Faults
		definition.Faults(g, &faults)
		if faults.First() == nil {
			solutions = append(solutions, g)
		}
	}
	return solutions
}

// with adds a rule of a type, which mostly leaves some solution. It fails if the board has no room for one.
func (b board) with(t *variant.Type, random *rand.Rand) (ruled board, found bool) {
	for try := range 400 {
		p := *b.Puzzle
		p.Rules = slices.Clone(p.Rules)
		if p.Add(drawRule(&p, t, random)) != nil {
			continue
		}
		sample := board{grids: b.grids[:min(len(b.grids), 40)]}
		if len(sample.solutionsOf(&p)) > 0 || try > 100 || random.IntN(20) == 0 {
			return board{&p, b.solutionsOf(&p)}, true
		}
	}
	return b, false
}

func written(t *testing.T, p kind.Puzzle) string {
	t.Helper()
	var out bytes.Buffer
	w, err := registry.Kinds().NewWriter(&out, "variant")
	if err != nil || w.Write(p) != nil {
		t.Fatal("it cannot be written: ", err)
	}
	return out.String()
}

func sortedValues(grids []grid.Grid) (all [][]int) {
	for _, g := range grids {
		all = append(all, g.Values())
	}
	slices.SortFunc(all, slices.Compare)
	return all
}

// check holds every way of solving a puzzle to its solutions by brute force.
func (b board) check(t *testing.T, seed uint64) {
	t.Helper()
	p, err := variantkind.New(b.Puzzle)
	if err != nil {
		t.Fatal(err)
	}
	text, want := written(t, p), sortedValues(b.grids)
	if again := kindtest.Read(t, "", text); !bytes.Equal(again.Fingerprint(), p.Fingerprint()) {
		t.Fatalf("this reads back as another puzzle:\n%s", text)
	}
	audit := &search.Audit{Solutions: want[:min(len(want), 50)]}
	for name, options := range map[string]search.Options{
		"default": {Seed: seed, Audit: audit}, "maxsd": {Heuristic: search.MaxSD},
	} {
		result := solve.Solve(t.Context(), p, solve.Request{Options: options, Solutions: solve.All, Candidates: true})
		got := sortedValues(result.Solutions)
		if !slices.EqualFunc(got, want, slices.Equal) || result.Status == solve.Failed {
			t.Fatalf("%s finds %d solutions, want %d: %s\n%s", name, len(got), len(want), result.Reason, text)
		}
		for cell := range result.Candidates {
			var values []grid.Cell
			for _, g := range b.grids {
				values = append(values, g.Cells[cell])
			}
			slices.Sort(values)
			if !slices.Equal(result.Candidates[cell], slices.Compact(values)) {
				t.Fatalf("%s gives cell %d the candidates %v\n%s", name, cell, result.Candidates[cell], text)
			}
		}
		if (result.Candidates == nil) != (want == nil) {
			t.Fatalf("%s: %s\n%s", name, result.Warning, text)
		}
	}
	if result := solve.Solve(t.Context(), p, solve.Request{Count: true}); result.Count.Int64() != int64(len(want)) {
		t.Fatalf("the count is %v, want %d\n%s", result.Count, len(want), text)
	}
	if models := countModels(t, p); models != len(want) {
		t.Fatalf("the formula has %d models, want %d\n%s", models, len(want), text)
	}
	if want != nil && seed%4 == 0 {
		steps.Check(t, p)
	}
}

type formula struct{ *search.Model }

func (f formula) Build(context.Context, search.Purpose) (*search.Model, error) { return f.Model, nil }

func countModels(t *testing.T, p kind.Puzzle) int {
	t.Helper()
	encoding, err := registry.Of(p).Encoding(p)
	if err != nil || encoding.Engine.Seal() != nil {
		t.Fatal(err)
	}
	models := 0
	err = search.Find(t.Context(), formula{encoding}, search.Options{Strategy: search.DFS}, func([]int) bool {
		models++
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return models
}

func TestEveryRuleAgainstBruteForce(t *testing.T) {
	for index, own := range variant.Types() {
		t.Run(fmt.Sprint(own.Keyword, own.Sign), func(t *testing.T) {
			t.Parallel()
			random, telling := rand.New(rand.NewPCG(oracle.Seed(), uint64(index))), 0
			for round := range 3 * len(boards) {
				empty := boards[round%len(boards)](t)
				if b, found := empty.with(own, random); found {
					b.check(t, random.Uint64())
					if len(b.grids) > 0 && len(b.grids) < len(empty.grids) {
						telling++
					}
				}
			}
			if telling == 0 {
				t.Error("no rule kept some grids and ruled out others")
			}
		})
	}
}

// Sums among houses are what presolving derives from, so half of the mixtures are mostly of those.
func TestMixturesAgainstBruteForce(t *testing.T) {
	sums := []*variant.Type{variant.Cage, variant.Cage, variant.Plus, variant.Arrow,
		variant.LittleKiller, variant.Renban}
	random := rand.New(rand.NewPCG(oracle.Seed(), 0))
	for round := range 40 * len(boards) {
		b, types := boards[round%len(boards)](t), [][]*variant.Type{variant.Types(), sums}[random.IntN(2)]
		for rules := 2 + random.IntN(8); rules > 0 && len(b.grids) > 0; rules-- {
			b, _ = b.with(types[random.IntN(len(types))], random)
		}
		b.check(t, random.Uint64())
	}
}

// Each rule is held against one grid, first as it holds and then as it does not.
func TestDefinitions(t *testing.T) {
	const solution = "variant 6x6\ngivens\n123456\n456123\n231564\n564231\n312645\n645312\n"
	for _, c := range [][2]string{
		{"cage 12 r1c1 r1c2 r2c1 r2c2", "cage 4 r1c2 r3c1"},
		{"cage r1c1 r2c2", "cage r1c1 r3c3"},
		{"cage 4+ r1c2 r3c1", "cage 5+ r1c2 r3c1"},
		{"cage 3- r1c1 r1c2 r1c6", "cage 2- r1c1 r1c2"},
		{"cage 720x r1c1-r1c6", "cage 6x r1c1 r1c5"},
		{"cage 3/ r1c1 r1c2 r1c6", "cage 1/ r1c2 r1c3"},
		{"cage 2? r1c3 r1c6", "cage 4? r1c3 r1c6"},
		{"region r1c1 r2c2", "region r1c1 r2c4"},
		{"r1c1 < r1c2 < r2c2 > r2c1", "r1c1 > r1c2"},
		{"white-dot r1c1 r1c2", "white-dot 2 r1c1 r1c2"},
		{"black-dot 4 r1c1 r2c1", "black-dot r1c2 r1c3"},
		{"x r3c5 r3c6", "x r1c2 r1c3"},
		{"v r1c2 r1c3", "v r3c5 r3c6"},
		{"thermo r1c1-r1c6", "thermo r1c3 r2c3 r4c2"},
		{"slow-thermo r1c3 r2c3 r4c2", "slow-thermo r1c2 r1c1"},
		{"whisper r2c3 r2c4", "whisper r1c1 r2c1"},
		{"renban r3c1-r3c3", "renban r2c3 r2c4"},
		{"palindrome r1c1 r2c2 r3c3", "palindrome r1c1 r2c2 r2c3"},
		{"between r2c3 r2c2 r1c2 r1c1", "between r1c2 r1c3 r1c3"},
		{"lockout 2 r1c2 r1c1 r1c4", "lockout 2 r1c2 r1c3 r1c4"},
		{"modular r1c1-r1c6", "modular r1c1 r2c1"},
		{"entropic r1c1 r2c1 r2c2 r1c2", "entropic r1c1 r2c1 r1c2"},
		{"regex 1.*6 r1c1-r1c6", "regex 1.*5 r1c1-r1c6"},
		{"sum 0 2 -1 r1c1 r1c2", "sum 4 r1c1 r1c2"},
		{"arrow r1c3 r1c2 r1c1", "arrow r1c1 r1c2 r1c3"},
		{"pill-arrow r1c1 r1c2 r1c3-r1c5", "pill-arrow r1c2 r1c1 r1c3-r1c5"},
		{"double-arrow r1c1-r1c4", "double-arrow r1c1-r1c5"},
		{"zipper r1c1 r1c2 r2c2 r1c3 r1c4", "zipper r1c1-r1c5"},
		{"region-sum r1c2 r1c3 r1c5", "region-sum r1c2-r1c4"},
		{"little-killer 6 r1c2-r2c1", "little-killer 7 r1c2-r2c1"},
		{"towers left 6 3 4 2 2 1", "towers right 6 . . . . ."},
		{"sandwich left 14 0 5 9 2 12", "sandwich top 0 . . . . ."},
		{"x-sum left 1 16 5 . . .", "x-sum left 3 . . . . ."},
		{"numbered-room left 1 1 3 . . .", "numbered-room left . 4 . . . ."},
		{"odd r1c1 r1c3", "odd r1c1 r1c2"},
		{"even r1c2", "even r1c3"},
		{"one-of 1 5 r1c1 r1c5", "one-of 1 5 r1c2"},
		{"quad 4 2 1 5 r1c1", "quad 5 5 r1c1"},
		{"quad 1 5 r1c1", "quad 3 r1c1"},
		{"contains 1 1 r1c1 r2c4 r2c5", "contains 1 1 r1c1 r2c5"},
		{"same 2 r1c1 r1c2 r2c5 r2c4", "same r1c1 r1c2"},
	} {
		for index, rule := range c {
			p := kindtest.Read(t, "variant", solution+rule+"\n")
			if err := p.Check(p.Start()); (err == nil) != (index == 0) {
				t.Errorf("%s: the check says %v", rule, err)
			}
		}
	}
}

// The counts are those of the Interactive Sudoku Solver.
func TestRulesOfTheWholeGrid(t *testing.T) {
	for rules, want := range map[string]int64{
		".Shape~4x4.Windoku":                                                        168,
		".Shape~5x5.Diagonal~1.~R1C1_1~R2C2_1":                                      240,
		".Shape~5x5.Diagonal~-1.~R1C5_1~R2C4_1~R3C1_2":                              60,
		".Shape~4x4~1-7.StrictKropki.WhiteDot~R1C1~R1C2.BlackDot~R1C1~R2C1.~R4C4_1": 708,
		".Shape~4x4~1-6.StrictXV.V~R1C1~R1C2.X~R3C3~R3C4.~R4C4_2":                   305,
		".Shape~5x5.NoBoxes.Skyscraper~C2~3~2.XSum~R2~~7.Sandwich~5~R4":             198,
		".Shape~4x4.NumberedRoom~C3~2~1":                                            24,
		".Shape~4x4.DisjointSets":                                                   168,
		".Shape~4x4.AntiKnight":                                                     24,
		".Shape~5x5.AntiKing":                                                       240,
		".Shape~6x6.AntiConsecutive":                                                48,
		".Shape~6x6.Windoku.DisjointSets.~R1C1_1~R1C2_2~R1C3_3":                     3096,
		".Shape~4x6.AntiKnight.~R1C1_1~R1C2_2":                                      432,
		".Shape~4x4~0-3.Skyscraper~R1~2.Sandwich~0~C2.LittleKiller~4~R3C4":          8,
	} {
		result := solve.Solve(t.Context(), kindtest.Read(t, "", rules), solve.Request{Count: true})
		if result.Count.Int64() != want {
			t.Errorf("%s has %v solutions, want %d", rules, result.Count, want)
		}
	}
}
