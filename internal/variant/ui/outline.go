package ui

import (
	"math"
	"slices"

	"tally/internal/base/paper"
	"tally/internal/show/draw"
	"tally/internal/show/typeface"
	"tally/internal/variant"
)

// The dashed outline of a cage. One that overlaps others lies deeper inside its cells.

const (
	firstInset, insetStep = 0.08, 0.06
	deepestOutline        = 3
)

func (p *pen) outline(cells []int, clue string) {
	depth := p.takeDepth(cells)
	inset := firstInset + insetStep*float64(depth)
	has := func(cell int, s variant.Step) bool {
		other, inside := p.Move(cell, s)
		return inside && slices.Contains(cells, other)
	}
	for _, cell := range cells {
		for _, out := range []variant.Step{{Down: -1}, {Right: 1}, {Down: 1}, {Right: -1}} {
			if has(cell, out) {
				continue
			}
			// A side ends short of a corner that it turns, and runs past one that it goes around.
			end := func(along variant.Step) draw.Point {
				reach := 0.5 - inset
				if has(cell, along) {
					reach = 0.5
					if has(cell, variant.Step{Down: along.Down + out.Down, Right: along.Right + out.Right}) {
						reach += inset
					}
				}
				x := float64(out.Right)*(0.5-inset) + float64(along.Right)*reach
				y := float64(out.Down)*(0.5-inset) + float64(along.Down)*reach
				return shifted(p.centre(cell), x, y)
			}
			forward := variant.Step{Down: out.Right, Right: out.Down}
			back := variant.Step{Down: -out.Right, Right: -out.Down}
			p.over(dashes(end(back), end(forward), hairline, paper.Black)...)
		}
	}
	p.linkPieces(cells, inset)
	p.cornerText(slices.Min(cells), depth, clue)
}

// linkPieces joins those of a cage with gaps, each to the nearest cell of the ones before.
func (p *pen) linkPieces(cells []int, inset float64) {
	pieces := p.pieces(cells)
	for index := 1; index < len(pieces); index++ {
		var from, to draw.Point
		least := math.Inf(1)
		for _, a := range p.centres(slices.Concat(pieces[:index]...)) {
			for _, b := range p.centres(pieces[index]) {
				if length := math.Hypot(a.X-b.X, a.Y-b.Y); length < least {
					from, to, least = a, b, length
				}
			}
		}
		toEdge := (0.5 - inset) * least / max(math.Abs(from.X-to.X), math.Abs(from.Y-to.Y))
		p.over(line(thin, paper.Black, towards(from, to, toEdge), towards(to, from, toEdge)))
	}
}

// pieces parts some cells into those that hang together by their sides.
func (f *figure) pieces(cells []int) (pieces [][]int) {
	for left := slices.Clone(cells); len(left) > 0; {
		piece := []int{left[0]}
		for next := 0; next < len(piece); next++ { //nolint:intrange // it grows meanwhile
			for _, other := range f.Neighbours(piece[next]) {
				if slices.Contains(left, other) && !slices.Contains(piece, other) {
					piece = append(piece, other)
				}
			}
		}
		pieces = append(pieces, piece)
		left = slices.DeleteFunc(left, func(cell int) bool { return slices.Contains(piece, cell) })
	}
	return pieces
}

// takeDepth returns the first at which none of some cells has an outline.
func (p *pen) takeDepth(cells []int) (depth int) {
	for ; ; depth++ {
		if depth == len(p.outlines) {
			p.outlines = append(p.outlines, make([]bool, len(p.cages)))
		}
		taken := p.outlines[depth]
		if depth == deepestOutline || !slices.ContainsFunc(cells, func(cell int) bool { return taken[cell] }) {
			for _, cell := range cells {
				taken[cell] = true
			}
			return depth
		}
	}
}

// cornerText sets a clue in the top left corner of a cell, and for a deeper outline below that. It is
// put off until every outline is drawn, since it hides their dashes.
func (p *pen) cornerText(cell, depth int, clue string) {
	if clue == "" {
		return
	}
	const left, top = -0.44, -0.33
	at := shifted(p.centre(cell), left, top+float64(depth)*(smallType+0.02))
	size := min(smallType+0.02, 0.86/typeface.Width(clue))
	mark := caption(at, size, paper.Black, clue)
	mark.Square = true
	ground := paper.White
	if p.shaded[cell] && !p.monochrome {
		ground = regionFill
	}
	backing := line(size, ground, shifted(at, size/2-0.01, 0), shifted(at, size*max(typeface.Width(clue)-0.3, 0.5), 0))
	p.clues = append(p.clues, backing, mark)
}
