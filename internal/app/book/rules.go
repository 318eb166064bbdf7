package book

import (
	"errors"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"tally/internal/app/report"
	"tally/internal/puzzle/kind"
	"tally/internal/registry"
	"tally/internal/variant"
	variantkind "tally/internal/variant/kind"
)

// usualRules has the text for each genre: a heading, and then paragraphs with an empty line between.
var usualRules = map[string]string{
	"sudoku": "# Sudoku\n" +
		"Fill in the empty cells so that every row, every column and every heavily outlined box holds each " +
		"symbol once. In a grid of 9×9 the symbols are the digits 1 to 9.\n\n" +
		"Look for a cell where only one symbol fits, or for a symbol that has only one place left in a row, " +
		"a column or a box.",
	"qwh": "# Latin squares\n" +
		"Fill in the empty cells so that every row and every column holds each symbol once. Unless a note " +
		"below the grid names others, the symbols are the numbers from 1 to the width of the grid.",
	"nonogram": "# Nonograms\n" +
		"Shade cells to reveal a picture. The numbers beside a row, or above a column, are the lengths of its " +
		"runs of shaded cells, in order. At least one cell stays empty between two runs.\n\n" +
		"Start with the longest runs: wherever they lie, they often cover the middle of their line. " +
		"Put a dot in each cell that you know to be empty.",
	"color-nonogram": "# Colour nonograms\n" +
		"Colour cells to reveal a picture. The numbers beside a row, or above a column, give the length and " +
		"the colour of each run of cells, in order. Two runs of one colour have at least one empty cell " +
		"between them, but runs of different colours may touch.",
	"killer": "# Killer Sudoku\n" +
		"Every row, column and box holds each digit once, from 1 to the width of the grid. The digits in a " +
		"dashed cage add up to the number in its corner, and no digit repeats within a cage.",
	"kenken": "# Calcudoku\n" + // KenKen is a trade mark
		latinRule + "The digits in an outlined cage give the number in its corner by the operation shown: " +
		"6× may be 2 and 3, and 2− may be 5 and 3, in either order. A cage of one cell holds its number. " +
		"A digit may repeat within a cage, though not within a row or a column.",
	"futoshiki": "# Futoshiki\n" +
		latinRule + "A sign between two cells opens towards the greater digit, and points at the lesser.",
	"towers": "# Towers\n" +
		latinRule + "Each digit is the height of a tower. A number outside the grid counts the towers that " +
		"can be seen from there along the row or column, where a taller tower hides all shorter ones behind it.",
	"variant": "# Variants\n" +
		"Fill in the empty cells so that no digit repeats in a row, a column or a box. Each puzzle adds rules " +
		"of its own, which stand below its grid.",
}

const latinRule = "Every row and every column holds each digit once, from 1 to the width of the grid. "

// A ruleBook is what the author wants of the rules.
type ruleBook struct {
	hidden bool
	own    map[string]string // by genre; "" leaves one out
}

func (r *ruleBook) setShown(v value) error {
	shown, err := v.boolean()
	r.hidden = !shown
	if err != nil {
		return errors.New("want true or false; your own go in a table [rules], with a key for each genre")
	}
	return nil
}

func (r *ruleBook) setters() map[string]setter {
	setters := map[string]setter{}
	for genre := range usualRules {
		setters[genre] = func(v value) (err error) {
			switch {
			case v.kind == unstable.String:
				r.own[genre], err = printableLines(v.data)
			case v.kind != unstable.Bool:
				err = errors.New("want text in quotes, or false")
			case v.data == "false":
				r.own[genre] = ""
			}
			return err
		}
	}
	return setters
}

// explain returns the rules of the genres in the order in which they occur, and marks the entries
// whose note would only repeat them.
func (r *ruleBook) explain(sections []report.Section) (passages []report.Passage) {
	var explained []string
	for _, s := range sections {
		for index, e := range s.Entries {
			genre, whole := genreOf(e.Puzzle)
			content, isOwn := r.own[genre]
			if !isOwn {
				content = usualRules[genre]
			}
			if r.hidden || content == "" {
				continue
			}
			s.Entries[index].Explained = whole
			if !slices.Contains(explained, genre) {
				explained = append(explained, genre)
				passages = append(passages, passageOf(genre, content))
			}
		}
	}
	return passages
}

// passageOf keeps the usual heading of a genre unless the content starts with one.
func passageOf(genre, content string) report.Passage {
	if !strings.HasPrefix(content, "# ") {
		heading, _, _ := strings.Cut(usualRules[genre], "\n")
		content = heading + "\n" + content
	}
	heading, body, _ := strings.Cut(strings.TrimPrefix(content, "# "), "\n")
	return report.Passage{Heading: heading, Paragraphs: strings.Split(body, "\n\n")}
}

// genreOf returns a key of usualRules, and whether those say all that the puzzle's note does.
func genreOf(puzzle kind.Puzzle) (genre string, whole bool) {
	if isColored(puzzle) {
		return "color-nonogram", false
	}
	if puzzle.Kind() != variantkind.Kind.Name {
		return puzzle.Kind(), false
	}
	p := variantkind.Unwrap(puzzle)
	only := func(types ...*variant.Type) bool {
		return !slices.ContainsFunc(p.Rules, func(r variant.Rule) bool { return !slices.Contains(types, r.Type) })
	}
	_, boxed := p.Box()
	switch {
	case p.Low != 1 || p.Digits != p.Width() || p.Digits != p.Height() || len(p.Rules) == 0:
	case boxed && only(variant.Cage):
		return "killer", true
	case p.Regions != nil:
	case only(variant.Plus, variant.Minus, variant.Times, variant.Divided):
		return "kenken", true
	case only(variant.Greater):
		return "futoshiki", true
	case only(variant.Towers):
		return "towers", true
	}
	return "variant", false
}

// isColored reports whether a puzzle is painted in several colours.
func isColored(puzzle kind.Puzzle) bool {
	colors := registry.Of(puzzle).Colors
	return colors != nil && len(colors(puzzle)) > 1
}
