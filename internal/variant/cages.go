package variant

import (
	"math"
	"slices"

	"tally/internal/base/intset"
)

// The cages of Killer and KenKen, and other areas.

var cageTypes = []*Type{Cage, Plus, Minus, Times, Divided, AnySign, Region}

const kenkenHelp = "The digits of a cage give its number by its operation, and may repeat."

// The types.
var (
	Cage = &Type{
		Keyword: "cage", Shape: Area, noun: "the cage of #", numbers: atMostOne,
		Help: "The digits of a cage add up to its number, and do not repeat.",
		holds: func(_ *Puzzle, r Rule, digits []int) bool {
			return allDiffer(digits) && (r.Numbers == nil || sumOf(digits) == r.Numbers[0])
		},
		state: func(s statement) error {
			if s.Numbers == nil {
				return s.different()
			}
			s.model.DistinctSum(s.Numbers[0]-s.Low*len(s.Cells), variablesOf(s.Cells)...)
			return nil
		},
	}
	Plus    = operation("+", statement.addsUp)
	Minus   = operation("-", calculate)
	Times   = operation("x", calculate)
	Divided = operation("/", calculate)
	AnySign = operation("?", calculate)

	Region = distinctArea("region", "the extra region")
)

func distinctArea(keyword, noun string) *Type {
	return &Type{
		Keyword: keyword, Shape: Area, noun: noun, Help: "A shaded region holds no digit twice.", onlyDiffers: true,
		holds: func(_ *Puzzle, _ Rule, digits []int) bool { return allDiffer(digits) }, state: statement.different,
	}
}

func operation(sign string, state func(statement) error) *Type {
	return &Type{
		Keyword: "cage", Sign: sign, Shape: Area, noun: "the cage of #", numbers: one, Help: kenkenHelp,
		holds: operates, state: state,
	}
}

// operates subtracts from the greatest digit, or divides it by, all the others.
func operates(_ *Puzzle, r Rule, digits []int) bool {
	greatest, others := slices.Max(digits), 1
	for position, digit := range digits {
		if position != slices.Index(digits, greatest) {
			others = intset.Product(others, digit)
		}
	}
	number, sum := r.Numbers[0], sumOf(digits)
	by := func(sign string) bool { return r.Sign == sign || r.Sign == "?" }
	return by("+") && sum == number || by("-") && 2*greatest-sum == number ||
		by("x") && intset.Product(greatest, others) == number ||
		by("/") && others > 0 && greatest == intset.Product(number, others)
}

// maxTableTuples bounds the digits that are tried on a cage.
const maxTableTuples = 10_000

// calculate states a cage by what its operation must remember of the digits so far.
func calculate(s statement) error {
	if math.Pow(float64(s.Digits), float64(len(s.Cells))) <= maxTableTuples {
		return s.byDefinition()
	}
	type tally struct{ greatest, sum, others int } // the product of the others, or useless
	const useless = -1
	number := s.Numbers[0]
	by := func(sign string) bool { return s.Sign == sign || s.Sign == "?" }
	return machine[tally]{
		start: tally{others: 1},
		step: func(t tally, position, digit int) (tally, bool) {
			lesser := min(digit, t.greatest)
			if position > 0 && (t.others != useless || lesser == 0) {
				t.others *= lesser
			}
			mayMultiply := by("x") && t.others > 0 && number%t.others == 0
			mayDivide := by("/") && t.others <= s.High()
			if t.others != 0 && !mayMultiply && !mayDivide {
				t.others = useless
			}
			if by("-") {
				t.sum += digit
			}
			t.greatest = max(t.greatest, digit)
			return t, true
		},
		accepts: func(t tally) bool {
			return by("+") && t.sum == number || by("-") && 2*t.greatest-t.sum == number ||
				by("x") && t.greatest*t.others == number || by("/") && t.others > 0 && t.greatest == number*t.others
		},
	}.post(s, s.Cells)
}
