package variant

import (
	"encoding/binary"
	"errors"
	"slices"

	"tally/pkg/model"
	"tally/pkg/regular"
)

// A statement puts one rule into a model. Its methods speak of digits, and the model of values from 0.
type statement struct {
	*Puzzle
	Rule
	model *model.Model
}

func variablesOf(cells []int) []model.Variable {
	variables := make([]model.Variable, len(cells))
	for position, cell := range cells {
		variables[position] = model.Variable(cell)
	}
	return variables
}

func (s statement) different() error {
	s.model.AllDifferent(variablesOf(s.Cells)...)
	return nil
}

// weighted has the digits of some cells, each times its factor, add up to a total.
func (s statement) weighted(factors, cells []int, total int) {
	s.model.Require(model.Linear(factors, variablesOf(cells), model.Equal, total-s.Low*sumOf(factors)).ByValues())
}

// addsUp has the rule's cells add up to its number.
func (s statement) addsUp() error {
	s.weighted(slices.Repeat([]int{1}, len(s.Cells)), s.Cells, s.Numbers[0])
	return nil
}

// balance gives two sets of cells the same sum.
func (s statement) balance(these, those []int) {
	factors := slices.Concat(slices.Repeat([]int{1}, len(these)), slices.Repeat([]int{-1}, len(those)))
	s.weighted(factors, slices.Concat(these, those), 0)
}

// table tries all digits on a few cells. It leaves out those that break a house, which makes it stronger.
func (s statement) table(cells []int, allows func(digits []int) bool) {
	var rows [][]int
	digits := make([]int, len(cells))
	var extend func(position int)
	extend = func(position int) {
		if position < len(cells) {
			for digits[position] = s.Low; digits[position] <= s.High(); digits[position]++ {
				if !s.clashes(cells[:position+1], digits) {
					extend(position + 1)
				}
			}
		} else if allows(digits) {
			row := slices.Clone(digits)
			for index := range row {
				row[index] -= s.Low
			}
			rows = append(rows, row)
		}
	}
	extend(0)
	s.model.Table(rows, variablesOf(cells)...)
}

// clashes reports whether the last of some cells has the digit of one that it sees.
func (s statement) clashes(cells, digits []int) bool {
	last := len(cells) - 1
	for position, cell := range cells[:last] {
		if digits[position] == digits[last] && s.sees(cell, cells[last]) {
			return true
		}
	}
	return false
}

// byDefinition states a rule on a few cells as their table.
func (s statement) byDefinition() error {
	s.table(s.Cells, func(digits []int) bool { return s.holds(s.Puzzle, s.Rule, digits) })
	return nil
}

// relate has the digits of two cells pass a test.
func (s statement) relate(first, second int, allows func(a, b int) bool) {
	s.table([]int{first, second}, func(digits []int) bool { return allows(digits[0], digits[1]) })
}

// along relates each cell of the rule to the one some places further on.
func (s statement) along(places int, allows func(a, b int) bool) {
	for position := places; position < len(s.Cells); position++ {
		s.relate(s.Cells[position-places], s.Cells[position], allows)
	}
}

// A machine reads the digits of some cells in order, and remembers a State.
type machine[State comparable] struct {
	start   State
	step    func(state State, position, digit int) (next State, allowed bool)
	accepts func(state State) bool // nil for any
}

// maxMachineArcs keeps the making of an automaton to about a second.
const maxMachineArcs = 1 << 23

var errTooLarge = errors.New("it is too large for a grid of this size")

// post adds the machine as a regular constraint.
func (m machine[State]) post(s statement, cells []int) error {
	states, arcs := []State{m.start}, 0
	layers := make([][]int32, len(cells)) // by position, state and value: a state of the next layer
	for position := range cells {
		arcs += len(states) * s.Digits
		if arcs > maxMachineArcs {
			return errTooLarge
		}
		layers[position], states = m.advance(s.Puzzle, states, position)
	}
	accepted := make([]bool, len(states))
	for index, state := range states {
		accepted[index] = m.accepts == nil || m.accepts(state)
	}
	s.model.Regular(minimal(layers, accepted, s.Digits), variablesOf(cells)...)
	return nil
}

func (m machine[State]) advance(p *Puzzle, states []State, position int) (targets []int32, reached []State) {
	numbers := map[State]int32{}
	for _, state := range states {
		for digit := p.Low; digit <= p.High(); digit++ {
			next, allowed := m.step(state, position, digit)
			if !allowed {
				targets = append(targets, regular.NoState)
				continue
			}
			if _, met := numbers[next]; !met {
				numbers[next], reached = int32(len(reached)), append(reached, next)
			}
			targets = append(targets, numbers[next])
		}
	}
	return targets, reached
}

// minimal merges, from the last layer back, the states that accept the same endings.
func minimal(layers [][]int32, accepted []bool, symbols int) *regular.Automaton {
	a := regular.NewAutomaton(symbols)
	end := a.AddState(true)
	merged := make([]int32, len(accepted)) // the automaton's state for each of a layer
	for index, accepts := range accepted {
		if !accepts {
			merged[index] = regular.NoState
		}
	}
	for _, layer := range slices.Backward(layers) {
		byTargets, earlier := map[string]int32{}, []int32(nil)
		for targets := range slices.Chunk(layer, symbols) {
			var key []byte
			for symbol, target := range targets {
				if target != regular.NoState {
					targets[symbol] = merged[target]
				}
				key = binary.AppendVarint(key, int64(targets[symbol]))
			}
			if _, met := byTargets[string(key)]; !met {
				byTargets[string(key)] = addState(a, targets)
			}
			earlier = append(earlier, byTargets[string(key)])
		}
		merged = earlier
	}
	a.Start = max(merged[0], end) // the end accepts no word of one symbol or more
	return a
}

// addState returns NoState for a state without a way on.
func addState(a *regular.Automaton, targets []int32) int32 {
	if slices.Max(targets) == regular.NoState {
		return regular.NoState
	}
	state := a.AddState(false)
	for symbol, target := range targets {
		a.Connect(state, symbol, target)
	}
	return state
}
