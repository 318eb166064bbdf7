package parse

import (
	"bytes"
	"strings"
	"testing"

	"tally/internal/puzzle/kind"
	"tally/internal/registry"
)

const variantKind = "variant"

func FuzzVariant(f *testing.F) {
	fuzzFormats(f, variantKind, "variant", "iss", "fpuzzles", "killer", "gameid")
}

// spellVariants gives each puzzle in tally's own format, on one line, or else its error.
func spellVariants(t *testing.T, entries []Entry) (spelt, warnings string) {
	t.Helper()
	var all []string
	for _, entry := range entries {
		warnings += strings.Join(entry.Warnings, "\n")
		if entry.Err != nil {
			all = append(all, entry.Err.Error())
			continue
		}
		var out bytes.Buffer
		w, _ := registry.Kinds().NewWriter(&out, variantKind)
		if err := w.Write(entry.Puzzle.(kind.Puzzle)); err != nil {
			t.Fatal(err)
		}
		all = append(all, strings.ReplaceAll(strings.TrimSpace(out.String()), "\n", "; "))
	}
	return strings.Join(all, " | "), warnings
}

type variantCase struct{ text, want, warning string }

// checkVariants takes the start of an error for all of it.
func checkVariants(t *testing.T, cases []variantCase) {
	t.Helper()
	for _, c := range cases {
		got, warnings := spellVariants(t, readText("a", c.text, Options{}))
		matches := got == c.want || strings.HasPrefix(c.want, "a:") && strings.HasPrefix(got, c.want)
		if !matches || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s\ngot  %s\nwant %s\nwarnings %q, want %q", c.text, got, c.want, warnings, c.warning)
		}
	}
}

func TestOwnVariantFormat(t *testing.T) {
	checkVariants(t, []variantCase{
		{text: "Killer 4\ncages\naab.\n.cb.\n....\n...c\na=3, b = 7\nc=none",
			want: "killer 4x4; cage 3 r1c1 r1c2; cage 7 r1c3 r2c3; cage r2c2 r4c4"},
		{text: "kenken 2x2\ncage 2 × r1c1 R1C2 # a comment\ncage 1 r2c2\ncage: 2÷ r1c1, r2c1",
			want: "kenken 2x2; cage 2x r1c1 r1c2; cage 1+ r2c2; cage 2/ r1c1 r2c1"},
		{text: "futoshiki 2\nr1c1<r1c2>r2c2, r2c1 > r2c2\n. 2\n. .",
			want: "futoshiki 2x2; givens; . 2; . .; r1c1 < r1c2; r1c2 > r2c2; r2c1 > r2c2"},
		{text: "sudoku 4x4\ntitle No. #1\nthermo r1c1-r1c3-r3c1 r3c1-r4c1\ngivens 1...............\nboxes none",
			want: "variant 4x4; title No. #1; boxes none; givens; 1 . . .; . . . .; . . . .; . . . .; " +
				"thermo r1c1 r1c2 r1c3 r2c2 r3c1 r4c1"},
		{text: "variant 4x4\ngivens\n1 . | . .\n. . | . .\n----+----\n. . | . .\n. . | . 2\ndiagonals",
			want: "variant 4x4; givens; 1 . . .; . . . .; . . . .; . . . 2; falling-diagonal; rising-diagonal"},
		{text: "towers 3\nskyscrapers Left: 1 . 0\ntowers 2 r3c2-r1c2",
			want: "towers 3x3; towers left 1 . .; towers bottom . 2 ."},
		{text: "variant 5x5\nanti-king", want: "variant 5x5; boxes none; anti-king", warning: "no usual boxes"},

		{text: "variant 4x4\nnabner r1c1 r1c2", want: `a:2: tally does not know the rule "nabner"`},
		{text: "1...\n....\n....\n....\nthermo r1c1 r1c2", want: "a:1: a puzzle with rules starts with"},
		{text: "variant 4x4\nthermo r1c1 r1c5", want: "a:2: r1c5 is outside"},
		{text: "variant 4x4\nthermo r1c1-r2c3", want: `a:2: "r1c1-r2c3" runs along no`},
		{text: "variant 4x4\n\nthermo 3 r1c1 r1c2", want: "a:3: thermo: the number 3 is one too many"},
		{text: "variant 4x4\nquad 5 r1c1", want: "a:2: quad: 5 is not a digit"},
		{text: "variant 4x4\nquad 1 r4c1", want: "a:2: quad: its cells are not a square"},
		{text: "variant 4x4\nregex (1 r1c1", want: "a:2: regex: error parsing"},
		{text: "kenken 3\ncage 3 r1c1 r1c2", want: "a:2: the clue 3 needs its operation"},
		{text: "killer 4\ncages\naabb\naabb\n....\n....\na=10", want: `a:3: the cage "b" has no clue`},
		{text: "killer 4\ncages\naabb\naabb\n....\n....\na=10 b=10 c=3", want: `a:7: the map has no cage "c"`},
		{text: "variant 4\ngivens\n....\n...\n....\n....", want: "a:4: this row has 3 cells"},
		{text: "variant 4\ngivens\n....\n....\nanti-king", want: "a:2: this map has 2 rows"},
		{text: "towers 3\ntowers top 1 2", want: "a:2: there are 2 clues for 3 lines"},
		{text: "variant 99\nanti-king", want: "a:1: a grid of 99x99"},
		{text: "variant 4\nboxes none\nregion-sum r1c1 r1c2", want: "a:3: region-sum: the grid has no boxes"},
	})
}

func TestISS(t *testing.T) {
	const four = ".Shape~4x4"
	killer := "3<" + strings.Repeat("0", 7) + "0A" + strings.Repeat("0", 7) + "00`" + strings.Repeat("0", 60)
	const cages = "cage 3 r1c1 r1c2; cage 10 r2c2 r3c3"
	checkVariants(t, []variantCase{
		{text: ".~R1C1_1_3~R1C2_2_4~R1C3_1_2" + four + ".Cage~0~R2C1~R2C2.Whisper~R3C1~R3C2.Whisper~2~R4C1~R4C2",
			want: "variant 4x4; odd r1c1; even r1c2; one-of 1 2 r1c3; cage r2c1 r2c2; " +
				"whisper r3c1 r3c2; whisper 2 r4c1 r4c2"},
		{text: four + ".GreaterThan~R2C2~R1C2~R2C1.X~R1C1~R1C2~R4C4~R4C3.Diagonal~1",
			want: "variant 4x4; r1c2 < r2c2; r2c1 < r2c2; x r1c1 r1c2; x r4c4 r4c3; rising-diagonal"},
		{text: four + ".LittleKiller~5~R1C2.LittleKiller~6~R2C1.LittleKiller~7~R4C2" +
			".LittleKiller~8~R3C4.Skyscraper~C2~~3",
			want: "variant 4x4; little-killer 5 r1c2-r2c1; little-killer 6 r2c1-r4c3; little-killer 7 r4c2-r2c4; " +
				"little-killer 8 r3c4-r1c2; towers bottom . 3 . ."},
		{text: ".Shape~2x3~0-3.Regex~MS4~R1C1~R1C2~~R2C1~R2C2",
			want: "variant 3x2; digits 0-3; boxes none; regex 1. r1c1 r1c2; regex 1. r2c1 r2c2"},
		{text: ".Shape~12x12.Thermo~RaCb~RaCc", want: "variant 12x12; thermo r10c11 r10c12"},
		{text: four + ".NoBoxes.Jigsaw~0001201122312333",
			want: "variant 4x4; regions; 1 1 1 2; 3 1 2 2; 3 3 4 2; 3 4 4 4"},
		{text: "# a comment\n" + four + "\n.Thermo~R1C1\n~R1C2\n.AntiKing",
			want: "variant 4x4; thermo r1c1 r1c2; anti-king"},
		{text: four + ".AntiKing\n" + four + ".AntiKnight", want: "variant 4x4; anti-king | variant 4x4; anti-knight",
			warning: "each line is read as a puzzle"},
		{text: "1..............2\n\n" + four + ".AntiKing",
			want: "variant 4x4; givens; 1 . . .; . . . .; . . . .; . . . 2; anti-king"},
		{text: "https://sigh.github.io/Interactive-Sudoku-Solver/?q=.Shape%7E4x4.Windoku",
			want: "variant 4x4; windoku"},
		{text: killer + " Two cages", want: "killer 9x9; title Two cages; " + cages},
		{text: killer + "\n\n.AntiKing", want: "variant 9x9; anti-king; " + cages},
		{text: "3x3:d:k:769:769:" + strings.Repeat("2:", 79),
			want: "variant 9x9; cage 3 r1c1 r1c2; falling-diagonal; rising-diagonal"},

		{text: ".AntiKing\n.FullRank~R1~3", want: `a:2: tally does not know the rule "FullRank"`},
		{text: ".Or.Cage~3~R1C1~R1C2.Cage~4~R1C1~R1C2.End", want: `a:1: tally does not know the rule "Or"`},
		{text: ".GlobalEntropy.~R1C1_1", want: `a:1: tally does not know the rule "GlobalEntropy"`},
		{text: four + ".Thermo~R1C1~R5C1", want: `a:1: Thermo: "R5C1" is no cell`},
		{text: ".WhiteDot~R1C1~R3C3", want: "a:1: WhiteDot has no two cells"},
		{text: killer[:80], want: "a:1: this Killer has 80 characters"},
		{text: "><" + killer[2:], want: "a:1: the pointers from r1c1 run in a circle"},
	})
}

func TestFPuzzles(t *testing.T) {
	board := func(keys string) string {
		return `{"size":4,"grid":[[{},{},{},{}],[{},{},{},{}],[{},{},{},{}],[{},{},{},{}]],` + keys + "}"
	}
	checkVariants(t, []variantCase{
		{text: board(`"arrow":[{"cells":["R1C2","R1C1"],"lines":[["R1C2","R2C2","R3C2"]]},` +
			`{"cells":["R4C4"],"lines":[["R4C4","R4C3"],["R4C4","R3C4"]]}]`),
			want: "variant 4x4; pill-arrow r1c1 r1c2 r2c2 r3c2; arrow r4c4 r4c3; arrow r4c4 r3c4"},
		{text: board(`"difference":[{"cells":["R1C1","R1C2"]}],"ratio":[{"cells":["R2C1","R2C2"],"value":"3"}],` +
			`"nonconsecutive":true,"negative":["ratio","xv"],"xv":[{"cells":["R3C1","R3C2"],"value":"V"}]`),
			want: "variant 4x4; white-dot r1c1 r1c2; negative-white; black-dot 3 r2c1 r2c2; v r3c1 r3c2; " +
				"negative-black 3; negative-xv"},
		{text: board(`"sandwichsum":[{"cell":"R0C2","value":"0"},{"cell":"R3C5","value":5}],` +
			`"diagonal-":true,"antiking":false`),
			want: "variant 4x4; falling-diagonal; sandwich top . 0 . .; sandwich right . . 5 ."},
		{text: board(`"minimum":[{"cell":"R1C1"},{"cell":"R1C2"}],"clone":[{"cells":["R3C1"],"cloneCells":["R4C4"]}]`),
			want: "variant 4x4; same r3c1 r4c4; r1c1 < r2c1; r1c2 < r1c3; r1c2 < r2c2"},
		{text: board(`"quadruple":[{"cells":["R2C2","R1C1","R1C2","R2C1"],"values":[1,2]}],` +
			`"littlekillersum":[{"cell":"R0C1","cells":["R1C2","R2C3","R3C4"],"direction":"DR","value":"6"}]`),
			want: "variant 4x4; little-killer 6 r1c2-r3c4; quad 1 2 r1c1"},
		{text: board(`"renban":[{"lines":[["R1C1","R1C2"]]}],` +
			`"line":[{"lines":[["R1C1","R1C2"]],"isNewConstraint":true}]`),
			want: "variant 4x4; renban r1c1 r1c2"},
		{text: `{"size":2,"grid":[[{"region":1,"value":1,"given":true},{"value":2}],[{},{"region":null}]]}`,
			want: "variant 2x2; regions; 1 2; 1 .; givens; 1 .; . .", warning: "what a player has filled in"},

		{text: board(`"ruleset":"Ninjas apply."`), want: "variant 4x4", warning: `in prose are not read`},
		{text: board(`"line":[{"lines":[["R1C1","R1C2"]]}]`), want: "variant 4x4",
			warning: `"line" are taken as decoration`},
		{text: board(`"killercage":[{"cells":["R1C1","R2C2"],"value":"<5"}]`), want: "killer 4x4; cage r1c1 r2c2",
			warning: "which is no number"},
		{text: board(`"nabner":[{"lines":[["R1C1","R1C2"]]}]`), want: `a:1: tally does not know the rule "nabner"`},
		{text: board(`"odd":[{"cell":"R9C1"}]`), want: `a:1: under "odd": R9C1 is outside`},
		{text: board(`"odd":3`), want: "a:1: odd has a JSON number"},
		{text: "https://f-puzzles.com/?id=abcdefgh", want: "a:1: this short link"},
		{text: samples(t, variantKind)["link.txt"], want: "variant 4x4; title 四 × 四 😀; givens; 1 . . .; . . . .; " +
			". . . .; . . . 1; cage 7 r2c1 r2c2; thermo r1c1 r1c2 r1c3"},
		{text: samples(t, variantKind)["link.txt"][:150], want: "a:1: the puzzle in this link does not unpack"},
	})
}

func TestGameIDsOfVariants(t *testing.T) {
	checkVariants(t, []variantCase{
		{text: "2:a_3,m2a2a1", want: "kenken 2x2; cage 2x r1c1 r1c2; cage 2+ r2c1; cage 1+ r2c2"},
		{text: "2:1///2////,a2b\n2:0R,0,0,1U,",
			want: "towers 2x2; givens; . 2; . .; towers top 1 .; towers bottom . 2 | " +
				"futoshiki 2x2; givens; . .; . 1; r1c1 > r1c2; r1c2 < r2c2"},
		{text: "2a:0R,0L,0,0,", want: "variant 2x2; boxes none; white-dot r1c1 r1c2; negative-white"},
		{text: "https://www.chiark.greenend.org.uk/~sgtatham/puzzles/js/keen.html#2%3Aa_3%2Cm2a2a1",
			want: "kenken 2x2; cage 2x r1c1 r1c2; cage 2+ r2c1; cage 1+ r2c2"},
		{text: "https://www.chiark.greenend.org.uk/~sgtatham/puzzles/js/keen.html#6de%23123",
			want: "a:1: this is a random seed"},
		{text: "2:a_3,m2a2", want: "a:1: this game ID has 3 cages and 2 clues"},
		{text: "2:a_2,m2a2a1", want: "a:1: the regions of this game ID do not fit"},
		{text: "2:1///2", want: "a:1: this game ID has 4 places for clues"},
		{text: "2:0L,0,0,0,", want: "a:1: the sign L of r1c1 points out"},
		{text: "2x2k:p,_a___a_ab__a_aaa", want: "a:1: this game ID has 2 parts"},
	})
}
