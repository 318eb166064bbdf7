package ui

import (
	"strings"

	"tally/internal/base/paper"
	"tally/internal/input/text"
	"tally/internal/show/draw"
	"tally/internal/variant"
)

// The marks in black ink alone: broad ones are outlined, and a letter stands for a line's colour.

var lineLetters = map[*variant.Type]string{
	variant.SlowThermo: "S", variant.Palindrome: "P", variant.Whisper: "W", variant.Renban: "R",
	variant.RegionSum: "B", variant.Modular: "M", variant.Entropic: "E", variant.Zipper: "Z", variant.DoubleArrow: "D",
}

// broadly draws broad marks of one ink, or in black the outline of them all.
func (p *pen) broadly(marks ...draw.Mark) {
	p.under(marks...)
	if !p.monochrome {
		return
	}
	const edge = 0.03
	for _, mark := range marks {
		p.under(line(mark.Width-2*edge, paper.White, mark.Path...))
	}
}

// drawParity stands for a grey circle or square. Its outline is double, unlike a bulb's or a cage's.
func (p *pen) drawParity(at draw.Point, t *variant.Type) {
	for _, width := range []float64{bulb, bulb - 0.12} {
		if t == variant.Odd {
			p.under(hollow(width, hairline, paper.Black, at)...)
			continue
		}
		corner := func(x, y float64) draw.Point { return shifted(at, x*width/2, y*width/2) }
		p.under(line(hairline, paper.Black, corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1), corner(-1, -1)))
	}
}

// drawTag sets a line's letter and its number in a circle.
func (p *pen) drawTag(at draw.Point, tag string) {
	p.over(hollow(0.24+0.12*float64(len(tag)), hairline, paper.Black, at)...)
	p.over(caption(at, smallType, paper.Black, tag))
}

var colouredLine = text.Pattern(`\b([Aa])n? (?:grey|green|purple|blue|teal|orange|lilac|red|slow) (line|thermometer)`)

// monochromeHelp rewords the help of a rule for those marks.
func monochromeHelp(t *variant.Type) string {
	help := colouredLine().ReplaceAllString(t.Help, "$1 $2 marked "+lineLetters[t])
	return strings.Replace(help, "A grey ", "A double ", 1)
}
