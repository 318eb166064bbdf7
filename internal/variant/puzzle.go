// Package variant holds Latin squares with further rules: Killer, KenKen, Futoshiki, Towers and the
// variants of Sudoku.
//
// Each Type of rule has a naive definition, by which solutions are checked, and a statement as
// constraints of the one model. Nothing here searches.
package variant

import (
	"fmt"
	"slices"

	"tally/internal/base/grid"
)

// MaxDigits bounds the digits, and so the rows and the columns.
const MaxDigits = 64

// NoRegion is the region of a cell that lies in none.
const NoRegion = -1

// Puzzle is a grid in which no row, column or region holds a digit twice, with some rules.
type Puzzle struct {
	Title string
	// Givens has the value 0 for the digit Low.
	Givens      grid.Grid
	Low, Digits int   // the least digit, which is 0 or 1, and how many there are
	Regions     []int // by cell; nil if there are none
	Rules       []Rule
}

// New returns an empty puzzle without regions, whose digits count from 1.
func New(width, height int) (*Puzzle, error) {
	if min(width, height) < 1 || max(width, height) > MaxDigits {
		return nil, fmt.Errorf("a grid of %dx%d is not from 1x1 to %dx%[3]d", width, height, MaxDigits)
	}
	return &Puzzle{Givens: grid.New(width, height), Low: 1, Digits: max(width, height)}, nil
}

// Width returns the number of columns.
func (p *Puzzle) Width() int { return p.Givens.Width }

// Height returns the number of rows.
func (p *Puzzle) Height() int { return p.Givens.Height }

// High returns the greatest digit.
func (p *Puzzle) High() int { return p.Low + p.Digits - 1 }

// SetDigits has them run from low to high.
func (p *Puzzle) SetDigits(low, high int) error {
	switch side := max(p.Width(), p.Height()); {
	case low != 0 && low != 1:
		return fmt.Errorf("the digits must start from 0 or 1, not from %d", low)
	case high-low+1 < side:
		return fmt.Errorf("the digits %d to %d are too few for a line of %d cells", low, high, side)
	case high-low >= MaxDigits:
		return fmt.Errorf("the digits %d to %d are more than %d", low, high, MaxDigits)
	}
	p.Low, p.Digits = low, high-low+1
	return nil
}

// Labels returns the digits as text.
func (p *Puzzle) Labels() []string { return spelt(positions(p.Low, p.High()+1)) }

// Give puts a digit into a cell. A second one there becomes a rule, which leaves no solution.
func (p *Puzzle) Give(cell, digit int) error {
	if err := p.checkDigit(digit); err != nil {
		return err
	}
	value := grid.Cell(digit - p.Low)
	if given := p.Givens.Cells[cell]; given != grid.Unknown && given != value {
		return p.Add(Rule{Type: OneOf, Numbers: []int{digit}, Cells: []int{cell}})
	}
	p.Givens.Cells[cell] = value
	return nil
}

func (p *Puzzle) checkDigit(digit int) error {
	if digit < p.Low || digit > p.High() {
		return fmt.Errorf("%d is not a digit from %d to %d", digit, p.Low, p.High())
	}
	return nil
}

// Has reports whether some rule is of one of some types.
func (p *Puzzle) Has(types ...*Type) bool {
	return slices.ContainsFunc(p.Rules, func(r Rule) bool { return slices.Contains(types, r.Type) })
}
