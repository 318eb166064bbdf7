package cube

import (
	"fmt"

	"tally/internal/base/grid"
)

// Name says a coordinate as a person would: "row 3", or "symbol 7".
func (c *Cube) Name(axis, coordinate int) string {
	if axis == SymbolAxis {
		return "symbol " + c.symbols[coordinate]
	}
	return fmt.Sprintf("%s %d", axisNames[axis], coordinate+1)
}

var axisNames = [Axes]string{"row", "column", "symbol"}

func (c *Cube) emptyGroup(g Group) error {
	first, second := Others(g.Axis)
	line, other := c.Name(first, g.Through[first]), c.Name(second, g.Through[second])
	if g.Axis == SymbolAxis {
		return grid.Contradiction(fmt.Sprintf("%s, %s: no symbol is left for this cell", line, other))
	}
	return grid.Contradiction(fmt.Sprintf("%s: no cell is left for %s", line, other))
}
