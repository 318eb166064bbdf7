package tally_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"tally/pkg/tally"
)

func TestFaultsAreErrors(t *testing.T) {
	puzzles, err := tally.ReadNonograms("a", strings.NewReader("2x2:1/1/1/1\n1x1:x/1\n"))
	if len(puzzles) != 1 || err == nil || !strings.HasPrefix(err.Error(), "a:2: ") {
		t.Fatalf("got %d puzzles, %v", len(puzzles), err)
	}
	for want, options := range map[string]tally.Options{
		"unknown heuristic": {Heuristic: "best"},
		"not among":         {Branch: func(*tally.Node) tally.Choice { return tally.Choice{Row: 7} }},
	} {
		if _, err := puzzles[0].Solve(t.Context(), 1, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := puzzles[0].Count(ended, tally.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
