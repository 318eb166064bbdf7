package constraint

import "slices"

// What presolving makes of sums among alldifferent constraints. A sum over variables that all differ
// becomes a DistinctSum. And since an alldifferent that takes all of its values has a known total, so
// has a union of such *houses*: less the sums that lie within it, a few variables are often left with a
// sum of their own. Players of Killer Sudoku call that the rule of 45.

const (
	// How many variables an implied sum may have, if they all differ and if they do not. Longer ones
	// cost a conflict more than they save.
	maxImpliedDistinct, maxImpliedTerms = 4, 3
	// The equations whose terms are grouped. A shorter one can be a table.
	leastGroupedTerms, maxGroupedTerms = 4, 128
	// Of a family with more houses than this, only runs of neighbours are united.
	maxFreelyUnited = 9
	// maxUnitedCells bounds the variables of the houses that are looked at.
	maxUnitedCells = 1 << 12
)

// A KnownSum says what some open variables add up to.
type KnownSum struct {
	Scope  []Variable
	Total  int
	Origin int // the index of its constraint
}

type sumFinder struct {
	*Problem
	setsOf       [][]int // by variable: the constraints that keep it apart from others
	houses, sums []KnownSum
	repeating    []KnownSum      // the sums whose values may repeat
	found        map[string]bool // the scopes of the sums, stated or implied
}

// deriveSums sets the constraints that take the place of sums, and returns those that are implied.
func (p *Problem) deriveSums() (stronger map[int]Constraint, implied []implication) {
	f := &sumFinder{Problem: p, found: map[string]bool{}}
	f.findHouses()
	if f.setsOf == nil {
		return nil, nil
	}
	stronger = f.findSums()
	f.groupEquations(stronger)
	for l := range Leftovers(f.houses, f.sums, len(p.Variables)) {
		if c := f.constraintOf(l.Linear); c != nil {
			implied = append(implied, implication{c, l.Houses[len(l.Houses)-1]})
		}
	}
	for _, family := range disjointFamilies(f.repeating, len(p.Variables)) {
		if c, found := f.addUp(family); found {
			implied = append(implied, implication{c, family[0].Origin})
		}
	}
	return stronger, implied
}

func (f *sumFinder) findHouses() {
	for index, c := range f.Constraints {
		var scope []Variable
		switch c := c.(type) {
		case AllDifferent:
			scope = c.Scope
		case DistinctSum:
			scope = c.Scope
		case Combination:
			scope = c.Scope
		}
		all, small := f.valuesOf(scope...)
		if scope == nil || !small {
			continue
		}
		if f.setsOf == nil {
			f.setsOf = make([][]int, len(f.Variables))
		}
		for _, variable := range scope {
			f.setsOf[variable] = append(f.setsOf[variable], index)
		}
		if _, isPlain := c.(AllDifferent); isPlain && all.size() == len(scope) {
			f.houses = append(f.houses, f.open(scope, sumOf(all.list()), index))
		}
	}
}

// open leaves out the variables that are fixed.
func (f *sumFinder) open(scope []Variable, total, origin int) KnownSum {
	sum := KnownSum{make([]Variable, 0, len(scope)), total, origin}
	for _, variable := range scope {
		if domain := f.domain(variable); domain.Size() == 1 {
			sum.Total -= domain.Low()
		} else {
			sum.Scope = append(sum.Scope, variable)
		}
	}
	slices.Sort(sum.Scope)
	return sum
}

func (f *sumFinder) findSums() map[int]Constraint {
	stronger := map[int]Constraint{}
	for index, c := range f.Constraints {
		scope, total, isSum := plainSum(c)
		if _, small := f.valuesOf(scope...); !isSum || !small {
			continue
		}
		sum := f.open(scope, total, index)
		if len(slices.Compact(slices.Clone(sum.Scope))) < len(sum.Scope) {
			continue
		}
		f.sums, f.found[keyOf(sum.Scope)] = append(f.sums, sum), true
		if _, isDistinct := c.(DistinctSum); isDistinct || len(sum.Scope) < 2 {
			continue
		}
		if !f.allDiffer(sum.Scope) {
			f.repeating = append(f.repeating, sum)
			continue
		}
		distinct := DistinctSum{Scope: sum.Scope, Total: sum.Total}
		if _, few := distinct.combination(f.Problem); few {
			stronger[index] = distinct
		}
	}
	return stronger
}

// groupEquations takes those that nothing has replaced yet.
func (f *sumFinder) groupEquations(stronger map[int]Constraint) {
	for index, c := range f.Constraints {
		sum, isEquation := equationOf(c)
		fits := leastGroupedTerms <= len(sum.Terms) && len(sum.Terms) <= maxGroupedTerms
		if !isEquation || !fits || stronger[index] != nil {
			continue
		}
		if _, small := f.valuesOf(sum.appendScope(nil)...); !small {
			continue
		}
		if g, found := f.grouped(c.(Reified), sum); found {
			stronger[index] = g
		}
	}
}

// plainSum recognises a constraint that says what some variables add up to.
func plainSum(c Constraint) (scope []Variable, total int, isSum bool) {
	if distinct, is := c.(DistinctSum); is {
		return distinct.Scope, distinct.Total, true
	}
	linear, isEquation := equationOf(c)
	if !isEquation || len(linear.Terms) == 0 {
		return nil, 0, false
	}
	sign := linear.Terms[0].Factor
	if sign != 1 && sign != -1 || slices.ContainsFunc(linear.Terms, func(t Term) bool { return t.Factor != sign }) {
		return nil, 0, false
	}
	return linear.appendScope(nil), -sign * linear.Constant, true
}

// equationOf recognises a linear one that always holds.
func equationOf(c Constraint) (sum Linear, isEquation bool) {
	sum, isLinear := required[Linear](c)
	return sum, isLinear && sum.Comparison == Zero
}

func (f *sumFinder) allDiffer(scope []Variable) bool {
	for position, variable := range scope {
		isShared := func(set int) bool { return slices.Contains(f.setsOf[variable], set) }
		for _, other := range scope[:position] {
			if !slices.ContainsFunc(f.setsOf[other], isShared) {
				return false
			}
		}
	}
	return true
}

// disjointFamilies puts each sum into the first family with which it shares no variable. The houses
// of a Sudoku fall into rows, columns and boxes. What fits none of a few families is left out.
func disjointFamilies(sums []KnownSum, variables int) (families [][]KnownSum) {
	const maxFamilies = 8
	member := make([]uint8, variables) // a bit for each family
	for _, sum := range sums {
		var taken uint8
		for _, variable := range sum.Scope {
			taken |= member[variable]
		}
		family := ValueSet(^taken).least()
		if family >= maxFamilies || len(sum.Scope) == 0 {
			continue
		}
		if family == len(families) {
			families = append(families, nil)
		}
		families[family] = append(families[family], sum)
		for _, variable := range sum.Scope {
			member[variable] |= 1 << family
		}
	}
	return families
}

// addUp returns the total of some sums, whose terms fall into larger groups together than apart.
func (f *sumFinder) addUp(family []KnownSum) (c groupedSum, found bool) {
	var all Linear
	for _, sum := range family {
		all.Constant -= sum.Total
		for _, variable := range sum.Scope {
			all.Terms = append(all.Terms, Term{1, variable})
		}
	}
	if len(family) < 2 || len(all.Terms) > maxGroupedTerms {
		return c, false
	}
	return f.grouped(Reified{Condition: all, Control: Always}, all)
}
