package qwh

import (
	"fmt"
	"slices"

	"tally/internal/grid"
)

// A triple places a symbol in a cell. Its three coordinates play the same part: a
// solution has exactly one triple on each line of the cube that they span.
type triple [3]int

// The axes of the cube.
const (
	rowAxis = iota
	columnAxis
	symbolAxis
	axes
)

// A group is a line of the cube: the triples that differ from one along an axis.
type group struct {
	axis    int
	through triple
}

// cube holds the triples that are still possible, and finds singles among them.
type cube struct {
	*Puzzle
	order    int
	known    grid.Grid
	possible []bool
	sizes    []int16 // by group: its possible triples, or placed
	singles  []group // the groups that have come down to one triple or none
}

const placed = -1

// newCube returns the cube of a partly filled grid without duplicates.
func newCube(p *Puzzle, cells grid.Grid) *cube {
	order := p.Order()
	c := &cube{
		Puzzle: p, order: order, known: cells.Clone(),
		possible: make([]bool, order*order*order), sizes: make([]int16, axes*order*order),
	}
	for index, symbol := range cells.Cells {
		if symbol != grid.Unknown {
			c.close(triple{index / order, index % order, int(symbol)})
		}
	}
	for index, symbol := range cells.Cells {
		if symbol != grid.Unknown {
			continue
		}
		numbers := c.numbers(triple{index / order, index % order, 0})
		inColumn, inRow := c.sizes[numbers[rowAxis]:][:order], c.sizes[numbers[columnAxis]:][:order]
		inCell, possible := &c.sizes[numbers[symbolAxis]], c.possible[index*order:][:order]
		for symbol := range possible {
			if inColumn[symbol] != placed && inRow[symbol] != placed {
				possible[symbol] = true
				inColumn[symbol]++
				inRow[symbol]++
				*inCell++
			}
		}
	}
	// Cells come first, as their singles are the easiest to see.
	for number := len(c.sizes) - 1; number >= 0; number-- {
		if size := c.sizes[number]; size == 0 || size == 1 {
			c.singles = append(c.singles, c.group(number))
		}
	}
	return c
}

// others returns the two axes besides one, in order.
func others(axis int) (int, int) {
	return [axes]int{columnAxis, rowAxis, rowAxis}[axis], [axes]int{symbolAxis, symbolAxis, columnAxis}[axis]
}

// numbers returns the numbers of a triple's groups, by axis.
func (c *cube) numbers(t triple) [axes]int {
	order, row, column, symbol := c.order, t[rowAxis], t[columnAxis], t[symbolAxis]
	return [axes]int{column*order + symbol, (order+row)*order + symbol, (2*order+row)*order + column}
}

func (c *cube) group(number int) group {
	g := group{axis: number / (c.order * c.order)}
	first, second := others(g.axis)
	g.through[first], g.through[second] = number/c.order%c.order, number%c.order
	return g
}

func (c *cube) index(t triple) int { return (t[rowAxis]*c.order+t[columnAxis])*c.order + t[symbolAxis] }

// members appends the coordinates, along its axis, of a group's possible triples.
func (c *cube) members(into []int32, g group) []int32 {
	g.through[g.axis] = 0
	first, step := c.index(g.through), [axes]int{c.order * c.order, c.order, 1}[g.axis]
	// Which are possible is too random to predict, so they are gathered without a branch.
	count := len(into)
	into = slices.Grow(into, c.order)[:count+c.order]
	for coordinate := range c.order {
		if into[count] = int32(coordinate); c.possible[first+coordinate*step] {
			count++
		}
	}
	return into[:count]
}

func (c *cube) remove(t triple) {
	c.possible[c.index(t)] = false
	for axis, number := range c.numbers(t) {
		if size := &c.sizes[number]; *size != placed {
			if *size--; *size <= 1 {
				c.singles = append(c.singles, group{axis, t})
			}
		}
	}
}

// close marks the groups of a triple as placed.
func (c *cube) close(t triple) {
	for _, number := range c.numbers(t) {
		c.sizes[number] = placed
	}
}

func (c *cube) place(t triple) {
	c.known.Set(t[rowAxis], t[columnAxis], grid.Cell(t[symbolAxis]))
	c.close(t)
	for axis := range axes {
		for rival := range c.order {
			other := t
			if other[axis] = rival; c.possible[c.index(other)] {
				c.remove(other)
			}
		}
	}
}

// nextSingle returns a group with one triple left, which it then passes through.
func (c *cube) nextSingle() (single group, found bool, err error) {
	for ; len(c.singles) > 0; c.singles = c.singles[1:] {
		single = c.singles[0]
		switch c.sizes[c.numbers(single.through)[single.axis]] {
		case 0:
			return single, false, c.emptyGroup(single)
		case 1:
			var member [MaxOrder]int32
			single.through[single.axis] = int(c.members(member[:0], single)[0])
			return single, true, nil
		}
	}
	return single, false, nil
}

func (c *cube) placeSingles() error {
	for {
		single, found, err := c.nextSingle()
		if !found {
			return err
		}
		c.place(single.through)
	}
}

// name says a coordinate as a person would: "row 3", or "symbol 7".
func (c *cube) name(axis, coordinate int) string {
	if axis == symbolAxis {
		return "symbol " + c.Symbols[coordinate]
	}
	return fmt.Sprintf("%s %d", axisNames[axis], coordinate+1)
}

var axisNames = [axes]string{"row", "column", "symbol"}

func (c *cube) emptyGroup(g group) error {
	first, second := others(g.axis)
	line, other := c.name(first, g.through[first]), c.name(second, g.through[second])
	if g.axis == symbolAxis {
		return grid.Contradiction(fmt.Sprintf("%s, %s: no symbol is left for this cell", line, other))
	}
	return grid.Contradiction(fmt.Sprintf("%s: no cell is left for %s", line, other))
}
