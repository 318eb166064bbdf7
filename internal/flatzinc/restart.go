package flatzinc

import (
	"math"

	"tally/internal/solver/schedule"
)

// Restart is a restart annotation. The zero Restart says that there is none.
type Restart struct {
	Kind  RestartKind
	Scale int     // at least 1, unless the kind is RestartNone
	Base  float64 // of RestartGeometric, at least 1
}

// RestartKind is the name of a restart annotation.
type RestartKind string

// The kinds of restart.
const (
	RestartNone      RestartKind = "restart_none"
	RestartConstant  RestartKind = "restart_constant"
	RestartLinear    RestartKind = "restart_linear"
	RestartGeometric RestartKind = "restart_geometric"
	RestartLuby      RestartKind = "restart_luby"
)

// conflicts returns the length of a round, counted from 0.
func (r Restart) conflicts(round int) int {
	factor := 1.0
	switch r.Kind {
	case RestartLinear:
		factor = float64(round + 1)
	case RestartGeometric:
		factor = math.Pow(r.Base, float64(round))
	case RestartLuby:
		factor = float64(schedule.Luby(round))
	case RestartConstant, RestartNone:
	}
	return int(min(factor*float64(r.Scale), math.MaxInt32))
}
