package variant

import (
	"fmt"
	"slices"
	"strconv"

	"tally/internal/base/grid"
	"tally/pkg/model"
)

// A House is a row, a column or a region.
type House struct {
	Name  string
	Cells []int
}

// houses returns the rows, the columns and the regions.
func (p *Puzzle) houses() (houses []House) {
	region := "region"
	if _, boxed := p.Box(); boxed {
		region = "box"
	}
	add := func(noun string, all [][]int) {
		for index, cells := range all {
			houses = append(houses, House{noun + " " + strconv.Itoa(index+1), cells})
		}
	}
	add("row", p.Lines(Left))
	add("column", p.Lines(Top))
	add(region, Groups(p.Regions))
	return houses
}

// A Definition is the houses and the parts of a puzzle, listed once for all the grids that are checked.
type Definition struct {
	puzzle *Puzzle
	Houses []House
	Parts  []Rule
}

// Definition returns that of the rules which the puzzle has now.
func (p *Puzzle) Definition() Definition { return Definition{p, p.houses(), p.allParts()} }

// Model has a variable for each cell in row order, and knows nothing of the givens. Its rules are
// the Houses, and then the Parts of each rule.
func (d Definition) Model() (*model.Model, error) {
	p, m := d.puzzle, new(model.Model)
	for range p.Givens.Cells {
		m.Range(0, p.Digits-1)
	}
	for _, h := range d.Houses {
		m.Rule(h.Name)
		m.AllDifferent(variablesOf(h.Cells)...)
	}
	for _, r := range d.Parts {
		name := p.Describe(r)
		m.Rule(name)
		if err := r.state(statement{p, r, m}); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	m.Rule("")
	return m, nil
}

func (p *Puzzle) allParts() (parts []Rule) {
	for _, r := range p.Rules {
		parts = append(parts, p.Parts(r)...)
	}
	return parts
}

// Faults says which houses and rules a filled grid breaks, by their definitions alone.
func (d Definition) Faults(solution grid.Grid, faults *grid.Faults) {
	p := d.puzzle
	for _, h := range d.Houses {
		if digit, repeats := repeated(p.DigitsOf(solution, h.Cells)); repeats {
			faults.Add("%s holds %d twice", h.Name, digit)
		}
	}
	for _, r := range d.Parts {
		if !p.Holds(r, solution) {
			faults.Add("%s does not hold with %s", p.Describe(r), grid.List(spelt(p.DigitsOf(solution, r.Cells))))
		}
	}
}

// Holds reports whether one of the Parts does, in a grid that has its cells.
func (p *Puzzle) Holds(r Rule, cells grid.Grid) bool {
	return r.holds(p, r, p.DigitsOf(cells, r.Cells))
}

// DigitsOf returns those that a filled grid has in some cells.
func (p *Puzzle) DigitsOf(solution grid.Grid, cells []int) []int {
	digits := make([]int, len(cells))
	for position, cell := range cells {
		digits[position] = p.Low + int(solution.Cells[cell])
	}
	return digits
}

func spelt(numbers []int) []string {
	words := make([]string, len(numbers))
	for index, number := range numbers {
		words[index] = strconv.Itoa(number)
	}
	return words
}

func repeated(digits []int) (digit int, repeats bool) {
	for position, digit := range digits {
		if slices.Contains(digits[:position], digit) {
			return digit, true
		}
	}
	return 0, false
}

func allDiffer(digits []int) bool {
	_, repeats := repeated(digits)
	return !repeats
}

func sumOf(digits []int) (sum int) {
	for _, digit := range digits {
		sum += digit
	}
	return sum
}

func distance(a, b int) int { return max(a-b, b-a) }
