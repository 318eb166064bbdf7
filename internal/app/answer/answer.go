// Package answer reads what check and hint are given: a player's grid, or any of
// tally's own output.
package answer

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"tally/internal/app/report"
	"tally/internal/base/grid"
	"tally/internal/base/paper"
	"tally/internal/input/text"
	"tally/internal/puzzle/kind"
	"tally/internal/registry"
	"tally/internal/registry/frontends"
	"tally/internal/show/draw"
)

// Answer is one grid, or several solutions of one puzzle.
type Answer struct {
	Grids    []grid.Grid
	Marks    grid.Candidates // the pencil marks of the first, if it has any
	Warnings []string
}

// Read returns at least one grid of the puzzle's size. The name appears in errors.
func Read(name string, reader io.Reader, puzzle kind.Puzzle) (Answer, error) {
	var a Answer
	groups, err := a.read(reader, puzzle)
	if err != nil {
		return a, text.Locate(name, err)
	}
	// The output of a batch has the answers of other puzzles too.
	taken := max(slices.IndexFunc(groups, func(grids []grid.Grid) bool { return puzzle.Check(grids[0]) == nil }), 0)
	a.Grids = groups[taken]
	if len(groups) > 1 {
		warning := fmt.Sprintf("there are %d grids of this size, of which number %d was taken", len(groups), taken+1)
		a.Warnings = append(a.Warnings, warning)
	}
	width, height := puzzle.Size()
	for _, cells := range a.Grids {
		if cells.Width != width || cells.Height != height {
			misfit := fmt.Errorf("the grid is %dx%d, but the puzzle is %dx%d", cells.Width, cells.Height, width, height)
			return a, text.Locate(name, misfit)
		}
	}
	return a, nil
}

func (a *Answer) read(reader io.Reader, puzzle kind.Puzzle) ([][]grid.Grid, error) {
	data, err := io.ReadAll(io.LimitReader(reader, text.MaxBytes+1))
	if err != nil {
		return nil, err
	} else if len(data) > text.MaxBytes {
		return nil, text.ErrTooLong
	}
	one := func(cells grid.Grid, err error) ([][]grid.Grid, error) { return [][]grid.Grid{{cells}}, err }
	if paper.IsOwnPNG(bytes.NewReader(data)) || bytes.HasPrefix(data, []byte("<svg ")) {
		return one(report.ReadSheet(data, puzzle))
	}
	d := &text.Document{Binary: data}
	if !text.IsBinaryPicture(data) {
		d = new(text.Document)
		d.Lines, err = text.ReadLines(bytes.NewReader(data))
		if err != nil {
			return nil, err
		}
		groups, err := readRecords(d, puzzle)
		if errors.Is(err, errNoSolutions) && !strings.Contains(d.Text(), `"solutions"`) {
			// JSON that is no result may be a saved game.
			if cells, gameErr := registry.Kinds().Of(puzzle).ReadAttempt(d, puzzle); gameErr == nil {
				a.Warnings = d.TakeWarnings()
				return one(cells, nil)
			}
		}
		if !errors.Is(err, errNoRecords) {
			return groups, err
		}
		if groups := a.readPrinted(d, puzzle); groups != nil {
			return groups, nil
		}
	}
	return one(a.readTyped(d, puzzle))
}

// readTyped takes the formats of the puzzle's kind, and else a plain grid of pencil marks.
func (a *Answer) readTyped(d *text.Document, puzzle kind.Puzzle) (grid.Grid, error) {
	k := registry.Kinds().Of(puzzle)
	cells, err := k.ReadAttempt(d, puzzle)
	a.Warnings, a.Marks = d.TakeWarnings(), nil
	if err == nil && k.Formats.Marks != nil {
		a.Marks = k.Formats.Marks(d, puzzle)
	} else if err != nil && frontends.StyleOf(puzzle).LabelWidth > 0 {
		a.Marks = readMarks(textsOf(d), puzzle)
	}
	if err != nil && a.Marks != nil {
		a.Warnings = nil
		return a.Marks.Settled(puzzle.Start().Width), nil
	}
	return cells, err
}

func textsOf(d *text.Document) []string {
	lines := make([]string, len(d.Lines))
	for index, l := range d.Lines {
		lines[index] = l.Text
	}
	return lines
}

// readPrinted finds the figures that tally prints. It leaves the lines without colour codes.
func (a *Answer) readPrinted(d *text.Document, puzzle kind.Puzzle) [][]grid.Grid {
	lines := a.takePrintedMarks(textsOf(d), puzzle)
	for index, l := range d.Lines {
		if strings.Contains(l.Text, "\x1b") {
			d.Lines[index].Text = draw.Plain(draw.Glyphs(l.Text))
		}
	}
	width, height := puzzle.Size()
	return frontends.StyleOf(puzzle).Scan(lines, width, height)
}
