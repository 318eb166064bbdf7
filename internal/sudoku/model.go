package sudoku

import (
	"context"

	"tally/internal/grid"
	"tally/internal/qwh"
	"tally/internal/solve"
	"tally/internal/tuned"
	"tally/pkg/alldiff"
	"tally/pkg/engine"
	"tally/pkg/search"
)

// Prepare applies the puzzle's logic. A grid.Contradiction proves that there is no solution.
func (p *Puzzle) Prepare(_ context.Context, _ search.Options) (solve.Problem, error) {
	if err := p.Audit(); err != nil {
		return solve.Problem{Grade: qwh.Singles}, err
	}
	b := newBoard(p)
	problem := solve.Problem{Known: b.Known, Grade: qwh.Singles, Build: b.build}
	err := b.placeSingles()
	if err == nil && b.Known.Unknowns() > 0 {
		problem.Grade = solve.NeedsSearch
	}
	return problem, err
}

// build returns a model of what logic has left.
func (b board) build(ctx context.Context, purpose search.Purpose) (*search.Model, tuned.Parts, error) {
	model := &search.Model{Engine: engine.New(ctx)}
	model.Variables, _ = b.AddCandidates(model.Engine)
	for _, variable := range model.Variables {
		model.Engine.AddExactlyOne(variable)
	}
	for _, h := range b.puzzle.houses {
		var holes []int
		for _, cell := range h.cells {
			if b.Known.Cells[cell] == grid.Unknown {
				holes = append(holes, cell)
			}
		}
		if len(holes) > 0 {
			model.Post(alldiff.Constraint{}, holes, purpose)
		}
	}
	return model, tuned.Parts{}, model.Engine.Seal()
}

// Encoding returns the groups of the whole puzzle, with no logic applied, on an
// engine that is not sealed.
func (p *Puzzle) Encoding() (*search.Model, error) {
	model := &search.Model{Engine: engine.New(context.Background())}
	if solvable := p.Audit() == nil; !solvable {
		model.Engine.AddClause()
		return model, nil
	}
	b := newBoard(p)
	model.Variables, _ = b.AddCandidates(model.Engine)
	return model, b.addGroups(context.Background(), model)
}

// addGroups adds the exact cover: the groups of the Latin square, and those of the further houses.
func (b board) addGroups(ctx context.Context, model *search.Model) error {
	if err := b.AddGroups(ctx, model.Engine, model.Variables); err != nil {
		return err
	}
	var literals []engine.Literal
	for g := range b.groups(b.puzzle.added()) {
		literals = literals[:0]
		for _, cell := range g.cells {
			literals = append(literals, model.Variables[cell][g.symbol])
		}
		model.Engine.AddExactlyOne(literals)
	}
	return nil
}
