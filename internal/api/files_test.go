package api

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A file that is opened elsewhere would pass by the ledger in cmd, and by the unpacking of gzip.
func TestFilesAreOpenedInFewPlaces(t *testing.T) {
	opens := regexp.MustCompile(
		`\bos\.(Open|OpenFile|ReadFile|Create|WriteFile|Remove|RemoveAll|Rename|Truncate)\(|` +
			`\b(replace\.File|results\.Open)\(`)
	allowed := []string{
		"internal/input/files/", "cmd/ledger.go",
		"internal/base/replace/", "internal/app/results/", // which write for the ledger
		"internal/show/typeface/", "internal/flatzinc/minizinc/", // no user names those files
		"internal/base/kernel/generate/",
	}
	tree, found := os.DirFS(filepath.Join("..", "..")), 0
	err := fs.WalkDir(tree, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(tree, path)
		call := opens.Find(source)
		if call == nil {
			return err
		}
		found++
		if !slices.ContainsFunc(allowed, func(place string) bool { return strings.HasPrefix(path, place) }) {
			t.Errorf("%s calls %s); read through package files, and write through the ledger", path, call)
		}
		return nil
	})
	if err != nil || found < len(allowed) {
		t.Errorf("%d files open files, %v", found, err)
	}
}
