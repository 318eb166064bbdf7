package picture

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/base/palette"
)

// A Size is a width and a height in cells. With a Height of 0 the Width is that of the longer
// side, and the picture keeps its shape.
type Size struct{ Width, Height int }

// Of returns the cells for a picture of some pixels.
func (s Size) Of(width, height int) (columns, rows int) {
	if s.Height > 0 {
		return s.Width, s.Height
	}
	scaled := func(side int) int { return max(int(math.Round(float64(side*s.Width)/float64(max(width, height)))), 1) }
	return scaled(width), scaled(height)
}

// Options say how to trace a picture. What is zero is found from the picture.
type Options struct {
	Size       Size
	Colors     int // at most, besides the background
	Background color.RGBA
	Crop       Crop
}

// Tracing is a picture as cells.
type Tracing struct {
	Cells    grid.Grid
	Palette  []palette.Color // the background first
	Enlarged bool            // it was pixel art, and has its own grid back
	Cropped  bool            // it had empty borders, which were cut off
}

const (
	// UsualSide is the longer side of a picture that has no grid of its own.
	UsualSide = 20
	// UsualColors is the most that a picture gets unasked, unless it is pixel art. Greys get one.
	UsualColors = 6

	// A picture is its own grid up to the first size, and in a few exact colours up to the second.
	iconSide, artSide = 32, 100
	artColors         = 16
	// Pictures are traced at about workingSide pixels, or more for a large grid.
	workingSide, pixelsPerCell = 1200, 4
)

// Trace scales a picture to a grid and reduces its colours. The result may be empty or solid.
func (p Picture) Trace(options Options) Tracing {
	width, height := p.Size()
	pixels := p.raster(max(workingSide, pixelsPerCell*max(options.Size.Width, options.Size.Height)))
	var named *lab
	if options.Background.A != 0 {
		named = new(labOf(options.Background))
	}
	art, enlarged := pixels.unenlarged()
	side := max(width, height)
	if side <= iconSide || side <= artSide && !enlarged && pixels.hasAtMost(artColors) && pixels.isFine() {
		art, enlarged = pixels, false
	}
	size := cmp.Or(options.Size, Size{Width: UsualSide})
	columns, rows := size.Of(width, height)
	if art.colors != nil && (options.Size == Size{} || columns == art.width && rows == art.height) {
		tracing := art.traceArt(options.Colors, named, !p.Lossy, enlarged)
		if options.Crop == CropAlways {
			tracing.Cells, tracing.Cropped = Trim(tracing.Cells)
		}
		return tracing
	}
	if named == nil && pixels.deepenFaint() {
		options.Colors = 1
	}
	paper, hasPaper := pixels.clearPaper(named)
	s := scaling{colors: options.Colors, paper: paper, hasPaper: hasPaper}
	labels, colors := s.trace(pixels, columns, rows)
	crops := options.Crop == CropAlways || options.Crop == CropAuto && art.colors == nil && size.Height == 0
	box := paintedBox(labels)
	if !crops || box.Empty() || box == image.Rect(0, 0, columns, rows) {
		return newTracing(labels, colors, true)
	}
	// The subject is traced again, so that it fills the size. The paper is still that of the whole rim.
	subject := pixels.subject(labels, colors)
	s.cropped = true
	columns, rows = size.Of(subject.width, subject.height)
	cut, cutColors := s.trace(subject, columns, rows)
	if IsPlain(cut) {
		return newTracing(labels, colors, true)
	}
	if size.Height == 0 {
		cut, _ = Trim(cut)
	}
	tracing := newTracing(cut, cutColors, true)
	tracing.Cropped = true
	return tracing
}

// A scaling traces a picture that has several pixels to a cell.
type scaling struct {
	colors            int // at most, unless it is 0
	paper             lab
	hasPaper, cropped bool
}

// trace returns the colours, and the index of each cell's.
func (s scaling) trace(pixels raster, columns, rows int) (grid.Grid, []lab) {
	cells := pixels.shrunk(columns, rows, s.paper)
	plain := slices.Clone(cells.colors)
	drawn := pixels.drawLines(cells, s.paper)
	for _, index := range cells.rim() {
		// The sliver of paper between a curve and the cut is no line.
		if s.cropped && cells.colors[index].near(s.paper, sameColor) {
			cells.colors[index], drawn[index] = plain[index], false
		}
	}
	t := taste{most: UsualColors, radius: 17, trifle: 1500, fringe: 1}
	if s.colors > 0 {
		t = taste{most: s.colors, radius: 9, trifle: 500, fringe: 0.03}
	}
	labels, colors := cells.quantise(t, s.paper, s.hasPaper, drawn)
	if s.colors == 0 && len(colors) > 2 && !slices.ContainsFunc(colors, lab.hasHue) {
		t.most = 1
		labels, colors = cells.quantise(t, s.paper, s.hasPaper, drawn)
	}
	return labels, colors
}

func (r raster) hasAtMost(colors int) bool {
	seen := map[lab]bool{}
	for _, c := range r.colors {
		seen[c] = true
		if len(seen) > colors {
			return false
		}
	}
	return true
}

// traceArt takes each pixel for a cell. An artist's shades may be close, and noise is closer.
func (r raster) traceArt(colors int, named *lab, exact, enlarged bool) Tracing {
	t := taste{most: cmp.Or(colors, palette.MaxColors), radius: 14}
	if exact {
		t.radius = 6
	}
	// Which colour is the paper shows best once the noise is gone.
	labels, found := r.quantise(taste{most: palette.MaxColors, radius: t.radius}, black, false, nil)
	clean := newRaster(r.width, r.height)
	for index, label := range labels.Cells {
		clean.colors[index] = found[label]
	}
	paper, hasPaper := clean.rimColor(0)
	switch {
	case named != nil:
		paper, hasPaper = found[named.nearest(found)], true
	case slices.Contains(found, transparent):
		paper, hasPaper = transparent, true
	case len(found) == 2 && (!enlarged || !found[0].hasHue()): // the darker is the paint, except in a sprite on black
		hasPaper = false
	}
	for index, c := range clean.colors {
		if c == transparent {
			clean.colors[index] = paper
		}
	}
	labels, found = clean.quantise(t, paper, hasPaper, nil)
	tracing := newTracing(labels, found, !exact)
	tracing.Enlarged = enlarged
	return tracing
}

// newTracing names the colours. One paint is black on white, whatever it was.
func newTracing(cells grid.Grid, colors []lab, rounded bool) Tracing {
	if len(colors) == 1 && colors[0].isDark() {
		cells.Cells = slices.Repeat([]grid.Cell{1}, len(cells.Cells))
	}
	if len(colors) <= 2 {
		return Tracing{Cells: cells, Palette: palette.BlackAndWhite()}
	}
	if colors[0] == transparent {
		// White paint needs another ground.
		colors[0] = white
		isLikePaper := func(c lab) bool { return c.near(colors[0], paperGrain) }
		for colors[0][0] > 50 && slices.ContainsFunc(colors[1:], isLikePaper) {
			colors[0] = colors[0].minus(lab{6, 2, 6})
		}
	}
	named := make([]palette.Color, len(colors))
	for index, c := range colors {
		for _, pure := range []lab{white, black} {
			if rounded && c.near(pure, paperGrain/2) {
				c = pure
			}
		}
		named[index] = palette.NameRGB(c.rgb())
	}
	return Tracing{Cells: cells, Palette: named}
}

// FromCells returns a picture with a pixel for each cell.
func FromCells(cells grid.Grid, named []palette.Color) Picture {
	pixels := image.NewRGBA(image.Rect(0, 0, cells.Width, cells.Height))
	for index, cell := range cells.Cells {
		pixels.SetRGBA(index%cells.Width, index/cells.Width, named[cell].RGB)
	}
	return Picture{Image: pixels}
}

// Resize scales cells as Trace does, and keeps their palette.
func Resize(cells grid.Grid, named []palette.Color, size Size) grid.Grid {
	resized := grid.New(size.Of(cells.Width, cells.Height))
	if resized.Width == cells.Width && resized.Height == cells.Height {
		return cells
	}
	colors := make([]lab, len(named))
	for index, c := range named {
		colors[index] = labOf(c.RGB)
	}
	pixels := FromCells(cells, named).raster(max(cells.Width, cells.Height))
	scaled := pixels.shrunk(resized.Width, resized.Height, colors[0])
	pixels.drawLines(scaled, colors[0])
	for index, c := range scaled.colors {
		resized.Cells[index] = grid.Cell(c.nearest(colors))
	}
	return resized
}
