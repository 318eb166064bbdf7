package model

import (
	"fmt"
	"slices"

	"tally/internal/constraint"
	"tally/pkg/search"
)

// What a model wants of its solutions, and what it tells the search.

// Minimize makes the best solutions those in which a variable is least.
func (m *Model) Minimize(variable Variable) { m.optimize(variable, false) }

// Maximize makes them those in which it is greatest.
func (m *Model) Maximize(variable Variable) { m.optimize(variable, true) }

func (m *Model) optimize(variable Variable, maximize bool) {
	if m.has(variable) {
		m.problem.Objective = &search.Objective{Integer: int(variable), Maximize: maximize}
	}
}

// Objective returns the variable of Minimize or Maximize, if there is one.
func (m *Model) Objective() (variable Variable, maximize, optimizes bool) {
	if objective := m.problem.Objective; objective != nil {
		return Variable(objective.Integer), objective.Maximize, true
	}
	return 0, false, false
}

// Tied returns a model without an objective, whose solutions are as good as one of this model's.
func (m *Model) Tied(solution []int) *Model {
	tied := m.Clone()
	if objective := m.problem.Objective; objective != nil {
		value := solution[objective.Integer]
		tied.Restrict(Variable(objective.Integer), Interval{value, value})
		tied.problem.Objective = nil
	}
	return tied
}

// Show adds to the variables by which solutions are told apart: those that differ only in others
// are listed and counted as one. Without any call, all are shown.
func (m *Model) Show(variables ...Variable) {
	if m.problem.Shown == nil {
		m.problem.Shown = []constraint.Variable{}
	}
	for _, variable := range variables {
		if m.has(variable) {
			m.problem.Shown = append(m.problem.Shown, constraint.Variable(variable))
		}
	}
}

// Shown returns the variables by which solutions are told apart.
func (m *Model) Shown() (shown []Variable) {
	for _, variable := range m.problem.AllShown() {
		shown = append(shown, Variable(variable))
	}
	return shown
}

// Defined tells the search that a variable follows from others, which it should decide first.
func (m *Model) Defined(variable Variable) {
	if m.has(variable) {
		m.problem.Variables[variable].Defined = true
	}
}

// Branch adds a step to the model's own search: until some variables have values, choose one in a
// way of search.VariableChoices, and its value in a way of search.ValueChoices or search.ByHint.
// Unless the options are Free, the steps are followed to the letter.
func (m *Model) Branch(variableChoice, valueChoice string, variables ...Variable) {
	known := slices.Contains(search.VariableChoices(), variableChoice)
	if !known || !slices.Contains(append(search.ValueChoices(), search.ByHint), valueChoice) {
		m.refuse(fmt.Sprintf("there is no way to branch by %q and %q", variableChoice, valueChoice))
	}
	branching := search.Branching{Variable: variableChoice, Value: valueChoice}
	for _, variable := range variables {
		if m.has(variable) {
			branching.Integers = append(branching.Integers, int(variable))
		}
	}
	m.problem.Branchings = append(m.problem.Branchings, branching)
}

// Restart has that search start afresh after some conflicts, which a function gives for each round from 0.
func (m *Model) Restart(conflicts func(round int) int) { m.problem.Restarts = conflicts }

// Prefer has the search by activity try a value of a variable first.
func (m *Model) Prefer(variable Variable, value int) {
	if !m.has(variable) {
		return
	}
	if m.problem.Hints == nil {
		m.problem.Hints = map[int]int{}
	}
	m.problem.Hints[int(variable)] = value
}
