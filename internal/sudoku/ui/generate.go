package ui

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/spf13/pflag"

	"tally/internal/puzzle/dig"
	"tally/internal/puzzle/ladder"
	square "tally/internal/qwh/format"
	"tally/internal/show/frontend"
	"tally/internal/show/option"
	"tally/internal/sudoku"
	formats "tally/internal/sudoku/format"
	sudokukind "tally/internal/sudoku/kind"
)

func generator() *frontend.Generator {
	return &frontend.Generator{
		Help: frontend.Help{
			Short: "Make Sudokus with one solution",
			Long: `Draw a full grid and take givens away while its solution stays the only one.
Without --holes, none of those that are left can go: with --takes, none can go
without making the puzzle harder. --level, --se and --technique ask for a difficulty
as players know it.`,
			Example: `  tally generate sudoku --number 100 --level medium
  tally generate sudoku --technique x-wing --symmetric
  tally generate sudoku --order 25 --symbols A..Y -o large.sdk
  tally generate sudoku --irregular | tally sudoku --blank --image jigsaw.png -`,
		},
		Format: "line", FormatOf: formatOf, New: newMaker,
	}
}

// formatOf names a format that states its symbols, if those are not the usual ones.
func formatOf(m frontend.Maker) string {
	if m.(*maker).symbols != nil {
		return "sdk"
	}
	return ""
}

const (
	// mostMinimal is the order past which proving that the last givens are needed takes hours.
	mostMinimal = 20
	// mostIrregular is the order past which random regions take long to fill or refute.
	mostIrregular = 12
)

type maker struct {
	frontend.DigFlags
	flags      *pflag.FlagSet
	difficulty difficulty
	symbols    []string
	irregular  bool
	rules      []string
	layout     *sudoku.Layout // unless it is irregular
}

func newMaker(flags *pflag.FlagSet) frontend.Maker {
	m := &maker{flags: flags}
	m.Order = 9
	option.Number(flags, &m.Order, "order", sudoku.MinOrder, sudoku.MaxOrder, "rows, columns and symbols")
	flags.StringVar(&m.HolesText, "holes", "", "`number` or share of holes (default: as many as can be)")
	m.AddFlags(flags, sudoku.Grades())
	m.difficulty.addFlags(flags)
	flags.Var(option.Checked("list", "", func(list string) (err error) {
		m.symbols, err = square.Symbols(list)
		return err
	}), "symbols", "such as A..I or red,green,blue,black (default: numbers from 1)")
	addRuleFlags(flags, func(rule string) { m.rules = append(m.rules, rule) })
	flags.Bool("unique", true, "a Sudoku always is")
	flags.Lookup("unique").Hidden = true
	flags.BoolVar(&m.irregular, "irregular", false, "draw random regions instead of boxes")
	return m
}

func (m *maker) Prepare(_ context.Context, call frontend.Call) (err error) {
	order := 0 // that of the boxes or the regions, if they are named
	if m.flags.Changed("order") || !m.flags.Changed("boxes") && !m.flags.Changed("regions") {
		order = m.Order
	}
	if m.symbols != nil && !m.flags.Changed("order") {
		order, m.Order = len(m.symbols), len(m.symbols)
	}
	switch {
	case m.symbols != nil && len(m.symbols) != order:
		return fmt.Errorf("--symbols names %d, but the order is %d", len(m.symbols), order)
	case m.symbols != nil && (order < sudoku.MinOrder || order > sudoku.MaxOrder):
		return fmt.Errorf("--symbols names %d, but a Sudoku has %d to %d", order, sudoku.MinOrder, sudoku.MaxOrder)
	case m.irregular && (m.flags.Changed("boxes") || m.flags.Changed("regions")):
		return errors.New("--irregular goes instead of --boxes and --regions")
	case m.irregular && order > mostIrregular:
		return fmt.Errorf("--irregular draws regions up to order %d; give larger ones with --regions", mostIrregular)
	case !m.irregular:
		m.layout, err = formats.LayoutOf(m.rules, order)
		if err != nil {
			return err
		}
		m.Order = m.layout.Order()
	}
	if err := m.Settle(); err != nil {
		return err
	}
	if err := m.difficulty.settle(&m.Request); err != nil {
		return err
	}
	switch {
	case m.Order <= mostMinimal || !m.ProvesMinimal() && m.Compare == nil:
	case m.Takes == "":
		m.AtMost = ladder.Matching // a bounded search gains under a hole in a hundred, at five times the cost
	case call.Timeout == 0:
		return fmt.Errorf("a minimal Sudoku of order %d may take hours; leave out --takes, or set a --timeout", m.Order)
	}
	return nil
}

func (m *maker) Make(ctx context.Context, random *rand.Rand) (frontend.Made, error) {
	p, err := dig.Fulfil(ctx, m.Request, random, func() (*sudoku.Puzzle, error) {
		if !m.irregular {
			return sudoku.Solved(ctx, m.layout, random)
		}
		layout := sudoku.RandomRegions(m.Order, slices.Contains(m.rules, diagonalsRule), random)
		p, err := sudoku.Solved(ctx, layout, random)
		if errors.Is(err, sudoku.ErrNoGrid) {
			err = dig.ErrNoSquare
		}
		return p, err
	})
	if errors.Is(err, dig.ErrNoSquare) {
		err = errors.New("none of the sets of regions that were drawn had a solution")
	}
	made := frontend.Made{Puzzle: sudokukind.Puzzle{Puzzle: p}}
	if err == nil && m.symbols != nil {
		p.Square.Symbols = m.symbols
	}
	if m.AtMost != "" && m.Compare == nil {
		made.Note = "the solution is unique; with --takes search and hours of time, a few more givens could go"
	}
	return made, err
}
