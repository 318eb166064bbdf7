package constraint

import (
	"context"
	"math"
	"slices"
	"time"

	"tally/internal/base/intset"
	"tally/internal/base/logarithm"
	"tally/internal/solver/estimate"
	"tally/pkg/alldiff"
)

// Cardinality requires that each of some numbers is the value of as many variables of a scope as
// its count says. It filters by a sum for each, and weighs by messages between the variables and
// those sums, as alldifferent does between variables and values. It counts exactly within a budget.
type Cardinality struct {
	optional
	Scope   []Variable
	Numbers []int
	Counts  []Variable
}

// Holds implements Constraint.
func (c Cardinality) Holds(solution []int) bool {
	for index, number := range c.Numbers {
		count := 0
		for _, variable := range c.Scope {
			if solution[variable] == number {
				count++
			}
		}
		if count != solution[c.Counts[index]] {
			return false
		}
	}
	return true
}

// AppendScope implements Constraint.
func (c Cardinality) AppendScope(scope []Variable) []Variable {
	return append(append(scope, c.Scope...), c.Counts...)
}

func (c Cardinality) restrict(n *inference) {
	for _, count := range c.Counts {
		n.confine(count, 0, len(c.Scope))
	}
}

func (c Cardinality) want(w *wishes) { w.allow(globalValues, c.Scope...) }

func (c Cardinality) post(b *builder) {
	scope := b.all(c.Scope)
	w := new(cardinalityWeigher)
	total := []term{{-len(scope), b.constant(1)}}
	for index, count := range b.all(c.Counts) {
		number, terms := c.Numbers[index], []term{{-1, count}}
		for _, v := range scope {
			terms = append(terms, term{1, b.indicator(b.equal(v, number))})
		}
		b.requireZero(b.sum(terms...))
		if slices.Index(c.Numbers, number) == index {
			total = append(total, term{1, count})
			w.addQuota(scope, number, count.domain.Hull())
		}
	}
	covered, comparison := intset.Of(c.Numbers), Zero
	for _, v := range scope {
		if v.domain.Intersect(covered).Size() < v.domain.Size() {
			comparison = NotPositive
		}
	}
	b.require(comparison, total...)
	if allEnumerated(scope...) {
		b.weigh(scope, weighable{size: 10 * valuesIn(scope), holds: w.holds, weigh: w.weigh, count: w.count})
	}
}

// A quota says how many of some holders may be taken.
type quota struct {
	intset.Range
	holders []holder
}

// A holder is a variable, by its position, with the index of a value.
type holder struct{ position, value int }

type cardinalityWeigher struct {
	quotas []quota
	// By position and value: the message from its quota, as the odds of being taken.
	odds   [][]float64
	totals []float64 // by position: its weights times those
	summer summer
	// By holder of one quota: the messages to it and from it, for not being taken and being taken.
	inward, outward [][]float64
}

func (w *cardinalityWeigher) addQuota(scope []*variable, number int, counts intset.Range) {
	q := quota{Range: counts}
	for position, v := range scope {
		if value, found := v.indexOf(number); found {
			q.holders = append(q.holders, holder{position, value})
		}
	}
	w.quotas = append(w.quotas, q)
}

func (w *cardinalityWeigher) holds(indexes []int) bool {
	return !slices.ContainsFunc(w.quotas, func(q quota) bool {
		taken := 0
		for _, h := range q.holders {
			if indexes[h.position] == h.value {
				taken++
			}
		}
		return taken < q.Low || taken > q.High
	})
}

// weigh makes one sweep, and returns the Bethe estimate: the totals of the quotas and of the
// variables, over those of the edges between them.
func (w *cardinalityWeigher) weigh(weights, messages [][]float64) (logTotal float64) {
	if w.odds == nil {
		w.start(weights)
	}
	for position, own := range weights {
		w.totals[position] = 0
		for value, weight := range own {
			w.totals[position] += weight * w.odds[position][value]
		}
	}
	for _, q := range w.quotas {
		logTotal += w.update(q, weights)
	}
	var variables logarithm.Product
	for position, own := range messages {
		copy(own, w.odds[position])
		variables.Multiply(w.totals[position])
	}
	return logTotal + variables.Log()
}

// count is a CardinalityCount of the values that are left, or if that is too much a few sweeps.
func (w *cardinalityWeigher) count(weights, messages [][]float64) (logTotal float64) {
	const work, sweeps = 2 * time.Millisecond, 5
	numbers, quotas := w.number(weights)
	domains := make(alldiff.Domains, len(weights))
	for position, own := range weights {
		for value, weight := range own {
			if weight > 0 {
				domains[position] = append(domains[position], numbers[position][value])
			}
		}
		slices.Sort(domains[position])
	}
	q := Inquiry{Densities: true, Work: work}
	census, err := NewCardinalityCount(domains, quotas).Exact(context.Background(), q)
	if err != nil {
		for range sweeps {
			logTotal = w.weigh(weights, messages)
		}
		return logTotal
	}
	for position, own := range weights {
		for value, weight := range own {
			if weight > 0 {
				messages[position][value] = census.Densities[position][numbers[position][value]]
			}
		}
	}
	return estimate.Log10(census.Count) * math.Ln10
}

// number gives each value of each position the index of a quota. Those without one get a quota
// that is always kept.
func (w *cardinalityWeigher) number(weights [][]float64) (numbers [][]int32, quotas []intset.Range) {
	for _, q := range w.quotas {
		quotas = append(quotas, q.Range)
	}
	numbers = make([][]int32, len(weights))
	for position, own := range weights {
		for value := range own {
			numbers[position] = append(numbers[position], int32(len(w.quotas)+value))
		}
		for len(quotas) < len(w.quotas)+len(own) {
			quotas = append(quotas, intset.Range{High: len(weights)})
		}
	}
	for index, q := range w.quotas {
		for _, h := range q.holders {
			numbers[h.position][h.value] = int32(index)
		}
	}
	return numbers, quotas
}

// update renews the messages of a quota, and returns its term of the estimate.
func (w *cardinalityWeigher) update(q quota, weights [][]float64) float64 {
	const least = 1e-12 // keeps the odds within range
	others := func(h holder) float64 {
		return max(w.totals[h.position]-weights[h.position][h.value]*w.odds[h.position][h.value], 0)
	}
	for at, h := range q.holders {
		without, with := others(h), weights[h.position][h.value]
		w.inward[at][0], w.inward[at][1] = without/(without+with+tiny), with/(without+with+tiny)
	}
	w.summer.terms, w.summer.low, w.summer.high = w.summer.terms[:len(q.holders)], q.Low, q.High
	logTotal := w.summer.weigh(w.inward, w.outward)
	var edges logarithm.Product
	for at, h := range q.holders {
		without, with := w.outward[at][0], w.outward[at][1]
		odds := (with + least*without + tiny) / (without + least*with + tiny)
		w.totals[h.position] = others(h) + weights[h.position][h.value]*odds
		w.odds[h.position][h.value] = odds
		edges.Multiply(w.inward[at][0] + w.inward[at][1]*odds)
	}
	return logTotal - edges.Log()
}

func (w *cardinalityWeigher) start(weights [][]float64) {
	w.odds, w.totals = shaped(weights), make([]float64, len(weights))
	for _, own := range w.odds {
		for value := range own {
			own[value] = 1
		}
	}
	w.summer = summer{terms: slices.Repeat([][]int{{0, 1}}, len(weights)), maxSteps: maxWeighingSteps}
	w.inward, w.outward = shaped(w.summer.terms), shaped(w.summer.terms)
}
