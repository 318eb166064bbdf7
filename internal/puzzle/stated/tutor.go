package stated

import (
	"context"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
	"tally/pkg/model"
)

// A Part is what a player knows of one of the rules besides its name and its filtering.
type Part struct {
	// Rule has the cells, and a definition unless the part is no more than a house.
	ladder.Rule
	// IsHouse says that its cells all differ.
	IsHouse bool
	Shape   ladder.Shape
}

// A tutor gives singles the grade of a puzzle that has no other.
type tutor struct{ *ladder.Tutor }

func (t tutor) Next(ctx context.Context) (grid.Step, bool) {
	step, found := t.Tutor.Next(ctx)
	if step.Rule == string(ladder.Singles) {
		step.Rule = string(solve.Filtering)
	}
	return step, found
}

func (p Puzzle) tutor(cells grid.Grid, uniqueness ladder.Uniqueness) kind.Tutor {
	seen := ladder.Puzzle{Cells: cells, Labels: p.Symbols, Low: p.Low}
	seen.Allows = func(cell int, value grid.Cell) bool {
		return slices.Contains(p.Rules.Domain(model.Variable(cell)), int(value))
	}
	parts := p.parts()
	for index, name := range p.Rules.Rules() {
		part := parts[index]
		if part.IsHouse {
			seen.Houses = append(seen.Houses, ladder.House{Name: name, Shape: part.Shape, Cells: part.Cells})
		}
		if !part.IsHouse || part.Holds != nil {
			part.Name, part.Narrow = name, p.narrowing(index)
			seen.Rules = append(seen.Rules, part.Rule)
		}
	}
	return tutor{ladder.NewTutor(seen, uniqueness)}
}

// parts takes a rule of which nothing is known to be about all cells.
func (p Puzzle) parts() []Part {
	if p.Parts != nil {
		return p.Parts()
	}
	all := make([]int, len(p.Givens.Cells))
	for cell := range all {
		all[cell] = cell
	}
	parts := slices.Repeat([]Part{{Rule: ladder.Rule{Cells: all}}}, len(p.Rules.Rules()))
	for index, cells := range p.Houses {
		parts[index] = Part{Rule: ladder.Rule{Cells: cells}, IsHouse: true}
	}
	return parts
}

// narrowing costs a presolve.
func (p Puzzle) narrowing(rule int) func(context.Context, grid.Candidates) grid.Candidates {
	return func(ctx context.Context, candidates grid.Candidates) grid.Candidates {
		m := p.Rules.Clone()
		for cell, values := range candidates {
			restrict(m, cell, values...)
		}
		filtered, err := filter(ctx, m, rule)
		if err != nil {
			return nil
		}
		left := make(grid.Candidates, len(candidates))
		for cell := range left {
			for _, value := range filtered.Domain(model.Variable(cell)) {
				left[cell] = append(left[cell], grid.Cell(value))
			}
		}
		return left
	}
}
