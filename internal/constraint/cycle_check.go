package constraint

import "tally/pkg/engine"

// cycleCheck leaves out all other nodes once successors that are known by their bounds close a cycle.
type cycleCheck struct {
	engine     *engine.Engine
	successors []engine.Integer
	first      int
	loops      []engine.Literal
	walks      []int // by node: one more than the node from which it was reached
	reason     []engine.Literal
}

func (b *builder) postCycleCheck(successors []*variable, first int, loops []engine.Literal) {
	c := &cycleCheck{engine: b.engine, first: first, loops: loops, walks: make([]int, len(loops))}
	for _, v := range successors {
		c.successors = append(c.successors, b.bounds(v))
	}
	b.engine.AddFilter(c.filter, c.successors, nil)
}

// next returns the successor of a node, if it is known and another.
func (c *cycleCheck) next(node int) (successor int, isKnown bool) {
	low := c.engine.Low(c.successors[node])
	return low - c.first, low == c.engine.High(c.successors[node]) && low-c.first != node
}

func (c *cycleCheck) filter() bool {
	clear(c.walks)
	for start := range c.walks {
		node, isKnown := start, true
		for isKnown && c.walks[node] == 0 {
			c.walks[node] = start + 1
			node, isKnown = c.next(node)
		}
		if isKnown && c.walks[node] == start+1 {
			return c.leaveOutAllBut(node)
		}
	}
	return true
}

// leaveOutAllBut takes a node of a cycle.
func (c *cycleCheck) leaveOutAllBut(node int) bool {
	clear(c.walks)
	c.reason = c.reason[:0]
	for ; c.walks[node] == 0; node, _ = c.next(node) {
		c.walks[node] = 1
		c.reason = append(c.reason, whyLow(c.engine, c.successors[node]), whyHigh(c.engine, c.successors[node]))
	}
	for other, walk := range c.walks {
		if walk == 0 && !c.engine.Imply(c.loops[other], c.reason...) {
			return false
		}
	}
	return true
}
