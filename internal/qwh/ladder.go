package qwh

import (
	"fmt"

	"tally/internal/puzzle/ladder"
)

// Ladder returns the puzzle as a player sees it.
func (p *Puzzle) Ladder() ladder.Puzzle {
	order := p.Order()
	houses := make([]ladder.House, 2*order)
	for line := range order {
		row, column := &houses[line], &houses[order+line]
		row.Name, row.Shape = fmt.Sprint("row ", line+1), ladder.Row
		column.Name, column.Shape = fmt.Sprint("column ", line+1), ladder.Column
		for position := range order {
			row.Cells = append(row.Cells, line*order+position)
			column.Cells = append(column.Cells, position*order+line)
		}
	}
	return ladder.Puzzle{Cells: p.Givens, Labels: p.Symbols, Houses: houses}
}
