package nonogram

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"tally/internal/draw"
	"tally/internal/grid"
	"tally/internal/kind"
	"tally/internal/kind/nonogram/author"
	"tally/internal/nonogram"
	"tally/internal/option"
	"tally/internal/solve"
)

func generator() *kind.Generator {
	return &kind.Generator{
		Help: kind.Help{
			Short: "Make nonograms, at random or from a picture",
			Long: `Make a nonogram from a random picture, or from a PNG, a PBM, text art, or
another nonogram. With --unique, a few cells are changed until the clues have no
other solution, and the changes are reported on standard error.`,
			Example: `  tally generate nonogram --size 15x10 --unique -o puzzle.non
  tally generate nonogram --unique --size 30x30 photo.png -o puzzle.non
  tally generate nonogram --size 40 --colors 3 --density 30% --to xml`,
		},
		Argument: "PICTURE", Format: "non", New: newMaker,
	}
}

type maker struct {
	flags                 *pflag.FlagSet
	width, height, colors int
	density               float64
	unique, hard, goal    bool
	source                *nonogram.Puzzle // with a goal; nil for random pictures
}

// maxDraws bounds the pictures drawn in search of one that is hard.
const maxDraws = 1000

func newMaker(flags *pflag.FlagSet) kind.Maker {
	m := &maker{flags: flags, width: 20, height: 20, colors: 1, density: 0.5}
	flags.Var(option.Checked("WxH", "20x20", m.setSize), "size", "width and height, to scale to")
	flags.Var(option.Checked("share", "50%", func(text string) (err error) {
		m.density, err = option.ParseFraction(text)
		return err
	}), "density", "share of painted cells")
	option.Number(flags, &m.colors, "colors", 1, nonogram.MaxColors, "colours besides the background")
	flags.BoolVar(&m.unique, "unique", false, "change few cells so that the solution is unique")
	flags.BoolVar(&m.hard, "hard", false, "keep only puzzles that line logic cannot finish")
	flags.BoolVar(&m.goal, "goal", false, "include the picture, where the format has room")
	return m
}

func (m *maker) setSize(text string) error {
	widthText, heightText, both := strings.Cut(strings.ToLower(text), "x")
	if !both {
		heightText = widthText
	}
	width, widthErr := strconv.Atoi(widthText)
	height, heightErr := strconv.Atoi(heightText)
	if widthErr != nil || heightErr != nil || min(width, height) < 1 || max(width, height) > nonogram.MaxSide {
		return fmt.Errorf("want a size such as 25 or 30x20, within the limit of %d", nonogram.MaxSide)
	}
	m.width, m.height = width, height
	return nil
}

// Prepare takes a file's picture, or failing that a solution of its clues.
func (m *maker) Prepare(ctx context.Context, call kind.Call) error {
	if len(call.Arguments) == 0 {
		return nil
	}
	for _, name := range []string{"density", "colors", "hard"} {
		if m.flags.Changed(name) {
			return fmt.Errorf("--%s is for random pictures", name)
		}
	}
	path := call.Arguments[0]
	puzzle, err := call.Read(path)
	if err != nil {
		return err
	}
	m.source = unwrap(puzzle)
	result := solve.Solve(ctx, m.source, solve.Request{Timeout: call.Timeout, Ungraded: true})
	if result.Status != solve.Solved {
		return fmt.Errorf("%s gives no picture: %s", path, result.Reason)
	}
	if m.source.Goal = result.First; m.flags.Changed("size") {
		m.source.Goal = author.Resize(result.First, m.width, m.height)
	}
	return nil
}

func (m *maker) picture(random *rand.Rand) (picture grid.Grid, palette []nonogram.Color, title string) {
	if m.source != nil {
		return m.source.Goal, m.source.Palette, m.source.Title
	}
	picture, palette = author.RandomPicture(m.width, m.height, m.colors, m.density, random)
	return picture, palette, ""
}

func (m *maker) mend(ctx context.Context, picture grid.Grid, palette []nonogram.Color, random *rand.Rand) (grid.Grid, error) {
	if !m.unique {
		return picture, nil
	}
	return author.MakeUnique(ctx, picture, palette, random)
}

func (m *maker) Make(ctx context.Context, random *rand.Rand) (kind.Made, error) {
	for range maxDraws {
		original, palette, title := m.picture(random)
		picture, err := m.mend(ctx, original, palette, random)
		if err != nil {
			return kind.Made{}, err
		}
		puzzle := nonogram.FromPicture(picture, palette)
		if m.hard {
			if known, err := puzzle.Deduce(ctx); err != nil {
				return kind.Made{}, err
			} else if known.Unknowns() == 0 {
				continue
			}
		}
		if puzzle.Title = title; m.goal {
			puzzle.Goal = picture
		}
		return m.present(puzzle, original, picture), nil
	}
	return kind.Made{}, errors.New("line logic finished every puzzle drawn; try a larger --size or a lower --density")
}

func (m *maker) present(puzzle *nonogram.Puzzle, original, picture grid.Grid) kind.Made {
	made := kind.Made{Puzzle: Puzzle{puzzle}}
	if !m.unique {
		return made
	}
	for index, cell := range picture.Cells {
		if was := original.Cells[index]; was != cell {
			made.Details = append(made.Details, fmt.Sprintf("%s: %s instead of %s", picture.Place(index), puzzle.Label(cell), puzzle.Label(was)))
		}
	}
	made.Note = fmt.Sprintf("the solution is unique with %s changed", draw.Plural(len(made.Details), "cell"))
	return made
}
