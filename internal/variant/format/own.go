package variant

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tally/internal/input/text"
	"tally/internal/variant"
)

// Tally's own format, as docs/variants.md has it: a header such as "killer 9x9", and then a setting or
// a rule on each line. Three settings have a map of the grid below them.

var (
	header = text.Pattern(`(?i)^(variant|sudoku|killer|latin|kenken|futoshiki|towers|skyscrapers)` +
		`[\s:]+(\d{1,9})(?:\s*[x×]\s*(\d{1,9}))?$`)
	ruleWithCells = text.Pattern(`(?i)^(?:[a-z-]+[\s:]+(?:\S+\s+){0,4}r\d+c\d+\b|r\d+c\d+\s*[<>])`)
	dimensions    = text.Pattern(`^(\d{1,9})\s*(?:[x×-]|\.\.)\s*(\d{1,9})$`)
)

// boxedGenres are the words of a header that imply the usual boxes.
var boxedGenres = []string{"variant", "sudoku", "killer"}

// startsOwn leaves out the headers that a plain grid may have for its title.
func startsOwn(first string) bool {
	keyword, _ := cutKeyword(first)
	return keyword != "sudoku" && keyword != "latin" && header().MatchString(text.WithoutComment(first))
}

// isOwn goes by a line that no other format has, so that a rule under a missing header is not passed over.
func isOwn(d *text.Document) bool {
	hasHeader := header().MatchString(text.WithoutComment(d.First()))
	return d.Find(func(line string) bool {
		if len(line) < len("x r1c1") && !hasHeader || line == "" || line[0] < 'A' {
			return false
		}
		keyword, rest := cutKeyword(text.WithoutComment(line))
		isRule := typesOf(keyword) != nil && !header().MatchString(line)
		if hasHeader && (isRule || keyword == "cages" || keyword == "givens" && rest == "") {
			return keyword != "diagonals" || startsOwn(d.First())
		}
		return (isRule || cellName().MatchString(keyword)) && ruleWithCells().MatchString(line)
	}) >= 0 || hasHeader && strings.HasPrefix(strings.ToLower(d.First()), Name)
}

// cutKeyword splits a line into its first word, in lower case, and the rest.
func cutKeyword(line string) (keyword, rest string) {
	end := strings.IndexAny(line, " \t:<>,;")
	if end < 0 {
		end = len(line)
	}
	return strings.ToLower(line[:end]), strings.Trim(line[end:], " \t:,;")
}

// A block is a line with a keyword, and the rows of its map if it has one.
type block struct {
	text.Line
	keyword, rest string
	rows          []text.Line
}

// settings are read in this order and before the rules, wherever they stand.
var settings = []string{"title", "digits", "boxes", "regions", "givens"}

func (b block) rank() int {
	return (slices.Index(settings, b.keyword) + len(settings) + 1) % (len(settings) + 1)
}

// blocksOf takes a map without a keyword for the givens.
func blocksOf(lines []text.Line, height int) (blocks []block) {
	for _, l := range lines {
		raw := l.Text
		l.Text = text.WithoutComment(raw)
		keyword, rest := cutKeyword(l.Text)
		last := len(blocks) - 1
		switch {
		case isRuling(l.Text) && last >= 0 && blocks[last].hasMap():
		case last >= 0 && blocks[last].takes(l, height):
			blocks[last].rows = append(blocks[last].rows, l)
		case !strings.ContainsFunc(l.Text, isLetter):
			blocks = append(blocks, block{Line: l, keyword: "givens"})
			if !isRuling(l.Text) {
				blocks[last+1].rows = []text.Line{l}
			}
		case keyword == "title":
			_, title := cutKeyword(raw)
			blocks = append(blocks, block{Line: l, keyword: keyword, rest: title})
		default:
			blocks = append(blocks, block{Line: l, keyword: keyword, rest: rest})
		}
	}
	slices.SortStableFunc(blocks, func(a, b block) int { return a.rank() - b.rank() })
	return blocks
}

func isLetter(r rune) bool { return r >= 'A' && r <= 'Z' || r >= 'a' && r <= 'z' }

// isRuling recognises a line that is drawn between rows.
func isRuling(line string) bool {
	return strings.Contains(line, "--") && strings.Trim(line, "-+| \t") == ""
}

func (b block) hasMap() bool {
	return b.keyword == "givens" || b.keyword == "regions" || b.keyword == "cages"
}

// takes reports whether a line belongs to the block's map, or to the clues below that.
func (b block) takes(l text.Line, height int) bool {
	keyword, _ := cutKeyword(l.Text)
	isClues := b.keyword == "cages" && strings.Contains(l.Text, "=")
	isNext := len(keyword) > 2 && (typesOf(keyword) != nil || slices.Contains(settings, keyword) || keyword == "cages")
	isRow := b.rest == "" && len(b.rows) < height && !ruleWithCells().MatchString(l.Text)
	return b.hasMap() && !isNext && (isClues || isRow)
}

func readOwn(d *text.Document) (puzzle, error) {
	lines := content(d.Lines)
	if len(lines) == 0 {
		return nil, text.Fault(d.LastLine(), "there is no puzzle")
	}
	match := header().FindStringSubmatch(text.WithoutComment(lines[0].Text))
	if match == nil {
		return nil, text.Fault(lines[0].Number, "a puzzle with rules starts with a line such as "+
			"\"variant 9x9\", \"killer 9x9\", \"kenken 6x6\", \"futoshiki 5x5\" or \"towers 5x5\"")
	}
	size, _ := each([]string{match[2], cmp.Or(match[3], match[2])}, number) // the pattern has checked them
	p, err := variant.New(size[0], size[1])
	if err != nil {
		return nil, at(lines[0].Number, err)
	}
	r := ownReader{d, p, strings.ToLower(match[1])}
	if slices.Contains(boxedGenres, r.genre) {
		p.SetUsualBoxes()
	}
	blocks := blocksOf(lines[1:], p.Height())
	isLayout := func(b block) bool { return b.keyword == "boxes" || b.keyword == "regions" }
	if slices.Contains(boxedGenres, r.genre) && p.Regions == nil && !slices.ContainsFunc(blocks, isLayout) {
		d.Warn("a grid of this size has no usual boxes, so it gets none; say \"boxes none\", or give its regions")
	}
	for index, b := range blocks {
		if index > 0 && b.rank() < len(settings) && b.keyword == blocks[index-1].keyword {
			return nil, text.Fault(b.Number,
				fmt.Sprintf("line %d has given the %s already", blocks[index-1].Number, b.keyword))
		}
		if err := r.read(b); err != nil {
			return nil, at(b.Number, err)
		}
	}
	return p, nil
}

type ownReader struct {
	document *text.Document
	puzzle   puzzle
	genre    string
}

func (r ownReader) read(b block) error {
	p := r.puzzle
	switch b.keyword {
	case "title":
		p.Title = text.Title(b.rest)
	case "digits":
		low, high, found := twoNumbers(b.rest)
		if !found {
			return errors.New("expected the least and the greatest digit, as in \"digits 0-8\"")
		}
		return p.SetDigits(low, high)
	case "boxes":
		if strings.EqualFold(b.rest, "none") {
			p.Regions = nil
			return nil
		}
		width, height, found := twoNumbers(b.rest)
		if !found {
			return errors.New("expected the width and the height of a box, as in \"boxes 3x2\", or \"boxes none\"")
		}
		return p.SetBoxes(variant.Box{Width: width, Height: height})
	case "regions":
		return readRegions(p, b)
	case "givens":
		return readGivens(p, b)
	case "cages":
		return r.readCages(b)
	default:
		return r.readRule(b)
	}
	return nil
}

func twoNumbers(words string) (first, second int, found bool) {
	match := dimensions().FindStringSubmatch(words)
	if match == nil {
		return 0, 0, false
	}
	numbers, _ := each(match[1:], number) // the pattern has checked them
	return numbers[0], numbers[1], true
}
