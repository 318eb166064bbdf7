package search

import (
	"math"

	"tally/internal/solver/simplex"
	"tally/pkg/engine"
)

// pseudocosts remember how much a branch on each column has raised the relaxation's cost, for each unit
// of distance (Bénichou and others).
type pseudocosts struct {
	means []mean // two for each column: down and up
	all   mean

	// The branch whose outcome is awaited, or noBranch, with its distance and the cost before it.
	last           int
	distance, from float64
}

const noBranch = -1

type mean struct{ sum, count float64 }

func (m *mean) add(number float64) { m.sum, m.count = m.sum+number, m.count+1 }

func newPseudocosts(columns int) pseudocosts {
	return pseudocosts{means: make([]mean, 2*columns), all: mean{1, 1}, last: noBranch}
}

func (p *pseudocosts) usualGain() float64 { return p.all.sum / p.all.count }

func (p *pseudocosts) open(column int32, up bool, value, cost float64) {
	p.last, p.distance, p.from = 2*int(column), value-math.Floor(value), cost
	if up {
		p.last, p.distance = p.last+1, 1-p.distance
	}
}

// settle takes the cost after the last branch.
func (p *pseudocosts) settle(cost float64) {
	if p.last != noBranch {
		gain := max(cost-p.from, 0) / max(p.distance, 0.1)
		p.means[p.last].add(gain)
		p.all.add(gain)
		p.last = noBranch
	}
}

// fail takes a conflict for about twice the usual gain, or for all up to the cutoff if that is less.
func (p *pseudocosts) fail(cutoff float64) { p.settle(min(cutoff, p.from+2*p.usualGain()+1)) }

// choose returns the fractional column with the greatest product of both gains, a Boolean if there is one.
func (p *pseudocosts) choose(program *simplex.Program, columns []column) (best int32, found bool) {
	const integerDiscount = 1e-6
	usual, greatest := p.usualGain(), 0.0
	for index, c := range columns {
		value := program.Value(int32(index))
		fraction := value - math.Floor(value)
		if fraction < integralTolerance || fraction > 1-integralTolerance {
			continue
		}
		down, up := p.means[2*index], p.means[2*index+1]
		score := fraction * (1 - fraction) * (down.sum + usual) / (down.count + 1) * (up.sum + usual) / (up.count + 1)
		if c.literal == engine.False {
			score *= integerDiscount
		}
		if score > greatest {
			best, greatest = int32(index), score
		}
	}
	return best, greatest > 0
}
