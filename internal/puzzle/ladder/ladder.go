package ladder

import (
	"context"
	"math"
	"slices"

	"tally/internal/puzzle/solve"
)

// A solver is a board with what its techniques need.
type solver struct {
	*board
	Uniqueness
	ctx       context.Context //nolint:containedctx // that of the current call of next
	rules     []*rule
	equations map[string]*rule // of the rule of 45

	banned Technique // none if empty

	// The effort of forcing chains, in inferences, and that at which they are given up.
	effort, patience int

	// For one call of next: the rivals by candidate, and the rule that makes two so, if no group does.
	links    []set
	linkedBy map[pair]int
}

// newSolver takes the puzzle to have one solution.
func newSolver(p *Puzzle) *solver {
	yes := func() bool { return true }
	s := &solver{board: newBoard(p), Uniqueness: Uniqueness{yes, yes}, equations: map[string]*rule{}}
	s.patience = math.MaxInt
	for _, r := range p.Rules {
		s.rules = append(s.rules, s.newRule(r))
	}
	return s
}

// A finder hands in the deductions of some techniques, and leaves the board as it was.
type finder func(s *solver, h *harvest)

// A rung is tried only when those below it have nothing.
type rung struct {
	grade solve.Grade
	find  finder
}

// linked is for a finder that needs rivals.
func linked(find finder) finder {
	return func(s *solver, h *harvest) {
		if s.link() {
			find(s, h)
		}
	}
}

// forcing is for a search that is dear. Where several solutions are left, a choice is the better hint.
func forcing(search forcingSearch) rung {
	return rung{chains, linked(func(s *solver, h *harvest) {
		if s.effort < s.patience && s.IsDetermined() {
			search.find(s, h)
		}
	})}
}

func xChains(links int, grouped bool) rung {
	return rung{chains, linked(chainSearch{inHouses: true, grouped: grouped, most: links, cost: shortXCost}.find)}
}

// explainersLadder has the order of SukakuExplainer, with the rules of variants where they fit.
func explainersLadder() []rung {
	nakedPairs, xWings, hiddenPairs := subsets(naked, 2, 30), subsets(fish, 2, 32), subsets(hidden, 2, 34)
	patterns := []finder{
		combinations(maxSupposed), intersections, requiredDigits(maxSupposed), hiddenPairs, nakedPairs, xWings,
	}
	return []rung{
		{Singles, singles(true)},
		{solve.Filtering, combinations(maxCombinations)},
		{Intersections, intersections},
		{Intersections, linked(requiredDigits(maxCombinations))},
		{Matching, nakedPairs},
		{sums, leftoverSums},
		{Matching, xWings},
		{Matching, hiddenPairs},
		{Matching, subsets(naked, 3, 36)},
		{Matching, subsets(fish, 3, 38)},
		{Matching, subsets(hidden, 3, 40)},
		xChains(2, false),
		xChains(2, true),
		{chains, linked(chainSearch{inCells: true, most: 3, cost: xyWingCost}.find)},
		{chains, linked(wings(2))},
		{uniqueness, linked(uniqueLoops)},
		{Matching, subsets(naked, 4, 50)},
		{Matching, subsets(fish, 4, 52)},
		{Matching, subsets(hidden, 4, 54)},
		{Matching, largeSubsets},
		xChains(3, false),
		xChains(3, true),
		{chains, linked(wings(3))},
		{uniqueness, linked(bivalueGrave)},
		xChains(4, false),
		xChains(4, true),
		{chains, linked(wings(4))},
		{chains, linked(wings(5))},
		{chains, linked(anyChain)},
		{chains, linked(wings(6))},
		forcing(forcingSearch{cost: 75, oneValue: true, dynamic: true}),
		forcing(forcingSearch{cost: 80}),
		forcing(forcingSearch{cost: 85, dynamic: true}),
		forcing(forcingSearch{cost: 90, dynamic: true, patterns: patterns}),
	}
}

func (r rung) isPastMatching() bool { return r.grade == chains || r.grade == uniqueness }

// gradedLadder has all matchings before any chain, so that a puzzle's steps keep within its grade.
func gradedLadder() []rung {
	all := explainersLadder()
	graded := slices.DeleteFunc(slices.Clone(all), rung.isPastMatching)
	return append(graded, slices.DeleteFunc(all, func(r rung) bool { return !r.isPastMatching() })...)
}

// next returns the cheapest finding of the lowest rung that has one.
func (s *solver) next(ctx context.Context, ladder []rung) (f finding, r rung, found bool) {
	s.ctx, s.links, s.linkedBy = ctx, nil, nil
	for _, r := range ladder {
		h := harvest{banned: s.banned}
		r.find(s, &h)
		if ctx.Err() != nil {
			break
		}
		if len(h.findings) > 0 {
			return h.findings[0], r, true
		}
	}
	return f, r, false
}

func (b *board) apply(f finding) {
	for _, c := range f.removed {
		b.remove(c)
	}
	for _, c := range f.placed {
		b.place(c)
	}
}
