package qwh

import (
	"context"

	"tally/internal/belief"
	"tally/internal/qwh/cube"
	"tally/pkg/engine"
	"tally/pkg/search"
)

// GuideEncoding returns the beliefs of the groups, for a search of the puzzle's Encoding.
func (p *Puzzle) GuideEncoding(encoding *search.Model, without search.Techniques) belief.Guide {
	c := cube.New(p.Givens, p.Symbols)
	_, candidates := c.AddCandidates(engine.New(context.Background())) // numbered as in the encoding
	return newGuide(encoding.Engine, c, candidates, !without.Has(search.Vectors))
}
