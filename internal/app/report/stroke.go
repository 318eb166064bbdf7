package report

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"

	"tally/internal/show/draw"
)

// Lines and discs, which each canvas draws with a round pen.

// A stroke is a draw.Mark in pixels.
type stroke struct {
	path  []draw.Point
	width float64
	ink   color.RGBA
}

func (s sheet) paintDecoration(c canvas, marks []draw.Mark) {
	const ruleMiddle = 0.5 // a thin line is the pixel after its coordinate
	size := float64(s.size)
	for _, mark := range marks {
		path, width := make([]draw.Point, len(mark.Path)), mark.Width*size
		for index, p := range mark.Path {
			x, y := float64(s.left)+ruleMiddle+p.X*size, float64(s.top)+ruleMiddle+p.Y*size
			path[index] = draw.Point{X: x, Y: y}
		}
		x, y, side := int(path[0].X), int(path[0].Y), max(int(math.Round(width)), 1)
		switch {
		case mark.Text != "" && mark.Square:
			c.label(label{x, y, side, start, mark.Ink, mark.Text})
		case mark.Text != "":
			c.label(label{x, y, side, middle, mark.Ink, mark.Text})
		case mark.Square:
			c.box(x-side/2, y-side/2, side|1, side|1, mark.Ink)
		default:
			c.stroke(stroke{path, width, mark.Ink})
		}
	}
}

func (v svg) stroke(s stroke) {
	if len(s.path) == 1 {
		fmt.Fprintf(v, `<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s" shape-rendering="auto"/>`+"\n",
			s.path[0].X, s.path[0].Y, s.width/2, hex(s.ink))
		return
	}
	points := make([]string, len(s.path))
	for index, p := range s.path {
		points[index] = fmt.Sprintf("%.1f,%.1f", p.X, p.Y)
	}
	fmt.Fprintf(v, `<polyline points="%s" fill="none" stroke="%s" stroke-width="%.1f" stroke-linecap="round" `+
		`stroke-linejoin="round" shape-rendering="auto"/>`+"\n", strings.Join(points, " "), hex(s.ink), s.width)
}

func (p pageArea) stroke(s stroke) {
	at := func(point draw.Point) (x, y float64) { return p.left + p.scale*point.X, p.top + p.scale*point.Y }
	if len(s.path) == 1 {
		p.dip(s.ink)
		x, y := at(s.path[0])
		p.pdf.Circle(x, y, p.scale*s.width/2, "F")
		return
	}
	s.ink = p.printed(s.ink)
	p.pdf.SetDrawColor(int(s.ink.R), int(s.ink.G), int(s.ink.B))
	p.pdf.SetLineWidth(p.scale * s.width)
	p.pdf.SetLineCapStyle("round")
	p.pdf.SetLineJoinStyle("round")
	p.pdf.MoveTo(at(s.path[0]))
	for _, point := range s.path[1:] {
		p.pdf.LineTo(at(point))
	}
	p.pdf.DrawPath("D")
}

// stroke inks each pixel by how near it is to a segment.
func (r *raster) stroke(s stroke) {
	scale := float64(r.scale)
	radius := scale * s.width / 2
	for index := range max(len(s.path)-1, 1) {
		from, to := s.path[index], s.path[min(index+1, len(s.path)-1)]
		from, to = draw.Point{X: scale * from.X, Y: scale * from.Y}, draw.Point{X: scale * to.X, Y: scale * to.Y}
		ends := image.Rect(int(from.X), int(from.Y), int(to.X), int(to.Y))
		area := ends.Inset(-int(radius) - 2).Intersect(r.image.Rect)
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				cover := radius + 0.5 - distanceTo(from, to, draw.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5})
				if cover > 0 {
					r.image.SetRGBA(x, y, blend(r.image.RGBAAt(x, y), s.ink, min(cover, 1)))
				}
			}
		}
	}
}

// distanceTo measures from the segment between two points to a third.
func distanceTo(from, to, p draw.Point) float64 {
	dx, dy, share := to.X-from.X, to.Y-from.Y, 0.0
	if square := dx*dx + dy*dy; square > 0 {
		share = min(max(((p.X-from.X)*dx+(p.Y-from.Y)*dy)/square, 0), 1)
	}
	return math.Hypot(p.X-from.X-share*dx, p.Y-from.Y-share*dy)
}

func blend(under, over color.RGBA, share float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return color.RGBA{mix(under.R, over.R), mix(under.G, over.G), mix(under.B, over.B), 255}
}
