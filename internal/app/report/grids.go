package report

import (
	"strings"

	"tally/internal/puzzle/kind"
	"tally/internal/registry/frontends"
	"tally/internal/show/draw"
)

// Figures draws grids of one puzzle, with a blank line below.
func (t Terminal) Figures(puzzle kind.Puzzle, figures ...draw.Figure) string {
	style, panels := frontends.StyleOf(puzzle), make([]draw.Panel, len(figures))
	for index, figure := range figures {
		panels[index] = style.Panel(t.Terminal, figure)
		if style.Unframe == nil {
			panels[index] = style.Walls.Around(t.Terminal, panels[index])
		}
	}
	return t.Arrange(panels)
}

// Progress draws a player's grid, with its clues while there is more to do.
func (t Terminal) Progress(puzzle kind.Puzzle, figure draw.Figure) string {
	if clued := frontends.StyleOf(puzzle).Clued; clued != nil && figure.Cells.Unknowns() > 0 {
		return clued(t.Terminal, figure)
	}
	return t.Figures(puzzle, figure)
}

// Legend explains the figures of a puzzle that needs it, with a blank line below.
func (t Terminal) Legend(puzzle kind.Puzzle) string {
	if legend := frontends.StyleOf(puzzle).Legend; legend != nil {
		if items := legend(t.Terminal); len(items) > 0 {
			return t.Wrap(items) + "\n\n"
		}
	}
	return ""
}

// Blank draws the unsolved puzzle with all that a player needs to know, and a blank line below.
func (t Terminal) Blank(puzzle kind.Puzzle) (text string) {
	style, legend := frontends.StyleOf(puzzle), t.Legend(puzzle)
	if style.Blank != nil {
		text = style.Blank(t.Terminal)
	} else {
		text = t.Figures(puzzle, draw.Figure{Cells: puzzle.Start()})
	}
	rules := rulesOf(style)
	if !strings.Contains(rules, strings.TrimSpace(legend)) {
		text += legend
	}
	if rules != "" {
		text += t.paragraph(rules)
	}
	return text
}

func rulesOf(style draw.Style) string {
	if style.Rules == nil {
		return ""
	}
	return style.Rules()
}
