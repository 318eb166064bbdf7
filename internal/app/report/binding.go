package report

import (
	"slices"
	"strconv"

	"tally/internal/base/paper"
)

// A Binding makes a Book one for a printer to bind: it has front matter, and facing pages of one
// size whose margins mirror each other.
type Binding struct {
	Margin float64 // from each edge to any ink, in points
	Gutter float64 // added to that at the spine

	Subtitle, Author string // on the title page, which a book without a Title does not have
	Copyright        string // on the back of that
	Contents         bool
	Rules            []Passage
}

// A Passage is some paragraphs under a heading.
type Passage struct {
	Heading    string
	Paragraphs []string
}

// The room for the head and for the page number, and the size of a head that opens a section.
const headRoom, folioRoom, openingSize = 34, 22, 17

func (b *Binding) frame(p Paper) frame {
	side := b.Margin + 1 // the outer rule of a grid is half outside it
	return frame{Paper: p, left: side + b.Gutter, right: side, top: b.Margin + headRoom, bottom: b.Margin + folioRoom}
}

// Fits reports whether the margins leave room for a small puzzle.
func (b *Binding) Fits(p Paper) bool {
	width, height := b.frame(p).area()
	return min(width, height) >= 1.5*inch
}

// bind puts the front matter before some pages, makes their number even, and mirrors the left-hand ones.
func (b *Binding) bind(title string, f frame, body []page) []page {
	front := b.titlePages(title, f)
	body = slices.Concat(b.rulesPages(f), body)
	if b.Contents {
		// Its own length does not depend on the numbers in it.
		length := len(contentsPages(f, body, 0))
		front = append(front, contentsPages(f, body, len(front)+length)...)
	}
	pages := wholeLeaves(f, append(front, body...))
	for index := 1; index < len(pages); index += 2 {
		pages[index].left, pages[index].right = f.right, f.left
	}
	return pages
}

// wholeLeaves adds a blank page to an odd number.
func wholeLeaves(f frame, pages []page) []page {
	if len(pages)%2 == 1 {
		return append(pages, page{frame: f, unnumbered: true})
	}
	return pages
}

// furniture returns the head and the number of a page. A running head names the book on the left
// and the section on the right, and stands at the outer edge like the number.
func (b *Binding) furniture(title string, p page, number int) layer {
	width, height := p.area()
	x, outer, running := int(width), end, p.head
	if number%2 == 0 {
		x, outer = 0, start
	}
	if running == "" || number%2 == 0 && title != "" {
		running = title
	}
	head := label{x, remarkSize, remarkSize, outer, faintInk, shorten(running, remarkSize, width)}
	if p.opens && p.head != "" {
		size := fittingSize(p.head, openingSize, width)
		head = label{int(width / 2), openingSize * 2 / 3, size, middle, paper.Black, shorten(p.head, size, width)}
	}
	bottom := int(headRoom + height + folioRoom)
	folio := label{x, bottom - (folioSize+1)/2, folioSize, outer, paper.Black, strconv.Itoa(number)}
	return labelsAt(p.left, b.Margin, head, folio)
}
