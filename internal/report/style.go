// Package report shows puzzles and results: on the terminal, and as pictures.
package report

import (
	"fmt"
	"image/color"
	"strings"

	ansi "github.com/fatih/color"
	"github.com/jedib0t/go-pretty/v6/text"
)

// Terminal says what the output can show.
type Terminal struct {
	Color bool
	Width int // in characters; 0 for a pipe, which has no edge
}

// paint colours text. The basic colours suit light and dark themes alike.
func (t Terminal) paint(content string, attributes ...ansi.Attribute) string {
	if len(attributes) == 0 {
		return content
	}
	return t.apply(ansi.New(attributes...), content)
}

func (t Terminal) apply(style *ansi.Color, content string) string {
	if !t.Color {
		return content
	}
	style.EnableColor()
	return style.Sprint(content)
}

// Bold emphasises text.
func (t Terminal) Bold(content string) string { return t.paint(content, ansi.Bold) }

// Faint plays text down.
func (t Terminal) Faint(content string) string { return t.paint(content, ansi.Faint) }

// Alarm marks an error.
func (t Terminal) Alarm(content string) string { return t.paint(content, ansi.FgRed, ansi.Bold) }

// Caution marks a warning.
func (t Terminal) Caution(content string) string { return t.paint(content, ansi.FgYellow) }

// Good marks a success.
func (t Terminal) Good(content string) string { return t.paint(content, ansi.FgGreen) }

func (t Terminal) rgb(content string, foreground, background color.RGBA) string {
	style := ansi.RGB(int(foreground.R), int(foreground.G), int(foreground.B))
	return t.apply(style.AddBgRGB(int(background.R), int(background.G), int(background.B)), content)
}

var (
	white = color.RGBA{255, 255, 255, 255}
	black = color.RGBA{0, 0, 0, 255}
	grey  = color.RGBA{150, 150, 150, 255}
	blue  = color.RGBA{20, 80, 190, 255}
)

// contrast returns black or white, whichever shows on a colour.
func contrast(c color.RGBA) color.RGBA {
	if 299*int(c.R)+587*int(c.G)+114*int(c.B) > 140_000 {
		return black
	}
	return white
}

// heat runs from white through yellow and red to dark violet, darkening all the way.
func heat(share float64) color.RGBA {
	stops := [...][3]float64{{255, 255, 255}, {253, 218, 130}, {240, 125, 70}, {170, 45, 100}, {40, 15, 80}}
	place := min(max(share, 0), 1) * float64(len(stops)-1)
	low := min(int(place), len(stops)-2)
	mix := func(channel int) uint8 {
		return uint8(stops[low][channel] + (place-float64(low))*(stops[low+1][channel]-stops[low][channel]))
	}
	return color.RGBA{mix(0), mix(1), mix(2), 255}
}

func (t Terminal) shaded(content string, share float64) string {
	return t.rgb(content, contrast(heat(share)), heat(share))
}

func width(content string) int { return text.StringWidthWithoutEscSequences(content) }

func padLeft(content string, size int) string {
	return strings.Repeat(" ", max(size-width(content), 0)) + content
}

// wrap joins items into lines that fit the terminal.
func (t Terminal) wrap(items []string) string {
	var lines []string
	for _, item := range items {
		if last := len(lines) - 1; last >= 0 && (t.Width == 0 || width(lines[last])+2+width(item) <= t.Width) {
			lines[last] += "  " + item
		} else {
			lines = append(lines, item)
		}
	}
	return strings.Join(lines, "\n")
}

// Duration writes seconds in a unit that suits them.
func Duration(seconds float64) string {
	switch {
	case seconds < 0.001:
		return fmt.Sprintf("%.0f µs", seconds*1e6)
	case seconds < 1:
		return fmt.Sprintf("%.1f ms", seconds*1e3)
	}
	return fmt.Sprintf("%.2f s", seconds)
}

// Plural writes a number with its noun.
func Plural(number int, noun string) string {
	if number != 1 {
		noun += "s"
	}
	return fmt.Sprint(number, " ", noun)
}
