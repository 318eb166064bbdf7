// Package constraint holds the linear, table, element and global cardinality constraints of
// general models. Each is a search.Constraint that filters, explains and weighs.
//
// Where one has Numbers, they say for each position of its scope what each value stands for,
// in rising order.
package constraint

import (
	"math"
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
	logCount          float64
}

func posted(e *engine.Engine, scope []engine.Variable, purpose search.Purpose, size int, weigh weighFunc) search.Posted {
	w := &weighing{engine: e, scope: scope, weigh: weigh}
	if purpose == search.Filtering {
		return search.Posted{Counter: w, Size: size}
	}
	return search.Posted{Weigher: w, Size: size}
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
	w.weigh(w.weights, w.messages)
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
	w.logCount = w.weigh(w.weights, w.messages)
	for position, messages := range w.messages {
		total := tiny
		for value := range messages {
			messages[value] *= w.weights[position][value]
			total += messages[value]
		}
		scale(messages, 1/total)
	}
}

func (w *weighing) LogCount() float64 { return w.logCount }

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

// A logProduct multiplies numbers, and takes a logarithm only when it nears the end of its range.
type logProduct struct{ product, log float64 }

func (p *logProduct) times(factor float64) {
	if p.product == 0 {
		p.product = 1
	}
	if next := p.product * factor; next > 1e-100 && next < 1e100 {
		p.product = next
	} else {
		p.log += math.Log(factor)
	}
}

func (p *logProduct) value() float64 {
	p.times(1)
	return p.log + math.Log(p.product)
}
