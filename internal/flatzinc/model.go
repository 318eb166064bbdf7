// Package flatzinc holds a FlatZinc model over integers and Booleans, and one table of its
// predicates, by which it fills a model.Model. Its check of a solution shares nothing with that.
package flatzinc

import (
	"fmt"

	"tally/internal/base/intset"
)

// Model is a FlatZinc file. A Boolean is 0 or 1.
type Model struct {
	Variables   []Variable
	Constraints []Constraint
	Outputs     []Output
	Goal        Goal
	Objective   Operand // unless the goal is Satisfy
	Search      []Branching
	WarmStart   []Hint
	Restart     Restart
}

// Variable is a variable with its domain, which may reach Infinity or be empty.
type Variable struct {
	Name   string
	Domain intset.Set
	Line   int
	// Defined says that it is a function of others.
	Defined bool
}

// Operand is a variable or a constant.
type Operand struct {
	Variable int // its index, or NoVariable
	Constant int
}

// NoVariable marks a constant.
const NoVariable = -1

// Constant returns the operand that is a number.
func Constant(number int) Operand { return Operand{NoVariable, number} }

// Value returns an operand's value in a solution.
func (o Operand) Value(solution []int) int {
	if o.Variable == NoVariable {
		return o.Constant
	}
	return solution[o.Variable]
}

// Argument is a set, or else the operands of an array, or one alone.
type Argument struct {
	Operands []Operand
	Set      intset.Set
}

// Constraint is a call of a predicate. If Control is true, the predicate holds.
type Constraint struct {
	*Predicate
	Arguments []Argument
	Control   Operand
	// Reified says that, if Control is false, the predicate does not hold.
	Reified bool
	// Domain says that the model asks for domain consistency.
	Domain bool
	Line   int
	// Label is the name that the model gives it, if any.
	Label string
}

// Output is a variable or an array that a solution shows.
type Output struct {
	Name       string
	Dimensions []intset.Range // nil unless it is an array
	Operands   []Operand
	Boolean    bool
	// Set shows a list of Booleans as the set of the indexes of those that are true.
	Set bool
}

// Goal says which solutions are wanted.
type Goal int

// The goals.
const (
	Satisfy Goal = iota
	Minimize
	Maximize
)

// Branching is an int_search or a bool_search, with the names of its two choices.
type Branching struct {
	Operands        []Operand
	Variable, Value string
}

// Hint is a value to try first.
type Hint struct {
	Operand Operand
	Value   int
	// Place is how many Branchings of the Search come before it.
	Place int
}

// Check returns the first domain or constraint that a value for each variable breaks, or nil.
func (m *Model) Check(solution []int) error {
	for index, v := range m.Variables {
		if !v.Domain.Has(solution[index]) {
			return fmt.Errorf("%s, of line %d, cannot be %d", v.Name, v.Line, solution[index])
		}
	}
	for index := range m.Constraints {
		if c := &m.Constraints[index]; !c.Holds(solution) {
			return fmt.Errorf("%s, of line %d, does not hold", c.Name, c.Line)
		}
	}
	return nil
}

// Holds reports whether the constraint holds for a value of each of its variables.
func (c *Constraint) Holds(solution []int) bool {
	holds := c.holds(call{c.Arguments, solution})
	if c.Control.Value(solution) == 1 {
		return holds
	}
	return !c.Reified || !holds
}
