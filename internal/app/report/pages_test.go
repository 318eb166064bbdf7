package report

import (
	"image/color"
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

func TestEveryPlateIsOnAPageInOrderAndWithinItsSlot(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		book := Book{
			Paper:   rapid.SampledFrom(Papers()).Draw(t, "paper"),
			Blank:   true,
			Entries: rapid.SliceOfN(rapid.Custom(drawEntry), 1, 9).Draw(t, "entries"),
		}
		perPage := max(rapid.IntRange(-MostPerPage, MostPerPage).Draw(t, "per page"), 0)
		puzzles, solutions := book.plates()
		for _, plates := range [][]plate{puzzles, solutions} {
			next := 0
			for _, p := range book.Paper.paginate(plates, perPage) {
				miscounted := perPage > 0 && len(p.plates) != min(perPage, len(plates)-next)
				cramped := perPage == 0 && len(p.plates) > 1 && p.comfort() < 1
				if miscounted || cramped {
					t.Fatalf("a page has %d plates at a comfort of %.2f", len(p.plates), p.comfort())
				}
				for place, plate := range p.plates {
					if plate.heading != plates[next].heading {
						t.Fatalf("%q stands in the place of %q", plate.heading, plates[next].heading)
					}
					checkReach(t, p, place)
					next++
				}
			}
			if next != len(book.Entries) {
				t.Fatalf("%d of %d plates are on pages", next, len(book.Entries))
			}
		}
	})
}

func checkReach(t *rapid.T, p page, place int) {
	const slack = 2 // for heavy rules, and rounding
	s := p.slot(place)
	if s.left+s.width > p.width-pageMargin+slack || s.top+s.height > p.height-pageMargin+slack {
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
