package flatzinc

import (
	"slices"
	"strings"

	"tally/internal/base/intset"
	"tally/internal/flatzinc"
	"tally/internal/input/text"
)

// MiniZinc writes a model's output to an .ozn file, an item a line. That alone has the name and the
// shape of a set or of an array that is no list from 1, and the variables that were fixed or merged.

var (
	// The groups are the name and the value, which an output of the FlatZinc lacks.
	oznDeclaration = text.Pattern(
		`(?m)^(?:array \[.*?\] of )?(?:int|bool|set of int): ('[^']*'|\w+)(?: = (.*))?;[ \t\r]*$`)
	reshaping  = text.Pattern(`^array\dd\(((?:(?:-?\d+\.\.-?\d+|\{\}),)+)(.*)\)$`)
	membership = text.Pattern(`^reverse_map_ab2si\((\w+)\)$`) // the set of the indexes of true Booleans
	outputItem = text.Pattern(`(?m)^output .*`)
	// A name is printed if it labels a value, or is the argument of a function such as show.
	printedName = text.Pattern(`"('[^']*'|\w+) = |\bshow\w*\(('[^']*'|\w+)`)
)

// maxFixedSet bounds the width of a constant set, for which Booleans are made.
const maxFixedSet = 1 << 12

type definition struct{ name, value string }

// A renamer knows the names that have been evaluated. A set is its range, with a Boolean operand
// for each number in that.
type renamer struct {
	names      map[string]expression
	dimensions map[string][]intset.Range
}

// Rename gives the outputs of a model the names and shapes of its .ozn file, and adds those that
// are merged with others or fixed. It passes over what takes more than that to evaluate. It reports
// false, and changes nothing, if the file wants an output that the model lacks, or has none of them.
func Rename(model *flatzinc.Model, ozn string) bool {
	r := renamer{names: map[string]expression{}, dimensions: map[string][]intset.Range{}}
	for _, output := range model.Outputs {
		r.names[output.Name], r.dimensions[output.Name] = expressionOf(output), output.Dimensions
	}
	var definitions []definition
	declarations := oznDeclaration().FindAllStringSubmatch(ozn, -1)
	if declarations == nil && ozn != "" && model.Shown() != nil {
		return false
	}
	for _, match := range declarations {
		switch _, known := r.names[match[1]]; {
		case known:
		case match[2] == "":
			return false
		default:
			definitions = append(definitions, definition{match[1], match[2]})
		}
	}
	// A definition may come before those that it needs.
	for pending, before := slices.Clone(definitions), 0; len(pending) != before; {
		before = len(pending)
		pending = slices.DeleteFunc(pending, r.evaluate)
	}
	printed := map[string]bool{} // other constants may be parameters
	for _, match := range printedName().FindAllStringSubmatch(outputItem().FindString(ozn), -1) {
		printed[match[1]+match[2]] = true
	}
	var added []flatzinc.Output
	for _, d := range slices.Backward(definitions) { // which is the order of their use
		x, evaluated := r.names[d.name]
		if evaluated && !isIntroduced(d.name) && (printed[d.name] || slices.ContainsFunc(x.Operands, isVariable)) {
			added = append(added, r.outputsOf(d.name)...)
		}
	}
	model.Outputs = append(withoutReplaced(model.Outputs, added), added...)
	return true
}

func isIntroduced(name string) bool      { return strings.HasPrefix(name, "X_INTRODUCED_") }
func isVariable(o flatzinc.Operand) bool { return o.Variable != flatzinc.NoVariable }

func expressionOf(output flatzinc.Output) expression {
	x := expression{Argument: flatzinc.Argument{Operands: output.Operands}}
	if output.Boolean {
		x.typ = flatzinc.Bool
	}
	if output.Dimensions != nil {
		x.typ |= flatzinc.Array
	}
	return x
}

// withoutReplaced drops the introduced outputs all of whose operands some others show.
func withoutReplaced(outputs, others []flatzinc.Output) []flatzinc.Output {
	shown := map[flatzinc.Operand]bool{}
	for _, other := range others {
		for _, operand := range other.Operands {
			shown[operand] = true
		}
	}
	isMissing := func(operand flatzinc.Operand) bool { return !shown[operand] }
	return slices.DeleteFunc(outputs, func(output flatzinc.Output) bool {
		return isIntroduced(output.Name) && !slices.ContainsFunc(output.Operands, isMissing)
	})
}

// evaluate reports whether a value is an expression of FlatZinc over known names, perhaps within a
// call that makes a set or an array, and then notes it.
func (r renamer) evaluate(d definition) bool {
	if match := membership().FindStringSubmatch(d.value); match != nil {
		booleans := r.names[match[1]]
		if booleans.typ != flatzinc.Array|flatzinc.Bool || len(r.dimensions[match[1]]) != 1 {
			return false
		}
		indexes := r.dimensions[match[1]][0]
		booleans.typ, booleans.Set = flatzinc.IntSet, intset.Between(indexes.Low, indexes.High)
		r.names[d.name] = booleans
		return true
	}
	source, dimensions := d.value, r.dimensions[d.value]
	if match := reshaping().FindStringSubmatch(d.value); match != nil {
		ranges := newParser("(["+strings.TrimSuffix(match[1], ",")+"])", nil)
		source, dimensions = match[2], ranges.dimensions()
	}
	p := newParser(source, r.names)
	x := p.expression()
	if x.typ == flatzinc.IntSet && x.Operands == nil {
		x = asBooleans(x)
	}
	if x.typ&flatzinc.Array != 0 && dimensions == nil {
		dimensions = []intset.Range{{Low: 1, High: x.length()}}
	}
	if p.err != nil || p.kind != end || !x.hasShape(dimensions) || !hasAllBooleans(x) {
		return false
	}
	r.names[d.name], r.dimensions[d.name] = x, dimensions
	return true
}

// asBooleans takes a constant set, and leaves it as it is if it is too wide.
func asBooleans(x expression) expression {
	members := x.Set
	if len(members) == 0 || members.High()-members.Low() >= maxFixedSet {
		return x
	}
	x.Set = intset.Between(members.Low(), members.High())
	x.Operands = slices.Repeat([]flatzinc.Operand{flatzinc.Constant(0)}, x.Set.Size())
	for member := range members.All() {
		x.Operands[member-members.Low()] = flatzinc.Constant(1)
	}
	return x
}

// hasAllBooleans reports whether an expression has those of any sets in it.
func hasAllBooleans(x expression) bool {
	size := x.Set.Size()
	for _, set := range x.sets {
		size += set.Size()
	}
	return x.typ.Base() != flatzinc.IntSet || size == len(x.Operands)
}

// outputsOf returns one for a name that was evaluated, or for an array of sets one for each set.
func (r renamer) outputsOf(name string) (outputs []flatzinc.Output) {
	x := r.names[name]
	whole := flatzinc.Output{Name: name, Dimensions: r.dimensions[name], Operands: x.Operands}
	whole.Boolean = x.typ.Base() == flatzinc.Bool
	switch x.typ {
	case flatzinc.IntSet:
		x.sets = []intset.Set{x.Set}
	case flatzinc.Array | flatzinc.IntSet:
	default:
		return []flatzinc.Output{whole}
	}
	for place, set := range x.sets {
		output := flatzinc.Output{Name: whole.NameAt(place), Dimensions: set, Boolean: true, Set: true}
		output.Operands, x.Operands = x.Operands[:set.Size()], x.Operands[set.Size():]
		outputs = append(outputs, output)
	}
	return outputs
}
