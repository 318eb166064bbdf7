package ui

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"tally/internal/puzzle/dig"
	"tally/internal/puzzle/ladder"
	"tally/internal/show/option"
	"tally/internal/sudoku"
)

// A span is the ratings on Explainer's scale from low to high. Its zero value is none.
type span struct{ low, high ladder.Cost }

type level string

const easy level = "easy"

var (
	levels = []level{easy, "medium", "hard", "expert"}
	// levelSpans end where pencil marks are needed, where chains and large patterns begin, and where
	// forcing chains do.
	levelSpans = []span{{10, 12}, {15, 25}, {26, 49}, {50, 74}}
	wholeScale = span{10, ladder.BeyondLadder}
)

// easyHoles is the share of an easy puzzle, in percent. A minimal one is slow even if it takes only singles.
const easyHoles = 55

// A difficulty is what the flags of the generator ask for.
type difficulty struct {
	level     level
	se        span
	technique ladder.Technique
}

func (d *difficulty) addFlags(flags *pflag.FlagSet) {
	option.Choice(flags, &d.level, "level", "level", levels, "how hard")
	flags.Var(option.Checked("range", "", d.setSpan), "se", "on the scale of Sudoku Explainer, such as 4.2 or 5..7.3")
	flags.Var(option.Checked("name", "", d.setTechnique), "technique", "one that is needed, such as x-wing")
}

// setSpan takes a number or a range, of which either end may be missing.
func (d *difficulty) setSpan(text string) error {
	low, high, isRange := strings.Cut(text, "..")
	if !isRange {
		low, high, isRange = strings.Cut(text, "-")
	}
	if !isRange {
		high = low
	}
	var lowErr, highErr error
	d.se.low, lowErr = parseCost(low, wholeScale.low)
	d.se.high, highErr = parseCost(high, wholeScale.high)
	switch {
	case lowErr != nil || highErr != nil || low+high == "":
		return errors.New("expected a rating such as 4.2, or a range such as 5..7.3")
	case d.se.low > d.se.high || d.se.high < wholeScale.low || d.se.low > wholeScale.high:
		return fmt.Errorf("expected a rising range that meets %v..%v", wholeScale.low, wholeScale.high)
	}
	return nil
}

func parseCost(text string, missing ladder.Cost) (ladder.Cost, error) {
	if text == "" {
		return missing, nil
	}
	const farPastScale = 100
	number, err := strconv.ParseFloat(text, 64)
	return ladder.Cost(math.Round(10 * min(number, farPastScale))), err
}

// setTechnique minds neither case nor hyphens.
func (d *difficulty) setTechnique(name string) error {
	bare := strings.NewReplacer("-", "", " ", "", "_", "", "colour", "color")
	var names []string
	for _, t := range ladder.Techniques() {
		if bare.Replace(strings.ToLower(string(t))) == bare.Replace(strings.ToLower(name)) {
			d.technique = t
			return nil
		}
		names = append(names, string(t))
	}
	return errors.New("choose from " + strings.Join(names, ", "))
}

// settle has a request dig to the difficulty, if any is asked for.
func (d *difficulty) settle(r *dig.Request) error {
	switch {
	case *d == difficulty{}:
		return nil
	case d.level != "" && d.se != span{}:
		return errors.New("--level goes instead of --se")
	case r.Takes != "":
		return errors.New("--takes goes instead of --level, --se and --technique")
	case d.level != "":
		d.se = levelSpans[slices.Index(levels, d.level)]
	}
	if d.level == easy && r.Holes == dig.Most && r.Order <= 9 {
		r.Holes = r.Order * r.Order * easyHoles / 100 &^ 1 // even, for symmetry
	}
	r.Compare = d.compare
	return nil
}

// compare is a dig.Plan's. Without a range, the technique must be the hardest, with no other to stand in.
func (d *difficulty) compare(ctx context.Context, puzzle dig.Puzzle) int {
	wanted, isRanged := d.se, d.se != span{}
	if !isRanged {
		wanted = wholeScale
	}
	if wanted.high >= ladder.BeyondLadder {
		wanted.high = ladder.Unbounded
	}
	seen := puzzle.(*sudoku.Puzzle).Ladder()
	path := ladder.FindPath(ctx, seen, wanted.high)
	place := slices.Index(path.Techniques, d.technique)
	switch {
	case path.Cost > wanted.high:
		return 1
	case path.Cost < wanted.low, d.technique != "" && place < 0:
		return -1
	case !isRanged && place < len(path.Techniques)-1:
		return 1
	case !isRanged && !ladder.Needs(ctx, seen, d.technique):
		return -1
	}
	return 0
}
