package nonogram

import (
	"math"

	"tally/internal/grid"
)

// A market puts a price on painting an open cell in a colour. The cell's row earns
// the price and its column pays it, so every solution makes a profit of exactly 0,
// whatever the prices. Now let each line place its blocks without regard to the others:
// a start with which the best profit is still below 0 is part of no solution.
//
// The starts of all lines form one chain, so each pass is a flat loop.
type market struct {
	goods  []good
	number map[good]int32
	// The goods of each line, colour by colour, with those of the rows first.
	stalls    []int32
	rowStalls int
	starts    []start

	sums    []float64 // running totals over the stalls
	profits []float64 // by start: the best up to it, if its block begins there or earlier
	shares  []float64 // by start: how far it beats the earlier ones
	later   []float64 // by start: what a backward pass carries
}

type good struct {
	cell  int32
	color grid.Cell
}

// A start is one place of one block.
type start struct {
	after     int32 // the last start of the block before that leaves room for it
	low, high int32 // the stalls that it covers
	// joined says that the start before it is of the same block, and can stand in for it.
	joined bool
}

func newMarket(b *board) *market {
	m := &market{number: map[good]int32{}}
	m.open(b)
	// A board only loses colours, so the first layout is the largest.
	m.sums = make([]float64, len(m.stalls)+1)
	m.profits, m.shares, m.later = make([]float64, len(m.starts)), make([]float64, len(m.starts)), make([]float64, len(m.starts))
	return m
}

// open lays the market out for a board at its fixpoint. Goods keep their numbers when
// it opens again.
func (m *market) open(b *board) {
	m.stalls, m.starts = m.stalls[:0], append(m.starts[:0], start{})
	lines, _ := b.openLines()
	for _, line := range lines {
		if m.addLine(b, line); line < b.Height() {
			m.rowStalls = len(m.stalls)
		}
	}
}

func (m *market) addLine(b *board, line int) {
	b.examine(line)
	clue, blank := b.clue(line), b.cells(line, Background)
	stallAt := make([][]int32, len(b.Palette))
	var ends, earlierEnds []int
	for index, block := range clue {
		if stallAt[block.Color] == nil {
			stallAt[block.Color] = m.addStalls(b, line, block.Color)
		}
		ends, earlierEnds = earlierEnds[:0], ends
		after, joined := int32(len(m.starts)-len(earlierEnds)-1), false
		for position, passed := int(b.reaches[line][index].earliest), 0; position <= int(b.reaches[line][index].latest); position++ {
			end := position + block.Length
			if joined = joined && blank.has(end-1); !b.solver.canStart(index, position) {
				continue
			}
			for passed < len(earlierEnds) && earlierEnds[passed]+clue.gapBefore(index) <= position {
				passed++
			}
			m.starts = append(m.starts, start{after + int32(passed), stallAt[block.Color][position], stallAt[block.Color][end], joined})
			ends, joined = append(ends, end), true
		}
	}
}

// addStalls adds a line's goods of one colour, and returns how many stalls precede each position.
func (m *market) addStalls(b *board, line int, color grid.Cell) []int32 {
	span := b.span(line)
	stallAt := make([]int32, span.length+1)
	for position := range span.length {
		stallAt[position] = int32(len(m.stalls))
		if cell := span.cell(position); b.undecided(cell, color) {
			g := good{int32(cell), color}
			if _, ok := m.number[g]; !ok {
				m.number[g], m.goods = int32(len(m.goods)), append(m.goods, g)
			}
			m.stalls = append(m.stalls, m.number[g])
		}
	}
	stallAt[span.length] = int32(len(m.stalls))
	return stallAt
}

func (m *market) post(prices []float64) {
	sum := 0.0
	m.sums[0] = 0
	for stall, good := range m.stalls {
		if stall < m.rowStalls {
			sum += prices[good]
		} else {
			sum -= prices[good]
		}
		m.sums[stall+1] = sum
	}
}

// softProfit returns a smooth convex bound on the best profit, and fills in its slope:
// how much more the rows want of each good than the columns do.
func (m *market) softProfit(prices, slope []float64) float64 {
	m.post(prices)
	sums, profits, shares, best := m.sums, m.profits, m.shares, 0.0
	for index, s := range m.starts {
		own, share := profits[s.after]+sums[s.high]-sums[s.low], 1.0
		if s.joined {
			own, share = softMax(own, best)
		}
		profits[index], shares[index], best = own, share, own
	}

	clear(sums)
	clear(m.later)
	weights, carried := m.later, 1.0
	for index := len(m.starts) - 1; index > 0; index-- {
		s := m.starts[index]
		carried += weights[index]
		taken := carried * shares[index]
		carried -= taken
		weights[s.after] += taken
		sums[s.low] += taken
		sums[s.high] -= taken
	}
	clear(slope)
	demand := 0.0
	for stall, good := range m.stalls {
		if demand += sums[stall]; stall < m.rowStalls {
			slope[good] += demand
		} else {
			slope[good] -= demand
		}
	}
	return best
}

// softMax returns a little more than the greater of two numbers, and its derivative by
// the first. It steers almost as well as log-sum-exp, at about half the cost.
func softMax(first, second float64) (value, share float64) {
	const reach = 4 // at this distance the lesser no longer counts
	lead := first - second
	distance := math.Abs(lead)
	nearness := 1 - distance/reach
	nearness = (nearness + math.Abs(nearness)) / 2 // no branch: these are too random to predict
	cube := nearness * nearness * nearness
	return second + (lead+distance+cube*nearness)/2, 0.5 + math.Copysign(1-cube, lead)/2
}

// unsold returns the goods that some line cannot take without a loss overall. The
// prices must be whole numbers, so that no sum is rounded. It returns false if
// there is a loss in any case.
func (m *market) unsold(prices []float64) ([]good, bool) {
	m.post(prices)
	sums, profits, later := m.sums, m.profits, m.later
	for index, s := range m.starts {
		if profits[index], later[index] = profits[s.after]+sums[s.high]-sums[s.low], math.Inf(-1); s.joined {
			profits[index] = max(profits[index], profits[index-1])
		}
	}
	last := len(m.starts) - 1
	if profits[last] < 0 {
		return nil, false
	}
	takers := make([]int32, len(sums)) // the change from each stall to the next
	later[last] = 0
	for index := last; index > 0; index-- {
		s := m.starts[index]
		if s.joined {
			later[index-1] = max(later[index-1], later[index])
		}
		onward := sums[s.high] - sums[s.low] + later[index]
		if later[s.after] = max(later[s.after], onward); profits[s.after]+onward >= 0 {
			takers[s.low]++
			takers[s.high]--
		}
	}
	var unsold []good
	taking := int32(0)
	for stall, good := range m.stalls {
		if taking += takers[stall]; taking == 0 {
			unsold = append(unsold, m.goods[good])
		}
	}
	return unsold, true
}
