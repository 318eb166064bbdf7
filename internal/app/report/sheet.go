package report

import (
	"image/color"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/base/paper"
	"tally/internal/puzzle/kind"
	"tally/internal/registry/frontends"
	"tally/internal/show/draw"
	"tally/internal/show/typeface"
	"tally/pkg/search"
)

// Content is what a picture shows of a puzzle: some of its cells, or densities as a heat map.
type Content struct {
	Puzzle     kind.Puzzle
	Cells      grid.Grid
	Marked     []bool // the cells that differ between solutions, if any
	Densities  search.Marginals
	Candidates grid.Candidates // by cell; if set, they are shown instead of the Cells
}

// sheet lays out a puzzle for print: a title, clues above and to the left, the grid, a note.
type sheet struct {
	Content
	title, note           string
	style                 draw.Style
	marks                 draw.Marks
	rowClues, columnClues [][]draw.Tile
	size                  int // of a cell
	typeSize              int // of all text in cells and clues
	left, top             int // of the grid
	thinRule, heavyRule   color.RGBA
	heavyExtra            int   // pixels that are added to a heavy rule or a wall
	tint                  []int // the open cells that a hint sets off
	caged                 bool  // a cell may have dashes along its sides, and a clue in its corner
	inBook                bool  // which sets the text around the grid itself
	picture               bool  // only the colours of the cells are drawn
}

const (
	margin      = paper.Margin
	titleSize   = 18
	captionSize = 13
	noteSize    = 11
	noteSpacing = 14
	scaleWidth  = 200
	maxSheet    = 6000 // pixels a side, past which cells shrink
	legibleCell = 8    // below this there are no clues, symbols or thin lines
	// As shares of a cell: the size of its type, and the width that the longest text may take.
	fullType, textRoom = 0.6, 0.86
)

func newSheet(c Content) sheet {
	s := sheet{
		Content: c, title: c.Puzzle.Title(), style: frontends.StyleOf(c.Puzzle),
		thinRule: color.RGBA{190, 190, 190, 255}, heavyRule: paper.HeavyRule,
	}
	if s.style.Clues != nil {
		s.rowClues, s.columnClues = s.style.Clues()
	}
	if s.style.Marks != nil {
		s.marks, s.caged = s.style.Marks(), true
	}
	width, height := s.extent()
	tiles := int(max(width, height))
	s.size = min(s.style.TileSize, maxSheet/tiles)
	if s.size < legibleCell {
		s.size, s.rowClues, s.columnClues = min(maxSheet/max(c.Cells.Width, c.Cells.Height), legibleCell-1), nil, nil
	}
	s.typeSize = max(int(float64(s.size)*min(fullType, textRoom/s.widestText())), 1)
	s.left, s.top = margin+longest(s.rowClues)*s.size+s.border(), margin+longest(s.columnClues)*s.size+s.border()
	if s.title != "" {
		s.top += 2 * titleSize
	}
	switch {
	case c.Candidates != nil && c.Densities.Shares == nil:
		s.showCandidates()
	case c.Marked != nil:
		s.note = markedNote
	case c.Densities.Shares != nil:
		s.note = "Heat map: " + heatCaption(s.style, c.Densities) + "; darker is higher."
	case c.Cells.Unknowns() > 0:
		s.note = rulesOf(s.style)
	}
	return s
}

// widestText returns the width, at size 1, of the longest clue or of any value that a cell may have.
func (s sheet) widestText() (widest float64) {
	texts := map[string]bool{}
	for value := range s.Puzzle.Labels() {
		texts[s.style.Tile(0, grid.Cell(value)).Text] = true
	}
	for _, clue := range slices.Concat(s.rowClues, s.columnClues) {
		for _, tile := range clue {
			texts[tile.Text] = true
		}
	}
	for text := range texts {
		widest = max(widest, typeface.Width(text))
	}
	return widest
}

// bare returns the sheet for a book, without margins or text around it. A solution at the end
// of one also does without its clues.
func (s sheet) bare(withClues bool) sheet {
	if !withClues {
		s.rowClues, s.columnClues, s.picture = nil, nil, s.style.Clues != nil
	}
	s.left, s.top = longest(s.rowClues)*s.size+s.border(), longest(s.columnClues)*s.size+s.border()
	s.inBook = true
	s.thinRule, s.heavyRule = color.RGBA{140, 140, 140, 255}, paper.Black // a printer loses fainter hairlines
	return s
}

// extent returns the size of the grid with its clues, in cells.
func (s sheet) extent() (width, height float64) {
	around := 2 * s.marks.Border
	across, down := s.Cells.Width+longest(s.rowClues), s.Cells.Height+longest(s.columnClues)
	return float64(across + around), float64(down + around)
}

// border returns the room for marks on each side of the grid.
func (s sheet) border() int { return s.marks.Border * s.size }

// right and bottom return where the grid and its marks end.
func (s sheet) right() int  { return s.left + s.Cells.Width*s.size + s.border() }
func (s sheet) bottom() int { return s.top + s.Cells.Height*s.size + s.border() }

// Sheet draws one puzzle.
func Sheet(c Content) Drawing { return newSheet(c).drawing() }

func (s sheet) drawing() Drawing {
	d := Drawing{s.right() + margin, s.bottom() + margin, s.paint}
	d.width = max(d.width, widthFor(s.title, titleSize))
	if s.Densities.Shares == nil {
		for index, line := range s.marginNote() {
			d.width = max(d.width, widthFor(line, noteSize))
			d.height += min(index, 1) * noteSpacing
		}
	} else {
		d.width = max(d.width, widthFor(heatCaption(s.style, s.Densities), captionSize), scaleWidth+5*margin)
		d.height += 4 * captionSize
	}
	return d
}

// marginNote returns the lines of the note, which widen a small sheet only so far.
func (s sheet) marginNote() []string {
	const longest = 500
	return wrap(s.note, noteSize, max(float64(s.right()-margin)/fontSlack, longest), s.mostNoteLines(1))
}

// mostNoteLines allows more for a puzzle with marks, which cannot be solved without their rules.
func (s sheet) mostNoteLines(usual int) int {
	const forRules = 40
	if s.style.Marks != nil {
		return forRules
	}
	return usual
}

// fontSlack allows for the font of an SVG's viewer, which may be wider than ours.
const fontSlack = 1.1

// widthFor returns that of a sheet with room for a line of text.
func widthFor(text string, size int) int {
	return 2*margin + int(fontSlack*typeface.Width(text)*float64(size))
}

func longest(clues [][]draw.Tile) int {
	length := 0
	for _, clue := range clues {
		length = max(length, len(clue))
	}
	return length
}

func (s sheet) paint(c canvas) {
	for index, cell := range s.Cells.Cells {
		s.paintFill(c, index/s.Cells.Width, index%s.Cells.Width, s.tile(index, cell))
	}
	if s.Densities.Shares == nil { // the labels of a heat map need their own ground
		s.paintDecoration(c, s.marks.Under)
	}
	for index, cell := range s.Cells.Cells {
		s.paintLabel(c, index/s.Cells.Width, index%s.Cells.Width, s.tile(index, cell))
	}
	s.paintPencil(c)
	s.paintClues(c)
	s.rule(c)
	s.paintWalls(c)
	s.paintDecoration(c, s.marks.Over)
	s.paintMarks(c)
	if !s.inBook {
		s.paintText(c)
	}
}

func (s sheet) paintText(c canvas) {
	if s.title != "" {
		c.label(label{margin, margin + titleSize/2, titleSize, start, paper.Black, s.title})
	}
	bottom := s.bottom()
	if s.Densities.Shares == nil {
		for index, line := range s.marginNote() {
			c.label(label{margin, bottom + margin/2 + 1 + index*noteSpacing, noteSize, start, faintInk, line})
		}
	}
	if s.Densities.Shares != nil {
		y := bottom + margin
		c.label(label{margin, y, captionSize, start, paper.Black, heatCaption(s.style, s.Densities)})
		c.label(label{margin, y + 2*captionSize, captionSize, start, paper.Black, "0%"})
		c.box(margin+29, y+captionSize*3/2-1, scaleWidth+2, captionSize+2, paper.Grey)
		for x := range scaleWidth {
			c.box(margin+30+x, y+captionSize*3/2, 1, captionSize, draw.Heat(float64(x)/scaleWidth))
		}
		c.label(label{margin + 38 + scaleWidth, y + 2*captionSize, captionSize, start, paper.Black, "100%"})
	}
}

func (s sheet) tile(index int, cell grid.Cell) draw.Tile {
	switch {
	case s.Densities.Shares != nil:
		text, share := s.style.Heat(s.Densities.Shares[index])
		return draw.Tile{Fill: draw.Heat(share), Ink: draw.Contrast(draw.Heat(share)), Text: text}
	case cell == grid.Unknown && slices.Contains(s.tint, index):
		return draw.Tile{Fill: areaFill}
	case cell == grid.Unknown && s.style.Empty != nil:
		return s.style.Empty(index)
	case cell == grid.Unknown:
		return draw.Tile{Fill: paper.White}
	}
	return s.style.Tile(index, cell)
}

// paintTile draws one square. Those of the clues have negative rows or columns.
func (s sheet) paintTile(c canvas, row, column int, tile draw.Tile) {
	s.paintFill(c, row, column, tile)
	s.paintLabel(c, row, column, tile)
}

func (s sheet) paintFill(c canvas, row, column int, tile draw.Tile) {
	if tile.Fill != paper.White {
		c.box(s.left+column*s.size, s.top+row*s.size, s.size, s.size, tile.Fill)
	}
}

func (s sheet) paintLabel(c canvas, row, column int, tile draw.Tile) {
	x, y := s.left+column*s.size, s.top+row*s.size
	if tile.Text != "" && s.size >= legibleCell && !s.picture {
		c.label(label{x + s.size/2, y + s.size/2, s.typeSize, middle, tile.Ink, tile.Text})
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
	right, bottom := s.left+s.Cells.Width*s.size, s.top+s.Cells.Height*s.size
	for weight, ink := range []color.RGBA{s.thinRule, s.heavyRule} {
		drawn := func(line, last, box int) bool {
			heavy := line == 0 || line == last || box > 0 && line%box == 0 && s.size >= legibleCell
			return heavy == (weight == 1) && (heavy || s.size >= legibleCell)
		}
		thickness := 1 + weight*(1+s.heavyExtra)
		for row := range s.Cells.Height + 1 {
			if drawn(row, s.Cells.Height, s.style.BoxHeight) {
				c.box(left-weight, s.top+row*s.size-weight, right-left+thickness, thickness, ink)
			}
		}
		for column := range s.Cells.Width + 1 {
			if drawn(column, s.Cells.Width, s.style.BoxWidth) {
				c.box(s.left+column*s.size-weight, top-weight, thickness, bottom-top+thickness, ink)
			}
		}
	}
}

// paintWalls also takes the edge of the grid for a wall, so that it is no thinner.
func (s sheet) paintWalls(c canvas) {
	thickness := 3 + s.heavyExtra
	width, height := s.Cells.Width, s.Cells.Height
	for row := 0; s.style.Walls != nil && row <= height; row++ {
		for column := range width + 1 {
			x, y := s.left+column*s.size-thickness/2, s.top+row*s.size-thickness/2
			if row < height && (column%width == 0 || s.style.Walls.Left(row, column)) {
				c.box(x, y, thickness, s.size+thickness, s.heavyRule)
			}
			if column < width && (row%height == 0 || s.style.Walls.Above(row, column)) {
				c.box(x, y, s.size+thickness, thickness, s.heavyRule)
			}
		}
	}
}
