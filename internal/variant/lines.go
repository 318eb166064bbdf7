package variant

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tally/pkg/model"
	"tally/pkg/regular"
)

// Rules along a line, other than its sums.

var lineTypes = []*Type{Thermo, SlowThermo, Whisper, Renban, Palindrome, Between, Lockout, Modular, Entropic, Regex}

// The types.
var (
	Thermo = thermometer("thermo", "the thermometer", "Digits rise along a thermometer from its bulb.", model.Less)

	SlowThermo = thermometer("slow-thermo", "the slow thermometer",
		"Digits never fall along a slow thermometer from its bulb.", model.AtMost)

	Whisper = &Type{
		Keyword: "whisper", Shape: Line, noun: "the whisper", numbers: one, preset: []int{5}, leastCells: 2,
		Help: "Neighbours on a green line differ by at least 5, or by its number.",
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			return eachStep(digits, func(a, b int) bool { return distance(a, b) >= r.Numbers[0] })
		},
		state: func(s statement) error {
			s.along(1, func(a, b int) bool { return a-b >= s.Numbers[0] || b-a >= s.Numbers[0] })
			return nil
		},
	}
	Renban = &Type{
		Keyword: "renban", Shape: Line, noun: "the renban", leastCells: 2,
		Help: "A purple line holds consecutive digits, in any order.",
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			digits = digitsAt(firstVisits(r.Cells), digits)
			return allDiffer(digits) && slices.Max(digits)-slices.Min(digits) == len(digits)-1
		},
		state: stateRenban,
	}
	Palindrome = &Type{
		Keyword: "palindrome", Shape: Line, noun: "the palindrome", leastCells: 2,
		Help: "A grey line reads the same from both ends.",
		holds: func(_ *Puzzle, _ Rule, digits []int) bool {
			backward := slices.Clone(digits)
			slices.Reverse(backward)
			return slices.Equal(digits, backward)
		},
		state: func(s statement) error {
			for position, cell := range s.Cells[:len(s.Cells)/2] {
				s.relate(cell, s.Cells[len(s.Cells)-1-position], func(a, b int) bool { return a == b })
			}
			return nil
		},
	}
	Between = &Type{
		Keyword: "between", Shape: Line, noun: "the between line", leastCells: 3,
		Help: "The digits on a line between two circles lie strictly between theirs.",
		holds: func(_ *Puzzle, _ Rule, digits []int) bool {
			low, high, inner := ends(digits)
			return low < slices.Min(inner) && slices.Max(inner) < high
		},
		state: func(s statement) error {
			return s.byEnds(0, func(digit, low, high int) bool { return low < digit && digit < high })
		},
	}
	Lockout = &Type{
		Keyword: "lockout", Shape: Line, noun: "the lockout line", numbers: one, preset: []int{4}, leastCells: 2,
		Help: "Two diamonds differ by at least 4, or by their number, and the digits on their line lie outside them.",
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			low, high, inner := ends(digits)
			isLocked := func(digit int) bool { return low <= digit && digit <= high }
			return high-low >= r.Numbers[0] && !slices.ContainsFunc(inner, isLocked)
		},
		state: func(s statement) error {
			return s.byEnds(s.Numbers[0], func(digit, low, high int) bool { return digit < low || high < digit })
		},
	}
	Modular = &Type{
		Keyword: "modular", Shape: Line, noun: "the modular line", numbers: one, preset: []int{3}, leastCells: 2,
		Help:  "Any 3 cells in a row on a teal line, or as many as its number, leave different remainders by that.",
		check: func(p *Puzzle, r Rule) error { return checkRange(r.Numbers[0], 1, p.Digits) },
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			return cycles(digits, r.Numbers[0], func(digit int) int { return digit % r.Numbers[0] })
		},
		state: func(s statement) error {
			return s.cycle(s.Numbers[0], func(digit int) int { return digit % s.Numbers[0] })
		},
	}
	Entropic = &Type{
		Keyword: "entropic", Shape: Line, noun: "the entropic line", leastCells: 2,
		Help: "Any three cells in a row on an orange line hold a low, a middle and a high digit.",
		check: func(p *Puzzle, _ Rule) error {
			if p.Digits%3 != 0 {
				return fmt.Errorf("%d digits do not fall into thirds", p.Digits)
			}
			return nil
		},
		holds: func(p *Puzzle, _ Rule, digits []int) bool { return cycles(digits, 3, p.third) },
		state: func(s statement) error { return s.cycle(3, s.third) },
	}
	Regex = &Type{
		Keyword: "regex", Shape: Line, noun: "the pattern", check: checkPattern,
		Help: "The digits along a dashed line, from its dot, match its pattern.",
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			var word strings.Builder
			for _, digit := range digits {
				word.WriteByte(DigitCharacters[digit])
			}
			matches, _ := regexp.MatchString("(?i)^(?:"+r.Pattern+")$", word.String()) // it has been checked
			return matches
		},
		state: func(s statement) error {
			automaton, _, err := regular.Compile("(?i)"+s.Pattern, []rune(DigitCharacters[s.Low:s.High()+1]))
			if err == nil {
				s.model.Regular(automaton, variablesOf(s.Cells)...)
			}
			return err
		},
	}
)

// DigitCharacters has the character by which a pattern names each digit.
const DigitCharacters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"

func checkPattern(p *Puzzle, r Rule) error {
	switch {
	case p.High() >= len(DigitCharacters):
		return fmt.Errorf("a pattern can name digits only up to %d", len(DigitCharacters)-1)
	case r.Pattern == "" || strings.ContainsAny(r.Pattern, " \t#%"):
		return errors.New("its pattern must be one word, without # or %")
	}
	_, err := regexp.Compile(r.Pattern)
	return err
}

func checkRange(number, low, high int) error {
	if number < low || number > high {
		return fmt.Errorf("its number %d is not from %d to %d", number, low, high)
	}
	return nil
}

func eachStep(digits []int, allows func(a, b int) bool) bool {
	for position, digit := range digits[1:] {
		if !allows(digits[position], digit) {
			return false
		}
	}
	return true
}

func thermometer(keyword, noun, help string, relation model.Relation) *Type {
	return &Type{
		Keyword: keyword, Shape: Line, noun: noun, Help: help, leastCells: 2,
		holds: func(_ *Puzzle, _ Rule, digits []int) bool {
			return slices.IsSorted(digits) && (relation == model.AtMost || allDiffer(digits))
		},
		state: func(s statement) error {
			s.along(1, func(a, b int) bool { return a < b || a == b && relation == model.AtMost })
			return nil
		},
	}
}

// firstVisits returns the positions at which a line comes to a cell for the first time.
func firstVisits(cells []int) (positions []int) {
	for position, cell := range cells {
		if slices.Index(cells, cell) == position {
			positions = append(positions, position)
		}
	}
	return positions
}

func digitsAt(positions, digits []int) (some []int) {
	for _, position := range positions {
		some = append(some, digits[position])
	}
	return some
}

// A window is the digits from low to high.
type window struct{ low, high int }

func (w window) with(position, digit int) window {
	if position == 0 {
		return window{digit, digit}
	}
	return window{min(w.low, digit), max(w.high, digit)}
}

func stateRenban(s statement) error {
	cells := digitsAt(firstVisits(s.Cells), s.Cells)
	var runs [][]int
	for first := 0; first+len(cells) <= s.Digits; first++ {
		runs = append(runs, positions(first, first+len(cells)))
	}
	s.model.Combination(runs, variablesOf(cells)...)
	return nil
}

func ends(digits []int) (low, high int, inner []int) {
	first, last := digits[0], digits[len(digits)-1]
	return min(first, last), max(first, last), digits[1 : len(digits)-1]
}

// byEnds reads the two ends first, which must be some way apart, and holds the other digits against them.
func (s statement) byEnds(apart int, allows func(digit, low, high int) bool) error {
	last := len(s.Cells) - 1
	return machine[window]{step: func(w window, position, digit int) (window, bool) {
		if position > 1 {
			return w, allows(digit, w.low, w.high)
		}
		w = w.with(position, digit)
		return w, position == 0 || w.high-w.low >= apart
	}}.post(s, slices.Concat(s.Cells[last:], s.Cells[:last]))
}

func (p *Puzzle) third(digit int) int { return 3 * (digit - p.Low) / p.Digits }

// cycles reports whether digits less than a period apart are of different classes.
func cycles(digits []int, period int, classOf func(digit int) int) bool {
	for position, digit := range digits {
		isAlike := func(other int) bool { return classOf(other) == classOf(digit) }
		if slices.ContainsFunc(digits[max(position-period+1, 0):position], isAlike) {
			return false
		}
	}
	return true
}

// cycle takes as many classes as the period has cells, so that they come round in one order.
func (s statement) cycle(period int, classOf func(digit int) int) error {
	for places := 1; places < period; places++ {
		s.along(places, func(a, b int) bool { return classOf(a) != classOf(b) })
	}
	s.along(period, func(a, b int) bool { return classOf(a) == classOf(b) })
	return nil
}
