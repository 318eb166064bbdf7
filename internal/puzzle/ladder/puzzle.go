// Package ladder reasons as a player does, on any grid whose houses hold no value twice: Latin squares,
// Sudokus and their variants. It tries its techniques from the easiest up, and gives one deduction at a time.
//
// The puzzle is an exact cover. A *group* is the candidates of one cell, or those of one value in one
// house. At most one member of a group holds, and in a cell or a full house exactly one does. Subsets and
// fish are Hall sets of groups, and chains are paths from group to group.
package ladder

import (
	"context"

	"tally/internal/base/grid"
)

// Puzzle is what a player sees. It must have a solution.
type Puzzle struct {
	Cells  grid.Grid // those that are known
	Labels []string
	// Allows, if set, tells which values an open cell may take to begin with.
	Allows func(cell int, value grid.Cell) bool
	Houses []House
	Rules  []Rule
	Low    int // the digit that the value 0 counts as in a sum
}

// Uniqueness is asked for only when simpler techniques fail, since it may take a search.
type Uniqueness struct {
	// IsUnique reports whether the puzzle as it was set has one solution.
	IsUnique func() bool
	// IsDetermined reports whether the cells that are known by now leave one.
	IsDetermined func() bool
}

// A House holds no value twice. It is *full* if it has a cell for each value.
type House struct {
	Name  string
	Shape Shape
	Cells []int
}

// Shape is the part that a house plays in the names of techniques.
type Shape int

// The shapes. A cell lies in one Row and one Column.
const (
	Other Shape = iota
	Row
	Column
	Box
)

func (s Shape) isLine() bool { return s == Row || s == Column }

// A Rule is any further one.
type Rule struct {
	Name  string
	Cells []int
	// Holds, if set, checks a grid in which the rule's cells are filled in.
	Holds func(cells grid.Grid) bool
	// Narrow is for a rule with too many combinations to try. It returns the candidates that the rule
	// leaves, or nil if it cannot tell.
	Narrow func(ctx context.Context, candidates grid.Candidates) grid.Candidates
	// IsSum says that the digits of its cells add up to Total.
	IsSum bool
	Total int
}
