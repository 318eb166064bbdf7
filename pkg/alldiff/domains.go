// Package alldiff is the constraint that some variables all have different values.
//
// [Constraint] puts it into a search, where it filters, explains, counts and weighs. On
// plain [Domains], a [Filter] finds the values that belong to no solution, [Exact] counts
// and samples the solutions in time exponential in the largest component, and an
// [Estimator] estimates or bounds their number in polynomial time. With a weight on each
// pair the count is the permanent of a [Matrix].
package alldiff

import "slices"

// Domains lists the values of each variable, counted from 0 and without repeats.
type Domains [][]int32

// Values returns one more than the greatest value.
func (d Domains) Values() int {
	values := 0
	for _, domain := range d {
		for _, value := range domain {
			values = max(values, int(value)+1)
		}
	}
	return values
}

func (d Domains) clone() Domains {
	clone := make(Domains, len(d))
	for variable, domain := range d {
		clone[variable] = slices.Clone(domain)
	}
	return clone
}

// transposed lists the variables of each value.
func (d Domains) transposed() Domains {
	holders := make(Domains, d.Values())
	for variable, domain := range d {
		for _, value := range domain {
			holders[value] = append(holders[value], int32(variable))
		}
	}
	return holders
}

// minor returns the domains of the other variables once one has taken a value.
func (d Domains) minor(variable int, value int32) Domains {
	minor := slices.Delete(d.clone(), variable, variable+1)
	for index, domain := range minor {
		minor[index] = slices.DeleteFunc(domain, func(other int32) bool { return other == value })
	}
	return minor
}

// Edges returns the number of pairs of a variable and one of its values.
func (d Domains) Edges() int {
	edges := 0
	for _, domain := range d {
		edges += len(domain)
	}
	return edges
}

// Densities holds, by variable and value, the share of solutions with that pair.
type Densities [][]float64

func newDensities(domains Domains) Densities {
	densities, values := make(Densities, len(domains)), domains.Values()
	for variable := range densities {
		densities[variable] = make([]float64, values)
	}
	return densities
}

// absorb copies in the densities of a component.
func (d Densities) absorb(c component, local Densities) {
	for index, domain := range c.domains {
		for _, value := range domain {
			d[c.variables[index]][c.values[value]] = local[index][value]
		}
	}
}
