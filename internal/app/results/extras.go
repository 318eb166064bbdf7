package results

import (
	"slices"

	"tally/internal/puzzle/solve"
)

// An Extra is something that a run may want beside the verdict, named by its flag.
type Extra string

// The extras.
const (
	WithDensities  Extra = "densities"
	WithCandidates Extra = "candidates"
	WithProof      Extra = "proof"
	WithConflict   Extra = "why"
)

// appliesTo reports whether a verdict can have it.
func (e Extra) appliesTo(status solve.Status) bool {
	switch e {
	case WithDensities, WithCandidates:
		return status == solve.Solved || status == solve.Unique || status == solve.Multiple
	case WithProof:
		return status == solve.Unique || status == solve.Unsatisfiable
	default:
		return status == solve.Unsatisfiable
	}
}

// noteExtras goes by what a record holds too, since not every release lists them in Run.Also.
func (r *Record) noteExtras() {
	r.extras = slices.Clone(r.Run.Also)
	note := func(extra Extra, held bool) {
		if held {
			r.extras = append(r.extras, extra)
		}
	}
	note(WithDensities, r.Densities != nil || r.Marginals != nil)
	note(WithProof, r.Proof != nil)
	note(WithConflict, r.Conflict != nil)
}

// lacks reports whether a result with some extras is without one that is wanted.
func lacks(status solve.Status, held, wanted []Extra) bool {
	return slices.ContainsFunc(wanted, func(e Extra) bool { return e.appliesTo(status) && !slices.Contains(held, e) })
}
