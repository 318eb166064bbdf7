package flatzinc

import (
	"cmp"
	"sync"

	"tally/pkg/model"
)

// Predicate is a built-in of FlatZinc, or a global constraint of tally's library.
type Predicate struct {
	Name       string
	Parameters []Type
	// Function says that one more argument, a Boolean, tells whether it holds.
	Function bool
	meaning
}

// A meaning is a row of the table.
type meaning struct {
	holds func(call) bool // its naive definition
	// One of these states it in a model. A condition has forms that end in _reif and _imp.
	condition func(arguments) model.Condition
	post      func(arguments)
	// fault, if set, returns what is wrong with arguments of the right types.
	fault func(call) error
	// spell, if set, writes it as a person would, and not as a call.
	spell     func(words) string
	onRestart restartFunction
}

// Reifiable reports whether the predicate has forms that end in _reif and _imp.
func (p *Predicate) Reifiable() bool { return p.condition != nil }

// Lookup returns the predicate of a name, or nil.
func Lookup(name string) *Predicate { return predicates()[name] }

// Validate returns what is wrong with arguments of the right types, or nil.
func (c *Constraint) Validate() error {
	if c.fault == nil {
		return nil
	}
	return c.fault(call{arguments: c.Arguments})
}

var predicates = sync.OnceValue(func() map[string]*Predicate {
	const (
		x, xs       = Var + Int, Array + Var + Int
		b, bs       = Var + Bool, Array + Var + Bool
		ints, bools = Array + Int, Array + Bool
	)
	all := map[string]*Predicate{}
	add := func(name string, m meaning, parameters ...Type) *Predicate {
		all[name] = &Predicate{Name: name, Parameters: parameters, meaning: m}
		return all[name]
	}
	for name, relation := range map[string]model.Relation{
		"eq": model.Equal, "ne": model.NotEqual, "le": model.AtMost, "lt": model.Less,
	} {
		add("int_"+name, comparison(relation), x, x)
		add("bool_"+name, comparison(relation), b, b)
		if relation != model.Less {
			add("int_lin_"+name, linear(relation), ints, xs, x)
			add("bool_lin_"+name, linear(relation), ints, bs, x)
		}
	}
	add("bool2int", comparison(model.Equal), b, x)
	add("bool_not", comparison(model.NotEqual), b, b)
	add("bool_xor", comparison(model.NotEqual), b, b).Function = true
	add("set_in", meaning{holds: call.isMember, condition: arguments.membership}, x, IntSet)
	add("bool_clause", meaning{holds: call.isClause, condition: arguments.clause}, bs, bs)
	conjunction := meaning{holds: call.noneIsFalse, condition: arguments.conjunction}
	add("bool_and", conjunction, b, b).Function = true
	add("array_bool_and", conjunction, bs).Function = true
	disjunction := meaning{holds: call.someIsTrue, condition: arguments.disjunction}
	add("bool_or", disjunction, b, b).Function = true
	add("array_bool_or", disjunction, bs).Function = true
	add("array_bool_xor", meaning{holds: call.isOdd, condition: arguments.parity}, bs)

	add("int_plus", meaning{holds: call.isSum, post: arguments.sum}, x, x, x)
	add("int_times", operation(call.isProduct, (*model.Model).Product), x, x, x)
	add("int_div", operation(call.isQuotient, (*model.Model).Quotient), x, x, x)
	add("int_mod", operation(call.isRemainder, (*model.Model).Remainder), x, x, x)
	add("int_pow", operation(call.isPower, (*model.Model).Power), x, x, x)
	add("int_pow_fixed", operation(call.isPower, (*model.Model).Power), x, x, x)
	add("int_min", meaning{holds: call.isLesser, post: arguments.lesser}, x, x, x)
	add("int_max", meaning{holds: call.isGreater, post: arguments.greater}, x, x, x)
	add("int_abs", meaning{holds: call.isAbsolute, post: arguments.absolute}, x, x)
	add("array_int_minimum", meaning{holds: call.isMinimum, post: arguments.minimum, fault: call.noOperands}, x, xs)
	add("array_int_maximum", meaning{holds: call.isMaximum, post: arguments.maximum, fault: call.noOperands}, x, xs)

	element := meaning{holds: call.isElement, post: arguments.element}
	add("array_int_element", element, x, ints, x)
	add("array_bool_element", element, x, bools, b)
	add("array_var_int_element", element, x, xs, x)
	add("array_var_bool_element", element, x, bs, b)
	allDifferent := meaning{holds: call.areDistinct, post: arguments.allDifferent}
	add("fzn_all_different_int", allDifferent, xs)
	add("all_different_int", allDifferent, xs)
	table := meaning{holds: call.isRow, post: arguments.table, fault: call.raggedTable}
	add("tally_table_int", table, xs, ints)
	add("tally_table_bool", table, bs, bools)
	add("tally_regular", meaning{holds: call.isWord, post: arguments.regular, fault: call.badAutomaton},
		xs, Int, Int, ints, Int, IntSet)
	cardinality := meaning{holds: call.hasCounts, post: arguments.cardinality, fault: equalLengths(1, 2)}
	add("fzn_global_cardinality", cardinality, xs, ints, xs)
	add("tally_cumulative", meaning{holds: call.fitsCapacity, post: arguments.cumulative, fault: equalLengths(0, 1, 2)},
		xs, xs, xs, x)
	add("tally_circuit", meaning{holds: call.isCircuit, post: arguments.circuit}, xs, Int)
	add("tally_subcircuit", meaning{holds: call.isSubcircuit, post: arguments.subcircuit}, xs, Int)

	add("fzn_on_restart_status", onRestart(lastStatus), x)
	add("fzn_on_restart_complete", onRestart(completion), b)
	add("fzn_on_restart_uniform_int", onRestart(uniformValue), Int, Int, x)
	for name, typ := range map[string]Type{"int": x, "bool": b} {
		add("fzn_on_restart_sol_"+name, onRestart(lastSolution), typ, typ)
		add("fzn_on_restart_last_val_"+name, onRestart(lastValue), typ, typ)
	}
	return all
})

func comparison(relation model.Relation) meaning {
	return meaning{
		holds:     func(c call) bool { return relates(cmp.Compare(c.value(0), c.value(1)), relation) },
		condition: func(a arguments) model.Condition { return a.comparison(relation) },
		spell:     func(w words) string { return w.comparison(relation) },
	}
}

func linear(relation model.Relation) meaning {
	return meaning{
		holds:     func(c call) bool { return relates(c.compareSum(), relation) },
		condition: func(a arguments) model.Condition { return a.linear(relation) },
		fault:     equalLengths(0, 1),
		spell:     func(w words) string { return w.linear(relation) },
	}
}

// operation is a predicate whose last argument is a function of the first two.
func operation(holds func(call) bool, post func(m *model.Model, z, x, y model.Variable)) meaning {
	return meaning{holds: holds, post: func(a arguments) { post(a.model, a.variable(2), a.variable(0), a.variable(1)) }}
}
