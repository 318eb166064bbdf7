package variant

import (
	"errors"
	"fmt"
	"slices"
)

// Rules that compare sums of digits.

var sumTypes = []*Type{Sum, Arrow, PillArrow, DoubleArrow, Zipper, RegionSum, LittleKiller}

// The types. The numbers of a Sum are its total, and then perhaps a factor for each cell.
var (
	Sum = &Type{
		Keyword: "sum", Shape: Line, noun: "the sum of #", numbers: some,
		Help: "The digits of a cage marked Σ add up to its number, and may repeat.",
		check: func(_ *Puzzle, r Rule) error {
			if factors := len(r.Numbers) - 1; factors > 0 && factors != len(r.Cells) {
				return fmt.Errorf("it has %d factors for %d cells", factors, len(r.Cells))
			}
			return nil
		},
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			terms := slices.Clone(digits)
			for position, factor := range r.Numbers[1:] {
				terms[position] *= factor
			}
			return sumOf(terms) == r.Numbers[0]
		},
		state: func(s statement) error {
			if len(s.Numbers) == 1 {
				return s.addsUp()
			}
			s.weighted(s.Numbers[1:], s.Cells, s.Numbers[0])
			return nil
		},
	}
	Arrow = equalSums("arrow", "the arrow", "The digits on an arrow add up to the one in its circle.", 2,
		func(_ *Puzzle, cells []int) [][]int { return [][]int{{0}, positions(1, len(cells))} })

	PillArrow = &Type{
		Keyword: "pill-arrow", Shape: Line, noun: "the arrow", numbers: one, preset: []int{2}, leastCells: 3,
		Help:  "The digits on an arrow add up to the number in its pill.",
		check: func(_ *Puzzle, r Rule) error { return checkRange(r.Numbers[0], 2, min(len(r.Cells)-1, longestPill)) },
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			pill, number := digits[:r.Numbers[0]], 0
			for _, digit := range pill {
				number = 10*number + digit
			}
			return slices.Max(pill[1:]) < 10 && number == sumOf(digits[len(pill):])
		},
		state: statePill,
	}
	DoubleArrow = equalSums("double-arrow", "the double arrow",
		"The digits on a red line between two circles add up to the sum of theirs.", 3,
		func(_ *Puzzle, cells []int) [][]int { return [][]int{{0, len(cells) - 1}, positions(1, len(cells)-1)} })

	Zipper = equalSums("zipper", "the zipper",
		"Digits equally far from the middle of a lilac line have one sum, which a middle cell holds.", 3,
		func(_ *Puzzle, cells []int) (pairs [][]int) {
			for first := (len(cells) - 1) / 2; first >= 0; first-- {
				pairs = append(pairs, slices.Compact([]int{first, len(cells) - 1 - first}))
			}
			return pairs
		})

	RegionSum = regionSum()

	LittleKiller = &Type{
		Keyword: "little-killer", Shape: Diagonal, noun: "the little killer of #", numbers: one,
		Help:  "A number with an arrow is the sum of its diagonal, on which digits may repeat.",
		holds: func(_ *Puzzle, r Rule, digits []int) bool { return sumOf(digits) == r.Numbers[0] },
		state: statement.addsUp,
	}
)

const longestPill = 4

func positions(from, to int) (all []int) {
	for position := from; position < to; position++ {
		all = append(all, position)
	}
	return all
}

// equalSums returns a type whose line falls into segments with one sum, given by their positions.
func equalSums(keyword, noun, help string, leastCells int, segmentsOf func(p *Puzzle, cells []int) [][]int) *Type {
	return &Type{
		Keyword: keyword, Shape: Line, noun: noun, Help: help, leastCells: leastCells,
		holds: func(p *Puzzle, r Rule, digits []int) bool {
			var sums []int
			for _, segment := range segmentsOf(p, r.Cells) {
				sums = append(sums, sumOf(digitsAt(segment, digits)))
			}
			return slices.Min(sums) == slices.Max(sums)
		},
		state: func(s statement) error {
			segments := segmentsOf(s.Puzzle, s.Cells)
			slices.SortStableFunc(segments, func(a, b []int) int { return len(a) - len(b) })
			for index, segment := range segments {
				others := segments[:index]
				if len(segments[0]) == 1 { // a single cell passes the sum on whole
					others = others[:min(index, 1)]
				}
				for _, other := range others {
					s.balance(digitsAt(other, s.Cells), digitsAt(segment, s.Cells))
				}
			}
			return nil
		},
	}
}

func regionSum() *Type {
	t := equalSums("region-sum", "the region-sum line", "A blue line has the same sum each time it is in a box.", 2,
		func(p *Puzzle, cells []int) (segments [][]int) {
			for position, cell := range cells {
				if position == 0 || p.Regions[cell] != p.Regions[cells[position-1]] {
					segments = append(segments, nil)
				}
				segments[len(segments)-1] = append(segments[len(segments)-1], position)
			}
			return segments
		})
	t.check = func(p *Puzzle, _ Rule) error {
		if p.Regions == nil {
			return errors.New("the grid has no boxes or regions")
		}
		return nil
	}
	return t
}

func statePill(s statement) error {
	pill, factors := s.Numbers[0], slices.Repeat([]int{-1}, len(s.Cells))
	for position, factor := pill-1, 1; position >= 0; position, factor = position-1, 10*factor {
		factors[position] = factor
		if position > 0 && s.High() >= 10 {
			s.table(s.Cells[position:][:1], func(digits []int) bool { return digits[0] < 10 })
		}
	}
	s.weighted(factors, s.Cells, 0)
	return nil
}
