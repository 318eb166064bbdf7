package sudoku

import (
	"cmp"
	"fmt"
	"strings"

	"tally/internal/input/tatham"
	"tally/internal/input/text"
	"tally/internal/sudoku"
)

// A game ID of Tatham's Solo is PARAMETERS:CELLS, with ,REGIONS for a jigsaw.
var soloCells = text.Pattern(`^(?:[a-z]|[1-9]\d?_?)*$`)

// isSoloID sees every line of a list, and fails quickly.
func isSoloID(line string) bool {
	const longestParameters = 16
	end := strings.IndexAny(line[:min(len(line), longestParameters)], ":#")
	if end < 0 {
		return false
	}
	parameters, rest := strings.Trim(line[:end], " \t\""), line[end+1:]
	if !strings.ContainsAny(parameters, "xj") {
		return false
	}
	if _, valid := tatham.ParseSolo(parameters); !valid {
		return false
	}
	if line[end] == '#' {
		return rest != "" && rest[0] != ' ' && line[end-1] != ' '
	}
	cells, _, _ := strings.Cut(soloDescription(rest), ",")
	return soloCells().MatchString(cells) && strings.Trim(cells, "0123456789") != ""
}

func soloDescription(rest string) string { return strings.TrimRight(text.WithoutComment(rest), "\",;") }

func isSolo(d *text.Document) bool { return isSpelt(d, isSoloID) }

func readSoloID(d *text.Document, l text.Line, r rules) entry {
	parameters, rest, isSpelt := strings.Cut(strings.Trim(l.Text, " \t\""), ":")
	if !isSpelt || strings.Contains(parameters, "#") {
		return entry{Err: text.Fault(l.Number, tatham.SeedAdvice)}
	}
	pos, err := soloPosition(l.Number, parameters, soloDescription(rest), &r)
	if err != nil {
		return entry{Err: err}
	}
	return pos.read(d, &r)
}

// soloPosition adds the layout to some rules, unless the user has named one.
func soloPosition(line int, parameters, description string, r *rules) (pos position, err error) {
	solo, valid := tatham.ParseSolo(parameters)
	switch {
	case !valid:
		return pos, text.Fault(line, text.Quote(parameters)+" are no parameters of Solo")
	case solo.Killer:
		return pos, text.Fault(line, "this is a Killer Sudoku, whose game ID `tally variant` reads")
	}
	order := solo.BoxWidth * solo.BoxHeight
	if err := checkOrder(order); err != nil {
		return pos, text.Fault(line, err.Error())
	}
	cells, borders, _ := strings.Cut(description, ",")
	pos = numberedPosition(order, line)
	numbers := tatham.Cells(cells)
	if len(numbers) != len(pos.cells) || !soloCells().MatchString(cells) {
		return pos, text.Fault(line, fmt.Sprintf("this game ID has %d cells, but a Solo of %s has %d",
			len(numbers), parameters, len(pos.cells)))
	}
	for index, number := range numbers {
		pos.cells[index].text = cmp.Or(number, pos.cells[index].text)
	}
	r.diagonals, r.last = r.diagonals || solo.Diagonals, nil
	switch {
	case solo.Jigsaw:
		err = r.setSoloRegions(borders, order)
	case borders != "":
		err = fmt.Errorf("%s follows the cells of this game ID, which is no jigsaw", text.Quote(borders))
	case !r.fixed:
		r.box, r.regions = sudoku.Box{Width: solo.BoxWidth, Height: solo.BoxHeight}, nil
	}
	if err != nil {
		return pos, text.Fault(line, err.Error())
	}
	return pos, nil
}

func (r *rules) setSoloRegions(borders string, order int) error {
	regions, err := tatham.Regions(borders, order)
	if err != nil {
		return err
	}
	return r.setRegions(text.JoinNumbers(regions, " "))
}
