package cmd_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"tally/internal/base/grid"
	"tally/internal/input/format"
	"tally/internal/input/text"
	"tally/internal/oracle/drat"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/stated"
	"tally/internal/qwh"
	"tally/internal/sudoku"
	"tally/pkg/model"
)

// cageKind is a Sudoku of order 4 whose first three cells add up to a number, as in
// "cage 7 ..1............4". Its one new rule is stated once, and nothing else knows of it.
func cageKind() *kind.Kind {
	isCage := func(d *text.Document) bool { return strings.HasPrefix(d.First(), "cage ") }
	reader := format.Reader[kind.Puzzle]{Name: "cage", Mark: format.Header, Detect: isCage, Read: format.One(readCage)}
	return &kind.Kind{
		Name: "cage", Noun: "a Sudoku with a cage", Abilities: stated.Abilities(),
		Formats: format.Table[kind.Puzzle]{Readers: []format.Reader[kind.Puzzle]{reader}},
	}
}

func readCage(d *text.Document) (kind.Puzzle, error) {
	var (
		sum   int
		cells string
	)
	if _, err := fmt.Sscanf(d.First(), "cage %d %16s", &sum, &cells); err != nil {
		return nil, text.Fault(d.LineAt(1), "expected a sum and 16 cells")
	}
	empty := &qwh.Puzzle{Givens: grid.New(4, 4), Symbols: qwh.Numbers(1, 4)}
	rules := (&sudoku.Puzzle{Square: empty, Layout: sudoku.Boxed(sudoku.Box{Width: 2, Height: 2}, false)}).Model()
	cage := []model.Variable{0, 1, 2}
	rules.Rule(fmt.Sprint("the cage of ", sum))
	rules.Require(model.Sum(cage, model.Equal, sum-len(cage))) // values count from 0

	givens := grid.New(4, 4)
	for cell, mark := range cells {
		givens.Cells[cell] = grid.Cell(strings.IndexRune("1234", mark))
	}
	return stated.Puzzle{KindName: "cage", Rules: rules, Givens: givens, Symbols: empty.Symbols, Source: d.First()}, nil
}

// checkProof is the script command "checkproof FOLDER".
func checkProof(ts *testscript.TestScript, _ bool, arguments []string) {
	formula, err := drat.Parse(ts.ReadFile(arguments[0] + "/puzzle.cnf"))
	ts.Check(err)
	ts.Check(formula.Check(ts.ReadFile(arguments[0] + "/proof.drat")))
}

func TestARuleIsStatedOnce(t *testing.T) {
	path := filepath.Join(t.TempDir(), "cage.txtar")
	if err := os.WriteFile(path, []byte(cageScript), 0o666); err != nil {
		t.Fatal(err)
	}
	commands := map[string]func(*testscript.TestScript, bool, []string){"checkproof": checkProof}
	testscript.Run(t, testscript.Params{Files: []string{path}, Cmds: commands})
}

const cageScript = `
# It is unique by its cage alone.
exec tally cage --unique --proof unique one.txt
stdout '^1 2 3 4\n3 4 1 2\n2 1 4 3\n4 3 2 1$'
stdout 'one.txt +unique'
checkproof unique
! exec tally sudoku --unique uncaged.txt
stdout multiple

# The cage fixes the fourth cell, which leaves a quarter of the 288 grids.
exec tally cage --count --json empty.txt
stdout '"count":"72"'
exec tally cage --estimate --densities --json empty.txt
stdout '"count":"72".*"cells":\[\[\[0.333333,0.333333,0.333333,0\],.*\[0,0,0,1\]\],'
exec tally cage --sample 2 empty.txt
stdout 'Drawn exactly uniformly'

# A mistake is named, in a full grid and on the way to one.
! exec tally check empty.txt wrong.txt
stdout '^Wrong: the cage of 6 does not hold'
! exec tally check empty.txt begun.txt
stdout 'the cage of 6 can no longer hold'

exec tally hint --all one.txt
stdout '^10. combination in the cage of 6: whichever way it is filled, r1c2 must be 2; r1c3 must be 3$'
stdout '^1.? +2.? +3.? +4'

! exec tally cage --why --proof none none.txt
stdout '^  \* the cage of 6$'
stdout '^  \* 4 in row 1, column 1$'
checkproof none

-- one.txt --
cage 6 ....3.1.2......1
-- uncaged.txt --
....3.1.2......1
-- empty.txt --
cage 6 ................
-- none.txt --
cage 6 4...............
-- wrong.txt --
4 3 2 1
2 1 4 3
3 4 1 2
1 2 3 4
-- begun.txt --
4 3 . .
. . . .
. . . .
. . . .
`
