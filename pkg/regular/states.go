package regular

import "tally/pkg/engine"

// encodeStates decomposes the constraint into its transitions: a variable for each
// layer's node, and a clause for each node and symbol. It propagates little, but once a
// node is known, what precedes it and what follows are independent components. So it is
// chosen for counting, where the graph has no order encoding.
func encodeStates(e *engine.Engine, g *graph, literals []engine.Literal) {
	nodes := addNodes(e, g)
	targets := make([]engine.Literal, g.symbols)
	for position := range g.length() {
		arcs, first := g.layer(position), g.label(position, 0)
		for len(arcs) > 0 {
			from := arcs[0].from
			for symbol := range targets {
				targets[symbol] = engine.False
			}
			for ; len(arcs) > 0 && arcs[0].from == from; arcs = arcs[1:] {
				targets[arcs[0].label-first] = nodes[arcs[0].to]
			}
			for symbol, target := range targets {
				e.AddClause(nodes[from].Not(), literals[first+int32(symbol)].Not(), target)
			}
		}
	}
}
