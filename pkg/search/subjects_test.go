package search_test

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"tally/internal/constraint"
	"tally/internal/oracle"
	"tally/internal/oracle/models"
	"tally/pkg/alldiff"
	"tally/pkg/regular"
	"tally/pkg/search"
)

// A subject is a constraint, with a predicate that shares no code with it.
type subject struct {
	search.Constraint
	accepts        func(word []int) bool
	weighsExactly  bool
	filtersLess    bool // than domain consistency
	isClauses      bool
	leastVariables int
}

// A family that has many solutions must have few variables.
type family struct {
	draw         func(variables, values int, random *rand.Rand) subject
	maxVariables int
}

func drawAllDifferent(_, _ int, _ *rand.Rand) subject {
	return subject{Constraint: alldiff.Constraint{}, accepts: oracle.Distinct}
}

func drawRegular(_, values int, random *rand.Rand) subject {
	automaton := models.RandomAutomaton(max(values-random.IntN(5)/4, 1), random)
	c := regular.Constraint{Automaton: automaton, Version: regular.Version(random.IntN(3))}
	return subject{Constraint: c, accepts: models.Accepts(automaton), weighsExactly: true}
}

// drawNumbers returns what each value of each variable stands for, and a function that looks them up.
func drawNumbers(variables, values int, random *rand.Rand) (numbers [][]int, spell func(word []int) []int) {
	for range variables {
		own := []int{random.IntN(3) - 1}
		for len(own) < values {
			own = append(own, own[len(own)-1]+1+random.IntN(4)/3)
		}
		numbers = append(numbers, own)
	}
	return numbers, func(word []int) (spelt []int) {
		for position, value := range word {
			spelt = append(spelt, numbers[position][value])
		}
		return spelt
	}
}

func drawLinear(variables, values int, random *rand.Rand) subject {
	numbers, spell := drawNumbers(variables, values, random)
	c := constraint.Linear{Numbers: numbers}
	for position := range variables {
		c.Factors = append(c.Factors, random.IntN(9)-4)
		c.Low += c.Factors[position] * numbers[position][random.IntN(values)]
	}
	c.High = c.Low + []int{0, 0, 3, 1000}[random.IntN(4)]
	return subject{Constraint: c, weighsExactly: true, filtersLess: true, accepts: func(word []int) bool {
		above := -c.Low
		for position, number := range spell(word) {
			above += number * c.Factors[position]
		}
		return above >= 0 && above <= c.High-c.Low
	}}
}

func drawTable(variables, values int, random *rand.Rand) subject {
	var c constraint.Table
	rows := map[string]bool{}
	for range random.IntN(12 * variables) {
		row := make([]int, variables)
		for position := range row {
			row[position] = random.IntN(values)
		}
		if !rows[fmt.Sprint(row)] {
			rows[fmt.Sprint(row)], c.Rows = true, append(c.Rows, row)
		}
	}
	return subject{Constraint: c, weighsExactly: true, isClauses: true, accepts: func(word []int) bool { return rows[fmt.Sprint(word)] }}
}

func drawElement(variables, values int, random *rand.Rand) subject {
	numbers, spell := drawNumbers(max(variables, 3), values, random)
	return subject{Constraint: constraint.Element{Numbers: numbers}, weighsExactly: true, isClauses: true, leastVariables: 3, accepts: func(word []int) bool {
		result, array := spell(word)[1], spell(word)[2:]
		return word[0] < len(array) && array[word[0]] == result
	}}
}

func drawCardinality(variables, values int, random *rand.Rand) subject {
	numbers, spell := drawNumbers(variables, values, random)
	c := constraint.Cardinality{Numbers: numbers}
	for _, number := range random.Perm(values)[:min(1+random.IntN(4), values)] {
		low := random.IntN(5) / 2
		c.Quotas = append(c.Quotas, constraint.Quota{Number: number, Low: low, High: low + random.IntN(3)})
	}
	return subject{Constraint: c, filtersLess: true, accepts: func(word []int) bool {
		counts := map[int]int{}
		for _, number := range spell(word) {
			counts[number]++
		}
		return !slices.ContainsFunc(c.Quotas, func(q constraint.Quota) bool { return counts[q.Number] < q.Low || counts[q.Number] > q.High })
	}}
}
