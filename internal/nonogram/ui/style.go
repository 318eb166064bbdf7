package ui

import (
	"image/color"
	"strings"

	ansi "github.com/fatih/color"

	"tally/internal/base/grid"
	"tally/internal/base/paper"
	"tally/internal/nonogram"
	nonogramkind "tally/internal/nonogram/kind"
	"tally/internal/puzzle/kind"
	"tally/internal/show/draw"
)

// drawn is a nonogram with the methods that draw it.
type drawn struct{ *nonogram.Puzzle }

// styleOf draws the cells in their colours, and on paper the clues around them.
func styleOf(puzzle kind.Puzzle) draw.Style {
	p := drawn{nonogramkind.Unwrap(puzzle)}
	return draw.Style{
		Panel: p.panel, Scanners: p.scanners(), Legend: p.legend, Blank: p.blank, Rules: p.rules,
		Clued: p.clued, Unframe: withoutClues,
		Heat:        func(shares []float64) (string, float64) { return "", 1 - shares[nonogram.Background] },
		HeatCaption: "%s probability that a cell is painted",
		TileSize:    24, Tile: p.tile, BoxWidth: 5, BoxHeight: 5,
		Clues: func() (rows, columns [][]draw.Tile) { return p.clueTiles(p.Rows), p.clueTiles(p.Columns) },
	}
}

// halfBlocks show an upper and a lower cell: neither filled, the lower, the upper, both.
const halfBlocks = " ▄▀█"

// panel gives a cell two characters, or where the terminal is too narrow
// for that, half of one. Both look square.
func (p drawn) panel(t draw.Terminal, f draw.Figure) draw.Panel {
	plainHalves := !p.Colored() && f.Cells.Unknowns() == 0 && (f.Marked == nil || f.Caption == "")
	if t.Width == 0 || 2*p.Width() <= t.Width || !t.Color && !plainHalves {
		line := func(row, from, to int) string {
			return draw.Runs(from, to, func(column int) draw.Look { return f.Look(row, column) },
				func(l draw.Look, length int) string { return p.fullCells(t, l, length) })
		}
		return draw.Panel{Caption: f.Caption, Columns: p.Width(), Rows: p.Height(), CellWidth: 2, Line: line}
	}
	halfCells := func(pair [2]draw.Look, length int) string {
		if plainHalves && !pair[0].Marked && !pair[1].Marked {
			return strings.Repeat(string([]rune(halfBlocks)[2*pair[0].Cell+pair[1].Cell]), length)
		}
		return t.RGB(strings.Repeat("▀", length), p.halfColor(pair[0]), p.halfColor(pair[1]))
	}
	line := func(row, from, to int) string {
		pair := func(column int) [2]draw.Look { return [2]draw.Look{f.Look(2*row, column), f.Look(2*row+1, column)} }
		return draw.Runs(from, to, pair, halfCells)
	}
	return draw.Panel{Caption: f.Caption, Columns: p.Width(), Rows: (p.Height() + 1) / 2, CellWidth: 1, Line: line}
}

func (p drawn) fullCells(t draw.Terminal, l draw.Look, length int) string {
	repeat := func(glyphs string) string { return strings.Repeat(glyphs, length) }
	switch {
	case l.Cell == grid.Unknown:
		return t.Caution(repeat("? "))
	case p.Colored() && t.Color:
		glyphs, rgb := "  ", p.Palette[l.Cell].RGB
		if l.Marked {
			glyphs = "<>"
		}
		return t.RGB(repeat(glyphs), draw.Contrast(rgb), rgb)
	case l.Cell == nonogram.Background && l.Marked:
		return t.Paint(repeat("░░"), ansi.FgRed)
	case l.Cell == nonogram.Background:
		return t.Faint(repeat("· "))
	case p.Colored() && l.Marked:
		return repeat(string(nonogram.Letter(int(l.Cell))) + "*")
	case p.Colored():
		return strings.Repeat(string(nonogram.Letter(int(l.Cell))), 2*length)
	case l.Marked:
		return t.Paint(repeat("▓▓"), ansi.FgRed)
	}
	return repeat("██")
}

func (p drawn) halfColor(l draw.Look) color.RGBA {
	switch {
	case l.Cell == grid.Unknown:
		return paper.Grey
	case l.Marked && l.Cell == nonogram.Background:
		return color.RGBA{255, 190, 190, 255}
	case l.Marked && p.Colored():
		// A trace of blue keeps the cell's colour for cellOf.
		return color.RGBA{220, 0, uint8(l.Cell), 255}
	case l.Marked:
		return color.RGBA{220, 0, 0, 255}
	}
	return p.Palette[l.Cell].RGB
}

// legend names the colours, if there are several.
func (p drawn) legend(t draw.Terminal) []string {
	if !p.Colored() {
		return nil
	}
	var items []string
	for index, c := range p.Palette[1:] {
		items = append(items, p.fullCells(t, draw.Look{Cell: grid.Cell(index + 1)}, 1)+" "+c.Name)
	}
	return items
}

func (p drawn) tile(_ int, value grid.Cell) draw.Tile {
	if value == nonogram.Background && p.Palette[value].RGB == paper.White {
		return draw.Tile{Fill: paper.White, Ink: paper.Grey, Text: "·"}
	}
	return draw.Tile{Fill: p.Palette[value].RGB}
}

func (p drawn) clueTiles(clues []nonogram.Clue) [][]draw.Tile {
	tiles := make([][]draw.Tile, len(clues))
	for line, clue := range clues {
		if len(clue) == 0 {
			tiles[line] = []draw.Tile{{Fill: paper.White, Ink: paper.Grey, Text: "0"}}
		}
		for _, block := range clue {
			fill := paper.White
			if p.Colored() {
				fill = p.Palette[block.Color].RGB
			}
			tiles[line] = append(tiles[line], draw.Tile{Fill: fill, Ink: draw.Contrast(fill), Text: block.Number()})
		}
	}
	return tiles
}
