package sudoku

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/spf13/pflag"

	formats "tally/internal/format/sudoku"
	"tally/internal/kind"
	"tally/internal/option"
	"tally/internal/solve"
	"tally/internal/sudoku"
)

func generator() *kind.Generator {
	return &kind.Generator{
		Help: kind.Help{
			Short: "Make Sudokus with one solution",
			Long: `Draw a full grid and take givens away while its solution stays the only one.
Without --holes, none of those that are left can go: with --takes, none can go
without making the puzzle harder.`,
			Example: `  tally generate sudoku --number 100 --takes singles
  tally generate sudoku --order 16 --holes 55% -o large.sdk
  tally generate sudoku --irregular | tally sudoku --blank --image jigsaw.png -`,
		},
		Format: "line", New: newMaker,
	}
}

const (
	attempts = 1000 // full grids for one puzzle
	// mostMinimal is the order past which proving that the last givens are needed takes hours.
	mostMinimal = 20
	// mostIrregular is the order past which random regions take long to fill or refute.
	mostIrregular = 12
)

type maker struct {
	flags        *pflag.FlagSet
	order, holes int
	holesText    string // a number, or a share of the cells
	takes        solve.Grade
	irregular    bool
	rules        []string
	layout       *sudoku.Layout // unless it is irregular
}

func newMaker(flags *pflag.FlagSet) kind.Maker {
	m := &maker{flags: flags, order: 9}
	option.Number(flags, &m.order, "order", sudoku.MinOrder, sudoku.MaxOrder, "rows, columns and symbols")
	flags.StringVar(&m.holesText, "holes", "", "`number` or share of holes (default: as many as can be)")
	flags.Var(option.Checked("grade", "", func(grade string) error {
		if m.takes = solve.Grade(grade); !slices.Contains(sudoku.Grades(), m.takes) {
			return errors.New("choose from " + gradeNames)
		}
		return nil
	}), "takes", "what solving must take: "+gradeNames)
	addRuleFlags(flags, func(rule string) { m.rules = append(m.rules, rule) })
	flags.BoolVar(&m.irregular, "irregular", false, "draw random regions instead of boxes")
	return m
}

const gradeNames = "singles, intersections, matching, search"

func (m *maker) Prepare(_ context.Context, call kind.Call) (err error) {
	order := 0 // that of the boxes or the regions, if they are named
	if m.flags.Changed("order") || !m.flags.Changed("boxes") && !m.flags.Changed("regions") {
		order = m.order
	}
	switch {
	case m.irregular && (m.flags.Changed("boxes") || m.flags.Changed("regions")):
		return errors.New("--irregular goes instead of --boxes and --regions")
	case m.irregular && order > mostIrregular:
		return fmt.Errorf("--irregular draws regions up to order %d; give larger ones with --regions", mostIrregular)
	case !m.irregular:
		if m.layout, err = formats.LayoutOf(m.rules, order); err != nil {
			return err
		}
		m.order = m.layout.Order()
	}
	if m.holes = m.order * m.order; m.holesText != "" {
		m.holes, err = option.ParsePortion("--holes", m.holesText, m.holes)
	} else if m.order > mostMinimal && cmp.Or(m.takes, solve.NeedsSearch) == solve.NeedsSearch && call.Timeout == 0 {
		return fmt.Errorf("a minimal Sudoku of order %d may take hours; ask for --holes 40%% or --takes matching, or set a --timeout", m.order)
	}
	return err
}

func (m *maker) Make(ctx context.Context, random *rand.Rand) (kind.Puzzle, string, error) {
	mostHoles, tries := 0, max(attempts*81/(m.order*m.order*max(m.order/9, 1)*max(m.order/9, 1)), 3)
	for range tries {
		layout := m.layout
		if m.irregular {
			layout = sudoku.RandomRegions(m.order, slices.Contains(m.rules, diagonalsRule), random)
		}
		p, err := sudoku.Solved(ctx, layout, random)
		if errors.Is(err, sudoku.ErrNoGrid) && m.irregular {
			continue
		} else if err != nil {
			return nil, "", err
		}
		grade, err := p.Dig(ctx, m.holes, cmp.Or(m.takes, solve.NeedsSearch), random)
		if err != nil {
			return nil, "", err
		}
		holes := p.Start().Unknowns()
		if mostHoles = max(mostHoles, holes); (m.holesText == "" || holes == m.holes) && cmp.Or(m.takes, grade) == grade {
			return Puzzle{p}, "", nil
		}
	}
	switch {
	case m.holesText != "" && mostHoles < m.holes:
		return nil, "", fmt.Errorf("none of %d grids kept one solution with %d holes; the most was %d", tries, m.holes, mostHoles)
	case m.takes == "":
		return nil, "", fmt.Errorf("none of %d sets of regions had a solution", tries)
	}
	return nil, "", fmt.Errorf("none of %d grids gave a puzzle that takes %s; allow more holes or a larger order", tries, m.takes)
}
