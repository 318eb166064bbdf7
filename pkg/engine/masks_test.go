package engine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"tally/internal/oracle"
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
			f.AddExactlyOne(group)
			f.solutions = slices.DeleteFunc(f.solutions, func(w world) bool { return w.count(group) != 1 })
			members += len(group)
		}
	}
	return f
}

func TestMaskedGroupsHaveTheirSolutions(t *testing.T) {
	conflicts, solutions := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		for random := oracle.Random(t); random.IntN(20) > 0; {
			f := drawGroups(t, random)
			solutions += len(f.solutions)
			f.seal()
			if !f.IsMasked() {
				t.Fatal("the groups are propagated in another way")
			}
			f.Trace(f)
			conflicts += f.exhaust(random)
		}
	})
	if conflicts < 1000 || solutions < 1000 {
		t.Errorf("%d conflicts and %d solutions", conflicts, solutions)
	}
}
