package model

import (
	"context"
	"fmt"

	"tally/internal/base/guard"
	"tally/internal/constraint"
	"tally/pkg/search"
)

var (
	// ErrNoSolution is the error of Presolve when filtering alone refutes a model.
	ErrNoSolution = constraint.ErrNoSolution
	// ErrTooManyClauses is the cause of Encode's refusal of a model.
	ErrTooManyClauses = constraint.ErrTooManyClauses
)

// UnboundedError says that a variable lacks a bound which the constraints do not imply. Each and
// the calls that rest on it assume one, and end with this error if they have found all that lies
// within it and cannot rule out more beyond. The other calls refuse such a model.
type UnboundedError struct {
	Variable Variable
	Assumed  int // how far from 0
}

func (e *UnboundedError) Error() string {
	return fmt.Sprintf("model: variable %d has no bounds, and the search goes only as far as ±%d",
		e.Variable, e.Assumed)
}

// unbounded returns an error if a problem could have solutions beyond its assumed bounds, that are
// better than one if that is given.
func unbounded(problem *constraint.Problem, best []int) error {
	if variable, assumed := problem.Unbounded(best); assumed > 0 {
		return &UnboundedError{Variable(variable), assumed}
	}
	return nil
}

// refusal returns why the model cannot be handed out as it is.
func (m *Model) refusal() error {
	if m.err != nil {
		return m.err
	}
	return unbounded(&m.problem, nil)
}

// Build implements search.Problem. A search is faster on the result of Presolve.
func (m *Model) Build(ctx context.Context, purpose search.Purpose) (*search.Model, error) {
	if err := m.refusal(); err != nil {
		return nil, err
	}
	built, err := m.problem.Build(ctx, purpose)
	return built, m.blame(err)
}

// Encode returns the model as clauses and groups alone, on an engine that is not sealed, from
// which a formula and a proof can be written. Every variable has a literal for each value. The
// objective and the steps of Branch are left out.
func (m *Model) Encode(ctx context.Context) (*search.Model, error) {
	if err := m.refusal(); err != nil {
		return nil, err
	}
	encoded, err := m.problem.Encode(ctx)
	return encoded, m.blame(err)
}

// Presolve returns a model with the same variables and solutions, without the values that
// the constraints' filtering rules out.
func (m *Model) Presolve(ctx context.Context) (*Model, error) {
	if err := m.refusal(); err != nil {
		return nil, err
	}
	problem, err := m.presolve(ctx)
	if err != nil {
		return nil, err
	}
	presolved := m.Clone()
	presolved.problem = problem.Derived()
	return presolved, nil
}

// presolve returns the problem with ErrNoSolution too.
func (m *Model) presolve(ctx context.Context) (problem *constraint.Problem, err error) {
	if m.err != nil {
		return nil, m.err
	}
	err = guard.Run(func() (err error) {
		problem, err = m.problem.Presolve(ctx)
		return err
	})
	return problem, m.blame(err)
}
