package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"tally/pkg/engine"
)

// Branching says how to branch on some Integers, given by their places in a solution, until all
// have values. Its choices are named as in FlatZinc.
type Branching struct {
	Integers        []int
	Variable, Value string // one of VariableChoices, and one of ValueChoices or ByHint
}

// VariableChoices lists the ways of a Branching to choose an Integer.
func VariableChoices() []string {
	return []string{
		"input_order", "first_fail", "anti_first_fail", "smallest", "largest", "occurrence",
		"most_constrained", "max_regret", "dom_w_deg",
	}
}

// ValueChoices lists its ways to choose a value. Those that split need a Bounded Integer, and
// otherwise take the least value.
func ValueChoices() []string {
	return []string{
		"indomain_min", "indomain", "indomain_max", "indomain_middle", "indomain_median", "indomain_random",
		"outdomain_min", "outdomain_max",
		"indomain_split", "indomain_reverse_split", "indomain_split_random", "indomain_interval",
	}
}

// ByHint is one more choice of a value: the Model's hint, if the Integer has that left. Otherwise the
// Branching passes over it.
const ByHint = "warm_start"

func (b Branching) isOwnSearch() bool { return b.Value != ByHint }

// annotated follows the Branchings of a model. A choice scans the Integers of one, but in input
// order only those that were fixed since the last.
type annotated struct {
	engine     *engine.Engine
	integers   []Integer
	branchings []Branching
	hints      map[int]int
	random     *rand.Rand
	// starts holds, by level, a place before which every Integer has its value.
	starts []listPlace
	// For dom_w_deg: by Boolean one more than its Integer, and by Integer its conflicts.
	owners    []int32
	conflicts []int
	left      []int // scratch: indexes of values
}

type listPlace struct{ branching, index int }

func newAnnotated(model *Model, random *rand.Rand) *annotated {
	e := model.Engine
	a := &annotated{engine: e, integers: model.Integers, branchings: model.Branchings, random: random}
	a.hints = model.Hints
	if slices.ContainsFunc(a.branchings, func(b Branching) bool { return b.Variable == "dom_w_deg" }) {
		a.owners, a.conflicts = make([]int32, e.Booleans()), make([]int, len(a.integers))
		for index, n := range a.integers {
			for _, literal := range n.Equal {
				if len(n.Equal) > 2 || a.owners[literal.Boolean()] == 0 {
					a.owners[literal.Boolean()] = int32(index + 1)
				}
			}
		}
	}
	return a
}

func (a *annotated) conflict(learnt engine.Learnt) {
	for _, literal := range learnt.Clause {
		if boolean := int(literal.Boolean()); boolean < len(a.owners) && a.owners[boolean] > 0 {
			a.conflicts[a.owners[boolean]-1]++
		}
	}
}

// backtrack forgets what held only above a level.
func (a *annotated) backtrack(level int) { a.starts = a.starts[:min(len(a.starts), level+1)] }

// next returns False once the Integers of all branchings have values.
func (a *annotated) next() engine.Literal {
	var at listPlace
	if len(a.starts) > 0 {
		at = a.starts[len(a.starts)-1]
	}
	for ; at.branching < len(a.branchings); at = (listPlace{at.branching + 1, 0}) {
		list := a.branchings[at.branching].Integers
		for at.index < len(list) && a.isDone(list[at.index], a.branchings[at.branching].Value) {
			at.index++
		}
		if at.index < len(list) {
			break
		}
	}
	for level := a.engine.Level(); len(a.starts) <= level; {
		a.starts = append(a.starts, listPlace{})
	}
	a.starts[len(a.starts)-1] = at
	if at.branching == len(a.branchings) {
		return engine.False
	}
	b := &a.branchings[at.branching]
	integer := a.chooseInteger(b.Integers[at.index:], b.Variable)
	if b.Value == ByHint {
		return a.integers[integer].towards(a.engine, a.hints[integer])
	}
	return a.chooseValue(&a.integers[integer], b.Value)
}

func (a *annotated) isDone(integer int, choice string) bool {
	x := &a.integers[integer]
	low, high := x.Range(a.engine)
	if low == high || choice != ByHint {
		return low == high
	}
	hint, isHinted := a.hints[integer]
	return !isHinted || hint < low || hint > high || x.Equal != nil && a.engine.Truth(x.Is(hint)) == engine.No
}

// chooseInteger takes a list whose first Integer is open.
func (a *annotated) chooseInteger(list []int, choice string) int {
	if choice == "input_order" {
		return list[0]
	}
	best, least := list[0], math.Inf(1)
	for _, integer := range list {
		if low, high := a.integers[integer].Range(a.engine); low < high {
			if score := a.score(integer, choice, low, high); score < least {
				best, least = integer, score
			}
		}
	}
	return best
}

// score is least for the Integer to branch on.
func (a *annotated) score(integer int, choice string, low, high int) float64 {
	n := &a.integers[integer]
	switch choice {
	case "smallest":
		return float64(low)
	case "largest":
		return -float64(high)
	case "occurrence":
		return -float64(n.Degree)
	case "max_regret":
		if n.Equal == nil {
			return -1
		}
		return float64(low - n.value(a.valuesLeft(n)[1]))
	}
	size := float64(high - low + 1)
	if n.Equal != nil {
		size = float64(a.engine.Size(n.Equal))
	}
	switch choice {
	case "anti_first_fail":
		return -size
	case "most_constrained":
		return size + 1/float64(n.Degree+2)
	case "dom_w_deg":
		return size / float64(1+n.Degree+a.conflicts[integer])
	}
	return size
}

func (a *annotated) valuesLeft(n *Integer) []int {
	a.left = a.left[:0]
	for index, literal := range n.Equal {
		if a.engine.Truth(literal) == engine.Open {
			a.left = append(a.left, index)
		}
	}
	return a.left
}

func (a *annotated) chooseValue(n *Integer, choice string) engine.Literal {
	e := a.engine
	low, high := n.Range(e)
	switch choice {
	case "indomain_max":
		return n.towards(e, high)
	case "outdomain_min", "outdomain_max":
		if choice == "outdomain_max" {
			low, high = high, low
		}
		if n.Equal == nil { // a value at a time would end at the same one
			return n.towards(e, high)
		}
		return n.Is(low).Not()
	case "indomain_middle", "indomain_median", "indomain_random":
		return n.towards(e, a.innerValue(n, choice, low, high))
	case "indomain_split", "indomain_reverse_split", "indomain_split_random", "indomain_interval":
		if n.Bounded {
			return a.split(n, choice, low, high)
		}
	}
	return n.towards(e, low)
}

func (a *annotated) split(n *Integer, choice string, low, high int) engine.Literal {
	if choice == "indomain_interval" {
		for count, index := range a.valuesLeft(n) {
			if n.value(index) > low+count {
				return a.engine.AtLeast(n.Bounds, low+count).Not()
			}
		}
	}
	upper := a.engine.AtLeast(n.Bounds, low+(high-low)/2+1)
	if choice == "indomain_reverse_split" || choice == "indomain_split_random" && a.random.IntN(2) == 0 {
		return upper
	}
	return upper.Not()
}

func (a *annotated) innerValue(n *Integer, choice string, low, high int) int {
	left := a.valuesLeft(n)
	switch {
	case n.Equal == nil && choice == "indomain_random":
		return low + a.random.IntN(high-low+1)
	case n.Equal == nil:
		return low + (high-low)/2
	case choice == "indomain_random":
		return n.value(left[a.random.IntN(len(left))])
	case choice == "indomain_median":
		return n.value(left[(len(left)-1)/2])
	}
	distance := func(index int) int {
		offset := 2*n.value(index) - low - high
		return max(offset, -offset)
	}
	return n.value(slices.MinFunc(left, func(a, b int) int { return distance(a) - distance(b) }))
}
