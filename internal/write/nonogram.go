package write

import (
	"bufio"
	"encoding/json"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"tally/internal/grid"
	"tally/internal/nonogram"
)

// hasOwnColors reports whether a puzzle is anything but black on white.
func hasOwnColors(p *nonogram.Puzzle) bool { return !slices.Equal(p.Palette, nonogram.BlackAndWhite()) }

func spell(clue nonogram.Clue, separator string, lettered bool) string {
	if len(clue) == 0 {
		return "0"
	}
	words := make([]string, len(clue))
	for index, block := range clue {
		if words[index] = strconv.Itoa(block.Length); lettered {
			words[index] += string(nonogram.Letter(int(block.Color)))
		}
	}
	return strings.Join(words, separator)
}

func spellAll(clues []nonogram.Clue, separator string, lettered bool) []string {
	lines := make([]string, len(clues))
	for index, clue := range clues {
		lines[index] = spell(clue, separator, lettered)
	}
	return lines
}

// clueLines writes a clue a line, with a line end after each.
func clueLines(clues []nonogram.Clue, separator string, lettered bool) string {
	return strings.Join(spellAll(clues, separator, lettered), "\n") + "\n"
}

// marks writes cells as characters.
func marks(cells []grid.Cell, background rune, lettered bool) string {
	var text strings.Builder
	for _, cell := range cells {
		switch {
		case cell == grid.Unknown:
			text.WriteRune('?')
		case cell == nonogram.Background:
			text.WriteRune(background)
		case lettered:
			text.WriteRune(nonogram.Letter(int(cell)))
		default:
			text.WriteRune('1')
		}
	}
	return text.String()
}

// key returns the character that names a colour in .non and .g files.
func key(index int) rune {
	if index == 0 {
		return '0'
	}
	return nonogram.Letter(index)
}

func writeNon(w *bufio.Writer, p *nonogram.Puzzle) error {
	if p.Title != "" {
		fmt.Fprintf(w, "title \"%s\"\n", html.EscapeString(p.Title))
	}
	lettered := hasOwnColors(p)
	for index, color := range p.Palette {
		if lettered && (index > 0 || color != nonogram.BlackAndWhite()[0]) {
			fmt.Fprintf(w, "color %c %s %s\n", key(index), color.Hex(), color.Name)
		}
	}
	fmt.Fprintf(w, "width %d\nheight %d\n\nrows\n%s\ncolumns\n%s", p.Width(), p.Height(), clueLines(p.Rows, ",", lettered), clueLines(p.Columns, ",", lettered))
	if !p.Goal.IsZero() {
		fmt.Fprintf(w, "\ngoal \"%s\"\n", marks(p.Goal.Cells, '0', lettered))
	}
	return nil
}

func writeOlsak(w *bufio.Writer, p *nonogram.Puzzle) error {
	lettered := hasOwnColors(p)
	if lettered {
		fmt.Fprintln(w, "#d")
		for index, color := range p.Palette {
			fmt.Fprintf(w, "  %c:%[1]c %s %s\n", key(index), color.Hex(), color.Name)
		}
	}
	fmt.Fprintf(w, ": rows\n%s: columns\n%s: end\n", clueLines(p.Rows, " ", lettered), clueLines(p.Columns, " ", lettered))
	return nil
}

func writeNin(w *bufio.Writer, p *nonogram.Puzzle) error {
	fmt.Fprintf(w, "%d %d\n%s%s", p.Width(), p.Height(), clueLines(p.Rows, " ", false), clueLines(p.Columns, " ", false))
	return nil
}

func writeMk(w *bufio.Writer, p *nonogram.Puzzle) error {
	fmt.Fprintf(w, "%d %d\n%s#\n%s", p.Height(), p.Width(), clueLines(p.Rows, " ", false), clueLines(p.Columns, " ", false))
	return nil
}

func writeCwd(w *bufio.Writer, p *nonogram.Puzzle) error {
	fmt.Fprintf(w, "%d\n%d\n%s\n%s", p.Height(), p.Width(), clueLines(p.Rows, " ", false), clueLines(p.Columns, " ", false))
	return nil
}

func writeTatham(w *bufio.Writer, p *nonogram.Puzzle) error {
	clues := spellAll(slices.Concat(p.Columns, p.Rows), ".", false)
	for index, clue := range clues {
		if clue == "0" {
			clues[index] = ""
		}
	}
	fmt.Fprintf(w, "%dx%d:%s\n", p.Width(), p.Height(), strings.Join(clues, "/"))
	return nil
}

func lengths(clues []nonogram.Clue) [][]int {
	all := make([][]int, len(clues))
	for index, clue := range clues {
		all[index] = []int{}
		for _, block := range clue {
			all[index] = append(all[index], block.Length)
		}
	}
	return all
}

// writeNonogramData writes the data of CSPLib's MiniZinc model.
func writeNonogramData(w *bufio.Writer, p *nonogram.Puzzle) error {
	for side, clues := range [][][]int{lengths(p.Rows), lengths(p.Columns)} {
		longest := 1
		for _, clue := range clues {
			longest = max(longest, len(clue))
		}
		rules := make([]string, len(clues))
		for index, clue := range clues {
			rules[index] = joinNumbers(append(make([]int, longest-len(clue)), clue...), ",")
		}
		fmt.Fprintf(w, "%[1]ss = %[2]d;\n%[1]s_rule_len = %[3]d;\n%[1]s_rules = array2d(1..%[1]ss, 1..%[1]s_rule_len, [\n  %[4]s\n]);\n",
			[]string{"row", "col"}[side], len(clues), longest, strings.Join(rules, ",\n  "))
	}
	return nil
}

func writeNonogramJSON(w *bufio.Writer, p *nonogram.Puzzle) error {
	var content []int
	for _, cell := range p.Givens.Cells {
		content = append(content, [3]int{0, -1, 1}[cell+1])
	}
	return json.NewEncoder(w).Encode(struct {
		Title   string  `json:"title,omitempty"`
		Rows    [][]int `json:"rows"`
		Columns [][]int `json:"columns"`
		Content []int   `json:"content,omitempty"`
	}{p.Title, lengths(p.Rows), lengths(p.Columns), content})
}

func writeWebpbn(w *bufio.Writer, p *nonogram.Puzzle) error {
	// Clues refer to colours by name, so names must differ.
	names := make([]string, len(p.Palette))
	for index, color := range p.Palette {
		names[index] = html.EscapeString(color.Name)
		for names[index] == "" || slices.Contains(names[:index], names[index]) {
			names[index] += strconv.Itoa(index)
		}
	}
	fmt.Fprintf(w, "<?xml version=\"1.0\"?>\n<puzzleset>\n<puzzle type=\"grid\" backgroundcolor=\"%s\" defaultcolor=\"%s\">\n", names[0], names[1])
	if p.Title != "" {
		fmt.Fprintf(w, "<title>%s</title>\n", html.EscapeString(p.Title))
	}
	for index, color := range p.Palette {
		fmt.Fprintf(w, "<color name=\"%s\" char=\"%s\">%s</color>\n", names[index], marks([]grid.Cell{grid.Cell(index)}, '.', true), color.Hex()[1:])
	}
	for side, clues := range [][]nonogram.Clue{p.Columns, p.Rows} {
		fmt.Fprintf(w, "<clues type=\"%s\">\n", []string{"columns", "rows"}[side])
		for _, clue := range clues {
			fmt.Fprint(w, "<line>")
			for _, block := range clue {
				if block.Color == 1 {
					fmt.Fprintf(w, "<count>%d</count>", block.Length)
				} else {
					fmt.Fprintf(w, "<count color=\"%s\">%d</count>", names[block.Color], block.Length)
				}
			}
			fmt.Fprintln(w, "</line>")
		}
		fmt.Fprintln(w, "</clues>")
	}
	writeWebpbnImage(w, "goal", p.Goal)
	writeWebpbnImage(w, "saved", p.Givens)
	fmt.Fprintln(w, "</puzzle>\n</puzzleset>")
	return nil
}

func writeWebpbnImage(w *bufio.Writer, kind string, picture grid.Grid) {
	if picture.IsZero() {
		return
	}
	fmt.Fprintf(w, "<solution type=\"%s\">\n<image>\n", kind)
	for row := range picture.Height {
		fmt.Fprintf(w, "|%s|\n", marks(picture.Row(row), '.', true))
	}
	fmt.Fprintln(w, "</image>\n</solution>")
}
