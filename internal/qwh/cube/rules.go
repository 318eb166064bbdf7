package cube

// Has and Remove let a puzzle with further rules, such as a Sudoku's boxes, apply them.

// Has reports whether a triple is still possible. One that is placed is not.
func (c *Cube) Has(t Triple) bool { return c.possible[c.index(t)] }

// Remove rules a triple out, and reports whether it was possible.
func (c *Cube) Remove(t Triple) bool {
	if !c.Has(t) {
		return false
	}
	c.remove(t)
	return true
}
