package stated

import (
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/solve"
)

// clues are the rules of a puzzle but its houses, and then its given cells.
type clues struct{ puzzle Puzzle }

func (c clues) AllClues() (all []grid.Clue) {
	for _, name := range c.puzzle.Rules.Rules()[len(c.puzzle.Houses):] {
		all = append(all, grid.Clue{Text: name})
	}
	return append(all, c.puzzle.Givens.Clues(c.puzzle.Label)...)
}

func (c clues) Keeping(kept []bool) solve.Puzzle {
	p := c.puzzle
	kept = slices.Concat(slices.Repeat([]bool{true}, len(p.Houses)), kept)
	rules := len(p.Rules.Rules())
	p.Rules, p.Givens = p.Rules.Keeping(kept[:rules]), p.Givens.Keeping(kept[rules:])
	p.Definition = nil // it knows of all rules
	return p
}

func (c clues) Reading(clue grid.Clue, solution grid.Grid) string {
	if clue.IsRule() {
		return ""
	}
	return c.puzzle.Label(solution.At(clue.Row-1, clue.Column-1))
}
