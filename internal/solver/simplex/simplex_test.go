package simplex_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tally/internal/solver/simplex"
)

// A cover asks for a sum of some neighbouring columns. Such rows have integer vertices only, so brute
// force over integers finds the optimum.
type cover struct{ first, past, low, high int }

func leastCost(costs, low, high []float64, covers []cover, point []int) float64 {
	if next := len(point); next < len(costs) {
		least := math.Inf(1)
		for value := low[next]; value <= high[next]; value++ {
			least = min(least, costs[next]*value+leastCost(costs, low, high, covers, append(point, int(value))))
		}
		return least
	}
	for _, c := range covers {
		sum := 0
		for _, value := range point[c.first:c.past] {
			sum += value
		}
		if sum < c.low || sum > c.high {
			return math.Inf(1)
		}
	}
	return 0
}

func TestCertificatesAgreeWithBruteForceAsBoundsChange(t *testing.T) {
	const columns = 7
	statuses := map[simplex.Status]int{}
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		costs, low, high := make([]float64, columns), make([]float64, columns), slices.Repeat([]float64{2}, columns)
		for column := range costs {
			costs[column] = float64(random.IntN(21) - 10)
		}
		p := simplex.New(costs, low, high, random)
		covers := make([]cover, 2+random.IntN(40))
		for index := range covers {
			first, scale := random.IntN(columns-1), float64(1+random.IntN(1000))
			size := 2 + random.IntN(columns-1-first)
			covers[index] = cover{first, first + size, size - random.IntN(3), size + random.IntN(3)}
			var entries []simplex.Entry
			for column := first; column < first+size; column++ {
				entries = append(entries, simplex.Entry{Index: int32(column), Factor: scale})
			}
			p.AddRow(entries, scale*float64(covers[index].low), scale*float64(covers[index].high))
		}
		for range 12 {
			column, one, other := random.IntN(columns), float64(random.IntN(3)), float64(random.IntN(3))
			low[column], high[column] = min(one, other), max(one, other)
			p.Bound(int32(column), low[column], high[column])
			status, want := p.Solve(math.Inf(1), math.MaxInt), leastCost(costs, low, high, covers, nil)
			var c simplex.Certificate
			p.Certify(status, &c)
			isRight := status == simplex.Optimal && c.Bound <= want && c.Bound > want-0.2 ||
				status == simplex.Infeasible && c.Bound > 0 && math.IsInf(want, 1)
			if !isRight {
				t.Fatalf("seed %d: status %d with the bound %v; want %v", seed, status, c.Bound, want)
			}
			statuses[status]++
		}
	}
	if min(statuses[simplex.Optimal], statuses[simplex.Infeasible]) < 500 {
		t.Errorf("one outcome was rare: %v", statuses)
	}
}
