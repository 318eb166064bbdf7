package flatzinc

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tally/internal/flatzinc"
)

// The lines that end a solution, and a search.
const (
	EndOfSolution = "----------"
	Complete      = "=========="
	Unsatisfiable = "=====UNSATISFIABLE====="
	Unknown       = "=====UNKNOWN====="
	Failed        = "=====ERROR====="
)

// AppendSolution appends an assignment for each output of a model, each on one line.
func AppendSolution(text []byte, m *flatzinc.Model, solution []int) []byte {
	return appendAssignments(text, m, solution, false)
}

// AppendGrids is AppendSolution for people: an array of several dimensions has a line for each row.
func AppendGrids(text []byte, m *flatzinc.Model, solution []int) []byte {
	return appendAssignments(text, m, solution, true)
}

func appendAssignments(text []byte, m *flatzinc.Model, solution []int, grids bool) []byte {
	for _, output := range m.Outputs {
		text = append(append(text, output.Name...), " = "...)
		if output.Set {
			text = append(appendMembers(append(text, '{'), output, solution, ", "), "};\n"...)
			continue
		}
		if output.Dimensions == nil {
			text = append(appendValues(text, output, solution, ""), ";\n"...)
			continue
		}
		text = fmt.Appendf(text, "array%dd(", len(output.Dimensions))
		for _, r := range output.Dimensions {
			text = fmt.Appendf(text, "%d..%d, ", r.Low, r.High)
		}
		text = append(text, '[')
		if grids && len(output.Dimensions) > 1 && len(output.Operands) > 0 {
			text = appendRows(text, output, solution)
		} else {
			text = appendValues(text, output, solution, ", ")
		}
		text = append(text, "]);\n"...)
	}
	return text
}

func appendRows(text []byte, output flatzinc.Output, solution []int) []byte {
	values, width := strings.Fields(string(appendValues(nil, output, solution, " "))), 0
	for _, value := range values {
		width = max(width, len(value))
	}
	columns := output.Dimensions[len(output.Dimensions)-1]
	for row := range slices.Chunk(values, columns.High-columns.Low+1) {
		text = append(text, "\n "...)
		for _, value := range row {
			text = fmt.Appendf(text, " %*s,", width, value)
		}
	}
	return append(text, '\n')
}

// AppendJSON appends an object with the outputs of a model, and its objective as MiniZinc names
// that. Arrays are nested by their dimensions.
func AppendJSON(text []byte, m *flatzinc.Model, solution []int) []byte {
	text = append(text, '{')
	for index, output := range m.Outputs {
		if index > 0 {
			text = append(text, ',')
		}
		text = appendNested(append(strconv.AppendQuote(text, output.Name), ':'), output, solution)
	}
	isObjective := func(o flatzinc.Output) bool { return o.Name == "_objective" }
	if m.Goal != flatzinc.Satisfy && !slices.ContainsFunc(m.Outputs, isObjective) {
		if len(m.Outputs) > 0 {
			text = append(text, ',')
		}
		text = fmt.Appendf(text, `"_objective":%d`, m.Objective.Value(solution))
	}
	return append(text, '}')
}

func appendNested(text []byte, output flatzinc.Output, solution []int) []byte {
	switch {
	case output.Set:
		return append(appendMembers(append(text, '['), output, solution, ","), ']')
	case output.Dimensions == nil:
		return appendValues(text, output, solution, "")
	case len(output.Dimensions) == 1 || len(output.Operands) == 0:
		return append(appendValues(append(text, '['), output, solution, ","), ']')
	}
	rows, row := output.Dimensions[0].High-output.Dimensions[0].Low+1, output
	size, separator := len(output.Operands)/rows, byte('[')
	for index := range rows {
		row.Dimensions, row.Operands = output.Dimensions[1:], output.Operands[index*size:][:size]
		text, separator = appendNested(append(text, separator), row, solution), ','
	}
	return append(text, ']')
}

func appendMembers(text []byte, set flatzinc.Output, solution []int, separator string) []byte {
	var members flatzinc.Output
	for place, operand := range set.Operands {
		if operand.Value(solution) == 1 {
			members.Operands = append(members.Operands, flatzinc.Constant(set.Dimensions[0].Low+place))
		}
	}
	return appendValues(text, members, solution, separator)
}

func appendValues(text []byte, output flatzinc.Output, solution []int, separator string) []byte {
	for index, operand := range output.Operands {
		if index > 0 {
			text = append(text, separator...)
		}
		if value := operand.Value(solution); output.Boolean {
			text = strconv.AppendBool(text, value == 1)
		} else {
			text = strconv.AppendInt(text, int64(value), 10)
		}
	}
	return text
}
