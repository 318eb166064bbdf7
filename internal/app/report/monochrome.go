package report

import (
	"math"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/base/paper"
	"tally/internal/show/draw"
)

// Sheets in black ink alone. A monochrome document prints every colour but white as black, so
// what is left to do here is the colours that must not become black.

// monochrome takes the fills from the cells, but for the paint of a picture. That must have one colour.
func (s sheet) monochrome() sheet {
	if s.style.Monochrome != nil {
		s.style = s.style.Monochrome()
		s.marks = s.style.Marks()
		if s.note != "" {
			s.note = rulesOf(s.style)
		}
	}
	colored, isPicture := s.style.Tile, s.style.Clues != nil
	s.style.Tile = func(index int, value grid.Cell) draw.Tile {
		tile := draw.Tile{Fill: paper.White, Ink: paper.Black, Text: colored(index, value).Text}
		if isPicture && value > 0 {
			tile.Fill = paper.Black
		}
		return tile
	}
	return s
}

// monochromePixel is the width of a thin line in points, whatever the size of a cell. With no grey to
// tell them from heavy ones they must be fine, and a press loses what is much finer.
const monochromePixel = 0.4

// monochromeLayer paints a monochrome sheet with cells of some points.
func (s sheet) monochromeLayer(left, top, cell float64) layer {
	size := max(int(math.Round(cell/monochromePixel)), 1)
	s.left, s.top = s.left/s.size*size, s.top/s.size*size
	s.size, s.typeSize = size, max(s.typeSize*size/s.size, 1)
	switch {
	case s.style.Walls != nil && cell > 7*millimetre:
		s.heavyExtra = 2
	case s.style.Walls == nil && !s.picture:
		s.heavyExtra = 1
	}
	return layer{left, top, cell / float64(size), s.paintMonochrome}
}

func (s sheet) paintMonochrome(c canvas) {
	var halos []draw.Mark
	for index, value := range s.Cells.Cells {
		row, column := index/s.Cells.Width, index%s.Cells.Width
		shaded := s.style.Empty != nil && s.style.Empty(index).Fill != paper.White
		if shaded {
			s.paintScreen(c, row, column)
		}
		if value != grid.Unknown && (shaded || s.marks.Under != nil) {
			halos = append(halos, halo(row, column))
		}
	}
	s.style.Empty, s.marks.Under = nil, slices.Concat(s.marks.Under, halos)
	s.paint(c)
}

// paintScreen shades a cell with a halftone screen, light enough to write on.
func (s sheet) paintScreen(c canvas, row, column int) {
	const pitch, dot = 7, 2 // pixels
	dots := max(s.size/pitch, 1)
	place := func(index int) int { return (2*index + 1) * s.size / (2 * dots) }
	for index := range dots * dots {
		x, y := s.left+column*s.size+place(index%dots), s.top+row*s.size+place(index/dots)
		c.box(x-dot/2, y-dot/2, dot, dot, paper.Black)
	}
}

// halo keeps a symbol clear of the black lines and dots below it.
func halo(row, column int) draw.Mark {
	centre := draw.Point{X: float64(column) + 0.5, Y: float64(row) + 0.5}
	return draw.Mark{Path: []draw.Point{centre}, Width: 0.56, Ink: paper.White}
}
