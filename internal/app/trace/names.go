package trace

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"tally/internal/base/grid"
)

// Names put the variables and constraints of a search into a user's words.
type Names interface {
	decision(line *Line, variable, value int)
	constraint(scope []int) string
}

// Grid names the cells of a puzzle, given the JSON of each value.
type Grid struct {
	Width  int
	Labels []json.RawMessage
}

func (g Grid) cell(index int) string { return grid.CellName(index, g.Width) }

func (g Grid) decision(line *Line, cell, value int) {
	line.Variable, line.Value = g.cell(cell), g.Labels[value]
	line.Row, line.Column = cell/g.Width+1, cell%g.Width+1
}

func (g Grid) constraint(scope []int) string {
	row, column := scope[0]/g.Width, scope[0]%g.Width
	switch {
	case !slices.ContainsFunc(scope, func(cell int) bool { return cell/g.Width != row }):
		return fmt.Sprint("row ", row+1)
	case !slices.ContainsFunc(scope, func(cell int) bool { return cell%g.Width != column }):
		return fmt.Sprint("column ", column+1)
	}
	return g.cell(slices.Min(scope)) + ".." + g.cell(slices.Max(scope))
}

// Model has the name of each variable of a model.
type Model []string

// name also serves the variables that a translation has added.
func (m Model) name(variable int) string {
	if variable < len(m) {
		return m[variable]
	}
	return fmt.Sprint("_", variable)
}

func (m Model) decision(line *Line, variable, value int) {
	line.Variable, line.Value = m.name(variable), json.RawMessage(strconv.Itoa(value))
}

func (m Model) constraint(scope []int) string {
	return m.name(slices.Min(scope)) + ".." + m.name(slices.Max(scope))
}
