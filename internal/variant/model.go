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

// Houses returns the rows, the columns and the regions.
func (p *Puzzle) Houses() (houses []House) {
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

// Model has a variable for each cell in row order, and knows nothing of the givens. Its rules are
// the Houses, and then the Parts of each rule.
func (p *Puzzle) Model() (*model.Model, error) {
	m := new(model.Model)
	for range p.Givens.Cells {
		m.Range(0, p.Digits-1)
	}
	for _, h := range p.Houses() {
		m.Rule(h.Name)
		m.AllDifferent(variablesOf(h.Cells)...)
	}
	for _, r := range p.allParts() {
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
func (p *Puzzle) Faults(solution grid.Grid, faults *grid.Faults) {
	digitsOf := func(cells []int) []int {
		digits := make([]int, len(cells))
		for position, cell := range cells {
			digits[position] = p.Low + int(solution.Cells[cell])
		}
		return digits
	}
	for _, h := range p.Houses() {
		if digit, repeats := repeated(digitsOf(h.Cells)); repeats {
			faults.Add("%s holds %d twice", h.Name, digit)
		}
	}
	for _, r := range p.allParts() {
		if digits := digitsOf(r.Cells); !r.holds(p, r, digits) {
			words := make([]string, len(digits))
			for position, digit := range digits {
				words[position] = strconv.Itoa(digit)
			}
			faults.Add("%s does not hold with %s", p.Describe(r), grid.List(words))
		}
	}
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
