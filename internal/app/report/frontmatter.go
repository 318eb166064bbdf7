package report

import (
	"math"
	"strconv"
	"strings"

	"tally/internal/base/paper"
	"tally/internal/show/typeface"
)

// The sizes of text in a bound book, in points.
const bookTitleSize, subtitleSize, bodySize, folioSize = 30, 15, 10, 9

// titlePages returns the title page and its back.
func (b *Binding) titlePages(title string, f frame) []page {
	if title == "" {
		return nil
	}
	width, height := f.area()
	size := bookTitleSize
	for word := range strings.FieldsSeq(title) {
		size = fittingSize(word, size, width)
	}
	front := column{frame: f, y: int(height / 5)}
	front.add(title, size, middle)
	front.y += subtitleSize
	front.add(b.Subtitle, subtitleSize, middle)
	front.y += int(height / 5)
	front.add(b.Author, subtitleSize, middle)

	back := column{frame: f, y: int(height * 2 / 3)}
	for line := range strings.Lines(b.Copyright) {
		back.add(line, remarkSize, start)
		back.y += remarkSize / 2
	}
	pages := wholeLeaves(f, append(front.pages, back.pages...))
	for index := range pages {
		pages[index].unnumbered = true
	}
	return pages
}

// contentsPages lists what opens in the body, which comes after some pages.
func contentsPages(f frame, body []page, before int) []page {
	const numberRoom = 3 * headingSize
	width, _ := f.area()
	c := column{frame: f}
	for index, p := range body {
		if !p.opens || p.head == "" {
			continue
		}
		title := shorten(p.head, headingSize, width-numberRoom)
		dots := ((width-numberRoom)/headingSize - typeface.Width(title)) / typeface.Width(" .")
		leader := strings.Repeat(" .", max(int(dots), 0))
		c.y += headingSize / 2
		c.addLine(
			label{0, 0, headingSize, start, paper.Black, title},
			label{int(width - numberRoom + headingSize), 0, headingSize, end, faintInk, leader},
			label{int(width), 0, headingSize, end, paper.Black, strconv.Itoa(before + index + 1)},
		)
	}
	return headed("Contents", c.pages)
}

func (b *Binding) rulesPages(f frame) []page {
	c := column{frame: f}
	for _, passage := range b.Rules {
		c.reserve(leading(headSize) + 4*leading(bodySize)) // a heading stays with its text
		c.add(passage.Heading, headSize, start)
		for _, paragraph := range passage.Paragraphs {
			c.y += bodySize / 3
			c.add(paragraph, bodySize, start)
		}
		c.y += headSize
	}
	return headed("How to play", c.pages)
}

// fittingSize shrinks type, though not below that of a heading, until some text fits its room.
func fittingSize(text string, size int, room float64) int {
	return max(int(min(float64(size), room/typeface.Width(text))), headingSize)
}

// A column sets lines of text down as many pages as they take.
type column struct {
	frame
	pages []page
	y     int // below the top of the type area
}

func leading(size int) int { return size * 7 / 5 }

// reserve starts a page unless the last has some room left.
func (c *column) reserve(room int) {
	_, height := c.area()
	full := c.y+room > int(height)
	if full {
		c.y = 0
	}
	if full || c.pages == nil {
		c.pages = append(c.pages, page{frame: c.frame})
	}
}

// addLine sets labels of one size side by side.
func (c *column) addLine(labels ...label) {
	room := leading(labels[0].size)
	c.reserve(room)
	last := &c.pages[len(c.pages)-1]
	for _, l := range labels {
		l.y = c.y + room/2
		last.text = append(last.text, l)
	}
	c.y += room
}

// add sets a paragraph.
func (c *column) add(text string, size int, a anchor) {
	width, _ := c.area()
	for _, line := range wrap(breakWords(text, width/float64(size)), size, width, math.MaxInt) {
		c.addLine(label{int(width) * int(a) / 2, 0, size, a, paper.Black, line})
	}
}

// breakWords parts the words that are wider than some ems, as a link is or a sentence in Japanese.
func breakWords(text string, ems float64) string {
	var broken strings.Builder
	for word := range strings.FieldsSeq(text) {
		width := 0.0
		for _, r := range word {
			advance := typeface.Width(string(r))
			width += advance
			if width > ems {
				broken.WriteByte(' ')
				width = advance
			}
			broken.WriteRune(r)
		}
		broken.WriteByte(' ')
	}
	return broken.String()
}
