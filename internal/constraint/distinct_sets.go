package constraint

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"tally/pkg/engine"
)

// Sets of variables that all differ, with a literal for each value that says whether one of them
// takes it. Where a Combination overlaps an alldifferent, the overlap is such a set too, and both are
// stated in its terms. The search can then reason about "the 7 of this row lies in that cage" without
// saying where, which takes a tenth of the conflicts on hard Killers.

type distinctSet struct {
	scope    []Variable // rising
	parts    []*distinctSet
	taken    []engine.Literal // by value; nil until it is posted
	combined []ValueSet       // those of the last Combination on it
	total    *variable        // its sum, if that has been asked for
}

// distinctSet returns the one set of some variables, in whatever order they come.
func (b *builder) distinctSet(scope []Variable) *distinctSet {
	sorted := slices.Clone(scope)
	slices.Sort(sorted)
	key := keyOf(sorted)
	set := b.distinct[key]
	if set == nil {
		set = &distinctSet{scope: sorted}
		b.distinct[key] = set
	}
	return set
}

func keyOf(scope []Variable) string {
	key := make([]byte, 0, 32)
	for _, variable := range scope {
		key = binary.AppendUvarint(key, uint64(variable))
	}
	return string(key)
}

// sharesOverlaps is for the searches that learn. The others would only have more to propagate.
func (l lowering) sharesOverlaps() bool {
	return l.formula || l.isForDefaultSearch()
}

// shareOverlaps finds the parts of all sets, and posts the sums, whose literals the others then use.
func (b *builder) shareOverlaps() {
	combinations, scopes := b.sharers()
	if scopes == nil {
		return
	}
	setsOf := make([][]*distinctSet, len(b.Variables))
	for _, c := range b.Constraints {
		if different, is := c.(AllDifferent); is && b.divisible(different.Scope) {
			set := b.distinctSet(different.Scope)
			for _, variable := range set.scope {
				setsOf[variable] = append(setsOf[variable], set)
			}
		}
	}
	for _, scope := range scopes {
		b.addOverlaps(b.distinctSet(scope), setsOf)
	}
	slices.SortStableFunc(combinations, func(x, y Combination) int { return len(x.Scope) - len(y.Scope) })
	for _, c := range combinations {
		b.combine(c)
	}
}

// sharers returns the combinations, and their scopes with those of the groups of sums. Implied ones gain
// nothing by it.
func (b *builder) sharers() (combinations []Combination, scopes [][]Variable) {
	for index, c := range b.Constraints {
		c = b.strongest(index, c)
		combination, combines := c.(Combination)
		switch c := c.(type) {
		case DistinctSum:
			combination, combines = c.combination(b.Problem)
		case groupedSum:
			for _, g := range c.groups {
				if b.divisible(g.scope) {
					scopes = append(scopes, g.scope)
				}
			}
		}
		if combines && b.divisible(combination.Scope) {
			combinations, scopes = append(combinations, combination), append(scopes, combination.Scope)
		}
	}
	return combinations, scopes
}

// divisible reports whether a scope has small values with a literal each, and no variable twice.
func (b *builder) divisible(scope []Variable) bool {
	_, small := b.valuesOf(scope...)
	return small && allEnumerated(b.all(scope)...) && !hasRepeat(scope)
}

func hasRepeat(scope []Variable) bool {
	for position, variable := range scope {
		if slices.Contains(scope[:position], variable) {
			return true
		}
	}
	return false
}

func (b *builder) addOverlaps(sum *distinctSet, setsOf [][]*distinctSet) {
	var shared []Variable
	for _, variable := range sum.scope {
		for _, other := range setsOf[variable] {
			shared = shared[:0]
			for _, member := range sum.scope {
				if slices.Contains(setsOf[member], other) {
					shared = append(shared, member)
				}
			}
			if len(shared) > 1 && shared[0] == variable {
				part := b.distinctSet(shared)
				sum.addPart(part)
				other.addPart(part)
			}
		}
	}
}

func (s *distinctSet) addPart(part *distinctSet) {
	if part != s && !slices.Contains(s.parts, part) {
		s.parts = append(s.parts, part)
	}
}

// A partition is some parts of a set that do not overlap, and the variables that are in none.
type partition struct {
	parts []*distinctSet
	rest  []Variable
}

// partitions puts each part into the first that has room for it. There is at least one.
func (s *distinctSet) partitions() []partition {
	all := []partition{{rest: slices.Clone(s.scope)}}
	for _, part := range s.parts {
		inPart := func(variable Variable) bool { return slices.Contains(part.scope, variable) }
		index := slices.IndexFunc(all, func(p partition) bool { return isSubset(part.scope, p.rest) })
		if index < 0 {
			index, all = len(all), append(all, partition{rest: slices.Clone(s.scope)})
		}
		all[index] = partition{append(all[index].parts, part), slices.DeleteFunc(all[index].rest, inPart)}
	}
	return all
}

func isSubset(some, all []Variable) bool {
	return !slices.ContainsFunc(some, func(variable Variable) bool { return !slices.Contains(all, variable) })
}

// taken posts a set unless it has been, and returns its literals. The caller may know some of those.
func (b *builder) taken(s *distinctSet, known func(value int) (engine.Literal, bool)) []engine.Literal {
	if s.taken != nil {
		return s.taken
	}
	for _, part := range s.parts {
		b.taken(part, nil)
	}
	all, _ := b.valuesOf(s.scope...)
	s.taken = slices.Repeat([]engine.Literal{engine.False}, bits.Len64(uint64(all)))
	partitions := s.partitions()
	var holders []engine.Literal
	for _, value := range all.list() {
		taken, isKnown := engine.True, all.size() <= len(s.scope)
		if known != nil {
			taken, isKnown = known(value)
		}
		for _, p := range partitions {
			holders = b.appendHolders(holders[:0], p, value)
			if !isKnown {
				taken, isKnown = b.literalFor(holders), true
			}
			if len(holders) > 1 || holders[0] != taken {
				b.exactlyOne(append(holders, taken.Not()))
			}
		}
		s.taken[value] = taken
	}
	return s.taken
}

// appendHolders appends the literals by which the members of a partition take a value, or else False.
func (b *builder) appendHolders(holders []engine.Literal, p partition, value int) []engine.Literal {
	for _, part := range p.parts {
		if value < len(part.taken) && part.taken[value] != engine.False {
			holders = append(holders, part.taken[value])
		}
	}
	for _, variable := range p.rest {
		if literal := b.variables[variable].Is(value); literal != engine.False {
			holders = append(holders, literal)
		}
	}
	if len(holders) == 0 {
		return append(holders, engine.False)
	}
	return holders
}

// literalFor returns one that can stand for "one of some literals is true".
func (b *builder) literalFor(holders []engine.Literal) engine.Literal {
	switch {
	case len(holders) == 1:
		return holders[0]
	case slices.Contains(holders, engine.True):
		return engine.True
	}
	return b.engine.NewLiteral()
}

// exactlyOne adds a group, with a copy of each literal whose Boolean is in it already.
func (b *builder) exactlyOne(literals []engine.Literal) {
	for index, literal := range literals {
		sharesBoolean := func(other engine.Literal) bool { return other.Boolean() == literal.Boolean() }
		if literal > engine.False && slices.ContainsFunc(literals[:index], sharesBoolean) {
			literals[index] = b.engine.NewLiteral()
			b.anyOf([]engine.Literal{literal}, literals[index], literals[index].Not())
		}
	}
	b.engine.AddExactlyOne(literals)
}
