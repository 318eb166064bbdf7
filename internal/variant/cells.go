package variant

import (
	"fmt"
	"slices"
)

// Rules on which digits some cells hold.

var cellTypes = []*Type{Odd, Even, OneOf, Quadruple, Contains, Same}

// The types. The number of Same says into how many sets its cells fall, one after the other.
var (
	Odd = &Type{
		Keyword: "odd", Shape: Single, noun: "the odd cell", Help: "A grey circle holds an odd digit.",
		holds: func(_ *Puzzle, _ Rule, digits []int) bool { return digits[0]%2 == 1 }, state: statement.byDefinition,
	}
	Even = &Type{
		Keyword: "even", Shape: Single, noun: "the even cell", Help: "A grey square holds an even digit.",
		holds: func(_ *Puzzle, _ Rule, digits []int) bool { return digits[0]%2 == 0 }, state: statement.byDefinition,
	}
	OneOf = &Type{
		Keyword: "one-of", Shape: Single, noun: "the choice of #", numbers: some, areDigits: true,
		Help:  "A cell with small digits holds one of them.",
		holds: func(_ *Puzzle, r Rule, digits []int) bool { return slices.Contains(r.Numbers, digits[0]) },
		state: statement.byDefinition,
	}
	Quadruple = containing("quad", Square, "the quadruple #", "The digits in a circle are among the four around it.")
	Contains  = containing("contains", Area, "the cage with #",
		"A cage that says what it has holds at least those digits.")
	Same = &Type{
		Keyword: "same", Shape: Line, noun: "the equal cells", numbers: atMostOne, leastCells: 2,
		Help: "The cells or areas that are marked with one letter hold the same digits.",
		check: func(_ *Puzzle, r Rule) error {
			if r.Numbers != nil && (r.Numbers[0] < 2 || len(r.Cells)%r.Numbers[0] != 0) {
				return fmt.Errorf("%d cells do not fall into %d sets of one size", len(r.Cells), r.Numbers[0])
			}
			return nil
		},
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			sets := r.Sets(slices.Clone(digits))
			for _, set := range sets {
				slices.Sort(set)
			}
			return len(slices.CompactFunc(sets, slices.Equal)) == 1
		},
		state: stateSame,
	}
)

// Sets cuts what belongs to the cells of a Same into its sets.
func (r Rule) Sets(byCell []int) [][]int {
	size := 1
	if r.Numbers != nil {
		size = len(byCell) / r.Numbers[0]
	}
	return slices.Collect(slices.Chunk(byCell, size))
}

func stateSame(s statement) error {
	sets := s.Sets(s.Cells)
	for index, set := range sets[1:] {
		if len(set) == 1 {
			s.relate(sets[index][0], set[0], func(a, b int) bool { return a == b })
			continue
		}
		for counted := s.Low; counted <= s.High(); counted++ {
			err := machine[int]{
				step: func(surplus, position, digit int) (int, bool) {
					if digit == counted && position < len(set) {
						surplus++
					} else if digit == counted {
						surplus--
					}
					return surplus, surplus >= 0
				},
				accepts: func(surplus int) bool { return surplus == 0 },
			}.post(s, slices.Concat(sets[index], set))
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func containing(keyword string, shape Shape, noun, help string) *Type {
	return &Type{
		Keyword: keyword, Shape: shape, noun: noun, Help: help, numbers: some, areDigits: true, state: stateContains,
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			left := slices.Clone(digits)
			for _, digit := range r.Numbers {
				position := slices.Index(left, digit)
				if position < 0 {
					return false
				}
				left = slices.Delete(left, position, position+1)
			}
			return true
		},
	}
}

// stateContains counts down what is lacking of four digits at a time.
func stateContains(s statement) error {
	const together = 4
	sorted := slices.Sorted(slices.Values(s.Numbers))
	for digits := range slices.Chunk(slices.Compact(sorted), together) {
		var lacking [together]int
		for _, digit := range s.Numbers {
			if index := slices.Index(digits, digit); index >= 0 {
				lacking[index]++
			}
		}
		err := machine[[together]int]{
			start: lacking,
			step: func(lacking [together]int, _, digit int) ([together]int, bool) {
				if index := slices.Index(digits, digit); index >= 0 {
					lacking[index] = max(lacking[index]-1, 0)
				}
				return lacking, true
			},
			accepts: func(lacking [together]int) bool { return lacking == [together]int{} },
		}.post(s, s.Cells)
		if err != nil {
			return err
		}
	}
	return nil
}
