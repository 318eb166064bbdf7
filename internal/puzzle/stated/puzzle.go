// Package stated makes a puzzle of nothing but its rules, which are a model. From their names it
// gets a check, hints and explanations, and from their clauses proofs.
package stated

import (
	"context"
	"errors"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
	"tally/pkg/model"
	"tally/pkg/search"
)

// Puzzle is a kind.Puzzle.
type Puzzle struct {
	KindName, Heading string
	// Rules has a Range for each cell in row order, whose values index the Symbols, and no other
	// variable. It knows nothing of the Givens.
	Rules   *model.Model
	Givens  grid.Grid
	Symbols []string
	// Source is text that changes whenever the Rules or the Symbols do.
	Source string

	// Houses may give the cells of the first rules, each of which holds no value twice. Those make
	// the grid what it is, and are never to blame.
	Houses [][]int
	// Parts, if set, describes each of the Rules for hints, and Low is the digit of the value 0 in their sums.
	Parts func() []Part
	Low   int
	// Definition, if set, checks a filled grid in the place of the Rules.
	Definition func(solution grid.Grid, faults *grid.Faults)
}

// An embedder is a Puzzle, or a type that embeds one.
type embedder interface {
	kind.Puzzle
	stated() Puzzle
}

func (p Puzzle) stated() Puzzle { return p }

// Abilities are those of a kind whose puzzles all are or embed a Puzzle.
func Abilities() kind.Abilities[kind.Puzzle] {
	return kind.Adapt(kind.Abilities[embedder]{
		FindFaults: func(p embedder, cells grid.Grid, faults *grid.Faults) { p.stated().findFaults(cells, faults) },
		Given:      func(p embedder, cells grid.Grid) solve.Puzzle { return p.stated().given(cells) },
		Tutor: func(p embedder, cells grid.Grid, u ladder.Uniqueness) kind.Tutor {
			return p.stated().tutor(cells, u)
		},
		Clues:    func(p embedder) kind.Clues { return clues{p.stated()} },
		Encoding: func(p embedder) (*search.Model, error) { return p.stated().Encoding() },
	})
}

// Kind implements kind.Puzzle.
func (p Puzzle) Kind() string { return p.KindName }

// Title implements kind.Puzzle.
func (p Puzzle) Title() string { return p.Heading }

// Size implements kind.Puzzle.
func (p Puzzle) Size() (width, height int) { return p.Givens.Width, p.Givens.Height }

// Start implements kind.Puzzle.
func (p Puzzle) Start() grid.Grid { return p.Givens }

// Labels implements kind.Puzzle.
func (p Puzzle) Labels() []string { return slices.Clone(p.Symbols) }

// Label implements kind.Puzzle.
func (p Puzzle) Label(value grid.Cell) string { return p.Symbols[value] }

// Fingerprint implements kind.Puzzle.
func (p Puzzle) Fingerprint() []byte { return kind.AppendCells([]byte(p.Source), p.Givens) }

// Model returns the Rules with the Givens.
func (p Puzzle) Model() *model.Model {
	m := p.Rules.Clone()
	for cell, given := range p.Givens.Cells {
		if given != grid.Unknown {
			restrict(m, cell, given)
		}
	}
	return m
}

func restrict(m *model.Model, cell int, values ...grid.Cell) {
	intervals := make([]model.Interval, len(values))
	for index, value := range values {
		intervals[index] = model.Interval{Low: int(value), High: int(value)}
	}
	m.Restrict(model.Variable(cell), intervals...)
}

// Prepare implements kind.Puzzle.
func (p Puzzle) Prepare(ctx context.Context, _ search.Options) (solve.Problem, error) {
	return solve.PrepareModel(ctx, p.Model(), p.Givens.Width)
}

// Check implements kind.Puzzle.
func (p Puzzle) Check(solution grid.Grid) error {
	var faults grid.Faults
	p.findFaults(solution, &faults)
	return faults.First()
}

func (p Puzzle) given(cells grid.Grid) Puzzle {
	p.Givens = cells
	return p
}

// findFaults holds a filled grid to the rules' definitions. In an unfinished one it finds what
// each rule's filtering does.
func (p Puzzle) findFaults(cells grid.Grid, faults *grid.Faults) {
	for cell, given := range p.Givens.Cells {
		if value := cells.Cells[cell]; given != grid.Unknown && value != grid.Unknown && value != given {
			faults.Add("%s holds %s, but %s is given there", cells.Place(cell), p.Label(value), p.Label(given))
		}
	}
	if cells.Unknowns() == 0 && p.Definition != nil {
		p.Definition(cells, faults)
		return
	}
	if cells.Unknowns() == 0 {
		for fault := range p.Rules.Faults(cells.Values()) {
			faults.Add("%v", fault)
		}
		return
	}
	m := p.given(cells).Model()
	for rule, name := range m.Rules() {
		if _, err := filter(context.Background(), m, rule); errors.Is(err, model.ErrNoSolution) {
			faults.Add("%s can no longer hold", name)
		}
	}
	faults.AddOpen(cells, len(p.Symbols))
}

// filter returns the domains that one rule leaves by itself.
func filter(ctx context.Context, m *model.Model, rule int) (*model.Model, error) {
	kept := make([]bool, rule+1)
	kept[rule] = true
	return m.Keeping(kept).Presolve(ctx)
}

// Encoding is a model of the cells alone, since those decide every Boolean.
func (p Puzzle) Encoding() (*search.Model, error) {
	encoded, err := p.Model().Encode(context.Background())
	if err == nil {
		encoded.Integers = nil
	}
	return encoded, err
}
