package constraint

import (
	"math/rand/v2"

	"tally/pkg/engine"
	"tally/pkg/search"
)

// A weighFunc sets messages as a search.Weigher does, but by position and value, and for
// fixed values too. It returns the logarithm of the total weight.
type weighFunc func(weights, messages [][]float64) float64

// weighing makes a search.Weigher and a search.Counter of a weighFunc.
type weighing struct {
	engine *engine.Engine
	scope  []engine.Variable
	weigh  weighFunc
	// Made at the first call, since most constraints of a large model get none.
	weights, messages [][]float64
	logTotal          float64
}

// A weighable is what a constraint, which has been posted, offers the heuristics. It goes by the
// indexes of values.
type weighable struct {
	holds    func(indexes []int) bool
	weigh    weighFunc
	count    weighFunc // if set, it serves the paper's heuristics, with weights of 0 and 1
	size     int       // about how many steps that takes
	rough    bool      // it is too far off for the paper's heuristics
	distinct bool      // no two variables of the scope have one value
}

func (b *builder) weigh(scope []*variable, w weighable) {
	if !b.presolving && b.purpose != search.Counting && b.err == nil {
		b.postListed(w, scope, b.purpose)
	}
}

func valuesIn(scope []*variable) (values int) {
	for _, v := range scope {
		values += len(v.Values)
	}
	return values
}

// Holds implements search.Constraint.
func (w weighable) Holds(indexes []int) bool { return w.holds(indexes) }

// Post implements search.Constraint.
func (w weighable) Post(e *engine.Engine, scope []engine.Variable, purpose search.Purpose) search.Posted {
	posted, own := search.Posted{Size: w.size, Distinct: w.distinct}, &weighing{engine: e, scope: scope, weigh: w.weigh}
	switch {
	case purpose == search.Solving:
		posted.Weigher = own
	case w.count != nil:
		own.weigh, posted.Counter = w.count, own
	case !w.rough:
		posted.Counter = own
	}
	return posted
}

// shaped returns a number for each value of each position.
func shaped[Values ~[]Value, Value engine.Literal | int | float64](scope []Values) [][]float64 {
	rows, all := make([][]float64, len(scope)), make([]float64, pairs(scope))
	for position, values := range scope {
		rows[position], all = all[:len(values)], all[len(values):]
	}
	return rows
}

// pairs returns how many values all positions have.
func pairs[Values ~[]Value, Value engine.Literal | int | float64](scope []Values) (total int) {
	for _, values := range scope {
		total += len(values)
	}
	return total
}

func (w *weighing) Weigh(weights, messages []float64) {
	if w.weights == nil {
		w.weights, w.messages = shaped(w.scope), shaped(w.scope)
	}
	for position, variable := range w.scope {
		for value, literal := range variable {
			if literal > engine.False {
				w.weights[position][value], weights = weights[0], weights[1:]
			} else if literal == engine.True {
				w.weights[position][value] = 1
			}
		}
	}
	w.logTotal = w.weigh(w.weights, w.messages)
	for position, variable := range w.scope {
		for value, literal := range variable {
			if literal > engine.False {
				messages[0], messages = w.messages[position][value], messages[1:]
			}
		}
	}
}

func (w *weighing) Recount(*rand.Rand) {
	if w.weights == nil {
		w.weights, w.messages = shaped(w.scope), shaped(w.scope)
	}
	for position, variable := range w.scope {
		for value, literal := range variable {
			w.weights[position][value] = float64(min(w.engine.Truth(literal)+1, 1))
		}
	}
	w.logTotal = w.weigh(w.weights, w.messages)
	for position, messages := range w.messages {
		total := tiny
		for value := range messages {
			messages[value] *= w.weights[position][value]
			total += messages[value]
		}
		scale(messages, 1/total)
	}
}

func (w *weighing) LogTotal() float64 { return w.logTotal }
func (w *weighing) LogCount() float64 { return w.logTotal }

func (w *weighing) Density(position, value int) float64 { return w.messages[position][value] }

// tiny is a weight that counts for nothing, yet can be divided by.
const tiny = 1e-300

func sum(numbers []float64) float64 {
	total := tiny
	for _, number := range numbers {
		total += number
	}
	return total
}

func scale(numbers []float64, factor float64) {
	for index := range numbers {
		numbers[index] *= factor
	}
}
