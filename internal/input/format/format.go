// Package format says what a reader and a writer of puzzles are. The packages below
// it hold those of each kind, and package parse chooses among the readers.
package format

import (
	"bufio"

	"tally/internal/base/grid"
	"tally/internal/input/text"
)

// Entry is one puzzle of a document, or the error that stands in its place.
type Entry[P any] struct {
	Puzzle   P
	Warnings []string
	Err      error
}

// NewEntry attaches to a puzzle the warnings raised while it was read.
func NewEntry[P any](d *text.Document, puzzle P, err error) Entry[P] {
	warnings := d.TakeWarnings()
	if err != nil {
		return Entry[P]{Err: err}
	}
	return Entry[P]{Puzzle: puzzle, Warnings: warnings}
}

// Failure returns the entries of a document that cannot be read at all.
func Failure[P any](err error) []Entry[P] { return []Entry[P]{{Err: err}} }

// A ReadFunc returns the puzzles of a document, at least one Entry.
type ReadFunc[P any] func(d *text.Document) []Entry[P]

// One makes a ReadFunc for a format with one puzzle to a document.
func One[P any](read func(*text.Document) (P, error)) ReadFunc[P] {
	return func(d *text.Document) []Entry[P] {
		puzzle, err := read(d)
		return []Entry[P]{NewEntry(d, puzzle, err)}
	}
}

// Mark says how sure a sign a format is detected by. Surer marks are looked for
// first, and equal ones in the order in which their kinds are registered.
type Mark int

// The marks, from none to the surest.
const (
	Unmarked    Mark = iota // only clues or cells, which must be tried
	Keyword                 // a word that another format's title or comment might have
	Header                  // a line of a fixed form
	AnyJSON                 // JSON that no dialect has claimed
	JSONDialect             // JSON with certain keys
	AnyXML                  // XML that no dialect has claimed
	XMLDialect              // XML with certain elements
	Signature               // the first bytes of the file
)

// A Reader reads one format.
type Reader[P any] struct {
	Name       string
	Extensions []string // with the dot; they choose the files of a folder
	Mark       Mark
	// Detect looks for the mark. It is nil if the format is Unmarked.
	Detect func(d *text.Document) bool
	// Starts, if set, recognises a trimmed line that occurs once in each puzzle and
	// begins it. It sees every line of every file, so it must fail quickly.
	Starts func(line string) bool
	// Follow, if set, is shown the first line of a document that is no comment, and
	// whether the user or the extension names this format. It returns nil unless the
	// document is of a syntax in which a Divider or a start may be mere text.
	Follow func(first string, named bool) text.Follower
	// List, if set, is shown the top of a file, and again with each further line. Once it
	// returns a function, that is given those lines and then each other by itself, and
	// may find no puzzle in some. It must fail quickly.
	List func(d *text.Document) ReadFunc[P]
	// Borrowed is for another kind's format of the same name. That kind detects it, and
	// this reader takes over only if its own kind is asked for.
	Borrowed bool
	Read     ReadFunc[P]
}

// Layout says how a file holds several puzzles.
type Layout int

// The layouts.
const (
	Divided  Layout = iota // by a Divider
	Adjacent               // the reader's Starts tells them apart
	Single                 // it cannot
)

// Divider is the line that parts puzzles in any text format, outside its own syntax.
const Divider = "===="

// A Writer writes one format, so that it reads back as the same puzzle.
type Writer[P any] struct {
	Name      string
	Extension string // with the dot, if it is not the name
	Layout    Layout
	// Loses, if set, names what the format cannot hold of a puzzle, or returns "".
	Loses func(puzzle P) string
	// Write may ignore errors of w, which keeps the first until it is flushed.
	Write func(w *bufio.Writer, puzzle P) error
	// WriteDeclared, if set, is Write with a word on the kind, for a puzzle that would pass for another.
	WriteDeclared func(w *bufio.Writer, puzzle P) error
}

// Table lists the formats of one kind of puzzle.
type Table[P any] struct {
	Readers []Reader[P]
	Writers []Writer[P]
	// Unmarked reads a document in which no format was detected. Without it the
	// first reader does, and only if the user has named the kind.
	Unmarked ReadFunc[P]
	// Claimed are the extensions that give an unmarked document to this kind alone.
	Claimed []string
	// Declared, if set, recognises a document that says it is of this kind, in a format that kinds share.
	Declared func(d *text.Document) bool
	// Attempt reads a player's grid, finished or not. Without it a grid is rows of
	// the puzzle's labels.
	Attempt func(d *text.Document, puzzle P) (grid.Grid, error)
	// Marks, if set, returns the pencil marks in what Attempt has read, or nil.
	Marks func(d *text.Document, puzzle P) grid.Candidates
}
