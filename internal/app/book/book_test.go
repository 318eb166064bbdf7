package book_test

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tally/internal/app/book"
	"tally/internal/app/report"
)

// gather makes the book of some content, beside a few puzzles.
func gather(t *testing.T, content string) (report.Book, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"b.toml":     content,
		"a map.txt":  "AABB\nAABB\nCCDD\nCCDD\n",
		"sudoku.txt": "# sudoku\n1..4\n..1.\n23..\n....\n",
		"open.txt":   "# sudoku\n1...\n....\n....\n....\n",
		"wrong.non":  "rows\n2\n0\ncolumns\n1\n0\n1\n",
	} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	plan, err := book.Read("b.toml")
	if err != nil {
		return report.Book{}, err
	}
	gatherer := book.Gatherer{Warn: func(string, ...string) {}, Added: func() {}}
	return gatherer.Gather(t.Context(), plan)
}

func mustGather(t *testing.T, content string) report.Book {
	t.Helper()
	b, err := gather(t, content)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func section(generate string, number int) string {
	return fmt.Sprintf("[[section]]\ngenerate = %q\nnumber = %d\n", generate, number)
}

func solutions(sections ...report.Section) (grids []string) {
	for _, s := range sections {
		for _, e := range s.Entries {
			grids = append(grids, fmt.Sprint(e.Cells))
		}
	}
	return grids
}

func TestNoSolutionIsThereTwice(t *testing.T) {
	// There are 288 grids of order 4, so chance alone would repeat dozens.
	b := mustGather(t, section("sudoku --order 4", 70)+section("sudoku --order 4", 70)+
		section("killer --order 4", 30)+section("sudoku --regions 'a map.txt'", 30)+"[[section]]\nfiles = 'sudoku.txt'")
	grids := solutions(b.Sections...)
	slices.Sort(grids)
	if different := len(slices.Compact(grids)); different != 201 {
		t.Errorf("%d different solutions", different)
	}
}

func TestASectionKeepsItsPuzzles(t *testing.T) {
	alone := solutions(mustGather(t, section("sudoku", 2)).Sections...)
	among := mustGather(t, section("sudoku --symmetric", 2)+section("sudoku", 3)+"title = 'Renamed'").Sections[1]
	if got := solutions(among)[:2]; !slices.Equal(got, alone) {
		t.Errorf("%v became %v", alone, got)
	}
	for _, content := range []string{"seed = 1\n" + section("sudoku", 2), section("sudoku", 2) + "seed = 1"} {
		if slices.Equal(solutions(mustGather(t, content).Sections...), alone) {
			t.Errorf("the seed changes nothing in\n%s", content)
		}
	}
}

func TestRulesAreThoseOfTheGenresThatOccur(t *testing.T) {
	sections := section("towers --order 4", 1) + section("sudoku --order 4", 2) + section("kenken --order 4", 1) +
		section("killer --order 4", 1) + section("futoshiki --order 4", 1)
	for rules, want := range map[string]string{
		"":              "Towers, Sudoku, Calcudoku, Killer Sudoku, Futoshiki; notes: 0",
		"rules = false": "; notes: 4",
		"rules = {towers = false, sudoku = 'Mine', killer = \"# Cages\\nAdd up.\"}": "Sudoku, Calcudoku, Cages, " +
			"Futoshiki; notes: 1",
	} {
		b := mustGather(t, rules+"\n"+sections)
		var headings []string
		for _, passage := range b.Binding.Rules {
			headings = append(headings, passage.Heading)
		}
		noted := slices.DeleteFunc(b.Sections, func(s report.Section) bool {
			return s.Entries[0].Explained || s.Entries[0].Puzzle.Kind() != "variant"
		})
		if got := fmt.Sprint(strings.Join(headings, ", "), "; notes: ", len(noted)); got != want {
			t.Errorf("%s: got %s, want %s", rules, got, want)
		}
	}
}

func TestAFileMayBeSavedOnWindowsOrAMac(t *testing.T) {
	content := "\ufefftitle = 'Cafe\u0301'\n[rules]\nsudoku = '''\nOne\nline.\n\nTwo.'''\n" + section("sudoku", 1)
	b := mustGather(t, strings.ReplaceAll(content, "\n", "\r\n"))
	want := []report.Passage{{Heading: "Sudoku", Paragraphs: []string{"One\nline.", "Two."}}}
	if b.Title != "Café" || !reflect.DeepEqual(b.Binding.Rules, want) {
		t.Errorf("the title is %q, and the rules are %q", b.Title, b.Binding.Rules)
	}
}

func TestFaultsHaveTheirLineAndCause(t *testing.T) {
	small := section("sudoku --order 4", 1)
	for _, c := range [][2]string{
		{"", ": a book needs a [[section]]"},
		{"\ntitle = Puzzles", ":2: this is not TOML"},
		{"seed = 1\nseed = 2", ":2: this is not TOML"},
		{"\n\ntitel = 'a'", `:3: unknown key "titel"; choose from author,`},
		{"title = 3", ":1: title: want text in quotes"},
		{"color = 'no'", ":1: color: want true or false"},
		{"per-page = 21", ":1: per-page: want a whole number from 1 to 20"},
		{"paper = '6x9'", ":1: paper: choose from"},
		{"margin = '1'", ":1: margin: want a length"},
		{"margin = '1in'\ngutter = '3in'\n" + small, ":2: the margin and the gutter leave no room"},
		{"author = 'a'\n" + small, ": a subtitle, an author and a copyright go with the title page"},
		{"[rules]\nchess = 'a'", `:2: unknown key "chess"`},
		{"[section]", ":1: start each section with the line [[section]]"},
		{small + "paper = 'a4'", ":4: paper is a key of the whole book"},
		{small + "files = 'sudoku.txt'", ":1: a section needs either generate or files"},
		{small + section("sudoku", 5000), ":4: a book holds up to 5000"},
		{"[[section]]\ngenerate = 'sudoku'", ":1: this section needs the number"},
		{section("chess", 1), ":2: generate: start with one of"},
		{section("sudoku --hard", 1), ":2: generate: unknown flag: --hard"},
		{section("sudoku --seed 2", 1), ":2: generate: in a book, --seed is a key"},
		{section("sudoku easy", 1), `:2: generate: sudoku does not take "easy"`},
		{section("nonogram 'owl.png", 1), ":2: generate: the quote ' is not closed"},
		{section("nonogram owl.png", 1), ":2: generate: there is no file or folder owl.png"},
		{section("sudoku --irregular --boxes 3x3", 1), ":2: --irregular goes instead of"},
		{section("latin --order 3 --unique", 13), ":2: only 12 of 13 puzzles could be made"},
		{section("qwh --order 4 --holes 16", 1), ":2: qwh gives puzzles with several solutions; add --unique"},
		{section("nonogram --size 5 --colors 2", 1), ":2: a puzzle in colours needs color = true"},
		{"[[section]]\nfiles = ['sudoku.txt', 3]", ":2: files: want a name in quotes"},
		{"[[section]]\nfiles = 'open.txt'", ":2: open.txt: it has several solutions"},
		{"[[section]]\nfiles = 'wrong.non'", ":2: wrong.non: it has no solution"},
		{"[[section]]\nfiles = ['sudoku.txt', './sudoku.txt']", ":2: ./sudoku.txt: its solution is in the book"},
		{"[[section]]\nfiles = 'sudoku.txt'\nnumber = 2", ":2: number is 2, but the files give only 1 puzzle"},
		{"[[section]]\nfiles = 'sudoku.txt'\nkind = 'chess'", ":3: kind: choose from"},
	} {
		if _, err := gather(t, c[0]); err == nil || !strings.HasPrefix(err.Error(), "b.toml"+c[1]) {
			t.Errorf("%s\ngives %v, want b.toml%s", c[0], err, c[1])
		}
	}
}
