package qwh

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"tally/internal/grid"
)

// walk is a tabu search. Every row always holds each symbol once; a step swaps two
// holes of a row, to remove clashes in the columns. It prefers what the beliefs
// favour, and it may pass through non-candidates.
// It can find solutions, but never prove that there are none.
type walk struct {
	order   int
	cells   grid.Grid
	holes   []hole // row by row; hole 0 stands for the givens
	rows    []walkRow
	options []option // by hole and slot

	tallies  []columnTally // by column and symbol
	lacking  []lineSet     // by column: the symbols it lacks
	lackedBy []lineSet     // by symbol: the columns that lack it
	bySymbol []int32       // by row and symbol: its hole
	byColumn []int32       // by row and column: its hole
	clashing []int32       // the holes whose symbol is in their column twice
	clashes  int32         // pairs of cells
	fading   int           // the column whose prices did so last

	clock  uint16
	random uint64
	best   swap
}

type hole struct {
	row, column int32
	tallies     int32 // where its column's start
	options     int32 // where its own start
	symbol      int32
	slot        int32 // the symbol's number among those that the row lacked
	penalty     int32 // of that option
	place       int32 // in clashing
}

type walkRow struct {
	first, end       int32 // its holes
	symbols, columns lineSet
}

// An option is a symbol for a hole.
type option struct {
	penalty   uint16
	tabuUntil uint16
}

type columnTally struct {
	cost    int32 // a price, and clashCost for each of the cells
	cells   int32 // that have the symbol
	holders int32 // their holes, combined by exclusive or
}

type swap struct{ first, second, change int32 }

// A lineSet is a set of symbols or of columns.
type lineSet [MaxOrder / 64]uint64

func (s *lineSet) flip(member int32) { s[member/64%int32(len(s))] ^= 1 << (member % 64) }

func (s *lineSet) has(member int32) bool { return s[member/64%int32(len(s))]>>(member%64)&1 != 0 }

// How the search samples swaps.
const (
	costNoise      = 0.18 * clashCost
	sampledClashes = 3
	uphillCost     = 0.42 * clashCost // a best swap above this is no repair
	uphillChance   = 480              // in 1024
	tenureBase     = 2
	tenureRange    = 5
	tenureClashes  = 6 // so many add a step to the tenure
)

// newWalk starts from a random filling, with all candidates alike.
func newWalk(c *cube, random *rand.Rand) *walk {
	order := c.order
	w := &walk{
		order: order, cells: c.known.Clone(), holes: make([]hole, 1, c.known.Unknowns()+1), rows: make([]walkRow, order),
		tallies: make([]columnTally, order*order), lacking: make([]lineSet, order), lackedBy: make([]lineSet, order),
		bySymbol: make([]int32, order*order), byColumn: make([]int32, order*order), random: random.Uint64(),
	}
	options := 0
	for row := range order {
		holes := grid.Grid{Cells: c.known.Row(row)}.Unknowns()
		options += holes * holes
	}
	w.options = make([]option, 0, options)
	for row := range order {
		w.addRow(c, row, random)
	}
	for index := range w.tallies {
		if w.tallies[index].cells == 0 {
			w.flipLack(int32(index/order), int32(index%order))
		}
	}
	for index := range w.holes[1:] {
		w.put(int32(index + 1))
	}
	return w
}

func (w *walk) addRow(c *cube, row int, random *rand.Rand) {
	var symbols []int
	r := &w.rows[row]
	for symbol := range w.order {
		if c.sizes[c.numbers(triple{row, 0, symbol})[columnAxis]] != placed {
			symbols = append(symbols, symbol)
			r.symbols.flip(int32(symbol))
		}
	}
	slots := random.Perm(len(symbols))
	r.first, r.end = int32(len(w.holes)), int32(len(w.holes)+len(symbols))
	for column, given := range c.known.Row(row) {
		if given != grid.Unknown {
			w.tallies[column*w.order+int(given)] = columnTally{cost: clashCost, cells: 1}
			continue
		}
		r.columns.flip(int32(column))
		w.byColumn[row*w.order+column] = int32(len(w.holes))
		w.holes = append(w.holes, hole{
			row: int32(row), column: int32(column), tallies: int32(column * w.order), options: int32(len(w.options)),
			symbol: int32(symbols[slots[0]]), slot: int32(slots[0]),
		})
		slots = slots[1:]
		possible := c.possible[c.index(triple{row, column, 0}):]
		for _, symbol := range symbols {
			if w.options = append(w.options, option{}); !possible[symbol] {
				w.options[len(w.options)-1].penalty = outsiderPenalty
			}
		}
	}
}

func (w *walk) flipLack(column, symbol int32) {
	w.lacking[column].flip(symbol)
	w.lackedBy[symbol].flip(column)
}

// put enters a hole's symbol in the tallies.
func (w *walk) put(index int32) {
	h := &w.holes[index]
	tally := &w.tallies[h.tallies+h.symbol]
	if tally.cells == 0 {
		w.flipLack(h.column, h.symbol)
	} else {
		if tally.cells == 1 {
			w.markClashing(tally.holders)
		}
		w.markClashing(index)
	}
	w.clashes += tally.cells
	tally.cost, tally.cells, tally.holders = tally.cost+clashCost, tally.cells+1, tally.holders^index
	w.bySymbol[int(h.row)*w.order+int(h.symbol)], h.penalty = index, int32(w.options[h.options+h.slot].penalty)
}

// lift undoes put.
func (w *walk) lift(index int32) {
	h := &w.holes[index]
	tally := &w.tallies[h.tallies+h.symbol]
	tally.cost, tally.cells, tally.holders = tally.cost-clashCost, tally.cells-1, tally.holders^index
	if w.clashes -= tally.cells; tally.cells == 0 {
		w.flipLack(h.column, h.symbol)
		return
	}
	if tally.cells == 1 {
		w.unmarkClashing(tally.holders)
	}
	w.unmarkClashing(index)
}

func (w *walk) markClashing(index int32) {
	if index > 0 {
		w.holes[index].place, w.clashing = int32(len(w.clashing)), append(w.clashing, index)
	}
}

func (w *walk) unmarkClashing(index int32) {
	if index > 0 {
		last, place := w.clashing[len(w.clashing)-1], w.holes[index].place
		w.clashing[place], w.holes[last].place = last, place
		w.clashing = w.clashing[:len(w.clashing)-1]
	}
}

// below returns a number below a bound. The generator is poor, but quick and good enough.
func (w *walk) below(bound int32) int32 {
	w.random = w.random*6364136223846793005 + 1442695040888963407
	return int32(w.random >> 32 * uint64(bound) >> 32)
}

// consider keeps a swap if it is the best so far and not tabu, or would likely finish.
func (w *walk) consider(first, second int32) {
	a, b := &w.holes[first], &w.holes[second]
	forA, forB := w.options[a.options+b.slot], w.options[b.options+a.slot]
	clashes := 2*clashCost + w.tallies[a.tallies+b.symbol].cost + w.tallies[b.tallies+a.symbol].cost -
		w.tallies[a.tallies+a.symbol].cost - w.tallies[b.tallies+b.symbol].cost
	change := clashes + int32(forA.penalty) + int32(forB.penalty) - a.penalty - b.penalty + w.below(costNoise)
	if change < w.best.change && (max(forA.tabuUntil, forB.tabuUntil) <= w.clock || w.clashes == 2 && clashes < -1.5*clashCost) {
		w.best = swap{first, second, change}
	}
}

// considerRepairs looks at the few swaps of a clashing hole that put a symbol in
// a column that lacks it. Only those can avoid adding a clash.
func (w *walk) considerRepairs(index int32) {
	h := &w.holes[index]
	row, base := &w.rows[h.row], int(h.row)*w.order
	for word := 0; word*64 < w.order; word++ {
		for symbols := w.lacking[h.column][word] & row.symbols[word]; symbols != 0; symbols &= symbols - 1 {
			w.consider(index, w.bySymbol[base+word*64+bits.TrailingZeros64(symbols)])
		}
		for columns := w.lackedBy[h.symbol][word] & row.columns[word]; columns != 0; columns &= columns - 1 {
			w.consider(index, w.byColumn[base+word*64+bits.TrailingZeros64(columns)])
		}
	}
}

// step makes at most one swap. Without a good repair it sometimes looks further, uphill.
func (w *walk) step() {
	if w.clock++; w.clock > math.MaxUint16/2 {
		for index := range w.options {
			w.options[index].tabuUntil = 0
		}
		w.clock = 0
	}
	if w.clock%stepsPerRepricing == 0 && len(w.clashing) < maxRepriced {
		w.reprice()
	}
	w.best = swap{change: math.MaxInt32}
	place := int(w.below(int32(len(w.clashing))))
	for range min(sampledClashes, len(w.clashing)) {
		w.considerRepairs(w.clashing[place])
		if place++; place == len(w.clashing) {
			place = 0
		}
	}
	if w.best.change > uphillCost && w.below(1024) < uphillChance {
		index := w.clashing[place]
		for row, other := &w.rows[w.holes[index].row], int32(0); other < row.end-row.first; other++ {
			if row.first+other != index {
				w.consider(index, row.first+other)
			}
		}
	}
	if w.best.first > 0 {
		w.swap(w.best.first, w.best.second)
	}
}

func (w *walk) swap(first, second int32) {
	const maxTenure = 100
	a, b := &w.holes[first], &w.holes[second]
	until := w.clock + uint16(min(tenureBase+w.clashes/tenureClashes, maxTenure)+w.below(tenureRange))
	w.options[a.options+a.slot].tabuUntil, w.options[b.options+b.slot].tabuUntil = until, until
	w.lift(first)
	w.lift(second)
	a.symbol, a.slot, b.symbol, b.slot = b.symbol, b.slot, a.symbol, a.slot
	w.put(first)
	w.put(second)
}

// run takes up to some steps. It returns a solution, valid until the next call, or nil.
// After one it stirs the rows, so that it goes on to another.
func (w *walk) run(steps int) []grid.Cell {
	for ; steps > 0 && w.clashes > 0; steps-- {
		w.step()
	}
	if w.clashes > 0 {
		return nil
	}
	for _, h := range w.holes[1:] {
		w.cells.Set(int(h.row), int(h.column), grid.Cell(h.symbol))
	}
	for _, row := range w.rows {
		if size := row.end - row.first; size > 1 {
			first := w.below(size)
			w.swap(row.first+first, row.first+(first+1+w.below(size-1))%size)
		}
	}
	return w.cells.Cells
}
