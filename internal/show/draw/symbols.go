package draw

import (
	"image/color"
	"slices"
	"strconv"
	"strings"

	ansi "github.com/fatih/color"

	"tally/internal/base/grid"
	"tally/internal/base/paper"
)

// Symbols returns the style of a plain grid of labels, some of them given.
func Symbols(givens grid.Grid, labels []string) Style {
	s := symbols{givens, labels, 1}
	for _, label := range labels {
		s.width = max(s.width, Width(label))
	}
	return Style{
		Panel: s.panel, Scanners: []Scanner{{1, s.scanner()}}, Rules: s.rules,
		Heat: s.likeliest, HeatCaption: "likeliest symbols and their %s probabilities", LabelWidth: s.width,
		TileSize: max(min(60, 900/givens.Width), 24, 8*s.width+8), Tile: s.tile,
	}
}

// Labelled draws a grid in which each cell has a label of its own, and some are given or marked.
func Labelled(t Terminal, givens grid.Grid, labels []string, marked []bool) Panel {
	cells := grid.New(givens.Width, givens.Height)
	for index := range cells.Cells {
		cells.Cells[index] = grid.Cell(index)
	}
	return Symbols(givens, labels).Panel(t, Figure{Cells: cells, Marked: marked})
}

type symbols struct {
	givens grid.Grid
	labels []string
	width  int // of the widest label
}

// panel sets givens in bold and filled holes in colour. Without colour a
// marked cell has a star.
func (s symbols) panel(t Terminal, f Figure) Panel {
	p := Panel{Caption: f.Caption, Columns: s.givens.Width, Rows: s.givens.Height, CellWidth: s.width + 1}
	p.Line = func(row, from, to int) string {
		var line strings.Builder
		line.Grow((to - from) * (s.width + 1))
		for column := from; column < to; column++ {
			l, gap := f.Look(row, column), " "
			label, style := ".", []ansi.Attribute{ansi.Faint}
			if l.Cell != grid.Unknown {
				label, style = s.labels[l.Cell], []ansi.Attribute{ansi.FgCyan}
			}
			if l.Marked {
				style = []ansi.Attribute{ansi.FgRed, ansi.ReverseVideo}
				if !t.Color {
					gap = "*"
				}
			} else if s.givens.At(row, column) != grid.Unknown {
				style = []ansi.Attribute{ansi.Bold}
			}
			line.WriteString(t.Paint(PadLeft(label, s.width), style...))
			line.WriteString(gap)
		}
		return line.String()
	}
	return p
}

// scanner takes the longest label at each place, since a label may have spaces in it.
func (s symbols) scanner() func(line []Glyph, columns int) []grid.Cell {
	var values map[string]grid.Cell // made when needed, as most styles only draw
	longest := 1
	return func(line []Glyph, columns int) []grid.Cell {
		if values == nil {
			values = map[string]grid.Cell{".": grid.Unknown}
			for value, label := range s.labels {
				values[label], longest = grid.Cell(value), max(longest, len(label))
			}
		}
		var cells []grid.Cell
		for rest := strings.TrimLeft(Plain(line), " "); rest != ""; {
			length := min(longest, len(rest))
			for ; length > 0; length-- {
				_, known := values[rest[:length]]
				if known && (length == len(rest) || rest[length] == ' ' || rest[length] == '*') {
					break
				}
			}
			if length == 0 {
				return nil
			}
			cells = append(cells, values[rest[:length]])
			rest = strings.TrimLeft(strings.TrimPrefix(rest[length:], "*"), " ")
		}
		if len(cells) != columns {
			return nil
		}
		return cells
	}
}

// rules lists the symbols, unless they count from 1.
func (s symbols) rules() string {
	countFrom := func(first int) bool {
		for index, label := range s.labels {
			if label != strconv.Itoa(first+index) {
				return false
			}
		}
		return true
	}
	switch {
	case countFrom(1):
		return ""
	case countFrom(0):
		return "The symbols are 0 to " + s.labels[len(s.labels)-1] + "."
	}
	return "The symbols are " + grid.List(s.labels) + "."
}

func (s symbols) likeliest(shares []float64) (label string, share float64) {
	share = slices.Max(shares)
	return s.labels[slices.Index(shares, share)], share
}

// tile sets givens in black on grey, and filled holes in blue.
func (s symbols) tile(index int, value grid.Cell) Tile {
	if s.givens.Cells[index] == grid.Unknown {
		return Tile{paper.White, color.RGBA{20, 80, 190, 255}, s.labels[value]}
	}
	return Tile{color.RGBA{235, 235, 235, 255}, paper.Black, s.labels[value]}
}
