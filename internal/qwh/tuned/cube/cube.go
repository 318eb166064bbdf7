// Package cube holds a Latin square as an exact cover problem, on its incidence cube: of
// the triples (row, column, symbol), a solution has one on each line. It has the logic of
// singles and of matchings, and numbers what is left for the engine and the other searches.
package cube

import (
	"slices"

	"tally/internal/base/grid"
)

// MaxOrder is the longest side of a cube.
const MaxOrder = 256

// A Triple places a symbol in a cell. Its three coordinates play the same part: a
// solution has exactly one triple on each line of the cube that they span.
type Triple [3]int

// The axes of the cube.
const (
	RowAxis = iota
	ColumnAxis
	SymbolAxis
	Axes
)

// A Group is a line of the cube: the triples that differ from one along an axis.
type Group struct {
	Axis    int
	Through Triple
}

// Cube holds the triples that are still possible, and finds singles among them.
type Cube struct {
	symbols  []string // their names
	Order    int
	Known    grid.Grid // the triples that are placed
	possible []bool
	sizes    []int16 // by group: its possible triples, or placed
	singles  []Group // the groups that have come down to one triple or none
}

// placed is the size of a group that has its triple.
const placed = -1

// New returns the cube of a partly filled grid without duplicates.
func New(cells grid.Grid, symbols []string) *Cube {
	order := cells.Width
	c := &Cube{
		symbols: symbols, Order: order, Known: cells.Clone(),
		possible: make([]bool, order*order*order), sizes: make([]int16, Axes*order*order),
	}
	for index, symbol := range cells.Cells {
		if symbol != grid.Unknown {
			c.close(Triple{index / order, index % order, int(symbol)})
		}
	}
	for index, symbol := range cells.Cells {
		if symbol != grid.Unknown {
			continue
		}
		numbers := c.numbers(Triple{index / order, index % order, 0})
		inColumn, inRow := c.sizes[numbers[RowAxis]:][:order], c.sizes[numbers[ColumnAxis]:][:order]
		inCell, possible := &c.sizes[numbers[SymbolAxis]], c.possible[index*order:][:order]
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

// Others returns the two axes besides one, in order.
func Others(axis int) (int, int) {
	return [Axes]int{ColumnAxis, RowAxis, RowAxis}[axis], [Axes]int{SymbolAxis, SymbolAxis, ColumnAxis}[axis]
}

// numbers returns the numbers of a triple's groups, by axis.
func (c *Cube) numbers(t Triple) [Axes]int {
	order, row, column, symbol := c.Order, t[RowAxis], t[ColumnAxis], t[SymbolAxis]
	return [Axes]int{column*order + symbol, (order+row)*order + symbol, (2*order+row)*order + column}
}

func (c *Cube) group(number int) Group {
	g := Group{Axis: number / (c.Order * c.Order)}
	first, second := Others(g.Axis)
	g.Through[first], g.Through[second] = number/c.Order%c.Order, number%c.Order
	return g
}

func (c *Cube) index(t Triple) int { return (t[RowAxis]*c.Order+t[ColumnAxis])*c.Order + t[SymbolAxis] }

// Possible returns, by symbol, whether an open cell can have it. The cube keeps the memory.
func (c *Cube) Possible(row, column int) []bool {
	return c.possible[c.index(Triple{row, column, 0}):][:c.Order]
}

// RowLacks reports whether a symbol has yet to be placed in a row.
func (c *Cube) RowLacks(row, symbol int) bool {
	return c.sizes[c.numbers(Triple{row, 0, symbol})[ColumnAxis]] != placed
}

// Members appends the coordinates, along its axis, of a group's possible triples.
func (c *Cube) Members(into []int32, g Group) []int32 {
	g.Through[g.Axis] = 0
	first, step := c.index(g.Through), [Axes]int{c.Order * c.Order, c.Order, 1}[g.Axis]
	// Which are possible is too random to predict, so they are gathered without a branch.
	count := len(into)
	into = slices.Grow(into, c.Order)[:count+c.Order]
	for coordinate := range c.Order {
		into[count] = int32(coordinate)
		if c.possible[first+coordinate*step] {
			count++
		}
	}
	return into[:count]
}

func (c *Cube) remove(t Triple) {
	c.possible[c.index(t)] = false
	for axis, number := range c.numbers(t) {
		if size := &c.sizes[number]; *size != placed {
			*size--
			if *size <= 1 {
				c.singles = append(c.singles, Group{axis, t})
			}
		}
	}
}

// close marks the groups of a triple as placed.
func (c *Cube) close(t Triple) {
	for _, number := range c.numbers(t) {
		c.sizes[number] = placed
	}
}

// Place puts a symbol in a cell, and removes the triples that share a group with it.
func (c *Cube) Place(t Triple) {
	c.Known.Set(t[RowAxis], t[ColumnAxis], grid.Cell(t[SymbolAxis]))
	c.close(t)
	for axis := range Axes {
		for rival := range c.Order {
			other := t
			other[axis] = rival
			if c.possible[c.index(other)] {
				c.remove(other)
			}
		}
	}
}

// NextSingle returns a group with one triple left, which it then passes through.
func (c *Cube) NextSingle() (single Group, found bool, err error) {
	for ; len(c.singles) > 0; c.singles = c.singles[1:] {
		single = c.singles[0]
		switch c.sizes[c.numbers(single.Through)[single.Axis]] {
		case 0:
			return single, false, c.emptyGroup(single)
		case 1:
			var member [MaxOrder]int32
			single.Through[single.Axis] = int(c.Members(member[:0], single)[0])
			return single, true, nil
		}
	}
	return single, false, nil
}

// PlaceSingles places singles until none is left. Its error is a grid.Contradiction.
func (c *Cube) PlaceSingles() error {
	for {
		single, found, err := c.NextSingle()
		if !found {
			return err
		}
		c.Place(single.Through)
	}
}
