package qwh

import (
	"math/rand/v2"
	"slices"
	"testing"

	"tally/pkg/alldiff"
)

// randomDomains has a perfect matching among its values.
func randomDomains(order int, random *rand.Rand) alldiff.Domains {
	domains := make(alldiff.Domains, order)
	for variable, matched := range random.Perm(order) {
		for value := range order {
			if value == matched || random.IntN(order) < 2 {
				domains[variable] = append(domains[variable], int32(value))
			}
		}
	}
	return domains
}

func filtered(domains alldiff.Domains) (after [][]int32, lost [][2]int) {
	filter := alldiff.NewFilter(len(domains), len(domains))
	filter.Run(domains)
	after = make([][]int32, len(domains))
	for variable, domain := range domains {
		for _, value := range domain {
			if filter.Supported(variable, value) {
				after[variable] = append(after[variable], value)
			} else {
				lost = append(lost, [2]int{variable, int(value)})
			}
		}
	}
	return after, lost
}

// Each argument is replayed on the domains that the ones before it have left.
func TestEachHallSetForcesWhatItIsSaidTo(t *testing.T) {
	random, chains := rand.New(rand.NewPCG(1, 1)), 0
	for range 2000 {
		domains := randomDomains(3+random.IntN(8), random)
		after, lost := filtered(domains)
		sets := hallSets(after, lost)
		for _, h := range sets {
			var values []int
			for _, variable := range h.variables {
				for _, value := range domains[variable] {
					values = append(values, int(value))
				}
			}
			slices.Sort(values)
			if !slices.Equal(slices.Compact(values), h.values) || len(h.values) != len(h.variables) {
				t.Fatalf("%+v is no Hall set of %v", h, domains)
			}
			for _, pair := range h.excluded {
				variable, value := pair[0], pair[1]
				if slices.Contains(h.variables, variable) || !slices.Contains(h.values, value) {
					t.Fatalf("%v does not follow from %+v", pair, h)
				}
				domains[variable] = slices.DeleteFunc(domains[variable], func(v int32) bool { return int(v) == value })
			}
		}
		if !slices.EqualFunc(domains, after, slices.Equal) {
			t.Fatalf("the arguments leave %v, but filtering %v", domains, after)
		}
		if len(sets) > 1 {
			chains++
		}
	}
	if chains < 100 {
		t.Errorf("only %d filterings took several sets", chains)
	}
}
