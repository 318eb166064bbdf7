package ladder

import (
	"slices"
	"strings"

	"tally/internal/base/grid"
)

// Forcing chains. Each candidate is supposed to hold and not to, and what follows is traced breadth
// first. A supposition that contradicts itself is false, and what follows from every member of an exact
// group is true. A search costs the square of the candidates, and a net that times its patterns.

// A forcingSearch says how far suppositions are followed.
type forcingSearch struct {
	cost Cost
	// oneValue keeps to the value that is supposed, and looks only for contradictions.
	oneValue bool
	// dynamic lets earlier consequences add up. Without it only groups of two give anything.
	dynamic bool
	// patterns are tried whenever nothing else follows.
	patterns []finder
}

// A literal says that a candidate holds, or that it does not.
type literal int32

func literalOf(c candidate, holds bool) literal {
	if holds {
		return literal(2*c + 1)
	}
	return literal(2 * c)
}

func (l literal) candidate() candidate { return candidate(l >> 1) }
func (l literal) holds() bool          { return l&1 == 1 }
func (l literal) negated() literal     { return l ^ 1 }

// A trace is what follows from a supposition, up to the first contradiction.
type trace struct {
	nodes   []node // the supposition first
	parents []int32
	reached set // of literals
	failed  bool
}

type node struct {
	literal
	from, to int32 // its parents among those of the trace
	within   group
	pattern  *finding
}

// A tracer makes the traces of one search.
type tracer struct {
	*solver
	forcingSearch
	before   set     // the candidates that are alive without a supposition
	traces   []trace // by literal; made when first needed
	position []int32 // by literal, in the trace that is being made
	seen     []bool  // by node, for ancestors
	stack    []int32
}

// find is a finder.
func (search forcingSearch) find(s *solver, h *harvest) {
	literals := 2 * len(s.cellOf)
	t := &tracer{
		solver: s, forcingSearch: search, before: slices.Clone(s.alive),
		traces: make([]trace, literals), position: make([]int32, literals), seen: make([]bool, literals+1),
	}
	for g := range s.choices() {
		if s.ctx.Err() != nil || s.effort >= s.patience {
			return
		}
		var branches []literal
		for _, c := range s.list(g) {
			branches = append(branches, literalOf(c, true))
		}
		if !search.oneValue {
			t.offerCases(h, g, branches)
		}
		if s.isCell(g) && search.dynamic {
			t.offerSuppositions(h, branches)
		}
	}
}

// offerSuppositions tries each candidate of a cell by itself.
func (t *tracer) offerSuppositions(h *harvest, candidates []literal) {
	for _, l := range candidates {
		t.offerContradiction(h, l)
		t.offerContradiction(h, l.negated())
		if !t.oneValue && len(candidates) > 2 {
			t.offerCases(h, none, []literal{l, l.negated()})
		}
	}
}

func (t *tracer) traceOf(start literal) *trace {
	tr := &t.traces[start]
	if tr.nodes != nil {
		return tr
	}
	defer t.undo(len(t.trail))
	tr.reached = newSet(len(t.traces))
	t.infer(tr, node{literal: start})
	// Those that hold are taken first, as a player strikes out a digit's rivals at once.
	for on, off := 0, 0; !tr.failed; {
		switch {
		case on < len(tr.nodes):
			if tr.nodes[on].holds() {
				t.strikeRivals(tr, int32(on))
			}
			on++
		case off < len(tr.nodes):
			if !tr.nodes[off].holds() {
				t.takeLast(tr, tr.nodes[off].candidate())
			}
			off++
		case !t.applyPatterns(tr):
			return tr
		}
	}
	return tr
}

// isNew reports whether a trace that goes on lacks a literal.
func (tr *trace) isNew(l literal) bool { return !tr.failed && !tr.reached.has(candidate(l)) }

// infer adds a node, whose parents have just been added.
func (t *tracer) infer(tr *trace, n node) {
	if len(tr.nodes) > 0 {
		n.from = tr.nodes[len(tr.nodes)-1].to
	}
	t.effort++
	n.to = int32(len(tr.parents))
	t.position[n.literal] = int32(len(tr.nodes))
	tr.nodes = append(tr.nodes, n)
	tr.reached.add(candidate(n.literal))
	tr.failed = tr.reached.has(candidate(n.negated()))
}

func (t *tracer) strikeRivals(tr *trace, parent int32) {
	c := tr.nodes[parent].candidate()
	for rival := range t.links[c].all() {
		l := literalOf(rival, false)
		if t.before.has(rival) && tr.isNew(l) && (!t.oneValue || t.valueOf[rival] == t.valueOf[c]) {
			tr.parents = append(tr.parents, parent)
			t.infer(tr, node{literal: l})
		}
	}
}

// takeLast infers the last member of each exact group that a candidate has left.
func (t *tracer) takeLast(tr *trace, gone candidate) {
	if !t.dynamic {
		defer t.undo(len(t.trail))
	}
	t.remove(gone)
	for g := range t.groupsOf(gone) {
		if t.size[g] != 1 || !t.isExact(g) || t.oneValue && t.isCell(g) {
			continue
		}
		if l := literalOf(t.first(g), true); tr.isNew(l) {
			t.addParents(tr, g)
			t.infer(tr, node{literal: l, within: g})
		}
	}
}

// addParents adds the nodes that have taken members from some groups.
func (t *tracer) addParents(tr *trace, groups ...group) {
	for _, g := range groups {
		for _, c := range t.members[g] {
			if t.before.has(c) && !t.alive.has(c) {
				tr.parents = append(tr.parents, t.position[literalOf(c, false)])
			}
		}
	}
}

// applyPatterns infers what the first pattern that gives anything does, and reports whether one did.
func (t *tracer) applyPatterns(tr *trace) bool {
	all, nodes := harvest{keepsAll: true}, len(tr.nodes)
	for _, find := range t.patterns {
		if len(all.findings) == 0 {
			find(t.solver, &all)
			t.effort += len(t.members) / 2
		}
	}
	for index := range all.findings {
		f := &all.findings[index]
		conclude := func(candidates []candidate, holds bool) {
			for _, c := range candidates {
				if l := literalOf(c, holds); tr.isNew(l) {
					t.addParents(tr, f.bases...)
					t.infer(tr, node{literal: l, pattern: f})
				}
			}
		}
		conclude(f.placed, true)
		conclude(f.removed, false)
	}
	return len(tr.nodes) > nodes
}

// ancestors returns the nodes that some literals rest on, with their own. The slice is used again.
func (t *tracer) ancestors(tr *trace, ends ...literal) []int32 {
	found := t.stack[:0]
	visit := func(index int32) {
		if !t.seen[index] {
			t.seen[index], found = true, append(found, index)
		}
	}
	for _, l := range ends {
		visit(int32(slices.IndexFunc(tr.nodes, func(n node) bool { return n.literal == l })))
	}
	for next := 0; next < len(found); next++ { //nolint:intrange // the list grows meanwhile
		n := tr.nodes[found[next]]
		for _, parent := range tr.parents[n.from:n.to] {
			visit(parent)
		}
	}
	for _, index := range found {
		t.seen[index] = false
	}
	t.stack = found
	return found
}

func (t *tracer) priceOf(nodes int) price { return price{t.cost + lengthCost(nodes), nodes} }

func (t *tracer) offerContradiction(h *harvest, start literal) {
	tr := t.traceOf(start)
	if !tr.failed {
		return
	}
	clash := tr.nodes[len(tr.nodes)-1].literal
	nodes := len(t.ancestors(tr, clash))
	nodes += len(t.ancestors(tr, clash.negated()))
	if !h.wants(t.priceOf(nodes)) {
		return
	}
	f := t.finding(nodes, none, start.negated())
	t.addBranch(&f, tr, clash, clash.negated())
	f.argument = func() string {
		c := clash.candidate()
		return t.narrate(f.chain, c) + ". But " + t.name(c) + " cannot both be " + t.label(c) + " and not be, so"
	}
	h.add(f)
}

// offerCases looks for what follows from each of some suppositions, which are those of a group, or else
// a literal and its negation.
func (t *tracer) offerCases(h *harvest, g group, branches []literal) {
	common := slices.Clone(t.traceOf(branches[0]).reached)
	for _, start := range branches[1:] {
		common.keep(t.traceOf(start).reached)
	}
	for member := range common.all() {
		end, nodes := literal(member), 0
		for _, start := range branches {
			if h.wants(t.priceOf(nodes)) {
				nodes += len(t.ancestors(t.traceOf(start), end))
			}
		}
		if !h.wants(t.priceOf(nodes)) {
			continue
		}
		f := t.finding(nodes, g, end)
		for _, start := range branches {
			t.addBranch(&f, t.traceOf(start), end)
		}
		f.argument = func() string {
			cases := t.narrate(f.chain, end.candidate()) + ". In every case"
			if g == none {
				return cases
			}
			return t.claim(t.list(g), true) + t.reason(g) + ": " + cases
		}
		h.add(f)
	}
}

// finding returns one with a conclusion, which takes the cases of a group or of none.
func (t *tracer) finding(nodes int, g group, conclusion literal) finding {
	f := finding{technique: regionForcing, price: t.priceOf(nodes)}
	switch {
	case t.oneValue:
		f.technique = nishio
	case t.patterns != nil:
		f.technique = forcingNet
	case t.dynamic:
		f.technique = dynamicChain
	case t.isCell(g):
		f.technique = cellForcing
	}
	if g != none {
		f.bases = []group{g}
	}
	if conclusion.holds() {
		f.placed = []candidate{conclusion.candidate()}
	} else {
		f.removed = []candidate{conclusion.candidate()}
	}
	return f
}

// addBranch adds the part of a trace that leads to some literals, with what that rests on.
func (t *tracer) addBranch(f *finding, tr *trace, ends ...literal) {
	used, offset := t.ancestors(tr, ends...), len(f.chain)
	slices.Sort(used)
	for _, index := range used {
		n := tr.nodes[index]
		link := inference{candidates: []candidate{n.candidate()}, holds: n.holds()}
		link.within, link.pattern = n.within, n.pattern
		for _, parent := range tr.parents[n.from:n.to] {
			link.from = union(link.from, []int{offset + slices.Index(used, parent)})
		}
		switch {
		case index == 0:
		case n.pattern != nil:
			f.bases = append(f.bases, n.pattern.bases...)
			f.houses = append(f.houses, n.pattern.houses...)
			f.rules = append(f.rules, n.pattern.rules...)
			f.conflicts = append(f.conflicts, n.pattern.conflicts...)
		case n.holds():
			f.bases = append(f.bases, n.within)
		default:
			f.conflicts = append(f.conflicts, pair{f.chain[link.from[0]].candidates[0], n.candidate()})
		}
		f.chain = append(f.chain, link)
	}
}

// narrate tells each branch by what comes to hold, by its patterns, and by what it says of one candidate.
func (b *board) narrate(chain []inference, end candidate) string {
	var branches [][]string
	for _, link := range chain {
		claim := b.claim(link.candidates, link.holds)
		switch {
		case link.from == nil && link.pattern == nil:
			branches = append(branches, nil)
		case link.pattern != nil:
			claim += " (" + link.pattern.title() + ")"
		case link.holds:
			claim += b.reason(link.within)
		case link.candidates[0] != end:
			continue
		}
		branches[len(branches)-1] = append(branches[len(branches)-1], claim)
	}
	var told []string
	for _, claims := range branches {
		if len(claims) == 1 {
			claims = append(claims, "that is so")
		}
		told = append(told, "if "+claims[0]+", then "+grid.List(claims[1:]))
	}
	return strings.Join(told, "; ")
}
