package cmd_test

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"tally/cmd"
	"tally/internal/base/grid"
	"tally/internal/input/format"
	"tally/internal/input/text"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/registry"
	"tally/internal/registry/frontends"
	"tally/internal/show/frontend"
	"tally/pkg/model"
	"tally/pkg/search"
)

// This file is a whole kind of puzzle, with none of the optional abilities. In a
// Latin rectangle no row or column repeats a letter, and there are as many letters
// as columns. It is written on one line, as in "rectangle: a../.c.".
type rectangle struct{ givens grid.Grid }

const (
	letters = "abcdefghi"
	heading = "rectangle: "
)

func rectangleKind() *kind.Kind {
	starts := func(line string) bool { return strings.HasPrefix(line, heading) }
	return &kind.Kind{
		Name: "rectangle", Noun: "a Latin rectangle",
		Formats: format.Table[kind.Puzzle]{
			Readers: []format.Reader[kind.Puzzle]{{
				Name: "rect", Extensions: []string{".rect"}, Mark: format.Header, Starts: starts,
				Detect: func(d *text.Document) bool { return starts(d.First()) }, Read: format.One(readRectangle),
			}},
			Writers: []format.Writer[kind.Puzzle]{{Name: "rect", Layout: format.Adjacent, Write: writeRectangle}},
		},
	}
}

func readRectangle(d *text.Document) (kind.Puzzle, error) {
	var rows [][]grid.Cell
	for row := range strings.SplitSeq(strings.TrimPrefix(d.First(), heading), "/") {
		var cells []grid.Cell
		for _, mark := range row {
			value := strings.IndexRune(letters[:min(len(row), len(letters))], mark)
			if value < 0 && mark != '.' {
				return nil, text.Fault(d.LineAt(1), text.Quote(string(mark))+" is no letter of this rectangle")
			}
			cells = append(cells, grid.Cell(value))
		}
		rows = append(rows, cells)
		if len(cells) != len(rows[0]) {
			return nil, text.Fault(d.LineAt(1), "the rows differ in length")
		}
	}
	return rectangle{grid.FromRows(rows)}, text.CheckSize(d.LineAt(1), "the width", len(rows[0]), len(letters))
}

func writeRectangle(w *bufio.Writer, puzzle kind.Puzzle) error {
	givens := puzzle.Start()
	rows := make([]string, givens.Height)
	for index, cell := range givens.Cells {
		rows[index/givens.Width] += string(("." + letters)[cell+1])
	}
	fmt.Fprintln(w, heading+strings.Join(rows, "/"))
	return nil
}

func (rectangle) Kind() string                 { return "rectangle" }
func (rectangle) Title() string                { return "" }
func (r rectangle) Size() (width, height int)  { return r.givens.Width, r.givens.Height }
func (r rectangle) Start() grid.Grid           { return r.givens }
func (r rectangle) Labels() []string           { return strings.Split(letters[:r.givens.Width], "") }
func (rectangle) Label(value grid.Cell) string { return letters[value : value+1] }

func (r rectangle) Fingerprint() []byte {
	return kind.AppendCells([]byte{byte(r.givens.Width)}, r.givens)
}

func (r rectangle) Model() *model.Model {
	m := new(model.Model)
	width, height := r.Size()
	lines := make([][]model.Variable, height+width)
	for index, given := range r.givens.Cells {
		low, high := int(given), int(given)
		if given == grid.Unknown {
			low, high = 0, width-1
		}
		variable := m.Range(low, high)
		for _, line := range []int{index / width, height + index%width} {
			lines[line] = append(lines[line], variable)
		}
	}
	for _, line := range lines {
		m.AllDifferent(line...)
	}
	return m
}

func (r rectangle) Prepare(ctx context.Context, _ search.Options) (solve.Problem, error) {
	return solve.PrepareModel(ctx, r.Model(), r.givens.Width)
}

func (r rectangle) Check(solution grid.Grid) error {
	values := make([]int, len(solution.Cells))
	for index, cell := range solution.Cells {
		values[index] = int(cell)
	}
	return r.Model().Check(values)
}

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"tally": func() {
		help := frontend.Help{Short: "Complete Latin rectangles"}
		frontends.Register(&frontend.Frontend{Kind: rectangleKind(), Help: help})
		registry.Register(cageKind())
		if os.Getenv("MINES") != "" {
			registry.Register(mineKind())
		}
		os.Exit(cmd.Execute())
	}})
}

func TestAThirdKindGetsEveryCommand(t *testing.T) {
	path := filepath.Join(t.TempDir(), "rectangle.txtar")
	if err := os.WriteFile(path, []byte(script), 0o666); err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{Files: []string{path}})
}

const script = `
exec tally --help
stdout 'rectangle +Complete Latin rectangles'

# Solving, in the terminal and as pictures
exec tally rectangle --unique --image one.svg one.rect
stdout '^a b c\nb c a$'
stdout 'one.rect +unique'
grep '>b</text>' one.svg
exec tally rectangle --densities --image heat.png open.rect
stdout 'likeliest symbols and their exact probabilities'
exists heat.png
! exec tally rectangle bad.rect
stderr 'bad.rect:1: "z" is no letter'
! exec tally qwh one.rect
stderr 'a puzzle for .tally rectangle. \(format rect\)'
! exec tally rectangle batch/square.pls
stderr 'a puzzle for .tally qwh.'

# A folder, whose other puzzles are passed over
exec tally rectangle --count --json batch
stdout -count=3 '"schema"'
stdout '"index":1,.*"count":"12".*\n.*"index":2,.*"count":"0".*\n.*"index":3,.*"count":"216"'

# Results files resume, but not for an edited puzzle
exec tally rectangle --count --output all.jsonl batch
cp all.jsonl before.jsonl
exec tally rectangle --count --output all.jsonl --resume batch
stdout '3 from the earlier run'
cmp all.jsonl before.jsonl
cp one.rect edited.rect
exec tally rectangle --output edited.csv edited.rect
cp open.rect edited.rect
exec tally rectangle --output edited.csv --resume edited.rect
! stdout 'earlier run'

# Shards and parts
exec tally rectangle --count --shard 1/2 --output shard1.jsonl batch
exec tally rectangle --count --shard 2/2 --output shard2.csv batch
exec tally report --json shard1.jsonl shard2.csv
stdout '"puzzles":3,.*"statuses":{"solved":2,"unsatisfiable":1}'
! exec tally report shard1.jsonl
stderr 'shard 2 of 2 missing'
exec tally rectangle --count --part 1/2 --output part1.jsonl open.rect
exec tally rectangle --count --part 2/2 --output part2.jsonl open.rect
exec tally report --each --json part1.jsonl part2.jsonl
stdout '"count":"216"'

exec tally compare --json one.rect open.rect batch/square.pls
stdout -count=3 '"puzzles":3,.*"unsolved":0'

# Checking tally's own output, and a typed grid
exec tally rectangle one.rect
cp stdout plain.txt
exec tally check one.rect plain.txt
exec tally rectangle --json one.rect
stdout '"solutions":\[\[\["a","b","c"\],\["b","c","a"\]\]\]'
cp stdout result.json
exec tally check one.rect result.json
! exec tally check one.rect wrong.txt
stdout '^Wrong: '

exec tally convert batch/three.rect -o copy.rect
cmp copy.rect batch/three.rect
! exec tally convert --to rect batch/square.pls
stderr 'the format rect cannot hold a Latin square'

# What the kind has not added is refused
! exec tally convert --to cnf one.rect
stderr 'the format cnf cannot hold a Latin rectangle; choose from rect'
! exec tally hint one.rect
stderr 'there are no hints for a Latin rectangle'
! exec tally generate rectangle
stderr 'unknown command "rectangle"; choose from futoshiki, kenken, killer, nonogram, qwh'

-- one.rect --
rectangle: ab./.c.
-- open.rect --
rectangle: ..../....
-- bad.rect --
rectangle: az./...
-- wrong.txt --
a b c
a c b
-- batch/three.rect --
rectangle: .../...
rectangle: a../a..
rectangle: ..../....
-- batch/square.pls --
order 1
-1
`
