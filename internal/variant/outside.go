package variant

import (
	"errors"
	"slices"
)

// Rules whose clue stands outside the grid, and looks along a row or a column. Their machines may
// take it that no digit comes twice.

var outsideTypes = []*Type{Towers, Sandwich, XSum, NumberedRoom}

// The types.
var (
	Towers = &Type{
		Keyword: "towers", Shape: Outside, noun: "the towers clue #", numbers: one,
		Help:  "A number outside counts the digits seen from there, where greater ones hide lesser.",
		holds: func(_ *Puzzle, r Rule, digits []int) bool { return Visible(digits) == r.Numbers[0] },
		state: stateTowers,
	}
	Sandwich = &Type{
		Keyword: "sandwich", Shape: Outside, noun: "the sandwich of #", numbers: one,
		Help: "A number outside is the sum of the digits between the least and the greatest.",
		check: func(p *Puzzle, r Rule) error {
			if len(r.Cells) != p.Digits || p.Digits < 2 {
				return errors.New("its line does not hold every digit")
			}
			return nil
		},
		holds: func(p *Puzzle, r Rule, digits []int) bool {
			least, greatest := slices.Index(digits, p.Low), slices.Index(digits, p.High())
			from, to := min(least, greatest), max(least, greatest)
			return from >= 0 && sumOf(digits[from+1:to]) == r.Numbers[0]
		},
		state: stateSandwich,
	}
	XSum = &Type{
		Keyword: "x-sum", Shape: Outside, noun: "the X-sum of #", numbers: one,
		Help: "A number outside is the sum of as many digits as the first one says.",
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			return digits[0] <= len(digits) && sumOf(digits[:digits[0]]) == r.Numbers[0]
		},
		state: stateXSum,
	}
	NumberedRoom = &Type{
		Keyword: "numbered-room", Shape: Outside, noun: "the numbered room #", numbers: one, areDigits: true,
		Help: "A number outside stands as many cells in as the first digit says.",
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			return digits[0] >= 1 && digits[0] <= len(digits) && digits[digits[0]-1] == r.Numbers[0]
		},
		state: func(s statement) error {
			return machine[int]{step: func(room, position, digit int) (int, bool) {
				if position == 0 {
					room = digit
				}
				return room, room >= 1 && room <= len(s.Cells) && (position == room-1) == (digit == s.Numbers[0])
			}}.post(s, s.Cells)
		},
	}
)

// Visible counts the digits that are greater than all before them. A 0 is no tower.
func Visible(digits []int) (count int) {
	for position, digit := range digits {
		if digit > 0 && slices.Index(digits, slices.Max(digits[:position+1])) == position {
			count++
		}
	}
	return count
}

func stateTowers(s statement) error {
	type skyline struct{ height, seen int }
	return machine[skyline]{
		start: skyline{height: s.Low - 1},
		step: func(v skyline, position, digit int) (skyline, bool) {
			if digit <= v.height {
				return v, digit < v.height && position <= v.height-s.Low // some lower one is left
			}
			return skyline{digit, v.seen + min(digit, 1)}, v.seen+min(digit, 1) <= s.Numbers[0]
		},
		accepts: func(v skyline) bool { return v.seen == s.Numbers[0] },
	}.post(s, s.Cells)
}

// canAdd reports whether some different digits of a window can have a sum.
func (w window) canAdd(count, sum int) bool {
	spread := count * (count - 1) / 2
	return count*w.low+spread <= sum && sum <= count*w.high-spread
}

func stateSandwich(s statement) error {
	type sandwich struct {
		crusts, first int // how many have passed, and while that is one, which
		count, sum    int // of the filling so far
	}
	filling := window{s.Low + 1, s.High() - 1}
	return machine[sandwich]{
		step: func(v sandwich, _, digit int) (sandwich, bool) {
			switch isCrust := digit == s.Low || digit == s.High(); {
			case isCrust && v.crusts == 0:
				return sandwich{crusts: 1, first: digit}, true
			case isCrust:
				return sandwich{crusts: 2}, v.crusts == 1 && digit != v.first && v.sum == s.Numbers[0]
			case v.crusts == 1:
				v.count, v.sum = v.count+1, v.sum+digit
			}
			return v, v.sum <= s.Numbers[0] && filling.canAdd(v.count, v.sum)
		},
		accepts: func(v sandwich) bool { return v.crusts == 2 },
	}.post(s, s.Cells)
}

func stateXSum(s statement) error {
	type progress struct{ length, sum int }
	all := window{s.Low, s.High()}
	return machine[progress]{
		step: func(v progress, position, digit int) (progress, bool) {
			if position == 0 {
				v.length = digit
			}
			if position >= v.length {
				return v, true
			}
			v.sum += digit
			isRepeat := position > 0 && digit == v.length
			return v, !isRepeat && v.sum <= s.Numbers[0] && all.canAdd(position+1, v.sum)
		},
		accepts: func(v progress) bool { return v.length <= len(s.Cells) && v.sum == s.Numbers[0] },
	}.post(s, s.Cells)
}
