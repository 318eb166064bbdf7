package model

import (
	"fmt"
	"slices"

	"tally/internal/base/intset"
	"tally/internal/constraint"
	"tally/pkg/alldiff"
	"tally/pkg/engine"
	"tally/pkg/regular"
	"tally/pkg/search"
)

// IntegerConstraint is a rule on any integers. One may be posted many times, and from several
// goroutines.
type IntegerConstraint interface {
	// Holds defines the constraint, on a value for each position of its scope. Solutions are
	// checked against it, and counts and proofs try it on all values, so it should be naive.
	Holds(values []int) bool
	// Post adds sums, filters or clauses that allow just what Holds does. An integer may stand in
	// the scope more than once.
	Post(e *engine.Engine, scope []engine.Integer) error
}

func scopeOf(variables []Variable) []constraint.Variable {
	scope := make([]constraint.Variable, len(variables))
	for position, variable := range variables {
		scope[position] = constraint.Variable(variable)
	}
	return scope
}

// add takes in a constraint.
func (m *Model) add(c constraint.Constraint) {
	m.admitScope(c.AppendScope(nil))
	m.problem.Constraints = append(m.problem.Constraints, c)
}

func (m *Model) admitScope(scope []constraint.Variable) {
	for _, variable := range scope {
		if variable < 0 || int(variable) >= m.Len() {
			m.refuseConstraint(fmt.Sprintf("has the variable %d, which is not declared", variable))
		}
	}
}

// refuseConstraint says what is wrong with the one that is being added.
func (m *Model) refuseConstraint(fault string) {
	m.refuse(fmt.Sprintf("constraint %d %s", len(m.problem.Constraints), fault))
}

// admitDomains refuses a scope in which some domain is not of a kind.
func (m *Model) admitDomains(scope []constraint.Variable, fits func(intset.Set) bool, kind string) {
	m.admitScope(scope)
	for _, variable := range scope {
		if m.err == nil && !fits(m.problem.Variables[variable].Domain) {
			m.refuseConstraint(fmt.Sprintf("has the variable %d, which is not %s", variable, kind))
		}
	}
}

// Post adds a constraint over a scope, in which a variable may stand more than once. Their values
// must be from 0 to MaxValue.
func (m *Model) Post(c search.Constraint, scope ...Variable) {
	if c == nil {
		m.refuseConstraint("is nil")
	}
	symbolic := constraint.Symbolic{Rule: c, Scope: scopeOf(scope)}
	m.admitDomains(symbolic.Scope, isSymbols, "from 0 to 4095")
	if _, isOwn := c.(alldiff.Constraint); isOwn { // it is known to need no propagator in a formula
		m.AllDifferent(scope...)
		return
	}
	m.add(symbolic)
}

// PostIntegers adds a constraint over any variables.
func (m *Model) PostIntegers(c IntegerConstraint, scope ...Variable) {
	if c == nil {
		m.refuseConstraint("is nil")
	}
	m.add(constraint.OnIntegers{Rule: c, Scope: scopeOf(scope)})
}

// AllDifferent requires that no two variables of a scope have the same value.
func (m *Model) AllDifferent(scope ...Variable) { m.add(constraint.NewAllDifferent(scopeOf(scope))) }

// DistinctSum requires that the values of a scope are all different, and add up to a total. It is
// far stronger than the two apart.
func (m *Model) DistinctSum(total int, scope ...Variable) {
	m.admitNumbers(total)
	m.add(constraint.DistinctSum{Scope: scopeOf(scope), Total: total})
}

// Combination requires that the values of a scope are, in any order, those of one of some sets. All
// values must be from 0 to 63, and each set must have as many different ones as the scope has variables.
func (m *Model) Combination(sets [][]int, scope ...Variable) {
	c := constraint.Combination{Scope: scopeOf(scope)}
	isSmall := func(values intset.Set) bool {
		return len(values) == 0 || values.Low() >= 0 && values.High() <= constraint.MaxCombined
	}
	m.admitDomains(c.Scope, isSmall, "from 0 to 63")
	for _, values := range sets {
		if own := intset.Of(values); !isSmall(own) || own.Size() != len(scope) || len(values) != len(scope) {
			m.refuseConstraint(fmt.Sprintf("has the set %v, which is not %d different values from 0 to 63",
				values, len(scope)))
			break
		}
		var set constraint.ValueSet
		for _, value := range values {
			set |= 1 << value
		}
		c.Sets = append(c.Sets, set)
	}
	slices.Sort(c.Sets)
	c.Sets = slices.Compact(c.Sets)
	m.add(c)
}

// Regular requires that the values of a scope spell a word that an automaton accepts. The
// automaton must not change afterwards.
func (m *Model) Regular(automaton *regular.Automaton, scope ...Variable) {
	if automaton == nil || automaton.Start < 0 || int(automaton.Start) >= automaton.States() {
		m.refuse(fmt.Sprintf("the automaton of constraint %d has no start state", len(m.problem.Constraints)))
	}
	m.add(constraint.NewRegular(automaton, scopeOf(scope)))
}

// Table requires that the values of a scope are one of some rows, which must not change afterwards.
func (m *Model) Table(rows [][]int, scope ...Variable) {
	for _, row := range rows {
		m.admitNumbers(row...)
		if len(row) != len(scope) {
			m.refuseConstraint(fmt.Sprintf("has a row of %d values for %d variables", len(row), len(scope)))
		}
	}
	m.add(constraint.Table{Scope: scopeOf(scope), Rows: rows})
}

// Element requires result = array[index - first].
func (m *Model) Element(result, index Variable, first int, array ...Variable) {
	m.admitNumbers(first)
	m.add(constraint.Element{
		Result: constraint.Variable(result), Index: constraint.Variable(index), First: first, Array: scopeOf(array),
	})
}

// Cardinality requires that each of some numbers is the value of as many variables of a scope as
// its count says.
func (m *Model) Cardinality(numbers []int, counts []Variable, scope ...Variable) {
	m.admitNumbers(numbers...)
	if len(numbers) != len(counts) {
		m.refuseConstraint(fmt.Sprintf("has %d numbers and %d counts", len(numbers), len(counts)))
	}
	m.add(constraint.Cardinality{Scope: scopeOf(scope), Numbers: slices.Clone(numbers), Counts: scopeOf(counts)})
}

// Task runs from its Start for its Duration, and all the while has a Need of some resource.
type Task struct{ Start, Duration, Need Variable }

// Cumulative requires that the tasks that run at any one time need no more than a capacity, and
// that no duration, need or capacity is negative.
func (m *Model) Cumulative(capacity Variable, tasks ...Task) {
	c := constraint.Cumulative{Capacity: constraint.Variable(capacity)}
	for _, t := range tasks {
		own := scopeOf([]Variable{t.Start, t.Duration, t.Need})
		c.Tasks = append(c.Tasks, constraint.Task{Start: own[0], Duration: own[1], Need: own[2]})
	}
	m.add(c)
}

// Circuit requires that the successors of some nodes form one cycle through them all. The nodes
// count from first, and none is its own successor.
func (m *Model) Circuit(first int, successors ...Variable) {
	m.admitNumbers(first)
	m.add(constraint.Circuit{Successors: scopeOf(successors), First: first})
}

// Subcircuit is Circuit through some of the nodes, or through none. Each other is its own successor.
func (m *Model) Subcircuit(first int, successors ...Variable) {
	m.admitNumbers(first)
	m.add(constraint.Circuit{Successors: scopeOf(successors), First: first, Partial: true})
}

func operands(z, x, y Variable) constraint.Operands {
	return constraint.Operands{X: constraint.Variable(x), Y: constraint.Variable(y), Z: constraint.Variable(z)}
}

// Product requires z = x × y.
func (m *Model) Product(z, x, y Variable) { m.add(constraint.Product{Operands: operands(z, x, y)}) }

// Quotient requires z = x / y, rounded towards zero as in Go, and y ≠ 0.
func (m *Model) Quotient(z, x, y Variable) { m.add(constraint.Quotient{Operands: operands(z, x, y)}) }

// Remainder requires z = x % y, which has the sign of x as in Go, and y ≠ 0.
func (m *Model) Remainder(z, x, y Variable) { m.add(constraint.Remainder{Operands: operands(z, x, y)}) }

// Power requires that z is x to the power of y. For a negative y that is 1 / x^−y, rounded
// towards zero.
func (m *Model) Power(z, x, y Variable) { m.add(constraint.Power{Operands: operands(z, x, y)}) }

// Absolute requires z = |x|.
func (m *Model) Absolute(z, x Variable) {
	m.add(constraint.Absolute{X: constraint.Variable(x), Z: constraint.Variable(z)})
}

// Minimum requires that z is the least of some variables.
func (m *Model) Minimum(z Variable, variables ...Variable) { m.extreme(z, variables, false) }

// Maximum requires that z is the greatest of some variables.
func (m *Model) Maximum(z Variable, variables ...Variable) { m.extreme(z, variables, true) }

func (m *Model) extreme(z Variable, variables []Variable, greatest bool) {
	if len(variables) == 0 {
		m.refuseConstraint("asks for the least or the greatest of nothing")
	}
	m.add(constraint.Extreme{Result: constraint.Variable(z), Operands: scopeOf(variables), Greatest: greatest})
}
