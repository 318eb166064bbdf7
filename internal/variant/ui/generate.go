package ui

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/spf13/pflag"

	"tally/internal/show/frontend"
	"tally/internal/show/option"
	"tally/internal/variant"
	"tally/internal/variant/author"
	formats "tally/internal/variant/format"
	variantkind "tally/internal/variant/kind"
)

// A genre is a kind of puzzle that can be generated.
type genre struct {
	name, plural, long string
	make               func(author.Plan, context.Context, *rand.Rand) (*variant.Puzzle, error)
	usual              author.Plan
	least, most        int // order
}

const (
	cagesHelp = "Draw a full grid, and merge its cells into cages while its solution stays the\nonly one."
	cluesHelp = "Draw a full grid with every clue, and take givens and then clues away while its\n" +
		"solution stays the only one."
	largestCage = 8
	// mostSearched is the order up to which a puzzle that needs a search takes seconds.
	mostSearched = 12
)

func generators() (all []*frontend.Generator) {
	for _, g := range []genre{
		{"killer", "Killer Sudokus", cagesHelp, author.Plan.Killer, author.Plan{Order: 9, Largest: 5}, 4, 16},
		{"kenken", "KenKens", cagesHelp, author.Plan.KenKen, author.Plan{Order: 6, Largest: 4}, 3, 16},
		{"futoshiki", "Futoshikis", cluesHelp, author.Plan.Futoshiki, author.Plan{Order: 5}, 3, 16},
		{"towers", "Towers", cluesHelp, author.Plan.Towers, author.Plan{Order: 5}, 3, 12},
	} {
		all = append(all, &frontend.Generator{
			Name: g.name, Format: formats.Name, New: g.newMaker,
			Help: frontend.Help{
				Short: "Make " + g.plural + " with one solution", Long: g.long,
				Example: fmt.Sprintf("  tally generate %s --number 10 --easy -o ten.txt\n"+
					"  tally generate %[1]s --order 6 | tally solve --blank --image %[1]s.png -", g.name),
			},
		})
	}
	return all
}

type maker struct {
	genre
	plan author.Plan
}

func (g genre) newMaker(flags *pflag.FlagSet) frontend.Maker {
	m := &maker{g, g.usual}
	option.Number(flags, &m.plan.Order, "order", g.least, g.most, "rows, columns and digits")
	if g.usual.Largest > 0 {
		option.Number(flags, &m.plan.Largest, "largest", 2, largestCage, "the most cells of a cage")
	}
	flags.BoolVar(&m.plan.Easy, "easy", false, "one rule at a time must be enough to solve it")
	return m
}

func (m *maker) Prepare(_ context.Context, call frontend.Call) error {
	if m.plan.Order > mostSearched && !m.plan.Easy && call.Timeout == 0 {
		return fmt.Errorf("past order %d that may take very long; ask for --easy, or set a --timeout", mostSearched)
	}
	return nil
}

func (m *maker) Make(ctx context.Context, random *rand.Rand) (made frontend.Made, err error) {
	p, err := m.make(m.plan, ctx, random)
	if err == nil {
		made.Puzzle, err = variantkind.New(p)
	}
	return made, err
}
