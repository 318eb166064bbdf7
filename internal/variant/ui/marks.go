package ui

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strconv"

	"tally/internal/base/paper"
	"tally/internal/input/text"
	"tally/internal/show/draw"
	"tally/internal/variant"
)

// The marks on paper, in the shapes and colours that setters use. Lengths are in cells.

var (
	grey     = color.RGBA{205, 205, 205, 255}
	darkGrey = color.RGBA{125, 125, 125, 255}
	skyBlue  = color.RGBA{52, 170, 225, 255}

	lineInks = map[*variant.Type]color.RGBA{
		variant.Thermo: grey, variant.SlowThermo: {240, 215, 170, 255}, variant.Palindrome: grey,
		variant.Whisper: {130, 225, 130, 255}, variant.Renban: {232, 165, 240, 255},
		variant.RegionSum: {135, 205, 250, 255}, variant.Modular: {110, 210, 200, 255},
		variant.Entropic: {255, 195, 140, 255}, variant.Zipper: {195, 180, 245, 255},
		variant.Arrow: darkGrey, variant.PillArrow: darkGrey, variant.Between: darkGrey,
		variant.DoubleArrow: {225, 110, 110, 255}, variant.Lockout: {100, 130, 220, 255}, variant.Regex: darkGrey,
	}
)

const (
	hairline, thin, broad = 0.02, 0.045, 0.22
	bulb, ring, dot       = 0.74, 0.8, 0.24
	smallType             = 0.22
)

// A pen collects the marks of a figure.
type pen struct {
	*figure
	draw.Marks
	outlines [][]bool    // by depth and cell: an outline has been drawn there
	letters  int         // that have marked equal cells
	clues    []draw.Mark // of cages
}

func (f *figure) marks() draw.Marks {
	p := &pen{figure: f}
	// Broad marks come first, so that they hide no thin ones.
	for _, isBroad := range []bool{true, false} {
		for index, r := range f.rules {
			if hasBroadMark(r) == isBroad {
				p.draw(index, r)
			}
		}
	}
	p.over(p.clues...)
	p.drawOutside()
	return p.Marks
}

func hasBroadMark(r variant.Rule) bool {
	return slices.Contains([]*variant.Type{variant.Odd, variant.Even, variant.Thermo, variant.SlowThermo}, r.Type)
}

func (f *figure) centre(cell int) draw.Point {
	row, column := f.Place(cell)
	return draw.Point{X: float64(column) + 0.5, Y: float64(row) + 0.5}
}

func (f *figure) centres(cells []int) []draw.Point {
	path := make([]draw.Point, len(cells))
	for position, cell := range cells {
		path[position] = f.centre(cell)
	}
	return path
}

func shifted(p draw.Point, x, y float64) draw.Point { return draw.Point{X: p.X + x, Y: p.Y + y} }

// towards goes some length from one point in the direction of another.
func towards(from, to draw.Point, length float64) draw.Point {
	share := length / max(math.Hypot(to.X-from.X, to.Y-from.Y), hairline)
	return shifted(from, share*(to.X-from.X), share*(to.Y-from.Y))
}

func midway(a, b draw.Point) draw.Point { return draw.Point{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2} }

func line(width float64, ink color.RGBA, path ...draw.Point) draw.Mark {
	return draw.Mark{Path: path, Width: width, Ink: ink}
}

func caption(at draw.Point, size float64, ink color.RGBA, content string) draw.Mark {
	return draw.Mark{Path: []draw.Point{at}, Width: size, Ink: ink, Text: content}
}

// hollow returns a circle, or along a path a pill.
func hollow(width, edge float64, ink color.RGBA, path ...draw.Point) []draw.Mark {
	return []draw.Mark{line(width, ink, path...), line(width-2*edge, paper.White, path...)}
}

// chevron returns the two strokes of an arrow's head, which points away from somewhere.
func chevron(tip, from draw.Point, size float64) []draw.Point {
	back := towards(tip, from, size)
	x, y := (back.X-tip.X)*0.7, (back.Y-tip.Y)*0.7
	return []draw.Point{shifted(back, y, -x), tip, shifted(back, -y, x)}
}

func dashes(from, to draw.Point, width float64, ink color.RGBA) (marks []draw.Mark) {
	const period, inked = 0.125, 0.5
	length := math.Hypot(to.X-from.X, to.Y-from.Y)
	count := max(math.Round(length/period), 1)
	step := length / count
	for index := range int(count) + 1 { // the two at the ends are halves, so that corners and joints are whole
		start, end := max((float64(index)-inked/2)*step, 0), min((float64(index)+inked/2)*step, length)
		marks = append(marks, line(width, ink, towards(from, to, start), towards(from, to, end)))
	}
	return marks
}

func (p *pen) under(marks ...draw.Mark) { p.Under = append(p.Under, marks...) }
func (p *pen) over(marks ...draw.Mark)  { p.Over = append(p.Over, marks...) }

func (p *pen) draw(index int, r variant.Rule) {
	switch {
	case p.isWalled(index):
		p.cornerText(r.Cells[0], 0, clueOf(r))
	case isCage(r) || r.Type == variant.Contains || r.Type == variant.Sum && len(r.Numbers) == 1:
		p.outline(r.Cells, clueOf(r))
	case r.Type == variant.Region:
		p.outlineIfAmbiguous(r)
	case r.Type == variant.Same:
		for _, set := range r.Sets(r.Cells) {
			p.outline(set, letter(p.letters))
		}
		p.letters++
	case r.Type == variant.FallingDiagonal:
		p.under(line(thin/1.5, skyBlue, draw.Point{}, draw.Point{X: float64(p.Width()), Y: float64(p.Height())}))
	case r.Type == variant.RisingDiagonal:
		p.under(line(thin/1.5, skyBlue, draw.Point{Y: float64(p.Height())}, draw.Point{X: float64(p.Width())}))
	case p.monochrome && (r.Type == variant.Odd || r.Type == variant.Even):
		p.drawParity(p.centre(r.Cells[0]), r.Type)
	case r.Shape == variant.Single:
		p.drawSingle(r)
	case r.Shape == variant.Pair:
		p.drawPair(r)
	case r.Shape == variant.Square:
		p.drawQuadruple(r)
	case r.Shape == variant.Line && r.Type != variant.Sum:
		p.drawLine(r)
	}
}

// letter names sets of equal cells a, b, …, z, a2 and so on.
func letter(number int) string {
	const letters = 26
	name := string(rune('a' + number%letters))
	if number >= letters {
		name += strconv.Itoa(number/letters + 1)
	}
	return name
}

// outlineIfAmbiguous draws the edge of a region whose shade runs into that of another.
func (p *pen) outlineIfAmbiguous(r variant.Rule) {
	for _, other := range p.rules {
		for _, part := range p.shadedParts(other) {
			touches := func(cell int) bool {
				isShaded := func(c int) bool { return slices.Contains(part.Cells, c) }
				return isShaded(cell) || slices.ContainsFunc(p.Neighbours(cell), isShaded)
			}
			if !slices.Equal(part.Cells, r.Cells) && slices.ContainsFunc(r.Cells, touches) {
				p.outline(r.Cells, "")
				return
			}
		}
	}
}

func (p *pen) drawSingle(r variant.Rule) {
	at := p.centre(r.Cells[0])
	switch r.Type {
	case variant.Odd:
		p.under(line(bulb, grey, at))
	case variant.Even:
		p.under(draw.Mark{Path: []draw.Point{at}, Width: 0.7, Ink: grey, Square: true})
	default:
		digits := p.digitList(r.Numbers)
		p.over(caption(shifted(at, 0, 0.36), min(smallType, 1.4/float64(len(digits))), paper.Black, digits))
	}
}

// digitList parts digits only if some have two places.
func (f *figure) digitList(digits []int) string {
	if f.High() > 9 {
		return text.JoinNumbers(digits, " ")
	}
	return text.JoinNumbers(digits, "")
}

func (p *pen) drawPair(r variant.Rule) {
	first, second := p.centre(r.Cells[0]), p.centre(r.Cells[1])
	at := midway(first, second)
	if !slices.Contains(p.Neighbours(r.Cells[0]), r.Cells[1]) {
		p.under(line(hairline, darkGrey, towards(first, second, 0.3), towards(second, first, 0.3)))
	}
	number, numberInk, width := ownNumber(r), paper.Black, dot
	if number != "" {
		width = 0.32
	}
	switch r.Type {
	case variant.WhiteDot:
		p.over(hollow(width, hairline, paper.Black, at)...)
	case variant.BlackDot:
		p.over(line(width, paper.Black, at))
		numberInk = paper.White
	case variant.Greater:
		p.over(line(0.34, paper.White, at), line(thin, paper.Black, chevron(towards(at, second, 0.09), first, 0.18)...))
	default:
		name := map[*variant.Type]string{variant.X: "X", variant.V: "V"}[r.Type]
		p.over(line(0.32, paper.White, at), caption(at, 0.3, paper.Black, name))
	}
	if number != "" {
		p.over(caption(at, smallType, numberInk, number))
	}
}

func (p *pen) drawQuadruple(r variant.Rule) {
	const perRow = 2
	at := shifted(p.centre(r.Cells[0]), 0.5, 0.5)
	p.over(hollow(0.6, hairline, paper.Black, at)...)
	rows := slices.Collect(slices.Chunk(r.Numbers, perRow))
	for index, row := range rows {
		y := (float64(index) - float64(len(rows)-1)/2) * smallType
		p.over(caption(shifted(at, 0, y), smallType-0.02, paper.Black, text.JoinNumbers(row, " ")))
	}
}

func (p *pen) drawLine(r variant.Rule) {
	path, ink := p.centres(r.Cells), lineInks[r.Type]
	first, last := path[0], path[len(path)-1]
	switch r.Type {
	case variant.Thermo, variant.SlowThermo:
		p.broadly(line(0.28, ink, path...), line(bulb, ink, first))
	case variant.Arrow, variant.PillArrow:
		p.drawArrow(path, slices.Max(append([]int{1}, r.Numbers...)), ink)
	case variant.Between, variant.DoubleArrow:
		p.under(line(2*thin, ink, path...))
		p.under(slices.Concat(hollow(ring, thin, ink, first), hollow(ring, thin, ink, last))...)
	case variant.Lockout:
		p.under(line(2*thin, ink, path...))
		for _, end := range []draw.Point{first, last} {
			const reach = 0.44
			top := shifted(end, 0, -reach)
			diamond := []draw.Point{top, shifted(end, reach, 0), shifted(end, 0, reach), shifted(end, -reach, 0), top}
			p.under(line(1.4*reach, paper.White, end), line(thin, ink, diamond...))
		}
	case variant.Regex:
		p.under(line(dot, grey, first))
		for index, to := range path[1:] {
			p.under(dashes(path[index], to, thin, grey)...)
		}
	default:
		p.broadly(line(broad, ink, path...))
	}
	switch number := ownNumber(r); {
	case r.Type == variant.PillArrow:
	case p.monochrome && lineLetters[r.Type]+number != "":
		p.drawTag(midway(first, path[1]), lineLetters[r.Type]+number)
	case number != "":
		at := midway(first, path[1])
		p.over(line(0.3, ink, at), caption(at, smallType, paper.Black, number))
	}
}

// drawArrow starts the shaft from the nearest cell of its bulb.
func (p *pen) drawArrow(path []draw.Point, bulbCells int, ink color.RGBA) {
	pill, shaft := path[:bulbCells], path[bulbCells:]
	distance := func(a draw.Point) float64 { return math.Hypot(a.X-shaft[0].X, a.Y-shaft[0].Y) }
	root := slices.MinFunc(pill, func(a, b draw.Point) int { return cmp.Compare(distance(a), distance(b)) })
	shaft = slices.Concat([]draw.Point{root}, shaft)
	before, last := shaft[len(shaft)-2], shaft[len(shaft)-1]
	tip := towards(last, before, -0.15)
	p.under(line(thin, ink, append(shaft, tip)...), line(thin, ink, chevron(tip, before, 0.18)...))
	p.under(hollow(ring, thin, ink, pill...)...)
}

// drawOutside sets clues that share a place side by side.
func (p *pen) drawOutside() {
	clues := p.outsideClues()
	for index, c := range clues {
		p.Border = 1
		before, all := 0.0, 0.0
		for otherIndex, other := range clues {
			if other.row == c.row && other.column == c.column {
				all++
				if otherIndex < index {
					before++
				}
			}
		}
		at := draw.Point{X: float64(c.column) + 0.5, Y: float64(c.row) + 0.5}
		corner := shifted(at, float64(c.heading.Right)/2, float64(c.heading.Down)/2)
		size := min(0.46/math.Sqrt(all), 1.3/float64(len(c.text)))
		at = shifted(at, 0, (before-(all-1)/2)*size)
		if c.heading != (variant.Step{}) {
			size = min(size, 0.38)
			tip, tail := towards(corner, at, 0.09), towards(corner, at, 0.38)
			p.over(line(thin/1.5, paper.Black, tail, tip), line(thin/1.5, paper.Black, chevron(tip, tail, 0.11)...))
		}
		p.over(caption(at, size, paper.Black, c.text))
	}
}
