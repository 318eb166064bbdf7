package qwh

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"tally/internal/kernel"
)

// appraiser estimates how many solutions each of eight residues has left, and
// which of its candidates are likeliest. All start from the same weights, so a
// residue need not keep its own. With vectors, one costs about 5 ns a candidate.
type appraiser struct {
	relaxation kernel.Relaxation
	triples    []kernel.Triple // the starting weights
	lanes      []kernel.LaneTriple
	sums       []kernel.Vector
	sets       [][kernel.Lanes]uint32
	numbers    []int32 // the candidates that are open in any lane
	turn       int

	estimate   kernel.Estimate
	favourites []kernel.Favourites
	picks      []pick
}

type pick struct {
	candidate int32
	odds      float32 // against it
}

func newAppraiser(triples []kernel.Triple, groups int, vectors bool) *appraiser {
	return &appraiser{
		relaxation: kernel.Relaxation{Step: 0.8, MinSum: 0.002, MaxWeight: 400, Vectors: vectors},
		triples:    triples, lanes: make([]kernel.LaneTriple, len(triples)), sums: make([]kernel.Vector, groups),
		sets: make([][kernel.Lanes]uint32, (len(triples)+31)/32), numbers: make([]int32, 0, len(triples)),
	}
}

// rewind takes on the style of a pass, and settles the starting weights on the whole square.
func (a *appraiser) rewind(whole residue, s style, random *rand.Rand) {
	a.relaxation.Floor, a.relaxation.Rewards = s.floor, s.rewards
	for index := range a.triples {
		t := &a.triples[index]
		t.Weights, t.Bias = [axes]float32{0.3, 0.3, 0.3}, float32(math.Exp(s.noise*random.NormFloat64()))
	}
	for index, t := range a.relax([]residue{whole}, rootSweeps) {
		a.triples[index].Weights = [axes]float32{t.Weights[0][0], t.Weights[1][0], t.Weights[2][0]}
	}
}

func (a *appraiser) relax(residues []residue, sweeps int) []kernel.LaneTriple {
	clear(a.sums)
	clear(a.sets)
	a.numbers = a.numbers[:0]
	for index := range a.sets {
		union := uint32(0)
		for lane, r := range residues {
			a.sets[index][lane], union = r[index].open, union|r[index].open
		}
		for ; union != 0; union &= union - 1 {
			a.numbers = append(a.numbers, int32(32*index+bits.TrailingZeros32(union)))
		}
	}
	lanes := a.lanes[:len(a.numbers)]
	a.relaxation.LoadLanes(lanes, a.triples, a.numbers, a.sets, a.sums)
	for range sweeps {
		a.relaxation.SweepLanes(lanes, a.sums)
	}
	return lanes
}

// appraise takes up to kernel.Lanes residues, each with an open candidate. It
// finds the likeliest in each of some stretches, which stands in for a sort.
func (a *appraiser) appraise(residues []residue, stretches int) {
	const sweeps = 4
	lanes := a.relax(residues, sweeps)
	a.estimate.Reset()
	a.favourites = a.favourites[:0]
	for stretch := range slices.Chunk(lanes, len(lanes)/stretches+1) {
		a.favourites = append(a.favourites, kernel.Favourites{})
		a.relaxation.ScoreLanes(stretch, a.sums, &a.estimate, &a.favourites[len(a.favourites)-1])
	}
	a.relaxation.ScoreSums(a.sums, &a.estimate)
	a.turn++
	a.adapt(lanes, a.turn%len(residues))
}

// adapt moves some starting weights towards those of one lane. The residues of a
// beam are alike, so the next ones then need fewer sweeps.
func (a *appraiser) adapt(lanes []kernel.LaneTriple, lane int) {
	const stride, step = 4, 0.2
	for index := a.turn / kernel.Lanes % stride; index < len(lanes); index += stride {
		if t := &lanes[index]; t.Weights[0][lane] > 0 {
			start := &a.triples[t.Number].Weights
			for axis := range axes {
				weight := t.Weights[axis][lane]
				start[axis] *= 1 + step*(weight-start[axis])/(weight+start[axis])
			}
		}
	}
}

// likeliest returns some of a lane's candidates, the likeliest first but for their biases.
func (a *appraiser) likeliest(lane int) []pick {
	a.picks = a.picks[:0]
	for index := range a.favourites {
		if f := &a.favourites[index]; f.Odds[lane] < kernel.NoFavourite {
			a.picks = append(a.picks, pick{f.Numbers[lane], f.Odds[lane]})
		}
	}
	slices.SortFunc(a.picks, func(first, second pick) int { return cmp.Compare(first.odds, second.odds) })
	for index, p := range a.picks {
		a.picks[index].odds /= a.triples[p.candidate].Bias
	}
	return a.picks
}
