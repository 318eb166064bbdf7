package report

import (
	"math"

	"tally/internal/base/grid"
	"tally/internal/base/paper"
)

// paintPencil sets the pencil marks of each open cell in a small square, each always in its place.
func (s sheet) paintPencil(c canvas) {
	if s.style.Pencil == nil || s.Densities.Shares != nil || s.size < legibleCell {
		return
	}
	for index, cell := range s.Cells.Cells {
		if cell != grid.Unknown {
			continue
		}
		marks := s.style.Pencil(index)
		left, top := s.left+index%s.Cells.Width*s.size, s.top+index/s.Cells.Width*s.size
		for value, mark := range marks {
			if mark == "" {
				continue
			}
			x, y, room := s.pencilPlace(value, len(marks))
			size := max(int(1.45*room*float64(s.typeSize)), 1)
			c.label(label{left + int(x*float64(s.size)), top + int(y*float64(s.size)), size, middle, paper.Black, mark})
		}
	}
}

// pencilPlace returns the middle of one of some values' marks and its width, as shares of the cell.
func (s sheet) pencilPlace(value, values int) (x, y, room float64) {
	side := int(math.Ceil(math.Sqrt(float64(values))))
	room = 1 / (float64(side) + 0.5)
	left, top := room/4, room/4 // left free for the walls
	if s.caged {
		room, left, top = 0.64/float64(side), 0.22, 0.26
	}
	return left + (float64(value%side)+0.5)*room, top + (float64(value/side)+0.5)*room, room
}
