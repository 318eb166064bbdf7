package nonogram

import (
	"cmp"
	"math"
	"slices"

	"tally/internal/engine"
	"tally/internal/kernel"
	"tally/internal/search"
)

// laneExchange is plainExchange for two colours, on eight segments at a time.
type laneExchange struct {
	bundles []kernel.Bundle
	cells   []laneCell
	// The probability of "filled" that each segment gives each of its cells, bundle
	// by bundle. Entries 0 and 1 hold themselves, and stand for known cells.
	beliefs []float32
	scratch []float32
}

type laneCell struct {
	filled engine.Literal
	slots  [2]int32 // in beliefs, by side
}

func newLaneExchange(segments []segment, numbers []int32, variables []engine.Variable) *laneExchange {
	// Segments that are alike waste the fewest lanes on each other's bands.
	slices.SortStableFunc(segments, func(a, b segment) int {
		return cmp.Or(cmp.Compare(a.side, b.side), cmp.Compare(b.length/4, a.length/4), cmp.Compare(len(b.states), len(a.states)))
	})
	var groups [][]segment
	for len(segments) > 0 {
		size := min(kernel.Lanes, len(segments))
		for segments[size-1].side != segments[0].side {
			size--
		}
		groups, segments = append(groups, segments[:size]), segments[size:]
	}
	x := &laneExchange{cells: make([]laneCell, len(variables)), bundles: make([]kernel.Bundle, len(groups))}
	for cell, variable := range variables {
		x.cells[cell].filled = variable[1]
	}
	slots, scratch := kernel.Lanes, 0
	for index, group := range groups {
		bundle := &x.bundles[index]
		*bundle = x.layOut(group, numbers, slots)
		slots, scratch = slots+len(bundle.Sources), max(scratch, bundle.ScratchSize())
	}
	x.beliefs, x.scratch = make([]float32, slots), make([]float32, scratch)
	x.beliefs[1] = 1
	for index, group := range groups {
		for lane, s := range group {
			for position := range s.length {
				source := &x.bundles[index].Sources[position*kernel.Lanes+lane]
				if cell := numbers[s.cell(position)]; cell >= 0 {
					*source = x.cells[cell].slots[1-s.side]
				} else {
					*source = -1 - cell
				}
			}
		}
	}
	return x
}

// layOut gives a group of segments their slots. Short ones are padded with background.
func (x *laneExchange) layOut(group []segment, numbers []int32, firstSlot int) kernel.Bundle {
	length, states := 0, 0
	for _, s := range group {
		length, states = max(length, s.length), max(states, len(s.states))
	}
	bundle := kernel.Bundle{
		FirstSlot: firstSlot, Sources: make([]int32, length*kernel.Lanes), Gaps: make([]int32, states*kernel.Lanes),
		Bands: slices.Repeat([][2]int32{{math.MaxInt32, 0}}, length),
	}
	for lane, s := range group {
		final := int32(len(s.states) - 1)
		bundle.Finals[lane] = final
		for state, color := range s.states {
			if color == Background {
				bundle.Gaps[state*kernel.Lanes+lane] = -1
			}
		}
		for position, union := range bundle.Bands {
			own := band{final, final}
			if position < s.length {
				own = s.bands[position]
				if cell := numbers[s.cell(position)]; cell >= 0 {
					x.cells[cell].slots[s.side] = int32(firstSlot + position*kernel.Lanes + lane)
				}
			}
			bundle.Bands[position] = [2]int32{min(union[0], own.low), max(union[1], own.high)}
		}
	}
	return bundle
}

func (x *laneExchange) messages() []float32 { return x.beliefs }

func (x *laneExchange) observe(cells []int32, truth []engine.Truth) int {
	open := 0
	for index, cell := range cells {
		c := &x.cells[cell]
		byRow, byColumn := &x.beliefs[c.slots[0]], &x.beliefs[c.slots[1]]
		if value := truth[c.filled]; value != engine.Open {
			*byRow = float32(value+1) / 2
			*byColumn = *byRow
			continue
		}
		if *byRow == 0 || *byRow == 1 {
			*byRow, *byColumn = 0.5, 0.5
		}
		cells[index], cells[open] = cells[open], cell
		open++
	}
	return open
}

func (x *laneExchange) sweep() {
	for index := range x.bundles {
		x.bundles[index].Sweep(x.beliefs, x.scratch, beliefStep, minBelief)
	}
}

// odds returns the weights of a cell's two colours.
func (x *laneExchange) odds(cell int32) (filled, blank float32) {
	c := &x.cells[cell]
	byRow, byColumn := x.beliefs[c.slots[0]], x.beliefs[c.slots[1]]
	return byRow * byColumn, (1 - byRow) * (1 - byColumn)
}

func (x *laneExchange) likeliest(cell int32) (engine.Literal, float32) {
	filled, blank := x.odds(cell)
	if filled > blank {
		return x.cells[cell].filled, filled / (filled + blank)
	}
	return x.cells[cell].filled.Not(), blank / (filled + blank)
}

func (x *laneExchange) believe(cell int32, visit func(engine.Literal, float32)) {
	visit(x.likeliest(cell))
}

func (x *laneExchange) nominate(cells []int32, picker *search.Picker) {
	for _, cell := range cells {
		filled, blank := x.odds(cell)
		if needed := picker.Threshold * (filled + blank); filled > needed || blank > needed {
			picker.Offer(x.likeliest(cell))
		}
	}
}
