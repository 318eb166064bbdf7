package ui

import (
	"cmp"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/show/draw"
	"tally/internal/sudoku"
)

// addPencil shows the pencil marks in the unsolved puzzle, which is not whole without them.
func addPencil(style *draw.Style, p *sudoku.Puzzle) {
	style.Pencil = func(index int) []string {
		candidates := p.Candidates(index)
		if len(candidates) == p.Order() {
			return nil
		}
		marks := make([]string, p.Order())
		for _, symbol := range candidates {
			marks[symbol] = p.Label(symbol)
		}
		return marks
	}
	walls := style.Walls
	style.Blank = func(t draw.Terminal) string {
		labels := make([]string, len(p.Start().Cells))
		for index, given := range p.Start().Cells {
			labels[index] = spellCandidates(p, index)
			if given != grid.Unknown {
				labels[index] = p.Label(given)
			}
		}
		return t.Arrange([]draw.Panel{walls.Around(t, draw.Labelled(t, p.Start(), labels, nil))})
	}
}

func spellCandidates(p *sudoku.Puzzle, cell int) string {
	var spelt strings.Builder
	for _, symbol := range p.Candidates(cell) {
		spelt.WriteString(p.Label(symbol))
	}
	return cmp.Or(spelt.String(), "-")
}
