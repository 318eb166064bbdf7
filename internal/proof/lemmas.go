package proof

import (
	"context"

	"tally/internal/grid"
	"tally/pkg/engine"
	"tally/pkg/search"
)

// deriveKnown has a logged engine learn the cells that the puzzle's logic has settled, as far as
// denying one leads straight to a conflict. That hands the search most of what lookahead found.
func deriveKnown(ctx context.Context, encoding *search.Model, known grid.Grid) {
	e := encoding.Engine
	for progress := e.Propagate(); progress; {
		progress = false
		for cell, value := range known.Cells {
			for value != grid.Unknown && e.Truth(encoding.Variables[cell][value]) == engine.Open && ctx.Err() == nil {
				if e.Decide(encoding.Variables[cell][value].Not()); e.Propagate() {
					e.Backtrack(0)
					break
				}
				if _, progress = e.Learn(0); !progress || !e.Propagate() {
					return
				}
			}
		}
	}
}
