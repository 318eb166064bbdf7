package engine_test

import (
	"math/rand/v2"
	"testing"

	"tally/pkg/engine"
)

func TestRetiredBoundsAreUsedAgainAndTheOthersStayInOrder(t *testing.T) {
	const high, kept = 1_000_000, 20
	e, random := engine.New(t.Context()), rand.New(rand.NewPCG(1, 1))
	x, other := e.NewInteger(0, high), e.NewLiteral()
	if err := e.Seal(); err != nil {
		t.Fatal(err)
	}
	inClauses := map[int]engine.Literal{}
	for range kept {
		value := 1 + random.IntN(high)
		inClauses[value] = e.AtLeast(x, value)
		e.Import([]engine.Literal{inClauses[value], other}, true)
	}
	for range 5000 {
		consistent := e.Propagate()
		e.RetireBounds()
		value := 1 + random.IntN(high)
		literal, above := e.AtLeast(x, value), random.IntN(2) == 0
		if !above {
			literal = literal.Not()
		}
		e.Decide(literal)
		consistent = consistent && e.Propagate()
		if !consistent || above && e.Low(x) != value || !above && e.High(x) != value-1 {
			t.Fatalf("the bound %d leaves %d to %d", value, e.Low(x), e.High(x))
		}
		for own, known := range inClauses {
			truth := e.Truth(known)
			if (truth == engine.Yes) != (e.Low(x) >= own) || (truth == engine.No) != (e.High(x) < own) {
				t.Fatalf("x ≥ %d is %d within %d to %d", own, e.Truth(known), e.Low(x), e.High(x))
			}
		}
		e.Backtrack(0)
	}
	if e.Booleans() > 1000 {
		t.Errorf("there are %d Booleans", e.Booleans())
	}
}
