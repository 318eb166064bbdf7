package ladder

import (
	"strconv"

	"tally/internal/puzzle/solve"
)

// A Technique is a kind of deduction, by its name among players.
type Technique string

// The techniques.
const (
	fullHouse    Technique = "full house"
	hiddenSingle Technique = "hidden single"
	nakedSingle  Technique = "naked single"
	pointing     Technique = "pointing"
	claiming     Technique = "claiming"

	nakedPair    Technique = "naked pair"
	nakedTriple  Technique = "naked triple"
	nakedQuad    Technique = "naked quad"
	nakedSubset  Technique = "naked subset"
	hiddenPair   Technique = "hidden pair"
	hiddenTriple Technique = "hidden triple"
	hiddenQuad   Technique = "hidden quad"
	hiddenSubset Technique = "hidden subset"
	xWing        Technique = "X-wing"
	swordfish    Technique = "swordfish"
	jellyfish    Technique = "jellyfish"
	largeFish    Technique = "large fish"

	skyscraper     Technique = "skyscraper"
	kite           Technique = "two-string kite"
	turbotFish     Technique = "turbot fish"
	emptyRectangle Technique = "empty rectangle"
	colouring      Technique = "simple colouring"
	xChain         Technique = "X-chain"
	groupedXChain  Technique = "grouped X-chain"
	xCycle         Technique = "X-cycle"
	xyWing         Technique = "XY-wing"
	wWing          Technique = "W-wing"
	xyChain        Technique = "XY-chain"
	continuousLoop Technique = "continuous loop"
	alternating    Technique = "alternating chain"

	xyzWing     Technique = "XYZ-wing"
	wxyzWing    Technique = "WXYZ-wing"
	vwxyzWing   Technique = "VWXYZ-wing"
	uvwxyzWing  Technique = "UVWXYZ-wing"
	tuvwxyzWing Technique = "TUVWXYZ-wing"

	uniqueRectangle Technique = "unique rectangle"
	uniqueLoop      Technique = "unique loop"
	bug             Technique = "BUG"

	nishio        Technique = "Nishio"
	cellForcing   Technique = "cell forcing chain"
	regionForcing Technique = "region forcing chain"
	dynamicChain  Technique = "dynamic forcing chain"
	forcingNet    Technique = "forcing net"

	// TrialAndError stands for whatever is beyond the others.
	TrialAndError Technique = "trial and error"

	cageCombination Technique = "cage combination"
	ruleCombination Technique = "combination"
	requiredDigit   Technique = "required digit"
	ruleOf45        Technique = "rule of 45"
)

// Techniques lists those that a Sudoku can need, roughly from the easiest.
func Techniques() []Technique {
	return []Technique{
		fullHouse, hiddenSingle, nakedSingle, pointing, claiming,
		nakedPair, xWing, hiddenPair, nakedTriple, swordfish, hiddenTriple,
		skyscraper, kite, turbotFish, xyWing, emptyRectangle, groupedXChain, xyzWing,
		uniqueRectangle, uniqueLoop, nakedQuad, jellyfish, hiddenQuad, nakedSubset, hiddenSubset, largeFish,
		colouring, xChain, xCycle, wxyzWing, bug, vwxyzWing, uvwxyzWing,
		wWing, xyChain, continuousLoop, alternating, tuvwxyzWing,
		nishio, cellForcing, regionForcing, dynamicChain, forcingNet, TrialAndError,
	}
}

// The grades of steps. A puzzle whose steps go past Matching has the grade solve.NeedsSearch.
const (
	Singles       solve.Grade = "singles"
	Intersections solve.Grade = "intersections"
	Matching      solve.Grade = "matching"
	sums          solve.Grade = "sums"
	uniqueness    solve.Grade = "uniqueness"
	chains        solve.Grade = "chains"
)

// A Cost is a difficulty on the scale of Sudoku Explainer, in tenths. The numbers are those of its
// successor SukakuExplainer, with the default settings.
type Cost int

// Float returns the number that players quote.
func (c Cost) Float() float64 { return float64(c) / 10 }

// String gives one decimal.
func (c Cost) String() string { return strconv.FormatFloat(c.Float(), 'f', 1, 64) }

// BeyondLadder is the least that Explainer gives a puzzle which the techniques here do not solve.
const BeyondLadder Cost = 95

// lengthCost is what a chain of some nodes adds: a tenth for each of 4, 6, 8, 12, 16, 24 … that
// those between its ends exceed.
func lengthCost(nodes int) (cost Cost) {
	for bound := 4; nodes-2 > bound; cost++ {
		if cost%2 == 0 {
			bound = bound * 3 / 2
		} else {
			bound = bound * 4 / 3
		}
	}
	return cost
}
