package minizinc_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// Random FlatZinc, with a meaning for each constraint that shares no code with the solver.

// An operand is some text, and its value in an assignment.
type operand struct {
	text  string
	value func(assignment []int) int
}

type operands []operand

func (o operands) String() string {
	texts := make([]string, len(o))
	for index := range o {
		texts[index] = o[index].text
	}
	return "[" + strings.Join(texts, ", ") + "]"
}

func (o operand) String() string { return o.text }

func (o operands) values(assignment []int) []int {
	values := make([]int, len(o))
	for index := range o {
		values[index] = o[index].value(assignment)
	}
	return values
}

func constant(number int) operand {
	return operand{fmt.Sprint(number), func([]int) int { return number }}
}

func truthOf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

type randomModel struct {
	*rand.Rand
	domains            [][]int
	integers, booleans operands
	// planted is an assignment for which most constraints are drawn to hold.
	planted     []int
	loose       int // a constraint may ignore that one time in so many
	rules       []func(assignment []int) bool
	shown       []int
	objective   operand
	sense       int // 1 to minimise, -1 to maximise, 0 for neither
	source      strings.Builder
	predicates  []string
	annotations string
}

// newRandomModel keeps the assignments few enough to try, while some domains are wide.
func newRandomModel(random *rand.Rand) *randomModel {
	m := &randomModel{Rand: random, loose: []int{1, 8, 8}[random.IntN(3)]}
	sizes := [][]int{{1, 2, 2, 3, 4, 5, 6, 8, 20, 70, 300}, {4, 5}, {7, 8}, {18, 40}}[m.IntN(7)%4]
	for budget := 2500; budget >= 2 && len(m.domains) < 9; {
		size := min(pick(m, sizes), budget)
		boolean := m.IntN(4) == 0
		if boolean {
			size = 2
		}
		m.declare(size, boolean)
		budget /= size
	}
	for range 1 + m.IntN(5) {
		m.constrain(m.IntN(families))
	}
	for range 6 * truthOf(m.IntN(8) == 0) { // enough of these make cycles
		m.constrain(precedences)
	}
	if m.IntN(2) == 0 {
		m.annotations = fmt.Sprintf(":: seq_search([int_search(%v, %s, %s, complete), "+
			"bool_search(%v, input_order, indomain_max, complete)]) ",
			m.some(m.integer, 1+m.IntN(4)), pick(m, variableChoices), pick(m, valueChoices), m.some(m.boolean, 2))
	}
	m.sense, m.objective = m.IntN(5)/3*(1-2*m.IntN(2)), m.integer()
	if m.sense == 0 {
		fmt.Fprintf(&m.source, "solve %ssatisfy;\n", m.annotations)
	} else {
		fmt.Fprintf(&m.source, "solve %s%s %v;\n", m.annotations,
			map[int]string{1: "minimize", -1: "maximize"}[m.sense], m.objective)
	}
	return m
}

var (
	variableChoices = strings.Fields("input_order first_fail anti_first_fail smallest largest " +
		"occurrence most_constrained max_regret dom_w_deg")
	valueChoices = strings.Fields("indomain_min indomain_max indomain_middle indomain_median indomain_random " +
		"indomain_split indomain_reverse_split indomain_split_random indomain_interval " +
		"outdomain_min outdomain_max")
)

func pick[Item string | int | operand](m *randomModel, items []Item) Item {
	return items[m.IntN(len(items))]
}

func (m *randomModel) declare(size int, boolean bool) {
	index, low, gaps := len(m.domains), 1, m.IntN(4) == 0
	if m.IntN(2) == 0 {
		low = 2 - m.IntN(size+3)
	}
	domain := []int{low}
	for len(domain) < size {
		domain = append(domain, domain[len(domain)-1]+1+truthOf(gaps)*m.IntN(5)/3*m.IntN(4))
	}
	typ, output := fmt.Sprint(low, "..", domain[size-1]), ""
	if gaps {
		typ = setText(domain)
	}
	variable := operand{fmt.Sprint("x", index), func(assignment []int) int { return assignment[index] }}
	if boolean {
		typ, domain, m.booleans = "bool", []int{0, 1}, append(m.booleans, variable)
	} else {
		m.integers = append(m.integers, variable)
	}
	if m.IntN(4) > 0 {
		output, m.shown = " :: output_var", append(m.shown, index)
	}
	m.domains, m.planted = append(m.domains, domain), append(m.planted, pick(m, domain[:min(size, 6)]))
	fmt.Fprintf(&m.source, "var %s: %v%s;\n", typ, variable, output)
}

func setText(members []int) string {
	return "{" + strings.Trim(strings.ReplaceAll(fmt.Sprint(members), " ", ","), "[]") + "}"
}

func (m *randomModel) number() operand { return constant(m.IntN(9) - 3) }

func (m *randomModel) integer() operand {
	if len(m.integers) == 0 || m.IntN(6) == 0 {
		return m.number()
	}
	return pick(m, m.integers)
}

func (m *randomModel) truth() operand {
	value := m.IntN(2)
	return operand{fmt.Sprint(value == 1), func([]int) int { return value }}
}

func (m *randomModel) boolean() operand {
	if len(m.booleans) == 0 || m.IntN(6) == 0 {
		return m.truth()
	}
	return pick(m, m.booleans)
}

func (m *randomModel) some(draw func() operand, count int) operands {
	drawn := make(operands, count)
	for index := range drawn {
		drawn[index] = draw()
	}
	return drawn
}

// A call is a predicate with its arguments, and when it holds.
type call struct {
	name      string
	arguments []fmt.Stringer
	holds     func(assignment []int) bool
}

// The families of constraints are numbered, and those past the last are not drawn by chance.
const families, precedences = 11, 11

func (m *randomModel) constrain(family int) {
	exempt := m.IntN(m.loose) == 0
	for attempt := 0; ; attempt++ {
		c := m.draw(family)
		if !exempt && attempt < 200 && !c.holds(m.planted) {
			continue
		}
		texts := make([]string, len(c.arguments))
		for index, argument := range c.arguments {
			texts[index] = argument.String()
		}
		fmt.Fprintf(&m.source, "constraint %s(%s)%s;\n", c.name, strings.Join(texts, ", "),
			pick(m, []string{"", "", " :: domain"}))
		m.rules, m.predicates = append(m.rules, c.holds), append(m.predicates, c.name)
		return
	}
}

func (m *randomModel) draw(family int) call {
	switch family {
	case 0:
		return m.controlled(m.comparison())
	case 1, 2:
		return m.controlled(m.linear())
	case 3:
		return m.logic()
	case 4, 5:
		return m.arithmetic()
	case 6:
		return m.arrayFunction()
	case 7:
		return m.extensional()
	case 8:
		return m.counting()
	case precedences:
		x, y, gap := m.integer(), m.integer(), m.number()
		return m.controlled(call{"int_lin_le",
			[]fmt.Stringer{operands{constant(2), constant(-2)}, operands{x, y}, gap}, func(a []int) bool {
				return 2*x.value(a)-2*y.value(a) <= gap.value(a)
			}})
	}
	return m.scheduling()
}

// controlled may turn a call into its reified or half-reified form.
func (m *randomModel) controlled(c call) call {
	control, form := m.boolean(), m.IntN(3)
	if form == 0 {
		return c
	}
	return call{c.name + []string{"", "_reif", "_imp"}[form], append(c.arguments, control), func(a []int) bool {
		return truthOf(c.holds(a)) == control.value(a) || form == 2 && control.value(a) == 0
	}}
}

func compares(relation string, a, b int) bool {
	return relation == "eq" && a == b || relation == "ne" && a != b || relation == "le" && a <= b ||
		relation == "lt" && a < b
}

func (m *randomModel) comparison() call {
	relation, typ, x, y := pick(m, []string{"eq", "ne", "le", "lt"}), "int_", m.integer(), m.integer()
	switch m.IntN(5) {
	case 0:
		typ, x, y = "bool_", m.boolean(), m.boolean()
	case 1:
		set := m.some(m.number, m.IntN(5)).values(nil)
		return call{"set_in", []fmt.Stringer{x, operand{text: setText(set)}},
			func(a []int) bool { return slices.Contains(set, x.value(a)) }}
	}
	return call{typ + relation, []fmt.Stringer{x, y},
		func(a []int) bool { return compares(relation, x.value(a), y.value(a)) }}
}

func (m *randomModel) linear() call {
	relation, size := pick(m, []string{"eq", "ne", "le"}), m.IntN(6)
	typ, factors, terms := "int_lin_", m.some(m.number, size), m.some(m.integer, size)
	if m.IntN(5) == 0 {
		typ, terms = "bool_lin_", m.some(m.boolean, size)
	}
	total := func(a []int) (sum int) {
		for index, term := range terms {
			sum += factors[index].value(a) * term.value(a)
		}
		return sum
	}
	limit := constant(total(m.planted) + m.IntN(3) - 1)
	if typ == "bool_lin_" && relation == "eq" {
		limit = m.integer()
	}
	return call{typ + relation, []fmt.Stringer{factors, terms, limit},
		func(a []int) bool { return compares(relation, total(a), limit.value(a)) }}
}

func (m *randomModel) logic() call {
	p, q, r, x := m.boolean(), m.boolean(), m.boolean(), m.integer()
	some, others := m.some(m.boolean, m.IntN(5)), m.some(m.boolean, m.IntN(3))
	gate := func(name string, output func(p, q int) int) call {
		return call{name, []fmt.Stringer{p, q, r},
			func(a []int) bool { return output(p.value(a), q.value(a)) == r.value(a) }}
	}
	has := func(list operands, a []int, value int) bool { return slices.Contains(list.values(a), value) }
	return []call{
		gate("bool_and", func(p, q int) int { return p & q }), gate("bool_or", func(p, q int) int { return p | q }),
		gate("bool_xor", func(p, q int) int { return p ^ q }),
		{pick(m, []string{"bool_not", "bool_xor"}), []fmt.Stringer{p, q},
			func(a []int) bool { return p.value(a) != q.value(a) }},
		{"bool2int", []fmt.Stringer{p, x}, func(a []int) bool { return p.value(a) == x.value(a) }},
		{"array_bool_and", []fmt.Stringer{some, r},
			func(a []int) bool { return truthOf(!has(some, a, 0)) == r.value(a) }},
		{"array_bool_or", []fmt.Stringer{some, r},
			func(a []int) bool { return truthOf(has(some, a, 1)) == r.value(a) }},
		{"array_bool_xor", []fmt.Stringer{some}, func(a []int) bool { return occurrences(some.values(a), 1)%2 == 1 }},
		m.controlled(call{"bool_clause", []fmt.Stringer{some, others},
			func(a []int) bool { return has(some, a, 1) || has(others, a, 0) }}),
	}[m.IntN(9)]
}

func occurrences(values []int, wanted int) int {
	return len(values) - len(slices.DeleteFunc(values, func(value int) bool { return value == wanted }))
}

func (m *randomModel) arithmetic() call {
	x, y, z := m.integer(), m.integer(), m.integer()
	name := pick(m, strings.Fields("plus times times div mod pow min max abs"))
	if name == "abs" {
		return call{"int_abs", []fmt.Stringer{x, z},
			func(a []int) bool { return math.Abs(float64(x.value(a))) == float64(z.value(a)) }}
	}
	return call{"int_" + name, []fmt.Stringer{x, y, z}, func(a []int) bool {
		p, q, r := float64(x.value(a)), float64(y.value(a)), float64(z.value(a))
		switch name {
		case "plus":
			return p+q == r
		case "times":
			return p*q == r
		case "div":
			return math.Trunc(p/q) == r
		case "mod":
			return math.Mod(p, q) == r
		case "pow":
			return math.Trunc(math.Pow(p, q)) == r
		case "min":
			return math.Min(p, q) == r
		}
		return math.Max(p, q) == r
	}}
}

func (m *randomModel) arrayFunction() call {
	index, size, result := m.integer(), 1+m.IntN(5), m.integer()
	name, array := "array_var_int_element", m.some(m.integer, size)
	switch m.IntN(7) {
	case 0:
		return call{"array_int_maximum", []fmt.Stringer{result, array},
			func(a []int) bool { return slices.Max(array.values(a)) == result.value(a) }}
	case 1:
		return call{"array_int_minimum", []fmt.Stringer{result, array},
			func(a []int) bool { return slices.Min(array.values(a)) == result.value(a) }}
	case 2:
		name, array = "array_int_element", m.some(m.number, size)
	case 3:
		name, array, result = "array_bool_element", m.some(m.truth, size), m.boolean()
	case 4:
		name, array, result = "array_var_bool_element", m.some(m.boolean, size), m.boolean()
	}
	return call{name, []fmt.Stringer{index, array, result}, func(a []int) bool {
		return index.value(a) >= 1 && index.value(a) <= size && array[index.value(a)-1].value(a) == result.value(a)
	}}
}

func (m *randomModel) extensional() call {
	scope := m.some(m.integer, 1+m.IntN(4))
	if m.IntN(2) == 0 {
		states, symbols := 1+m.IntN(4), 2+m.IntN(5)
		state := func() operand { return constant(m.IntN(states + 1)) }
		next, accepting := m.some(state, states*symbols), m.some(state, 3).values(nil)
		return call{
			"tally_regular", []fmt.Stringer{scope, constant(states), constant(symbols), next, constant(1),
				operand{text: setText(accepting)}},
			func(a []int) bool {
				at := 1
				for _, symbol := range scope.values(a) {
					if at == 0 || symbol < 1 || symbol > symbols {
						return false
					}
					at = next[(at-1)*symbols+symbol-1].value(a)
				}
				return at > 0 && slices.Contains(accepting, at)
			},
		}
	}
	var rows operands
	for range m.IntN(20) {
		for _, value := range scope.values(m.planted) {
			rows = append(rows, constant(value+m.IntN(3)-1))
		}
	}
	return call{"tally_table_int", []fmt.Stringer{scope, rows}, func(a []int) bool {
		return slices.ContainsFunc(slices.Collect(slices.Chunk(rows.values(a), len(scope))),
			func(row []int) bool { return slices.Equal(row, scope.values(a)) })
	}}
}

func (m *randomModel) counting() call {
	scope, cover := m.some(m.integer, m.IntN(6)), m.some(m.number, m.IntN(4))
	if m.IntN(2) == 0 {
		return call{"fzn_all_different_int", []fmt.Stringer{scope}, func(a []int) bool {
			return len(slices.Compact(slices.Sorted(slices.Values(scope.values(a))))) == len(scope)
		}}
	}
	counts := m.some(m.integer, len(cover))
	return call{"fzn_global_cardinality", []fmt.Stringer{scope, cover, counts}, func(a []int) bool {
		return slices.EqualFunc(cover, counts,
			func(value, count operand) bool { return occurrences(scope.values(a), value.value(a)) == count.value(a) })
	}}
}

func (m *randomModel) scheduling() call {
	size := 2 + m.IntN(3)
	amount := func() operand { return pick(m, operands{m.integer(), constant(1), constant(2), constant(3)}) }
	starts, durations, needs, capacity := m.some(m.integer, size), m.some(amount, size), m.some(amount, size), amount()
	if first := m.IntN(2); m.IntN(3) == 0 {
		return call{"tally_circuit", []fmt.Stringer{starts, constant(first)}, func(a []int) bool {
			seen, node := map[int]bool{}, 0
			for ; node >= 0 && node < size && !seen[node]; node = starts[node].value(a) - first {
				seen[node] = true
			}
			return node == 0 && len(seen) == size
		}}
	}
	if first := m.IntN(2); m.IntN(3) == 0 {
		return call{"tally_subcircuit", []fmt.Stringer{starts, constant(first)}, func(a []int) bool {
			seen, node, loops := map[int]bool{}, -1, 0
			for index, next := range starts.values(a) {
				loops += truthOf(next-first == index)
				node = max(node, (index+1)*truthOf(next-first != index)-1)
			}
			start := node
			for ; node >= 0 && node < size && !seen[node]; node = starts[node].value(a) - first {
				seen[node] = true
			}
			return node == start && len(seen)+loops == size
		}}
	}
	return call{"tally_cumulative", []fmt.Stringer{starts, durations, needs, capacity}, func(a []int) bool {
		for _, start := range starts {
			load := 0
			for task := range starts {
				since := start.value(a) - starts[task].value(a)
				load += needs[task].value(a) * truthOf(since >= 0 && since < durations[task].value(a))
			}
			if load > capacity.value(a) {
				return false
			}
		}
		return slices.Min(append(durations.values(a), needs.values(a)...)) >= 0
	}}
}

func (m *randomModel) holds(assignment []int) bool {
	return !slices.ContainsFunc(m.rules, func(rule func([]int) bool) bool { return !rule(assignment) })
}

// show returns a key for the values of the output variables.
func (m *randomModel) show(assignment []int) string {
	var key []byte
	for _, variable := range m.shown {
		key = binary.AppendVarint(key, int64(assignment[variable]))
	}
	return string(key)
}
