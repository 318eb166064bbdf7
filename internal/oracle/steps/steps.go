// Package steps checks the arguments of hints, and shares nothing with the tutors that make them.
package steps

import (
	"fmt"
	"slices"
	"testing"

	"tally/internal/base/grid"
	"tally/internal/explain/hint"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
	"tally/internal/registry"
	"tally/pkg/model"
	"tally/pkg/search"
)

// A checker follows the hints of one puzzle.
type checker struct {
	testing.TB
	puzzle  kind.Puzzle
	rules   *model.Model // without any given
	cells   grid.Grid
	removed map[grid.Placement]bool // by a step, or by a clash with a known cell
}

// Check walks through the hints of a puzzle that has a solution. It demands that each step's premises are
// true, and that they force its conclusion with no other rules than those that it names. It returns the steps.
func Check(t testing.TB, puzzle kind.Puzzle) (all []grid.Step) {
	t.Helper()
	k := registry.Of(puzzle)
	empty := k.Given(puzzle, grid.New(puzzle.Size())).(interface{ Model() *model.Model })
	c := checker{t, puzzle, empty.Model(), puzzle.Start().Clone(), map[grid.Placement]bool{}}
	coach, err := hint.NewCoach(k, puzzle, search.Options{})
	if err != nil {
		t.Fatal(err)
	}
	walk, err := coach.Begin(t.Context(), grid.Grid{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	err = walk.Steps(t.Context(), func(step grid.Step) bool {
		if fault := c.faultOf(step); fault != "" {
			t.Fatalf("%s\n%+v\nin %v", fault, step, c.cells)
		}
		for _, p := range step.Removed {
			c.removed[p] = true
		}
		for _, p := range step.Cells {
			c.cells.Cells[p.Index] = p.Value
		}
		all = append(all, step)
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func (c checker) faultOf(step grid.Step) string {
	isOld := func(p grid.Placement) bool { return c.removed[p] || c.cells.Cells[p.Index] != grid.Unknown }
	switch conclusion := slices.Concat(step.Cells, step.Removed); {
	case step.Technique == "" || len(conclusion) == 0 || slices.ContainsFunc(conclusion, isOld):
		return "the step has no name, or is no news"
	case step.Rule == "search" || step.Rule == "choice":
		return ""
	}
	for _, name := range step.Rules {
		if !slices.Contains(c.rules.Rules(), name) {
			return "there is no rule " + name
		}
	}
	for _, premise := range step.Premises {
		if !c.isTrue(premise) {
			return fmt.Sprintf("the premise %+v is not established", premise)
		}
	}
	for index, link := range step.Chain {
		if len(link.From) > 0 && slices.Max(link.From) >= index {
			return "a link follows from a later one"
		}
		if !c.follows(link, step) {
			return fmt.Sprintf("link %d does not follow", index)
		}
	}
	if solution := c.counterexample(step); solution != nil {
		return fmt.Sprint("the premises allow ", solution)
	}
	return ""
}

// isTrue demands that all other candidates of a premise are gone, and that its house must have the value.
func (c checker) isTrue(p grid.Premise) bool {
	labels := len(c.puzzle.Labels())
	for _, cell := range p.Scope {
		for value := range grid.Cell(labels) {
			other := grid.Placement{Index: cell, Value: value}
			isRelevant := p.House == "" || value == p.Candidates[0].Value
			if isRelevant && !slices.Contains(p.Candidates, other) && !c.isGone(other) {
				return false
			}
		}
	}
	return p.House == "" || len(p.Scope) == labels
}

// isGone reports whether a step has removed a candidate, or it breaks a rule with a cell of the same value.
func (c checker) isGone(p grid.Placement) bool {
	if known := c.cells.Cells[p.Index]; known != grid.Unknown {
		return known != p.Value
	}
	if !slices.Contains(c.rules.Domain(model.Variable(p.Index)), int(p.Value)) {
		return true
	}
	if !c.removed[p] && c.puzzle.Kind() != "nonogram" {
		alike := grid.New(c.puzzle.Size())
		for cell, known := range c.cells.Cells {
			if known == p.Value || cell == p.Index {
				alike.Cells[cell] = p.Value
			}
		}
		broken, _ := registry.Of(c.puzzle).Faults(c.puzzle, alike)
		c.removed[p] = len(broken) > 0
	}
	return c.removed[p]
}

// A formula is some rules and the premises of a step.
type formula struct {
	*model.Model
	t testing.TB
}

func (c checker) formula(step grid.Step, rules ...string) formula {
	var kept []bool
	for _, name := range c.rules.Rules() {
		kept = append(kept, slices.Contains(rules, name))
	}
	f := formula{c.rules.Keeping(kept), c.TB}
	for _, premise := range step.Premises {
		f.requireSome(premise.Candidates, nil)
	}
	return f
}

// requireSome has one of some candidates hold, or one of some others fail.
func (f formula) requireSome(holding, failing []grid.Placement) {
	booleans := func(candidates []grid.Placement) (all []model.Variable) {
		for _, p := range candidates {
			boolean, value := f.Boolean(), int(p.Value)
			f.Equate(boolean, model.In(model.Variable(p.Index), model.Interval{Low: value, High: value}))
			all = append(all, boolean)
		}
		return all
	}
	f.Require(model.Clause(booleans(holding), booleans(failing)))
}

func (f formula) require(claim grid.Claim, candidates []grid.Placement) {
	switch claim {
	case grid.OneHolds:
		f.requireSome(candidates, nil)
	case grid.AllHold:
		for one := range slices.Chunk(candidates, 1) {
			f.requireSome(one, nil)
		}
	case grid.NoneHolds:
		for one := range slices.Chunk(candidates, 1) {
			f.requireSome(nil, one)
		}
	}
}

// solution returns nil if there is none.
func (f formula) solution() []int {
	solutions, err := f.Solve(f.t.Context(), 1, search.Options{Threads: 1})
	if err != nil {
		f.t.Fatal(err)
	}
	if len(solutions) == 0 {
		return nil
	}
	return solutions[0]
}

// follows checks a link of a chain by the rules that it names, or by all if it names a pattern.
func (c checker) follows(link grid.Inference, step grid.Step) bool {
	if link.From == nil {
		return true
	}
	rules := link.By
	if link.Pattern != "" {
		rules = step.Rules
	}
	f := c.formula(step, rules...)
	for _, earlier := range link.From {
		f.require(step.Chain[earlier].Claim, step.Chain[earlier].Candidates)
	}
	switch link.Claim {
	case grid.NoneHolds:
		f.require(grid.OneHolds, link.Candidates)
	case grid.OneHolds:
		f.require(grid.NoneHolds, link.Candidates)
	case grid.AllHold:
		f.requireSome(nil, link.Candidates)
	}
	return f.solution() == nil
}

// counterexample returns values that keep a step's rules and premises, but not its conclusion. Under
// uniqueness, values that have a twin do not count.
func (c checker) counterexample(step grid.Step) []int {
	f := c.formula(step, step.Rules...)
	f.requireSome(step.Removed, step.Cells)
	for values := f.solution(); values != nil; values = f.solution() {
		pattern := c.withTwin(step, values)
		if pattern == nil {
			return values
		}
		f.requireSome(nil, pattern)
	}
	return nil
}

// withTwin returns the values of the cells of a step's premises, if those could be others among their
// candidates with no house the wiser. It returns nil otherwise.
func (c checker) withTwin(step grid.Step, values []int) (pattern []grid.Placement) {
	if !step.Unique {
		return nil
	}
	var options [][]grid.Placement
	for _, p := range step.Premises {
		if p.House == "" {
			options = append(options, p.Candidates)
			pattern = append(pattern, grid.Placement{Index: p.Scope[0], Value: grid.Cell(values[p.Scope[0]])})
		}
	}
	var extend func(twin []grid.Placement) bool
	extend = func(twin []grid.Placement) bool {
		if len(twin) == len(pattern) {
			return !slices.Equal(twin, pattern)
		}
		return slices.ContainsFunc(options[len(twin)], func(p grid.Placement) bool {
			return c.mayStandIn(p, twin, pattern) && extend(append(twin, p))
		})
	}
	if extend(nil) {
		return pattern
	}
	return nil
}

// mayStandIn reports whether each house of a candidate has its value in the pattern, and not yet in the twin.
func (c checker) mayStandIn(p grid.Placement, twin, pattern []grid.Placement) bool {
	for _, house := range c.puzzle.(interface{ Ladder() ladder.Puzzle }).Ladder().Houses {
		isAlike := func(other grid.Placement) bool {
			return other.Value == p.Value && slices.Contains(house.Cells, other.Index)
		}
		if isAlike(p) && (slices.ContainsFunc(twin, isAlike) || !slices.ContainsFunc(pattern, isAlike)) {
			return false
		}
	}
	return true
}
