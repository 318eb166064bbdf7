package variant

import (
	"fmt"
	"slices"

	"tally/internal/base/grid"
)

// A Step leads from one cell to another.
type Step struct{ Down, Right int }

// Cell returns the index of a cell, whose row and column count from 0, if it is in the grid.
func (p *Puzzle) Cell(row, column int) (cell int, inside bool) {
	return row*p.Width() + column, row >= 0 && row < p.Height() && column >= 0 && column < p.Width()
}

// Place undoes Cell.
func (p *Puzzle) Place(cell int) (row, column int) { return cell / p.Width(), cell % p.Width() }

// Name returns that of a cell, such as r1c2.
func (p *Puzzle) Name(cell int) string { return grid.CellName(cell, p.Width()) }

// Move returns the cell a step away, if that is in the grid.
func (p *Puzzle) Move(cell int, s Step) (to int, inside bool) {
	row, column := p.Place(cell)
	return p.Cell(row+s.Down, column+s.Right)
}

// StepBetween undoes Move.
func (p *Puzzle) StepBetween(from, to int) Step {
	row, column := p.Place(from)
	toRow, toColumn := p.Place(to)
	return Step{toRow - row, toColumn - column}
}

// Ray returns a cell and those that follow it by a step, up to the edge.
func (p *Puzzle) Ray(cell int, s Step) (cells []int) {
	for inside := true; inside; cell, inside = p.Move(cell, s) {
		cells = append(cells, cell)
	}
	return cells
}

// Around returns the cells that some steps lead to.
func (p *Puzzle) Around(cell int, steps ...Step) (cells []int) {
	for _, s := range steps {
		if other, inside := p.Move(cell, s); inside {
			cells = append(cells, other)
		}
	}
	return cells
}

// Neighbours returns the cells that share a side with one.
func (p *Puzzle) Neighbours(cell int) []int {
	return p.Around(cell, Step{-1, 0}, Step{0, -1}, Step{0, 1}, Step{1, 0})
}

// A Side is an edge of the grid, from which a clue looks along a row or a column.
type Side int

// The sides.
const (
	Top Side = iota
	Bottom
	Left
	Right
)

func (s Side) String() string { return [...]string{"top", "bottom", "left", "right"}[s] }

// Lines returns the columns or the rows, each as it is seen from a side.
func (p *Puzzle) Lines(s Side) (lines [][]int) {
	width, last := p.Width(), len(p.Givens.Cells)-1
	starts := [...]struct {
		first        int
		along, ahead Step
	}{
		Top: {0, Step{0, 1}, Step{1, 0}}, Bottom: {last + 1 - width, Step{0, 1}, Step{-1, 0}},
		Left: {0, Step{1, 0}, Step{0, 1}}, Right: {width - 1, Step{1, 0}, Step{0, -1}},
	}[s]
	for _, cell := range p.Ray(starts.first, starts.along) {
		lines = append(lines, p.Ray(cell, starts.ahead))
	}
	return lines
}

// SideOf undoes Lines.
func (p *Puzzle) SideOf(line []int) (s Side, index int, found bool) {
	for s = Top; s <= Right; s++ {
		index = slices.IndexFunc(p.Lines(s), func(other []int) bool { return slices.Equal(other, line) })
		if index >= 0 {
			return s, index, true
		}
	}
	return 0, 0, false
}

// Box is the shape of a box, in cells.
type Box struct{ Width, Height int }

// UsualBox returns the squarest box of some cells that tiles the grid, lying on its long side if it can.
func (p *Puzzle) UsualBox(cells int) (box Box, found bool) {
	for short := 2; short*short <= cells; short++ {
		for _, b := range []Box{{short, cells / short}, {cells / short, short}} {
			if cells%short == 0 && p.tiles(b) {
				box, found = b, true
			}
		}
	}
	return box, found
}

func (p *Puzzle) tiles(b Box) bool {
	return b.Width > 0 && b.Height > 0 && p.Width()%b.Width == 0 && p.Height()%b.Height == 0
}

// SetUsualBoxes leaves a grid that has none without regions.
func (p *Puzzle) SetUsualBoxes() {
	if box, found := p.UsualBox(max(p.Width(), p.Height())); found {
		p.Regions = p.boxes(box)
	}
}

// SetBoxes makes them the regions.
func (p *Puzzle) SetBoxes(b Box) error {
	if !p.tiles(b) {
		return fmt.Errorf("boxes of %dx%d do not tile a grid of %dx%d", b.Width, b.Height, p.Width(), p.Height())
	}
	return p.SetRegions(p.boxes(b))
}

func (p *Puzzle) boxes(b Box) []int {
	regions := make([]int, len(p.Givens.Cells))
	for cell := range regions {
		row, column := p.Place(cell)
		regions[cell] = row/b.Height*(p.Width()/b.Width) + column/b.Width
	}
	return regions
}

// SetRegions takes any number for each cell, or NoRegion, and numbers the regions by their first cells.
func (p *Puzzle) SetRegions(labels []int) error {
	groups := Groups(labels)
	p.Regions = nil
	if groups != nil {
		p.Regions = slices.Repeat([]int{NoRegion}, len(labels))
	}
	for region, cells := range groups {
		if len(cells) > p.Digits {
			return fmt.Errorf("the region at %s has %d cells, but there are only %d digits",
				p.Name(cells[0]), len(cells), p.Digits)
		}
		for _, cell := range cells {
			p.Regions[cell] = region
		}
	}
	return nil
}

// Groups returns the cells that share each label but NoRegion, in the order of their first.
func Groups(labels []int) (groups [][]int) {
	places := map[int]int{}
	for cell, label := range labels {
		if label == NoRegion {
			continue
		}
		if _, met := places[label]; !met {
			places[label], groups = len(groups), append(groups, nil)
		}
		groups[places[label]] = append(groups[places[label]], cell)
	}
	return groups
}

// Box returns the shape of the regions, if they are boxes.
func (p *Puzzle) Box() (box Box, found bool) {
	if p.Regions == nil || p.Regions[0] == NoRegion {
		return Box{}, false
	}
	first := Groups(p.Regions)[0]
	row, column := p.Place(first[len(first)-1])
	box = Box{column + 1, row + 1}
	return box, p.tiles(box) && slices.Equal(p.Regions, p.boxes(box))
}

// sees reports whether two cells differ because they share a row, a column or a region.
func (p *Puzzle) sees(cell, other int) bool {
	s := p.StepBetween(cell, other)
	inRegion := p.Regions != nil && p.Regions[cell] != NoRegion && p.Regions[cell] == p.Regions[other]
	return cell != other && (s.Down == 0 || s.Right == 0 || inRegion)
}
