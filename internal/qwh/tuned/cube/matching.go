package cube

import (
	"context"
	"errors"
	"fmt"

	"tally/internal/base/grid"
	"tally/pkg/alldiff"
)

// Régin's filtering of alldifferent by matchings (AAAI 1994), on the rows, the columns and
// the symbols. A plane costs a maximum matching and a pass over its triples, unless the sizes
// of its groups show that it has no Hall set. It runs once before a search, after singles.

// A Plane is one row, column or symbol of the cube. Its triples must form a perfect
// matching between the two other axes.
type Plane struct{ Axis, Coordinate int }

// matcher applies Régin's filtering to the planes of a cube.
type matcher struct {
	*Cube
	groups  []Group
	domains alldiff.Domains
	values  []int32
}

// filter removes the triples of a plane that are in no matching, and reports
// whether there were any.
func (m *matcher) filter(p Plane) (bool, error) {
	across, along := Others(p.Axis)
	var through Triple
	through[p.Axis] = p.Coordinate
	m.groups = m.groups[:0]
	fewestValues, fewestVariables := int16(m.Order), int16(m.Order)
	for coordinate := range m.Order {
		through[across], through[along] = coordinate, coordinate
		numbers := m.numbers(through)
		if size := m.sizes[numbers[along]]; size != placed {
			m.groups, fewestValues = append(m.groups, Group{along, through}), min(fewestValues, size)
		}
		if size := m.sizes[numbers[across]]; size != placed {
			fewestVariables = min(fewestVariables, size)
		}
	}
	// A Hall set of k variables needs a domain of at most k values, and outside it
	// a value that at most the remaining variables can take.
	if int(fewestValues+fewestVariables) > len(m.groups) {
		return false, nil
	}
	m.domains, m.values = m.domains[:0], m.values[:0]
	for _, g := range m.groups {
		start := len(m.values)
		m.values = m.Members(m.values, g)
		m.domains = append(m.domains, m.values[start:])
	}
	filter := alldiff.NewFilter(len(m.groups), m.Order)
	if !filter.Run(m.domains) {
		size := len(filter.HallSet())
		return false, grid.Contradiction(fmt.Sprintf("%s: %d of its open %ss have only %d %ss left between them",
			m.Name(p.Axis, p.Coordinate), size, axisNames[across], size-1, axisNames[along]))
	}
	changed := false
	for variable, g := range m.groups {
		for _, value := range m.domains[variable] {
			if !filter.Supported(variable, value) {
				g.Through[along] = int(value)
				m.remove(g.Through)
				changed = true
			}
		}
	}
	return changed, nil
}

// FilterPlanes filters the planes in turn, calling changed after each that lost a
// triple, until all are stable, changed returns false or ctx ends.
func (c *Cube) FilterPlanes(ctx context.Context, changed func() bool) error {
	m := matcher{Cube: c}
	for number, stable := 0, 0; stable < Axes*c.Order && ctx.Err() == nil; number++ {
		p := Plane{number / c.Order % Axes, number % c.Order}
		removed, err := m.filter(p)
		if err != nil {
			return err
		}
		stable++
		if removed {
			stable = 0
			if !changed() {
				return nil
			}
		}
	}
	return ctx.Err()
}

// Match filters the planes and places the singles that follow, until nothing changes. Its
// error is a grid.Contradiction or that of the context.
func (c *Cube) Match(ctx context.Context) error {
	var singlesErr error
	err := c.FilterPlanes(ctx, func() bool {
		singlesErr = c.PlaceSingles()
		return singlesErr == nil
	})
	return errors.Join(err, singlesErr)
}
