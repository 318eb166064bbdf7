package ladder

import (
	"context"
	"math"
	"slices"
)

// A Path is what the easiest way to a puzzle's solution takes.
type Path struct {
	// Cost is that of its hardest step, the rating of Sudoku Explainer.
	Cost Cost
	// Techniques are those of the steps that some placement rests on, from the easiest.
	Techniques []Technique
}

// Unbounded is more than any step costs.
const Unbounded Cost = math.MaxInt

// FindPath walks to the only solution of a puzzle without Rules. It gives up at a step that costs more
// than most, whose cost the path then has. The path is the same for any rearrangement of the puzzle, and
// void if the context has ended.
func FindPath(ctx context.Context, p Puzzle, most Cost) Path {
	p, _ = canonical(p, p.Cells)
	ladder := explainersLadder()
	path := newSolver(&p).walk(ctx, ladder, max(most, mostDirect))
	if path.Cost <= mostDirect {
		path.Cost = newSolver(&p).walk(ctx, append(directRungs(), ladder...), most).Cost
	}
	return path
}

// Needs reports whether such a puzzle would take a dearer step without one of the techniques of its path.
// That may also have one for which another of the same cost would do.
func Needs(ctx context.Context, p Puzzle, technique Technique) bool {
	p, _ = canonical(p, p.Cells)
	ladder, without := explainersLadder(), newSolver(&p)
	cost := newSolver(&p).walk(ctx, ladder, Unbounded).Cost
	without.banned = technique
	return technique == TrialAndError || without.walk(ctx, ladder, cost).Cost > cost
}

// mostDirect is the cost of the dearest technique that has a direct form.
const mostDirect Cost = 40

// directRungs count for the cost alone, since some come before naked singles and so need not be needed.
func directRungs() []rung {
	costs := map[Technique]Cost{pointing: 17, claiming: 19, hiddenPair: 20, hiddenTriple: 25}
	return []rung{
		{find: singles(false)},
		{find: direct(intersections, costs)},
		{find: direct(subsets(hidden, 2, 0), costs)},
		{find: singles(true)},
		{find: direct(subsets(hidden, 3, 0), costs)},
	}
}

// A taken step is one of a walk, with those whose removals it rests on.
type taken struct {
	technique Technique
	cost      Cost
	restsOn   []*taken
}

// need notes the dearest use of each technique in a step and in those that it rests on.
func (t *taken) need(costs map[Technique]Cost) {
	costs[t.technique] = max(costs[t.technique], t.cost)
	earlier := t.restsOn
	t.restsOn = nil
	for _, step := range earlier {
		step.need(costs)
	}
}

func (s *solver) walk(ctx context.Context, ladder []rung, most Cost) (path Path) {
	costs := map[Technique]Cost{}
	removedBy := make([]*taken, len(s.cellOf))
	for open := s.known.Unknowns(); open > 0 && path.Cost <= most; {
		f, _, found := s.next(ctx, ladder)
		if !found {
			path.Cost = max(path.Cost, BeyondLadder)
			costs[TrialAndError] = path.Cost
			break
		}
		step := &taken{technique: f.technique, cost: f.cost}
		for _, g := range f.bases {
			for _, c := range s.members[g] {
				if removedBy[c] != nil {
					step.restsOn = append(step.restsOn, removedBy[c])
				}
			}
		}
		for _, c := range f.removed {
			removedBy[c] = step
		}
		for _, c := range f.placed {
			step.need(costs)
			for g := range s.groupsOf(c) { // its rivals would be gone by now in any case
				for _, rival := range s.members[g] {
					removedBy[rival] = nil
				}
			}
		}
		s.apply(f)
		open, path.Cost = open-len(f.placed), max(path.Cost, f.cost)
	}
	path.Techniques = slices.DeleteFunc(Techniques(), func(t Technique) bool { return costs[t] == 0 })
	slices.SortStableFunc(path.Techniques, func(a, b Technique) int { return int(costs[a] - costs[b]) })
	return path
}
