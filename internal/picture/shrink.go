package picture

import (
	"image"
	"slices"
)

// A cell takes the commonest colour of its pixels, and never a blend. Lines that are thinner than
// a cell are then put back by dropout control, as in a font's rasteriser: where one crosses the
// way between two cells' centres and neither shows it, the nearer takes its colour. That keeps a
// line connected and one cell wide.

const (
	sameColor    = 16 // the distance within which pixels vote together
	lineContrast = 18
	// A line must stand out by this many times the grain around it, or it is texture.
	lineOverGrain = 5
)

// shrunk returns the commonest colour of each tile.
func (r raster) shrunk(width, height int, paper lab) raster {
	cells := newRaster(width, height)
	spot := min(max(min(r.width/width, r.height/height)/3, 1), 3) // several pixels even out dithering
	var samples []lab
	for index := range cells.colors {
		samples = r.sample(samples[:0], r.tile(index%width, index/width, width, height), spot)
		cells.colors[index], _ = mode(samples, sameColor, paper)
	}
	return cells
}

// A tracer puts lines back into the cells of some pixels.
type tracer struct {
	pixels, cells raster
	paper         lab
	lines         map[int]lab // by cell
	visited       []int32     // by pixel: the last walk that reached it
	walks         int32
}

// drawLines changes the cells that lines cross, and returns which those are.
func (r raster) drawLines(cells raster, paper lab) (drawn []bool) {
	t := &tracer{pixels: r, cells: cells, paper: paper, lines: map[int]lab{}, visited: make([]int32, len(r.colors))}
	for _, step := range []image.Point{{1, 0}, {0, 1}} {
		// The first and the last way lead from the border to a centre.
		for y := -step.Y; y < cells.height; y++ {
			for x := -step.X; x < cells.width; x++ {
				t.scan(image.Pt(x, y), step)
			}
		}
	}
	drawn = make([]bool, len(cells.colors))
	for index, c := range t.lines {
		cells.colors[index], drawn[index] = c, true
	}
	return drawn
}

func (t *tracer) centre(cell image.Point) image.Point {
	return image.Pt((2*cell.X+1)*t.pixels.width/(2*t.cells.width), (2*cell.Y+1)*t.pixels.height/(2*t.cells.height))
}

// scan follows the way from a cell to the next.
func (t *tracer) scan(cell, step image.Point) {
	ends := [2]image.Point{cell, cell.Add(step)}
	from, to := t.centre(ends[0]), t.centre(ends[1])
	for side, end := range ends {
		if !end.In(t.cells.bounds()) {
			ends[side] = ends[1-side]
		}
	}
	first, second := t.cells.at(ends[0].X, ends[0].Y), t.cells.at(ends[1].X, ends[1].Y)
	peak, contrast := image.Point{}, float32(0)
	for at := from; at != to; at = at.Add(step) {
		if at.In(t.pixels.bounds()) {
			if distance := t.pixels.at(at.X, at.Y).fromBlends(first, second); distance > contrast {
				peak, contrast = at, distance
			}
		}
	}
	// Along a strong edge, compression leaves colours that are no blends.
	if contrast < max(lineContrast, min(first.distance(second), 100)/2) {
		return
	}
	c := t.pixels.at(peak.X, peak.Y)
	standsOut := func(at image.Point) bool {
		return at.In(t.pixels.bounds()) && t.pixels.at(at.X, at.Y).fromBlends(first, second) > contrast/2.5
	}
	// A line may get fainter or stronger, but a shape beside it has another hue.
	inLine := func(at image.Point) bool {
		if !standsOut(at) {
			return false
		}
		pixel := t.pixels.at(at.X, at.Y)
		return min(pixel.fromBlends(c, first), pixel.fromBlends(c, second), c.fromBlends(pixel, first), c.fromBlends(pixel, second)) < min(contrast, 100)/3
	}
	middle, found := crossing(peak, from, to, step, inLine)
	if !found {
		return
	}
	cell = image.Pt((2*middle.X+1)*t.cells.width/(2*t.pixels.width), (2*middle.Y+1)*t.cells.height/(2*t.pixels.height))
	index := cell.Y*t.cells.width + cell.X
	if min(contrast, 100) < lineOverGrain*t.grain(cell) || t.nibbles(cell, step, c) || t.isStub(cell, step, peak, inLine) ||
		!t.reaches(peak, standsOut, func(extent, cell image.Rectangle) bool { return extent.Dx() > cell.Dx() || extent.Dy() > cell.Dy() }) {
		return
	}
	// Of two lines, paint goes before paper, and the stronger before the weaker.
	if other, taken := t.lines[index]; !taken || c.distance(t.paper) > other.distance(t.paper) {
		t.lines[index] = c
	}
}

// crossing returns where a line crosses a way, given one of its pixels there. A line that lies on
// a centre belongs to the way that has its middle. One that runs along the way counts only where
// it ends, which may be at another.
func crossing(pixel, from, to, step image.Point, inLine func(image.Point) bool) (at image.Point, found bool) {
	way, low, high := image.Rectangle{from, to.Add(image.Pt(step.Y, step.X))}, pixel, pixel
	length, most := 1, max(way.Dx(), way.Dy())
	for ; inLine(low.Sub(step)); length++ {
		low = low.Sub(step)
	}
	for ; inLine(high.Add(step)); length++ {
		high = high.Add(step)
	}
	switch inset := step.Mul(most / 8); {
	case 2*length <= 3*most:
		at = low.Add(high).Div(2)
	case low.Add(inset).In(way):
		at = low.Add(inset)
	default:
		at = high.Sub(inset)
	}
	return at, at.In(way)
}

// grain returns how far the plainer pixels of a cell are from its colour, or from the paper.
func (t *tracer) grain(cell image.Point) float32 {
	var distances []float32
	for _, c := range t.pixels.sample(nil, t.pixels.tile(cell.X, cell.Y, t.cells.width, t.cells.height), 1) {
		distances = append(distances, min(c.distance(t.cells.at(cell.X, cell.Y)), c.distance(t.paper)))
	}
	slices.Sort(distances)
	return distances[len(distances)/5]
}

// shows reports whether a cell has a colour before any line is drawn.
func (t *tracer) shows(cell image.Point, c lab) bool {
	return cell.In(t.cells.bounds()) && t.cells.at(cell.X, cell.Y).near(c, 2*sameColor)
}

// nibbles reports whether a line of paper would take the edge off a shape.
func (t *tracer) nibbles(cell, step image.Point, c lab) bool {
	return c.near(t.paper, sameColor) && (t.shows(cell.Add(step), c) || t.shows(cell.Sub(step), c))
}

// isStub reports whether the way only grazes a shape that the cell beside it shows.
func (t *tracer) isStub(cell, step, peak image.Point, inLine func(image.Point) bool) bool {
	for _, out := range []image.Point{{step.Y, step.X}, {-step.Y, -step.X}} {
		beyond := func(at image.Point) bool { return (at.X-peak.X)*out.X+(at.Y-peak.Y)*out.Y >= 0 && inLine(at) }
		far := func(extent, cell image.Rectangle) bool {
			return step.X == 0 && 2*extent.Dx() > cell.Dx() || step.Y == 0 && 2*extent.Dy() > cell.Dy()
		}
		if t.shows(cell.Sub(out), t.pixels.at(peak.X, peak.Y)) && !t.reaches(peak, beyond, far) {
			return true
		}
	}
	return false
}

// reaches tells a line from a speck, by whether its connected pixels go far enough for the size of a cell.
func (t *tracer) reaches(start image.Point, inLine func(image.Point) bool, far func(extent, cell image.Rectangle) bool) bool {
	t.walks++
	cell, extent := t.pixels.tile(0, 0, t.cells.width, t.cells.height), image.Rectangle{}
	for stack := []image.Point{start}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack, extent = stack[:len(stack)-1], extent.Union(image.Rectangle{at, at.Add(image.Pt(1, 1))})
		if far(extent, cell) {
			return true
		}
		for around := range 9 {
			if next := at.Add(image.Pt(around%3-1, around/3-1)); inLine(next) && t.visited[next.Y*t.pixels.width+next.X] != t.walks {
				t.visited[next.Y*t.pixels.width+next.X], stack = t.walks, append(stack, next)
			}
		}
	}
	return false
}
