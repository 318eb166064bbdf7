package report

import (
	"image/color"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tally/internal/base/grid"
	"tally/internal/nonogram"
	nonogramkind "tally/internal/nonogram/kind"
	"tally/internal/oracle"
	"tally/internal/puzzle/kind"
	"tally/internal/qwh"
	qwhkind "tally/internal/qwh/kind"
	"tally/internal/show/typeface"
)

func TestMain(m *testing.M) { oracle.Main(m) }

// bounds is a canvas that notes how far its drawing reaches.
type bounds struct{ left, top, right, bottom float64 }

func (b *bounds) add(x, y, width, height float64) {
	*b = bounds{min(b.left, x), min(b.top, y), max(b.right, x+width), max(b.bottom, y+height)}
}

func (b *bounds) stroke(s stroke) {
	for _, p := range s.path {
		b.box(int(p.X-s.width/2), int(p.Y-s.width/2), int(s.width), int(s.width), s.ink)
	}
}

func (b *bounds) box(x, y, width, height int, _ color.RGBA) {
	b.add(float64(x), float64(y), float64(width), float64(height))
}

func (b *bounds) label(l label) {
	width := float64(l.size) * typeface.Width(l.text)
	b.add(float64(l.x)-width*float64(l.anchor)/2, float64(l.y-l.size/2), width, float64(l.size))
}

func drawEntry(t *rapid.T) Entry {
	random := oracle.Random(t)
	title := strings.Repeat("Wide title ", random.IntN(2)*random.IntN(20))
	cells := grid.Random(1+random.IntN(40), 1+random.IntN(25), 1, 0.5, random)
	picture := nonogram.FromPicture(cells, nonogram.BlackAndWhite())
	picture.Title = title
	var puzzle kind.Puzzle = nonogramkind.Puzzle{Puzzle: picture}
	order := 1 + random.IntN(20)
	if random.IntN(2) == 0 {
		cells = grid.FromValues(order, make([]int, order*order))
		symbols := qwh.Numbers(random.IntN(2)*99999+1, order)
		puzzle = qwhkind.Puzzle{Puzzle: &qwh.Puzzle{Title: title, Givens: grid.New(order, order), Symbols: symbols}}
	}
	return Entry{Content: Content{Puzzle: puzzle, Cells: cells}, Remarks: []string{"intersections", "2.345"}}
}

func drawBook(t *rapid.T) Book {
	size, err := ParsePaper(rapid.SampledFrom([]string{"a4", "letter", "legal", "7x10in"}).Draw(t, "paper"))
	if err != nil {
		t.Fatal(err)
	}
	perPage := max(rapid.IntRange(-MostPerPage, MostPerPage).Draw(t, "per page"), 0)
	book := Book{Paper: size, Blank: true, SolutionsPerPage: perPage}
	for range rapid.IntRange(1, 2).Draw(t, "sections") {
		entries := rapid.SliceOfN(rapid.Custom(drawEntry), 1, 6).Draw(t, "entries")
		book.Sections = append(book.Sections, Section{PerPage: perPage, Entries: entries})
	}
	if rapid.Bool().Draw(t, "bound") {
		book.Monochrome, book.Binding = true, &Binding{Margin: 30, Gutter: 18, Contents: true}
	}
	return book
}

func TestEveryPlateIsOnAPageInOrderAndWithinItsSlot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		book := drawBook(t)
		var runs []int // of plates, each of which starts on a new page
		total := 0
		for _, section := range book.Sections {
			runs, total = append(runs, len(section.Entries)), total+len(section.Entries)
		}
		runs = append(runs, total)
		next, perPage := 0, book.SolutionsPerPage
		for _, p := range slices.DeleteFunc(book.pages(), func(p page) bool { return p.plates == nil }) {
			miscounted := len(p.plates) > runs[0] || perPage > 0 && len(p.plates) != min(perPage, runs[0])
			cramped := perPage == 0 && len(p.plates) > 1 && p.comfort() < 1
			if miscounted || cramped {
				t.Fatalf("a page has %d plates at a comfort of %.2f", len(p.plates), p.comfort())
			}
			for place, plate := range p.plates {
				number := strconv.Itoa(next%total + 1)
				if plate.heading != "Puzzle "+number && !strings.HasPrefix(plate.heading, number+". ") {
					t.Fatalf("%q stands in the place of puzzle %s", plate.heading, number)
				}
				checkReach(t, p, place)
				next++
			}
			runs[0] -= len(p.plates)
			if runs[0] == 0 {
				runs = runs[1:]
			}
		}
		if next != 2*total {
			t.Fatalf("%d of %d plates are on pages", next, 2*total)
		}
	})
}

func checkReach(t *rapid.T, p page, place int) {
	const slack = 2 // for heavy rules, and rounding
	s := p.slot(place)
	if s.left+s.width > p.Width-p.right+slack || s.top+s.height > p.Height-p.bottom+slack {
		t.Fatalf("the slot %+v runs into the margin", s)
	}
	for _, l := range p.plates[place].layers(s) {
		var b bounds
		l.paint(&b)
		if l.left+l.scale*b.left < s.left-slack || l.left+l.scale*b.right > s.left+s.width+slack ||
			l.top+l.scale*b.top < s.top-slack || l.top+l.scale*b.bottom > s.top+s.height+slack {
			t.Fatalf("%+v at %.1f, %.1f and scale %.2f leaves the slot %+v", b, l.left, l.top, l.scale, s)
		}
	}
}
