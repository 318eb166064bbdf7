package answer

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tally/internal/app/report"
	"tally/internal/base/grid"
	"tally/internal/oracle/kindtest"
	"tally/internal/puzzle/kind"
	"tally/internal/show/draw"
	"tally/internal/show/typeface"
)

func samplePuzzles(t testing.TB) map[string]kind.Puzzle {
	t.Helper()
	return map[string]kind.Puzzle{
		"plain": kindtest.Read(t, "nonogram", "Waves\n"+strings.Repeat("##..#.##..#\n", 5)),
		"colours": kindtest.Read(t, "nonogram",
			"color a #ff0000\ncolor b #0000ff\nrows\n1a,1b\n0\n0\ncolumns\n1a\n1b\n0\n0\n0\n0\n0\n0\n0\n"),
		"numbers": kindtest.Read(t, "qwh", "order 11\n3"+strings.Repeat(" -1", 120)),
		"words":   kindtest.Read(t, "qwh", "# symbols: dry,dry gin,茶\ndry,.,.\n.,.,.\n.,.,.\n"),
	}
}

func drawCells(t *rapid.T, puzzle kind.Puzzle, least grid.Cell) grid.Grid {
	cells := grid.New(puzzle.Size())
	values := rapid.Int16Range(least, int16(len(puzzle.Labels())-1))
	cells.Cells = rapid.SliceOfN(values, len(cells.Cells), len(cells.Cells)).Draw(t, "cells")
	cells.Cells[0] = 1
	return cells
}

func expect(t *rapid.T, content string, puzzle kind.Puzzle, want ...grid.Grid) {
	got, err := Read("a", strings.NewReader(content), puzzle)
	if err != nil || got.Warnings != nil || fmt.Sprint(got.Grids) != fmt.Sprint(want) {
		t.Fatalf("%.2000q:\n got %v, %v\nwant %v", content, got, err, want)
	}
}

func TestPrintedGridsReadBack(t *testing.T) {
	for name, puzzle := range samplePuzzles(t) {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			colored := rapid.Bool().Draw(t, "colour")
			width := rapid.SampledFrom([]int{0, 8, 12, 17, 21, 30, 80, 200}).Draw(t, "width")
			out := report.Terminal{Terminal: draw.Terminal{Color: colored, Width: width}}
			solutions := make([]grid.Grid, rapid.IntRange(1, 3).Draw(t, "solutions"))
			for index := range solutions {
				solutions[index] = drawCells(t, puzzle, 0)
			}
			figures, _ := draw.Compare(solutions)
			heading := rapid.SampledFrom([]string{"", "a.non\n"}).Draw(t, "heading")
			printed := heading + out.Figures(puzzle, figures...) + out.Legend(puzzle) + "puzzle  status\n"
			expect(t, printed, puzzle, solutions...)

			hinted := draw.Figure{Cells: drawCells(t, puzzle, rapid.Int16Range(grid.Unknown, 0).Draw(t, "least"))}
			hinted.Marked = make([]bool, len(hinted.Cells.Cells))
			hinted.Marked[0] = out.Color || name != "plain" // no mark shows on plain half blocks
			reason := out.Hang("", "row 1: every placement of 1 1 2 1 1 1 2 1 1 1 1 2 1 fills cell 1")
			expect(t, reason+"\n\n"+out.Figures(puzzle, hinted)+out.Legend(puzzle), puzzle, hinted.Cells)
			expect(t, reason+"\n\n"+out.Progress(puzzle, hinted)+out.Legend(puzzle), puzzle, hinted.Cells)
		}))
	}
}

func TestPicturesReadBack(t *testing.T) {
	for name, puzzle := range samplePuzzles(t) {
		cells := grid.New(puzzle.Size())
		for index := range cells.Cells {
			cells.Cells[index] = grid.Cell(index%(len(puzzle.Labels())+1) - 1)
		}
		all := slices.Repeat([]bool{true}, len(cells.Cells))
		for file, marked := range map[string][]bool{"a.png": nil, "a.svg": nil, "marked.png": all, "marked.svg": all} {
			var picture bytes.Buffer
			sheet := report.Sheet(report.Content{Puzzle: puzzle, Cells: cells, Marked: marked})
			if err := sheet.Encode(&picture, file, new(typeface.Set)); err != nil {
				t.Fatal(err)
			}
			other := kindtest.Read(t, "nonogram", "#.\n")
			if _, err := Read(file, bytes.NewReader(picture.Bytes()), other); err == nil {
				t.Errorf("%s as %s passes for another puzzle", name, file)
			}
			if got, err := Read(file, &picture, puzzle); err != nil || !slices.Equal(got.Grids[0].Cells, cells.Cells) {
				t.Errorf("%s as %s: got %v, %v", name, file, got, err)
			}
		}
	}
}

const (
	solved     = "[1 1 0 0 1 1 1 0 1] []"
	onlyFilled = "[1 1 -1 -1 1 1 1 -1 1] []"
)

// typedGrids maps a player's text to the start of its cells and warnings, or of its error.
var typedGrids = map[string]string{
	"##x\nx##\n#x#\n": solved,
	"Mine\n■ ■ ×\n× ■ ■\n■ × ■\nso far\n": solved,
	"XX.\n.XX\nX.X\n":                                          solved,
	"XXO\nOXX\nXOX\n":                                          solved,
	"OOX\nXOO\nOXO\n":                                          solved,
	"aab\nbaa\naba\n":                                          solved,
	"####..\n..####\n##..##\n":                                 solved,
	"[[1,1,0],[0,1,1],[1,0,1]]":                                solved,
	",A,B,C\n1,1,1,0\n2,0,1,1\n3,1,0,1\n":                      solved,
	"P1 3 3 110011101":                                         solved,
	"\x1b[1m##.\x1b[0m\n.##\n#.#\n":                            solved,
	`{"solutions":[[[1,1,0],[0,1,1],[1,0,1]]]}`:                solved,
	"schema,file,solution\n1,a,\"[[1,1,0],[0,1,1],[1,0,1]]\"":  solved,
	"##\n ##\n# #\n":                                           onlyFilled,
	"# #\n  # #\n#   #\n":                                      onlyFilled,
	"x,x,\n,x,x\nx,,x\n":                                       onlyFilled,
	",,1,,\n,,1,2,2\n,2,x,x,\n,2,,x,x\n1,1,x,,x\n":             onlyFilled,
	"#.x\n...\n?x.\n":                                          "[1 -1 0 -1 -1 -1 -1 0 -1] []",
	"??x\n???\n???\n":                                          "[-1 -1 0 -1 -1 -1 -1 -1 -1] [the crosses",
	`{"rule":"line","cells":[{"row":1,"column":2,"value":1}]}`: "[-1 1 -1 -1 -1 -1 -1 -1 -1] []",
	"##.\n.#\n#.#\n":                                           "a:2: expected 3 rows of 3 cells",
	"##.\n.##\n":                                               "a:2: the grid has 2 rows",
	"##.\n.##\n#.#\n###\n":                                     "a:4: the grid has 4 rows",
	"##.\n.#l\n#.#\n":                                          "a:2: expected",
	"schema,file,solution\n1,a,\"[[1,1,0],[0,":                 "a: parse error on line 2",
	`{"solutions":[]}`:                                         "a: expected a result",
}

func TestTypedGrids(t *testing.T) {
	puzzle := kindtest.Read(t, "nonogram", "##.\n.##\n#.#\n")
	for content, want := range typedGrids {
		read, err := Read("a", strings.NewReader(content), puzzle)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(read.Grids[0].Cells, " ", read.Warnings)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", content, got, want)
		}
	}
}

func FuzzAnswer(f *testing.F) {
	puzzles := []kind.Puzzle{
		kindtest.Read(f, "nonogram", "##.\n.##\n#.#\n"),
		samplePuzzles(f)["colours"],
		kindtest.Read(f, "qwh", "1 .\n. .\n"),
	}
	for content := range typedGrids {
		f.Add(content)
	}
	for _, puzzle := range puzzles {
		var picture strings.Builder
		sheet := report.Sheet(report.Content{Puzzle: puzzle, Cells: puzzle.Start()})
		if err := sheet.Encode(&picture, "a.svg", nil); err != nil {
			f.Fatal(err)
		}
		f.Add(picture.String())
		figures, _ := draw.Compare([]grid.Grid{puzzle.Start(), puzzle.Start()})
		f.Add(report.Terminal{}.Figures(puzzle, figures...))
		f.Add(report.Terminal{Terminal: draw.Terminal{Color: true, Width: 2}}.Figures(puzzle, figures...))
	}
	f.Fuzz(func(t *testing.T, content string) {
		for _, puzzle := range puzzles {
			read, err := Read("a", strings.NewReader(content), puzzle)
			for _, cells := range read.Grids {
				if err == nil && (len(cells.Cells) != cells.Width*cells.Height ||
					int(slices.Max(cells.Cells)) >= len(puzzle.Labels()) || slices.Min(cells.Cells) < grid.Unknown) {
					t.Fatalf("read %v", cells)
				}
			}
		}
	})
}

func TestPrintedCandidatesReadBack(t *testing.T) {
	puzzle := samplePuzzles(t)["numbers"]
	rapid.Check(t, func(t *rapid.T) {
		out := report.Terminal{Terminal: draw.Terminal{Color: rapid.Bool().Draw(t, "colour")}}
		values := rapid.SliceOfNDistinct(rapid.Int16Range(0, 9), 1, 4, rapid.ID)
		left := grid.Candidates(rapid.SliceOfN(values, 121, 121).Draw(t, "candidates"))
		before, struck := slices.Clone(left), grid.Placement{Index: rapid.IntRange(0, 120).Draw(t, "cell"), Value: 10}
		before[struck.Index] = append(slices.Clone(left[struck.Index]), struck.Value)
		marks := out.PencilMarks(puzzle, before, []grid.Placement{struck})
		printed := "a hint\n\n" + marks + out.Progress(puzzle, draw.Figure{Cells: puzzle.Start()})
		got, err := Read("a", strings.NewReader(printed), puzzle)
		if err != nil || fmt.Sprint(got.Marks, got.Grids[0]) != fmt.Sprint(left, puzzle.Start()) {
			t.Fatalf("%s\nreads as %v, %v", printed, got, err)
		}
	})
}
