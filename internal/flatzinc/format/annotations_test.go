package flatzinc_test

import (
	"slices"
	"testing"

	"tally/internal/flatzinc"
	fzn "tally/internal/flatzinc/format"
)

func TestRestarts(t *testing.T) {
	for annotation, want := range map[string]flatzinc.Restart{
		"restart_none":                    {Kind: flatzinc.RestartNone},
		"restart_constant(n)":             {Kind: flatzinc.RestartConstant, Scale: 7},
		"restart_linear(20)":              {Kind: flatzinc.RestartLinear, Scale: 20},
		"seq_search([restart_luby(250)])": {Kind: flatzinc.RestartLuby, Scale: 250},
		"restart_geometric(1.5e0, 100)":   {Kind: flatzinc.RestartGeometric, Scale: 100, Base: 1.5},
		"restart_geometric(0.5, 100)":     {},
		"restart_luby(0)":                 {},
	} {
		model, warnings, err := fzn.Read("int: n = 7; solve :: " + annotation + " satisfy;")
		if err != nil || model.Restart != want || (warnings != nil) != (want.Kind == "") {
			t.Errorf("%s: got %+v, %q, %v", annotation, model, warnings, err)
		}
	}
}

func TestWarmStartsKeepTheirPlace(t *testing.T) {
	model, _, err := fzn.Read(`var 1..9: x; var bool: b;
		solve :: seq_search([warm_start([x], [4]), int_search([x], input_order, indomain_min, complete),
			warm_start_array([warm_start([b], [true]), warm_start([x], [])])]) satisfy;`)
	want := []flatzinc.Hint{{Value: 4}, {Operand: flatzinc.Operand{Variable: 1}, Value: 1, Place: 1}}
	if err != nil || !slices.Equal(model.WarmStart, want) {
		t.Errorf("got %+v, %v", model, err)
	}
}
