package variant

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"tally/internal/input/tatham"
	"tally/internal/input/text"
	"tally/internal/variant"
)

// The game IDs of Tatham's Keen, Towers, Unequal and Solo. The first three have only an order before
// the colon, and are told apart by what follows it.

var (
	gameLink      = text.Pattern(`(?i)/(?:keen|towers|unequal|solo)\.html#`)
	squareID      = text.Pattern(`^(\d{1,2})(a?)(?:d[a-z])?m?:(\S+)$`)
	keenForm      = text.Pattern(`^([_a-z][_a-z\d]*),((?:[amsd]\d+)*)$`)
	keenRun       = text.Pattern(`([_a-z])(\d*)`)
	keenClue      = text.Pattern(`[amsd]\d+`)
	towersForm    = text.Pattern(`^((?:\d*/){3,}\d*)(?:,([a-z\d_]*))?$`)
	unequalForm   = text.Pattern(`^(?:[a-z]*\d+[URDL]*,){3,}(?:[a-z]*\d+[URDL]*)?$`)
	unequalCell   = text.Pattern(`([a-z]*)(\d+)([URDL]*)`)
	soloCellsForm = text.Pattern(`^[a-z\d_]*$`)
)

// withoutGameLink returns the ID in a link to one of the games, or else what it is given.
func withoutGameLink(word string) string {
	if !strings.Contains(word, ".html#") || !gameLink().MatchString(word) {
		return word
	}
	_, id, _ := strings.Cut(word, ".html#")
	plain, _ := url.PathUnescape(id) // what does not decode is refused as it is
	return cmp.Or(plain, id)
}

// isGameID leaves to Sudokus those of Solo that have no cages.
func isGameID(line string) bool {
	word, _ := cutWord(line)
	id := withoutGameLink(word)
	if id != word && !strings.Contains(word, "solo.html#") {
		return true
	}
	parameters, description, found := strings.Cut(id, ":")
	if !found || parameters == "" || !text.IsDigits(parameters[:1]) {
		return false
	}
	if solo, _ := tatham.ParseSolo(parameters); solo.Killer {
		return true
	}
	isKeen := keenForm().MatchString(description) && !strings.HasSuffix(description, ",")
	isUnequal := unequalForm().MatchString(description) &&
		(strings.HasSuffix(description, ",") || strings.ContainsAny(description, "URDL"))
	return squareID().MatchString(id) && (isKeen || isUnequal || towersForm().MatchString(description))
}

func readGameID(word string) (puzzle, error) {
	id := withoutGameLink(word)
	parameters, description, isSpelt := strings.Cut(id, ":")
	if !isSpelt || strings.Contains(parameters, "#") {
		return nil, errors.New(tatham.SeedAdvice)
	}
	solo, isSolo := tatham.ParseSolo(parameters)
	if isSolo && strings.ContainsAny(parameters, "jkx") && !squareID().MatchString(id) {
		return readSolo(solo, strings.Split(description, ","))
	}
	match := squareID().FindStringSubmatch(id)
	if match == nil {
		return nil, errors.New(text.Quote(id) + " is no game ID of Keen, Towers, Unequal or Solo")
	}
	order, _ := strconv.Atoi(match[1]) // the pattern has checked it
	p, err := variant.New(order, order)
	switch keen, towers := keenForm().FindStringSubmatch(description), towersForm().FindStringSubmatch(description); {
	case err != nil:
	case unequalForm().MatchString(description):
		err = readUnequal(p, description, match[2] == "a")
	case keen != nil:
		err = readKeen(p, keen[1], keen[2])
	case towers != nil:
		err = readTowers(p, strings.Split(towers[1], "/"), towers[2])
	default:
		err = errors.New(text.Quote(description) + " describes no game of Keen, Towers or Unequal; is it cut off?")
	}
	return p, err
}

// number reads a whole one.
func number(word string) (int, error) {
	value, err := strconv.Atoi(word)
	if err != nil {
		return 0, errors.New(text.Quote(word) + " is not a whole number, or is too large")
	}
	return value, nil
}

// readKeen takes borders in which a number repeats the letter before it, and a clue for each cage.
func readKeen(p puzzle, borders, clueText string) error {
	var spelt strings.Builder
	for _, run := range keenRun().FindAllStringSubmatch(borders, -1) {
		times, _ := strconv.Atoi(cmp.Or(run[2], "1")) // one that is too large is the greatest int
		spelt.WriteString(strings.Repeat(run[1], min(times, max(2*len(p.Givens.Cells)-spelt.Len(), 1))))
	}
	labels, err := tatham.Regions(spelt.String(), p.Width())
	if err != nil {
		return err
	}
	cages, clues := variant.Groups(labels), keenClue().FindAllString(clueText, -1)
	if len(cages) != len(clues) {
		return fmt.Errorf("this game ID has %d cages and %d clues; is it cut off?", len(cages), len(clues))
	}
	types := map[byte]*variant.Type{'a': variant.Plus, 's': variant.Minus, 'm': variant.Times, 'd': variant.Divided}
	for index, clue := range clues {
		target, err := number(clue[1:])
		if err := cmp.Or(err, add(p, types[clue[0]], cages[index], target)); err != nil {
			return err
		}
	}
	return nil
}

// readTowers takes the clues of the top, the bottom, the left and the right.
func readTowers(p puzzle, clues []string, givens string) error {
	order := p.Width()
	if len(clues) != 4*order {
		return fmt.Errorf("this game ID has %d places for clues, but Towers of order %d has %d",
			len(clues), order, 4*order)
	}
	for index, clue := range clues {
		if clue == "" {
			continue
		}
		seen, err := number(clue)
		line := p.Lines(variant.Side(index / order))[index%order]
		if err := cmp.Or(err, add(p, variant.Towers, line, seen)); err != nil {
			return err
		}
	}
	if givens == "" {
		return nil
	}
	return eachNumber(p, givens, p.Give)
}

// eachNumber visits the cells that have one.
func eachNumber(p puzzle, description string, visit func(cell, number int) error) error {
	cells := tatham.Cells(description)
	if len(cells) != len(p.Givens.Cells) || !soloCellsForm().MatchString(description) {
		return wrongCells(p, len(cells))
	}
	for cell, word := range cells {
		if word == "" {
			continue
		}
		value, err := number(word)
		if err := cmp.Or(err, visit(cell, value)); err != nil {
			return err
		}
	}
	return nil
}

func wrongCells(p puzzle, cells int) error {
	return fmt.Errorf("this game ID has %d cells, but a grid of order %d has %d", cells, p.Width(), len(p.Givens.Cells))
}

// readUnequal takes for each cell its digit or 0, and the directions in which it is the greater, or in
// the mode Adjacent consecutive. There all such pairs are marked, from both sides.
func readUnequal(p puzzle, description string, adjacent bool) error {
	steps := map[rune]variant.Step{'U': {Down: -1}, 'R': {Right: 1}, 'D': {Down: 1}, 'L': {Right: -1}}
	cell, dotted := -1, map[[2]int]bool{}
	for _, match := range unequalCell().FindAllStringSubmatch(description, -1) {
		cell += 1 + len(tatham.Cells(match[1]))
		if cell >= len(p.Givens.Cells) {
			continue
		}
		digit, err := number(match[2])
		if err == nil && digit > 0 {
			err = p.Give(cell, digit)
		}
		for _, direction := range match[3] {
			other, inside := p.Move(cell, steps[direction])
			switch pair := [2]int{min(cell, other), max(cell, other)}; {
			case !inside:
				return fmt.Errorf("the sign %c of %s points out of the grid", direction, p.Name(cell))
			case !adjacent:
				err = cmp.Or(err, add(p, variant.Greater, []int{cell, other}))
			case !dotted[pair]:
				err, dotted[pair] = cmp.Or(err, add(p, variant.WhiteDot, pair[:])), true
			}
		}
		if err != nil {
			return err
		}
	}
	switch {
	case cell+1 != len(p.Givens.Cells):
		return wrongCells(p, cell+1)
	case adjacent:
		return add(p, variant.NegativeWhite, nil)
	}
	return nil
}

// readSolo takes the givens, the regions of a jigsaw, and the borders and the sums of cages.
func readSolo(solo tatham.Solo, parts []string) (puzzle, error) {
	order, wanted := solo.BoxWidth*solo.BoxHeight, 1
	if solo.Jigsaw {
		wanted++
	}
	if solo.Killer {
		wanted += 2
	}
	if len(parts) != wanted {
		return nil, fmt.Errorf("this game ID has %d parts between commas, but its parameters call for %d",
			len(parts), wanted)
	}
	p, err := variant.New(order, order)
	if err != nil {
		return nil, err
	}
	err = cmp.Or(eachNumber(p, parts[0], p.Give), setSoloRegions(p, solo, parts))
	if solo.Diagonals {
		err = cmp.Or(err, addDiagonals(p))
	}
	if err != nil || !solo.Killer {
		return p, err
	}
	return p, addSoloCages(p, parts[wanted-2], parts[wanted-1])
}

func setSoloRegions(p puzzle, solo tatham.Solo, parts []string) error {
	if !solo.Jigsaw {
		return p.SetBoxes(variant.Box{Width: solo.BoxWidth, Height: solo.BoxHeight})
	}
	regions, err := tatham.Regions(parts[1], p.Width())
	if err != nil {
		return err
	}
	return p.SetRegions(regions)
}

func addSoloCages(p puzzle, borders, sumText string) error {
	labels, err := tatham.Regions(borders, p.Width())
	if err != nil {
		return err
	}
	sums := map[int][]int{}
	err = eachNumber(p, sumText, func(cell, sum int) error {
		sums[labels[cell]] = append(sums[labels[cell]], sum)
		return nil
	})
	for _, cage := range variant.Groups(labels) {
		err = cmp.Or(err, add(p, variant.Cage, cage, sums[labels[cage[0]]]...))
	}
	return err
}
