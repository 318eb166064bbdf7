package variant

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/input/text"
	"tally/internal/variant"
)

func writeOwn(w *bufio.Writer, p puzzle) error {
	genre := genreOf(p)
	fmt.Fprintf(w, "%s %dx%d\n", genre, p.Width(), p.Height())
	if p.Title != "" {
		fmt.Fprintln(w, "title", p.Title)
	}
	for _, line := range slices.Concat(layoutLines(p, genre), givensLines(p), ruleLines(p)) {
		fmt.Fprintln(w, line)
	}
	return nil
}

// Source returns text that tells a puzzle from any other, but for its title, its givens and the order
// of its rules. Stored results depend on it staying as it is.
func Source(p puzzle) string {
	lines := make([]string, len(p.Rules))
	for index, r := range p.Rules {
		lines[index] = fmt.Sprint(r.Keyword, r.Sign, r.Numbers, r.Pattern, r.Cells)
	}
	slices.Sort(lines)
	return fmt.Sprintln(p.Width(), p.Low, p.Digits, p.Regions) + strings.Join(lines, "\n")
}

func genreOf(p puzzle) string {
	hasOnly := func(test func(r variant.Rule) bool) bool {
		return len(p.Rules) > 0 && !slices.ContainsFunc(p.Rules, func(r variant.Rule) bool { return !test(r) })
	}
	switch {
	case hasOnly(func(r variant.Rule) bool { return r.Type == variant.Cage }):
		return "killer"
	case p.Regions != nil:
	case hasOnly(func(r variant.Rule) bool { return r.Sign != "" }):
		return "kenken"
	case hasOnly(func(r variant.Rule) bool { return r.Type == variant.Greater }):
		return "futoshiki"
	case hasOnly(func(r variant.Rule) bool { return r.Type == variant.Towers }):
		return "towers"
	}
	return Name
}

func layoutLines(p puzzle, genre string) (lines []string) {
	side := max(p.Width(), p.Height())
	if p.Low != 1 || p.Digits != side {
		lines = append(lines, fmt.Sprintf("digits %d-%d", p.Low, p.High()))
	}
	usual, _ := p.UsualBox(side)
	switch box, boxed := p.Box(); {
	case p.Regions == nil && slices.Contains(boxedGenres, genre):
		return append(lines, "boxes none")
	case p.Regions == nil || boxed && box == usual:
		return lines
	case boxed:
		return append(lines, fmt.Sprintf("boxes %dx%d", box.Width, box.Height))
	}
	return append(lines, mapLines(p, "regions", func(cell int) (int, bool) {
		return p.Regions[cell] + 1, p.Regions[cell] != variant.NoRegion
	})...)
}

func givensLines(p puzzle) []string {
	if p.Givens.Unknowns() == len(p.Givens.Cells) {
		return nil
	}
	return mapLines(p, "givens", func(cell int) (int, bool) {
		return p.Low + int(p.Givens.Cells[cell]), p.Givens.Cells[cell] != grid.Unknown
	})
}

func mapLines(p puzzle, keyword string, numberOf func(cell int) (number int, has bool)) []string {
	lines := []string{keyword}
	for _, row := range p.Lines(variant.Left) {
		words := make([]string, len(row))
		for column, cell := range row {
			word := "."
			if value, has := numberOf(cell); has {
				word = strconv.Itoa(value)
			}
			words[column] = fmt.Sprintf("%*s", len(strconv.Itoa(p.High())), word)
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return lines
}

// ruleLines gathers the clues of one type on one side into a line.
func ruleLines(p puzzle) []string {
	var (
		lines [][]string
		sides = map[string]int{} // the line of each
	)
	for _, r := range p.Rules {
		if r.Shape != variant.Outside {
			lines = append(lines, ruleWords(p, r))
			continue
		}
		side, place, _ := p.SideOf(r.Cells)
		key := r.Keyword + " " + side.String()
		if _, begun := sides[key]; !begun {
			sides[key] = len(lines)
			lines = append(lines, append([]string{key}, slices.Repeat([]string{"."}, len(p.Lines(side)))...))
		}
		if clue := &lines[sides[key]][1+place]; *clue == "." && (r.Numbers[0] > 0 || r.Type != variant.Towers) {
			*clue = strconv.Itoa(r.Numbers[0])
		} else {
			lines = append(lines, ruleWords(p, r))
		}
	}
	joined := make([]string, len(lines))
	for index, words := range lines {
		joined[index] = strings.Join(words, " ")
	}
	return joined
}

func ruleWords(p puzzle, r variant.Rule) []string {
	var cells []string
	for _, cell := range r.Cells {
		cells = append(cells, p.Name(cell))
	}
	switch {
	case r.Type == variant.Greater && r.Cells[0] < r.Cells[1]:
		return []string{cells[0], ">", cells[1]}
	case r.Type == variant.Greater:
		return []string{cells[1], "<", cells[0]}
	case r.Shape == variant.Square:
		cells = cells[:1]
	case r.Shape == variant.Diagonal && len(cells) > 1:
		cells = []string{cells[0] + "-" + cells[len(cells)-1]}
	}
	words := []string{r.Keyword, r.Pattern, text.JoinNumbers(r.Numbers, " ") + r.Sign}
	if r.HasPreset() {
		words = words[:1]
	}
	return append(slices.DeleteFunc(words, func(word string) bool { return word == "" }), cells...)
}
