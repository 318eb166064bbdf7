package constraint

import "math/bits"

// A ValueSet has a bit for each of some values from 0 to MaxCombined.
type ValueSet uint64

// MaxCombined is the greatest value of a ValueSet.
const MaxCombined = 63

func (s ValueSet) has(value int) bool { return s>>value&1 == 1 }
func (s ValueSet) size() int          { return bits.OnesCount64(uint64(s)) }
func (s ValueSet) least() int         { return bits.TrailingZeros64(uint64(s)) }

func (s ValueSet) list() []int {
	values := make([]int, 0, s.size())
	for ; s != 0; s &= s - 1 {
		values = append(values, s.least())
	}
	return values
}

// valuesOf returns the values of some variables together, if they fit a ValueSet.
func (p *Problem) valuesOf(scope ...Variable) (all ValueSet, small bool) {
	for _, variable := range scope {
		for _, r := range p.domain(variable) {
			if r.Low < 0 || r.High > MaxCombined {
				return 0, false
			}
			all |= 2<<r.High - 1<<r.Low
		}
	}
	return all, true
}
