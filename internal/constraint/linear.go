package constraint

import (
	"tally/pkg/engine"
	"tally/pkg/search"
)

// Linear requires that the numbers of a scope, each times a factor, add up to from Low to High.
// It is bounds consistent. The terms and limits together must stay within engine.MaxMagnitude.
type Linear struct {
	Factors   []int
	Numbers   [][]int
	Low, High int
	// Integer, if set, returns the integer that follows a position, so that constraints share it.
	Integer func(position int) engine.Integer
}

// The steps that weighing a sum exactly may take, for messages and for the paper's heuristics.
const (
	maxWeighingSteps = 1 << 13
	maxCountingSteps = 1 << 20
)

// Holds implements search.Constraint.
func (c Linear) Holds(values []int) bool {
	total := 0
	for position, value := range values {
		total += c.Factors[position] * c.Numbers[position][value]
	}
	return c.Low <= total && total <= c.High
}

// Post implements search.Constraint.
func (c Linear) Post(e *engine.Engine, scope []engine.Variable, purpose search.Purpose) search.Posted {
	var total Sum
	for position, variable := range scope {
		switch numbers := c.Numbers[position][:len(variable)]; {
		case len(variable) <= 2:
			total.AddValues(c.Factors[position], variable, numbers)
		case c.Integer != nil:
			total.AddInteger(c.Factors[position], c.Integer(position))
		default:
			total.AddInteger(c.Factors[position], e.NewIntegerOf(variable, numbers))
		}
	}
	if total.AtMost(e, engine.True, c.High) != nil || total.AtLeast(e, engine.True, c.Low) != nil {
		panic(engine.ErrOverflow)
	}
	s := &summer{low: c.Low, high: c.High, maxSteps: maxWeighingSteps}
	if purpose == search.Filtering {
		s.maxSteps = maxCountingSteps
	}
	return posted(e, scope, purpose, 4*pairs(scope), func(weights, messages [][]float64) float64 {
		for position := len(s.terms); position < len(scope); position++ {
			terms := make([]int, len(scope[position]))
			for value := range terms {
				terms[value] = c.Factors[position] * c.Numbers[position][value]
			}
			s.terms = append(s.terms, terms)
		}
		return s.weigh(weights, messages)
	})
}

// Sum is a linear expression that is being built.
type Sum struct {
	terms   []engine.Term
	weights []engine.Weight
}

// AddInteger adds a multiple of an integer.
func (s *Sum) AddInteger(factor int, x engine.Integer) {
	s.terms = append(s.terms, engine.Term{Factor: factor, Integer: x})
}

// AddLiteral adds a number if a literal is true.
func (s *Sum) AddLiteral(factor int, literal engine.Literal) {
	s.weights = append(s.weights, engine.Weight{Factor: factor, Literal: literal})
}

// AddValues adds a multiple of the number of a variable with few values.
func (s *Sum) AddValues(factor int, variable engine.Variable, numbers []int) {
	for value, literal := range variable {
		s.AddLiteral(factor*numbers[value], literal)
	}
}

// AtMost requires that the sum is no more than a limit, if a condition is true.
func (s *Sum) AtMost(e *engine.Engine, condition engine.Literal, limit int) error {
	return e.AddSum(condition, s.terms, s.weights, limit)
}

// AtLeast requires that it is no less.
func (s *Sum) AtLeast(e *engine.Engine, condition engine.Literal, limit int) error {
	s.negate()
	defer s.negate()
	return s.AtMost(e, condition, -limit)
}

func (s *Sum) negate() {
	for index := range s.terms {
		s.terms[index].Factor *= -1
	}
	for index := range s.weights {
		s.weights[index].Factor *= -1
	}
}
