package solve_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"tally/internal/puzzle/solve"
	"tally/internal/variant"
	"tally/internal/variant/author"
	variantkind "tally/internal/variant/kind"
	"tally/pkg/search"
)

// BenchmarkFamilies is the work that scripts/pgo.sh profiles.
func BenchmarkFamilies(b *testing.B) {
	const instances = 40
	general := solve.Request{Options: search.Options{Without: search.Techniques{solve.Tuning}}}
	for name, family := range map[string]struct {
		make    func(seed uint64) solve.Puzzle
		request solve.Request
	}{
		"nonogram 25": {make: func(seed uint64) solve.Puzzle { return randomNonogram(25, 1, 0.42, seed) }},
		"nonogram unique": {func(seed uint64) solve.Puzzle { return randomNonogram(40, 1, 0.52, seed) },
			solve.Request{Unique: true}},
		"nonogram lines":  {make: func(seed uint64) solve.Puzzle { return randomNonogram(100, 1, 0.72, seed) }},
		"nonogram colour": {make: func(seed uint64) solve.Puzzle { return randomNonogram(40, 3, 0.3, seed) }},
		"nonogram drawn":  {make: func(seed uint64) solve.Puzzle { return drawnNonogram(60, seed) }},
		"nonogram count": {func(seed uint64) solve.Puzzle { return randomNonogram(13, 1, 0.28, seed) },
			solve.Request{Count: true}},
		"nonogram learning": {func(seed uint64) solve.Puzzle { return randomNonogram(30, 1, 0.43, seed) },
			solve.Request{Options: search.Options{Without: search.Techniques{search.LocalSearch}}}},
		"nonogram model": {func(seed uint64) solve.Puzzle { return randomNonogram(25, 1, 0.42, seed) }, general},
		"square model":   {func(seed uint64) solve.Puzzle { return square(b, 30, 374, seed) }, general},
		"square 30":      {make: func(seed uint64) solve.Puzzle { return square(b, 30, 374, seed) }},
		"square tight":   {make: func(seed uint64) solve.Puzzle { return square(b, 30, 330, seed) }},
		"square unique": {func(seed uint64) solve.Puzzle { return square(b, 40, 490, seed) },
			solve.Request{Unique: true}},
		"square 50": {make: func(seed uint64) solve.Puzzle { return square(b, 50, 790, seed) }},
		"square count": {func(seed uint64) solve.Puzzle { return square(b, 9, 54, seed) },
			solve.Request{Count: true}},
		"square maxsd": {func(seed uint64) solve.Puzzle { return square(b, 30, 374, seed) },
			solve.Request{Options: search.Options{Heuristic: search.MaxSD}}},
		"killer": {func(seed uint64) solve.Puzzle { return looseKiller(b, seed) }, solve.Request{Unique: true}},
	} {
		b.Run(name, func(b *testing.B) {
			var puzzles []solve.Puzzle
			for seed := range uint64(instances) {
				puzzles = append(puzzles, family.make(seed))
			}
			family.request.Timeout = 300 * time.Millisecond
			for index := 0; b.Loop(); index++ {
				solve.Solve(b.Context(), puzzles[index%instances], family.request)
			}
		})
	}
}

// looseKiller returns a Killer of large cages, some of which have lost their sums, so that it takes a search.
func looseKiller(b *testing.B, seed uint64) solve.Puzzle {
	p, err := author.Plan{Order: 9, Largest: 8}.Killer(b.Context(), rand.New(rand.NewPCG(seed, 0)))
	if err != nil {
		b.Fatal(err)
	}
	for index := 0; index < len(p.Rules); index += 6 {
		p.Rules[index] = variant.Rule{Type: variant.Cage, Cells: p.Rules[index].Cells}
	}
	puzzle, err := variantkind.New(p)
	if err != nil {
		b.Fatal(err)
	}
	return puzzle
}
