package report

import (
	"bufio"
	"bytes"
	"fmt"
	"html"
	"image"
	"image/color"
	imagedraw "image/draw"
	"image/png"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/image/math/fixed"

	"tally/internal/base/paper"
	"tally/internal/show/typeface"
)

// Drawing is a picture made of boxes, labels and strokes, on white, in pixels.
type Drawing struct {
	width, height int
	paint         func(canvas)
}

// An anchor says which point of a label its position gives. Vertically that is its middle.
type anchor int

const (
	start anchor = iota
	middle
	end
)

type label struct {
	x, y, size int
	anchor     anchor
	color      color.RGBA
	text       string
}

func (l label) baseline() int { return l.y + l.size*36/100 }

type canvas interface {
	box(x, y, width, height int, fill color.RGBA)
	label(l label)
	stroke(s stroke)
}

// CheckImageName returns an error unless a file name ends in .png, .svg or .pdf.
func CheckImageName(name string) error {
	if !slices.Contains([]string{".png", ".svg", ".pdf"}, strings.ToLower(filepath.Ext(name))) {
		return fmt.Errorf("the name of a picture must end in .png, .svg or .pdf, unlike %q", name)
	}
	return nil
}

// IsPDF reports whether a file name asks for that format.
func IsPDF(name string) bool { return strings.EqualFold(filepath.Ext(name), ".pdf") }

// Encode writes the drawing in the format that a file name asks for. An SVG leaves the
// fonts to its viewer.
func (d Drawing) Encode(out io.Writer, name string, fonts *typeface.Set) error {
	if IsPDF(name) {
		size := Paper{float64(d.width), float64(d.height)}
		page := newDocument("", size, fonts).addPage(size.Width, size.Height)
		d.paint(page)
		return page.pdf.Output(out)
	}
	if strings.EqualFold(filepath.Ext(name), ".svg") {
		vector := svg{bufio.NewWriter(out)}
		fmt.Fprintf(vector, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
			`font-family="Helvetica, Arial, sans-serif" shape-rendering="crispEdges">`+"\n", d.width, d.height)
		vector.box(0, 0, d.width, d.height, paper.White)
		d.paint(vector)
		fmt.Fprintln(vector, "</svg>")
		return vector.Flush()
	}
	// Small drawings get twice the pixels, which is what printing needs.
	scale := 1
	if d.width*d.height < 2_000_000 {
		scale = 2
	}
	pixels := newRaster(d.width, d.height, scale, fonts)
	pixels.box(0, 0, d.width, d.height, paper.White)
	d.paint(pixels)
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, pixels.image); err != nil {
		return err
	}
	_, err := out.Write(paper.SignPNG(encoded.Bytes()))
	return err
}

type svg struct{ *bufio.Writer }

func (s svg) box(x, y, width, height int, fill color.RGBA) {
	fmt.Fprintf(s, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>`+"\n", x, y, width, height, hex(fill))
}

func (s svg) label(l label) {
	anchor := []string{"start", "middle", "end"}[l.anchor]
	fmt.Fprintf(s, `<text x="%d" y="%d" font-size="%d" text-anchor="%s" fill="%s">%s</text>`+"\n",
		l.x, l.baseline(), l.size, anchor, hex(l.color), html.EscapeString(l.text))
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

type raster struct {
	image *image.RGBA
	scale int
	fonts *typeface.Set
}

func newRaster(width, height, scale int, fonts *typeface.Set) *raster {
	return &raster{image.NewRGBA(image.Rect(0, 0, scale*width, scale*height)), scale, fonts}
}

func (r *raster) box(x, y, width, height int, fill color.RGBA) {
	area := image.Rect(r.scale*x, r.scale*y, r.scale*(x+width), r.scale*(y+height))
	imagedraw.Draw(r.image, area, image.NewUniform(fill), image.Point{}, imagedraw.Src)
}

func (r *raster) label(l label) {
	size, from := r.scale*l.size, fixed.P(r.scale*l.x, r.scale*l.baseline())
	from.X -= r.fonts.Measure(l.text, size) * fixed.Int26_6(l.anchor) / 2
	r.fonts.Draw(r.image, from, l.text, size, l.color)
}
