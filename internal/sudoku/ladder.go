package sudoku

import "tally/internal/puzzle/ladder"

// Ladder returns the puzzle as a player sees it.
func (p *Puzzle) Ladder() ladder.Puzzle {
	seen := p.Square.Ladder()
	seen.Allows = p.Marks.Allow
	for number, h := range p.added() {
		shape := ladder.Box
		if number >= p.order {
			shape = ladder.Other
		}
		seen.Houses = append(seen.Houses, ladder.House{Name: h.name, Shape: shape, Cells: h.cells})
	}
	return seen
}
