// Package variant reads and writes Latin squares with further rules. No rule is dropped in silence,
// since that would turn "unique" into "multiple": one that tally does not know is refused by its name,
// and what might be one gets a warning.
package variant

import (
	"errors"
	"slices"
	"strings"

	"tally/internal/input/format"
	"tally/internal/input/text"
	"tally/internal/variant"
)

// Name is that of tally's own format.
const Name = "variant"

type (
	puzzle = *variant.Puzzle
	entry  = format.Entry[puzzle]
)

// Formats returns the ways to read and write them.
func Formats() format.Table[puzzle] {
	return format.Table[puzzle]{
		Readers: []format.Reader[puzzle]{
			{
				Name: Name, Extensions: []string{".variant", ".txt"}, Mark: format.Header, Detect: isOwn,
				Follow: holding(startsOwn), Read: format.One(readOwn),
			},
			{
				Name: "iss", Extensions: []string{".iss"}, Mark: format.Header, Detect: anyLine(isISS),
				Follow: holding(isISS), Read: readISSDocument,
			},
			{
				Name: "fpuzzles", Extensions: []string{".json"}, Mark: format.JSONDialect, Detect: isFPuzzles,
				Follow: holding(isFPuzzlesLink), Read: readFPuzzles,
			},
			{Name: "killer", Mark: format.Header, Detect: anyLine(isKiller), Follow: holding(isKiller), Read: readList},
			{Name: "gameid", Mark: format.Header, Detect: anyLine(isGameID), Follow: holding(isGameID), Read: readList},
		},
		Claimed: []string{".variant", ".iss"},
		Writers: []format.Writer[puzzle]{{Name: Name, Write: writeOwn}},
	}
}

// holding keeps a document that starts in some way from being read as a list of Sudokus.
func holding(starts func(line string) bool) func(first string, named bool) text.Follower {
	return func(first string, _ bool) text.Follower {
		if !starts(first) {
			return nil
		}
		return func(string) bool { return false }
	}
}

func anyLine(test func(line string) bool) func(d *text.Document) bool {
	return func(d *text.Document) bool { return d.Find(test) >= 0 }
}

// content returns the trimmed lines that are neither blank nor comments. Links have # and % in them,
// so a comment must have a line to itself.
func content(lines []text.Line) (kept []text.Line) {
	for _, l := range lines {
		l.Text = strings.TrimSpace(l.Text)
		if text.WithoutComment(l.Text) != "" {
			kept = append(kept, l)
		}
	}
	return kept
}

// at gives an error a line, unless it has one.
func at(line int, err error) error {
	if _, located := errors.AsType[*text.Error](err); err == nil || located {
		return err
	}
	return text.Fault(line, err.Error())
}

// readList reads a puzzle from each line, in any of the forms that fit on one.
func readList(d *text.Document) (entries []entry) {
	for _, l := range content(d.Lines) {
		p, err := readListed(d, l)
		entries = append(entries, format.NewEntry(d, p, at(l.Number, err)))
	}
	if entries == nil {
		return format.Failure[puzzle](text.Fault(d.LastLine(), "no line holds a puzzle"))
	}
	return entries
}

func readListed(d *text.Document, l text.Line) (p puzzle, err error) {
	if isConstraints(l.Text) {
		return readISS(d, []text.Line{l})
	}
	word, title := cutWord(l.Text)
	switch {
	case isFPuzzlesLink(word):
		p, err = readFPuzzlesLink(d, l.Number, l.Text)
		title = ""
	case isISSLink(word):
		p, err = readISSLink(d, l.Number, word)
	case isKiller(word):
		p, err = readKiller(d, l.Number, word)
	case strings.ContainsAny(word, ":#"):
		p, err = readGameID(word)
	default:
		return nil, errors.New(text.Quote(l.Text) + " is no link, game ID or Killer of 81 characters")
	}
	if title != "" && err == nil {
		p.Title = text.Title(strings.TrimLeft(title, "#% \t"))
	}
	return p, err
}

// cutWord takes the first word off a line, without any quotes around it.
func cutWord(line string) (word, rest string) {
	end := strings.IndexAny(line, " \t")
	if end < 0 {
		end = len(line)
	}
	return strings.Trim(line[:end], `"`), strings.TrimSpace(line[end:])
}

func newSudoku(width, height int) (puzzle, error) {
	p, err := variant.New(width, height)
	if err == nil {
		p.SetUsualBoxes()
	}
	return p, err
}

func add(p puzzle, t *variant.Type, cells []int, numbers ...int) error {
	return p.Add(variant.Rule{Type: t, Numbers: numbers, Cells: cells})
}

func addDiagonals(p puzzle) error {
	return errors.Join(add(p, variant.FallingDiagonal, nil), add(p, variant.RisingDiagonal, nil))
}

// addCandidates takes a single one for a given.
func addCandidates(p puzzle, cell int, digits []int) error {
	if len(digits) == 1 {
		return p.Give(cell, digits[0])
	}
	rule, odd := variant.Rule{Type: variant.OneOf, Numbers: distinct(digits), Cells: []int{cell}}, 0
	for _, digit := range rule.Numbers {
		odd += digit % 2
	}
	if err := p.Add(rule); err != nil {
		return err
	}
	added, allOdd := &p.Rules[len(p.Rules)-1], (p.High()+1)/2
	if odd == allOdd && len(rule.Numbers) == odd {
		added.Type, added.Numbers = variant.Odd, nil
	} else if odd == 0 && len(rule.Numbers) == p.Digits-allOdd {
		added.Type, added.Numbers = variant.Even, nil
	}
	return nil
}

func distinct(numbers []int) []int { return slices.Compact(slices.Sorted(slices.Values(numbers))) }
