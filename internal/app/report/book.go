package report

import (
	"context"
	"fmt"
	"image/color"
	"io"
	"strings"

	"tally/internal/base/guard"
	"tally/internal/base/paper"
	"tally/internal/show/draw"
	"tally/internal/show/typeface"
)

// A Book sets puzzles on pages, as a PDF.
type Book struct {
	Title string // at the top of the pages; may be empty
	Paper Paper
	// Blank puts the unsolved puzzles first, and their solutions in small at the end.
	Blank            bool
	SolutionsPerPage int      // 0 for as many as can be read
	Monochrome       bool     // black and white alone, which is not for a picture of several colours
	Binding          *Binding // nil for loose pages
	Sections         []Section
}

// MostEntries bounds the puzzles of a Book, which is held in memory: a Sudoku takes 20 kB.
const MostEntries = 5000

// A Section starts on a new page.
type Section struct {
	Title   string // in a bound book; may be empty
	PerPage int    // 0 for as many as can be filled in with a pencil
	Entries []Entry
}

// An Entry is a puzzle in a book. Its Content is the solution, which may be missing if the book is Blank.
type Entry struct {
	Content
	Name      string   // for warnings
	Remarks   []string // beside the title, such as the size and the grade
	Untitled  bool     // only its solution has the title
	Explained bool     // the book's rules stand for its note
}

// HasSolution reports whether there is more to show than the puzzle.
func (e Entry) HasSolution() bool { return !e.Cells.IsZero() }

// A plate is a sheet with the text around it.
type plate struct {
	sheet
	name                   string
	heading, remarks, note string
	small                  bool // a solution at the end of a book
	inBlack                bool
}

// plate shows some content of the entry with a number.
func (b Book) plate(e Entry, number int, shown Content, small bool) plate {
	s := newSheet(shown)
	if b.Monochrome {
		s = s.monochrome()
	}
	if small && b.Binding != nil { // the marks would be too fine for a press
		s.marks, s.style.Empty = draw.Marks{}, nil
	}
	p := plate{s.bare(!small), e.Name, fmt.Sprint("Puzzle ", number), "", s.note, small, b.Monochrome}
	if title := e.Puzzle.Title(); title != "" && (small || !e.Untitled) {
		p.heading = fmt.Sprintf("%d. %s", number, title)
	}
	if !small {
		p.remarks = strings.Join(e.Remarks, " · ")
	}
	if e.Explained {
		p.note = ""
	}
	return p
}

// pages lays out the whole book.
func (b Book) pages() (pages []page) {
	f := looseFrame(b.Paper)
	if b.Binding != nil {
		f = b.Binding.frame(b.Paper)
	}
	var solutions []plate
	number := 0
	for _, section := range b.Sections {
		var puzzles []plate
		for _, e := range section.Entries {
			number++
			shown := e.Content
			if b.Blank {
				shown = Content{Puzzle: e.Puzzle, Cells: e.Puzzle.Start()}
			}
			puzzles = append(puzzles, b.plate(e, number, shown, false))
			if b.Blank && e.HasSolution() {
				solutions = append(solutions, b.plate(e, number, e.Content, true))
			}
		}
		pages = append(pages, headed(section.Title, f.paginate(puzzles, section.PerPage))...)
	}
	pages = append(pages, headed("Solutions", f.paginate(solutions, b.SolutionsPerPage))...)
	if b.Binding != nil {
		return b.Binding.bind(b.Title, f, pages)
	}
	return pages
}

// An Impression says how a book came out.
type Impression struct {
	Pages   int
	Cramped []string // the names of the puzzles that are too large to be read on a page
}

// Encode writes a book that has entries. It returns as soon as the context ends, after which the
// fonts may still be in use: the library cannot be stopped while it compresses the pages.
func (b Book) Encode(ctx context.Context, out io.Writer, fonts *typeface.Set) (Impression, error) {
	var result Impression
	d, done := newDocument(b.Title, b.Paper, fonts), make(chan error, 1)
	d.monochrome = b.Monochrome
	if b.Binding != nil && b.Binding.Author != "" {
		d.pdf.SetAuthor(b.Binding.Author, true)
	}
	go func() {
		done <- guard.Run(func() (err error) {
			result, err = b.typeset(ctx, d)
			return err
		})
	}()
	select {
	case <-ctx.Done():
		return Impression{}, ctx.Err()
	case err := <-done:
		if err != nil {
			return result, err
		}
		return result, d.pdf.Output(out)
	}
}

// typeset fills a document, and closes it.
func (b Book) typeset(ctx context.Context, d *document) (Impression, error) {
	var result Impression
	for _, p := range b.pages() {
		if ctx.Err() != nil {
			return result, ctx.Err()
		}
		result.Pages++
		d.addPage(p.Width, p.Height)
		for _, l := range b.layers(p, result.Pages) {
			l.paint(pageArea{d, l.left, l.top, l.scale})
		}
		for _, plate := range p.plates {
			// A solution is only that small by itself if its puzzle is too, and a picture can be.
			excused := plate.small && (b.SolutionsPerPage == 0 || plate.picture)
			if plate.cellIn(p.slot(0)) < minReadableCell && !excused {
				result.Cramped = append(result.Cramped, plate.name)
			}
		}
	}
	d.pdf.Close()
	return result, d.pdf.Error()
}

// layers returns all that is on the page with a number.
func (b Book) layers(p page, number int) []layer {
	layers := []layer{labelsAt(p.left, p.top, p.text...)}
	if b.Binding == nil {
		layers = append(layers, looseFurniture(b.Title, p, number))
	} else if !p.unnumbered {
		layers = append(layers, b.Binding.furniture(b.Title, p, number))
	}
	for place, plate := range p.plates {
		s := p.slot(place)
		if b.Binding != nil && p.across*p.down == 1 {
			s.top += (s.height - plate.heightIn(s)) / 3 // which looks like the middle
		}
		layers = append(layers, plate.layers(s)...)
	}
	return layers
}

// looseFurniture returns the head and the number of a page that is not bound.
func looseFurniture(title string, p page, number int) layer {
	if p.head != "" {
		title = strings.TrimPrefix(title+": "+p.head, ": ")
	}
	width, _ := p.area()
	centre := int(p.Width / 2)
	return labelsAt(0, 0,
		label{centre, pageTop - 2*headSize, headSize, middle, paper.Black, shorten(title, headSize, width)},
		label{centre, int(p.Height) - pageMargin + 14, remarkSize, middle, faintInk, fmt.Sprint(number)})
}

// The sizes of text on a page, in points.
const headSize, headingSize, remarkSize = 13, 11, 8

var faintInk = color.RGBA{90, 90, 90, 255}

// A layer is something to paint, at a place on a page and at a scale.
type layer struct {
	left, top, scale float64
	paint            func(canvas)
}

func labelsAt(left, top float64, labels ...label) layer {
	return layer{left, top, 1, func(c canvas) {
		for _, l := range labels {
			c.label(l)
		}
	}}
}

// layers sets the grid and its text at the top of a slot.
func (p plate) layers(s slot) []layer {
	cell, size, top := p.cellIn(s), p.headingSize(), p.headingHeight()
	width, height := p.extent()
	// The text takes the width of the grid, or more if it needs that.
	needed := float64(size)*typeface.Width(p.heading) + remarkSize*typeface.Width("  "+p.remarks)
	room := min(max(cell*width, needed, remarkSize*typeface.Width(p.note)), s.width)
	remarks := p.remarks
	if needed > room {
		remarks = shorten(remarks, remarkSize, room/2)
	}
	text := func(c canvas) {
		heading := shorten(p.heading, size, room-remarkSize*typeface.Width("  "+remarks))
		c.label(label{0, size / 2, size, start, paper.Black, heading})
		c.label(label{int(room), size/2 + 1, remarkSize, end, faintInk, remarks})
		for index, line := range p.noteLines(s) {
			y := int(top+cell*height) + (index+1)*noteLine - remarkSize/3
			c.label(label{0, y, remarkSize, start, faintInk, line})
		}
	}
	cells := layer{s.left + (s.width-cell*width)/2, s.top + top, cell / float64(p.size), p.paint}
	if p.inBlack {
		cells = p.monochromeLayer(cells.left, cells.top, cell)
	}
	return []layer{{s.left + (s.width-room)/2, s.top, 1, text}, cells}
}

func (p plate) headingSize() int {
	if p.small {
		return remarkSize
	}
	return headingSize
}

func (p plate) headingHeight() float64 { return float64(p.headingSize() + 6) }

func (p plate) noteLines(s slot) []string {
	return wrap(p.note, remarkSize, s.width, p.mostNoteLines(3))
}

// wrap breaks text of some size between words, and cuts short what is past the last line.
func wrap(text string, size int, room float64, most int) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		last := len(lines) - 1
		if last >= 0 && (len(lines) == most || float64(size)*typeface.Width(lines[last]+" "+word) <= room) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	for index, line := range lines {
		lines[index] = shorten(line, size, room)
	}
	return lines
}

// shorten ends text of some size in an ellipsis if it is wider than its room.
func shorten(text string, size int, room float64) string {
	const slack = 1e-6 // for text that the room was measured from
	left := room/float64(size) + slack
	if typeface.Width(text) <= left {
		return text
	}
	left -= typeface.Width("…")
	for index, r := range text {
		left -= typeface.Width(string(r))
		if left < 0 {
			return strings.TrimSpace(text[:index]) + "…"
		}
	}
	return text
}
