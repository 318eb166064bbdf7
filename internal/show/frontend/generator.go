package frontend

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/spf13/pflag"

	"tally/internal/puzzle/kind"
	"tally/internal/show/draw"
)

// Generator describes the command that makes puzzles of a kind. The command itself
// adds the number of puzzles, the seed, the time limit and where they go.
type Generator struct {
	Name     string // of the command, if that is not the kind's
	Help     Help
	Aliases  []string
	Argument string // the name of its one optional argument, if it has any
	Format   string // written unless the user names another
	// FormatOf, if set, may name another Format for a maker that is prepared, or returns "".
	FormatOf func(Maker) string
	// New adds the kind's own flags, and returns the maker that they set.
	New func(flags *pflag.FlagSet) Maker
}

// A Maker makes puzzles as its flags ask.
type Maker interface {
	// Prepare checks the flags and reads the argument, before any call of Make. Of a folder it
	// first gets only the Name, and then each file in turn.
	Prepare(ctx context.Context, call Call) error
	// Make returns a puzzle that depends only on the flags and on random.
	Make(ctx context.Context, random *rand.Rand) (Made, error)
}

// Made is a new puzzle, with what its author is told of it.
type Made struct {
	Puzzle  kind.Puzzle
	Preview draw.Figure // of its solution; none if it has no cells
	Note    string      // one line, or ""
	Details []string    // lines that spell out the marks of the Preview
}

// Call is what a Maker gets of the command line besides its own flags.
type Call struct {
	Timeout time.Duration // for each puzzle; none if zero
	// Name is that of the file in the argument, for messages. It is "" if there is none.
	Name    string
	Content []byte
	Title   string // for the puzzle, unless the Content has one
	// Parse returns the only puzzle in the Content, which is of the maker's kind. It is nil for a folder.
	Parse func() (kind.Puzzle, error)
}
