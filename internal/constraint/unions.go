package constraint

import (
	"iter"
	"slices"
)

// The rule of 45, on the unions of one family of disjoint houses. A sum that a union cuts leaves either
// its variables within the union, the *innies*, or those outside it, the *outies*.

// A union is some houses of a family, as its sums see it.
type union struct {
	houses, sums []KnownSum
	houseOf      []int // by variable, or -1
	sumOf        []int // likewise
	has          []bool
	inside       []int // by sum: how many of its variables are
	// How many variables are left by innies alone, by outies alone, and by the fewer of each sum. One
	// that is in no sum is an innie in any case.
	innies, outies, mixed int
}

func newUnion(houses, sums []KnownSum, variables int) *union {
	indexes := func(all []KnownSum) []int {
		indexOf := slices.Repeat([]int{-1}, variables)
		for index, sum := range all {
			for _, variable := range sum.Scope {
				indexOf[variable] = index
			}
		}
		return indexOf
	}
	return &union{
		houses: houses, sums: sums, houseOf: indexes(houses), sumOf: indexes(sums),
		has: make([]bool, len(houses)), inside: make([]int, len(sums)),
	}
}

// toggle adds a house or takes it away.
func (u *union) toggle(house int) {
	u.has[house] = !u.has[house]
	change := -1
	if u.has[house] {
		change = 1
	}
	for _, variable := range u.houses[house].Scope {
		if sum := u.sumOf[variable]; sum >= 0 {
			u.count(sum, -1)
			u.inside[sum] += change
			u.count(sum, 1)
		} else {
			u.innies, u.outies, u.mixed = u.innies+change, u.outies+change, u.mixed+change
		}
	}
}

// count adds or takes away what a sum leaves, if it is cut.
func (u *union) count(sum, sign int) {
	inside := u.inside[sum]
	if outside := len(u.sums[sum].Scope) - inside; inside > 0 && outside > 0 {
		u.innies += sign * inside
		u.outies += sign * outside
		u.mixed += sign * min(inside, outside)
	}
}

// each visits the unions of a small family in the order of a Gray code, and the runs of a large one.
func (u *union) each(visit func()) {
	houses := len(u.houses)
	if houses <= maxFreelyUnited {
		for step := ValueSet(1); step < 1<<houses; step++ {
			u.toggle(step.least())
			visit()
		}
		return
	}
	for first := range houses {
		for house := first; house < houses; house++ {
			u.toggle(house)
			visit()
		}
		for house := first; house < houses; house++ {
			u.toggle(house)
		}
	}
}

// A Leftover is an equation that some houses and sums imply, which are named by their origins.
type Leftover struct {
	Linear
	Houses, Sums []int
}

// equation returns the innies less the outies, given which of the sums that are cut leave their outies.
func (u *union) equation(byOuties func(inside, outside int) bool) (l Leftover) {
	leavesOuties := func(index int) bool {
		inside := u.inside[index]
		outside := len(u.sums[index].Scope) - inside
		return inside > 0 && (outside == 0 || byOuties(inside, outside))
	}
	for index, house := range u.houses {
		if !u.has[index] {
			continue
		}
		l.Constant, l.Houses = l.Constant-house.Total, append(l.Houses, house.Origin)
		for _, variable := range house.Scope {
			if own := u.sumOf[variable]; own < 0 || !leavesOuties(own) {
				l.Terms = append(l.Terms, Term{1, variable})
			}
		}
	}
	for index, known := range u.sums {
		if !leavesOuties(index) {
			continue
		}
		l.Constant, l.Sums = l.Constant+known.Total, append(l.Sums, known.Origin)
		for _, variable := range known.Scope {
			if house := u.houseOf[variable]; house < 0 || !u.has[house] {
				l.Terms = append(l.Terms, Term{-1, variable})
			}
		}
	}
	slices.SortFunc(l.Terms, func(a, b Term) int { return int(a.Variable - b.Variable) })
	return l
}

// Leftovers yields the short equations that unions of some houses imply with some sums.
func Leftovers(houses, sums []KnownSum, variables int) iter.Seq[Leftover] {
	return func(yield func(Leftover) bool) {
		disjoint, goesOn := disjointFamilies(sums, variables), true
		for _, family := range disjointFamilies(houses, variables) {
			if disjoint == nil || len(family)*len(family[0].Scope) > maxUnitedCells {
				continue
			}
			u := newUnion(family, disjoint[0], variables)
			try := func(size, limit int, byOuties func(inside, outside int) bool) {
				goesOn = goesOn && (size > limit || yield(u.equation(byOuties)))
			}
			u.each(func() {
				try(u.innies, maxImpliedDistinct, func(int, int) bool { return false })
				try(u.outies, maxImpliedDistinct, func(int, int) bool { return true })
				try(u.mixed, maxImpliedTerms, func(inside, outside int) bool { return outside < inside })
			})
		}
	}
}

// constraintOf returns nil for an equation that is known, or not worth its cost.
func (f *sumFinder) constraintOf(sum Linear) Constraint {
	sum.ByValues = true
	c := Reified{Condition: sum, Control: Always}
	if len(sum.Terms) == 0 && sum.Constant != 0 { // the totals disagree
		return c
	}
	key := keyOf(sum.appendScope(nil))
	if f.found[key] || len(sum.Terms) == 0 {
		return nil
	}
	f.found[key] = true
	if scope, total, isSum := plainSum(c); isSum && len(scope) > 1 && f.allDiffer(scope) {
		return DistinctSum{Scope: scope, Total: total}
	}
	if len(sum.Terms) > maxImpliedTerms {
		return nil
	}
	return c
}
