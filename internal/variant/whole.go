package variant

import (
	"errors"
	"slices"
)

// Rules for the whole grid, each of which stands for many small ones.

var wholeTypes = []*Type{
	FallingDiagonal, RisingDiagonal, Windoku, DisjointGroups, AntiKnight, AntiKing, NonConsecutive,
	NegativeWhite, NegativeBlack, NegativeXV,
}

// The types.
var (
	FallingDiagonal = diagonal("falling", func(p *Puzzle) []int { return p.Ray(0, Step{1, 1}) })
	RisingDiagonal  = diagonal("rising", func(p *Puzzle) []int { return p.Ray(p.Width()-1, Step{1, -1}) })

	Windoku = &Type{Keyword: "windoku", Help: Region.Help, check: needsBoxes, parts: windows}

	DisjointGroups = &Type{
		Keyword: "disjoint-groups", Help: "No digit has the same place in two boxes.",
		check: needsBoxes, parts: disjointGroups,
	}
	AntiKnight = &Type{
		Keyword: "anti-knight", Help: "Cells a knight's move apart differ.",
		parts: moves(knightsMove, Step{1, -2}, Step{1, 2}, Step{2, -1}, Step{2, 1}),
	}
	AntiKing = &Type{
		Keyword: "anti-king", Help: "Cells a king's move apart differ.",
		parts: moves(kingsMove, Step{1, -1}, Step{1, 1}),
	}
	NonConsecutive = &Type{
		Keyword: "non-consecutive", Help: "Cells that share a side hold no consecutive digits.",
		parts: unmarked(notConsecutive),
	}
	NegativeWhite = &Type{
		Keyword: "negative-white", Help: "Neighbours without a dot are not consecutive.",
		parts: unmarked(noWhiteDot, WhiteDot, BlackDot),
	}
	NegativeBlack = &Type{
		Keyword: "negative-black", Help: "Neighbours without a dot are not in the ratio of a black one.",
		numbers: one, preset: []int{2}, parts: unmarked(noBlackDot, WhiteDot, BlackDot),
	}
	NegativeXV = &Type{
		Keyword: "negative-xv", Help: "Neighbours without an X or a V add up to neither 10 nor 5.",
		parts: unmarked(noXV, X, V),
	}
)

var windowArea, disjointGroup = distinctArea("", "the window"), distinctArea("", "the disjoint group")

// windowBox returns the shape of the boxes, or of those that a grid with other regions would have.
func (p *Puzzle) windowBox() (Box, bool) {
	if box, boxed := p.Box(); boxed {
		return box, true
	}
	return p.UsualBox(max(p.Width(), p.Height()))
}

func needsBoxes(p *Puzzle, _ Rule) error {
	if _, found := p.windowBox(); !found {
		return errors.New("a grid of this size has no boxes")
	}
	return nil
}

func diagonal(slope string, cellsOf func(p *Puzzle) []int) *Type {
	part := distinctArea("", "the "+slope+" diagonal")
	return &Type{
		Keyword: slope + "-diagonal", Help: "A marked diagonal holds no digit twice.",
		check: func(p *Puzzle, _ Rule) error {
			if p.Width() != p.Height() {
				return errors.New("the grid is not square")
			}
			return nil
		},
		parts: func(p *Puzzle, _ Rule) []Rule { return []Rule{{Type: part, Cells: cellsOf(p)}} },
	}
}

// windows are boxes with one line of cells around and between them.
func windows(p *Puzzle, _ Rule) (parts []Rule) {
	box, _ := p.windowBox()
	for top := 1; top+box.Height < p.Height(); top += box.Height + 1 {
		for left := 1; left+box.Width < p.Width(); left += box.Width + 1 {
			r := Rule{Type: windowArea}
			for place := range box.Width * box.Height {
				cell, _ := p.Cell(top+place/box.Width, left+place%box.Width)
				r.Cells = append(r.Cells, cell)
			}
			parts = append(parts, r)
		}
	}
	return parts
}

func disjointGroups(p *Puzzle, _ Rule) (parts []Rule) {
	box, _ := p.windowBox()
	places := make([]int, len(p.Givens.Cells))
	for cell := range places {
		row, column := p.Place(cell)
		places[cell] = row%box.Height*box.Width + column%box.Width
	}
	for _, cells := range Groups(places) {
		parts = append(parts, Rule{Type: disjointGroup, Cells: cells})
	}
	return parts
}

// moves leaves out the pairs that share a house.
func moves(part *Type, steps ...Step) func(*Puzzle, Rule) []Rule {
	return func(p *Puzzle, _ Rule) (parts []Rule) {
		for cell := range p.Givens.Cells {
			for _, other := range p.Around(cell, steps...) {
				if !p.sees(cell, other) {
					parts = append(parts, Rule{Type: part, Cells: []int{cell, other}})
				}
			}
		}
		return parts
	}
}

// unmarked gives a part to all neighbours that have none of some marks between them.
func unmarked(part *Type, marks ...*Type) func(*Puzzle, Rule) []Rule {
	return func(p *Puzzle, whole Rule) (parts []Rule) {
		marked := map[[2]int]bool{}
		for _, r := range p.Rules {
			if slices.Contains(marks, r.Type) {
				marked[[2]int{slices.Min(r.Cells), slices.Max(r.Cells)}] = true
			}
		}
		for cell := range p.Givens.Cells {
			for _, other := range p.Around(cell, Step{0, 1}, Step{1, 0}) {
				if !marked[[2]int{cell, other}] {
					parts = append(parts, Rule{Type: part, Numbers: whole.Numbers, Cells: []int{cell, other}})
				}
			}
		}
		return parts
	}
}
