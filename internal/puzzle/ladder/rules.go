package ladder

import (
	"slices"
	"strconv"
	"strings"

	"tally/internal/base/grid"
)

// The further rules of a variant, by trying every combination of their cells' candidates that keeps the houses.

const (
	// maxCombinations bounds the product of a rule's candidates, at five open cells of a Sudoku. Under a
	// supposition, where rules are tried far more often, it is maxSupposed.
	maxCombinations, maxSupposed = 60_000, 1000
	// maxOutcomes bounds those that a rule remembers.
	maxOutcomes = 4096
	// maxListed is how many sets of digits a text lists.
	maxListed = 6
)

// A rule is a Rule on a board.
type rule struct {
	Rule
	scope    []group // its cells, each once
	houses   []int   // that have several of them
	outcomes map[string]*outcome
}

// An outcome is what a rule shows of some candidates.
type outcome struct {
	tried        bool // its combinations were
	combinations int
	sets         [][]grid.Cell // of their values, up to one more than maxListed
	unused       []candidate   // in none of them
	required     []grid.Cell   // the values that all have
	exclusive    []pair        // that none has together
}

func (b *board) newRule(r Rule) *rule {
	own := &rule{Rule: r, outcomes: map[string]*outcome{}}
	var met []int
	for _, cell := range union(nil, r.Cells) {
		own.scope = append(own.scope, group(cell))
		for _, house := range b.housesOf[cell] {
			if slices.Contains(met, house) {
				own.houses = union(own.houses, []int{house})
			}
			met = append(met, house)
		}
	}
	return own
}

// outcomeOf tries the combinations of a rule, if there are at most so many.
func (s *solver) outcomeOf(r *rule, most int) *outcome {
	product := 1
	for _, cell := range r.scope {
		product = min(product*int(s.size[cell]), maxCombinations+1)
	}
	isFew := product <= most && r.Holds != nil
	if !isFew && (most < maxCombinations || r.Narrow == nil) {
		return new(outcome)
	}
	var key []byte
	for _, cell := range r.scope {
		for _, c := range s.members[cell] {
			key = append(key, byte(s.alive[c>>6]>>(c&63)&1))
		}
	}
	o := r.outcomes[string(key)]
	if o != nil {
		return o
	}
	if isFew {
		o = s.tryCombinations(r)
	} else {
		o = s.narrow(r)
	}
	if len(r.outcomes) == maxOutcomes {
		clear(r.outcomes)
	}
	r.outcomes[string(key)] = o
	return o
}

func (s *solver) narrow(r *rule) *outcome {
	o := &outcome{combinations: maxCombinations}
	left := r.Narrow(s.ctx, s.candidates())
	for _, c := range s.list(r.scope...) {
		if left != nil && !slices.Contains(left[s.cellOf[c]], s.valueOf[c]) {
			o.unused = append(o.unused, c)
		}
	}
	return o
}

// An enumeration visits the combinations of a rule.
type enumeration struct {
	*board
	rule     *rule
	options  []candidate // of all its cells
	starts   []int       // by position in the scope: its first option
	chosen   []int       // options
	filled   grid.Grid
	together []bool // by two options, the earlier first, or by one twice
	having   []int  // by value: how many combinations have it
	outcome
}

func (b *board) tryCombinations(r *rule) *outcome {
	e := enumeration{board: b, rule: r, filled: b.known.Clone(), having: make([]int, len(b.Labels))}
	for _, cell := range r.scope {
		e.starts, e.options = append(e.starts, len(e.options)), slices.AppendSeq(e.options, b.each(cell))
	}
	e.starts = append(e.starts, len(e.options))
	e.together = make([]bool, len(e.options)*len(e.options))
	e.extend()
	e.tried = true
	for first, c := range e.options {
		row := e.together[first*len(e.options):]
		if !row[first] {
			e.unused = append(e.unused, c)
		}
		for second := first + 1; second < len(e.options); second++ {
			if !row[second] && b.cellOf[c] != b.cellOf[e.options[second]] {
				e.exclusive = append(e.exclusive, pair{c, e.options[second]})
			}
		}
	}
	for value, combinations := range e.having {
		if combinations > 0 && combinations == e.combinations {
			e.required = append(e.required, grid.Cell(value))
		}
	}
	found := e.outcome
	return &found
}

func (e *enumeration) extend() {
	position := len(e.chosen)
	if position == len(e.rule.scope) {
		if e.rule.Holds(e.filled) {
			e.note()
		}
		return
	}
	for option := e.starts[position]; option < e.starts[position+1]; option++ {
		c := e.options[option]
		repeats := func(earlier int) bool {
			other := e.options[earlier]
			return e.valueOf[other] == e.valueOf[c] && e.sharedHouse([]candidate{c, other}, none) != none
		}
		if !slices.ContainsFunc(e.chosen, repeats) {
			e.filled.Cells[e.cellOf[c]] = e.valueOf[c]
			e.chosen = append(e.chosen, option)
			e.extend()
			e.chosen = e.chosen[:position]
		}
	}
}

func (e *enumeration) note() {
	e.combinations++
	values := make([]grid.Cell, len(e.chosen))
	for position, option := range e.chosen {
		values[position] = e.valueOf[e.options[option]]
		for _, later := range e.chosen[position:] {
			e.together[option*len(e.options)+later] = true
		}
	}
	slices.Sort(values)
	isSame := func(set []grid.Cell) bool { return slices.Equal(set, values) }
	if len(e.sets) <= maxListed && !slices.ContainsFunc(e.sets, isSame) {
		e.sets = append(e.sets, slices.Clone(values))
	}
	for _, value := range slices.Compact(values) {
		e.having[value]++
	}
}

// combinations finds the candidates that no combination of a rule has, among at most so many. It prefers
// a rule that settles a cell, and then one with few combinations.
func combinations(most int) finder {
	return func(s *solver, h *harvest) {
		for index, r := range s.rules {
			o := s.outcomeOf(r, most)
			if o.unused == nil || s.ctx.Err() != nil {
				continue
			}
			f := s.unusedBy(r, o)
			f.technique, f.rules = ruleCombination, []int{index}
			f.subject = func() string { return "in " + r.Name }
			f.argument = func() string { return "whichever way it is filled," }
			if r.IsSum {
				f.technique = cageCombination
			}
			if r.IsSum && o.tried && len(o.sets) <= maxListed {
				f.argument = func() string { return "it can only be filled as " + s.spellSums(o.sets) + ", and" }
			}
			h.add(f)
		}
	}
}

// unusedBy places a candidate that is the only one of its cell in use.
func (b *board) unusedBy(r *rule, o *outcome) finding {
	f := finding{price: price{25, o.combinations}, bases: r.scope, removed: slices.Clone(o.unused)}
	for _, cell := range b.cellsOf(o.unused) {
		kept := slices.DeleteFunc(b.list(cell), func(c candidate) bool { return slices.Contains(o.unused, c) })
		if len(kept) == 1 {
			f.cost, f.placed = 24, append(f.placed, kept[0])
			f.removed = slices.DeleteFunc(f.removed, func(c candidate) bool { return group(b.cellOf[c]) == cell })
		}
	}
	return f
}

func (b *board) spellSums(sets [][]grid.Cell) string {
	var spelt []string
	for _, set := range slices.SortedFunc(slices.Values(sets), slices.Compare) {
		var digits []string
		for _, value := range set {
			digits = append(digits, strconv.Itoa(b.Low+int(value)))
		}
		spelt = append(spelt, strings.Join(digits, "+"))
	}
	return grid.Join(spelt, "or")
}

// requiredDigits finds a value that every combination of a rule has, whose places there have common rivals.
func requiredDigits(most int) finder {
	return func(s *solver, h *harvest) {
		for index, r := range s.rules {
			o := s.outcomeOf(r, most)
			for _, value := range o.required {
				places := slices.DeleteFunc(s.list(r.scope...), func(c candidate) bool { return s.valueOf[c] != value })
				f := finding{technique: requiredDigit, price: price{29, o.combinations}, bases: r.scope}
				f.rules = []int{index}
				f.subject = func() string { return "in " + r.Name }
				f.argument = func() string { return "whichever way it is filled, " + s.claim(places, true) + ", so" }
				s.removeRivals(&f, places...)
				h.add(f)
			}
		}
	}
}
