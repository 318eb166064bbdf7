package report

import (
	"image/color"

	"tally/internal/draw"
	"tally/internal/grid"
	"tally/internal/kind"
	"tally/pkg/search"
)

// sheet lays out a puzzle for print: a title, clues above and to the left, the grid.
type sheet struct {
	title                 string
	style                 draw.Style
	cells                 grid.Grid
	densities             search.Marginals
	rowClues, columnClues [][]draw.Tile
	size                  int // of a cell
	left, top             int // of the grid
}

const (
	margin      = draw.Margin
	titleSize   = 18
	captionSize = 13
	scaleWidth  = 200
	maxSheet    = 6000 // pixels a side, past which cells shrink
	legibleCell = 8    // below this there are no clues, symbols or thin lines
)

func newSheet(puzzle kind.Puzzle, cells grid.Grid, densities search.Marginals) sheet {
	s := sheet{title: puzzle.Title(), style: kind.StyleOf(puzzle), cells: cells, densities: densities}
	if s.style.Clues != nil {
		s.rowClues, s.columnClues = s.style.Clues()
	}
	s.size = min(s.style.TileSize, maxSheet/max(cells.Width+longest(s.rowClues), cells.Height+longest(s.columnClues)))
	if s.size < legibleCell {
		s.size, s.rowClues, s.columnClues = min(maxSheet/max(cells.Width, cells.Height), legibleCell-1), nil, nil
	}
	s.left, s.top = margin+longest(s.rowClues)*s.size, margin+longest(s.columnClues)*s.size
	if s.title != "" {
		s.top += 2 * titleSize
	}
	return s
}

// Sheet draws a puzzle with some of its cells, or with densities as a heat map.
func Sheet(puzzle kind.Puzzle, cells grid.Grid, densities search.Marginals) Drawing {
	s := newSheet(puzzle, cells, densities)
	d := Drawing{s.left + cells.Width*s.size + margin, s.top + cells.Height*s.size + margin, s.paint}
	d.width = max(d.width, 2*margin+draw.Width(s.title)*titleSize*6/10)
	if densities.Shares != nil {
		d.width, d.height = max(d.width, 2*margin+draw.Width(heatCaption(s.style, densities))*captionSize/2), d.height+4*captionSize
	}
	return d
}

func longest(clues [][]draw.Tile) int {
	length := 0
	for _, clue := range clues {
		length = max(length, len(clue))
	}
	return length
}

func (s sheet) paint(c canvas) {
	if s.title != "" {
		c.label(label{margin, margin + titleSize/2, titleSize, start, draw.Black, s.title})
	}
	for index, cell := range s.cells.Cells {
		s.paintTile(c, index/s.cells.Width, index%s.cells.Width, s.tile(index, cell))
	}
	s.paintClues(c)
	s.rule(c)
	s.paintWalls(c)
	if s.densities.Shares != nil {
		y := s.top + s.cells.Height*s.size + margin
		c.label(label{margin, y, captionSize, start, draw.Black, heatCaption(s.style, s.densities)})
		c.label(label{margin, y + 2*captionSize, captionSize, start, draw.Black, "0%"})
		c.box(margin+29, y+captionSize*3/2-1, scaleWidth+2, captionSize+2, draw.Grey)
		for x := range scaleWidth {
			c.box(margin+30+x, y+captionSize*3/2, 1, captionSize, draw.Heat(float64(x)/scaleWidth))
		}
		c.label(label{margin + 38 + scaleWidth, y + 2*captionSize, captionSize, start, draw.Black, "100%"})
	}
}

func (s sheet) tile(index int, cell grid.Cell) draw.Tile {
	switch {
	case s.densities.Shares != nil:
		text, share := s.style.Heat(s.densities.Shares[index])
		return draw.Tile{Fill: draw.Heat(share), Ink: draw.Contrast(draw.Heat(share)), Text: text}
	case cell == grid.Unknown && s.style.Empty != nil:
		return s.style.Empty(index)
	case cell == grid.Unknown:
		return draw.Tile{Fill: draw.White}
	}
	return s.style.Tile(index, cell)
}

// paintTile draws one square. Those of the clues have negative rows or columns.
func (s sheet) paintTile(c canvas, row, column int, tile draw.Tile) {
	x, y := s.left+column*s.size, s.top+row*s.size
	if tile.Fill != draw.White {
		c.box(x, y, s.size, s.size, tile.Fill)
	}
	if tile.Text != "" && s.size >= legibleCell {
		c.label(label{x + s.size/2, y + s.size/2, min(s.size*6/10, s.size*3/2/max(draw.Width(tile.Text), 1)), middle, tile.Ink, tile.Text})
	}
}

func (s sheet) paintClues(c canvas) {
	for row, clue := range s.rowClues {
		for index, tile := range clue {
			s.paintTile(c, row, index-len(clue), tile)
		}
	}
	for column, clue := range s.columnClues {
		for index, tile := range clue {
			s.paintTile(c, index-len(clue), column, tile)
		}
	}
}

// rule draws the lines, heavier at the edges and between boxes. They run on through
// the clues.
func (s sheet) rule(c canvas) {
	left, top := s.left-longest(s.rowClues)*s.size, s.top-longest(s.columnClues)*s.size
	right, bottom := s.left+s.cells.Width*s.size, s.top+s.cells.Height*s.size
	for weight, ink := range []color.RGBA{{190, 190, 190, 255}, draw.HeavyRule} {
		drawn := func(line, last, box int) bool {
			heavy := line == 0 || line == last || box > 0 && line%box == 0 && s.size >= legibleCell
			return heavy == (weight == 1) && (heavy || s.size >= legibleCell)
		}
		for row := range s.cells.Height + 1 {
			if drawn(row, s.cells.Height, s.style.BoxHeight) {
				c.box(left-weight, s.top+row*s.size-weight, right-left+1+weight, 1+weight, ink)
			}
		}
		for column := range s.cells.Width + 1 {
			if drawn(column, s.cells.Width, s.style.BoxWidth) {
				c.box(s.left+column*s.size-weight, top-weight, 1+weight, bottom-top+1+weight, ink)
			}
		}
	}
}

func (s sheet) paintWalls(c canvas) {
	for index := 0; s.style.Walls != nil && index < len(s.cells.Cells); index++ {
		row, column := index/s.cells.Width, index%s.cells.Width
		x, y := s.left+column*s.size-1, s.top+row*s.size-1
		if s.style.Walls.Left(row, column) {
			c.box(x, y, 3, s.size+3, draw.HeavyRule)
		}
		if s.style.Walls.Above(row, column) {
			c.box(x, y, s.size+3, 3, draw.HeavyRule)
		}
	}
}
