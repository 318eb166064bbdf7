package nonogram

import (
	general "tally/internal/belief"
	"tally/internal/grid"
	"tally/internal/nonogram/belief"
	"tally/internal/nonogram/line"
	"tally/internal/solve"
	"tally/pkg/search"
)

// GuideEncoding returns the beliefs of the lines, for a search of the puzzle's Encoding.
func (p *Puzzle) GuideEncoding(encoding *search.Model, without search.Techniques) general.Guide {
	b := line.NewBoard(p.clues(), grid.Grid{})
	open, positions := b.OpenLines()
	if positions > maxPositions || b.HasBlots() {
		return nil
	}
	lines := belief.Lines{Board: b, Known: b.Known(), Open: open, Vectors: solve.Vectorized(without)}
	return belief.NewGuide(lines, encoding.Engine, encoding.Variables)
}
