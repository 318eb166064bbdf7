package report

import (
	"context"
	"fmt"
	"image/color"
	"io"
	"strings"

	"tally/internal/base/guard"
	"tally/internal/base/paper"
	"tally/internal/show/typeface"
)

// A Book sets puzzles on pages, as a PDF.
type Book struct {
	Title   string // at the top of the pages; may be empty
	Paper   Paper
	PerPage int // 0 for as many as can be filled in with a pencil
	// Blank puts the unsolved puzzles first, and their solutions in small at the end.
	Blank   bool
	Entries []Entry
}

// An Entry is a puzzle in a book. Its Content is the solution, which may be missing if the book is Blank.
type Entry struct {
	Content
	Name    string   // for warnings
	Remarks []string // beside the title, such as the grade
}

// HasSolution reports whether there is more to show than the puzzle.
func (e Entry) HasSolution() bool { return !e.Cells.IsZero() }

// A plate is a sheet with the text around it.
type plate struct {
	sheet
	name                   string
	heading, remarks, note string
	small                  bool // a solution at the end of a book
}

func (b Book) plates() (main, solutions []plate) {
	for index, e := range b.Entries {
		heading := fmt.Sprint("Puzzle ", index+1)
		if title := e.Puzzle.Title(); title != "" {
			heading = fmt.Sprintf("%d. %s", index+1, title)
		}
		width, height := e.Puzzle.Size()
		shown := e.Content
		if b.Blank {
			shown = Content{Puzzle: e.Puzzle, Cells: e.Puzzle.Start()}
		}
		s := newSheet(shown)
		remarks := strings.Join(append([]string{fmt.Sprintf("%d×%d", width, height)}, e.Remarks...), " · ")
		main = append(main, plate{s.bare(true), e.Name, heading, remarks, s.note, false})
		if b.Blank && e.HasSolution() {
			s := newSheet(e.Content)
			solutions = append(solutions, plate{s.bare(false), e.Name, heading, "", s.note, true})
		}
	}
	return main, solutions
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
	d, done := newDocument(b.Title, fonts), make(chan error, 1)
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
	main, solutions := b.plates()
	puzzlePages := b.Paper.paginate(main, b.PerPage)
	for index, p := range append(puzzlePages, b.Paper.paginate(solutions, 0)...) {
		if ctx.Err() != nil {
			return result, ctx.Err()
		}
		head := b.Title
		if index >= len(puzzlePages) {
			head = strings.TrimPrefix(b.Title+": Solutions", ": ")
		}
		result.Pages++
		c := d.addPage(p.width, p.height)
		centre := int(p.width / 2)
		shortHead := shorten(head, headSize, p.width-2*pageMargin)
		c.label(label{centre, pageTop - 2*headSize, headSize, middle, paper.Black, shortHead})
		c.label(label{centre, int(p.height) - pageMargin + 14, remarkSize, middle, faintInk, fmt.Sprint(result.Pages)})
		for place, plate := range p.plates {
			for _, l := range plate.layers(p.slot(place)) {
				l.paint(pageArea{d, l.left, l.top, l.scale})
			}
			if plate.cellIn(p.slot(place)) < minReadableCell && !plate.small {
				result.Cramped = append(result.Cramped, plate.name)
			}
		}
	}
	d.pdf.Close()
	return result, d.pdf.Error()
}

// The sizes of text on a page, in points.
const headSize, headingSize, remarkSize = 13, 11, 8

var faintInk = color.RGBA{90, 90, 90, 255}

// A layer is something to paint, at a place on a page and at a scale.
type layer struct {
	left, top, scale float64
	paint            func(canvas)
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
	return []layer{
		{s.left + (s.width-room)/2, s.top, 1, text},
		{s.left + (s.width-cell*width)/2, s.top + top, cell / float64(p.size), p.paint},
	}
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
