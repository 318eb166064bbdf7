package report

import (
	"bytes"
	"compress/zlib"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tally/internal/oracle/kindtest"
	"tally/internal/puzzle/solve"
	"tally/internal/show/typeface"
)

func TestPapers(t *testing.T) {
	for size, want := range map[string]Paper{
		"Legal": {612, 1008}, "6x9in": {432, 648}, "5.5 × 8.5 in": {396, 612}, "254mmx10in": {720, 720},
		"6x9": {}, "2x9in": {}, "6x99in": {}, "-6x9in": {}, "NaNx9in": {}, "": {},
	} {
		got, err := ParsePaper(size)
		if math.Abs(got.Width-want.Width)+math.Abs(got.Height-want.Height) > 0.01 || (err != nil) != (want == Paper{}) {
			t.Errorf("%q is %v, %v; want %v", size, got, err, want)
		}
	}
}

func drawBoundBook(t *rapid.T) Book {
	book := drawBook(t)
	words := func(name string) string { return strings.Repeat("Long words ", rapid.IntRange(1, 40).Draw(t, name)) }
	book.Title = words("title")
	book.Binding = &Binding{
		Margin: 30, Gutter: 18, Subtitle: words("subtitle"), Author: strings.Repeat("x", 200),
		Copyright: words("copyright"), Contents: true,
		Rules: slices.Repeat([]Passage{{words("heading"), []string{words("rules")}}}, 12),
	}
	for index := range book.Sections {
		book.Sections[index].Title = words("section")
	}
	return book
}

func TestBoundPagesKeepTheirSizeAndMirroredMargins(t *testing.T) {
	const slack = 0.5
	rapid.Check(t, func(t *rapid.T) {
		book := drawBoundBook(t)
		pages := book.pages()
		for index, p := range pages {
			left, right := 30.0+18, book.Paper.Width-30
			if index%2 == 1 {
				left, right = left-18, right-18
			}
			for _, l := range book.layers(p, index+1) {
				var b bounds
				l.paint(&b)
				inside := l.left+l.scale*b.left >= left-slack && l.left+l.scale*b.right <= right+slack &&
					l.top+l.scale*b.top >= 30-slack && l.top+l.scale*b.bottom <= book.Paper.Height-30+slack
				if !inside || p.Paper != book.Paper || len(pages)%2 == 1 {
					t.Fatalf("page %d of %d is %v, with %+v at %+v", index+1, len(pages), p.Paper, b, l)
				}
			}
		}
	})
}

func TestContentsGiveThePagesOnWhichPartsOpen(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		book := drawBoundBook(t)
		book.Sections = slices.Repeat(book.Sections[:1], rapid.SampledFrom([]int{1, 50}).Draw(t, "copies"))
		var listed, opened []string
		for index, p := range book.pages() {
			if p.head == "Contents" {
				for line := range slices.Chunk(p.text, 3) {
					listed = append(listed, line[2].text)
				}
			} else if p.opens {
				opened = append(opened, strconv.Itoa(index+1))
			}
		}
		if len(listed) != len(book.Sections)+2 || !slices.Equal(listed, opened) {
			t.Fatalf("the contents have %v, but parts open on %v", listed, opened)
		}
	})
}

// inksOf returns the operators that set a colour in a book's PDF.
func inksOf(t *testing.T, book Book) (inks []string) {
	t.Helper()
	var file bytes.Buffer
	if _, err := book.Encode(t.Context(), &file, new(typeface.Set)); err != nil {
		t.Fatal(err)
	}
	operator := regexp.MustCompile(`(\d\.\d{3} )+(g|G|rg|RG)\b`)
	for stream := range bytes.SplitSeq(file.Bytes(), []byte("\nstream\n")) {
		if reader, err := zlib.NewReader(bytes.NewReader(stream)); err == nil {
			content, _ := io.ReadAll(reader)
			inks = append(inks, operator.FindAllString(strings.ToLower(string(content)), -1)...)
		}
	}
	slices.Sort(inks)
	return slices.Compact(inks)
}

func TestAMonochromeBookHasOnlyBlackAndWhite(t *testing.T) {
	var section Section
	for _, file := range [][2]string{
		{"sudoku", "# diagonals\n1..4\n....\n....\n....\n"},
		{"variant", "variant 4x4\nthermo r1c1-r1c3\nrenban r2c1-r2c2\narrow r4c1 r4c2 r4c3\nodd r1c1\n"},
		{"nonogram", "rows\n1\n0\ncolumns\n1\n0\n"},
	} {
		puzzle := kindtest.Read(t, file[0], file[1])
		solution := solve.Solve(t.Context(), puzzle, solve.Request{}).First
		section.Entries = append(section.Entries, Entry{Content: Content{Puzzle: puzzle, Cells: solution}})
	}
	book := Book{Title: "Inks", Paper: A4, Blank: true, Sections: []Section{section}, Binding: &Binding{Contents: true}}
	if inks := inksOf(t, book); len(inks) < 8 {
		t.Errorf("in colour there are only %q", inks)
	}
	book.Monochrome = true
	if inks := inksOf(t, book); !slices.Equal(inks, []string{"0.000 g", "1.000 g"}) {
		t.Errorf("the inks are %q", inks)
	}
}
