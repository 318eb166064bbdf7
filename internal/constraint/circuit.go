package constraint

import (
	"slices"

	"tally/pkg/engine"
)

// Circuit requires that the successors of some nodes, which count from First, form one cycle
// through them all. A node is never its own, unless the circuit is Partial: then it is left out, as all may be.
//
// It is alldifferent, and a filter against short cycles: no chain of known successors may close while a node
// outside it must be visited (Caseau and Laburthe), and a node is visited only if it can be reached from one that
// is, and reach that. A run takes time linear in the arcs. Where those are too many, it goes by bounds alone.
type Circuit struct {
	optional
	Successors []Variable
	First      int
	Partial    bool
}

// Holds implements Constraint.
func (c Circuit) Holds(solution []int) bool {
	var visited []int
	for node, successor := range c.Successors {
		next := solution[successor] - c.First
		if next < 0 || next >= len(c.Successors) || next == node && !c.Partial {
			return false
		} else if next != node {
			visited = append(visited, node)
		}
	}
	if visited == nil {
		return true
	}
	for step, node := 1, visited[0]; step <= len(visited); step++ {
		node = solution[c.Successors[node]] - c.First
		if (node == visited[0]) != (step == len(visited)) {
			return false
		}
	}
	return true
}

// AppendScope implements Constraint.
func (c Circuit) AppendScope(scope []Variable) []Variable { return append(scope, c.Successors...) }

func (c Circuit) restrict(n *inference) {
	for _, successor := range c.Successors {
		n.confine(successor, c.First, c.First+len(c.Successors)-1)
	}
}

func (c Circuit) want(w *wishes) {
	if !w.areTooMany(c.Successors) {
		w.allow(anyValues, c.Successors...)
	}
}

func (c Circuit) post(b *builder) {
	successors := b.all(c.Successors)
	loops := slices.Repeat([]engine.Literal{engine.False}, len(successors))
	for node, v := range successors {
		if loop := b.equal(v, c.First+node); c.Partial {
			loops[node] = loop
		} else {
			b.engine.AddClause(loop.Not())
		}
	}
	NewAllDifferent(c.Successors).post(b)
	b.weighs = false // beliefs know nothing of the cycles
	switch {
	case len(successors) <= 1:
	case !allEnumerated(successors...):
		b.postCycleCheck(successors, c.First, loops)
	case b.clausal:
		b.postRanks(newCircuitFilter(b.engine, successors, c.First, loops))
	default:
		scope := make([]engine.Variable, len(successors))
		for node, v := range successors {
			scope[node] = v.Equal
		}
		b.engine.AddFilter(newCircuitFilter(b.engine, successors, c.First, loops).filter, nil, scope)
	}
}

// postRanks numbers the nodes along the cycle from the first that is visited, which no other cycle allows.
// That takes a clause for each arc and number.
func (b *builder) postRanks(graph *circuitFilter) {
	var ranks []*variable
	var leads []engine.Literal // by node: it is that first
	noneYet := engine.True
	for _, loop := range graph.loops {
		b.charge(len(graph.loops))
		if b.err != nil {
			return
		}
		rank, lead := b.auxiliary(0, len(graph.loops)-1), b.both(noneYet, loop.Not())
		b.anyOf([]engine.Literal{loop, lead}, rank.Is(0), rank.Is(0).Not())
		ranks, leads, noneYet = append(ranks, rank), append(leads, lead), b.both(noneYet, loop)
	}
	for node, leaving := range graph.arcs {
		for _, a := range leaving {
			if counts := b.both(a.literal, leads[a.node].Not()); counts != engine.False {
				b.forEachValue(term{1, ranks[node]}, term{-1, ranks[a.node]}, 1, Zero, counts)
			}
		}
	}
}

type circuitFilter struct {
	engine *engine.Engine
	arcs   [][]arc          // by node: those that leave it for another
	into   [][]arc          // and those that enter it
	loops  []engine.Literal // by node: it is left out

	visited []int // the nodes that must be
	next    []arc
	entered []bool
	reached []bool
	queue   []int
	reason  []engine.Literal
}

// An arc leads to a node, or comes from one.
type arc struct {
	node    int
	literal engine.Literal
}

func newCircuitFilter(e *engine.Engine, successors []*variable, first int, loops []engine.Literal) *circuitFilter {
	nodes := len(successors)
	f := &circuitFilter{
		engine: e, arcs: make([][]arc, nodes), into: make([][]arc, nodes), loops: loops,
		next: make([]arc, nodes), entered: make([]bool, nodes), reached: make([]bool, nodes),
	}
	for node, v := range successors {
		for value := range v.domain.All() {
			if to := value - first; to != node {
				f.arcs[node] = append(f.arcs[node], arc{to, v.Is(value)})
				f.into[to] = append(f.into[to], arc{node, v.Is(value)})
			}
		}
	}
	return f
}

func (c *circuitFilter) filter() bool {
	c.visited = c.visited[:0]
	for node, loop := range c.loops {
		if c.engine.Truth(loop) == engine.No {
			c.visited = append(c.visited, node)
		}
	}
	return len(c.visited) == 0 || c.connect(c.arcs) && c.connect(c.into) && c.keepChainsOpen()
}

// connect leaves out the nodes to which no arcs that are left lead from the first that is visited.
func (c *circuitFilter) connect(arcs [][]arc) bool {
	truth, root := c.engine.Truths(), c.visited[0]
	clear(c.reached)
	c.reached[root], c.queue = true, append(c.queue[:0], root)
	for head := 0; head < len(c.queue) && len(c.queue) < len(arcs); head++ {
		for _, a := range arcs[c.queue[head]] {
			if !c.reached[a.node] && truth[a.literal] != engine.No {
				c.reached[a.node], c.queue = true, append(c.queue, a.node)
			}
		}
	}
	c.reason = c.reason[:0]
	for node, reached := range c.reached {
		if reached || truth[c.loops[node]] == engine.Yes {
			continue
		}
		if len(c.reason) == 0 {
			c.explainCut(arcs)
		}
		consistent := c.engine.Imply(c.loops[node], c.reason...)
		if !consistent {
			return false
		}
	}
	return true
}

// explainCut gives the reason why the cycle stays among the nodes that were reached.
func (c *circuitFilter) explainCut(arcs [][]arc) {
	c.reason = append(c.reason, c.loops[c.queue[0]])
	for _, node := range c.queue {
		for _, a := range arcs[node] {
			if !c.reached[a.node] {
				c.reason = append(c.reason, a.literal)
			}
		}
	}
}

func (c *circuitFilter) keepChainsOpen() bool {
	truth := c.engine.Truths()
	clear(c.entered)
	clear(c.reached)
	for node, arcs := range c.arcs {
		c.next[node].literal = engine.False
		for _, a := range arcs {
			if truth[a.literal] == engine.Yes {
				c.next[node], c.entered[a.node] = a, true
				break
			}
		}
	}
	for start, entered := range c.entered {
		consistent := entered || c.next[start].literal == engine.False || c.keepOpen(start)
		if !consistent {
			return false
		}
	}
	return true
}

// keepOpen takes the first node of a chain.
func (c *circuitFilter) keepOpen(start int) bool {
	end := start
	c.reason, c.queue = c.reason[:0], c.queue[:0]
	for !c.reached[end] {
		c.reached[end], c.queue = true, append(c.queue, end)
		if next := c.next[end]; next.literal != engine.False {
			c.reason, end = append(c.reason, next.literal.Not()), next.node
		}
	}
	outside := slices.IndexFunc(c.visited, func(node int) bool { return !c.reached[node] })
	for _, node := range c.queue {
		c.reached[node] = false
	}
	closing := slices.IndexFunc(c.arcs[end], func(a arc) bool { return a.node == start })
	if outside < 0 || closing < 0 {
		return true
	}
	return c.engine.Imply(c.arcs[end][closing].literal.Not(), append(c.reason, c.loops[c.visited[outside]])...)
}
