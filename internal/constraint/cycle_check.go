package constraint

import "tally/pkg/engine"

// cycleCheck leaves out all other nodes once successors that are known by their bounds close a cycle. It also
// keeps a bound off the value that would close one too early.
type cycleCheck struct {
	engine     *engine.Engine
	successors []engine.Integer
	first      int
	loops      []engine.Literal
	walks      []int // by node: one more than the node from which it was reached
	entered    []bool
	reason     []engine.Literal
}

func (b *builder) postCycleCheck(successors []*variable, first int, loops []engine.Literal) {
	c := &cycleCheck{engine: b.engine, first: first, loops: loops, walks: make([]int, len(loops))}
	c.entered = make([]bool, len(loops))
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
	clear(c.entered)
	for node := range c.entered {
		if next, isKnown := c.next(node); isKnown {
			c.entered[next] = true
		}
	}
	for start, entered := range c.entered {
		_, isKnown := c.next(start)
		consistent := !isKnown || entered || c.keepOpen(start)
		if !consistent {
			return false
		}
	}
	return true
}

// keepOpen takes the first node of a chain.
func (c *cycleCheck) keepOpen(start int) bool {
	e, end, mark := c.engine, start, -1-start
	for next, isKnown := start, true; isKnown; next, isKnown = c.next(end) {
		end, c.walks[next] = next, mark
	}
	x, closing := c.successors[end], c.first+start
	if e.High(x) == closing {
		x, closing = x.Neg(), -closing
	}
	if e.Low(x) != closing {
		return true
	}
	for outside, walk := range c.walks {
		if walk != mark && e.Truth(c.loops[outside]) == engine.No {
			c.reason = append(c.reason[:0], c.loops[outside], whyLow(e, x))
			for node := start; node != end; node, _ = c.next(node) {
				c.addArc(node)
			}
			return e.Raise(x, closing+1, c.reason...)
		}
	}
	return true
}

// addArc adds to the reason that a node has its successor.
func (c *cycleCheck) addArc(node int) {
	c.reason = append(c.reason, whyLow(c.engine, c.successors[node]), whyHigh(c.engine, c.successors[node]))
}

// leaveOutAllBut takes a node of a cycle.
func (c *cycleCheck) leaveOutAllBut(node int) bool {
	clear(c.walks)
	c.reason = c.reason[:0]
	for ; c.walks[node] == 0; node, _ = c.next(node) {
		c.walks[node] = 1
		c.addArc(node)
	}
	for other, walk := range c.walks {
		consistent := walk != 0 || c.engine.Imply(c.loops[other], c.reason...)
		if !consistent {
			return false
		}
	}
	return true
}
