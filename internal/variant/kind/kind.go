// Package kind makes Latin squares with further rules a kind of puzzle.
package kind

import (
	"bufio"

	"tally/internal/input/cnf"
	"tally/internal/input/format"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/stated"
	"tally/internal/variant"
	formats "tally/internal/variant/format"
)

const name = "variant"

// Kind describes them.
var Kind = &kind.Kind{Name: name, Noun: "a puzzle with further rules", Formats: table(), Abilities: stated.Abilities()}

// Puzzle is a kind.Puzzle.
type Puzzle struct {
	stated.Puzzle
	Variant *variant.Puzzle
}

// New states a puzzle's rules, unless one is too large.
func New(p *variant.Puzzle) (kind.Puzzle, error) {
	definition := p.Definition()
	rules, err := definition.Model()
	if err != nil {
		return nil, err
	}
	own := stated.Puzzle{
		KindName: name, Heading: p.Title, Rules: rules, Givens: p.Givens, Symbols: p.Labels(),
		Source: formats.Source(p), Definition: definition.Faults,
		Parts: func() []stated.Part { return partsOf(p, definition) }, Low: p.Low,
	}
	for _, h := range definition.Houses {
		own.Houses = append(own.Houses, h.Cells)
	}
	return Puzzle{own, p}, nil
}

// Unwrap returns what a puzzle of this kind holds.
func Unwrap(p kind.Puzzle) *variant.Puzzle { return p.(Puzzle).Variant }

func table() format.Table[kind.Puzzle] {
	all := format.TryAdapt(formats.Formats(), New, Unwrap)
	all.Writers = append(all.Writers, format.Writer[kind.Puzzle]{Name: "cnf", Write: writeCNF, Layout: format.Single})
	return all
}

func writeCNF(w *bufio.Writer, p kind.Puzzle) error {
	encoding, err := p.(Puzzle).Encoding()
	if err != nil {
		return err
	}
	labels := p.Labels()
	return cnf.Write(w, encoding, p.Start().Width, "SYMBOL", func(value int) string { return labels[value] })
}
