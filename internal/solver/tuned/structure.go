package tuned

// Structure is what optimisation can use of a model's constraints. It names variables by their places
// in a solution.
type Structure struct {
	// Scopes has the open variables of each constraint that has several.
	Scopes [][]int32
	// The cost to minimise is Offset and the sum of the Terms.
	Terms  []Term
	Offset int
}

// Term is a multiple of a variable.
type Term struct{ Factor, Variable int }
