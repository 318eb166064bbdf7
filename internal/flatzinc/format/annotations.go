package flatzinc

import (
	"slices"
	"strconv"

	"tally/internal/base/intset"
	"tally/internal/flatzinc"
	"tally/internal/input/text"
	"tally/pkg/search"
)

// notes are the annotations of a declaration or a constraint that mean something here. The
// others are for other tools, and the specification lets a solver pass them over.
type notes struct {
	output, defined, domain bool
	dimensions              []intset.Range
	label                   string
}

func (p *parser) notes() (n notes) {
	for p.accept("::") {
		switch {
		case p.accept("output_var"):
			n.output = true
		case p.accept("is_defined_var"):
			n.defined = true
		case p.accept("domain"), p.accept("domain_propagation"):
			n.domain = true
		case p.accept("output_array"):
			n.output, n.dimensions = true, p.dimensions()
		case p.accept("mzn_constraint_name"):
			n.label = p.label()
		default:
			p.skipAnnotation()
		}
	}
	return n
}

// label reads a string in parentheses, and passes over anything else.
func (p *parser) label() (label string) {
	if !p.accept("(") {
		return ""
	}
	if p.kind == quoted {
		unquoted, err := strconv.Unquote(p.token)
		if err != nil {
			unquoted = p.token[1 : len(p.token)-1]
		}
		label = text.Printable(unquoted)
	}
	p.skipToClose()
	return label
}

// dimensions keeps the bounds of an empty range, which the output repeats.
func (p *parser) dimensions() (ranges []intset.Range) {
	p.expect("(")
	p.expect("[")
	for more := true; more; more = p.accept(",") {
		r := intset.Range{Low: 1}
		if p.accept("{") {
			p.expect("}")
		} else {
			r.Low = p.integer()
			p.expect("..")
			r.High = p.integer()
		}
		ranges = append(ranges, r)
	}
	p.expect("]")
	p.expect(")")
	return ranges
}

func (p *parser) skipAnnotation() {
	if p.kind != word && p.kind != quoted {
		p.unexpected("an annotation")
	}
	p.next()
	if p.accept("(") {
		p.skipToClose()
	}
}

// skipToClose skips to after the parenthesis that closes one that was read.
func (p *parser) skipToClose() {
	for depth := 1; depth > 0; p.next() {
		switch p.token {
		case "(":
			depth++
		case ")":
			depth--
		case ";", "":
			p.unexpected(`")"`)
			return
		}
	}
}

const maxNesting = 100

// searchAnnotation reads one of the solve item.
func (p *parser) searchAnnotation(depth int) {
	switch name := p.token; {
	case depth > maxNesting:
		p.fail("the annotations are nested too deeply")
	case p.accept("seq_search"), p.accept("warm_start_array"):
		p.expect("(")
		p.expect("[")
		for p.kind != end && p.token != "]" {
			p.searchAnnotation(depth + 1)
			if !p.accept(",") {
				break
			}
		}
		p.expect("]")
		p.expect(")")
	case p.accept("int_search"), p.accept("bool_search"):
		p.expect("(")
		b := flatzinc.Branching{Operands: p.operands()}
		b.Variable, b.Value = p.choice(search.VariableChoices()), p.choice(search.ValueChoices())
		p.model.Search = append(p.model.Search, b)
		p.skipToClose()
	case p.accept("warm_start"):
		p.expect("(")
		operands := p.operands()
		p.expect(",")
		values := p.operands()
		for index := range min(len(operands), len(values)) {
			hint := flatzinc.Hint{Operand: operands[index], Value: values[index].Constant, Place: len(p.model.Search)}
			p.model.WarmStart = append(p.model.WarmStart, hint)
		}
		p.expect(")")
	case slices.Contains(restartKinds, flatzinc.RestartKind(name)):
		p.restart()
	default:
		p.warn("the annotation " + text.Quote(name) + " is not followed")
		p.skipAnnotation()
	}
}

var restartKinds = []flatzinc.RestartKind{
	flatzinc.RestartNone, flatzinc.RestartConstant, flatzinc.RestartLinear, flatzinc.RestartGeometric,
	flatzinc.RestartLuby,
}

// restart reads an annotation of one of the restartKinds.
func (p *parser) restart() {
	r := flatzinc.Restart{Kind: flatzinc.RestartKind(p.name())}
	if r.Kind == flatzinc.RestartNone {
		p.model.Restart = r
		return
	}
	p.expect("(")
	if r.Kind == flatzinc.RestartGeometric {
		r.Base = p.float()
		p.expect(",")
	}
	r.Scale = p.typed(flatzinc.Int, "the scale of "+string(r.Kind)).Operands[0].Constant
	if r.Scale < 1 || r.Kind == flatzinc.RestartGeometric && r.Base < 1 {
		p.warn(string(r.Kind) + " is not followed, since it has a number below 1")
	} else {
		p.model.Restart = r
	}
	p.expect(")")
}

func (p *parser) operands() []flatzinc.Operand { return p.expression().Operands }

// choice reads the name of a way to branch, and falls back on the first that is known.
func (p *parser) choice(known []string) string {
	p.expect(",")
	name := p.token
	p.skipAnnotation()
	if slices.Contains(known, name) {
		return name
	}
	p.warn(known[0] + " stands in for " + text.Quote(name))
	return known[0]
}
