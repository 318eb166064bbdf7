package variant

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Rule is one clue, or one law of the whole grid.
type Rule struct {
	*Type
	Numbers []int
	Pattern string // of a Regex
	Cells   []int
}

// Shape says how the cells of a rule lie, and so how it is named and drawn.
type Shape int

// The shapes.
const (
	Whole    Shape = iota // no cells of its own
	Area                  // in any order, and none twice
	Line                  // in order
	Pair                  // two cells
	Outside               // a whole row or column, from the side of its clue
	Diagonal              // from the end at which its clue stands
	Square                // 2×2
	Single                // each cell by itself
)

// A Type is a kind of rule.
type Type struct {
	Keyword string // in tally's own format
	Sign    string // after the number of a KenKen's cage
	Shape   Shape
	Help    string // what it asks, for a player
	// noun names a rule, with a # for its numbers.
	noun string

	numbers    span
	preset     []int // stands in for numbers that are left out
	areDigits  bool  // the numbers are
	leastCells int   // if more than the shape asks for
	// check, if set, refuses what the fields above let pass.
	check func(p *Puzzle, r Rule) error

	onlyDiffers bool // it asks no more than that its cells differ
	// holds is its definition, on the digits of its cells. It shares nothing with the search.
	holds func(p *Puzzle, r Rule, digits []int) bool
	// state adds its constraints.
	state func(s statement) error
	// parts, instead of both, returns the rules that one stands for.
	parts func(p *Puzzle, r Rule) []Rule
}

// A span says how many numbers a rule takes.
type span struct{ least, most int }

var one, atMostOne, some = span{1, 1}, span{0, 1}, span{1, math.MaxInt}

// maxNumber keeps sums and products of a rule's numbers from overflowing.
const maxNumber = 1 << 40

// Types lists every type.
func Types() []*Type {
	return slices.Concat(cageTypes, pairTypes, lineTypes, sumTypes, outsideTypes, cellTypes, wholeTypes)
}

// Add takes in a rule, or says what is wrong with it.
func (p *Puzzle) Add(r Rule) error {
	if r.Numbers == nil {
		r.Numbers = r.preset
	}
	r.Cells = slices.Clone(r.Cells)
	if r.Shape == Area || r.Shape == Square {
		slices.Sort(r.Cells)
	}
	if err := p.checkNumbers(r); err != nil {
		return fmt.Errorf("%s: %w", r.Keyword, err)
	}
	if err := p.checkCells(r); err != nil {
		return fmt.Errorf("%s: %w", r.Keyword, err)
	}
	if r.check != nil {
		if err := r.check(p, r); err != nil {
			return fmt.Errorf("%s: %w", r.Keyword, err)
		}
	}
	p.Rules = append(p.Rules, r)
	return nil
}

func (p *Puzzle) checkNumbers(r Rule) error {
	switch count := len(r.Numbers); {
	case count < r.numbers.least:
		return errors.New("a number is missing")
	case count > r.numbers.most:
		return fmt.Errorf("the number %d is one too many", r.Numbers[r.numbers.most])
	}
	for _, number := range r.Numbers {
		if number > maxNumber || number < -maxNumber || number < 0 && r.Type != Sum {
			return fmt.Errorf("the number %d is out of range", number)
		}
		if err := p.checkDigit(number); r.areDigits && err != nil {
			return err
		}
	}
	return nil
}

func (p *Puzzle) checkCells(r Rule) error {
	cells := r.Cells
	switch least := max(r.leastCells, 1); {
	case r.Shape == Whole && len(cells) > 0:
		return errors.New("it holds for the whole grid, and takes no cells")
	case r.Shape == Whole:
		return nil
	case r.Shape == Pair && (len(cells) != 2 || cells[0] == cells[1]):
		return errors.New("it takes two cells")
	case len(cells) == 0:
		return errors.New("it has no cells")
	case len(cells) < least:
		return fmt.Errorf("it takes at least %d cells", least)
	}
	switch r.Shape {
	case Area:
		for index, cell := range cells[1:] {
			if cell == cells[index] {
				return fmt.Errorf("it has %s twice", p.Name(cell))
			}
		}
	case Outside:
		if _, _, found := p.SideOf(cells); !found {
			return errors.New("its cells are not a whole row or column")
		}
	case Diagonal:
		s := p.Heading(cells)
		if s.Down*s.Down != 1 || s.Right*s.Right != 1 || !slices.Equal(cells, p.Ray(cells[0], s)) {
			return errors.New("its cells are not a diagonal that runs to the edge")
		}
	case Square:
		if !slices.Equal(cells, p.SquareAt(cells[0])) || len(cells) != 4 {
			return errors.New("its cells are not a square of 2x2")
		}
	case Whole, Line, Pair, Single:
	}
	return nil
}

// Heading returns the first step of a diagonal. One of a single cell only cuts a corner.
func (p *Puzzle) Heading(diagonal []int) Step {
	if len(diagonal) > 1 {
		return p.StepBetween(diagonal[0], diagonal[1])
	}
	row, column := p.Place(diagonal[0])
	if (row == 0) == (column == 0) {
		return Step{1, -1}
	}
	return Step{1, 1}
}

// SquareAt returns the cells of the 2×2 square with a top left one, as far as they are in the grid.
func (p *Puzzle) SquareAt(cell int) []int {
	return p.Around(cell, Step{0, 0}, Step{0, 1}, Step{1, 0}, Step{1, 1})
}

// Parts returns the rules that one stands for, or else that one.
func (p *Puzzle) Parts(r Rule) (parts []Rule) {
	if r.parts != nil {
		return r.parts(p, r)
	}
	if r.Shape != Single {
		return []Rule{r}
	}
	for _, cell := range r.Cells {
		parts = append(parts, Rule{Type: r.Type, Numbers: r.Numbers, Cells: []int{cell}})
	}
	return parts
}

// Describe names a rule for a person, as in "the cage of 17 at r2c3".
func (p *Puzzle) Describe(r Rule) string {
	numbers := spelt(r.Numbers)
	if r.Type == Sum {
		numbers = numbers[:1]
	}
	noun := strings.Replace(r.noun, "#", strings.Join(numbers, " ")+r.Sign, 1)
	if r.Type == Cage && r.Numbers == nil {
		noun = "the cage"
	}
	if r.Shape == Whole {
		return noun
	}
	first, last := p.Name(r.Cells[0]), p.Name(r.Cells[len(r.Cells)-1])
	switch r.Shape {
	case Line, Diagonal:
		return noun + " from " + first + " to " + last
	case Pair:
		return strings.NewReplacer("FIRST", first, "LAST", last).Replace(noun)
	case Outside:
		side, index, _ := p.SideOf(r.Cells)
		places := [...]string{" above column ", " below column ", " left of row ", " right of row "}
		return fmt.Sprint(noun, places[side], index+1)
	default:
		return noun + " at " + first
	}
}

// HasPreset reports whether a rule's numbers are those that it would have without any.
func (r Rule) HasPreset() bool { return r.preset != nil && slices.Equal(r.Numbers, r.preset) }

// OnlyDiffers reports whether a rule asks that its cells differ, and no more.
func (r Rule) OnlyDiffers() bool { return r.onlyDiffers || r.Type == Cage && r.Numbers == nil }

// Total returns the number that a rule's digits add up to, if it says that.
func (r Rule) Total() (total int, isSum bool) {
	if len(r.Numbers) != 1 || !slices.Contains([]*Type{Cage, Plus, Sum, LittleKiller}, r.Type) {
		return 0, false
	}
	return r.Numbers[0], true
}
