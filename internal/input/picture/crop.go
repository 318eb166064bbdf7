package picture

import (
	"image"
	"slices"

	"tally/internal/base/grid"
)

// Crop says which pictures lose their empty borders.
type Crop string

// The choices. The zero Crop is CropNever.
const (
	CropAuto   Crop = "auto" // those that have no grid of their own, unless a Size forces their shape
	CropAlways Crop = "always"
	CropNever  Crop = "never"
)

// paintedBox returns the least rectangle around the cells that are not the background.
func paintedBox(cells grid.Grid) (box image.Rectangle) {
	for index, cell := range cells.Cells {
		if cell != 0 {
			x, y := index%cells.Width, index/cells.Width
			box = box.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return box
}

// Trim returns cells without the empty rows and columns around them, and whether there were any.
// It keeps those without which the cells would be all alike.
func Trim(cells grid.Grid) (trimmed grid.Grid, cut bool) {
	box := paintedBox(cells)
	var rows [][]grid.Cell
	for y := box.Min.Y; y < box.Max.Y; y++ {
		rows = append(rows, cells.Row(y)[box.Min.X:box.Max.X])
	}
	trimmed = grid.FromRows(rows)
	if IsPlain(trimmed) {
		return cells, false
	}
	return trimmed, len(trimmed.Cells) < len(cells.Cells)
}

// IsPlain reports whether no two cells differ.
func IsPlain(cells grid.Grid) bool {
	return len(cells.Cells) == 0 || slices.Min(cells.Cells) == slices.Max(cells.Cells)
}

// subject returns the paint in and beside the painted cells of a first tracing, which has dropped
// the specks.
func (r raster) subject(cells grid.Grid, colors []lab) raster {
	near := paintedBox(cells).Inset(-1).Intersect(image.Rect(0, 0, cells.Width, cells.Height))
	area := r.tile(near.Min.X, near.Min.Y, cells.Width, cells.Height).
		Union(r.tile(near.Max.X-1, near.Max.Y-1, cells.Width, cells.Height))
	var box image.Rectangle
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if r.at(x, y).nearest(colors) != 0 {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	if box.Empty() {
		box = area
	}
	part := raster{width: box.Dx(), height: box.Dy()}
	for y := box.Min.Y; y < box.Max.Y; y++ {
		part.colors = append(part.colors, r.colors[y*r.width:][box.Min.X:box.Max.X]...)
	}
	return part
}
