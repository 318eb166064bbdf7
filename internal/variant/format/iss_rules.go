package variant

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"tally/internal/input/text"
	"tally/internal/variant"
)

// The constraints of ISS, by the form of their arguments.
var (
	issFlags = map[string][]*variant.Type{
		"AntiKnight": {variant.AntiKnight}, "AntiKing": {variant.AntiKing}, "AntiConsecutive": {variant.NonConsecutive},
		"Windoku": {variant.Windoku}, "DisjointSets": {variant.DisjointGroups}, "StrictXV": {variant.NegativeXV},
		"StrictKropki": {variant.NegativeWhite, variant.NegativeBlack},
	}
	// Cells, after a number if the type takes one.
	issListed = map[string]*variant.Type{
		"Thermo": variant.Thermo, "Whisper": variant.Whisper, "Renban": variant.Renban, "Between": variant.Between,
		"Palindrome": variant.Palindrome, "Lockout": variant.Lockout, "Modular": variant.Modular,
		"Entropic": variant.Entropic, "Arrow": variant.Arrow, "DoubleArrow": variant.DoubleArrow,
		"Zipper": variant.Zipper, "RegionSumLine": variant.RegionSum, "AllDifferent": variant.Region,
		"ContainAtLeast": variant.Contains, "SameValues": variant.Same, "Sum": variant.Sum, "Cage": variant.Cage,
		"PillArrow": variant.PillArrow,
	}
	// Cells, of which each two that share a side are a pair.
	issAdjacent = map[string]*variant.Type{
		"WhiteDot": variant.WhiteDot, "BlackDot": variant.BlackDot, "X": variant.X, "V": variant.V,
		"GreaterThan": variant.Greater,
	}
	// A row or a column, and the clues at its two ends.
	issOutside = map[string]*variant.Type{
		"Skyscraper": variant.Towers, "XSum": variant.XSum, "NumberedRoom": variant.NumberedRoom,
	}
)

// An issReader adds one item to a puzzle.
type issReader struct {
	document *text.Document
	puzzle   puzzle
	item
}

func (r issReader) read() error {
	switch {
	case issFlags[r.name] != nil:
		return r.readFlag()
	case issListed[r.name] != nil:
		return r.readListed(issListed[r.name])
	case issAdjacent[r.name] != nil:
		return r.readAdjacent(issAdjacent[r.name])
	case issOutside[r.name] != nil:
		return r.readOutside(issOutside[r.name], r.argument(0), r.argument(1), r.argument(2))
	}
	switch r.name {
	case "", "Given":
		return r.readGivens()
	case "Sandwich":
		return r.readOutside(variant.Sandwich, r.argument(1), r.argument(0), "")
	case "Diagonal":
		return r.readDiagonal()
	case "LittleKiller":
		return r.readLittleKiller()
	case "Quad":
		return r.readQuad()
	case "Regex":
		return r.readRegex()
	case "SearchPriority":
		r.document.Skip(r.line, "SearchPriority, which is no rule,")
	case "Shape", "NoBoxes", "RegionSize", "Jigsaw": // issGrid has read them
	case "And", "End": // an Or is refused before its End
	default:
		return unknownRule(r.name)
	}
	return nil
}

func (r issReader) argument(index int) string {
	if index >= len(r.arguments) {
		return ""
	}
	return r.arguments[index]
}

// cell reads a row and a column in base 17.
func (r issReader) cell(word string) (int, error) {
	if match := issCell().FindStringSubmatch(word); match != nil {
		row, _ := strconv.ParseInt(match[1], 17, 0) // the pattern has checked them
		column, _ := strconv.ParseInt(match[2], 17, 0)
		if cell, inside := r.puzzle.Cell(int(row)-1, int(column)-1); inside {
			return cell, nil
		}
	}
	return 0, fmt.Errorf("%s: %s is no cell of a %dx%d grid",
		cmp.Or(r.name, "Given"), text.Quote(word), r.puzzle.Height(), r.puzzle.Width())
}

// each reads some words in one way.
func each(words []string, read func(word string) (int, error)) (numbers []int, err error) {
	for _, word := range words {
		value, err := read(word)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, value)
	}
	return numbers, nil
}

func (r issReader) readFlag() (err error) {
	if len(r.arguments) > 0 {
		return errors.New(r.name + " takes no arguments")
	}
	for _, t := range issFlags[r.name] {
		err = cmp.Or(err, add(r.puzzle, t, nil))
	}
	return err
}

func (r issReader) readGivens() error {
	for _, argument := range r.arguments {
		words := strings.Split(argument, "_")
		cell, err := r.cell(words[0])
		if err != nil {
			return err
		}
		digits, err := each(words[1:], number)
		if err := cmp.Or(err, addCandidates(r.puzzle, cell, digits)); err != nil {
			return err
		}
	}
	return nil
}

// readListed takes numbers that are joined by _. Those of a Sum have an = before its factors.
func (r issReader) readListed(t *variant.Type) error {
	var numberWords []string
	words := r.arguments
	if first := r.argument(0); len(words) > 0 && !strings.HasPrefix(strings.ToUpper(first), "R") {
		numberWords, words = strings.FieldsFunc(first, func(c rune) bool { return c == '_' || c == '=' }), words[1:]
	}
	numbers, err := each(numberWords, number)
	if err != nil {
		return fmt.Errorf("%s: %w", r.name, err)
	}
	cells, err := each(words, r.cell)
	switch {
	case err != nil:
		return err
	case t == variant.Cage && slices.Equal(numbers, []int{0}):
		numbers = nil
	case t == variant.PillArrow && len(numbers) == 1 && numbers[0] > 0 && numbers[0] < len(cells):
		slices.Sort(cells[:numbers[0]])
	}
	return add(r.puzzle, t, cells, numbers...)
}

func (r issReader) readAdjacent(t *variant.Type) error {
	cells, err := each(r.arguments, r.cell)
	if err != nil {
		return err
	}
	before := len(r.puzzle.Rules)
	for position, cell := range cells {
		for _, other := range r.puzzle.Neighbours(cell) {
			if slices.Index(cells, other) > position {
				err = cmp.Or(err, add(r.puzzle, t, []int{cell, other}))
			}
		}
	}
	if len(r.puzzle.Rules) == before {
		return errors.New(r.name + " has no two cells that share a side")
	}
	return err
}

// readOutside takes a row or a column such as R3, and the clues before it and after it.
func (r issReader) readOutside(t *variant.Type, line, before, after string) error {
	sides := []variant.Side{variant.Left, variant.Right}
	if strings.HasPrefix(line, "C") {
		sides = []variant.Side{variant.Top, variant.Bottom}
	}
	index, err := strconv.Atoi(strings.TrimLeft(line, "RC"))
	if err != nil || index < 1 || index > len(r.puzzle.Lines(sides[0])) || text.IsDigits(line) {
		return fmt.Errorf("%s: %s is no row or column of the grid", r.name, text.Quote(line))
	}
	if before+after == "" {
		return errors.New(r.name + " has no clue")
	}
	for end, clue := range []string{before, after} {
		if clue == "" {
			continue
		}
		value, err := number(clue)
		if err := cmp.Or(err, add(r.puzzle, t, r.puzzle.Lines(sides[end])[index-1], value)); err != nil {
			return err
		}
	}
	return nil
}

func (r issReader) readDiagonal() error {
	switch r.argument(0) {
	case "1":
		return add(r.puzzle, variant.RisingDiagonal, nil)
	case "-1":
		return add(r.puzzle, variant.FallingDiagonal, nil)
	}
	return errors.New("the direction of a Diagonal is 1 or -1")
}

// readLittleKiller takes a sum and a cell at the edge. Seen from its side, each diagonal leans to the right.
func (r issReader) readLittleKiller() error {
	p := r.puzzle
	sum, err := number(r.argument(0))
	if err != nil {
		return fmt.Errorf("%s: %w", r.name, err)
	}
	cell, err := r.cell(r.argument(1))
	if err != nil {
		return err
	}
	var step variant.Step
	switch row, column := p.Place(cell); {
	case row == 0 && column > 0:
		step = variant.Step{Down: 1, Right: -1}
	case row < p.Height()-1 && column == 0:
		step = variant.Step{Down: 1, Right: 1}
	case row < p.Height()-1 && column == p.Width()-1:
		step = variant.Step{Down: -1, Right: -1}
	case row == p.Height()-1 && column > 0 && column < p.Width()-1:
		step = variant.Step{Down: -1, Right: 1}
	default:
		return errors.New("no LittleKiller starts at " + r.argument(1))
	}
	return add(p, variant.LittleKiller, p.Ray(cell, step), sum)
}

func (r issReader) readQuad() error {
	cell, err := r.cell(r.argument(0))
	if err != nil {
		return err
	}
	digits, err := each(r.arguments[1:], number)
	return cmp.Or(err, add(r.puzzle, variant.Quadruple, r.puzzle.SquareAt(cell), digits...))
}

// readRegex takes a pattern in Base64, or in older strings with a URL's escapes, and lines with an
// empty argument between them.
func (r issReader) readRegex() error {
	decoded, err := base64.RawURLEncoding.DecodeString(strings.TrimRight(r.argument(0), "="))
	pattern := string(decoded)
	if strings.Contains(r.argument(0), "%") {
		pattern, err = url.PathUnescape(r.argument(0))
	}
	if err != nil || len(r.arguments) < 2 {
		return errors.New("a Regex takes a pattern in Base64, and cells")
	}
	pattern = strings.Join(strings.Fields(pattern), "")
	for line := range strings.SplitSeq(strings.Join(r.arguments[1:], "~"), "~~") {
		cells, err := each(strings.Split(strings.Trim(line, "~"), "~"), r.cell)
		rule := variant.Rule{Type: variant.Regex, Pattern: pattern, Cells: cells}
		if err := cmp.Or(err, r.puzzle.Add(rule)); err != nil {
			return err
		}
	}
	return nil
}
