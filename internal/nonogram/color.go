package nonogram

import (
	"fmt"
	"image/color"
	"math"
)

// Color is an entry of a palette.
type Color struct {
	Name string
	RGB  color.RGBA
}

// BlackAndWhite returns the palette of a puzzle without colours.
func BlackAndWhite() []Color {
	return []Color{{"white", color.RGBA{255, 255, 255, 255}}, {"black", color.RGBA{0, 0, 0, 255}}}
}

// Hex returns the colour as #rrggbb.
func (c Color) Hex() string { return fmt.Sprintf("#%02x%02x%02x", c.RGB.R, c.RGB.G, c.RGB.B) }

// NameRGB names a colour that came without a name.
func NameRGB(rgb color.RGBA) Color {
	for _, standard := range BlackAndWhite() {
		if standard.RGB == rgb {
			return standard
		}
	}
	named := Color{RGB: rgb}
	named.Name = named.Hex()
	return named
}

// SpreadRGB returns colours that differ clearly from those of nearby indexes.
func SpreadRGB(index int) color.RGBA {
	const goldenAngle = 2.399963
	channel := func(third float64) uint8 {
		return uint8(float64(135-20*(index%3)) + 90*math.Cos(goldenAngle*float64(index-1)+third*2*math.Pi/3))
	}
	return color.RGBA{channel(0), channel(1), channel(2), math.MaxUint8}
}

// Letter returns the letter that stands for a colour, counted from 1, in plain text.
func Letter(index int) rune {
	return []rune("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZαβγδεζηθλμξπ")[index-1]
}
