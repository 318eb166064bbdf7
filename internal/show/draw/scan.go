package draw

import (
	"fmt"
	"slices"
	"strings"

	"tally/internal/base/grid"
)

// A Scanner undoes one form of Style.Panel.
type Scanner struct {
	// Rows is how many rows of the grid a line shows.
	Rows int
	// Line returns the cells of those rows, one row after the other, or nil if the line
	// is not some columns of a panel. Its spaces at the end may be missing.
	Line func(line []Glyph, columns int) []grid.Cell
}

// Scan finds the grids of a size in printed text, as Arrange sets them. Solutions that
// are numbered together make one group.
func (s Style) Scan(lines []string, width, height int) (groups [][]grid.Grid) {
	p := page{width: width, height: height, scanners: s.Scanners}
	if s.Unframe != nil {
		lines = s.Unframe(lines)
	} else if s.Walls != nil {
		lines = withoutWalls(lines)
	}
	for _, line := range lines {
		glyphs := Glyphs(line)
		p.lines, p.plain = append(p.lines, glyphs), append(p.plain, strings.TrimRight(Plain(glyphs), " "))
	}
	heat := []string{fmt.Sprintf(s.HeatCaption, "exact"), fmt.Sprintf(s.HeatCaption, "estimated")}
	for at := 0; at < len(lines); {
		above := ""
		if at > 0 {
			above = p.plain[at-1]
		}
		var grids []grid.Grid
		end := at
		for _, span := range panelSpans(above) {
			if found, next := p.figure(at, span); !found.IsZero() {
				grids, end = append(grids, found), next
			} else if len(grids) > 0 {
				return nil // half of an answer is none
			}
		}
		switch {
		case grids == nil:
			end++
		case slices.Contains(heat, above):
		case strings.HasPrefix(above, captionWord) && !strings.HasPrefix(above+" ", captionWord+"1 ") && groups != nil:
			groups[len(groups)-1] = append(groups[len(groups)-1], grids...)
		default:
			groups = append(groups, grids)
		}
		at = end
	}
	return groups
}

const captionWord = "solution "

// A panelSpan is the columns of the terminal from..to-1; to is 0 for the last panel.
type panelSpan struct{ from, to int }

// panelSpans finds the panels below a line by their captions.
func panelSpans(captions string) []panelSpan {
	spans := []panelSpan{{}}
	if !strings.HasPrefix(captions, captionWord) {
		return spans
	}
	for {
		last := &spans[len(spans)-1]
		next := strings.Index(captions[last.from+1:], captionWord)
		if next < 0 {
			return spans
		}
		last.to = last.from + 1 + next
		spans = append(spans, panelSpan{from: last.to})
	}
}

type page struct {
	lines         [][]Glyph
	plain         []string
	width, height int
	scanners      []Scanner
}

func (p page) blank(at int) bool { return at >= len(p.lines) || p.plain[at] == "" && !p.painted(at) }

func (p page) painted(at int) bool {
	return slices.ContainsFunc(p.lines[at], func(g Glyph) bool { return g.Fill.A > 0 })
}

// figure reads the panel that starts at a line, and returns the line after it.
func (p page) figure(at int, span panelSpan) (grid.Grid, int) {
	for _, scanner := range p.scanners {
		cells, end := p.strips(at, span, scanner)
		if end == at {
			cells, end = p.whole(at, span, scanner)
		}
		if !cells.IsZero() {
			return cells, end
		}
	}
	return grid.Grid{}, at
}

func (p page) strips(at int, span panelSpan, scanner Scanner) (grid.Grid, int) {
	var cells grid.Grid
	for done := 0; done < p.width; {
		var from, to int
		if at >= len(p.lines) || !strings.HasPrefix(p.plain[at], "columns ") {
			return grid.Grid{}, at
		}
		_, err := fmt.Sscanf(p.plain[at], "columns %d to %d", &from, &to)
		if err != nil || from != done+1 || to < from || to > p.width {
			return grid.Grid{}, at
		}
		strip := p.block(at+1, span, scanner, to-done)
		if strip.IsZero() {
			return strip, at + 1
		}
		if cells.IsZero() {
			cells = grid.New(p.width, p.height)
		}
		for row := range p.height {
			copy(cells.Row(row)[done:], strip.Row(row))
		}
		at, done = at+p.lineCount(scanner)+2, to
	}
	return cells, at
}

// whole reads a panel in one piece. It must not be the end of a longer one. Where an
// empty line is a row, the panel starts right below the text above it, or, as in a
// hint, has exactly one blank line on either side.
func (p page) whole(at int, span panelSpan, scanner Scanner) (grid.Grid, int) {
	end := at + p.lineCount(scanner)
	below := func(at int) bool { return at > 0 && !p.blank(at-1) && p.row(at-1, span, scanner, p.width) == nil }
	if scanner.Line(nil, p.width) == nil {
		if at > 0 && !p.blank(at-1) && !below(at) || !p.blank(end) {
			return grid.Grid{}, at
		}
		return p.block(at, span, scanner, p.width), end
	}
	if at > 0 && !below(at) || p.row(at, span, scanner, p.width) == nil || !p.blank(end) && !p.blank(end+1) {
		return grid.Grid{}, at
	}
	if at > 0 && p.blank(at) && end+1 < len(p.lines) && p.blank(end+1) && (end+2 == len(p.lines) || !p.blank(end+2)) {
		at, end = at+1, end+1
	}
	shown := strings.Join(p.plain[at:min(end, len(p.plain))], "")
	// Typed text has no half blocks and, unlike tally's, no table below or hint above.
	printed := strings.ContainsAny(shown, "▀▄") || shown != "" && (!p.blank(end+1) || at > 1)
	if !printed || !p.blank(end) {
		return grid.Grid{}, at
	}
	return p.block(at, span, scanner, p.width), end
}

func (p page) lineCount(scanner Scanner) int { return (p.height + scanner.Rows - 1) / scanner.Rows }

func (p page) row(at int, span panelSpan, scanner Scanner, columns int) []grid.Cell {
	var line []Glyph
	if at < len(p.lines) {
		line = p.lines[at]
	}
	if span.to > 0 {
		line, _ = cutAt(line, span.to)
	}
	_, line = cutAt(line, span.from)
	for len(line) > 0 && line[len(line)-1] == (Glyph{Rune: ' '}) {
		line = line[:len(line)-1]
	}
	return scanner.Line(line, columns)
}

func (p page) block(at int, span panelSpan, scanner Scanner, columns int) grid.Grid {
	var cells []grid.Cell
	for line := range p.lineCount(scanner) {
		row := p.row(at+line, span, scanner, columns)
		if row == nil {
			return grid.Grid{}
		}
		cells = append(cells, row...)
	}
	if slices.ContainsFunc(cells[columns*p.height:], func(cell grid.Cell) bool { return cell != 0 }) {
		return grid.Grid{}
	}
	return grid.Grid{Width: columns, Height: p.height, Cells: cells[:columns*p.height]}
}
