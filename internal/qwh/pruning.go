package qwh

import (
	"slices"
	"strings"

	"tally/internal/base/grid"
)

// A Pruning is what Régin's filtering took from one alldifferent, with the words for its parts.
type Pruning struct {
	Name    string
	Domains [][]int32 // by variable, after the filtering
	Lost    [][2]int  // each a variable and a value

	NameVariables, NameValues func(rising []int) string
	NamePair                  func(variable, value int) string
}

// DescribeMatching names each Hall set with what it rules out, in an order in which they arise.
func DescribeMatching(p Pruning) grid.Step {
	var arguments []string
	for _, h := range hallSets(p.Domains, p.Lost) {
		lost := make([]string, len(h.excluded))
		for index, pair := range h.excluded {
			lost[index] = p.NamePair(pair[0], pair[1])
		}
		claim := p.NameVariables(h.variables) + " must take " + p.NameValues(h.values)
		if len(h.variables) > 1 {
			claim += " between them"
		}
		arguments = append(arguments, claim+", and no way to complete it has "+strings.Join(lost, " or "))
	}
	return grid.Step{Rule: string(Matching), Text: p.Name + ": " + strings.Join(arguments, "; then ")}
}

// A hallSet is as many variables as they have values between them, both rising.
type hallSet struct {
	variables, values []int
	excluded          [][2]int // other variables, each with one of the values
}

// hallSets explains a filtering by matchings, given the domains after it and the variables and values
// that it has parted. Each set is closed once those before it have done their work.
func hallSets(domains [][]int32, lost [][2]int) (sets []hallSet) {
	for lost = slices.Clone(lost); len(lost) > 0; {
		h := firstClosed(domains, lost)
		for _, pair := range lost {
			if slices.Contains(h.values, pair[1]) {
				h.excluded = append(h.excluded, pair)
			}
		}
		lost = slices.DeleteFunc(lost, func(pair [2]int) bool { return slices.Contains(h.values, pair[1]) })
		sets = append(sets, h)
	}
	return sets
}

// firstClosed returns a set that needs a lost value and has none to lose itself. There always is one,
// since a cycle of lost pairs would have been part of a matching.
func firstClosed(domains [][]int32, lost [][2]int) (h hallSet) {
	var tried []int // values
	for _, pair := range lost {
		if slices.Contains(tried, pair[1]) {
			continue
		}
		h = componentOf(domains, pair[1])
		tried = append(tried, h.values...)
		if !slices.ContainsFunc(lost, func(other [2]int) bool { return slices.Contains(h.variables, other[0]) }) {
			break
		}
	}
	return h
}

// componentOf returns the variables that a value links, which after filtering are a Hall set.
func componentOf(domains [][]int32, value int) hallSet {
	h := hallSet{values: []int{value}}
	for next := 0; next < len(h.values); next++ {
		for variable, domain := range domains {
			if !slices.Contains(domain, int32(h.values[next])) || slices.Contains(h.variables, variable) {
				continue
			}
			h.variables = append(h.variables, variable)
			for _, other := range domain {
				if !slices.Contains(h.values, int(other)) {
					h.values = append(h.values, int(other))
				}
			}
		}
	}
	slices.Sort(h.variables)
	slices.Sort(h.values)
	return h
}
