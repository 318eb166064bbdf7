package engine

// Proof receives the changes to an engine's clauses. The slices last for the call only.
//
// If the model has no propagators, each clause added follows by unit propagation from
// [Engine.Clauses] and the clauses added and not deleted before it, so the calls form a
// DRAT proof. The exception is a clause given to [Engine.Import], which is passed on as it
// comes. The empty clause is added when [Engine.Learn] finds that there is no solution.
type Proof interface {
	Add(clause []Literal)
	Delete(clause []Literal)
}

// Log sets a proof, before the engine has learnt anything.
func (e *Engine) Log(proof Proof) { e.clauses.proof = proof }

// derived reports a new clause to the tracer and the proof.
func (e *Engine) derived(clause []Literal) {
	if e.tracer != nil {
		e.tracer.Added(clause)
	}
	e.clauses.logAdded(clause)
}

func (s *clauseStore) logAdded(clause []Literal) {
	if s.proof != nil {
		s.proof.Add(clause)
	}
}

func (s *clauseStore) logDeleted(clause []Literal) {
	if s.proof != nil {
		s.proof.Delete(clause)
	}
}
