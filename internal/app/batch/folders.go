package batch

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tally/internal/app/results"
	"tally/internal/base/paper"
	"tally/internal/input/files"
	"tally/internal/registry"
	"tally/pkg/parse"
)

// Files lists the files, those of folders in name order. An unreadable path is
// listed too, so that its error comes in its turn.
func (in Inputs) Files() []string {
	var paths []string
	for _, path := range in.Paths {
		found := walk(path, func(path string) bool { return !in.unrelated(path) && in.wanted(path) })
		if len(found) == 0 {
			found = []string{path}
		}
		paths = append(paths, found...)
	}
	return paths
}

// ResultsIn lists the results files of a folder in name order, and the other files that it has.
func ResultsIn(folder string) (found, others []string) {
	for _, path := range walk(folder, func(path string) bool { return filepath.Base(path)[0] != '.' }) {
		if mayHoldResults(path) {
			found = append(found, path)
		} else {
			others = append(others, path)
		}
	}
	return found, others
}

// mayHoldResults goes by the name where a file is empty, as an idle shard's is, or packed.
func mayHoldResults(path string) bool {
	extension := files.Extension(path)
	if extension != ".jsonl" && extension != ".csv" {
		return isResults(path)
	}
	return isRegular(path) && !isTrace(path) && (results.IsFile(path) || strings.HasSuffix(path, ".gz"))
}

// PassedOver lists the spreadsheets that folders do not yield, since their extension is
// another kind's, although they hold a puzzle of the kind that is wanted.
func (in Inputs) PassedOver() []string {
	if in.Options.Kind == "" || registry.Kinds().Only(in.Options.Kind).Reads(".csv") {
		return nil
	}
	var paths []string
	for _, root := range in.Paths {
		paths = append(paths, walk(root, func(path string) bool {
			extension := files.Extension(path)
			return (extension == ".csv" || extension == ".tsv") && filepath.Base(path)[0] != '.' && in.wanted(path)
		})...)
	}
	return slices.DeleteFunc(paths, func(path string) bool {
		return slices.Contains(in.Paths, path) || !in.holdsKind(path)
	})
}

func (in Inputs) holdsKind(path string) bool {
	const enough = 1 << 20 // results files may be long
	file, err := files.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // only read from
	entries := entriesOf(path, io.LimitReader(file, enough), parse.Options{Encoding: in.Options.Encoding})
	for first := range guarded(path, entries) {
		return first.Err == nil && first.Puzzle.Kind() == in.Options.Kind
	}
	return false
}

// walk lists the files of a folder that pass a test, and the paths that cannot be read.
func walk(root string, keep func(path string) bool) []string {
	if info, err := os.Stat(root); root == "-" || err != nil || !info.IsDir() {
		return nil
	}
	var paths []string
	// The separator makes the walk follow a link that names the folder itself.
	_ = filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			paths = append(paths, path)
		case entry.IsDir() && entry.Name()[0] == '.' && filepath.Clean(path) != filepath.Clean(root):
			return filepath.SkipDir
		case !entry.IsDir() && keep(path):
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// unrelated reports whether a file met in a folder is plainly no puzzle of the kind:
// a licence, a note, results, a book or a picture of tally's, or a file with the extension of something else.
func (in Inputs) unrelated(path string) bool {
	name := strings.ToLower(filepath.Base(path))
	for _, prefix := range []string{".", "readme", "license", "licence", "copying"} {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	extension := files.Extension(name)
	if in.Extension != "" {
		return extension != in.Extension
	}
	if extension == ".png" && isOwnPicture(path) || (extension == ".jsonl" || extension == ".csv") && isResults(path) {
		return true
	}
	if extension == ".jsonl" && isTrace(path) || isBook(path) {
		return true
	}
	if kinds := registry.Kinds(); kinds.Reads(extension) {
		return !kinds.Only(in.Options.Kind).Reads(extension)
	}
	others := []string{
		".md", ".svg", ".cnf", ".drat", ".mzn", ".fzn", ".ozn", ".mtx",
		".log", ".pdf", ".html", ".sh", ".py", ".go", ".zip", ".tar", ".tgz",
	}
	return slices.Contains(others, extension) || extension == "" && strings.HasSuffix(name, ".gz")
}

func isOwnPicture(path string) bool {
	if !isRegular(path) {
		return false
	}
	file, err := files.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // only read from
	return paper.IsOwnPNG(file)
}

func (in Inputs) wanted(path string) bool {
	info, err := os.Stat(path)
	return err != nil || info.Mode().IsRegular() && !slices.ContainsFunc(in.Skip, func(skipped string) bool {
		other, err := os.Stat(skipped)
		return err == nil && os.SameFile(info, other)
	})
}
