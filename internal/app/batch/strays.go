package batch

import (
	"os"
	"slices"
	"strings"

	"tally/internal/app/results"
	"tally/internal/app/trace"
	fzn "tally/internal/flatzinc/format"
	"tally/internal/input/constraint"
	"tally/internal/input/files"
	"tally/internal/input/text"
)

// otherThan says what a file is instead of puzzles, if it is something else that tally knows.
// Otherwise it returns "".
func otherThan(path string) string {
	if isResults(path) {
		return "these are tally's results, not puzzles; `tally report` sums them up"
	}
	if isTrace(path) {
		return "this is the trace of a search, not puzzles; `tally tree` draws it"
	}
	return byExtension(path)
}

// byExtension is the part of otherThan that costs nothing for a puzzle's file. It goes first where
// no kind is named, since a few lines of anything may pass for some puzzle.
func byExtension(path string) string {
	if isBook(path) {
		return "this describes a book, and is no puzzle; `tally book` makes it"
	}
	extension := files.Extension(path)
	if !slices.Contains([]string{".mzn", ".fzn", ".mtx"}, extension) || !isRegular(path) {
		return ""
	}
	source, err := files.ReadSmall(path)
	switch {
	case err != nil:
		return ""
	case extension == ".fzn":
		_, _, err = fzn.Read(source)
		return pointTo("a FlatZinc model", "`tally flatzinc` solves it", err)
	case extension == ".mtx":
		_, err = constraint.ReadNumbers(path, strings.NewReader(source))
		return pointTo("a matrix", "`tally count permanent` reads it", err)
	}
	return "this is a MiniZinc model, not a puzzle; `tally solve` solves it"
}

// pointTo gives advice only if the file can be read as what it is.
func pointTo(what, advice string, readErr error) string {
	if readErr != nil {
		return "this is no puzzle, and cannot be read as " + what + ": " + text.Brief(readErr)
	}
	return "this is " + what + ", not a puzzle; " + advice
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func isResults(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Size() > int64(len(`{"schema":`)) && results.IsFile(path)
}

func isTrace(path string) bool { return isRegular(path) && trace.IsFile(path) }

var bookSection = text.Pattern(`(?m)^\s*\[\[\s*section\s*]]`)

// isBook tells the file of a book from a nonogram in TOML.
func isBook(path string) bool {
	if files.Extension(path) != ".toml" || !isRegular(path) {
		return false
	}
	content, _ := files.ReadSmall(path) // the reader of puzzles reports the error
	return bookSection().MatchString(content)
}
