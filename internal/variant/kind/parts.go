package kind

import (
	"tally/internal/base/grid"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/stated"
	"tally/internal/variant"
)

// partsOf returns what hints need of each rule of the model.
func partsOf(p *variant.Puzzle, d variant.Definition) (parts []stated.Part) {
	for index, h := range d.Houses {
		shape := ladder.Box
		if index < p.Height() {
			shape = ladder.Row
		} else if index < p.Height()+p.Width() {
			shape = ladder.Column
		}
		parts = append(parts, stated.Part{Rule: ladder.Rule{Cells: h.Cells}, IsHouse: true, Shape: shape})
	}
	for _, r := range d.Parts {
		part := stated.Part{Rule: ladder.Rule{Cells: r.Cells}, IsHouse: r.OnlyDiffers() || r.Type == variant.Cage}
		if !r.OnlyDiffers() {
			part.Holds = func(cells grid.Grid) bool { return p.Holds(r, cells) }
		}
		part.Total, part.IsSum = r.Total()
		parts = append(parts, part)
	}
	return parts
}
