// Package frontend says what only the command needs of a kind of puzzle: help, flags, a generator
// and a drawing. It is apart from package kind so that the library links none of that.
package frontend

import (
	"github.com/spf13/pflag"

	"tally/internal/puzzle/kind"
	"tally/internal/show/draw"
)

// Frontend presents a kind of puzzle on the command line. Kind and Help are required.
type Frontend struct {
	Kind    *kind.Kind
	Aliases []string // of the command that solves it
	Help    Help     // likewise

	// Symbols, if set, reads the value of --symbols for text.Document.Symbols.
	Symbols func(list string) ([]string, error)
	// Rules, if set, adds flags that choose a variant. They give add the values of
	// text.Document.Rules.
	Rules func(flags *pflag.FlagSet, add func(rule string))
	// Transposes and HasSaved say that its readers heed Transpose and IgnoreSaved of a text.Document.
	Transposes, HasSaved bool
	// Inline, if set, lets flags stand for a file.
	Inline *Inline
	// Generators are its commands under generate.
	Generators []*Generator
	// Style, if set, says how a puzzle is drawn. Without it that is as a grid of its labels.
	Style func(puzzle kind.Puzzle) draw.Style
}

// Help describes a command.
type Help struct {
	Short, Long, Example string
}

// Inline reads a puzzle from some flags, all of which must be given.
type Inline struct {
	Flags []InlineFlag
	Read  func(values []string) (kind.Puzzle, error)
}

// InlineFlag is a flag that takes a part of a puzzle.
type InlineFlag struct {
	Name, Usage string
}
