package flatzinc

import (
	"tally/internal/base/intset"
	"tally/internal/flatzinc"
	"tally/internal/input/text"
)

// An expression is a literal, or what a name stands for.
type expression struct {
	flatzinc.Argument
	// typ has Var only if there is a variable. An empty array has no base.
	typ  flatzinc.Type
	sets []intset.Set // of an array of sets
}

func scalar(operand flatzinc.Operand, typ flatzinc.Type) expression {
	return expression{Argument: flatzinc.Argument{Operands: []flatzinc.Operand{operand}}, typ: typ}
}

// is reports whether an expression may stand where a type is wanted.
func (x expression) is(wanted flatzinc.Type) bool {
	if x.typ == flatzinc.Array && len(x.Operands) == 0 {
		return wanted&flatzinc.Array != 0
	}
	return x.typ&^flatzinc.Var == wanted&^flatzinc.Var && (wanted.Variable() || !x.typ.Variable())
}

// length returns the number of elements of an array, and otherwise 1.
func (x expression) length() int {
	switch {
	case x.typ&flatzinc.Array == 0:
		return 1
	case x.sets != nil:
		return len(x.sets)
	}
	return len(x.Operands)
}

// hasShape takes nil for what is no array.
func (x expression) hasShape(dimensions []intset.Range) bool {
	size := 1
	for _, r := range dimensions {
		size = intset.Product(size, max(r.High-r.Low+1, 0))
	}
	return size == x.length() && (x.typ&flatzinc.Array != 0) == (dimensions != nil)
}

func (p *parser) expression() expression {
	if !p.accept("[") {
		return p.element()
	}
	array := expression{typ: flatzinc.Array}
	for first := true; p.kind != end && p.token != "]"; first = false {
		line, x := p.line, p.element()
		if x.typ&flatzinc.Array != 0 || !first && x.typ.Base() != array.typ.Base() {
			p.failAt(line, "the elements of an array must be of one type, and no arrays")
			break // their types would mix into none
		}
		array.typ |= x.typ
		if x.typ == flatzinc.IntSet {
			array.sets = append(array.sets, x.Set)
		}
		array.Operands = append(array.Operands, x.Operands...)
		if !p.accept(",") {
			break
		}
	}
	p.expect("]")
	return array
}

// element reads any expression but the literal of an array.
func (p *parser) element() expression {
	switch {
	case p.token == "{":
		return expression{Argument: flatzinc.Argument{Set: p.set()}, typ: flatzinc.IntSet}
	case p.accept("true"):
		return p.truths[1]
	case p.accept("false"):
		return p.truths[0]
	case p.kind == word:
		return p.named()
	case p.kind != integer && p.kind != float:
		p.unexpected("a value")
	}
	number := p.integer()
	if p.accept("..") {
		return expression{Argument: flatzinc.Argument{Set: intset.Between(number, p.integer())}, typ: flatzinc.IntSet}
	}
	return scalar(flatzinc.Constant(number), flatzinc.Int)
}

func (p *parser) named() expression {
	x, declared := p.names[p.token]
	if !declared {
		p.fail(text.Quote(p.token) + " is not declared")
	}
	p.next()
	if !p.accept("[") {
		return x
	}
	line, index := p.line, p.integer()-1
	p.expect("]")
	switch {
	case x.typ&flatzinc.Array == 0 || index < 0 || index >= x.length():
		p.failAt(line, "the index is outside the array")
		return expression{}
	case x.sets != nil:
		return expression{Argument: flatzinc.Argument{Set: x.sets[index]}, typ: flatzinc.IntSet}
	}
	return scalar(x.Operands[index], x.typ&^flatzinc.Array)
}

// set reads a range or a list of numbers in braces.
func (p *parser) set() intset.Set {
	if !p.accept("{") {
		low := p.integer()
		p.expect("..")
		return intset.Between(low, p.integer())
	}
	var numbers []int
	for p.kind != end && p.token != "}" {
		numbers = append(numbers, p.integer())
		if !p.accept(",") {
			break
		}
	}
	p.expect("}")
	return intset.Of(numbers)
}

// typed reads an expression of a type.
func (p *parser) typed(wanted flatzinc.Type, role string) expression {
	line, x := p.line, p.expression()
	if !x.is(wanted) {
		p.failAt(line, role+" must be "+wanted.String()+", not "+x.typ.String())
	}
	if p.err != nil {
		return scalar(flatzinc.Constant(0), wanted)
	}
	return x
}
