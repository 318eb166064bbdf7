package qwh

import (
	"context"
	"math/rand/v2"

	"github.com/spf13/pflag"

	"tally/internal/kind"
	"tally/internal/option"
	"tally/internal/qwh"
)

func generator() *kind.Generator {
	return &kind.Generator{
		Help: kind.Help{
			Short: "Make Latin squares with holes",
			Long: `Draw a Latin square by the Markov chain of Jacobson and Matthews and punch holes
in it, so that it has at least one solution.`,
			Example: `  tally generate qwh --order 9 --holes 40
  tally generate qwh --order 30 --holes 374 --balanced --number 40 -o squares/`,
		},
		Aliases: []string{"latin"}, Format: "grid", New: newMaker,
	}
}

type maker struct {
	order, holes int
	holesText    string // a number, or a share of the cells
	balanced     bool
}

func newMaker(flags *pflag.FlagSet) kind.Maker {
	m := &maker{order: 10}
	option.Number(flags, &m.order, "order", 1, qwh.MaxOrder, "rows, columns and symbols")
	flags.StringVar(&m.holesText, "holes", "42%", "`number` or share of holes")
	flags.BoolVar(&m.balanced, "balanced", false, "spread the holes evenly over rows and columns")
	return m
}

func (m *maker) Prepare(context.Context, kind.Call) (err error) {
	m.holes, err = option.ParsePortion("--holes", m.holesText, m.order*m.order)
	return err
}

func (m *maker) Make(ctx context.Context, random *rand.Rand) (kind.Puzzle, string, error) {
	puzzle, err := qwh.Generate(ctx, m.order, m.holes, m.balanced, random)
	if err != nil {
		return nil, "", err
	}
	return Puzzle{puzzle}, "", nil
}
