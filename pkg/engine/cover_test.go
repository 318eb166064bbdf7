package engine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tally/internal/oracle"
	"tally/pkg/engine"
)

func (f *formula) addGroup(members []engine.Literal) {
	f.AddExactlyOne(members)
	f.solutions = slices.DeleteFunc(f.solutions, func(w world) bool { return w.count(members) != 1 })
}

// drawCover returns groups of positive literals, with each Boolean in up to four of them.
func drawCover(t *rapid.T, random *rand.Rand) *formula {
	f := newFormula(t)
	groups := make([][]engine.Literal, 5+random.IntN(4))
	for boolean := int32(1); boolean < booleans; boolean++ {
		for _, group := range random.Perm(len(groups))[:1+random.IntN(1+random.IntN(4))] {
			groups[group] = append(groups[group], engine.Positive(boolean))
		}
	}
	for _, members := range groups {
		if len(members) > 1 {
			f.addGroup(members)
		}
	}
	return f
}

// exhaustDrawn searches about some number of formulas for each seed, and shows each to check once it is sealed.
func exhaustDrawn(
	t *testing.T, formulas int, draw func(*rapid.T, *rand.Rand) *formula, check func(*rapid.T, *formula),
) {
	conflicts, solutions := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		for random := oracle.Random(t); random.IntN(formulas) > 0; {
			f := draw(t, random)
			solutions += len(f.solutions)
			f.seal()
			check(t, f)
			f.Trace(f)
			conflicts += f.exhaust(random)
		}
	})
	if conflicts < 1000 || solutions < 1000 {
		t.Errorf("%d conflicts and %d solutions", conflicts, solutions)
	}
}

func TestACoverHasItsSolutions(t *testing.T) {
	exhaustDrawn(t, 10, drawCover, func(*rapid.T, *formula) {})
}
