package ladder

import (
	"slices"

	"tally/internal/base/grid"
)

// A finding is a deduction before it is put into words.
type finding struct {
	technique Technique
	price
	placed, removed []candidate
	// Where it removes: in covers what its bases lack, and the common rivals of each of the sources.
	covers  []group
	sources [][]candidate

	// What it rests on: groups of which one member holds, and the reasons why others cannot.
	bases     []group
	houses    []int
	rules     []int // with the candidates of their cells
	sums      []int // rules of which only the total counts
	conflicts []pair
	chain     []inference

	subject  func() string // where it is, as in "in row 1"; may be nil
	argument func() string // all of its text between its name and its conclusion
}

// A price orders findings by their cost, and those of one cost by the effort of seeing them.
type price struct {
	cost   Cost
	effort int
}

func (p price) below(other price) bool {
	return p.cost < other.cost || p.cost == other.cost && p.effort < other.effort
}

// An inference says that one of some candidates holds, or that none does.
type inference struct {
	candidates []candidate
	holds      bool
	from       []int
	// It follows within a group, by a pattern, or else from a rival.
	within  group
	pattern *finding
}

// A harvest keeps the cheapest finding, the first of its price, or else all.
type harvest struct {
	keepsAll bool
	banned   Technique
	findings []finding
}

// wants spares the making of a finding that would not be kept.
func (h *harvest) wants(p price) bool {
	return h.keepsAll || len(h.findings) == 0 || p.below(h.findings[0].price)
}

func (h *harvest) add(f finding) {
	switch {
	case len(f.placed)+len(f.removed) == 0, h.banned != "" && f.technique == h.banned:
	case h.keepsAll:
		h.findings = append(h.findings, f)
	case h.wants(f.price):
		h.findings = append(h.findings[:0], f)
	}
}

// removeRivals has the finding remove the common rivals of some candidates, of which one holds.
func (s *solver) removeRivals(f *finding, candidates ...candidate) {
	f.sources = append(f.sources, candidates)
	f.strike(candidates, s.commonRivals(s.links, candidates))
}

func (f *finding) strike(source []candidate, rivals set) {
	targets := slices.Collect(rivals.all())
	f.removed = union(f.removed, targets)
	f.conflicts = append(f.conflicts, pairs(source, targets)...)
}

// uncovered returns the members of some covers that some bases lack.
func (b *board) uncovered(bases, covers []group) []candidate {
	inside := b.list(bases...)
	return slices.DeleteFunc(b.list(covers...), func(c candidate) bool { return slices.Contains(inside, c) })
}

// widen has a finding also remove the candidates that have come back since it was made.
func (b *board) widen(f *finding) {
	f.removed = union(f.removed, b.uncovered(f.bases, f.covers))
	for _, source := range f.sources {
		f.strike(source, b.commonRivals(b.groupRivals(), source))
	}
}

// union appends the items that a list lacks.
func union[T comparable](list, items []T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// step spells a finding out, on a board where its bases are as they were.
func (s *solver) step(f finding, r rung) grid.Step {
	slices.Sort(f.removed)
	step := grid.Step{
		Rule: string(r.grade), Technique: string(f.technique), Text: s.text(f), Unique: r.grade == uniqueness,
		Cells: s.placements(f.placed), Removed: s.placements(f.removed),
	}
	houses, rules := s.reasonsFor(f.conflicts)
	f.houses, f.rules = slices.Concat(f.houses, houses), slices.Concat(f.rules, rules)
	step.Rules = s.ruleNames(f.houses, f.rules)
	for _, rule := range f.rules {
		f.bases = append(f.bases, s.rules[rule].scope...)
	}
	for _, sum := range f.sums {
		step.Rules = union(step.Rules, []string{s.Rules[sum].Name})
	}
	for _, g := range union(nil, f.bases) {
		premise := s.premise(g)
		step.Premises = append(step.Premises, premise)
		if f.chain == nil {
			step.Area = append(step.Area, premise.Scope...)
		}
	}
	for _, link := range f.chain {
		step.Chain = append(step.Chain, s.inference(link, f.chain))
	}
	return step
}

// reasonsFor returns the houses and the rules that make rivals of some pairs. Within a cell it takes neither.
func (s *solver) reasonsFor(conflicts []pair) (houses, rules []int) {
	for _, p := range conflicts {
		if rule, isRule := s.linkedBy[p]; isRule {
			rules = union(rules, []int{rule})
		} else if s.cellOf[p[0]] != s.cellOf[p[1]] {
			houses = union(houses, []int{s.sharedHouse(p[:], none)})
		}
	}
	return houses, rules
}

// ruleNames names some rules, and then some houses with those that the rules' combinations keep.
func (s *solver) ruleNames(houses, rules []int) (names []string) {
	for _, rule := range rules {
		names, houses = union(names, []string{s.Rules[rule].Name}), slices.Concat(houses, s.rules[rule].houses)
	}
	for _, house := range slices.Sorted(slices.Values(houses)) {
		names = union(names, []string{s.Houses[house].Name})
	}
	return names
}

func (b *board) premise(g group) grid.Premise {
	premise := grid.Premise{Scope: []int{int(g)}, Candidates: b.placements(b.list(g))}
	if house := b.houseOf(g); house != none {
		premise.House, premise.Scope = b.Houses[house].Name, b.Houses[house].Cells
	}
	return premise
}

func (s *solver) inference(link inference, chain []inference) grid.Inference {
	told := grid.Inference{Candidates: s.placements(link.candidates), Claim: grid.NoneHolds, From: link.from}
	if link.holds {
		told.Claim = grid.OneHolds
	}
	switch {
	case link.pattern != nil:
		told.Pattern = link.pattern.title()
	case link.from != nil && !link.holds:
		told.By = s.ruleNames(s.reasonsFor(pairs(chain[link.from[0]].candidates, link.candidates)))
	case link.from != nil && !s.isCell(link.within):
		told.By = []string{s.Houses[s.houseOf(link.within)].Name}
	}
	return told
}
