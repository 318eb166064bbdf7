package ui

import (
	"fmt"
	"image/color"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/base/paper"
	"tally/internal/input/text"
	"tally/internal/puzzle/kind"
	"tally/internal/show/draw"
	"tally/internal/variant"
	variantkind "tally/internal/variant/kind"
)

// A figure is a puzzle as it is drawn, on paper or in a terminal.
type figure struct {
	*variant.Puzzle
	rules []variant.Rule // with a part for each single cell
	// cages has, by cell, the index among the rules of the first cage around it that overlaps no
	// earlier one, or variant.NoRegion.
	cages  []int
	shaded []bool // by cell

	monochrome bool
}

func isCage(r variant.Rule) bool { return r.Keyword == "cage" }

func newFigure(p *variant.Puzzle) *figure {
	f := &figure{Puzzle: p, shaded: make([]bool, len(p.Givens.Cells))}
	f.cages = slices.Repeat([]int{variant.NoRegion}, len(f.shaded))
	for _, r := range p.Rules {
		if r.Shape == variant.Single {
			f.rules = append(f.rules, p.Parts(r)...)
		} else {
			f.rules = append(f.rules, r)
		}
	}
	isCaged := func(cell int) bool { return f.cages[cell] != variant.NoRegion }
	for index, r := range f.rules {
		for _, part := range f.shadedParts(r) {
			for _, cell := range part.Cells {
				f.shaded[cell] = true
			}
		}
		if isCage(r) && !slices.ContainsFunc(r.Cells, isCaged) {
			for _, cell := range r.Cells {
				f.cages[cell] = index
			}
		}
	}
	return f
}

func (f *figure) shadedParts(r variant.Rule) []variant.Rule {
	if r.Type != variant.Region && r.Type != variant.Windoku {
		return nil
	}
	return f.Parts(r)
}

// isWalled reports whether a rule is a cage that the walls show, as those of a KenKen do.
func (f *figure) isWalled(index int) bool {
	r := f.rules[index]
	return f.Regions == nil && r.Sign != "" && f.cages[r.Cells[0]] == index
}

func (f *figure) walls() *draw.Walls {
	labels := f.Regions
	if labels == nil {
		labels = slices.Clone(f.cages)
		for cell, index := range labels {
			if index != variant.NoRegion && !f.isWalled(index) {
				labels[cell] = variant.NoRegion
			}
		}
	}
	return draw.NewWalls(f.Width(), labels)
}

var regionFill = color.RGBA{226, 232, 240, 255}

func styleOf(puzzle kind.Puzzle) draw.Style { return newFigure(variantkind.Unwrap(puzzle)).style() }

func (f *figure) style() draw.Style {
	style := draw.Symbols(f.Givens, f.Labels())
	style.Walls, style.Marks, style.Rules, style.Legend = f.walls(), f.marks, f.explain, f.legend
	style.Panel, style.Unframe = f.panel, f.unframe
	style.Empty = func(index int) draw.Tile {
		if f.shaded[index] {
			return draw.Tile{Fill: regionFill}
		}
		return draw.Tile{Fill: paper.White}
	}
	plain, empty := style.Tile, style.Empty
	style.Tile = func(index int, value grid.Cell) draw.Tile {
		tile := plain(index, value)
		tile.Fill = empty(index).Fill
		return tile
	}
	style.TileSize = max(style.TileSize, leastTile)
	style.Monochrome = func() draw.Style {
		black := *f
		black.monochrome = true
		return black.style()
	}
	return style
}

// leastTile keeps the clues of cages legible.
const leastTile = 48

// explain gives the rules that are in use, and spells out those that no mark shows whole.
func (f *figure) explain() string {
	houses := "row or column"
	if _, boxed := f.Box(); boxed {
		houses = "row, column or box"
	} else if f.Regions != nil {
		houses = "row, column or region"
	}
	sentences := []string{fmt.Sprintf("Fill in %d to %d, none twice in a %s.", f.Low, f.High(), houses)}
	for _, r := range f.rules {
		help := r.Help
		if f.monochrome {
			help = monochromeHelp(r.Type)
		}
		if r.Shape == variant.Outside && f.mixesOutside() {
			help = strings.Replace(help, "A number outside", "A number with "+outsideLetters[r.Type], 1)
		}
		if !slices.Contains(sentences, help) {
			sentences = append(sentences, help)
		}
	}
	for _, r := range f.rules {
		if r.Type == variant.Sum && len(r.Numbers) > 1 {
			sentences = append(sentences, f.spell(r)+".")
		}
	}
	return strings.Join(append(sentences, f.patterns()...), " ")
}

// patterns gives each with the lines that have it.
func (f *figure) patterns() (sentences []string) {
	lines := map[string][]string{}
	for _, r := range f.rules {
		if r.Type == variant.Regex {
			lines[r.Pattern] = append(lines[r.Pattern], f.Name(r.Cells[0])+" to "+f.Name(r.Cells[len(r.Cells)-1]))
		}
	}
	for _, pattern := range slices.Sorted(maps.Keys(lines)) {
		sentence := fmt.Sprintf("The pattern %s is from %s.", text.Printable(pattern), grid.List(lines[pattern]))
		sentences = append(sentences, sentence)
	}
	return sentences
}

// spell gives a rule in words.
func (f *figure) spell(r variant.Rule) string {
	names := make([]string, len(r.Cells))
	for position, cell := range r.Cells {
		names[position] = f.Name(cell)
		if r.Type == variant.Sum && len(r.Numbers) > 1 {
			names[position] = fmt.Sprint(r.Numbers[1+position], "×", names[position])
		}
	}
	switch {
	case r.Type == variant.Sum:
		return fmt.Sprint(strings.Join(names, " + "), " = ", r.Numbers[0])
	case r.Shape == variant.Square || r.Shape == variant.Single:
		names = names[:1]
	}
	clue := text.Printable(r.Pattern) + text.JoinNumbers(r.Numbers, " ") + r.Sign
	return strings.Join(strings.Fields(r.Keyword+" "+clue+" "+strings.Join(names, " ")), " ")
}

var outsideLetters = map[*variant.Type]string{
	variant.Towers: "T", variant.Sandwich: "S", variant.XSum: "X", variant.NumberedRoom: "N",
}

// mixesOutside reports whether the clues outside the grid need a letter for their type.
func (f *figure) mixesOutside() bool {
	types := 0
	for t := range outsideLetters {
		if f.Has(t) {
			types++
		}
	}
	return types > 1
}

// An outsideClue stands in a row or a column just past the grid.
type outsideClue struct {
	row, column int
	text        string
	heading     variant.Step // of a little killer
}

func (f *figure) outsideClues() (clues []outsideClue) {
	for _, r := range f.rules {
		if r.Shape != variant.Outside && r.Shape != variant.Diagonal {
			continue
		}
		c, step := outsideClue{text: strconv.Itoa(r.Numbers[0])}, f.Heading(r.Cells)
		if r.Shape == variant.Diagonal {
			c.heading = step
		} else {
			side, _, _ := f.SideOf(r.Cells)
			step = [...]variant.Step{{Down: 1}, {Down: -1}, {Right: 1}, {Right: -1}}[side]
			if f.mixesOutside() {
				c.text = outsideLetters[r.Type] + c.text
			}
		}
		c.row, c.column = f.Place(r.Cells[0])
		c.row, c.column = c.row-step.Down, c.column-step.Right
		clues = append(clues, c)
	}
	return clues
}

// clueOf returns what stands in the corner of a cage, or of a rule that is drawn as one.
func clueOf(r variant.Rule) string {
	switch {
	case r.Type == variant.Sum && len(r.Numbers) > 1:
		return ""
	case r.Type == variant.Sum:
		return "Σ" + strconv.Itoa(r.Numbers[0])
	case r.Type == variant.Contains:
		return "has " + text.JoinNumbers(r.Numbers, ",")
	case r.Sign != "" && len(r.Cells) == 1:
		return strconv.Itoa(r.Numbers[0])
	}
	return text.JoinNumbers(r.Numbers, "") + strings.NewReplacer("x", "×", "/", "÷", "-", "−").Replace(r.Sign)
}

// ownNumber returns that of a line or a dot, unless it is the usual one.
func ownNumber(r variant.Rule) string {
	if r.HasPreset() {
		return ""
	}
	return text.JoinNumbers(r.Numbers, "")
}
