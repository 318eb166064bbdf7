package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/nonogram"
	"tally/internal/show/draw"
)

// blank draws the unsolved puzzle for a terminal: the given cells, with their clues.
func (p drawn) blank(t draw.Terminal) string {
	start := p.Start()
	return p.withClues(t, false, func(row, column int) string {
		switch cell := start.At(row, column); cell {
		case grid.Unknown:
			return t.Faint("_")
		case nonogram.Background:
			return "x"
		default:
			return p.fullCells(t, draw.Look{Cell: cell}, 1)
		}
	})
}

// clued draws a player's grid with its clues, and with the numbers by which hints name its lines.
func (p drawn) clued(t draw.Terminal, f draw.Figure) string {
	return p.withClues(t, true, func(row, column int) string { return p.fullCells(t, f.Look(row, column), 1) })
}

// The left edge of a numbered grid, beside the clues above it and beside its rows.
const clueEdge, edge = "╎", "│"

// withClues sets the clues above some cells and to their left. If it is cut into strips, each repeats the
// row clues.
func (p drawn) withClues(t draw.Terminal, numbered bool, cell func(row, column int) string) string {
	var beside []string
	var above [][]string
	for _, clue := range p.Rows {
		beside = append(beside, strings.Join(p.clueWords(t, clue), " "))
	}
	for _, clue := range p.Columns {
		above = append(above, p.clueWords(t, clue))
	}
	if numbered {
		for row := range beside {
			beside[row] += " " + t.Faint(fmt.Sprintf("%*d%s", len(strconv.Itoa(p.Height()))+1, row+1, edge))
		}
		for column := range above {
			above[column] = append(above[column], t.Faint(strconv.Itoa(column+1)))
		}
	}
	margin, depth, size := widest(beside), 0, 2
	for _, words := range above {
		depth, size = max(depth, len(words)), max(size, widest(words))
	}
	if t.Width > 0 {
		t.Width = max(t.Width-margin, size+1)
	}
	panel := draw.Panel{Columns: p.Width(), Rows: depth + p.Height(), CellWidth: size + 1}
	panel.Line = func(row, from, to int) string {
		words := slices.Repeat([]string{""}, 1+to-from)
		row -= depth
		if row >= 0 {
			words[0] = beside[row]
		} else if numbered {
			words[0] = t.Faint(clueEdge)
		}
		for column := from; column < to; column++ {
			word, clue := "", above[column]
			if row >= 0 {
				word = cell(row, column)
			} else if len(clue)+row >= 0 {
				word = clue[len(clue)+row]
			}
			words[1+column-from] = draw.PadLeft(word, size)
		}
		words[0] = draw.PadLeft(words[0], margin)
		return strings.Join(words, " ")
	}
	return t.Arrange([]draw.Panel{panel})
}

func widest(words []string) (width int) {
	for _, word := range words {
		width = max(width, draw.Width(word))
	}
	return width
}

// clueWords gives each block its colour, or the letter of the legend.
func (p drawn) clueWords(t draw.Terminal, clue nonogram.Clue) (words []string) {
	if len(clue) == 0 {
		return []string{"0"}
	}
	for _, block := range clue {
		switch rgb := p.Palette[block.Color].RGB; {
		case !p.Colored():
			words = append(words, block.Number())
		case t.Color:
			words = append(words, t.RGB(draw.PadLeft(block.Number(), 2), draw.Contrast(rgb), rgb))
		default:
			words = append(words, block.Number()+string(nonogram.Letter(int(block.Color))))
		}
	}
	return words
}

// rules explains the blots, if there are any.
func (p drawn) rules() string {
	if p.Blotted() {
		return "A ? is a block of any length."
	}
	return ""
}
