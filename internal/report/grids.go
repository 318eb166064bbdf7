package report

import (
	"tally/internal/draw"
	"tally/internal/kind"
)

// Figures draws grids of one puzzle, with a blank line below.
func (t Terminal) Figures(puzzle kind.Puzzle, figures ...draw.Figure) string {
	style, panels := kind.StyleOf(puzzle), make([]draw.Panel, len(figures))
	for index, figure := range figures {
		panels[index] = style.Walls.Around(t.Terminal, style.Panel(t.Terminal, figure))
	}
	return t.Arrange(panels)
}

// Legend explains the figures of a puzzle that needs it, with a blank line below.
func (t Terminal) Legend(puzzle kind.Puzzle) string {
	if legend := kind.StyleOf(puzzle).Legend; legend != nil {
		if items := legend(t.Terminal); len(items) > 0 {
			return t.Wrap(items) + "\n\n"
		}
	}
	return ""
}
