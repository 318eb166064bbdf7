package book

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"tally/internal/app/batch"
	"tally/internal/app/report"
	"tally/internal/base/grid"
	"tally/internal/base/guard"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/registry/frontends"
	"tally/internal/show/frontend"
	"tally/pkg/parse"
)

// A Gatherer reads and generates the puzzles of a plan.
type Gatherer struct {
	Timeout time.Duration // for each puzzle; none if zero
	Warn    func(about string, warnings ...string)
	Added   func() // after each puzzle

	plan    *Plan
	entries map[*section][]report.Entry
	solved  map[string]string    // the name of the puzzle that has a solution grid
	draws   map[[2]uint64]uint64 // by seed and stream, so that a section like another goes on from it
}

// Gather returns the book of a plan. Each of its puzzles has one solution, which no other has.
func (g *Gatherer) Gather(ctx context.Context, p *Plan) (report.Book, error) {
	g.plan, g.entries = p, map[*section][]report.Entry{}
	g.solved, g.draws = map[string]string{}, map[[2]uint64]uint64{}
	// Random puzzles come last, since only they can give way to others.
	for _, random := range []bool{false, true} {
		for _, s := range p.sections {
			if s.isRandom() != random {
				continue
			}
			if err := guard.Run(func() error { return g.fill(ctx, s) }); err != nil {
				return report.Book{}, fmt.Errorf("%s: %w", p.place(s.sourceLine), err)
			}
		}
	}
	book, binding := p.book, *p.book.Binding
	for _, s := range p.sections {
		book.Sections = append(book.Sections, report.Section{Title: s.title, PerPage: s.perPage, Entries: g.entries[s]})
	}
	binding.Rules = p.rules.explain(book.Sections)
	book.Binding = &binding
	return book, nil
}

func (p *Plan) place(line int) string { return fmt.Sprint(batch.DisplayName(p.path), ":", line) }

func (s *section) isRandom() bool { return s.generator != nil && s.generator.argument == "" }

func (g *Gatherer) isFull(s *section) bool { return s.number > 0 && len(g.entries[s]) == s.number }

func (g *Gatherer) fill(ctx context.Context, s *section) (err error) {
	switch {
	case s.isRandom():
		err = g.generate(ctx, s)
	case s.generator != nil:
		err = g.trace(ctx, s)
	default:
		err = g.read(ctx, s)
	}
	switch found := len(g.entries[s]); {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return err
	case found == 0:
		return errors.New("there is no puzzle for this section")
	case found < s.number:
		return fmt.Errorf("number is %d, but the files give only %s", s.number, grid.Plural(found, "puzzle"))
	}
	return nil
}

func (g *Gatherer) read(ctx context.Context, s *section) error {
	inputs := batch.Inputs{Paths: s.files, Options: parse.Options{Kind: s.kind}}
	for source := range inputs.Sources(ctx) {
		if source.Err != nil {
			return source.Err
		}
		name := batch.DisplayName(source.File)
		if source.Index > 1 {
			name += fmt.Sprint(" #", source.Index)
		}
		g.Warn(name, source.Warnings...)
		if err := g.add(ctx, s, name, source.Puzzle); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if g.isFull(s) {
			break
		}
	}
	return nil
}

// trace makes a puzzle of each picture, as 'tally generate' does with the same seed.
func (g *Gatherer) trace(ctx context.Context, s *section) error {
	pictures := batch.Argument{Path: s.generator.argument, Kind: s.generator.kind, Timeout: g.Timeout, Warn: g.Warn}
	paths, err := pictures.Files()
	if err != nil {
		return err
	}
	for _, path := range paths {
		if err := pictures.Prepare(ctx, s.generator, path, batch.TitleOf(path)); err != nil {
			return err
		}
		name := batch.DisplayName(path)
		if err := g.draw(ctx, s, name, rand.NewPCG(uint64(s.seed), 0)); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if g.isFull(s) {
			break
		}
	}
	return nil
}

// mostMisses is how many puzzles in a row may be unfit before a generator is taken to have no more.
const mostMisses = 200

func (g *Gatherer) generate(ctx context.Context, s *section) error {
	if err := s.generator.Prepare(ctx, frontend.Call{Timeout: g.Timeout}); err != nil {
		return err
	}
	key := [2]uint64{uint64(s.seed), s.generator.stream}
	for misses := 0; !g.isFull(s); {
		name := fmt.Sprint("puzzle ", len(g.entries[s])+1, " of this section")
		err := g.draw(ctx, s, name, rand.NewPCG(key[0], key[1]+g.draws[key]))
		g.draws[key]++
		misses++
		switch {
		case err == nil:
			misses = 0
		case !errors.Is(err, errAmbiguous) && !errors.Is(err, errRepeated):
			return err
		case misses == mostMisses && errors.Is(err, errAmbiguous):
			return fmt.Errorf("%s gives puzzles with several solutions; add --unique", s.generator.kind.Name)
		case misses == mostMisses:
			return fmt.Errorf("only %d of %d puzzles could be made, since %d in a row repeated a solution; "+
				"ask for fewer or larger ones", len(g.entries[s]), s.number, mostMisses)
		}
	}
	return nil
}

// draw adds a puzzle of the section's generator.
func (g *Gatherer) draw(ctx context.Context, s *section, name string, source rand.Source) error {
	if g.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, g.Timeout)
		defer cancel()
	}
	made, err := s.generator.Make(ctx, rand.New(source))
	if errors.Is(err, context.DeadlineExceeded) {
		return ErrOutOfTime
	}
	if err != nil {
		return err
	}
	return g.add(ctx, s, name, made.Puzzle)
}

// ErrOutOfTime says that a puzzle could not be made or checked within the Timeout.
var ErrOutOfTime = errors.New("time ran out; raise --timeout")

var (
	errAmbiguous = errors.New("it has several solutions")
	errTooMany   = fmt.Errorf("a book holds up to %d puzzles", report.MostEntries)
	errRepeated  = errors.New("its solution is in the book already")
)

// add checks a puzzle, and puts it at the end of a section.
func (g *Gatherer) add(ctx context.Context, s *section, name string, puzzle kind.Puzzle) error {
	switch {
	case len(g.solved) == report.MostEntries:
		return errTooMany
	case g.plan.book.Monochrome && isColored(puzzle):
		return errors.New("a puzzle in colours needs color = true; from a picture, --colors 1 makes it black and white")
	}
	result := solve.Solve(ctx, puzzle, solve.Request{Unique: true, Ungraded: true, Timeout: g.Timeout})
	switch {
	case result.Status == solve.Multiple && s.generator != nil:
		return fmt.Errorf("%w; add --unique", errAmbiguous)
	case result.Status == solve.Multiple:
		return errAmbiguous
	case result.Status == solve.Undecided:
		return ErrOutOfTime
	case result.Status != solve.Unique:
		return errors.New("it has no solution: " + result.Reason)
	}
	key := string(kind.AppendCells(fmt.Append(nil, result.First.Width, " "), result.First))
	if other, repeated := g.solved[key]; repeated {
		return fmt.Errorf("%w, as that of %s", errRepeated, other)
	}
	g.solved[key] = name
	e := report.Entry{
		Content: report.Content{Puzzle: puzzle, Cells: result.First},
		Name:    g.plan.place(s.line) + ": " + name, Remarks: []string{s.label},
		Untitled: frontends.StyleOf(puzzle).Clues != nil, // a title would give the picture away
	}
	if s.showTitles != nil {
		e.Untitled = !*s.showTitles
	}
	g.entries[s] = append(g.entries[s], e)
	g.Added()
	return nil
}
