package constraint

import "tally/pkg/engine"

// A filter that only adds to what others enforce runs at the root, and otherwise as often as it pays: each call
// earns a little credit, a conflict earns much, and a run takes its cost.
const conflictCredit, maxCredit = 400, 50 * 400

// callsPerCost sets the price of a run. Tests lower it.
var callsPerCost = 3

// addPaced takes the cost of a run, as a multiple of a pass over the scope.
func (b *builder) addPaced(filter func() bool, scope []engine.Integer, cost int) {
	e, price, credit := b.engine, callsPerCost*cost, 0
	paced := func() bool {
		credit++
		if credit < price && e.Level() > 0 {
			return true
		}
		credit = max(credit-price, 0)
		consistent := filter()
		if !consistent {
			credit = min(credit+conflictCredit, maxCredit+price)
		}
		return consistent
	}
	e.AddFilter(paced, scope, nil)
}
