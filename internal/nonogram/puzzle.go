// Package nonogram holds the puzzle, its rules, line logic and its models.
package nonogram

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tally/internal/grid"
)

// The limits of a puzzle.
const (
	MaxSide   = 2000
	MaxColors = 64 // besides the background
)

// Background is the colour of an unpainted cell.
const Background grid.Cell = 0

// Block is a run of cells of one colour.
type Block struct {
	Length int
	Color  grid.Cell
}

// Clue lists the blocks of a line. Neighbours of one colour have a gap between them.
type Clue []Block

// Puzzle is a nonogram.
type Puzzle struct {
	Title         string
	Rows, Columns []Clue
	Palette       []Color   // the background comes first
	Givens        grid.Grid // cells known from the start, if any
	Goal          grid.Grid // the picture its author meant, if stated
}

// FromPicture returns the puzzle whose clues describe a picture.
func FromPicture(picture grid.Grid, palette []Color) *Puzzle {
	p := &Puzzle{Palette: palette}
	for row := range picture.Height {
		p.Rows = append(p.Rows, clueOf(picture.Row(row)))
	}
	for column := range picture.Width {
		p.Columns = append(p.Columns, clueOf(picture.Column(column)))
	}
	return p
}

func clueOf(cells []grid.Cell) Clue {
	var clue Clue
	for index, cell := range cells {
		switch {
		case cell == Background:
		case index > 0 && cells[index-1] == cell:
			clue[len(clue)-1].Length++
		default:
			clue = append(clue, Block{1, cell})
		}
	}
	return clue
}

// Width returns the number of columns.
func (p *Puzzle) Width() int { return len(p.Columns) }

// Height returns the number of rows.
func (p *Puzzle) Height() int { return len(p.Rows) }

// Colored reports whether there is more than one colour besides the background.
func (p *Puzzle) Colored() bool { return len(p.Palette) > 2 }

// Check returns the first rule that a filled grid breaks, or nil.
func (p *Puzzle) Check(solution grid.Grid) error {
	if solution.Width != p.Width() || solution.Height != p.Height() {
		return fmt.Errorf("the grid is %dx%d, but the puzzle is %dx%d", solution.Width, solution.Height, p.Width(), p.Height())
	}
	for index, cell := range solution.Cells {
		if cell < 0 || int(cell) >= len(p.Palette) {
			return fmt.Errorf("%s is not filled in", solution.Place(index))
		}
		if !p.Givens.IsZero() && p.Givens.Cells[index] != grid.Unknown && p.Givens.Cells[index] != cell {
			return fmt.Errorf("%s differs from the given cell", solution.Place(index))
		}
	}
	drawn := FromPicture(solution, p.Palette)
	for line := range p.lines() {
		if got := drawn.clue(line); !slices.Equal(got, p.clue(line)) {
			return fmt.Errorf("%s reads %s, but its clue is %s", p.lineName(line), p.Spell(got), p.Spell(p.clue(line)))
		}
	}
	return nil
}

// Lines are numbered rows first, then columns.
func (p *Puzzle) lines() int { return p.Height() + p.Width() }

func (p *Puzzle) clue(line int) Clue {
	if line < p.Height() {
		return p.Rows[line]
	}
	return p.Columns[line-p.Height()]
}

func (p *Puzzle) lineName(line int) string {
	if line < p.Height() {
		return fmt.Sprintf("row %d", line+1)
	}
	return fmt.Sprintf("column %d", line-p.Height()+1)
}

// A span locates the cells of a line in a grid.
type span struct{ first, step, length int }

func (s span) cell(position int) int { return s.first + position*s.step }

func (p *Puzzle) span(line int) span {
	if line < p.Height() {
		return span{line * p.Width(), 1, p.Width()}
	}
	return span{line - p.Height(), p.Width(), p.Height()}
}

// Spell writes a clue for a person to read.
func (p *Puzzle) Spell(clue Clue) string {
	if len(clue) == 0 {
		return "0"
	}
	words := make([]string, len(clue))
	for index, block := range clue {
		words[index] = strconv.Itoa(block.Length)
		if p.Colored() {
			words[index] += " " + p.Palette[block.Color].Name
		}
	}
	if p.Colored() {
		return strings.Join(words, ", ")
	}
	return strings.Join(words, " ")
}

// gapBefore returns how many background cells must precede a block.
func (c Clue) gapBefore(block int) int {
	if block > 0 && block < len(c) && c[block-1].Color == c[block].Color {
		return 1
	}
	return 0
}

// Width returns how many cells the blocks need when packed tightly.
func (c Clue) Width() int {
	width := 0
	for index, block := range c {
		width += c.gapBefore(index) + block.Length
	}
	return width
}

// Audit returns a contradiction that shows in the clues alone, or nil.
func (p *Puzzle) Audit() error {
	totals := make([][2]int, len(p.Palette))
	for line := range p.lines() {
		clue, length := p.clue(line), p.span(line).length
		if clue.Width() > length {
			return grid.Contradiction(fmt.Sprintf("%s: the clue %s needs %d cells, but there are %d",
				p.lineName(line), p.Spell(clue), clue.Width(), length))
		}
		for _, block := range clue {
			totals[block.Color][min(line/p.Height(), 1)] += block.Length
		}
	}
	for index, total := range totals {
		if total[0] != total[1] {
			name := "filled"
			if p.Colored() {
				name = p.Palette[index].Name
			}
			return grid.Contradiction(fmt.Sprintf("the row clues add up to %d %s cells, but the column clues to %d", total[0], name, total[1]))
		}
	}
	return nil
}
