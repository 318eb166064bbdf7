package flatzinc

import "testing"

func TestLengthsOfRounds(t *testing.T) {
	for restart, want := range map[Restart][]int{
		{RestartConstant, 5, 0}:     {5, 5, 5},
		{RestartLinear, 5, 0}:       {5, 10, 15},
		{RestartGeometric, 10, 1.5}: {10, 15, 22, 33},
		{RestartLuby, 3, 0}:         {3, 3, 6, 3, 3, 6, 12},
	} {
		for round, length := range want {
			if got := restart.conflicts(round); got != length {
				t.Errorf("%v: round %d has %d conflicts, want %d", restart, round, got, length)
			}
		}
	}
}
