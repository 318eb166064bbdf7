package report

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"strconv"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/math/fixed"

	"tally/internal/base/paper"
	"tally/internal/show/typeface"
)

// A document is a PDF. The library holds each page as the text of its operators, and like a
// bufio.Writer it keeps its first error for the end.
type document struct {
	pdf      *fpdf.Fpdf
	fonts    *typeface.Set
	ink      color.RGBA // of boxes and text; zero at the top of a page
	typeSize float64
	pictures map[label]textPicture

	monochrome bool // every colour but white is black
}

func newDocument(title string, size Paper, fonts *typeface.Set) *document {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.Width, Ht: size.Height}})
	pdf.SetTitle(title, true)
	pdf.SetCreator("tally", false)
	// The library insists on dates. Fixed ones make the same puzzles give the same file.
	epoch := time.Unix(0, 0).UTC()
	pdf.SetCreationDate(epoch)
	pdf.SetModificationDate(epoch)
	pdf.SetCatalogSort(true)
	pdf.AddUTF8FontFromBytes("text", "", bytes.Clone(typeface.TrueType())) // it pads tables in place
	pdf.SetFont("text", "", 1)
	return &document{pdf: pdf, fonts: fonts, pictures: map[label]textPicture{}}
}

// addPage starts a page, and returns its canvas. That and the size are in points.
func (d *document) addPage(width, height float64) pageArea {
	d.pdf.AddPageFormat("portrait", fpdf.SizeType{Wd: width, Ht: height})
	d.ink = color.RGBA{}
	return pageArea{d, 0, 0, 1}
}

// printed returns what the document makes of a colour.
func (d *document) printed(ink color.RGBA) color.RGBA {
	if d.monochrome && ink != paper.White {
		return paper.Black
	}
	return ink
}

// dip sets one colour for boxes and text, or the library would change it for each label.
func (d *document) dip(ink color.RGBA) {
	ink = d.printed(ink)
	if ink != d.ink {
		d.pdf.SetFillColor(int(ink.R), int(ink.G), int(ink.B))
		d.pdf.SetTextColor(int(ink.R), int(ink.G), int(ink.B))
		d.ink = ink
	}
}

// A pageArea is a canvas that starts at some point of the current page.
type pageArea struct {
	*document
	left, top float64
	scale     float64 // points to a pixel
}

func (p pageArea) point(x, y int) (float64, float64) {
	return p.left + p.scale*float64(x), p.top + p.scale*float64(y)
}

func (p pageArea) box(x, y, width, height int, fill color.RGBA) {
	p.dip(fill)
	left, top := p.point(x, y)
	p.pdf.Rect(left, top, p.scale*float64(width), p.scale*float64(height), "F")
}

func (p pageArea) label(l label) {
	if l.text == "" {
		return
	}
	x, baseline := p.point(l.x, l.baseline())
	size := p.scale * float64(l.size)
	if !typeface.IsBuiltIn(l.text) {
		picture := p.picture(l)
		width := size * picture.width
		left, top := x-width*float64(l.anchor)/2, baseline-size*pictureAscent
		p.pdf.ImageOptions(picture.name, left, top, width, size*pictureHeight, false, pictureOptions, 0, "")
		return
	}
	p.dip(l.color)
	if size != p.typeSize {
		p.pdf.SetFontSize(size)
		p.typeSize = size
	}
	p.pdf.Text(x-size*typeface.Width(l.text)*float64(l.anchor)/2, baseline, l.text)
}

// A textPicture stands for text that needs a font of the system. Most of those are collections or
// have PostScript outlines, which the library cannot embed.
type textPicture struct {
	name  string
	width float64 // at size 1
}

const (
	pictureSize                  = 200 // pixels, which is 600 to the inch at 24 points
	pictureAscent, pictureHeight = 1.1, 1.5
)

var pictureOptions = fpdf.ImageOptions{ImageType: "png", AllowNegativePosition: true}

func (d *document) picture(l label) textPicture {
	l.color = d.printed(l.color)
	key := label{color: l.color, text: l.text}
	if known, found := d.pictures[key]; found {
		return known
	}
	width := max(d.fonts.Measure(l.text, pictureSize).Ceil(), 1)
	pixels := image.NewNRGBA(image.Rect(0, 0, width, pictureSize*pictureHeight))
	d.fonts.Draw(pixels, fixed.P(0, pictureSize*pictureAscent), l.text, pictureSize, l.color)
	for at := 0; at < len(pixels.Pix); at += 4 { // or a viewer blends the edges with black
		copy(pixels.Pix[at:], []uint8{l.color.R, l.color.G, l.color.B})
	}
	var drawn image.Image = pixels
	if d.monochrome {
		drawn = stencil(pixels, l.color)
	}
	var encoded bytes.Buffer
	d.pdf.SetError(png.Encode(&encoded, drawn))
	picture := textPicture{strconv.Itoa(len(d.pictures)), float64(width) / pictureSize}
	d.pdf.RegisterImageOptionsReader(picture.name, pictureOptions, &encoded)
	d.pictures[key] = picture
	return picture
}

// stencil has ink where a picture is at least half opaque, so that its edges are not grey.
func stencil(pixels *image.NRGBA, ink color.RGBA) *image.Paletted {
	hard := image.NewPaletted(pixels.Rect, color.Palette{color.NRGBA{255, 255, 255, 0}, ink})
	for index := range hard.Pix {
		hard.Pix[index] = pixels.Pix[4*index+3] / 128
	}
	return hard
}
