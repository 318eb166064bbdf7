package engine

// IsMasked reports whether masks propagate the groups.
func (e *Engine) IsMasked() bool { return e.masked != nil }
