package search

import "tally/pkg/engine"

// A totalizer counts true literals in clauses (Bailleux and Boufkhad), and only as far as it is asked
// (Martins and others). Counting to k takes about k clauses for each literal.
type totalizer struct {
	left, right *totalizer
	inputs      int
	outputs     []engine.Literal // each is true if one more input is than for the last
}

func newTotalizer(inputs []engine.Literal) *totalizer {
	if len(inputs) == 1 {
		return &totalizer{inputs: 1, outputs: []engine.Literal{inputs[0]}}
	}
	half := len(inputs) / 2
	return &totalizer{left: newTotalizer(inputs[:half]), right: newTotalizer(inputs[half:]), inputs: len(inputs)}
}

// atLeast returns a literal that is true if so many inputs are. The engine stands at the root.
func (t *totalizer) atLeast(e *engine.Engine, count int) engine.Literal {
	switch {
	case count == 0:
		return engine.True
	case count > t.inputs:
		return engine.False
	}
	for len(t.outputs) < count {
		output := e.NewLiteral()
		t.outputs = append(t.outputs, output)
		for left := range len(t.outputs) + 1 {
			first, second := t.left.atLeast(e, left), t.right.atLeast(e, len(t.outputs)-left)
			e.Import([]engine.Literal{first.Not(), second.Not(), output}, true)
		}
	}
	return t.outputs[count-1]
}
