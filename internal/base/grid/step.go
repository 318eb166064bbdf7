package grid

import "slices"

// Step is one deduction. Its Rules and Premises alone force what it places and removes.
type Step struct {
	Rule      string // the grade of logic that it takes
	Technique string // its name among players
	Text      string
	Cells     []Placement // what it settles; none if it only narrows the choices
	Removed   []Placement // the candidates that it rules out, besides those that its Cells do

	Rules    []string // by their names in the puzzle's model
	Premises []Premise
	// Unique says that it also rests on the puzzle having one solution.
	Unique bool
	// Chain is the argument, if that is one of suppositions.
	Chain []Inference
	// Area is the cells that a picture sets off.
	Area []int

	// Restate, if set, returns the step as it reads once its tutor has got back candidates that its
	// premises do not need. It may then remove more.
	Restate func() Step
}

// Placement is a value for a cell, given by its index. While it is only possible, it is a candidate.
type Placement struct {
	Index int
	Value Cell
}

// A Premise says that one of some candidates holds. They are all that a cell has left, or all the
// places that a house has left for a value.
type Premise struct {
	House      string // "" for a cell
	Scope      []int  // the cell, or those of the house
	Candidates []Placement
}

// Needs reports whether the premise rests on a candidate being gone.
func (p Premise) Needs(removed Placement) bool {
	return slices.Contains(p.Scope, removed.Index) && (p.House == "" || p.Candidates[0].Value == removed.Value)
}

// An Inference is a link of a chain.
type Inference struct {
	Candidates []Placement // none for a contradiction, which claims that one of them holds
	Claim      Claim
	From       []int    // the earlier links that it follows from; none for a supposition
	By         []string // the rules by which it does; none within a cell
	Pattern    string   // instead, the technique by which it does
}

// A Claim says how many of some candidates hold.
type Claim string

// The claims.
const (
	NoneHolds Claim = "none"
	OneHolds  Claim = "one"
	AllHold   Claim = "all"
)

// Candidates lists the values that each cell may take. A nil list says nothing of its cell.
type Candidates [][]Cell

// Settled returns the cells that have one candidate, in a grid of some width.
func (c Candidates) Settled(width int) Grid {
	settled := New(width, len(c)/width)
	for cell, values := range c {
		if len(values) == 1 {
			settled.Cells[cell] = values[0]
		}
	}
	return settled
}
