package ladder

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

// Each set is applied to the domains that the ones before it have left.
func TestHallSetsAreTrueAndRemoveAllThatMatchingDoes(t *testing.T) {
	random, large := rand.New(rand.NewPCG(1, 1)), 0
	for range 2000 {
		order := 3 + random.IntN(12)
		domains := randomDomains(order, random)
		for variables, values := closedHallSet(domains, order); variables != nil; {
			edges, taken := domains.Edges(), []int32(nil)
			isTaken := func(value int32) bool { return slices.Contains(values, value) }
			for variable, domain := range domains {
				if slices.Contains(variables, variable) {
					taken = union(taken, domain)
				} else {
					domains[variable] = slices.DeleteFunc(domain, isTaken)
				}
			}
			slices.Sort(taken)
			slices.Sort(values)
			if !slices.Equal(taken, values) || len(values) != len(variables) || domains.Edges() == edges {
				t.Fatalf("%v and %v are no Hall set of %v, or remove nothing", variables, values, domains)
			}
			large += len(values) / 5
			variables, values = closedHallSet(domains, order)
		}
		filter := alldiff.NewFilter(order, order)
		filter.Run(domains)
		for variable, domain := range domains {
			if slices.ContainsFunc(domain, func(value int32) bool { return !filter.Supported(variable, value) }) {
				t.Fatalf("matching removes more of %v", domains)
			}
		}
	}
	if large < 100 {
		t.Errorf("only %d sets were large", large)
	}
}
