package variant

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"tally/internal/input/format"
	"tally/internal/input/text"
	"tally/internal/variant"
)

// The text of the Interactive Sudoku Solver (ISS): constraints of the form .Name~argument~argument,
// between which blanks and line ends mean nothing. Among them may stand a Killer or givens on one line.

var (
	issStart = text.Pattern(`^\.+([A-Z][A-Za-z]*)?\s*([~.]|$)`)
	issCell  = text.Pattern(`^[Rr]([1-9a-gA-G])[Cc]([1-9a-gA-G])$`)
	issShape = text.Pattern(`^(\d{1,3})x(\d{1,3})(?:~(?:(\d)-)?(\d{1,3})?(?:~(\w+))?)?$`)
)

// isConstraints tells them from a row of cells that begins with a hole.
func isConstraints(line string) bool {
	if !strings.HasPrefix(line, ".") {
		return false
	}
	name, _, _ := strings.Cut(strings.TrimLeft(line, "."), ".")
	name = strings.TrimSpace(name)
	isFlag := issFlags[name] != nil || name == "NoBoxes" || name == "End"
	return isFlag || strings.Contains(line, "~") && issStart().MatchString(line)
}

func isISSLink(word string) bool {
	return strings.Contains(word, "q=") && strings.Contains(strings.ToLower(word), "interactive-sudoku-solver")
}

// isISS also takes the links of f-puzzles, which share a list with those of ISS.
func isISS(line string) bool {
	if isConstraints(line) {
		return true
	}
	word, _ := cutWord(line)
	return !text.IsComment(line) && (isISSLink(word) || isFPuzzlesLink(word))
}

func readISSLink(d *text.Document, line int, link string) (puzzle, error) {
	_, query, _ := strings.Cut(link, "?")
	query, _, _ = strings.Cut(query, "#")
	values, err := url.ParseQuery(query)
	if err != nil || values.Get("q") == "" {
		return nil, errors.New("this link does not spell out a puzzle after q=; is it cut off?")
	}
	var lines []text.Line
	for part := range strings.Lines(values.Get("q")) {
		lines = append(lines, text.Line{Number: line, Text: part})
	}
	return readISS(d, content(lines))
}

// readISSDocument reads one puzzle, as ISS would, unless each line looks like a whole one.
func readISSDocument(d *text.Document) []entry {
	lines := content(d.Lines)
	if !slices.ContainsFunc(lines, func(l text.Line) bool { return isConstraints(l.Text) }) && !d.Hints("iss") {
		return readList(d)
	}
	whole := 0
	for _, l := range lines {
		if looksWhole(l.Text) {
			whole++
		}
	}
	isParted := slices.ContainsFunc(text.TrimBlanks(d.Lines), text.IsBlank)
	if whole > 1 && whole == len(lines) && !isParted {
		d.Warn("each line is read as a puzzle by itself; join the lines if they are one")
		return readList(d)
	}
	if whole > 1 {
		d.Warn(fmt.Sprintf("%d lines are read as one puzzle, as ISS would; put %s between puzzles",
			len(lines), format.Divider))
	}
	p, err := readISS(d, lines)
	return []entry{format.NewEntry(d, p, err)}
}

// looksWhole recognises a link, or a line with constraints of several names, or with many.
func looksWhole(line string) bool {
	const many = 8
	items := itemsOf([]text.Line{{Text: line}})
	isOther := func(it item) bool { return it.name != items[0].name }
	return isISSLink(line) || isFPuzzlesLink(line) ||
		isConstraints(line) && (len(items) >= many || slices.ContainsFunc(items, isOther))
}

// An item is one constraint. That of the givens has no name.
type item struct {
	line      int
	name      string
	arguments []string
}

func itemsOf(lines []text.Line) (items []item) {
	var texts []string
	for _, l := range lines {
		for index, part := range strings.Split(strings.Join(strings.Fields(l.Text), ""), ".") {
			if index == 0 && texts != nil { // the line before goes on
				texts[len(texts)-1] += part
			} else {
				texts, items = append(texts, part), append(items, item{line: l.Number})
			}
		}
	}
	for index, spelt := range texts {
		words := strings.Split(spelt, "~")
		items[index].name, items[index].arguments = words[0], words[1:]
	}
	return slices.DeleteFunc(items, func(it item) bool { return it.name == "" && len(it.arguments) == 0 })
}

func readISS(d *text.Document, lines []text.Line) (puzzle, error) {
	var constraints, others []text.Line
	for _, l := range lines {
		isCells := issGivens().MatchString(l.Text) && !isConstraints(l.Text)
		if isKiller(l.Text) || isCells {
			others = append(others, l)
		} else {
			constraints = append(constraints, l)
		}
	}
	items := itemsOf(constraints)
	p, err := issGrid(items)
	if err != nil {
		return nil, err
	}
	for _, it := range items {
		if err := (issReader{d, p, it}).read(); err != nil {
			return nil, at(it.line, err)
		}
	}
	return p, addSections(d, p, others)
}

// issGivens is a line of a grid, or all of one.
var issGivens = text.Pattern(`^[\d\s.|+_-]{4,}$`)

func addSections(d *text.Document, p puzzle, lines []text.Line) error {
	var rows []text.Line
	for _, l := range lines {
		if !isKiller(l.Text) {
			rows = append(rows, l)
		} else if err := addKiller(d, p, l.Number, l.Text); err != nil {
			return at(l.Number, err)
		}
	}
	if rows == nil {
		return nil
	}
	return readGivens(p, block{rows: rows, Line: rows[0]})
}

// issGrid reads the constraints that say what the grid is.
func issGrid(items []item) (p puzzle, err error) {
	last := func(name string) (found *item) {
		for index := range items {
			if items[index].name == name {
				found = &items[index]
			}
		}
		return found
	}
	shape := cmp.Or(last("Shape"), &item{arguments: []string{"9x9"}})
	p, err = issShaped(strings.Join(shape.arguments, "~"))
	if err != nil {
		return nil, at(shape.line, err)
	}
	switch size := last("RegionSize"); {
	case last("NoBoxes") != nil:
	case size == nil:
		p.SetUsualBoxes()
	default:
		cells, err := number(strings.Join(size.arguments, "~"))
		if box, found := p.UsualBox(min(cells, len(p.Givens.Cells))); found {
			err = p.SetBoxes(box)
		}
		if err != nil {
			return nil, at(size.line, err)
		}
	}
	if jigsaw := last("Jigsaw"); jigsaw != nil {
		err = at(jigsaw.line, addJigsaw(p, jigsaw.arguments, last("RegionSize") != nil))
	}
	return p, err
}

func issShaped(shape string) (puzzle, error) {
	match := issShape().FindStringSubmatch(shape)
	if match == nil {
		return nil, errors.New(text.Quote(shape) + " is no shape, such as 6x6 or 9x9~0-8")
	}
	if match[5] != "" && match[5] != "Sudoku" {
		return nil, unknownRule("a grid of the type " + match[5])
	}
	numbers := make([]int, 5)
	for index, word := range []string{match[1], match[2], cmp.Or(match[3], "1"), match[4]} {
		numbers[index], _ = number(cmp.Or(word, "0")) // the pattern has checked them
	}
	p, err := variant.New(numbers[1], numbers[0])
	if err != nil || match[4] == "" {
		return p, err
	}
	return p, p.SetDigits(numbers[2], numbers[3])
}

func unknownRule(name string) error {
	return errors.New("tally does not know the rule " + text.Quote(name) + ", and will not solve the puzzle without it")
}

// addJigsaw takes a character for each cell. One piece may be of another size, and is then the rest
// of a layout that is not finished. Beside boxes the pieces are extra regions.
func addJigsaw(p puzzle, arguments []string, sized bool) error {
	if len(arguments) == 0 || len(arguments[len(arguments)-1]) != len(p.Givens.Cells) {
		return fmt.Errorf("a Jigsaw takes a character for each of the %d cells", len(p.Givens.Cells))
	}
	labels := make([]int, len(p.Givens.Cells))
	for cell, character := range []byte(arguments[len(arguments)-1]) {
		labels[cell] = int(character)
	}
	unfinished := 0
	for _, piece := range variant.Groups(labels) {
		if len(piece) <= p.Digits && (sized || len(piece) >= max(p.Width(), p.Height())) {
			continue
		}
		unfinished++
		for _, cell := range piece {
			labels[cell] = variant.NoRegion
		}
	}
	if unfinished > 1 {
		return errors.New("the pieces of the Jigsaw differ in size")
	}
	if p.Regions == nil {
		return p.SetRegions(labels)
	}
	var err error
	for _, piece := range variant.Groups(labels) {
		err = cmp.Or(err, add(p, variant.Region, piece))
	}
	return err
}
