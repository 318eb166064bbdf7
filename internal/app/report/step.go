package report

import (
	"image/color"
	"math"
	"slices"
	"strconv"

	"tally/internal/base/grid"
	"tally/internal/base/paper"
	"tally/internal/puzzle/kind"
	"tally/internal/show/draw"
)

// The picture of a hint.

var (
	areaFill    = color.RGBA{255, 249, 219, 255}
	premiseFill = color.RGBA{165, 205, 255, 255}
	holdsFill   = color.RGBA{150, 225, 150, 255}
	removedFill = color.RGBA{255, 165, 165, 255}
	placedFill  = color.RGBA{255, 205, 60, 255}
	chainInk    = color.RGBA{125, 40, 190, 255}
	strikeInk   = color.RGBA{200, 0, 0, 255}
)

const (
	chainKey = " Green marks what then holds, and blue what does not."
	lineKey  = " The numbers give the order in which cells follow from the supposition, 0."
)

// StepSheet draws a step on the cells and candidates from before it, with its text below.
func StepSheet(puzzle kind.Puzzle, cells grid.Grid, candidates grid.Candidates, step grid.Step) Drawing {
	s := newSheet(Content{Puzzle: puzzle, Cells: cells})
	s.note, s.tint = step.Text+".", step.Area
	s.style.Marks = func() draw.Marks { return s.marks } // which makes room for a long note
	if s.style.LabelWidth == 0 {                         // colours have no pencil marks
		s.markColours(step)
	} else {
		s.style.Pencil = pencilOf(puzzle, candidates)
		s.markCandidates(step)
		s.markChain(step.Chain)
	}
	s.numberLines()
	return s.drawing()
}

// numberLines sets the numbers by which a text names rows and columns in the margins, right and above.
func (s *sheet) numberLines() {
	size, border := float64(noteSize-2)/float64(s.size), float64(s.marks.Border)
	number := func(line int, at draw.Point) {
		mark := draw.Mark{Path: []draw.Point{at}, Width: size, Ink: chainInk, Text: strconv.Itoa(line + 1)}
		s.marks.Over = append(s.marks.Over, mark)
	}
	for row := 0; row < s.Cells.Height && s.size >= legibleCell; row++ {
		number(row, draw.Point{X: float64(s.Cells.Width) + border + size, Y: float64(row) + 0.5})
	}
	for column := 0; column < s.Cells.Width && s.size >= legibleCell; column++ {
		number(column, draw.Point{X: float64(column) + 0.5, Y: -float64(longest(s.columnClues)) - border - size})
	}
}

// point returns the middle of a candidate's pencil mark, and the width that it has.
func (s sheet) point(p grid.Placement) (middle draw.Point, room float64) {
	x, y, room := s.pencilPlace(int(p.Value), len(s.Puzzle.Labels()))
	return draw.Point{X: float64(p.Index%s.Cells.Width) + x, Y: float64(p.Index/s.Cells.Width) + y}, room
}

// markCandidates puts a disc under those that play a part, and strikes out those that go.
func (s *sheet) markCandidates(step grid.Step) {
	discs := func(fill color.RGBA, candidates []grid.Placement) {
		for _, p := range candidates {
			if middle, room := s.point(p); s.Cells.Cells[p.Index] == grid.Unknown {
				s.marks.Under = append(s.marks.Under, draw.Mark{Path: []draw.Point{middle}, Width: room, Ink: fill})
			}
		}
	}
	for _, p := range step.Premises {
		if step.Chain == nil {
			discs(premiseFill, p.Candidates)
		}
	}
	for _, link := range step.Chain {
		fill := holdsFill
		if link.Claim == grid.NoneHolds {
			fill = premiseFill
		}
		discs(fill, link.Candidates)
	}
	discs(removedFill, step.Removed)
	discs(placedFill, step.Cells)
	for _, p := range step.Removed {
		middle, room := s.point(p)
		reach := room / 3
		slash := []draw.Point{{X: middle.X - reach, Y: middle.Y + reach}, {X: middle.X + reach, Y: middle.Y - reach}}
		s.marks.Over = append(s.marks.Over, draw.Mark{Path: slash, Width: room / 12, Ink: strikeInk})
	}
}

// markChain draws an arrow to each link from those that it follows from.
func (s *sheet) markChain(chain []grid.Inference) {
	if chain != nil {
		s.note += chainKey
	}
	for _, link := range chain {
		for _, earlier := range link.From {
			from, _ := s.point(chain[earlier].Candidates[0])
			to, room := s.point(link.Candidates[0])
			s.marks.Under = append(s.marks.Under, arrow(from, to, room, link.Claim == grid.NoneHolds)...)
		}
	}
}

// arrow bends to one side, so that it passes between the pencil marks of a line. It keeps clear of the
// discs at its ends, which have a width.
func arrow(from, to draw.Point, disc float64, dashed bool) (marks []draw.Mark) {
	const pen, piece, head = 0.022, 0.06, 0.1
	dx, dy := to.X-from.X, to.Y-from.Y
	length := math.Hypot(dx, dy)
	bend := min(0.3, 0.15+length/10) / length
	var path []draw.Point
	pieces := math.Ceil(max(length, 1) / piece)
	for step := range int(pieces) + 1 {
		along := float64(step) / pieces
		aside := 4 * along * (1 - along) * bend
		p := draw.Point{X: from.X + along*dx - aside*dy, Y: from.Y + along*dy + aside*dx}
		if min(math.Hypot(p.X-from.X, p.Y-from.Y), math.Hypot(p.X-to.X, p.Y-to.Y)) > disc/2 {
			path = append(path, p)
		}
	}
	if len(path) < 2 {
		return nil
	}
	strokes := [][]draw.Point{path}
	if dashed {
		strokes = slices.Collect(slices.Chunk(path, 2))
	}
	tip, before := path[len(path)-1], path[len(path)-2]
	back := math.Atan2(before.Y-tip.Y, before.X-tip.X)
	barb := func(turn float64) draw.Point {
		return draw.Point{X: tip.X + head*math.Cos(back+turn), Y: tip.Y + head*math.Sin(back+turn)}
	}
	for _, points := range append(strokes, []draw.Point{barb(-0.45), tip, barb(0.45)}) {
		marks = append(marks, draw.Mark{Path: points, Width: pen, Ink: chainInk})
	}
	return marks
}

// markColours fills and frames the cells that a step settles, and numbers those of its chain.
func (s *sheet) markColours(step grid.Step) {
	s.Cells, s.Marked = s.Cells.Clone(), make([]bool, len(s.Cells.Cells))
	for _, p := range slices.Concat(step.Cells, step.Removed) {
		s.Marked[p.Index] = true
	}
	if step.Chain == nil {
		for _, p := range step.Cells {
			s.Cells.Cells[p.Index] = p.Value
		}
		return
	}
	s.note += lineKey
	for order, link := range step.Chain {
		for _, p := range link.Candidates {
			middle := []draw.Point{{X: float64(p.Index%s.Cells.Width) + 0.5, Y: float64(p.Index/s.Cells.Width) + 0.5}}
			fill := paper.Grey
			if link.Claim == grid.AllHold {
				fill = s.style.Tile(p.Index, p.Value).Fill
			}
			s.marks.Over = append(s.marks.Over,
				draw.Mark{Path: middle, Width: 0.85, Ink: chainInk}, draw.Mark{Path: middle, Width: 0.7, Ink: fill},
				draw.Mark{Path: middle, Width: 0.5, Ink: draw.Contrast(fill), Text: strconv.Itoa(order)})
		}
	}
}
