package variant

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"tally/internal/input/text"
	"tally/internal/variant"
)

// The rules of tally's own format: a keyword, numbers, and then cells.

var (
	cellName  = text.Pattern(`(?i)^r(\d{1,9})c(\d{1,9})$`)
	cageSigns = strings.NewReplacer("×", "x", "X", "x", "*", "x", "÷", "/", ":", "/", "−", "-", "–", "-")
)

var keywords = sync.OnceValue(func() map[string][]*variant.Type {
	all := map[string][]*variant.Type{
		"diagonals":       {variant.FallingDiagonal, variant.RisingDiagonal},
		"negative-kropki": {variant.NegativeWhite, variant.NegativeBlack},
		"thermometer":     {variant.Thermo}, "skyscrapers": {variant.Towers}, "quadruple": {variant.Quadruple},
	}
	for _, t := range variant.Types() {
		if t.Sign == "" {
			all[t.Keyword] = []*variant.Type{t}
		}
	}
	return all
})

// typesOf returns those that a keyword stands for, if any.
func typesOf(keyword string) []*variant.Type { return keywords()[keyword] }

// rowAndColumn reads a name such as r1c2, whose numbers count from 1.
func rowAndColumn(word string) (row, column int, found bool) {
	match := cellName().FindStringSubmatch(word)
	if match == nil {
		return -1, -1, false
	}
	numbers, _ := each(match[1:], number) // the pattern has checked them
	return numbers[0], numbers[1], true
}

func readCell(p puzzle, word string) (int, error) {
	row, column, found := rowAndColumn(word)
	cell, inside := p.Cell(row-1, column-1)
	switch {
	case !found:
		return 0, errors.New(text.Quote(word) + " is no cell, such as r1c2")
	case !inside:
		return 0, fmt.Errorf("%s is outside a grid of %d rows and %d columns", word, p.Height(), p.Width())
	}
	return cell, nil
}

// readCells takes r1c1-r1c4 for a straight run, which may start where the one before has ended.
func readCells(p puzzle, words []string) (cells []int, err error) {
	for _, word := range words {
		stops, err := each(strings.Split(word, "-"), func(word string) (int, error) { return readCell(p, word) })
		if err != nil {
			return nil, err
		}
		if len(stops) == 1 || len(cells) == 0 || cells[len(cells)-1] != stops[0] {
			cells = append(cells, stops[0])
		}
		for index, stop := range stops[1:] {
			way := p.StepBetween(stops[index], stop)
			run := []int{stop}
			if way != (variant.Step{}) {
				step := variant.Step{Down: cmp.Compare(way.Down, 0), Right: cmp.Compare(way.Right, 0)}
				run = p.Ray(stops[index], step)
			}
			if !slices.Contains(run[1:], stop) {
				return nil, errors.New(text.Quote(word) + " runs along no row, column or diagonal")
			}
			cells = append(cells, run[1:slices.Index(run, stop)+1]...)
		}
	}
	return cells, nil
}

func (r ownReader) readRule(b block) error {
	if cellName().MatchString(b.keyword) {
		return r.readInequalities(b.Text)
	}
	types, words := typesOf(b.keyword), text.Fields(b.rest)
	switch {
	case types == nil && text.IsMetadata(b.keyword):
		return nil
	case types == nil:
		return unknownRule(b.keyword)
	case types[0] == variant.Regex:
		pattern, rest := cutWord(b.rest)
		cells, err := readCells(r.puzzle, text.Fields(rest))
		return cmp.Or(err, r.puzzle.Add(variant.Rule{Type: variant.Regex, Pattern: pattern, Cells: cells}))
	case types[0].Shape == variant.Outside && len(words) > 0 && !text.IsDigits(words[0]):
		return r.readSide(types[0], words[0], words[1:])
	}
	first := slices.IndexFunc(words, func(word string) bool { return word[0] == 'r' || word[0] == 'R' })
	if first < 0 {
		first = len(words)
	}
	cells, err := readCells(r.puzzle, words[first:])
	if err != nil {
		return err
	}
	if types[0] == variant.Cage {
		return r.addCage(cmp.Or(strings.Join(words[:first], " "), "none"), cells)
	}
	if types[0].Shape == variant.Square && len(cells) == 1 {
		cells = r.puzzle.SquareAt(cells[0])
	}
	numbers, err := each(words[:first], number)
	for _, t := range types {
		err = cmp.Or(err, add(r.puzzle, t, cells, numbers...))
	}
	return err
}

// readInequalities takes a chain such as r1c1 < r1c2 > r2c2.
func (r ownReader) readInequalities(line string) error {
	words := text.Fields(strings.NewReplacer("<", " < ", ">", " > ").Replace(line))
	for len(words) >= 3 && (words[1] == "<" || words[1] == ">") {
		pair, err := readCells(r.puzzle, []string{words[0], words[2]})
		if words[1] == "<" {
			slices.Reverse(pair)
		}
		if err := cmp.Or(err, add(r.puzzle, variant.Greater, pair)); err != nil {
			return err
		}
		switch {
		case len(words) == 3:
			return nil
		case cellName().MatchString(words[3]): // another chain starts
			words = words[3:]
		default:
			words = words[2:]
		}
	}
	return errors.New("expected cells with < or > between them, as in r1c1 < r1c2")
}

// readSide takes a clue or a dot for each line that is seen from a side.
func (r ownReader) readSide(t *variant.Type, name string, clues []string) error {
	sides := []variant.Side{variant.Top, variant.Bottom, variant.Left, variant.Right}
	word := strings.TrimSuffix(name, ":")
	index := slices.IndexFunc(sides, func(s variant.Side) bool { return strings.EqualFold(word, s.String()) })
	if index < 0 {
		return errors.New(text.Quote(name) + " is none of top, bottom, left and right")
	}
	lines := r.puzzle.Lines(sides[index])
	if len(clues) != len(lines) {
		return fmt.Errorf("there are %d clues for %d lines; write . for a line without one", len(clues), len(lines))
	}
	for place, clue := range clues {
		if isHole(clue) || clue == "0" && t == variant.Towers {
			continue
		}
		value, err := number(clue)
		if err := cmp.Or(err, add(r.puzzle, t, lines[place], value)); err != nil {
			return err
		}
	}
	return nil
}

// addCage takes a sum, "none", or a KenKen's number with its sign.
func (r ownReader) addCage(clue string, cells []int) error {
	if strings.EqualFold(clue, "none") {
		return add(r.puzzle, variant.Cage, cells)
	}
	spelt := cageSigns.Replace(clue)
	digits := strings.TrimRight(spelt, "+-x/? ")
	sign := strings.TrimSpace(spelt[len(digits):])
	hasSign := func(t *variant.Type) bool { return t.Keyword == "cage" && t.Sign == sign }
	index := slices.IndexFunc(variant.Types(), hasSign)
	value, err := number(digits)
	switch {
	case err != nil || index < 0:
		return errors.New(text.Quote(clue) + " is no clue of a cage, such as 12, 12+, 3-, 20x, 2/ or none")
	case sign == "" && r.genre == "kenken" && len(cells) > 1:
		return fmt.Errorf("the clue %d needs its operation, as in %[1]d+, or %[1]d? if that is not shown", value)
	case sign == "" && r.genre == "kenken":
		return add(r.puzzle, variant.Plus, cells, value)
	}
	return add(r.puzzle, variant.Types()[index], cells, value)
}
