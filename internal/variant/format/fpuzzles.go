package variant

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"tally/internal/input/format"
	"tally/internal/input/text"
	"tally/internal/variant"
)

// The JSON of f-puzzles, with the keys that its common user scripts add. A link holds it packed.

var (
	fpuzzlesGrid = text.Pattern(`"grid"\s*:\s*\[\s*\[\s*\{`)
	// SudokuPad's long links hold the same.
	fpuzzlesLink = text.Pattern(`(?i)f-puzzles\.com/?\?(load|id)=|[/=]fpuzzles(N4)`)
)

func isFPuzzles(d *text.Document) bool {
	hasKey := func(line string) bool { return strings.Contains(line, `"grid"`) }
	if !text.IsJSON(d) {
		return isFPuzzlesLink(d.First())
	}
	return d.Find(hasKey) >= 0 && fpuzzlesGrid().MatchString(d.Text())
}

func isFPuzzlesLink(line string) bool {
	word, _ := cutWord(line)
	return strings.Contains(word, "puzzles") && fpuzzlesLink().MatchString(word)
}

// readFPuzzlesLink takes a blank for the + that a browser has made one of.
func readFPuzzlesLink(d *text.Document, line int, link string) (puzzle, error) {
	match := fpuzzlesLink().FindStringSubmatchIndex(link)
	if strings.HasSuffix(link[:match[1]], "id=") {
		return nil, errors.New("this short link does not spell out a puzzle, and tally never fetches one; " +
			"paste the long link, which has ?load=")
	}
	packed := link[match[1]:]
	if match[4] >= 0 {
		packed = link[match[4]:]
	}
	packed, _, _ = strings.Cut(packed, "&")
	packed, err := url.PathUnescape(packed)
	if err != nil {
		return nil, errDamaged
	}
	source, err := unpackLZ(strings.NewReplacer(" ", "+", "-", "/").Replace(packed))
	if err != nil {
		return nil, err
	}
	return decodeFPuzzle(d, line, []byte(source))
}

// readFPuzzles reads objects one after the other.
func readFPuzzles(d *text.Document) (entries []entry) {
	if !text.IsJSON(d) {
		return readList(d)
	}
	source := d.Source(func(content string) bool { return json.Valid([]byte(content)) })
	if err := text.CheckNesting(d, source); err != nil {
		return format.Failure[puzzle](err)
	}
	lineAt := func(offset int64) int { return d.LineAt(1 + strings.Count(source[:offset], "\n")) }
	for decoder := json.NewDecoder(strings.NewReader(source)); decoder.More(); {
		var object json.RawMessage
		if err := decoder.Decode(&object); err != nil {
			line := d.LastLine()
			if syntax, is := errors.AsType[*json.SyntaxError](err); is {
				line = lineAt(min(syntax.Offset, int64(len(source)-1)))
			}
			return append(entries, entry{Err: text.Fault(line, "this is not valid JSON: "+err.Error())})
		}
		line := lineAt(decoder.InputOffset() - int64(len(object)))
		p, err := decodeFPuzzle(d, line, object)
		entries = append(entries, format.NewEntry(d, p, at(line, err)))
	}
	return entries
}

type fpuzzlesCell struct {
	Value  scalar
	Given  bool
	Region json.RawMessage // null for none, and missing for the cell's box
	// Marks that the setter has given, those of a player, and colours.
	GivenPencilMarks, CenterPencilMarks, CornerPencilMarks []scalar
	C                                                      scalar
	CArray                                                 []scalar
}

// A scalar is a string or a number as text, or "" for null.
type scalar string

func (s *scalar) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte(`"`)) {
		return json.Unmarshal(data, (*string)(s))
	}
	if string(data) != "null" {
		*s = scalar(data)
	}
	return nil
}

func numbersOf(scalars []scalar) ([]int, error) {
	words := make([]string, len(scalars))
	for index, s := range scalars {
		words[index] = text.WholeNumber(strings.TrimSpace(string(s)))
	}
	return each(words, number)
}

// An fpuzzlesReader adds the keys of one object to a puzzle.
type fpuzzlesReader struct {
	document *text.Document
	line     int
	puzzle   puzzle
}

func decodeFPuzzle(d *text.Document, line int, source []byte) (puzzle, error) {
	var (
		keys  map[string]json.RawMessage
		board struct {
			Size, Title, Ruleset scalar
			Grid                 [][]fpuzzlesCell
		}
	)
	if err := cmp.Or(json.Unmarshal(source, &keys), json.Unmarshal(source, &board)); err != nil {
		return nil, malformed("the puzzle", err)
	}
	order, err := number(cmp.Or(text.WholeNumber(string(board.Size)), strconv.Itoa(len(board.Grid))))
	if err != nil {
		return nil, fmt.Errorf("the size %w", err)
	}
	p, err := newSudoku(order, order)
	if err != nil {
		return nil, err
	}
	isMisfit := func(row []fpuzzlesCell) bool { return len(row) != order }
	if len(board.Grid) != order || slices.ContainsFunc(board.Grid, isMisfit) {
		return nil, fmt.Errorf("the grid does not have %d rows of %[1]d cells", order)
	}
	p.Title = text.Title(string(board.Title))
	if rules := strings.Join(strings.Fields(string(board.Ruleset)), " "); rules != "" {
		d.Warn("rules in prose are not read, so check that they add none: " + text.Quote(rules))
	}
	r := fpuzzlesReader{d, line, p}
	err = r.readCells(slices.Concat(board.Grid...))
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		if err == nil && !isEmpty(keys[key]) {
			err = r.readKey(key, keys[key])
		}
	}
	return p, cmp.Or(err, r.readNegatives(keys["negative"]))
}

func malformed(what string, err error) error {
	if wrong, is := errors.AsType[*json.UnmarshalTypeError](err); is {
		place := strings.TrimSuffix(what+": "+wrong.Field, ": ")
		return fmt.Errorf("%s has a JSON %s where f-puzzles has none", place, wrong.Value)
	}
	return fmt.Errorf("%s is not valid JSON: %w", what, err)
}

func isEmpty(value json.RawMessage) bool {
	compact := string(bytes.Join(bytes.Fields(value), nil))
	return slices.Contains([]string{"", "null", "false", "[]", "{}", `""`}, compact)
}

func (r fpuzzlesReader) readCells(cells []fpuzzlesCell) error {
	played, coloured := false, false
	for cell, c := range cells {
		candidates := c.GivenPencilMarks
		if c.Given && c.Value != "" {
			candidates = []scalar{c.Value}
		}
		digits, err := numbersOf(candidates)
		if err == nil && digits != nil {
			err = addCandidates(r.puzzle, cell, digits)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", r.puzzle.Name(cell), err)
		}
		entered := !c.Given && c.Value != "" && c.Value != "0"
		played = played || entered || len(c.CenterPencilMarks)+len(c.CornerPencilMarks) > 0
		coloured = coloured || c.C != "" && c.C != "0" || len(c.CArray) > 0
	}
	if played {
		r.document.Skip(r.line, "what a player has filled in")
	}
	if coloured {
		r.warnOfDecoration("the colours of cells")
	}
	return r.readRegions(cells)
}

// readRegions starts from the boxes, or at a size that has none from the rows.
func (r fpuzzlesReader) readRegions(cells []fpuzzlesCell) error {
	p, labels, changed := r.puzzle, make([]int, len(cells)), false
	for cell, c := range cells {
		labels[cell], _ = p.Place(cell)
		if p.Regions != nil {
			labels[cell] = p.Regions[cell]
		}
		if c.Region == nil {
			continue
		}
		labels[cell], changed = variant.NoRegion, true
		if err := json.Unmarshal(c.Region, &labels[cell]); err != nil {
			return malformed("the region of "+p.Name(cell), err)
		}
	}
	if !changed {
		return nil
	}
	return p.SetRegions(labels)
}

func (r fpuzzlesReader) warnOfDecoration(what string) {
	r.document.Warn(what + " are taken as decoration, so any rule that they stand for is not enforced")
}
