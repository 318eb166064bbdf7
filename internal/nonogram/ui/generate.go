package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"tally/internal/base/grid"
	"tally/internal/input/picture"
	"tally/internal/nonogram"
	"tally/internal/nonogram/author"
	formats "tally/internal/nonogram/format"
	nonogramkind "tally/internal/nonogram/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/show/draw"
	"tally/internal/show/frontend"
	"tally/internal/show/option"
)

func generator() *frontend.Generator {
	return &frontend.Generator{
		Help: frontend.Help{
			Short: "Make nonograms, at random or from a picture",
			Long: `Make a nonogram at random, or from a picture: a PNG, JPEG, GIF, BMP, WebP or Netpbm
of up to 67 million pixels, text art, or another nonogram. Thin lines are kept,
and pixel art gets its own grid back. The result is shown on standard error.
A folder gives a puzzle for each picture, titled by the name of its file.

With --unique, a few cells are changed until the clues have no other solution.
With --takes, the puzzle also gets that grade.`,
			Example: `  tally generate nonogram --size 30 --takes line photo.jpg -o puzzle.non
  tally generate nonogram --size 25 --colors 3 --unique logo.png --to xml
  tally generate nonogram --size 20 --colors 1 --takes line pictures/ -o puzzles/
  tally generate nonogram --size 15x10 --takes lookahead --number 20 -o book.non`,
		},
		Argument: "PICTURE", Format: "non", New: newMaker,
	}
}

type maker struct {
	flags              *pflag.FlagSet
	options            picture.Options
	density            float64
	takes              solve.Grade
	unique, hard, goal bool
	source             *source // nil for random pictures
}

const (
	maxDraws = 1000 // in search of a picture that is hard
	// Few small pictures can be given a hard grade, so about this many cells are drawn in all.
	gradedCells, leastGradedDraws, mostGradedDraws = 2000, 4, 30
	mostPreviewed                                  = 200 // cells a side
)

func newMaker(flags *pflag.FlagSet) frontend.Maker {
	m := &maker{flags: flags, density: 0.5}
	flags.Var(option.Checked("size", "", m.setSize), "size",
		fmt.Sprintf("the longer side, or WxH to force a shape\n(default: %d, or the grid of pixel art)",
			picture.UsualSide))
	flags.Var(option.Checked("share", "50%", func(text string) (err error) {
		m.density, err = option.ParseFraction(text)
		return err
	}), "density", "share of painted cells in a random picture")
	option.Number(flags, &m.options.Colors, "colors", 1, nonogram.MaxColors,
		fmt.Sprintf("colours besides the background (default: 1,\nor up to %d of a picture, or all of pixel art)",
			picture.UsualColors))
	flags.Var(option.Checked("colour", "", func(text string) error {
		var known bool
		m.options.Background, known = formats.ParseRGB(text)
		if !known {
			return errors.New("want a colour such as white or #204060")
		}
		return nil
	}), "background", "of the picture, if it is not to be detected")
	m.options.Crop = picture.CropAuto
	option.Choice(flags, &m.options.Crop, "crop", "when",
		[]picture.Crop{picture.CropAuto, picture.CropAlways, picture.CropNever},
		"cut off a picture's empty borders; by default\nthose of a photo or a drawing")
	flags.BoolVar(&m.unique, "unique", false, "change few cells so that the solution is unique")
	option.Choice(flags, &m.takes, "takes", "grade", nonogram.Grades(), "and so that solving must take")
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
	m.options.Size = (picture.Size{Width: width})
	if both {
		m.options.Size.Height = height
	}
	return nil
}

func (m *maker) Prepare(ctx context.Context, call frontend.Call) error {
	switch {
	case m.hard && m.takes != "":
		return errors.New("--takes goes instead of --hard")
	case call.Name == "" && m.flags.Changed("background"):
		return errors.New("--background needs a picture")
	case call.Name == "" && m.flags.Changed("crop"):
		return errors.New("--crop needs a picture")
	case call.Name == "":
		return nil
	case m.hard:
		return errors.New("--hard is for random pictures; try --takes lookahead")
	case m.flags.Changed("density"):
		return errors.New("--density is for random pictures")
	case call.Parse == nil:
		return nil
	}
	s, err := readSource(ctx, call, m.options)
	s.title = cmp.Or(s.title, call.Title)
	m.source = &s
	return err
}

func (m *maker) Make(ctx context.Context, random *rand.Rand) (frontend.Made, error) {
	if m.source != nil {
		return m.fromSource(ctx, random)
	}
	width, height := cmp.Or(m.options.Size, picture.Size{Width: picture.UsualSide}).Of(1, 1)
	gradedDraws := min(max(gradedCells/(width*height), leastGradedDraws), mostGradedDraws)
	for draws := 1; draws <= maxDraws; draws++ {
		original, palette := author.RandomPicture(width, height, max(m.options.Colors, 1), m.density, random)
		cells, err := m.mend(ctx, original, palette, author.GradeRandom, random)
		switch {
		case errors.Is(err, author.ErrTooEasy) && draws < gradedDraws:
			continue
		case errors.Is(err, author.ErrTooEasy):
			return frontend.Made{}, fmt.Errorf("%w; try a larger --size, or a --density near 40%%", err)
		case err != nil:
			return frontend.Made{}, err
		}
		puzzle := m.puzzleOf(cells, palette)
		if m.hard {
			if known, err := puzzle.Deduce(ctx); err != nil {
				return frontend.Made{}, err
			} else if known.Unknowns() == 0 {
				continue
			}
		}
		if !m.unique || m.takes != "" {
			return frontend.Made{Puzzle: puzzle}, nil
		}
		made := m.present(puzzle, original, cells)
		made.Preview = draw.Figure{}
		return made, nil
	}
	return frontend.Made{}, errors.New("line logic finished every puzzle drawn; " +
		"try a larger --size or a lower --density")
}

func (m *maker) fromSource(ctx context.Context, random *rand.Rand) (frontend.Made, error) {
	s := m.source
	cells, err := m.mend(ctx, s.Cells, s.Palette, author.MakeGraded, random)
	if errors.Is(err, author.ErrTooEasy) {
		err = fmt.Errorf("%w; try another --seed, a larger --size or an easier grade", err)
	}
	if err != nil {
		return frontend.Made{}, err
	}
	puzzle := m.puzzleOf(cells, s.Palette)
	puzzle.Puzzle.Title = s.title
	made := m.present(puzzle, s.Cells, cells)
	made.Note = s.describe() + "; " + cmp.Or(made.Note, "--unique or --takes makes sure of one solution")
	if max(cells.Width, cells.Height) > mostPreviewed {
		made.Preview = draw.Figure{}
	}
	return made, nil
}

// A grader is author.MakeGraded or author.GradeRandom.
type grader func(context.Context, grid.Grid, []nonogram.Color, solve.Grade, *rand.Rand) (grid.Grid, error)

func (m *maker) mend(
	ctx context.Context, cells grid.Grid, palette []nonogram.Color, grade grader, random *rand.Rand,
) (grid.Grid, error) {
	switch {
	// Where a picture is taken as it is, --unique keeps to the method on which old seeds rely.
	case m.takes != "", m.unique && m.source != nil && m.source.scaled:
		return grade(ctx, cells, palette, m.takes, random)
	case m.unique:
		return author.MakeUnique(ctx, cells, palette, random)
	}
	return cells, nil
}

func (m *maker) puzzleOf(cells grid.Grid, palette []nonogram.Color) nonogramkind.Puzzle {
	puzzle := nonogram.FromPicture(cells, palette)
	if m.goal {
		puzzle.Goal = cells
	}
	return nonogramkind.Puzzle{Puzzle: puzzle}
}

// present marks and lists the cells that were changed.
func (m *maker) present(puzzle nonogramkind.Puzzle, original, cells grid.Grid) frontend.Made {
	made := frontend.Made{Puzzle: puzzle, Preview: draw.Figure{Cells: cells, Marked: make([]bool, len(cells.Cells))}}
	for index, cell := range cells.Cells {
		if was := original.Cells[index]; was != cell {
			made.Preview.Marked[index] = true
			change := fmt.Sprintf("%s: %s instead of %s", cells.Place(index), puzzle.Label(cell), puzzle.Label(was))
			made.Details = append(made.Details, change)
		}
	}
	changed := grid.Plural(len(made.Details), "cell") + " changed"
	switch {
	case m.takes != "":
		made.Note = fmt.Sprintf("the solution is unique and takes %s with %s", m.takes, changed)
	case m.unique:
		made.Note = "the solution is unique with " + changed
	}
	return made
}
