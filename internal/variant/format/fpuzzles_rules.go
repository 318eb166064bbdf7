package variant

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tally/internal/input/text"
	"tally/internal/variant"
)

// The keys of f-puzzles, by the form of their values.
var (
	fpuzzlesFlags = map[string]*variant.Type{
		"diagonal+": variant.RisingDiagonal, "diagonal-": variant.FallingDiagonal, "antiknight": variant.AntiKnight,
		"antiking": variant.AntiKing, "disjointgroups": variant.DisjointGroups,
		"nonconsecutive": variant.NegativeWhite, // it spares the pairs that have a dot
	}
	fpuzzlesTypes = map[string]*variant.Type{
		"killercage": variant.Cage, "extraregion": variant.Region, "littlekillersum": variant.LittleKiller,
		"odd": variant.Odd, "even": variant.Even, "quadruple": variant.Quadruple,
		"difference": variant.WhiteDot, "ratio": variant.BlackDot, "xv": variant.X,
		"minimum": variant.Greater, "maximum": variant.Greater, "clone": variant.Same, "arrow": variant.Arrow,
		"sandwichsum": variant.Sandwich, "skyscraper": variant.Towers, "xsum": variant.XSum,
		"thermometer": variant.Thermo, "slowthermometer": variant.SlowThermo, "palindrome": variant.Palindrome,
		"renban": variant.Renban, "whispers": variant.Whisper, "regionsumline": variant.RegionSum,
		"betweenline": variant.Between, "lockout": variant.Lockout, "entropicline": variant.Entropic,
		"modularline": variant.Modular, "doublearrow": variant.DoubleArrow, "zipperline": variant.Zipper,
	}
	fpuzzlesDecorations = []string{"line", "circle", "rectangle", "text", "cage"}
	// What is read elsewhere, or says nothing of the rules.
	fpuzzlesOthers = []string{
		"size", "grid", "ruleset", "negative", "solution", "disabledlogic", "truecandidatesoptions",
		"successMessage", "highlightConflicts", "fogofwar", "foglight",
	}
)

// A clue has the fields of any one mark.
type clue struct {
	Cell              string
	Cells, CloneCells []string
	Lines             [][]string
	Value             scalar
	Values            []scalar
	// A user script draws its own rules a second time, as decoration with one of these.
	IsNewConstraint bool
	FromConstraint  scalar
}

func (r fpuzzlesReader) readKey(key string, value json.RawMessage) error {
	switch {
	case slices.Contains(fpuzzlesOthers, key) || text.IsMetadata(key):
		return nil
	case fpuzzlesFlags[key] != nil:
		return add(r.puzzle, fpuzzlesFlags[key], nil)
	case fpuzzlesTypes[key] == nil && !slices.Contains(fpuzzlesDecorations, key):
		return unknownRule(key)
	}
	var clues []clue
	if err := json.Unmarshal(value, &clues); err != nil {
		return malformed(key, err)
	}
	if fpuzzlesTypes[key] == nil {
		if slices.ContainsFunc(clues, func(c clue) bool { return !c.IsNewConstraint && c.FromConstraint == "" }) {
			r.warnOfDecoration("the marks under " + text.Quote(key))
		}
		return nil
	}
	for _, c := range clues {
		if err := r.readClue(key, c, clues); err != nil {
			return fmt.Errorf("under %q: %w", key, err)
		}
	}
	return nil
}

func (r fpuzzlesReader) cell(word string) (int, error) { return readCell(r.puzzle, word) }

func (r fpuzzlesReader) readClue(key string, c clue, all []clue) error {
	t, value := fpuzzlesTypes[key], strings.TrimSpace(string(c.Value))
	switch {
	case value == "":
	case key == "xv":
		t = map[string]*variant.Type{"X": variant.X, "V": variant.V}[strings.ToUpper(value)]
		if t == nil {
			return errors.New(text.Quote(value) + " is neither X nor V")
		}
	case text.IsDigits(value):
		c.Values = []scalar{c.Value}
	default:
		r.document.Skip(r.line, "the clue "+text.Quote(value)+" under "+text.Quote(key)+", which is no number,")
	}
	numbers, err := numbersOf(c.Values)
	if err != nil {
		return err
	}
	needsNumber := t.Shape == variant.Outside || t.Shape == variant.Diagonal || t.Shape == variant.Square
	if needsNumber && numbers == nil || key == "xv" && value == "" {
		r.document.Skip(r.line, "a mark without a clue under "+text.Quote(key))
		return nil
	}
	if t.Shape == variant.Outside {
		return r.readOutside(t, c.Cell, numbers)
	}
	if c.Cells == nil && c.Cell != "" {
		c.Cells = []string{c.Cell}
	}
	cells, err := each(c.Cells, r.cell)
	switch {
	case err != nil:
		return err
	case t == variant.Greater:
		return r.readExtreme(cells, key == "minimum", all)
	case t == variant.Same:
		return r.readClone(cells, c.CloneCells)
	case t.Shape == variant.Line:
		return r.readLines(t, cells, c.Lines, numbers)
	case t == variant.Cage && slices.Equal(numbers, []int{0}):
		numbers = nil
	}
	return add(r.puzzle, t, cells, numbers...)
}

// readOutside takes the place of the clue, in row or column 0 or past the last.
func (r fpuzzlesReader) readOutside(t *variant.Type, place string, numbers []int) error {
	p := r.puzzle
	row, column, _ := rowAndColumn(place)
	for _, step := range []variant.Step{{Down: 1}, {Down: -1}, {Right: 1}, {Right: -1}} {
		_, isCell := p.Cell(row-1, column-1)
		first, inside := p.Cell(row-1+step.Down, column-1+step.Right)
		if !isCell && inside {
			return add(p, t, p.Ray(first, step), numbers...)
		}
	}
	return errors.New(text.Quote(place) + " is not beside the grid")
}

// readExtreme holds cells against those of their neighbours that are not marked alike.
func (r fpuzzlesReader) readExtreme(cells []int, least bool, all []clue) (err error) {
	for _, cell := range cells {
		for _, other := range r.puzzle.Neighbours(cell) {
			isOther := func(c clue) bool { return strings.EqualFold(c.Cell, r.puzzle.Name(other)) }
			pair := []int{cell, other}
			if least {
				slices.Reverse(pair)
			}
			if !slices.ContainsFunc(all, isOther) {
				err = cmp.Or(err, add(r.puzzle, variant.Greater, pair))
			}
		}
	}
	return err
}

func (r fpuzzlesReader) readClone(cells []int, cloneWords []string) error {
	clones, err := each(cloneWords, r.cell)
	if err == nil && len(clones) != len(cells) {
		err = fmt.Errorf("%d cells have %d clones", len(cells), len(clones))
	}
	for position := 0; position < len(cells) && err == nil; position++ {
		err = add(r.puzzle, variant.Same, []int{cells[position], clones[position]})
	}
	return err
}

// readLines takes the bulb of an arrow too. Each of its lines starts in that.
func (r fpuzzlesReader) readLines(t *variant.Type, bulb []int, lines [][]string, numbers []int) error {
	if t == variant.Arrow && len(bulb) > 1 {
		t, numbers = variant.PillArrow, []int{len(bulb)}
	}
	if len(lines) == 0 {
		r.document.Skip(r.line, "a mark without a line")
	}
	for _, words := range lines {
		cells, err := each(words, r.cell)
		if err != nil {
			return err
		}
		if len(cells) < 2 || len(cells) == 2 && t == variant.Between {
			r.document.Skip(r.line, "a line that is too short to mean anything")
			continue
		}
		if t == variant.Arrow || t == variant.PillArrow {
			if len(bulb) > 0 && !slices.Contains(bulb, cells[0]) {
				return errors.New("a line starts at " + words[0] + ", outside its bulb")
			}
			cells = slices.Concat(distinct(append(bulb, cells[0])), cells[1:])
		}
		if err := add(r.puzzle, t, cells, numbers...); err != nil {
			return err
		}
	}
	return nil
}

// readNegatives forbids each ratio that some dot has.
func (r fpuzzlesReader) readNegatives(value json.RawMessage) (err error) {
	var names []string
	if isEmpty(value) {
		return nil
	}
	if err := json.Unmarshal(value, &names); err != nil {
		return malformed("negative", err)
	}
	var ratios []int
	for _, rule := range r.puzzle.Rules {
		if rule.Type == variant.BlackDot {
			ratios = append(ratios, rule.Numbers...)
		}
	}
	for _, name := range names {
		switch {
		case name == "xv":
			err = cmp.Or(err, add(r.puzzle, variant.NegativeXV, nil))
		case name == "ratio" && ratios == nil:
			err = cmp.Or(err, add(r.puzzle, variant.NegativeBlack, nil))
		case name == "ratio":
			for _, ratio := range distinct(ratios) {
				err = cmp.Or(err, add(r.puzzle, variant.NegativeBlack, nil, ratio))
			}
		case name != "foglight":
			return unknownRule("negative " + name)
		}
	}
	return err
}
