package constraint

import (
	"slices"

	"tally/pkg/engine"
	"tally/pkg/search"
)

// Cardinality bounds how many variables of a scope have each of some numbers. It filters by a
// sum for each, and weighs by messages between the variables and those sums, as alldifferent
// does between variables and values. It has no count for the paper's heuristics.
type Cardinality struct {
	Numbers [][]int
	Quotas  []Quota // of different numbers
}

// Quota says how often a number may occur.
type Quota struct{ Number, Low, High int }

// Holds implements search.Constraint.
func (c Cardinality) Holds(values []int) bool {
	return !slices.ContainsFunc(c.Quotas, func(q Quota) bool {
		count := 0
		for position, value := range values {
			if c.Numbers[position][value] == q.Number {
				count++
			}
		}
		return count < q.Low || count > q.High
	})
}

type holder struct{ position, value int }

// Post implements search.Constraint.
func (c Cardinality) Post(e *engine.Engine, scope []engine.Variable, purpose search.Purpose) search.Posted {
	w := &cardinalityWeigher{quotas: c.Quotas, holders: make([][]holder, len(c.Quotas))}
	for index, q := range c.Quotas {
		var count Sum
		for position, variable := range scope {
			if value, found := slices.BinarySearch(c.Numbers[position][:len(variable)], q.Number); found {
				count.AddLiteral(1, variable[value])
				w.holders[index] = append(w.holders[index], holder{position, value})
			}
		}
		if count.AtMost(e, engine.True, q.High) != nil || count.AtLeast(e, engine.True, q.Low) != nil {
			panic(engine.ErrOverflow)
		}
	}
	if purpose != search.Solving {
		return search.Posted{}
	}
	return posted(e, scope, purpose, 10*pairs(scope), w.weigh)
}

type cardinalityWeigher struct {
	quotas  []Quota
	holders [][]holder // by quota
	offers  [][]float64
	totals  []float64 // by position: its weights times its offers
	counter summer
	// By holder of one quota: the weights and messages of not having its number, and of having it.
	claims, answers [][]float64
}

func (w *cardinalityWeigher) weigh(weights, messages [][]float64) float64 {
	const least = 1e-12 // keeps an offer within range
	if w.offers == nil {
		w.start(weights)
	}
	for position, own := range weights {
		w.totals[position] = 0
		for value, weight := range own {
			w.totals[position] += weight * w.offers[position][value]
		}
	}
	for index, holders := range w.holders {
		for at, h := range holders {
			weight := weights[h.position][h.value]
			others := max(w.totals[h.position]-weight*w.offers[h.position][h.value], 0)
			w.claims[at][0], w.claims[at][1] = others/(others+weight+tiny), weight/(others+weight+tiny)
		}
		w.counter.terms, w.counter.low, w.counter.high = w.counter.terms[:len(holders)], w.quotas[index].Low, w.quotas[index].High
		w.counter.weigh(w.claims, w.answers)
		for at, h := range holders {
			without, with := w.answers[at][0], w.answers[at][1]
			offer := (with + least*without + tiny) / (without + least*with + tiny)
			w.totals[h.position] = max(w.totals[h.position]-weights[h.position][h.value]*w.offers[h.position][h.value], 0) + weights[h.position][h.value]*offer
			w.offers[h.position][h.value] = offer
		}
	}
	for position, own := range messages {
		copy(own, w.offers[position])
	}
	return 0 // only a Counter asks
}

func (w *cardinalityWeigher) start(weights [][]float64) {
	w.offers, w.totals = shaped(weights), make([]float64, len(weights))
	for _, own := range w.offers {
		for value := range own {
			own[value] = 1
		}
	}
	w.counter = summer{terms: slices.Repeat([][]int{{0, 1}}, len(weights)), maxSteps: maxWeighingSteps}
	w.claims, w.answers = shaped(w.counter.terms), shaped(w.counter.terms)
}
