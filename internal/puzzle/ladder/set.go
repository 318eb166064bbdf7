package ladder

import (
	"iter"
	"math/bits"
)

// A set has a bit for each candidate.
type set []uint64

func newSet(size int) set { return make(set, (size+63)/64) }

func (s set) has(c candidate) bool { return s[c>>6]>>(c&63)&1 != 0 }
func (s set) add(c candidate)      { s[c>>6] |= 1 << (c & 63) }
func (s set) remove(c candidate)   { s[c>>6] &^= 1 << (c & 63) }

func (s set) keep(other set) {
	for index := range s {
		s[index] &= other[index]
	}
}

func (s set) meets(other set) bool {
	for index, word := range s {
		if word&other[index] != 0 {
			return true
		}
	}
	return false
}

func (s set) hasAll(candidates []candidate) bool {
	for _, c := range candidates {
		if !s.has(c) {
			return false
		}
	}
	return true
}

// all yields the members in rising order.
func (s set) all() iter.Seq[candidate] {
	return func(yield func(candidate) bool) {
		for index, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(candidate(index<<6 | bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
