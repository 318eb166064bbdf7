package ui

import (
	"slices"
	"strconv"
	"strings"

	ansi "github.com/fatih/color"

	"tally/internal/base/grid"
	"tally/internal/show/draw"
	"tally/internal/variant"
)

// The drawing in a terminal. A line of text lies between each two rows, and a character between each
// two columns: there stand the walls, the clues of cages, dots, signs and the links of lines.

// A character is one place of the drawing.
type character struct {
	rune  rune
	color ansi.Attribute // 0 for the terminal's own
}

// A lattice is a figure in characters.
type lattice struct {
	*figure
	lines      [][]character
	digitWidth int
	pitch      int // the width of a cell and its wall
	left, top  int // of the frame
	unshown    []variant.Rule
}

func (f *figure) newLattice() *lattice {
	l := &lattice{figure: f, digitWidth: len(strconv.Itoa(f.High()))}
	l.pitch = l.digitWidth + 3
	for index, r := range f.rules {
		if isCage(r) && f.cages[r.Cells[0]] == index {
			l.pitch = max(l.pitch, draw.Width(clueOf(r))+1)
		}
	}
	outside, right, bottom := f.outsideTexts(), 0, 0
	for place, clue := range outside {
		width := draw.Width(clue) + 1
		switch {
		case place.column < 0:
			l.left = max(l.left, width)
		case place.column == f.Width():
			right = max(right, width)
		default:
			l.pitch = max(l.pitch, width)
		}
		l.top, bottom = max(l.top, -place.row), max(bottom, place.row-f.Height()+1)
	}
	for range l.top + 2*f.Height() + 1 + bottom {
		l.lines = append(l.lines, slices.Repeat([]character{{rune: ' '}}, l.left+l.pitch*f.Width()+1+right))
	}
	l.drawWalls()
	for index, r := range f.rules {
		l.drawRule(index, r)
	}
	l.drawOutside(outside)
	return l
}

type place struct{ row, column int }

func (f *figure) outsideTexts() map[place]string {
	texts := map[place]string{}
	for _, c := range f.outsideClues() {
		at := place{c.row, c.column}
		if c.heading != (variant.Step{}) {
			c.text += string(arrowTowards(c.heading))
		}
		texts[at] = strings.TrimSpace(texts[at] + " " + c.text)
	}
	return texts
}

func (l *lattice) drawOutside(texts map[place]string) {
	for at, clue := range texts {
		x, y := l.middle(at.column)-draw.Width(clue)/2, min(max(l.top+2*at.row+1, 0), len(l.lines)-1)
		if at.column < 0 {
			x = l.left - 1 - draw.Width(clue)
		} else if at.column == l.Width() {
			x = l.left + l.pitch*l.Width() + 2
		}
		l.write(x, y, clue, ansi.Bold)
	}
}

// middle returns where the last digit of a column stands.
func (l *lattice) middle(column int) int {
	return l.left + l.pitch*column + (l.pitch+l.digitWidth)/2
}

func (l *lattice) at(cell int) (x, y int) {
	row, column := l.Place(cell)
	return l.middle(column), l.top + 2*row + 1
}

func (l *lattice) write(x, y int, content string, color ansi.Attribute) {
	for offset, r := range []rune(content) {
		if x+offset >= 0 && x+offset < len(l.lines[y]) {
			l.lines[y][x+offset] = character{r, color}
		}
	}
}

// The weights of a wall.
const (
	noWall = iota
	cageWall
	regionWall
	crossedWall // of a region, within a cage
)

// wallBetween takes a cell that may lie outside the grid, and the step to the next.
func (l *lattice) wallBetween(row, column int, s variant.Step) int {
	cell, inside := l.Cell(row, column)
	other, otherInside := l.Cell(row+s.Down, column+s.Right)
	switch {
	case !inside && !otherInside:
		return noWall
	case inside != otherInside:
		return regionWall
	}
	parted := l.Regions != nil && l.Regions[cell] != l.Regions[other]
	switch {
	case parted && l.cages[cell] == l.cages[other] && l.cages[cell] != variant.NoRegion:
		return crossedWall
	case parted:
		return regionWall
	case l.cages[cell] != l.cages[other]:
		return cageWall
	}
	return noWall
}

// By weight, and for a junction by a bit for each wall that leaves it: to the left, the right, up and down.
const (
	levelWalls, uprightWalls = " ─━╍", " │┃╏"
	lightJunctions           = " ╴╶─╵┘└┴╷┐┌┬│┤├┼"
	heavyJunctions           = " ╸╺━╹┛┗┻╻┓┏┳┃┫┣╋"
)

func (l *lattice) drawWalls() {
	down, right := variant.Step{Down: 1}, variant.Step{Right: 1}
	for row := range l.Height() + 1 {
		for column := range l.Width() + 1 {
			x, y := l.left+l.pitch*column, l.top+2*row
			level, upright := l.wallBetween(row-1, column, down), l.wallBetween(row, column-1, right)
			light, heavy := 0, 0
			arms := []int{l.wallBetween(row-1, column-1, down), level, l.wallBetween(row-1, column-1, right), upright}
			for bit, wall := range arms {
				light |= min(wall, 1) << bit
				heavy |= wall / regionWall << bit
			}
			junction := []rune(lightJunctions)[light]
			if heavy != 0 {
				junction = []rune(heavyJunctions)[heavy]
			}
			l.write(x, y, string(junction), ansi.Faint)
			if column < l.Width() {
				l.write(x+1, y, strings.Repeat(string([]rune(levelWalls)[level]), l.pitch-1), ansi.Faint)
			}
			if row < l.Height() {
				l.write(x, y+1, string([]rune(uprightWalls)[upright]), ansi.Faint)
			}
		}
	}
}

func (f *figure) panel(t draw.Terminal, shown draw.Figure) draw.Panel {
	l, labels := f.newLattice(), f.Labels()
	for cell, value := range shown.Cells.Cells {
		x, y := l.at(cell)
		label, color := ".", ansi.Faint
		if value != grid.Unknown {
			label, color = labels[value], ansi.FgCyan
		}
		switch {
		case shown.Marked != nil && shown.Marked[cell] && t.Color:
			color = ansi.BgRed
		case shown.Marked != nil && shown.Marked[cell]:
			l.write(x+1, y, "*", 0)
		case f.Givens.Cells[cell] != grid.Unknown:
			color = ansi.Bold
		}
		l.write(x+1-len(label), y, label, color)
	}
	return draw.Panel{
		Caption: shown.Caption, Columns: f.Width(), Rows: len(l.lines), CellWidth: l.pitch,
		Extra: len(l.lines[0]) - l.pitch*f.Width(),
		Line:  func(row, from, to int) string { return l.line(t, row, from, to) },
	}
}

// line draws some columns, and with the first or the last what lies outside.
func (l *lattice) line(t draw.Terminal, row, from, to int) string {
	characters, start, end := l.lines[row], 0, len(l.lines[row])
	if from > 0 {
		start = l.left + l.pitch*from
	}
	if to < l.Width() {
		end = l.left + l.pitch*to + 1
	}
	next := start
	return draw.Runs(start, end, func(x int) ansi.Attribute { return characters[x].color },
		func(color ansi.Attribute, length int) string {
			var run strings.Builder
			for _, c := range characters[next : next+length] {
				run.WriteRune(c.rune)
			}
			next += length
			if color == 0 {
				return run.String()
			}
			return t.Paint(run.String(), color)
		})
}

// unframe finds each drawing by its top corners, and leaves of it the digits of its rows.
func (f *figure) unframe(printed []string) (bare []string) {
	l := f.newLattice()
	plain := func(at int) []rune { return []rune(draw.Plain(draw.Glyphs(printed[at]))) }
	for at := 0; at < len(printed); at++ {
		frame := at + l.top
		if at+len(l.lines) > len(printed) || !slices.Contains(plain(frame), '┏') {
			bare = append(bare, printed[at])
			continue
		}
		for row := range f.Height() {
			bare = append(bare, l.digitsOf(plain(frame+2*row+1), plain(frame)))
		}
		at += len(l.lines) - 1
	}
	return bare
}

// digitsOf blanks all of a line but the cells below the top of some frames.
func (l *lattice) digitsOf(line, top []rune) string {
	framed := false
	for x, r := range line {
		if x < len(top) && (top[x] == '┏' || top[x] == '┓') {
			framed = top[x] == '┏'
		}
		if !framed || r != '.' && (r < '0' || r > '9') {
			line[x] = ' '
		}
	}
	return string(line)
}
