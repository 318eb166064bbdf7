package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"tally/internal/solver/tuned"
)

// The ways in which large-neighbourhood search chooses the Integers to free.

// A selector moves a number of some Integers to the front of their list, given their values.
type selector func(list []int32, count int, values []int)

// neighbourhoods holds what the selectors share.
type neighbourhoods struct {
	tuned.Structure
	random   *rand.Rand
	scopesOf [][]int32 // by Integer
	// By Integer: one more than its place in the list of a walk, and whether that has met it.
	places []int32
	met    []bool
	walked []int32
}

func newNeighbourhoods(structure tuned.Structure, integers int, random *rand.Rand) *neighbourhoods {
	n := &neighbourhoods{
		Structure: structure, random: random,
		scopesOf: make([][]int32, integers), places: make([]int32, integers), met: make([]bool, integers),
	}
	for index, scope := range structure.Scopes {
		for _, integer := range scope {
			n.scopesOf[integer] = append(n.scopesOf[integer], int32(index))
		}
	}
	return n
}

func shuffle(list []int32, random *rand.Rand) {
	random.Shuffle(len(list), func(a, b int) { list[a], list[b] = list[b], list[a] })
}

func (n *neighbourhoods) atRandom(list []int32, _ int, _ []int) { shuffle(list, n.random) }

// inRuns frees one to three runs of the list, whose order mostly means something to the modeller.
func (n *neighbourhoods) inRuns(list []int32, count int, _ []int) {
	runs := 1 + n.random.IntN(3)
	for run := range runs {
		rest := list[count*run/runs:]
		start := n.random.IntN(len(rest))
		slices.Reverse(rest[:start])
		slices.Reverse(rest[start:])
		slices.Reverse(rest)
	}
}

// byValue frees those whose values are nearest to one or two of them: a window of time, or some bins.
func (n *neighbourhoods) byValue(list []int32, _ int, values []int) {
	shuffle(list, n.random)
	pivots := [2]int{values[list[0]], values[list[n.random.IntN(min(2, len(list)))]]}
	distance := func(integer int32) int {
		value := values[integer]
		return min(max(value-pivots[0], pivots[0]-value), max(value-pivots[1], pivots[1]-value))
	}
	slices.SortFunc(list, func(a, b int32) int { return cmp.Compare(distance(a), distance(b)) })
}

// inGraph frees a connected part of the constraint graph.
func (n *neighbourhoods) inGraph(list []int32, count int, _ []int) {
	n.walk(list, count, list[n.random.IntN(len(list))])
}

// nearCost returns a selector that does so from a term of the cost, the dearer the likelier. It takes the
// least that each term can be.
func (n *neighbourhoods) nearCost(least []int) selector {
	return func(list []int32, count int, values []int) {
		start, total := list[0], 0.0
		for index, t := range n.Terms {
			excess := float64(t.Factor*values[t.Variable] - least[index])
			total += excess
			if n.random.Float64()*total < excess {
				start = int32(t.Variable)
			}
		}
		n.walk(list, count, start)
	}
}

// walk grows a set by random edges from its members. A wide constraint counts no more than a narrow one.
func (n *neighbourhoods) walk(list []int32, count int, start int32) {
	const triesPerInteger = 20
	shuffle(list, n.random)
	for place, integer := range list {
		n.places[integer] = int32(place + 1)
	}
	freed := 0
	meet := func(integer int32) {
		n.met[integer], n.walked = true, append(n.walked, integer)
		if place := n.places[integer] - 1; place >= 0 {
			list[place], list[freed] = list[freed], integer
			n.places[list[place]] = place + 1
			freed++
		}
	}
	meet(start)
	for tries := 0; freed < count && tries < triesPerInteger*len(n.walked); tries++ {
		if scopes := n.scopesOf[n.walked[n.random.IntN(len(n.walked))]]; scopes != nil {
			scope := n.Scopes[scopes[n.random.IntN(len(scopes))]]
			if next := scope[n.random.IntN(len(scope))]; !n.met[next] {
				meet(next)
			}
		}
	}
	for _, integer := range n.walked {
		n.met[integer] = false
	}
	for _, integer := range list {
		n.places[integer] = 0
	}
	n.walked = n.walked[:0]
}
