package search

import (
	"slices"

	"tally/internal/solver/schedule"
	"tally/internal/solver/tuned"
)

// A sideSearch is what the tasks of optimisation share: a worker of their own, by activity alone, whose
// model knows nothing of the incumbent unless they tell it. It is built at their first step.
type sideSearch struct {
	*worker   // nil before that, and once the task is over
	build     func() (*worker, error)
	structure tuned.Structure
	pool      *schedule.Pool
	cost      float64 // of the last step
}

// firstSideCost spares the models that end at once the building of more. In literals, it is about 20 ms.
const firstSideCost = 3e5

func (j job) newSideSearch(leader *worker, number int, structure tuned.Structure) sideSearch {
	const costPerBoolean = 20
	j.auditor, j.Free, j.Without = nil, true, append(slices.Clip(j.Without), Beliefs, Vectors)
	return sideSearch{
		build:     func() (*worker, error) { return j.newWorker(leader.ctx, number, nil) },
		structure: structure, pool: leader.solutions,
		cost: firstSideCost + costPerBoolean*float64(leader.engine.Booleans()),
	}
}

func (s *sideSearch) Cost() float64 { return s.cost }

func (s *sideSearch) isOver() bool { return s.build == nil && s.worker == nil }

// begin builds the worker, and reports whether it is fit to search. The leader has had any error but the
// context's, and notices a model without a solution by itself.
func (s *sideSearch) begin() bool {
	w, err := s.build()
	s.build = nil
	isFit := err == nil && w.engine.Propagate()
	if isFit {
		s.worker = w
	}
	return isFit
}

func (s *sideSearch) costOf(values []int) int { return s.model.Objective.cost(values) }

func (s *sideSearch) rotation() *rotation { return s.brancher.(*rotation) }
