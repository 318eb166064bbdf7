package ui

import (
	"bytes"
	"cmp"
	"context"
	"fmt"

	"tally/internal/base/grid"
	"tally/internal/base/paper"
	"tally/internal/input/picture"
	"tally/internal/input/text"
	"tally/internal/nonogram"
	formats "tally/internal/nonogram/format"
	nonogramkind "tally/internal/nonogram/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/show/frontend"
)

// A source is the picture from which a puzzle is made.
type source struct {
	picture.Tracing
	title    string
	scaled   bool
	warnings []string
}

// readSource traces a picture, or takes the solution of a puzzle.
func readSource(ctx context.Context, call frontend.Call, options picture.Options) (s source, err error) {
	isPicture := text.PictureFormat(call.Content) != "" || picture.IsNetpbm(call.Content)
	if isPicture && !paper.IsOwnPNG(bytes.NewReader(call.Content)) {
		decoded, err := picture.Decode(call.Content)
		if err != nil {
			return s, fmt.Errorf("%s: %w", call.Name, err)
		}
		s.Tracing, s.warnings = decoded.Trace(options), decoded.Warnings
		s.scaled = len(s.Cells.Cells) != decoded.Bounds().Dx()*decoded.Bounds().Dy()
		return s, s.check(call.Name)
	}
	puzzle, err := call.Parse()
	if err != nil {
		return s, err
	}
	p := nonogramkind.Unwrap(puzzle)
	result := solve.Solve(ctx, p, solve.Request{Timeout: call.Timeout, Ungraded: true})
	if result.Status != solve.Solved {
		return s, fmt.Errorf("%s gives no picture: %s", call.Name, result.Reason)
	}
	s = source{Tracing: picture.Tracing{Cells: result.First, Palette: p.Palette}, title: p.Title}
	if options.Crop == picture.CropAlways {
		s.Cells, s.Cropped = picture.Trim(s.Cells)
	}
	own := s.Tracing
	options.Crop = picture.CropNever
	switch {
	case options.Colors > 0 && options.Colors < len(p.Palette)-1, options.Background.A != 0:
		options.Size = cmp.Or(options.Size, picture.Size{Width: own.Cells.Width, Height: own.Cells.Height})
		options.Background = cmp.Or(options.Background, p.Palette[nonogram.Background].RGB)
		s.Tracing = picture.FromCells(s.Cells, s.Palette).Trace(options)
	case formats.IsPBM(call.Content):
		options.Background = p.Palette[nonogram.Background].RGB
		s.Tracing = picture.FromCells(s.Cells, s.Palette).Trace(options)
	case options.Size != picture.Size{}:
		s.Cells = picture.Resize(s.Cells, s.Palette, options.Size)
	}
	s.scaled, s.Cropped = len(s.Cells.Cells) != len(own.Cells.Cells), own.Cropped
	return s, s.check(call.Name)
}

// check refuses a picture that would make no puzzle.
func (s source) check(name string) error {
	if !picture.IsPlain(s.Cells) {
		return nil
	}
	outcome := "solid"
	if s.Cells.Cells[0] == nonogram.Background {
		outcome = "empty"
	}
	return fmt.Errorf("%s comes out %s at %dx%d; try a larger --size, name the --background, "+
		"or crop the picture and raise its contrast",
		name, outcome, s.Cells.Width, s.Cells.Height)
}

// describe says what was made of the picture.
func (s source) describe() string {
	text := fmt.Sprintf("%dx%d cells", s.Cells.Width, s.Cells.Height)
	if s.Enlarged {
		text = "enlarged pixel art of " + text
	}
	if len(s.Palette) > 2 {
		colors := grid.Plural(len(s.Palette)-1, "colour")
		text += fmt.Sprintf(" in %s on %s", colors, s.Palette[nonogram.Background].Name)
	}
	if s.Cropped {
		text += ", without the empty borders"
	}
	for _, warning := range s.warnings {
		text += " (" + warning + ")"
	}
	return text
}
