package report

import (
	"fmt"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/registry/frontends"
	"tally/internal/show/draw"
)

const candidatesNote = "Each cell shows the values that it has in some solution."

// Candidates draws the values that each cell has in some solution, with a blank line below.
func (t Terminal) Candidates(puzzle kind.Puzzle, candidates [][]grid.Cell) string {
	style, settled := frontends.StyleOf(puzzle), settledBy(puzzle, candidates)
	same := len(settled.Cells) - settled.Unknowns()
	summary := t.paragraph(fmt.Sprintf("%d of the %d cells are the same in every solution.", same, len(settled.Cells)))
	if style.LabelWidth == 0 { // colours have no room for several
		agreed := draw.Figure{Caption: "the cells on which all solutions agree", Cells: settled}
		return t.Figures(puzzle, agreed) + summary
	}
	separator := ""
	if style.LabelWidth > 1 {
		separator = ","
	}
	labels := make([]string, len(candidates))
	for cell, values := range candidates {
		words := make([]string, len(values))
		for index, value := range values {
			words[index] = puzzle.Label(value)
		}
		labels[cell] = strings.Join(words, separator)
	}
	panel := draw.Labelled(t.Terminal, puzzle.Start(), labels)
	panel.Caption = "candidates"
	return t.Arrange([]draw.Panel{style.Walls.Around(t.Terminal, panel)}) + summary
}

// settledBy returns the cells that have one candidate.
func settledBy(puzzle kind.Puzzle, candidates [][]grid.Cell) grid.Grid {
	settled := grid.New(puzzle.Size())
	for cell, values := range candidates {
		if len(values) == 1 {
			settled.Cells[cell] = values[0]
		}
	}
	return settled
}

// showCandidates has a sheet draw them as pencil marks.
func (s *sheet) showCandidates() {
	s.Cells, s.Marked, s.note = settledBy(s.Puzzle, s.Candidates), nil, candidatesNote
	if s.style.LabelWidth == 0 {
		s.note = "Only the cells on which all solutions agree are filled in."
		return
	}
	puzzle, candidates := s.Puzzle, s.Candidates
	s.style.Pencil = func(index int) []string {
		marks := make([]string, len(puzzle.Labels()))
		for _, value := range candidates[index] {
			marks[value] = puzzle.Label(value)
		}
		return marks
	}
}
