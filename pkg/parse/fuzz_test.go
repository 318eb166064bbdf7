package parse

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"tally/internal/input/text"
	"tally/internal/puzzle/solve"
)

func FuzzPNG(f *testing.F)          { fuzzFormats(f, nonogramKind, "png", "jpeg", "gif", "bmp", "webp") }
func FuzzPBM(f *testing.F)          { fuzzFormats(f, nonogramKind, "pbm", "pgm", "ppm") }
func FuzzWebpbn(f *testing.F)       { fuzzFormats(f, nonogramKind, "xml") }
func FuzzNonogramJSON(f *testing.F) { fuzzFormats(f, nonogramKind, "json") }
func FuzzTOML(f *testing.F)         { fuzzFormats(f, nonogramKind, "toml") }
func FuzzTournament(f *testing.F)   { fuzzFormats(f, nonogramKind, "tournament") }
func FuzzTatham(f *testing.F)       { fuzzFormats(f, nonogramKind, "tatham") }
func FuzzNonogramData(f *testing.F) { fuzzFormats(f, nonogramKind, "dzn") }
func FuzzOlsak(f *testing.F)        { fuzzFormats(f, nonogramKind, "g") }
func FuzzNon(f *testing.F)          { fuzzFormats(f, nonogramKind, "non") }
func FuzzNumbers(f *testing.F)      { fuzzFormats(f, nonogramKind, "nin", "mk", "cwd", "clues") }
func FuzzArt(f *testing.F)          { fuzzFormats(f, nonogramKind, "art") }
func FuzzXCSP(f *testing.F)         { fuzzFormats(f, squareKind, "xcsp") }
func FuzzSquareJSON(f *testing.F)   { fuzzFormats(f, squareKind, "json") }
func FuzzPLS(f *testing.F)          { fuzzFormats(f, squareKind, "pls") }
func FuzzColoring(f *testing.F)     { fuzzFormats(f, squareKind, "col") }
func FuzzSquareData(f *testing.F)   { fuzzFormats(f, squareKind, "dzn") }
func FuzzLSC(f *testing.F)          { fuzzFormats(f, squareKind, "lsc") }
func FuzzGrid(f *testing.F)         { fuzzFormats(f, squareKind, "grid") }
func FuzzDetection(f *testing.F)    { fuzzFormats(f, "", "") }

// fuzzFormats seeds a target with the samples that its formats read.
func fuzzFormats(f *testing.F, kind string, names ...string) {
	f.Helper()
	nonograms := slices.Collect(maps.Values(samples(f, nonogramKind)))
	squares := slices.Collect(maps.Values(samples(f, squareKind)))
	sudokus := slices.Collect(maps.Values(samples(f, sudokuKind)))
	variants := slices.Collect(maps.Values(samples(f, variantKind)))
	texts := slices.Concat(nonograms, squares, sudokus, variants, []string{
		"$1\n1\n\n\n1\n", "2x2:1/1/1/1,Ad\n", "color a #f00\nrows\n1a,1b\ncolumns\n1a\n1b\ngoal \"ab\"\n",
		"#d\n0:  white\na:X #f00 red\n: rows\n1a\n: columns\n1a\n",
		"[colors]\ndefs = ['r = (1, 2, 3) %']\n[clues]\nrows = '1r'\ncolumns = '1r'\n",
		`<puzzle><color name="r" char="r">f00</color><solution><image>|r.|</image></solution><solution type="saved">` +
			`<image>|[r]?|</image></solution></puzzle>`,
	})
	for _, text := range texts {
		reads := func(name string) bool { return readText("a", text, Options{Kind: kind, Format: name})[0].Err == nil }
		if slices.ContainsFunc(names, reads) {
			f.Add([]byte(text))
		}
	}
	addMarkedSeeds(f, names)
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, name := range names {
			fuzzRead(t, data, Options{Kind: kind, Format: name})
		}
	})
}

// fuzzRead demands a safe error, or a puzzle that the solver can take.
func fuzzRead(t *testing.T, data []byte, options Options) {
	t.Helper()
	entries := slices.Collect(Read("a", bytes.NewReader(data), options))
	if len(entries) == 0 {
		t.Fatal("neither a puzzle nor an error")
	}
	for _, entry := range entries {
		if shown := fmt.Sprint(entry.Err, title(entry), entry.Warnings); shown != text.Printable(shown) {
			t.Fatalf("%q would reach the terminal", shown)
		}
		if entry.Err != nil || len(entry.Puzzle.(solve.Puzzle).Start().Cells) > 400 {
			continue
		}
		request := solve.Request{Timeout: 20 * time.Millisecond}
		if result := solve.Solve(t.Context(), entry.Puzzle.(solve.Puzzle), request); result.Status == solve.Failed {
			t.Fatal(result.Reason)
		}
	}
}
