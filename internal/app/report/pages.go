package report

import (
	"math"
	"slices"
)

const (
	pageMargin      = 48
	pageTop         = 60 // leaves room for the book's title
	slotGap         = 20
	noteLine        = 10
	minReadableCell = 2 * millimetre
	leastCell       = 0.01 // where a slot has no room at all
)

// A frame is a paper with the margins around its type area, which holds the plates.
type frame struct {
	Paper
	left, right, top, bottom float64
	turns                    bool // for a wide puzzle
}

// looseFrame is that of pages which are not bound.
func looseFrame(p Paper) frame { return frame{p, pageMargin, pageMargin, pageTop, pageMargin, true} }

func (f frame) area() (width, height float64) {
	return f.Width - f.left - f.right, f.Height - f.top - f.bottom
}

// MostPerPage bounds the puzzles and the solutions of a page.
const MostPerPage = 20

// cellRange returns the smallest cell that is comfortable, and the largest that looks right.
func (p plate) cellRange() (least, most float64) {
	least, most = 7.5*millimetre, 16*millimetre // to write a symbol in
	if p.style.Clues != nil {
		least, most = 4.5*millimetre, 8*millimetre // to shade
	}
	// Words need larger cells for the same size of type.
	least *= min(float64(p.size)*fullType/float64(p.typeSize), 2)
	if p.small {
		return 0.45 * least, least * 0.8
	}
	return least, max(most, least)
}

// A slot is the part of a page for one plate.
type slot struct{ left, top, width, height float64 }

// cellIn returns the side of a cell, if the plate is to fit a slot.
func (p plate) cellIn(s slot) float64 {
	width, height := p.extent()
	_, most := p.cellRange()
	room := s.height - p.textHeight(s)
	return max(min(s.width/width, room/height, most), leastCell)
}

func (p plate) textHeight(s slot) float64 {
	return p.headingHeight() + float64(noteLine*len(p.noteLines(s)))
}

// heightIn returns how much of a slot the plate takes.
func (p plate) heightIn(s slot) float64 {
	_, height := p.extent()
	return p.textHeight(s) + p.cellIn(s)*height
}

// A page has slots of one size, in rows, or else text.
type page struct {
	frame
	across, down int
	plates       []plate
	text         []label // from the corner of the type area

	head       string
	opens      bool // it is the first with its head
	unnumbered bool // and has no head either
}

// headed gives some pages one head.
func headed(head string, pages []page) []page {
	for index := range pages {
		pages[index].head, pages[index].opens = head, index == 0
	}
	return pages
}

func (p page) slot(place int) slot {
	width, height := p.area()
	width, height = (width+slotGap)/float64(p.across), (height+slotGap)/float64(p.down)
	left, top := p.left+float64(place%p.across)*width, p.top+float64(place/p.across)*height
	return slot{left, top, width - slotGap, height - slotGap}
}

// comfort is 1 if the tightest plate has just the cells that it needs, and more if they are larger.
func (p page) comfort() float64 {
	comfort := math.Inf(1)
	for _, plate := range p.plates {
		least, _ := plate.cellRange()
		comfort = min(comfort, plate.cellIn(p.slot(0))/least)
	}
	return comfort
}

// arrange returns the most comfortable page with some slots, for the first plates.
func (f frame) arrange(plates []plate, slots int) (best page) {
	plates = plates[:min(slots, len(plates))]
	for across := 1; across <= slots; across++ {
		next := page{frame: f, across: across, down: (slots + across - 1) / across, plates: plates}
		if across == 1 || next.comfort() > best.comfort() {
			best = next
		}
	}
	// A wide puzzle that needs it gets its page turned.
	turned := best
	turned.Paper = Paper{f.Height, f.Width}
	if f.turns && slots == 1 && best.comfort() < 1 && turned.comfort() > 1.1*best.comfort() {
		return turned
	}
	return best
}

// paginate keeps the plates in their order. With no number for a page, each takes the most that
// are comfortable.
func (f frame) paginate(plates []plate, perPage int) (pages []page) {
	layouts := []int{2, 4, 6}
	if len(plates) > 0 && plates[0].small {
		layouts = append(layouts, 9, 12, MostPerPage)
	} else {
		// A short book has no use for a layout that it leaves half empty.
		layouts = slices.DeleteFunc(layouts, func(slots int) bool { return slots >= len(plates)+2 || len(plates) == 1 })
	}
	for len(plates) > 0 {
		next := f.arrange(plates, max(perPage, 1))
		if perPage == 0 {
			next = f.fullest(next, plates, layouts)
		}
		pages, plates = append(pages, next), plates[len(next.plates):]
	}
	return pages
}

// fullest improves on a page by layouts of more slots. A last page gets the most slots that
// it can, so that it looks like those before it.
func (f frame) fullest(best page, plates []plate, layouts []int) page {
	for _, slots := range layouts {
		for count := min(slots, len(plates)); count > len(best.plates) || count == len(plates); count-- {
			if next := f.arrange(plates[:count], slots); next.comfort() >= 1 {
				best = next
				break
			}
		}
	}
	return best
}
