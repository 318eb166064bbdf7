package flatzinc

import (
	"cmp"
	"math/big"
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/model"
)

// The naive meaning of each predicate, which is the independent check of their translation.

// A call is the arguments of a constraint under a solution.
type call struct {
	arguments []Argument
	solution  []int
}

func (c call) at(argument, index int) int {
	return c.arguments[argument].Operands[index].Value(c.solution)
}

func (c call) value(argument int) int  { return c.at(argument, 0) }
func (c call) length(argument int) int { return len(c.arguments[argument].Operands) }

func (c call) values(argument int) []int {
	values := make([]int, c.length(argument))
	for index := range values {
		values[index] = c.at(argument, index)
	}
	return values
}

// count returns how many operands of an argument have a value.
func (c call) count(argument, value int) (count int) {
	for index := range c.length(argument) {
		if c.at(argument, index) == value {
			count++
		}
	}
	return count
}

// someIs reports whether any operand of any argument has a value.
func (c call) someIs(value int) bool {
	return c.count(0, value) > 0 || len(c.arguments) > 1 && c.count(1, value) > 0
}

// relates takes the result of a comparison.
func relates(order int, relation model.Relation) bool {
	switch relation {
	case model.Equal:
		return order == 0
	case model.NotEqual:
		return order != 0
	case model.AtMost:
		return order <= 0
	default:
		return order < 0
	}
}

func (c call) isMember() bool    { return c.arguments[1].Set.Has(c.value(0)) }
func (c call) isClause() bool    { return c.count(0, 1) > 0 || c.count(1, 0) > 0 }
func (c call) noneIsFalse() bool { return !c.someIs(0) }
func (c call) someIsTrue() bool  { return c.someIs(1) }
func (c call) isOdd() bool       { return c.count(0, 1)%2 == 1 }
func (c call) isSum() bool       { return c.value(0)+c.value(1) == c.value(2) }
func (c call) isProduct() bool   { return intset.Product(c.value(0), c.value(1)) == c.value(2) }
func (c call) isQuotient() bool  { return c.value(1) != 0 && c.value(0)/c.value(1) == c.value(2) }
func (c call) isRemainder() bool { return c.value(1) != 0 && c.value(0)%c.value(1) == c.value(2) }
func (c call) isLesser() bool    { return min(c.value(0), c.value(1)) == c.value(2) }
func (c call) isGreater() bool   { return max(c.value(0), c.value(1)) == c.value(2) }
func (c call) isAbsolute() bool  { return max(c.value(0), -c.value(0)) == c.value(1) }
func (c call) isMinimum() bool   { return c.value(0) == slices.Min(c.values(1)) }
func (c call) isMaximum() bool   { return c.value(0) == slices.Max(c.values(1)) }
func (c call) areDistinct() bool { return intset.Of(c.values(0)).Size() == c.length(0) }

func (c call) isPower() bool {
	power, defined := intset.Power(c.value(0), c.value(1))
	return defined && power == c.value(2)
}

func (c call) isElement() bool {
	index := c.value(0) - 1
	return index >= 0 && index < c.length(1) && c.at(1, index) == c.value(2)
}

// compareSum takes big numbers wherever a machine word might not do.
func (c call) compareSum() int {
	total := 0
	for index := range c.length(0) {
		term := intset.Product(c.at(0, index), c.at(1, index))
		total += term
		if max(term, -term, total, -total) >= intset.Infinity {
			return c.compareBigSum()
		}
	}
	return cmp.Compare(total, c.value(2))
}

func (c call) compareBigSum() int {
	total := new(big.Int)
	for index := range c.length(0) {
		term := big.NewInt(int64(c.at(0, index)))
		total.Add(total, term.Mul(term, big.NewInt(int64(c.at(1, index)))))
	}
	return total.Cmp(big.NewInt(int64(c.value(2))))
}

func (c call) isRow() bool {
	values := c.values(0)
	for row := range slices.Chunk(c.arguments[1].Operands, len(values)) {
		if slices.EqualFunc(row, values, func(entry Operand, value int) bool { return entry.Constant == value }) {
			return true
		}
	}
	return false
}

func (c call) isWord() bool {
	symbols, state := c.value(2), c.value(4)
	for _, symbol := range c.values(0) {
		if symbol < 1 || symbol > symbols || state == 0 {
			return false
		}
		state = c.at(3, (state-1)*symbols+symbol-1)
	}
	return state != 0 && c.arguments[5].Set.Has(state)
}

func (c call) hasCounts() bool {
	for index := range c.length(1) {
		if c.count(0, c.at(1, index)) != c.at(2, index) {
			return false
		}
	}
	return true
}

// fitsCapacity looks at the start of each task, where the load is highest.
func (c call) fitsCapacity() bool {
	starts, durations, needs := c.values(0), c.values(1), c.values(2)
	for task, time := range starts {
		load := 0
		for other, start := range starts {
			if start <= time && time < start+durations[other] {
				load = min(load+needs[other], intset.Infinity)
			}
		}
		if load > c.value(3) || durations[task] < 0 || needs[task] < 0 {
			return false
		}
	}
	return c.value(3) >= 0
}

// isCircuit follows the successors, which count from the second argument. A node is never
// its own.
func (c call) isCircuit() bool {
	nodes, node := c.length(0), 0
	for step := 1; step <= nodes; step++ {
		node = c.at(0, node) - c.value(1)
		if node < 0 || node >= nodes || (node == 0) != (step == nodes) {
			return false
		}
	}
	return nodes != 1
}

// isSubcircuit follows them from a node that is not its own successor, and must meet all such.
func (c call) isSubcircuit() bool {
	start, members := 0, 0
	for node := range c.length(0) {
		if c.at(0, node)-c.value(1) != node {
			start, members = node, members+1
		}
	}
	for step, node := 1, start; step <= members; step++ {
		node = c.at(0, node) - c.value(1)
		if node < 0 || node >= c.length(0) || (node == start) != (step == members) {
			return false
		}
	}
	return true
}
