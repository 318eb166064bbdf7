// Package frontends lists the front ends of the kinds in package registry. A kind need not have one.
package frontends

import (
	nonogram "tally/internal/nonogram/ui"
	"tally/internal/puzzle/kind"
	qwh "tally/internal/qwh/ui"
	"tally/internal/registry"
	"tally/internal/show/draw"
	"tally/internal/show/frontend"
	sudoku "tally/internal/sudoku/ui"
	variant "tally/internal/variant/ui"
)

var frontends = []*frontend.Frontend{
	nonogram.Frontend,
	qwh.Frontend,
	sudoku.Frontend,
	variant.Frontend,
}

// Of returns the front end of a kind, or a bare one if it has none.
func Of(k *kind.Kind) *frontend.Frontend {
	for _, f := range frontends {
		if f.Kind == k {
			return f
		}
	}
	return &frontend.Frontend{Kind: k, Help: frontend.Help{Short: "Solve " + k.Noun}}
}

// StyleOf returns how a puzzle is drawn.
func StyleOf(puzzle kind.Puzzle) draw.Style {
	if style := Of(registry.Of(puzzle)).Style; style != nil {
		return style(puzzle)
	}
	return draw.Symbols(puzzle.Start(), puzzle.Labels())
}

// Register is registry.Register for a kind with a front end.
func Register(f *frontend.Frontend) {
	registry.Register(f.Kind)
	frontends = append(frontends, f)
}
