package proof_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"tally/internal/base/grid"
	"tally/internal/explain/proof"
	"tally/internal/nonogram"
	nonogramkind "tally/internal/nonogram/kind"
	"tally/internal/oracle"
	"tally/internal/oracle/anykind"
	"tally/internal/oracle/drat"
	"tally/internal/oracle/kindtest"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/qwh/qwhtest"
	"tally/internal/qwh/sample"
	"tally/internal/registry"
	"tally/internal/variant"
	"tally/internal/variant/author"
	variantkind "tally/internal/variant/kind"
	"tally/pkg/search"
)

func TestMain(m *testing.M) { oracle.Main(m) }

// files is a proof.Store in memory.
type files map[string]string

func (f files) store(name string, fill func(io.Writer) error) error {
	var content strings.Builder
	err := fill(&content)
	if err == nil {
		f[name] = content.String()
	}
	return err
}

func parse(t rapid.TB, text string) drat.Formula {
	formula, err := drat.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return formula
}

// converted returns what convert writes.
func converted(t rapid.TB, puzzle kind.Puzzle) string {
	var out bytes.Buffer
	writer, err := registry.Kinds().NewWriter(&out, "cnf")
	if err == nil {
		err = writer.Write(puzzle)
	}
	if err != nil {
		t.Fatal("cannot convert", err)
	}
	return out.String()
}

// gridsOf reads the models of a formula as grids, by its comments.
func gridsOf(t rapid.TB, puzzle kind.Puzzle, text string) (grids []string) {
	width, height := puzzle.Size()
	for _, model := range parse(t, text).Models() {
		cells := grid.New(width, height)
		for line := range strings.Lines(text) {
			var row, column, literal int
			var label string
			_, err := fmt.Sscanf(line, "c cell %d %d %s %d", &row, &column, &label, &literal)
			if err != nil || model[max(literal, -literal)] != (literal > 0) {
				continue
			}
			value := slices.Index(puzzle.Labels(), label)
			if value < 0 {
				_, _ = fmt.Sscan(label, &value) // a colour goes by its number
			}
			cells.Set(row-1, column-1, grid.Cell(value))
		}
		grids = append(grids, fmt.Sprint(cells))
	}
	return slices.Sorted(slices.Values(grids))
}

func TestTheModelsOfTheFormulaAreTheSolutions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			puzzle, solutions := anykind.Draw(t)
			if len(solutions) > 50 {
				continue
			}
			var want []string
			for _, solution := range solutions {
				want = append(want, fmt.Sprint(solution))
			}
			slices.Sort(want)
			if !slices.Equal(gridsOf(t, puzzle, converted(t, puzzle)), want) {
				t.Fatalf("the models are %v, but the solutions %v", gridsOf(t, puzzle, converted(t, puzzle)), want)
			}
		}
	})
}

// proved solves a puzzle, and checks all that is promised of the files.
func proved(t rapid.TB, puzzle kind.Puzzle, request solve.Request) (solve.Result, files) {
	stored := files{}
	result, report := proof.Solve(context.Background(), registry.Of(puzzle), puzzle, request, stored.store)
	due := result.Status == solve.Unique || result.Status == solve.Unsatisfiable
	if report.Err != nil || report.Stored != due || (len(stored) == 2) != due || !due && len(stored) > 0 {
		t.Fatalf("%s (%s): %+v, with %d files", result.Status, result.Reason, report, len(stored))
	}
	if !due {
		return result, nil
	}
	formula := parse(t, stored[proof.FormulaName])
	if err := formula.Check(stored[proof.ProofName]); err != nil {
		t.Fatal(err)
	}
	own, published := formula.Clauses, converted(t, puzzle)
	if result.Status == solve.Unique {
		own = own[:len(own)-1]
		solution := solve.Solve(context.Background(), puzzle, solve.Request{}).First
		checkForbidsOnly(t, puzzle, solution, published, formula.Clauses[len(own)])
	}
	comments := func(text string) string { head, _, _ := strings.Cut(text, "\np cnf"); return head }
	sameClauses := slices.EqualFunc(own, parse(t, published).Clauses, slices.Equal)
	if !sameClauses || comments(published) != comments(stored[proof.FormulaName]) {
		t.Fatal("the formula is not that of convert")
	}
	return result, stored
}

// checkForbidsOnly demands a clause that denies the value of each cell, by the formula's comments.
func checkForbidsOnly(t rapid.TB, puzzle kind.Puzzle, solution grid.Grid, formula string, clause []int) {
	want := []int{-1}
	for cell, value := range solution.Cells {
		label := puzzle.Label(value)
		if registry.Of(puzzle).Colors != nil {
			label = fmt.Sprint(value)
		}
		var literal int
		row, column := cell/solution.Width+1, cell%solution.Width+1
		_, rest, _ := strings.Cut(formula, fmt.Sprintf("c cell %d %d %s ", row, column, label))
		if _, err := fmt.Sscan(rest, &literal); err != nil {
			t.Fatal(err)
		}
		want = append(want, -literal)
	}
	set := func(literals []int) []int { return slices.Compact(slices.Sorted(slices.Values(literals))) }
	if !slices.Equal(set(append([]int{-1}, clause...)), set(want)) {
		t.Fatalf("the last clause is %v, want %v", clause, want)
	}
}

func TestEveryVerdictHasAProofThatChecks(t *testing.T) {
	requests := []solve.Request{
		{Unique: true}, {Unique: true}, {}, {Unique: true, Count: true}, {Unique: true, Solutions: 3},
		{Survey: solve.Survey{Samples: 2}},
		{Unique: true, Options: search.Options{Threads: 2}},
		{Unique: true, Options: search.Options{Heuristic: search.MaxSD}},
		{Unique: true, Options: search.Options{Without: search.Techniques{solve.Tuning}}},
	}
	proofs := map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		for range 40 {
			puzzle, solutions := anykind.Draw(t)
			request := requests[oracle.Random(t).IntN(len(requests))]
			want := []solve.Status{solve.Unsatisfiable, solve.Unique, solve.Multiple}[min(len(solutions), 2)]
			if !request.Unique && len(solutions) > 0 {
				want = solve.Solved
			}
			result, _ := proved(t, puzzle, request)
			if result.Status != want {
				t.Fatalf("%s, want %s", result.Status, want)
			}
			proofs[puzzle.Kind()+" "+string(want)]++
		}
	})
	for _, name := range []string{"nonogram", "qwh", "sudoku"} {
		if proofs[name+" unique"] < 50 || proofs[name+" unsatisfiable"] < 50 {
			t.Errorf("too few proofs of %s: %v", name, proofs)
		}
	}
}

func TestAVariantHasAProofThatChecks(t *testing.T) {
	plan := author.Plan{Order: 6, Largest: 5}
	for _, generate := range []func(context.Context, *rand.Rand) (*variant.Puzzle, error){
		plan.Killer, plan.KenKen, plan.Futoshiki, plan.Towers,
	} {
		p, err := generate(t.Context(), rand.New(rand.NewPCG(oracle.Seed(), 0)))
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range []solve.Status{solve.Unique, solve.Unsatisfiable} {
			puzzle, err := variantkind.New(p)
			if err != nil {
				t.Fatal(err)
			}
			result, _ := proved(t, puzzle, solve.Request{Unique: true})
			if result.Status != want {
				t.Fatalf("%s, want %s", result.Status, want)
			}
			if want == solve.Unique {
				open := slices.Index(p.Givens.Cells, grid.Unknown)
				p.Givens.Cells[open] = (result.First.Cells[open] + 1) % grid.Cell(plan.Order)
			}
		}
	}
}

// swapped has the rows of one random picture and the columns of a like one, which takes a search.
func swapped(side int, seed uint64) kind.Puzzle {
	random := rand.New(rand.NewPCG(seed, 0))
	picture := grid.Random(side, side, 1, 0.42, random)
	p := nonogram.FromPicture(picture, nonogram.BlackAndWhite())
	for range side {
		row, a, b := picture.Row(random.IntN(side)), random.IntN(side), random.IntN(side)
		row[a], row[b] = row[b], row[a]
	}
	p.Columns = nonogram.FromPicture(picture, p.Palette).Columns
	return nonogramkind.Puzzle{Puzzle: p}
}

func TestTheLoggedSearchFindsVerdictsItself(t *testing.T) {
	proof.ShortenTurns(t)
	puzzles, searched := []kind.Puzzle{dominoes(6), dominoes(7), dominoes(9)}, map[solve.Status]bool{}
	for seed := range uint64(30) {
		puzzles = append(puzzles, swapped(22, seed))
	}
	for index, puzzle := range puzzles {
		options := search.Options{Without: search.Techniques{solve.Lookahead, search.LocalSearch}}
		request := solve.Request{Unique: true, Ungraded: true, Options: options}
		got, _ := proved(t, puzzle, request)
		if want := solve.Solve(t.Context(), puzzle, request).Status; got.Status != want {
			t.Errorf("puzzle %d: %s, but %s without a proof", index, got.Status, want)
		}
		request.Backtracks = 3
		if solve.Solve(t.Context(), puzzle, request).Status == solve.Undecided {
			searched[got.Status] = true
		}
	}
	if len(searched) < 3 {
		t.Errorf("the logged search met only %v", searched)
	}
}

func square(t *testing.T, givens grid.Grid) kind.Puzzle {
	text := fmt.Sprintln("order", givens.Width)
	for row := range givens.Height {
		text += strings.Trim(fmt.Sprint(givens.Row(row)), "[]") + "\n"
	}
	return kindtest.Read(t, "qwh", text)
}

// pinned adds givens until a square has no second solution.
func pinned(t *testing.T, givens grid.Grid) kind.Puzzle {
	for {
		var found []grid.Grid
		solve.Solve(t.Context(), square(t, givens), solve.Request{Unique: true, Stream: func(solution grid.Grid) error {
			found = append(found, solution.Clone())
			return nil
		}})
		if len(found) < 2 {
			return square(t, givens)
		}
		cell := 0
		for found[0].Cells[cell] == found[1].Cells[cell] {
			cell++
		}
		givens.Cells[cell] = found[0].Cells[cell]
	}
}

// Squares this tight outlast the learning search's first rounds, so the beam writes into the log too.
func TestTheTreeOfASquareIsAProof(t *testing.T) {
	hard := map[solve.Status]int{}
	for seed := range uint64(16) {
		random := rand.New(rand.NewPCG(seed, 0))
		givens, err := sample.WithEvenSymbols(t.Context(), 28, 288, random)
		if err != nil {
			t.Fatal(err)
		}
		if seed%2 == 0 {
			givens = qwhtest.Broken(givens, random)
		}
		puzzle := pinned(t, givens)
		got, _ := proved(t, puzzle, solve.Request{Unique: true})
		withoutBeam := search.Options{Without: search.Techniques{solve.Beam}}
		learning := solve.Solve(t.Context(), puzzle, solve.Request{Unique: true, Options: withoutBeam})
		if got.Status != learning.Status {
			t.Errorf("seed %d: %s, but %s by learning alone", seed, got.Status, learning.Status)
		}
		if learning.Backtracks > 300 {
			hard[got.Status]++
		}
	}
	if hard[solve.Unique] == 0 || hard[solve.Unsatisfiable] == 0 {
		t.Errorf("the hard squares were only %v", hard)
	}
}

func TestWhatLookaheadSolvesIsProvedWithoutASearch(t *testing.T) {
	random, solved, spared := rand.New(rand.NewPCG(1, 1)), 0, 0
	for solved < 20 {
		picture := grid.Random(15, 15, 1, 0.52, random)
		puzzle := nonogramkind.Puzzle{Puzzle: nonogram.FromPicture(picture, nonogram.BlackAndWhite())}
		plain := solve.Solve(t.Context(), puzzle, solve.Request{Unique: true})
		if plain.Grade != nonogram.Lookahead || plain.Nodes > 0 {
			continue
		}
		solved++
		if result, _ := proved(t, puzzle, solve.Request{Unique: true}); result.Nodes == 0 {
			spared++
		}
	}
	if spared < 15 { // unit propagation is weaker than line logic
		t.Errorf("only %d of %d", spared, solved)
	}
}

// dominoes is unique by a counting argument, which clause learning is slow to find.
func dominoes(count int) kind.Puzzle {
	picture := grid.New(2*count+1, 2*count+1)
	clear(picture.Cells)
	for index := range count {
		for step := range 3 {
			picture.Set(2*index, 2*(count-1-index)+step, 1)
		}
		picture.Set(2*index+1, 2*(count-index), 1)
		picture.Set(2*index+2, 2*(count-index), 1)
	}
	return nonogramkind.Puzzle{Puzzle: nonogram.FromPicture(picture, nonogram.BlackAndWhite())}
}

// pigeons is a square in whose first row some cells have one symbol too few between them.
func pigeons(t *testing.T, cells int) kind.Puzzle {
	order := 2*cells + 1
	var text strings.Builder
	for row := range order {
		for column := range order {
			if row > 0 && row <= cells+2 && column < cells {
				symbol := (row + column) % (cells + 2)
				fmt.Fprint(&text, symbol+1, " ")
			} else {
				text.WriteString(". ")
			}
		}
		text.WriteString("\n")
	}
	return kindtest.Read(t, "qwh", text.String())
}

func TestTheCheckerRejectsDamage(t *testing.T) {
	_, stored := proved(t, pigeons(t, 6), solve.Request{})
	formula, lines := parse(t, stored[proof.FormulaName]), slices.Collect(strings.Lines(stored[proof.ProofName]))
	end := len(lines) - 1
	for name, damaged := range map[string][]string{
		"cut short":           lines[:end],
		"without its middle":  slices.Concat(lines[:end/4], lines[end*3/4:]),
		"the end alone":       lines[end:],
		"an unfounded unit":   slices.Concat([]string{"2 0\n"}, lines),
		"a deletion of none":  slices.Concat([]string{"d 2 3 0\n"}, lines),
		"a needed one gone":   slices.Concat(lines[:end], prefixed("d ", lines[:end]), lines[end:]),
		"a line cut in half":  slices.Concat([]string{"1 2\n"}, lines),
		"an unknown variable": slices.Concat([]string{fmt.Sprintln(1, formula.Variables+1, 0)}, lines),
	} {
		if formula.Check(strings.Join(damaged, "")) == nil {
			t.Errorf("%s: accepted", name)
		}
	}
	if parse(t, converted(t, dominoes(2))).Check("0\n") == nil {
		t.Error("a formula with a model was refuted")
	}
}

func prefixed(prefix string, lines []string) (all []string) {
	for _, line := range lines {
		all = append(all, prefix+line)
	}
	return all
}

func TestALongProofDeletesClauses(t *testing.T) {
	_, stored := proved(t, dominoes(13), solve.Request{Unique: true})
	if !strings.Contains(stored[proof.ProofName], "\nd ") {
		t.Errorf("no deletion in %d lines", strings.Count(stored[proof.ProofName], "\n"))
	}
}

// The clause that blocks a solution must not wait for the round's end, when the clauses
// that it follows from may be gone. So it stands in the log twice, with that round in between.
func TestASolutionIsBlockedInTheLogAtOnce(t *testing.T) {
	_, stored := proved(t, dominoes(7), solve.Request{Unique: true})
	lines := slices.Collect(strings.Lines(stored[proof.ProofName]))
	for index, line := range lines[:len(lines)-2] {
		if strings.Count(line, " ") > 1 && slices.Contains(lines[index+2:], line) {
			return
		}
	}
	t.Errorf("no clause is logged ahead of the search:\n%s", stored[proof.ProofName])
}

// expiring runs out of time when it is told to, which unlike a clock is the same in every run.
type expiring struct {
	context.Context
	done chan struct{}
}

func (e expiring) Done() <-chan struct{} { return e.done }

func (e expiring) Err() error {
	select {
	case <-e.done:
		return context.DeadlineExceeded
	default:
		return nil
	}
}

// sink calls a function with each write.
type sink func([]byte) error

func (s sink) Write(data []byte) (int, error) { return len(data), s(data) }

func TestACountingArgumentIsGivenInWords(t *testing.T) {
	for words, puzzle := range map[string]kind.Puzzle{"prices": dominoes(30), "have only": pigeons(t, 20)} {
		ctx, stats := expiring{t.Context(), make(chan struct{})}, new(search.Stats)
		verdict := solve.Solve(t.Context(), puzzle, solve.Request{Unique: true})
		expire, written := sync.OnceFunc(func() { close(ctx.done) }), ""
		request := solve.Request{Unique: true, Count: true, Options: search.Options{Stats: stats}}
		store := func(_ string, fill func(io.Writer) error) error {
			return fill(sink(func(data []byte) error { written += string(data); expire(); return nil }))
		}
		result, report := proof.Solve(ctx, registry.Of(puzzle), puzzle, request, store)
		concluded := report.Stored || strings.Contains(written, "\n0\n")
		if result.Status != verdict.Status || concluded || report.Err != nil || !strings.Contains(report.Note, words) {
			t.Errorf("%s: %s, %+v", words, result.Status, report)
		}
	}
}

func TestAFullDiskDoesNotCostTheVerdict(t *testing.T) {
	full := errors.New("no space left")
	store := func(_ string, fill func(io.Writer) error) error {
		return fill(sink(func([]byte) error { return full }))
	}
	request := solve.Request{Unique: true, Timeout: time.Minute}
	for _, puzzle := range []kind.Puzzle{dominoes(2), dominoes(30), pigeons(t, 20)} {
		result, report := proof.Solve(t.Context(), registry.Of(puzzle), puzzle, request, store)
		decided := result.Status == solve.Unique || result.Status == solve.Unsatisfiable
		if !decided || report.Stored || !errors.Is(report.Err, full) {
			t.Errorf("%s, %+v", result.Status, report)
		}
	}
}
