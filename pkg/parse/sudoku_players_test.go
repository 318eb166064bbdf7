package parse

import (
	"bytes"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tally/internal/base/grid"
	"tally/internal/input/text"
	"tally/internal/puzzle/kind"
	"tally/internal/registry"
	sudoku "tally/internal/sudoku/kind"
)

// spellPlay writes each cell as a given, a dot, + and an entry, or candidates in brackets, and then the layout.
func spellPlay(entry Entry) string {
	p, isSudoku := entry.Puzzle.(sudoku.Puzzle)
	if !isSudoku {
		return spellSudoku(entry)
	}
	var spelt strings.Builder
	for index, given := range p.Start().Cells {
		var candidates []string
		for symbol := range grid.Cell(p.Square.Order()) {
			if p.Marks.Allow(index, symbol) {
				candidates = append(candidates, p.Label(symbol))
			}
		}
		switch {
		case len(candidates) < p.Square.Order():
			fmt.Fprintf(&spelt, "[%s]", strings.Join(candidates, ""))
		case given != grid.Unknown:
			spelt.WriteString(p.Label(given))
		case !p.Entries.IsZero() && p.Entries.Cells[index] != grid.Unknown:
			spelt.WriteString("+" + p.Label(p.Entries.Cells[index]))
		default:
			spelt.WriteByte('.')
		}
	}
	return spelt.String() + " " + strings.Fields(spellSudoku(entry))[1]
}

// nineMarks are candidates for each cell of nine: the solution's digit, and two others for a hole.
func nineMarks() (marks []string) {
	for index := range nine {
		candidates := []byte{nineSolved[index]}
		if nine[index] == '.' {
			candidates = append(candidates, '1'+(nineSolved[index]-'0')%9, '1'+(nineSolved[index]-'0'+3)%9)
		}
		slices.Sort(candidates)
		marks = append(marks, string(candidates))
	}
	return marks
}

func mapped(cells []string, change func(string) string) (changed []string) {
	for _, cell := range cells {
		changed = append(changed, change(cell))
	}
	return changed
}

func inBrackets(opener, between, closer string) func(string) string {
	return func(cell string) string {
		if len(cell) == 1 {
			return cell
		}
		return opener + strings.Join(strings.Split(cell, ""), between) + closer
	}
}

func inPlaces(cell string) string {
	return strings.Map(func(digit rune) rune {
		if strings.ContainsRune(cell, digit) {
			return digit
		}
		return '.'
	}, "123456789")
}

// filled puts the next cell in the place of each # of a row, and rules the bands off.
func filled(cells []string, row, top, rule, bottom string) string {
	band := strings.Repeat(row+"\n", 3)
	pattern := top + band + rule + band + rule + band + bottom
	for _, cell := range cells {
		pattern = strings.Replace(pattern, "#", strings.ReplaceAll(cell, "#", "\x00"), 1)
	}
	return strings.ReplaceAll(pattern, "\x00", "#")
}

func parted(cells []string, delimiter string) string {
	return filled(cells, strings.Repeat("#"+delimiter, 8)+"#", "", "", "")
}

func asHoDoKu(cells []string) string {
	return filled(cells, "| #  #  # | #  #  # | #  #  # |",
		".------.------.------.\n", ":------+------+------:\n", "'------'------'------'\n")
}

func asSimpleSudoku(cells string) string {
	const frame = " *-----------*\n"
	return filled(strings.Split(cells, ""), " |###|###|###|", frame, " |---+---+---|\n", frame)
}

func with(cells []string, index int, cell string) []string {
	return slices.Replace(slices.Clone(cells), index, index+1, cell)
}

type playCase struct {
	text, want string // several results are parted by line ends; an error need only contain its part
	warning    string // a part of the only one
	named      bool   // the content does not tell the kind
}

func checkPlay(t *testing.T, cases []playCase) {
	t.Helper()
	for _, c := range cases {
		for _, asked := range []string{sudokuKind, ""} {
			if c.named && asked == "" {
				continue
			}
			var got, warnings []string
			entries, want := readText("a", c.text, Options{Kind: asked}), strings.Split(c.want, "\n")
			for index, entry := range entries {
				got, warnings = append(got, spellPlay(entry)), append(warnings, entry.Warnings...)
				if entry.Err != nil && index < len(want) && strings.Contains(got[index], want[index]) {
					got[index] = want[index]
				}
			}
			if !slices.Equal(got, want) || len(warnings) != min(len(c.warning), 1) ||
				!strings.Contains(strings.Join(warnings, ""), c.warning) {
				t.Errorf("as %q:\n%.900s\ngot  %q, %q\nwant %q, %q", asked, c.text, got, warnings, want, c.warning)
			}
		}
	}
}

func TestPencilMarks(t *testing.T) {
	marks := nineMarks()
	spelt := func(cells []string) string { return strings.Join(mapped(cells, inBrackets("[", "", "]")), "") + " 3x3" }
	want, places := spelt(marks), strings.Join(mapped(marks, inPlaces), "")
	var drawn string
	for row := range 27 {
		for column := range 9 {
			drawn += places[(row/3*9+column)*9+row%3*3:][:3] + " "
		}
		drawn += "\n"
	}
	framed := filled(marks, "r | # # # | # # # | # # # | <-", "    1 2 3   4 5 6   7 8 9\n  +---+\n", "  +---+\n", "")
	order27 := "1" + strings.Repeat(".", 29) + "4" + strings.Repeat(".", 698)
	checkPlay(t, []playCase{
		{text: asHoDoKu(marks), want: want},
		{text: "Tuesday\n" + filled(marks, "║ # # # │ # # # │ # # # ║", "╔═══╗\n", "╟───╢\n", "╚═══╝\n"), want: want},
		{text: filled(marks, "# # # ! # # # ! # # #", "", "~~~~~~~~~\n", ""), want: want},
		{text: filled(marks, ": # # # : # # # : # # # :", "_______\n", "_______\n", ""), want: want},
		{text: asHoDoKu(with(with(marks, 1, "*"+marks[1]), 2, "#3-47")), want: want, warning: "signs"},
		{text: framed, want: want, warning: "labels"},
		{text: parted(marks, " "), want: want},
		{text: parted(marks, ","), want: want},
		{text: parted(marks, "\t"), want: want},
		{text: parted(mapped(marks, inBrackets(`"`, ",", `"`)), ","), want: want},
		{text: parted(mapped(marks, inBrackets("[", "", "]")), ""), want: want},
		{
			text: parted(mapped(with(marks, 0, "12"), inBrackets("{", ", ", "}")), " "),
			want: spelt(with(marks, 0, "12")),
		},
		{text: strings.Join(marks, " "), want: want},
		{text: strings.Repeat(strings.Join(marks, ",")+"\n", 2), want: want + "\n" + want},
		{text: strings.Join(mapped(marks, inBrackets("{", "", "}")), ""), want: want},
		{text: asHoDoKu(marks) + "\n" + asHoDoKu(marks), want: want + "\n" + want},
		{text: asHoDoKu(marks[:72]), want: "the others have 9"},

		{text: asHoDoKu(with(marks, 10, "288")), want: `a:3: "288" is neither`},

		{text: places, want: want},
		{text: strings.ReplaceAll(places, ".", "0"), want: want},
		{text: "id,marks,rating\n7," + places + ",9.1\n8," + places + ",2", want: want + "\n" + want},
		{text: drawn, want: want},
		{text: parted(mapped(marks, inPlaces), " "), want: want},
		{text: parted(mapped(marks, inPlaces), ""), want: want},
		{text: places[:9] + places[10:20] + "." + places[20:], want: "not in their places"},
		{text: order27, want: order27 + " 9x3", named: true},

		{text: strings.Repeat(".", 9) + places[9:], want: spelt(with(marks, 0, ""))},
		{text: asHoDoKu(with(marks, 1, ".")), want: spelt(with(marks, 1, "")), warning: "no candidate"},
		{text: parted(with(marks, 1, ""), ","), want: spelt(with(marks, 1, ".")), warning: "any symbol"},
		{
			text: "1 u2 23 4\n234 234 12 12\n23 124 124 123\n23 124 124 123\n", named: true,
			want: "1+2[23]4[234][234][12][12][23][124][124][123][23][124][124][123] 2x2", warning: "entry was left",
		},
		{text: strings.Repeat("1234 1234 1234 1234\n", 4), want: "................ 2x2", named: true},
		{text: "{12}3.." + strings.Repeat(".", 12), want: "[12]3.............. 2x2", named: true},
		{
			text: "0AF 0 " + strings.Repeat(strings.Repeat("0123456789ABCDEF ", 14)+"\n1 2 ", 15) +
				strings.Repeat("0123456789ABCDEF ", 14),
			want:  "[0AF]0" + strings.Repeat(strings.Repeat(".", 14)+"12", 15) + strings.Repeat(".", 14) + " 4x4",
			named: true,
		},

		{text: asSimpleSudoku(nine) + "\n\n" + asHoDoKu(marks), want: want},
		{text: nine + "\n" + asHoDoKu(marks), want: want},
		{text: asHoDoKu(marks) + nine, want: want},
	})
}

func TestEntriesAreNoGivens(t *testing.T) {
	played, want := "29"+nine[2:], " 3x3"
	plus, rows := "2+9"+nine[2:], parted(strings.Split(nine, ""), "")
	saved := "version: 1&#10;"
	for index, cell := range strings.ReplaceAll(played, ".", "0") {
		saved += fmt.Sprintf("%c|-|%d|", cell, strings.Count(nine[index:][:1], "."))
	}
	samples := samples(t, sudokuKind)
	checkPlay(t, []playCase{
		{text: plus, want: plus + want, warning: "entry was left out"},
		{text: "7," + plus + " # note", want: plus + want, warning: "entry was left out"},
		{text: nine + "+", want: "each + must stand before", named: true},
		{text: plus[:81], want: "has 80 cells", named: true},
		{text: ":0000:x:" + nine + ":::", want: nine + want},
		{
			text: ":0000:x:" + nine + ":113 413 513 613 713 813 913 114 214::",
			want: nine + want, warning: "eliminations",
		},
		{text: ":0300:1:" + plus + ":113:114 115::", want: plus + want, warning: "entry and any notes"},
		{text: asSimpleSudoku(nine) + "\nI019\n" + strings.Repeat("E02003\n", 20), want: plus + want, warning: "notes"},
		{text: rows + "I019\nI023\nI020\n", want: plus + want, warning: "entry was"},
		{text: rows + "I999\n", want: "in cell 99", named: true},
		{
			text: "[Puzzle]\n" + rows + "[State]\n" + parted(strings.Split(played, ""), ""),
			want: plus + want, warning: "entry",
		},
		{text: asSimpleSudoku(nine) + asSimpleSudoku(played), want: plus + want, warning: "entry"},
		{
			text: asSimpleSudoku(nine) + asSimpleSudoku(played) + asHoDoKu(with(nineMarks(), 1, "9")),
			want: plus + want, warning: "entry and any notes",
		},
		{
			text: `<opensudoku version="2"><folder name="Easy"><game data="` + saved + `"/><game data="12"/>` +
				`<game data="` + strings.ReplaceAll(nine, ".", "0") + `"/></folder></opensudoku>`,
			want: plus + want + "\nhave 2 cells\n" + nine + want, warning: "entry",
		},
		{text: samples["solo.sav"], want: ".+3...4.13.4.+4... 2x2", warning: "2 entries and any notes"},
		{text: samples["sample.ksudoku"], want: "..2.1.......+4... 2x2", warning: "entry and any notes"},
		{text: samples["gnome.save"], want: ".5+7" + strings.Repeat(".", 78) + want, warning: "entry and any notes"},
	})
}

func TestAttemptsHaveTheEntries(t *testing.T) {
	puzzle := readText("a", nine, Options{})[0].Puzzle.(kind.Puzzle)
	want := readText("a", "29"+nine[2:], Options{})[0].Puzzle.(sudoku.Puzzle).Start()
	for _, attempt := range []string{
		"2+9" + nine[2:], ":0000:x:2+9" + nine[2:] + ":113::", asSimpleSudoku(nine) + "I019\n",
		asHoDoKu(with(nineMarks(), 1, "9")), parted(with(nineMarks(), 1, "u9"), " "),
		"https://a.example/?p=29" + nine[2:],
	} {
		lines, _ := text.ReadLines(strings.NewReader(attempt))
		d := &text.Document{Lines: lines}
		got, err := registry.Of(puzzle).ReadAttempt(d, puzzle)
		if err != nil || !slices.Equal(got.Cells, want.Cells) || len(d.Warnings) > 0 {
			t.Errorf("%s\ngot %v, %v, %q", attempt, got, err, d.Warnings)
		}
	}
}

func TestGameIDsAndLinks(t *testing.T) {
	const want, four = nine + " 3x3", ".2....1..1....3. 2x2"
	zeros, wiki := strings.ReplaceAll(nine, ".", "0"), "https://www.sudokuwiki.org/sudoku.htm?bd="
	base36 := strings.Join(mapped(strings.Split(zeros, ""), func(cell string) string { return "0" + cell }), "")
	base32 := strings.NewReplacer("0", "vu", "1", "03", "2", "05", "3", "09", "4", "0h", "5", "11", "6", "21",
		"7", "41", "8", "81", "9", "g1").Replace(zeros)
	checkPlay(t, []playCase{
		{text: "2x2:a2d1b1d3a", want: four},
		{text: "2x2x:a2d1b1d3a\n2x2db:a2d1b1d3a", want: four + "x\n" + four},
		{text: "3x2:c1b6b4_1b4c6_3c6b6_5b1b4c", want: "...1..6..41..4...63...6..65..1..4... 2x3"},
		{
			text: "5j:3a5e3_5e1_5e2a4,_d____a__abbbb_baa_c",
			want: "3.5.....35.....15.....2.4 [0111100213402234022344433]",
		},
		{text: "2x2k:p,_a___a_ab__a_aaa,5_5a4a7_5d7_7c", want: "`tally variant`", named: true},
		{text: "3x3db#12345", want: "random seed"},
		{text: "2x2:a2d1b1d3", want: "has 15 cells"},
		{text: "https://www.chiark.greenend.org.uk/~sgtatham/puzzles/js/solo.html#2x2%3Aa2d1b1d3a", want: four},
		{text: "https://puzz.link/p?sudoku/4/4/g2j1h1j3g", want: four},
		{text: "http://pzv.jp/p.html?sudoku/4/4/g2j1h1", want: "has 10 cells"},
		{text: wiki + zeros, want: want},
		{text: "Today's puzzle\n" + wiki + zeros + "\n" + wiki + nine, want: want + "\n" + want},
		{text: wiki + "S9B" + base36, want: want},
		{text: wiki + "X9B020i" + base36[4:], want: "2+9" + nine[2:] + " 3x3x", warning: "entry"},
		{text: wiki + base32, want: want, warning: "notes"},
		{text: "https://sudoku.coach/en/solver/" + zeros, want: want},
		{text: "https://a.example/#" + strings.ReplaceAll(nine, ".", "%2E"), want: want},
		{
			text: "https://sudokuexchange.com/play/?d=3&s=1" + strings.Repeat("o", 13) + "A",
			want: "1" + strings.Repeat(".", 80) + " 3x3",
		},
		{text: "https://a.example/play?p=" + zeros + "&solution=" + nineSolved, want: want, warning: "second grid"},
		{text: "https://a.example/play?p=" + zeros + "&q=3", want: want, warning: `"q=3"`},
		{text: "https://www.sudokuwiki.org/SudokuX.aspx?bd=" + zeros, want: want + "x", warning: "diagonals"},
		{text: "https://www.sudokuwiki.org/Jigsaw.aspx?shape=1&bd=" + zeros, want: "--regions"},
		{text: "https://a.example/?p=" + zeros + "&variant=windoku", want: "variant"},
		{text: wiki + zeros[1:], want: "cut off"},
		{text: "https://sudokupad.app/abc123", want: "never fetches"},
		{text: "https://a.example/?load=" + strings.Repeat("N4IgzglgX", 9), want: "packed form"},
	})
}

func TestSizesAndOtherHoles(t *testing.T) {
	const want = nine + " 3x3"
	cells, spaced := strings.Split(nine, ""), strings.ReplaceAll(nine, ".", " ")
	blanks := strings.Split(spaced, "")
	trimmed := func(text string) string { return regexp.MustCompile(" +\n").ReplaceAllString(text, "\n") }
	var hexRows string
	for cell := range 256 {
		hexRows += string("0123456789ABCDEFx"[max((cell/16%4*4+cell/64+cell)%16, (cell%5)/4*16)])
		if cell%16 == 15 && cell < 255 {
			hexRows += "\n"
		}
	}
	hex := strings.ReplaceAll(hexRows, "\n", "")
	wantHex := strings.ReplaceAll(hex, "x", ".") + " 4x4"
	noTop := strings.Repeat(" ", 9) + spaced[9:]
	checkPlay(t, []playCase{
		{text: "9 9\n" + strings.ReplaceAll(parted(cells, " "), ".", "-"), want: want},
		{text: "9x9\n" + parted(cells, ""), want: want},
		{text: "9,9\n" + strings.ReplaceAll(parted(cells, ","), ".", "0"), want: want},
		{text: "3 3\n" + strings.ReplaceAll(parted(cells, "\t"), ".", "0"), want: want},
		{text: "3\n1\n" + strings.ReplaceAll(parted(cells, "\t"), ".", "-1"), want: want, warning: "below the size"},
		{text: strings.Repeat("9 9\n"+parted(cells, " "), 2), want: want + "\n" + want},
		{text: "9\n" + parted(blanks, ""), want: want},
		{text: parted(blanks, ""), want: want},
		{text: "Monday\n\n" + trimmed(parted(blanks, "")) + "\n", want: want},
		{text: trimmed(parted(blanks, " ")), want: want},
		{text: trimmed(filled(blanks, "# # # | # # # | # # #", "", "------+-------+------\n", "")), want: want},
		{text: asSimpleSudoku(spaced), want: want},
		{text: trimmed(parted(strings.Split(noTop, ""), "")), want: "........." + want[9:], named: true},
		{text: spaced, want: want},
		{text: spaced[:80] + " # note", want: want},
		{text: spaced[:80], want: want, warning: "trimmed"},
		{text: strings.ReplaceAll(nine, ".", "x"), want: want},
		{text: hexRows, want: wantHex},
		{text: hex, want: wantHex},
		{
			text: "1234|5678|9ABC\n--------------\n" + strings.Repeat("0000|0000|0000\n", 11),
			want: "123456789ABC" + strings.Repeat(".", 132) + " 4x3",
		},
		{text: strings.ReplaceAll(strings.Join(strings.Split(hexRows, ""), ","), ",\n,", "\n"), want: wantHex},
	})
}

func TestSpreadsheetsOfPuzzles(t *testing.T) {
	const want = nine + " 3x3"
	cells := strings.Split(strings.ReplaceAll(nine, ".", "0"), "")
	row, empty := strings.Join(cells, ",")+"\n", strings.Repeat(",", 80)+"\n"
	floats := strings.ReplaceAll(strings.ReplaceAll(strings.Join(cells, ".0,")+".0\n", "0.0", ""), " ", "")
	header := "c0"
	var large string
	for column := 1; column < len(cells); column++ {
		header += fmt.Sprint(",c", column)
	}
	header += "\n"
	for cell := range 81 * 81 {
		large += fmt.Sprint((cell/81*9+cell/729+cell)%81+1, string(" \n"[cell%81/80]))
	}
	checkPlay(t, []playCase{
		{text: empty + row + empty + row + empty, want: want + "\n" + want},
		{text: header + "#DIV/0!" + row[1:] + row, want: "spreadsheet's error\n" + want},
		{text: "#N/A" + row[1:] + row, want: "spreadsheet's error\n" + want},
		{text: "#N/A\n" + nine + "\n#REF!\n" + nine, want: "#N/A\n" + want + "\n#REF!\n" + want},
		{text: "oops" + row[1:] + row, want: `"oops" in column 1` + "\n" + want},
		{text: row[2:] + row + row, want: "80 columns\n" + want + "\n" + want},
		{text: "1," + row + row + row, want: "82 columns\n" + want + "\n" + want},
		{text: "id," + header + "1," + row[2:] + "2," + row, want: "81 columns\n" + want},
		{text: "id," + header + "1," + row[:160] + "#N/A\n2," + row, want: "spreadsheet's error\n" + want},
		{text: "id,puzzle\n1,NaN\n2," + nine, want: "no puzzle\n" + want},
		{text: "1,00210\n2," + nine, want: "no puzzle\n" + want},
		{text: floats, want: want},
		{text: "," + header + "0," + floats + "1," + empty + "2," + floats, want: want + "\n" + want},
		{text: large, want: "4 to 64 rows", named: true},
	})
}

func TestALoneLineIsASudoku(t *testing.T) {
	dots := strings.Repeat(".", 81)
	for line, isSudoku := range map[string]bool{
		dots: true, "1" + dots[1:]: true, "55" + nine[2:]: true, "7 55" + nine[2:]: true,
		"11" + dots[2:]: false, "x" + dots[1:]: false, "##" + dots[2:]: false,
	} {
		entry := readText("a", line, Options{})[0]
		if got := entry.Err == nil && entry.Puzzle.Kind() == sudokuKind; got != isSudoku {
			t.Errorf("%s: got %s", line, spellSudoku(entry))
		}
	}
}

func TestWhatIsWrittenStaysASudoku(t *testing.T) {
	marks, dots := nineMarks(), strings.Repeat(".", 256)
	var full string
	for cell := range 256 {
		full += string("123456789ABCDEFG"[(cell/16%4*4+cell/64+cell)%16])
	}
	const all, marked = "line sdk ss sdx", "line sdx"
	for _, c := range [][2]string{
		{dots[:16], all}, {dots[:81], all}, {"1" + dots[:35], all}, {"1........" + ".1......." + dots[:63], all},
		{"11" + dots[:79], all}, {"0F" + dots[2:], all}, {"12" + strings.Repeat(" .", 143), "line sdk ss"},
		{full, all},
		{asHoDoKu(marks), marked}, {"# diagonals\n" + asHoDoKu(with(marks, 1, "[]")), marked},
		{"# regions: " + jigsaw + "\n[12][234]41" + strings.Repeat("[123]", 12), marked},
		{"# boxes: 2x3\n[12][56]" + dots[:34], marked},
	} {
		text, writers := c[0], c[1]
		original := readText("a", text, Options{Kind: sudokuKind})[0]
		if original.Err != nil {
			t.Fatal(text, original.Err)
		}
		for _, name := range []string{"line", "sdk", "ss", "sdx"} {
			var out bytes.Buffer
			writer, _ := registry.Kinds().NewWriter(&out, name)
			for copies := 1; copies <= 2; copies++ {
				err := writer.Write(original.Puzzle.(kind.Puzzle))
				if (err == nil) != strings.Contains(writers, name) {
					t.Errorf("%s as %s: %v", text, name, err)
				}
				entries := readText("a", out.String(), Options{})
				got := spellPlay(entries[len(entries)-1])
				if err == nil && (len(entries) != copies || got != spellPlay(original)) {
					t.Errorf("%s:\n%s\ngot  %s\nwant %s", name, &out, got, spellPlay(original))
				}
			}
		}
	}
}

func FuzzSudokuPlayers(f *testing.F) {
	marks := nineMarks()
	for _, seed := range slices.AppendSeq([]string{
		parted(with(marks, 1, "u6"), " "), "{12}3" + strings.Repeat(".", 14), ":0000:x:2+9" + nine[2:] + ":113::",
		asSimpleSudoku(nine) + "I019\n" + asHoDoKu(marks), "5j:3a5e3_5e1_5e2a4,_d____a__abbbb_baa_c",
		"https://puzz.link/p?sudoku/4/4/g2j1h1j3g", "https://a.example/x?bd=" + nine, "2\n1\n1  4\n  1\n 2\n3\n",
		"[Puzzle]\n1...\n....\n....\n....\n[State]\n12..\n....\n....\n....", "#N/A" + strings.Repeat(",1.0", 80),
	}, maps.Values(samples(f, sudokuKind))) {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		fuzzRead(t, data, Options{Kind: sudokuKind})
		fuzzRead(t, data, Options{})
	})
}
