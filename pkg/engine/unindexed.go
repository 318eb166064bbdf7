package engine

// To list who subscribes to each Boolean takes some 20 bytes for each. In a model this large, a
// propagator this wide goes without, and is woken by every Boolean: most changes concern it
// anyway, and a run costs it far more than a waking.
const largeModel, wideScope = 1 << 20, 1 << 12

// indexedScope returns what to list of the scope of the next propagator.
func (e *Engine) indexedScope(scope []Variable) []Variable {
	literals := 0
	for index := 0; index < len(scope) && e.booleans > largeModel; index++ {
		literals += len(scope[index])
	}
	if literals < wideScope {
		return scope
	}
	e.propagators.unindexed = append(e.propagators.unindexed, int32(len(e.propagators.all)))
	return nil
}
