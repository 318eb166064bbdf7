// Package flatzinc reads FlatZinc, and writes solutions as MiniZinc expects them. Reading
// takes time linear in the file.
package flatzinc

import (
	"fmt"
	"slices"
	"strings"

	"tally/internal/base/intset"
	"tally/internal/flatzinc"
	"tally/internal/input/text"
)

const (
	noFloats = "tally solves models over integers and Booleans, and this one has floats"
	noSets   = "tally has no set variables; " +
		"compile the model with minizinc --solver tally, which turns them into Booleans"
	// maxImplicit bounds an array of variables that are not listed.
	maxImplicit = 1 << 22
)

type parser struct {
	scanner
	model    flatzinc.Model
	names    map[string]expression
	truths   [2]expression
	warnings []string
}

// newParser returns one that holds the first token.
func newParser(source string, names map[string]expression) *parser {
	p := &parser{scanner: scanner{source: source, line: 1}, names: names}
	p.truths = [2]expression{scalar(flatzinc.Constant(0), flatzinc.Bool), scalar(flatzinc.Constant(1), flatzinc.Bool)}
	p.next()
	return p
}

// Read returns the model of a file, and what in it is not followed. Its error is a *text.Error.
func Read(source string) (model *flatzinc.Model, warnings []string, err error) {
	p := newParser(source, map[string]expression{})
	for ; !p.accept("solve") && p.err == nil; p.expect(";") {
		switch {
		case p.kind == end:
			p.fail("there is no solve item")
		case p.accept("predicate"), p.accept("test"):
			p.name()
			p.expect("(")
			p.skipToClose()
			p.skipToItemEnd() // MiniZinc 2.10 leaves some tests in, with their bodies
		case p.accept("constraint"):
			p.constraint()
		case p.token == "include" || p.token == "output":
			p.fail("this is MiniZinc, not FlatZinc; tally compiles it if its name ends in .mzn")
		default:
			p.declaration()
		}
	}
	p.goal()
	if p.kind != end {
		p.fail(text.Quote(p.token) + " stands after the solve item")
	}
	if p.err != nil {
		return nil, nil, p.err
	}
	return &p.model, p.warnings, nil
}

// skipToItemEnd stops at the next semicolon outside braces.
func (p *parser) skipToItemEnd() {
	for depth := 0; p.kind != end && (depth > 0 || p.token != ";"); p.next() {
		switch p.token {
		case "{":
			depth++
		case "}":
			depth--
		}
	}
}

func (p *parser) warn(warning string) {
	warning = fmt.Sprintf("line %d: %s", p.line, warning)
	if !slices.Contains(p.warnings, warning) {
		p.warnings = append(p.warnings, warning)
	}
}

func (p *parser) goal() {
	for p.accept("::") {
		p.searchAnnotation(0)
	}
	switch {
	case p.accept("minimize"):
		p.model.Goal = flatzinc.Minimize
	case p.accept("maximize"):
		p.model.Goal = flatzinc.Maximize
	case !p.accept("satisfy"):
		p.unexpected("satisfy, minimize or maximize")
	}
	if p.model.Goal != flatzinc.Satisfy {
		p.model.Objective = p.typed(flatzinc.Var|flatzinc.Int, "the objective").Operands[0]
	}
	p.expect(";")
}

// declaredType reads a type, with its length if it is an array.
func (p *parser) declaredType() (typ flatzinc.Type, domain intset.Set, length int) {
	length = 1
	if p.accept("array") {
		p.expect("[")
		if p.integer() != 1 {
			p.fail("the indexes of an array must start at 1")
		}
		p.expect("..")
		typ, length = flatzinc.Array, max(p.integer(), 0)
		p.expect("]")
		p.expect("of")
	}
	if p.accept("var") {
		typ |= flatzinc.Var
	}
	if p.accept("set") {
		p.expect("of")
		if typ.Variable() {
			p.fail(noSets)
		}
		typ |= flatzinc.IntSet
	}
	switch {
	case p.token == "float":
		p.fail(noFloats)
	case typ.Base() == flatzinc.Int && p.accept("bool"):
		typ, domain = typ|flatzinc.Bool, intset.Between(0, 1)
	case p.accept("int"):
		domain = intset.Between(-intset.Infinity, intset.Infinity)
	case p.kind == integer || p.kind == float || p.token == "{":
		domain = p.set()
	default:
		p.unexpected("a declaration, a constraint or the solve item")
	}
	return typ, domain, length
}

func (p *parser) declaration() {
	line := p.line
	typ, domain, length := p.declaredType()
	p.expect(":")
	name := p.name()
	if _, twice := p.names[name]; twice {
		p.failAt(line, text.Quote(name)+" is declared twice")
	}
	notes, x := p.notes(), expression{typ: typ}
	switch {
	case p.accept("="):
		x = p.typed(typ, "the value of "+name)
		elements := x.length()
		if typ&flatzinc.Array != 0 && elements != length {
			p.failAt(line, fmt.Sprintf("%s is declared with %d elements, but has %d", name, length, elements))
		}
		p.confine(x.Operands, flatzinc.Variable{Name: name, Domain: domain, Line: line})
	case !typ.Variable():
		p.unexpected(`"=" and the value of ` + name)
	case length > maxImplicit:
		p.failAt(line, fmt.Sprintf("%s has more than %d variables", name, maxImplicit))
	default:
		v := flatzinc.Variable{Name: name, Domain: domain, Line: line, Defined: notes.defined}
		for range length {
			x.Operands = append(x.Operands, flatzinc.Operand{Variable: len(p.model.Variables)})
			p.model.Variables = append(p.model.Variables, v)
		}
	}
	p.names[name] = x
	if notes.output {
		output := flatzinc.Output{Name: name, Dimensions: notes.dimensions, Operands: x.Operands}
		output.Boolean = typ.Base() == flatzinc.Bool
		if !x.hasShape(output.Dimensions) || typ.Base() == flatzinc.IntSet {
			p.failAt(line, "the output annotation does not fit "+name)
		}
		p.model.Outputs = append(p.model.Outputs, output)
	}
}

// confine holds the operands that a variable stands for to its domain.
func (p *parser) confine(operands []flatzinc.Operand, v flatzinc.Variable) {
	for _, operand := range operands {
		if operand.Variable != flatzinc.NoVariable {
			own := &p.model.Variables[operand.Variable].Domain
			*own = own.Intersect(v.Domain)
		} else if !v.Domain.Has(operand.Constant) {
			p.model.Variables = append(p.model.Variables, flatzinc.Variable{Name: v.Name, Line: v.Line})
		}
	}
}

// predicateOf reads the name of a predicate, and reports whether a Boolean follows its own
// arguments, and whether that is equivalent to it or only implies it.
func (p *parser) predicateOf() (predicate *flatzinc.Predicate, controlled, reified bool) {
	line, name := p.line, p.name()
	predicate = flatzinc.Lookup(name)
	if predicate != nil {
		return predicate, predicate.Function, predicate.Function
	}
	base, reified := strings.CutSuffix(name, "_reif")
	if !reified {
		base = strings.TrimSuffix(name, "_imp")
	}
	predicate = flatzinc.Lookup(base)
	switch {
	case predicate != nil && predicate.Reifiable():
		return predicate, true, reified
	case strings.Contains(name, "float"):
		p.failAt(line, noFloats)
	default:
		p.failAt(line, "tally has no constraint "+text.Quote(name)+"; compile the model with minizinc --solver tally")
	}
	return &flatzinc.Predicate{}, false, false
}

func (p *parser) constraint() {
	c := flatzinc.Constraint{Line: p.line, Control: flatzinc.Constant(1)}
	var controlled bool
	c.Predicate, controlled, c.Reified = p.predicateOf()
	c.Arguments = make([]flatzinc.Argument, len(c.Parameters))
	p.expect("(")
	for index, typ := range c.Parameters {
		if index > 0 {
			p.expect(",")
		}
		line, x := p.line, p.expression()
		c.Arguments[index] = x.Argument
		if !x.is(typ) {
			p.failAt(line, fmt.Sprintf("argument %d of %s must be %s, not %s", index+1, c.Name, typ, x.typ))
		}
	}
	// bool_xor and its like may leave their result out.
	if controlled && (p.token != ")" || !c.Function) {
		p.expect(",")
		c.Control = p.typed(flatzinc.Var|flatzinc.Bool, "the last argument").Operands[0]
	}
	p.expect(")")
	notes := p.notes()
	c.Domain, c.Label = notes.domain, notes.label
	if p.err != nil {
		return
	}
	if err := c.Validate(); err != nil {
		p.failAt(c.Line, c.Name+": "+err.Error())
	}
	p.model.Constraints = append(p.model.Constraints, c)
}
