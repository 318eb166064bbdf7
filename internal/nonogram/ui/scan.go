package ui

import (
	"image/color"
	"slices"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/base/paper"
	"tally/internal/show/draw"
)

// scanners read panels of full and of half size.
func (p drawn) scanners() []draw.Scanner {
	// A cell of full size is known by its two characters, or by its colour.
	byText := map[string]grid.Cell{}
	for cell := grid.Unknown; int(cell) < len(p.Palette); cell++ {
		for _, marked := range []bool{false, true} {
			byText[p.fullCells(draw.Terminal{}, draw.Look{Cell: cell, Marked: marked}, 1)] = cell
		}
	}
	full := func(line []draw.Glyph, columns int) []grid.Cell {
		if (len(line)+1)/2 != columns {
			return nil
		}
		var cells []grid.Cell
		for pair := range slices.Chunk(line, 2) {
			glyphs := draw.Plain(pair) + strings.Repeat(" ", 2-len(pair))
			cell, known := byText[glyphs]
			if glyphs == "  " || glyphs == "<>" {
				cell, known = p.cellOf(pair[0].Fill)
			}
			if !known {
				return nil
			}
			cells = append(cells, cell)
		}
		return cells
	}
	return []draw.Scanner{{Rows: 1, Line: full}, {Rows: 2, Line: p.scanHalves}, {Rows: 1, Line: spaced(full)}}
}

// withoutClues leaves of a clued grid its rows, each from its edge on.
func withoutClues(lines []string) (bare []string) {
	for _, line := range lines {
		if !strings.Contains(line, clueEdge) {
			bare = append(bare, line[max(strings.Index(line, edge), 0):])
		}
	}
	return bare
}

// spaced reads a row of a clued grid, whose cells are as wide as its widest clue.
func spaced(full func([]draw.Glyph, int) []grid.Cell) func([]draw.Glyph, int) []grid.Cell {
	return func(line []draw.Glyph, columns int) []grid.Cell {
		if len(line) < 3 || string(line[0].Rune) != edge {
			return nil
		}
		if columns == 1 { // its width cannot be told from its length
			start := slices.IndexFunc(line[1:], func(g draw.Glyph) bool { return g != draw.Glyph{Rune: ' '} })
			return full(line[1+max(start, 0):], 1)
		}
		var cells []draw.Glyph
		stride := (len(line) + columns - 2) / columns // the last blank may be missing
		for cell := range slices.Chunk(line[1:], stride) {
			cells = append(cells, cell[min(max(stride-2, 0), len(cell)):]...)
		}
		return full(cells, columns)
	}
}

func (p drawn) scanHalves(line []draw.Glyph, columns int) []grid.Cell {
	if len(line) > columns {
		return nil
	}
	cells := make([]grid.Cell, 2*columns)
	for column, glyph := range line {
		if halves := slices.Index([]rune(halfBlocks), glyph.Rune); halves >= 0 && glyph.Fill.A == 0 && !p.Colored() {
			cells[column], cells[columns+column] = grid.Cell(halves/2), grid.Cell(halves%2)
			continue
		}
		upper, upperKnown := p.cellOf(glyph.Ink)
		lower, lowerKnown := p.cellOf(glyph.Fill)
		if glyph.Rune != '▀' || !upperKnown || !lowerKnown {
			return nil
		}
		cells[column], cells[columns+column] = upper, lower
	}
	return cells
}

// cellOf undoes halfColor.
func (p drawn) cellOf(rgb color.RGBA) (grid.Cell, bool) {
	for _, marked := range []bool{false, true} {
		for cell := range grid.Cell(len(p.Palette)) {
			if p.halfColor(draw.Look{Cell: cell, Marked: marked}) == rgb {
				return cell, true
			}
		}
	}
	return grid.Unknown, rgb == paper.Grey
}
