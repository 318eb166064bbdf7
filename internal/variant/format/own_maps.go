package variant

import (
	"fmt"
	"slices"
	"strings"

	"tally/internal/input/text"
	"tally/internal/variant"
)

// The maps of tally's own format, which have a word or a character for each cell.

var cageClue = text.Pattern(`^[\s,;]*([^\s=,;]+)\s*=\s*([^\s=,;]+)[\s,;]*`)

func isHole(word string) bool { return word == "." || word == "_" || word == "?" || word == "-" }

// cellsOf returns the word of each cell, with its line. All may stand on one.
func cellsOf(p puzzle, b block, rows []text.Line) (cells []text.Line, err error) {
	if b.rest != "" {
		rows = slices.Insert(rows, 0, text.Line{Number: b.Number, Text: b.rest})
	}
	rows = slices.DeleteFunc(rows, func(l text.Line) bool { return isRuling(l.Text) })
	for _, l := range rows {
		words := text.Fields(strings.ReplaceAll(l.Text, "|", " "))
		fits := func(count int) bool { return count == p.Width() || len(rows) == 1 && count == len(p.Givens.Cells) }
		characters := strings.Split(strings.Join(words, ""), "")
		if !fits(len(words)) && (len(words) == 1 || fits(len(characters)) && len(words) <= p.Width()/2) {
			words = characters
		}
		if !fits(len(words)) {
			return nil, text.Fault(l.Number,
				fmt.Sprintf("this row has %d cells, but the grid has %d", len(words), p.Width()))
		}
		for _, word := range words {
			cells = append(cells, text.Line{Number: l.Number, Text: word})
		}
	}
	if len(cells) != len(p.Givens.Cells) {
		return nil, text.Fault(b.Number,
			fmt.Sprintf("this map has %d rows, but the grid has %d", len(rows), p.Height()))
	}
	return cells, nil
}

func readGivens(p puzzle, b block) error {
	cells, err := cellsOf(p, b, b.rows)
	if err != nil {
		return err
	}
	for cell, word := range cells {
		if isHole(word.Text) || word.Text == "0" && p.Low > 0 {
			continue
		}
		digit, err := number(word.Text)
		if err == nil {
			err = p.Give(cell, digit)
		}
		if err != nil {
			return at(word.Number, err)
		}
	}
	return nil
}

// labelsOf numbers the different words of a map.
func labelsOf(cells []text.Line) []int {
	labels, numbers := make([]int, len(cells)), map[string]int{}
	for cell, word := range cells {
		if _, met := numbers[word.Text]; !met {
			numbers[word.Text] = cell
		}
		labels[cell] = numbers[word.Text]
		if isHole(word.Text) {
			labels[cell] = variant.NoRegion
		}
	}
	return labels
}

func readRegions(p puzzle, b block) error {
	cells, err := cellsOf(p, b, b.rows)
	if err != nil {
		return err
	}
	return p.SetRegions(labelsOf(cells))
}

// readCages takes a map of labels, and below it a clue such as a=12 for each.
func (r ownReader) readCages(b block) error {
	first := slices.IndexFunc(b.rows, func(l text.Line) bool { return strings.Contains(l.Text, "=") })
	if first < 0 {
		first = len(b.rows)
	}
	cells, err := cellsOf(r.puzzle, b, b.rows[:first])
	if err != nil {
		return err
	}
	clues, err := cluesOf(b.rows[first:], cells)
	if err != nil {
		return err
	}
	for _, cage := range variant.Groups(labelsOf(cells)) {
		label := cells[cage[0]]
		clue, found := clues[label.Text]
		if !found {
			return text.Fault(label.Number, fmt.Sprintf("the cage %s has no clue; "+
				"write %s=12 below the map, or %[2]s=none", text.Quote(label.Text), label.Text))
		}
		if err := r.addCage(clue.Text, cage); err != nil {
			return at(clue.Number, err)
		}
	}
	return nil
}

func cluesOf(lines, cells []text.Line) (map[string]text.Line, error) {
	clues := map[string]text.Line{}
	for _, l := range lines {
		for rest := l.Text; rest != ""; {
			match := cageClue().FindStringSubmatch(rest)
			if match == nil {
				return nil, text.Fault(l.Number, text.Quote(rest)+" is no clue, such as a=12")
			}
			label := match[1]
			if _, met := clues[label]; met {
				return nil, text.Fault(l.Number, "the cage "+text.Quote(label)+" has two clues")
			}
			if isHole(label) || !slices.ContainsFunc(cells, func(cell text.Line) bool { return cell.Text == label }) {
				return nil, text.Fault(l.Number, "the map has no cage "+text.Quote(label))
			}
			clues[label], rest = text.Line{Number: l.Number, Text: match[2]}, rest[len(match[0]):]
		}
	}
	return clues, nil
}
