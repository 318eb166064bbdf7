package proof

import "testing"

// ShortenTurns has the two searches take turns on puzzles that are small enough for a test.
func ShortenTurns(t *testing.T) {
	usual := headStart
	headStart = 3
	t.Cleanup(func() { headStart = usual })
}
