package nonogram

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSlopeIsThatOfTheSoftProfit(t *testing.T) {
	for seed := range uint64(20) {
		random, colors := rand.New(rand.NewPCG(seed, 0)), 1+int(seed%3)
		b, _, err := FromPicture(randomPicture(12, colors, 0.3, random), make([]Color, colors+1)).deduce(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		m := newMarket(b)
		prices, slope, unused := make([]float64, len(m.goods)), make([]float64, len(m.goods)), make([]float64, len(m.goods))
		for good := range prices {
			prices[good] = random.NormFloat64()
		}
		profit := m.softProfit(prices, slope)
		if profit < 0 || len(prices) == 0 {
			t.Fatalf("seed %d: %d goods give a solvable puzzle the bound %g", seed, len(prices), profit)
		}
		for good := range prices {
			const nudge = 1e-6
			prices[good] += nudge
			if want := (m.softProfit(prices, unused) - profit) / nudge; math.Abs(slope[good]-want) > 1e-4 {
				t.Fatalf("seed %d, good %d: the slope is %g, want %g", seed, good, slope[good], want)
			}
			prices[good] -= nudge
		}
	}
}
