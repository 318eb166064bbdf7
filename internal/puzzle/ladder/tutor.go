package ladder

import (
	"context"

	"tally/internal/base/grid"
)

// Tutor is a kind.Tutor.
type Tutor struct {
	solver *solver
	ladder []rung
}

// patience bounds the effort of forcing chains for one placement, at a second or two.
const patience = 40_000_000

// NewTutor returns one that starts from the puzzle's known cells.
func NewTutor(p Puzzle, uniqueness Uniqueness) *Tutor {
	t := &Tutor{newSolver(&p), gradedLadder()}
	t.solver.Uniqueness, t.solver.patience = uniqueness, patience
	return t
}

// Next implements kind.Tutor.
func (t *Tutor) Next(ctx context.Context) (grid.Step, bool) {
	f, r, found := t.solver.next(ctx, t.ladder)
	if !found {
		return grid.Step{}, false
	}
	s, links := t.solver, t.solver.linkedBy
	step := s.step(f, r)
	step.Restate = func() grid.Step {
		s.linkedBy = links
		s.widen(&f)
		return s.step(f, r)
	}
	return step, true
}

// Apply implements kind.Tutor.
func (t *Tutor) Apply(step grid.Step) {
	b := t.solver.board
	for _, p := range step.Removed {
		if c := b.find(p.Index, p.Value); c != none {
			b.remove(c)
		}
	}
	for _, p := range step.Cells {
		b.place(b.find(p.Index, p.Value))
		t.solver.effort = 0
	}
}

// Save implements kind.Tutor.
func (t *Tutor) Save() (restore func()) {
	length := len(t.solver.trail)
	return func() { t.solver.undo(length) }
}

// Candidates implements kind.Tutor.
func (t *Tutor) Candidates() grid.Candidates { return t.solver.candidates() }
