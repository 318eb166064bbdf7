package constraint

import (
	"math"
	"slices"

	"tally/internal/base/intset"
	"tally/internal/base/logarithm"
	"tally/pkg/engine"
	"tally/pkg/search"
)

// Element requires that a result equals the entry of an array that an index picks. The entries
// count from First. It goes by values if all have those, and otherwise filters bounds.
type Element struct {
	Result, Index Variable
	First         int
	Array         []Variable
}

// maxElementValues bounds the result of an element constraint that asks for values. Past that, bounds learn better.
const maxElementValues = 16

// Holds implements Constraint.
func (c Element) Holds(solution []int) bool {
	place := solution[c.Index] - c.First
	return place >= 0 && place < len(c.Array) && solution[c.Array[place]] == solution[c.Result]
}

// AppendScope implements Constraint.
func (c Element) AppendScope(scope []Variable) []Variable {
	return append(append(append(scope, c.Index), c.Array...), c.Result)
}

// constants returns the entries, if each has one value.
func (c Element) constants(declared []Declaration) (numbers []int, constant bool) {
	for _, entry := range c.Array {
		domain := declared[entry].Domain
		if domain.Size() != 1 {
			return nil, false
		}
		numbers = append(numbers, domain.Low())
	}
	return numbers, true
}

func (c Element) restrict(n *inference) {
	n.confine(c.Index, c.First, c.First+len(c.Array)-1)
	if numbers, constant := c.constants(n.variables); constant {
		n.intersect(c.Result, intset.Of(numbers))
	}
}

func (c Element) infer(n *inference) { n.among(c.Result, c.Array) }

func (c Element) want(w *wishes) {
	w.allow(anyValues, c.Index)
	_, constant := c.constants(w.Variables)
	switch size := w.domain(c.Result).Size(); {
	case constant && size <= len(c.Array):
		w.allow(anyValues, c.Result)
	case size <= maxElementValues:
		w.allow(testedValues, c.Result)
		w.allow(testedValues, c.Array...)
	}
}

func (c Element) post(b *builder) {
	index, result := b.variables[c.Index], b.variables[c.Result]
	if b.skipsInPresolve(64*index.domain.Size(), []*variable{index}) { // they mostly come in numbers
		return
	}
	var (
		picks   engine.Variable
		entries []*variable
	)
	for value := range index.domain.All() {
		picks, entries = append(picks, index.Is(value)), append(entries, b.variables[c.Array[value-c.First]])
	}
	switch {
	case index.fixed():
		b.require(Zero, term{1, entries[0]}, term{-1, result})
	case result.enumerated() && !slices.ContainsFunc(entries, func(v *variable) bool { return !v.fixed() }):
		b.postFunction([]*variable{index, result}, func(values []int) (int, bool) {
			return b.variables[c.Array[values[0]-c.First]].domain.Low(), true
		})
	case result.enumerated() && allEnumerated(entries...):
		b.postElementByValues(index, result, entries)
	default:
		b.postElementByBounds(picks, result, entries)
	}
}

func (b *builder) postElementByBounds(picks engine.Variable, result *variable, entries []*variable) {
	var sides [2]hull
	for side, sign := range []int{1, -1} {
		sides[side] = hull{engine: b.engine, picks: picks, result: b.scaled(term{sign, result})}
		for _, entry := range entries {
			sides[side].entries = append(sides[side].entries, b.scaled(term{sign, entry}))
		}
	}
	for at, entry := range entries {
		b.requireIf(picks[at], Zero, term{1, entry}, term{-1, result})
	}
	filter := func() bool { return sides[0].filter() && sides[1].filter() }
	b.engine.AddFilter(filter, integersOf(sides[0].entries...), []engine.Variable{picks})
}

// The scope of an element constraint that goes by values.
const indexPosition, resultPosition, firstEntry = 0, 1, 2

// A match is a value of an entry, with the values of the index and the result that go with it.
// All are indexes.
type match struct{ entry, value, pick, result int32 }

// postElementByValues takes an entry for each value of the index.
func (b *builder) postElementByValues(index, result *variable, entries []*variable) {
	b.charge(4 * valuesIn(entries))
	if b.err != nil {
		return
	}
	var matches []match
	for entry, place := range slices.Collect(index.domain.All()) {
		pick, _ := index.indexOf(place)
		for value, literal := range entries[entry].Equal {
			if same, found := result.indexOf(entries[entry].Values[value]); found && literal != engine.False {
				matches = append(matches, match{int32(entry), int32(value), int32(pick), int32(same)})
			} else {
				b.engine.AddClause(index.Equal[pick].Not(), literal.Not())
			}
		}
	}
	b.addMatches(index.Equal, result.Equal, entries, matches)
	scope := append([]*variable{index, result}, entries...)
	b.weigh(scope, weighable{
		size: 2 * valuesIn(scope),
		holds: func(indexes []int) bool {
			return slices.ContainsFunc(matches, func(m match) bool {
				picked := indexes[indexPosition] == int(m.pick) && indexes[firstEntry+m.entry] == int(m.value)
				return picked && indexes[resultPosition] == int(m.result)
			})
		},
		weigh: func(weights, messages [][]float64) float64 { return weighElement(matches, weights, messages) },
	})
}

func (b *builder) addMatches(index, result engine.Variable, entries []*variable, matches []match) {
	e, ofResult, ofIndex := b.engine, newSupports(result), newSupports(index)
	// A literal for each match makes it domain consistent, but slows a search that learns several times over.
	full := b.purpose == search.Filtering
	for _, m := range matches {
		picked, literal, equal := index[m.pick], entries[m.entry].Equal[m.value], result[m.result]
		if !full || literal == engine.True {
			e.AddClause(picked.Not(), literal.Not(), equal)
			e.AddClause(picked.Not(), equal.Not(), literal)
			ofResult.add(int(m.result), picked)
			ofIndex.add(int(m.pick), equal)
			continue
		}
		taken := b.both(picked, literal)
		e.AddClause(taken.Not(), equal)
		ofResult.add(int(m.result), taken)
		ofIndex.add(int(m.pick), taken)
	}
	ofResult.require(e)
	ofIndex.require(e)
}

func weighElement(matches []match, weights, messages [][]float64) float64 {
	for _, own := range messages {
		clear(own)
	}
	var entries logarithm.Product
	for _, own := range weights[firstEntry:] {
		entries.Multiply(sum(own))
	}
	picks, agreements := weights[indexPosition], messages[indexPosition]
	entry, inverse, total := int32(-1), 0.0, 0.0
	for _, m := range matches {
		if m.entry != entry {
			entry, inverse = m.entry, 1/sum(weights[firstEntry+m.entry])
		}
		share, result := weights[firstEntry+entry][m.value]*inverse, weights[resultPosition][m.result]
		agreements[m.pick] += share * result
		messages[resultPosition][m.result] += picks[m.pick] * share
		messages[firstEntry+entry][m.value] = picks[m.pick] * result
		total += picks[m.pick] * share * result
	}
	// An entry that is not picked may have any value.
	for entry, own := range messages[firstEntry:] {
		picked := 0.0
		for value, message := range own {
			picked += message * weights[firstEntry+entry][value]
		}
		elsewhere := max(total-picked/sum(weights[firstEntry+entry]), 0)
		for value := range own {
			own[value] += elsewhere
		}
	}
	return entries.Log() + math.Log(total)
}

// hull keeps the result of an element constraint within the bounds of the entries that are left.
type hull struct {
	engine  *engine.Engine
	picks   engine.Variable
	entries []scaled
	result  scaled
	reason  []engine.Literal
}

// filter raises the lower bound of the result.
func (h *hull) filter() bool {
	e, least := h.engine, math.MaxInt
	for at, pick := range h.picks {
		if e.Truth(pick) != engine.No {
			least = min(least, h.entries[at].low(e))
			if least <= h.result.low(e) {
				return true
			}
		}
	}
	h.reason = h.reason[:0]
	for at, pick := range h.picks {
		if entry := h.entries[at]; entry.low(e) >= least {
			h.reason = append(h.reason, entry.because(e, least))
		} else {
			h.reason = append(h.reason, pick)
		}
	}
	return h.result.raise(e, least, h.reason...)
}
