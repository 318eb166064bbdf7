package engine_test

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"tally/pkg/engine"
)

// drawGroups returns many groups of literals of both signs. One world keeps all but the last, so that
// they are seldom refuted at once.
func drawGroups(t *rapid.T, random *rand.Rand) *formula {
	f := newFormula(t)
	planted := f.solutions[random.IntN(len(f.solutions))]
	for members := 0; members < 2*booleans; {
		var group []engine.Literal
		for _, boolean := range random.Perm(booleans - 1)[:3+random.IntN(3)] {
			group = append(group, engine.Positive(int32(boolean+1))+engine.Literal(random.IntN(2)))
		}
		if planted.count(group) == 1 || members > 2*booleans-4 && random.IntN(2) == 0 {
			f.addGroup(group)
			members += len(group)
		}
	}
	return f
}

func TestMaskedGroupsHaveTheirSolutions(t *testing.T) {
	exhaustDrawn(t, 20, drawGroups, func(t *rapid.T, f *formula) {
		if !f.IsMasked() {
			t.Fatal("the groups are propagated in another way")
		}
	})
}
