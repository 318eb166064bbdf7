package qwh

import (
	"math"
	"math/bits"
)

// What a walk minimises: its clashes, its options' penalties and its tallies' prices.
const (
	clashCost  = 6400
	maxPenalty = 0.8 * clashCost // of a very unlikely candidate
	// Of a symbol that is no candidate, without beliefs and with them.
	outsiderPenalty, biasedOutsiderPenalty = 0.31 * clashCost, 1.2 * clashCost
	beliefWeight                           = 0.12 * clashCost // of a candidate's negative log probability

	stepsPerRepricing = 32
	maxRepriced       = 64 // clashing holes; until then the walk has easier things to mend
	priceStep         = 50
	priceMemory       = 14 // visits, at each of which a price loses this part
)

// bias sets the penalties from the candidates' probabilities.
func (w *walk) bias(c *cube, probabilities []float32) {
	for index := 1; index < len(w.holes); index++ {
		h := &w.holes[index]
		possible, options := c.possible[c.index(triple{int(h.row), int(h.column), 0}):], w.options[h.options:]
		for word, symbols := range w.rows[h.row].symbols {
			for ; symbols != 0; symbols, options = symbols&(symbols-1), options[1:] {
				if options[0].penalty = biasedOutsiderPenalty; possible[word*64+bits.TrailingZeros64(symbols)] {
					options[0].penalty = uint16(min(-beliefWeight*math.Log(float64(probabilities[0])), maxPenalty))
					probabilities = probabilities[1:]
				}
			}
		}
		h.penalty = int32(w.options[h.options+h.slot].penalty)
	}
}

// reprice makes a symbol dearer in a column that has it twice, and cheaper in one that
// lacks it. Otherwise a few clashes would sit in the square's tightest corner for good.
// The prices of one column fade.
func (w *walk) reprice() {
	for _, index := range w.clashing {
		w.tallies[w.holes[index].tallies+w.holes[index].symbol].cost += priceStep
	}
	for word := 0; word*64 < w.order; word++ {
		for column := range w.lacking {
			for symbols := w.lacking[column][word]; symbols != 0; symbols &= symbols - 1 {
				w.tallies[column*w.order+word*64+bits.TrailingZeros64(symbols)].cost -= priceStep
			}
		}
	}
	w.fading = (w.fading + 1) % w.order
	tallies := w.tallies[w.fading*w.order:][:w.order]
	for index, tally := range tallies {
		tallies[index].cost -= (tally.cost - clashCost*tally.cells) / priceMemory
	}
}
