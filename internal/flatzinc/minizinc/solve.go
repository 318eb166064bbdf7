// Package minizinc makes tally a back end of MiniZinc: it answers questions about a FlatZinc model
// in that model's own terms, and holds the library and the configuration that MiniZinc needs.
package minizinc

import (
	"context"
	"errors"
	"fmt"

	"tally/internal/flatzinc"
	"tally/internal/input/text"
	"tally/pkg/engine"
	"tally/pkg/model"
	"tally/pkg/search"
)

// UnboundedError ends a search that has found all there is within the bounds that it assumed.
type UnboundedError struct{ error }

// Unwrap returns the *text.Error that names the variable.
func (e UnboundedError) Unwrap() error { return e.error }

// Solve visits the solutions that differ in their output, or with an objective ever better ones,
// until visit returns false. It returns nil then, and when none are left. Each solution has
// passed the model's Check, and lasts for the call only.
func Solve(ctx context.Context, stated *flatzinc.Model, options search.Options, visit func([]int) bool) error {
	var broken error
	err := stated.Each(ctx, options, func(values []int) bool {
		broken = check(stated, values)
		return broken == nil && visit(values[:len(stated.Variables)])
	})
	if broken != nil {
		return broken
	}
	return locate(stated, err)
}

// check holds a solution of the translation against the FlatZinc.
func check(stated *flatzinc.Model, values []int) error {
	if broken := stated.Check(values[:len(stated.Variables)]); broken != nil {
		return errors.New("internal error, please report it: the search gave a wrong solution: " + broken.Error())
	}
	return nil
}

// locate gives an error of a model's translation the line and the name of what it is about.
func locate(stated *flatzinc.Model, err error) error {
	if open, isOpen := errors.AsType[*model.UnboundedError](err); isOpen {
		v := stated.Variables[open.Variable]
		return UnboundedError{text.Fault(v.Line, fmt.Sprintf(
			"overflow: %s has no bounds, and the search went only as far as ±%d; give it a domain",
			v.Name, open.Assumed))}
	}
	fault, isFault := errors.AsType[*model.RuleError](err)
	if !isFault || fault.Rule >= len(stated.Constraints) {
		return err
	}
	c := &stated.Constraints[fault.Rule]
	switch {
	case errors.Is(err, engine.ErrOverflow):
		return text.Fault(c.Line, "overflow: "+c.Name+" could reach beyond ±2^60; give its variables smaller domains")
	case errors.Is(err, model.ErrTooManyClauses):
		return errors.New(c.Describe(stated.Names()) + ": " + fault.Err.Error())
	}
	return text.Fault(c.Line, c.Name+": "+fault.Err.Error())
}
