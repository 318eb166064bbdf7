package alldiff

import (
	"math/big"
	"slices"
)

// A component is a set of variables that shares no value with the others.
type component struct {
	variables []int32 // their numbers in the whole constraint
	values    []int32 // the same for its values
	domains   Domains // over its own numbering of both
	// weights are those of the pairs, in the order of the domains; nil if all are 1.
	weights [][]*big.Int
}

func (c component) square() bool { return len(c.variables) == len(c.values) }

var one = big.NewInt(1)

// weight returns that of a variable and a value, given by its place in the domain.
func (c component) weight(variable, place int) *big.Int {
	if c.weights == nil {
		return one
	}
	return c.weights[variable][place]
}

// transposed swaps the variables and the values.
func (c component) transposed() component {
	t := component{variables: c.values, values: c.variables, domains: c.domains.transposed()}
	if c.weights != nil {
		t.weights = make([][]*big.Int, len(t.domains))
		for variable, domain := range c.domains {
			for place, value := range domain {
				t.weights[value] = append(t.weights[value], c.weights[variable][place])
			}
		}
	}
	return t
}

// splitter cuts domains into components, reusing its memory from call to call.
type splitter struct {
	roots      []int32 // by value, for union-find
	places     []int32 // by value: its number within its component
	numbers    []int32 // by root: the number of its component
	components []component
}

func (s *splitter) root(value int32) int32 {
	for s.roots[value] != value {
		s.roots[value] = s.roots[s.roots[value]]
		value = s.roots[value]
	}
	return value
}

// split returns the components of domains that are not empty.
func (s *splitter) split(domains Domains) []component {
	s.roots, s.places, s.numbers, s.components = s.roots[:0], s.places[:0], s.numbers[:0], s.components[:0]
	for value := range int32(domains.Values()) {
		s.roots, s.places, s.numbers = append(s.roots, value), append(s.places, unmatched), append(s.numbers, unmatched)
	}
	for _, domain := range domains {
		for _, value := range domain[1:] {
			s.roots[s.root(value)] = s.root(domain[0])
		}
	}
	for variable, domain := range domains {
		c := s.componentOf(domain[0])
		c.variables, c.domains = append(c.variables, int32(variable)), extend(c.domains)
		local := c.domains[len(c.domains)-1][:0]
		for _, value := range domain {
			if s.places[value] == unmatched {
				s.places[value] = int32(len(c.values))
				c.values = append(c.values, value)
			}
			local = append(local, s.places[value])
		}
		c.domains[len(c.domains)-1] = local
	}
	return s.components
}

func (s *splitter) componentOf(value int32) *component {
	number := &s.numbers[s.root(value)]
	if *number == unmatched {
		*number, s.components = int32(len(s.components)), extend(s.components)
		c := &s.components[*number]
		c.variables, c.values, c.domains = c.variables[:0], c.values[:0], c.domains[:0]
	}
	return &s.components[*number]
}

// extend lengthens a slice by one, keeping what an earlier use left in the new element.
func extend[Slice ~[]Element, Element component | []int32](s Slice) Slice {
	return slices.Grow(s, 1)[:len(s)+1]
}

// decompose filters a copy of the domains and splits it. It reports whether they
// have a solution.
func decompose(domains Domains) ([]component, bool) {
	domains = domains.clone()
	filter := NewFilter(len(domains), domains.Values())
	if !filter.Run(domains) {
		return nil, false
	}
	filter.prune()
	return new(splitter).split(domains), true
}
