package report

import (
	"fmt"
	"slices"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/registry/frontends"
	"tally/internal/show/draw"
)

const (
	candidatesNote = "Each cell shows the values that it has in some solution."
	// CandidatesCaption stands above a grid of them.
	CandidatesCaption = "candidates"
)

// Candidates draws the values that each cell has in some solution, with a blank line below.
func (t Terminal) Candidates(puzzle kind.Puzzle, candidates grid.Candidates) string {
	settled := candidates.Settled(puzzle.Start().Width)
	same := len(settled.Cells) - settled.Unknowns()
	summary := t.paragraph(fmt.Sprintf("%d of the %d cells are the same in every solution.", same, len(settled.Cells)))
	if marks := t.PencilMarks(puzzle, candidates, nil); marks != "" {
		return marks + summary
	}
	return t.Figures(puzzle, draw.Figure{Caption: "the cells on which all solutions agree", Cells: settled}) + summary
}

// PencilMarks draws some candidates, with a blank line below. Those that are removed follow a minus sign,
// as players write it. It returns "" without candidates, and for colours, which have no room for several.
func (t Terminal) PencilMarks(puzzle kind.Puzzle, candidates grid.Candidates, removed []grid.Placement) string {
	if candidates == nil {
		return ""
	}
	style, separator := frontends.StyleOf(puzzle), CandidateSeparator(puzzle.Labels())
	if style.LabelWidth == 0 {
		return ""
	}
	labels, marked := make([]string, len(candidates)), make([]bool, len(candidates))
	for cell, values := range candidates {
		var kept, struck []string
		for _, value := range values {
			if slices.Contains(removed, grid.Placement{Index: cell, Value: value}) {
				struck = append(struck, puzzle.Label(value))
			} else {
				kept = append(kept, puzzle.Label(value))
			}
		}
		labels[cell] = strings.Join(kept, separator)
		if struck != nil {
			labels[cell] += "-" + strings.Join(struck, separator)
			marked[cell] = t.Color
		}
	}
	panel := draw.Labelled(t.Terminal, puzzle.Start(), labels, marked)
	panel.Caption = CandidatesCaption
	return t.Arrange([]draw.Panel{style.Walls.Around(t.Terminal, panel)})
}

// CandidateSeparator returns what stands between those of a cell.
func CandidateSeparator(labels []string) string {
	if slices.ContainsFunc(labels, func(label string) bool { return draw.Width(label) > 1 }) {
		return ","
	}
	return ""
}

// showCandidates has a sheet draw them as pencil marks.
func (s *sheet) showCandidates() {
	s.Cells, s.Marked, s.note = s.Candidates.Settled(s.Cells.Width), nil, candidatesNote
	if s.style.LabelWidth == 0 {
		s.note = "Only the cells on which all solutions agree are filled in."
		return
	}
	s.style.Pencil = pencilOf(s.Puzzle, s.Candidates)
}

// pencilOf returns a draw.Style's Pencil.
func pencilOf(puzzle kind.Puzzle, candidates grid.Candidates) func(index int) []string {
	labels := puzzle.Labels()
	return func(index int) []string {
		marks := make([]string, len(labels))
		for _, value := range candidates[index] {
			marks[value] = labels[value]
		}
		return marks
	}
}
