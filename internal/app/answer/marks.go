package answer

import (
	"slices"
	"strings"
	"unicode"

	"tally/internal/app/report"
	"tally/internal/base/grid"
	"tally/internal/input/text"
	"tally/internal/puzzle/kind"
	"tally/internal/show/draw"
)

// Grids of pencil marks, as hints print them: a word for each cell, with its candidates side by side or
// between commas. What follows a minus sign is struck out.

// takePrintedMarks reads the last grid of candidates in tally's output, and returns the other lines.
func (a *Answer) takePrintedMarks(lines []string, puzzle kind.Puzzle) (others []string) {
	for at := 0; at < len(lines); at++ {
		if plain(lines[at]) != report.CandidatesCaption {
			others = append(others, lines[at])
			continue
		}
		start := at + 1
		for at < len(lines) && (plain(lines[at]) != "" || at+1 < len(lines) && isLaterStrip(plain(lines[at+1]))) {
			at++
		}
		a.Marks = readMarks(lines[start:at], puzzle)
		if a.Marks == nil {
			a.Warnings = []string{"the candidates are cut into strips, and were passed over"}
		}
	}
	return others
}

func plain(line string) string { return strings.TrimSpace(draw.Plain(draw.Glyphs(line))) }

func isLaterStrip(line string) bool {
	return strings.HasPrefix(line, "columns ") && !strings.HasPrefix(line, "columns 1 ")
}

// readMarks returns nil unless all lines are rows of marks, comments or walls.
func readMarks(lines []string, puzzle kind.Puzzle) (marks grid.Candidates) {
	width, height := puzzle.Size()
	labels := puzzle.Labels()
	isGap := func(r rune) bool { return unicode.IsSpace(r) || r == '|' || '─' <= r && r <= '╿' }
	for _, line := range lines {
		words := strings.FieldsFunc(plain(line), isGap)
		if text.IsComment(line) || strings.Trim(strings.Join(words, ""), "+-=") == "" {
			continue
		}
		for _, word := range words {
			values, ok := readCandidates(word, labels)
			if !ok || len(words) != width {
				return nil
			}
			marks = append(marks, values)
		}
	}
	if len(marks) != width*height {
		return nil
	}
	return marks
}

// readCandidates returns nil for a cell of which nothing is said.
func readCandidates(word string, labels []string) (values []grid.Cell, ok bool) {
	if value := slices.Index(labels, word); value >= 0 {
		return []grid.Cell{grid.Cell(value)}, true
	}
	if word == "." || word == "?" {
		return nil, true
	}
	word, _, _ = strings.Cut(word, "-")
	for label := range strings.SplitSeq(word, report.CandidateSeparator(labels)) {
		value := slices.Index(labels, label)
		if value < 0 {
			return nil, false
		}
		values = append(values, grid.Cell(value))
	}
	return values, values != nil
}
