package constraint

import (
	"math"
	"slices"
)

// Weighing a DistinctSum exactly: a forward-backward pass over the sets of values that the first
// positions can have taken. It costs a step for each subset of a combination and value in it.

type subsetGraph struct {
	scope []*variable
	sets  []ValueSet
	// Made at the first call. Node 0 stands for all combinations, and the last for the empty set.
	arcs              []subsetArc // from the last position to the first
	forward, backward []float64
}

// A subsetArc leads from the values before a position to those with its own.
type subsetArc struct{ from, to, position, index int32 }

func (g *subsetGraph) holds(indexes []int) bool {
	var set ValueSet
	for position, index := range indexes {
		set |= 1 << g.scope[position].Values[index]
	}
	return slices.Contains(g.sets, set)
}

func (g *subsetGraph) build() {
	nodes, layer := map[ValueSet]int32{}, g.sets
	for position, v := range slices.Backward(g.scope) {
		var earlier []ValueSet
		for _, set := range layer {
			for _, value := range set.list() {
				index, found := v.indexOf(value)
				if !found {
					continue
				}
				before := set &^ (1 << value)
				if nodes[before] == 0 {
					nodes[before], earlier = int32(len(nodes)+1), append(earlier, before)
				}
				g.arcs = append(g.arcs, subsetArc{nodes[before], nodes[set], int32(position), int32(index)})
			}
		}
		layer = earlier
	}
	if len(layer) == 0 { // no path reaches the empty set, which then is a node by itself
		nodes[0] = 0
	}
	g.forward, g.backward = make([]float64, len(nodes)+1), make([]float64, len(nodes)+1)
}

func (g *subsetGraph) weigh(weights, messages [][]float64) float64 {
	if g.forward == nil {
		g.build()
	}
	clear(g.forward)
	clear(g.backward)
	for _, own := range messages {
		clear(own)
	}
	g.forward[len(g.forward)-1], g.backward[0] = 1, 1
	for _, a := range slices.Backward(g.arcs) {
		g.forward[a.to] += g.forward[a.from] * weights[a.position][a.index]
	}
	for _, a := range g.arcs {
		g.backward[a.from] += g.backward[a.to] * weights[a.position][a.index]
		messages[a.position][a.index] += g.forward[a.from] * g.backward[a.to]
	}
	return math.Log(g.forward[0])
}
