package nonogram

import "tally/internal/grid"

// A segment is a stretch of a line whose blocks move independently of the rest.
// Its placements are the paths through a chain of states: one for each cell of
// each block, and one for each gap, which may repeat.
type segment struct {
	span
	side   int         // 0 in a row, 1 in a column
	states []grid.Cell // the colour of each state
	bands  []band      // by position: the states that can be there
}

type band struct{ low, high int32 }

// segments cuts some lines where line logic has kept neighbouring blocks apart.
func (b *board) segments(lines []int) []segment {
	var segments []segment
	for _, line := range lines {
		clue, reaches, first := b.clue(line), b.reaches[line], 0
		for index, r := range reaches {
			end := int(r.latest) + clue[index].Length + clue.gapBefore(index+1)
			if index+1 < len(clue) && end > int(reaches[index+1].earliest) {
				continue
			}
			if index > first || r.earliest < r.latest {
				segments = append(segments, b.segment(line, clue[first:index+1], reaches[first:index+1]))
			}
			first = index + 1
		}
	}
	return segments
}

func (b *board) segment(line int, clue Clue, reaches []reach) segment {
	last, whole := len(clue)-1, b.span(line)
	start, end := reaches[0].earliest, reaches[last].latest+int32(clue[last].Length)
	s := segment{
		span: span{whole.cell(int(start)), whole.step, int(end - start)}, side: min(line/b.Height(), 1),
		states: make([]grid.Cell, 0, clue.Width()+len(clue)+1), bands: make([]band, end-start),
	}
	// Both ends of a state's range rise along the chain.
	lowSet := start
	add := func(color grid.Cell, earliest, latest int32) {
		state := int32(len(s.states))
		s.states = append(s.states, color)
		for ; lowSet <= latest; lowSet++ {
			s.bands[lowSet-start].low = state
		}
		if earliest < end {
			s.bands[earliest-start].high = state
		}
	}
	gapFrom := start
	for index, block := range clue {
		add(Background, gapFrom, reaches[index].latest-1)
		for cell := range int32(block.Length) {
			add(block.Color, reaches[index].earliest+cell, reaches[index].latest+cell)
		}
		gapFrom = reaches[index].earliest + int32(block.Length)
	}
	add(Background, gapFrom, end-1)
	for position := 1; position < len(s.bands); position++ {
		s.bands[position].high = max(s.bands[position].high, s.bands[position-1].high)
	}
	return s
}
