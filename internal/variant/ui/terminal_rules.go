package ui

import (
	"slices"
	"strings"

	ansi "github.com/fatih/color"

	"tally/internal/show/draw"
	"tally/internal/variant"
)

// How each rule looks in a terminal, and the legend to that.

// A look has what stands before the digit at the ends of a line or in a cell, and after it.
type look struct {
	first, last, after rune
	// link joins the cells of a line; with 0 that is an arrow. A letter tells lines apart without colour.
	link  rune
	color ansi.Attribute
}

var looks = map[*variant.Type]look{
	variant.Thermo:      {first: '●', color: ansi.FgRed},
	variant.SlowThermo:  {first: '◐', color: ansi.FgYellow},
	variant.Arrow:       {first: '○', color: ansi.FgBlue},
	variant.PillArrow:   {first: '○', color: ansi.FgBlue},
	variant.Between:     {first: '○', last: '○', link: 'b', color: ansi.FgYellow},
	variant.DoubleArrow: {first: '○', last: '○', link: 'a', color: ansi.FgRed},
	variant.Lockout:     {first: '◇', last: '◇', link: 'k', color: ansi.FgBlue},
	variant.Whisper:     {link: 'w', color: ansi.FgGreen},
	variant.Renban:      {link: 'r', color: ansi.FgMagenta},
	variant.Palindrome:  {link: 'p', color: ansi.FgHiBlack},
	variant.RegionSum:   {link: 's', color: ansi.FgHiBlue},
	variant.Modular:     {link: 'm', color: ansi.FgHiCyan},
	variant.Entropic:    {link: 'e', color: ansi.FgHiYellow},
	variant.Zipper:      {link: 'z', color: ansi.FgHiMagenta},

	variant.Odd:             {first: '(', after: ')', color: ansi.FgYellow},
	variant.Even:            {first: '[', after: ']', color: ansi.FgYellow},
	variant.Region:          {first: '░', after: '░', color: ansi.Faint},
	variant.Windoku:         {first: '░', after: '░', color: ansi.Faint},
	variant.FallingDiagonal: {after: '╲', color: ansi.FgBlue},
	variant.RisingDiagonal:  {after: '╱', color: ansi.FgBlue},
}

var pairSigns = map[*variant.Type]rune{variant.WhiteDot: '○', variant.BlackDot: '●', variant.X: 'X', variant.V: 'V'}

// ofStep picks from nine characters that lie as the steps from the middle one do.
func ofStep(characters string, s variant.Step) rune { return []rune(characters)[3*s.Down+s.Right+4] }

func arrowTowards(s variant.Step) rune { return ofStep("↖↑↗← →↙↓↘", s) }

func (l *lattice) drawRule(index int, r variant.Rule) {
	own, hasLook := looks[r.Type]
	shown := true
	switch {
	case isCage(r) && l.cages[r.Cells[0]] == index:
		row, column := l.Place(r.Cells[0])
		l.write(l.left+l.pitch*column+1, l.top+2*row, clueOf(r), ansi.FgYellow)
		shown = len(l.pieces(r.Cells)) == 1
	case r.Shape == variant.Pair:
		shown = l.drawPair(r)
	case r.Shape == variant.Line && hasLook:
		shown = l.drawLine(r, own)
	case hasLook:
		for _, part := range l.Parts(r) {
			for _, cell := range part.Cells {
				free := l.flank(cell, own.first, own.after, own.color)
				shown = shown && free
			}
		}
		shown = shown && r.Type != variant.Region
	case r.Shape == variant.Square:
		row, column := l.Place(r.Cells[3])
		l.write(l.left+l.pitch*column, l.top+2*row, "◎", ansi.FgYellow)
		shown = false
	default:
		shown = r.Shape == variant.Outside || r.Shape == variant.Diagonal
	}
	if !shown {
		l.unshown = append(l.unshown, r)
	}
}

// flank sets the characters on both sides of a digit, and reports whether their places were free.
func (l *lattice) flank(cell int, before, after rune, color ansi.Attribute) (free bool) {
	x, y := l.at(cell)
	freeBefore := before == 0 || l.put(x-l.digitWidth, y, character{before, color})
	freeAfter := after == 0 || l.put(x+1, y, character{after, color})
	return freeBefore && freeAfter
}

// put sets a character unless another mark has its place. Walls and shades give way.
func (l *lattice) put(x, y int, c character) (free bool) {
	there := &l.lines[y][x]
	free = there.rune == ' ' || there.color == ansi.Faint || *there == c
	if free {
		*there = c
	}
	return free
}

// join sets a character between two cells, and reports whether they touch and its place was free.
func (l *lattice) join(from, to int, sign func(s variant.Step) rune, color ansi.Attribute) (free bool) {
	s := l.StepBetween(from, to)
	if from == to || max(s.Down, -s.Down, s.Right, -s.Right) > 1 {
		return false
	}
	x, y := l.at(from)
	if _, column := l.Place(from); s.Right != 0 {
		x = l.left + l.pitch*(column+max(s.Right, 0))
	}
	return l.put(x, y+s.Down, character{sign(s), color})
}

func (l *lattice) drawPair(r variant.Rule) (shown bool) {
	sign := func(s variant.Step) rune {
		if r.Type == variant.Greater {
			return ofStep("◤∧◥< >◣∨◢", s)
		}
		return pairSigns[r.Type]
	}
	return l.join(r.Cells[0], r.Cells[1], sign, ansi.Bold) && ownNumber(r) == ""
}

// plainLines counts the types of line that have the same strokes, and so need their letters.
func (f *figure) plainLines() (types int) {
	for t, own := range looks {
		if own.link != 0 && f.Has(t) {
			types++
		}
	}
	return types
}

func (f *figure) linkOf(own look) func(s variant.Step) rune {
	switch {
	case own.link == 0:
		return arrowTowards
	case f.plainLines() > 1:
		return func(variant.Step) rune { return own.link }
	}
	return func(s variant.Step) rune { return ofStep("╲║╱═ ═╱║╲", s) }
}

func (l *lattice) drawLine(r variant.Rule, own look) (shown bool) {
	bulb, link := 1, l.linkOf(own)
	if r.Type == variant.PillArrow {
		bulb = r.Numbers[0]
	}
	shown = ownNumber(r) == "" && bulb == 1
	for position, cell := range r.Cells {
		var free bool
		if position < bulb {
			free = l.flank(cell, own.first, 0, own.color)
		} else {
			free = l.join(r.Cells[position-1], cell, link, own.color)
		}
		shown = shown && free
	}
	free := l.flank(r.Cells[len(r.Cells)-1], own.last, 0, own.color)
	return shown && free
}

// legend names the looks in use, and spells out the rules that the drawing does not show whole.
func (f *figure) legend(t draw.Terminal) (items []string) {
	for _, r := range f.rules {
		own, hasLook := looks[r.Type]
		if !hasLook {
			continue
		}
		sample := []rune{own.first, '.', own.after}
		if r.Shape == variant.Line {
			sample = []rune{own.first, f.linkOf(own)(variant.Step{Right: 1}), own.last}
		}
		item := t.Paint(strings.ReplaceAll(string(sample), "\x00", ""), own.color) + " " + r.Keyword
		if !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	for _, r := range f.newLattice().unshown {
		items = append(items, f.spell(r)+";")
	}
	if last := len(items) - 1; last >= 0 {
		items[last] = strings.TrimSuffix(items[last], ";")
	}
	return items
}
