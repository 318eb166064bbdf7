package api

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// layers lists folders from the lowest layer up. A package may import its own layer and those
// below it. A folder is in the layer of the nearest folder around it that is listed.
var layers = [][]string{
	{"pkg/engine"},
	{"internal/base"},
	{"internal/solver"},
	{"pkg/search", "pkg/regular", "pkg/alldiff"},
	{"internal/constraint"},
	{"pkg/model"},
	{"internal/input"},
	{"internal/puzzle"},
	{"internal/explain"},
	{"internal/show"},
	puzzles,
	{"internal/flatzinc"},
	{"internal/registry"},
	{"pkg/parse", "pkg/tally"},
	{"internal/app"},
	{"cmd"},
	{".", "internal/app/manual"},        // programs
	{"internal/oracle", "internal/api"}, // for tests alone
}

var puzzles = []string{"internal/nonogram", "internal/qwh", "internal/sudoku", "internal/variant"}

// buildsOn names the only other puzzles that a puzzle may import.
var buildsOn = map[string][]string{
	"internal/sudoku":         {"internal/qwh"},
	"internal/variant/author": {"internal/qwh", "internal/sudoku"}, // for random grids alone
}

// commandOnly are the packages for flags, terminals and PDF.
var commandOnly = []string{
	"github.com/fatih/color",
	"github.com/jedib0t/go-pretty",
	"github.com/schollz/progressbar",
	"codeberg.org/go-pdf/fpdf",
	"github.com/spf13/cobra",
	"github.com/spf13/pflag",
	"github.com/spf13/viper",
	"golang.org/x/term",
}

const module = "tally"

func within(path, folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") }

// layerOf returns the index of a folder's layer, or -1, and the listed folder that puts it there.
func layerOf(folder string) (layer int, listed string) {
	layer = -1
	for index, members := range layers {
		for _, member := range members {
			if within(folder, member) && len(member) > len(listed) {
				layer, listed = index, member
			}
		}
	}
	return layer, listed
}

// folders lists those below some folders of the module. A test that calls it is run again when a
// file in them changes, which the loader of packages, in another process, does not bring about.
func folders(t *testing.T, roots ...string) (all []string) {
	t.Helper()
	for _, root := range roots {
		err := fs.WalkDir(os.DirFS("../.."), root, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() && path != root {
				all = append(all, path)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return all
}

// loadImports returns packages with all that they import, outside their tests.
func loadImports(t *testing.T, patterns ...string) []*packages.Package {
	t.Helper()
	folders(t, "cmd", "internal", "pkg")
	config := &packages.Config{Context: t.Context(), Mode: packages.NeedName | packages.NeedImports | packages.NeedDeps}
	loaded, err := packages.Load(config, patterns...)
	faults := packages.PrintErrors(loaded)
	if err != nil || len(loaded) < len(patterns) || faults > 0 {
		t.Fatal("the packages do not load: ", err)
	}
	return loaded
}

// folderOf returns the folder of one of our packages.
func folderOf(importPath string) string {
	if importPath == module {
		return "."
	}
	return strings.TrimPrefix(importPath, module+"/")
}

func TestEveryFolderIsInALayer(t *testing.T) {
	for _, folder := range folders(t, "internal", "pkg") {
		if layer, _ := layerOf(folder); layer < 0 {
			t.Errorf("%s is in no layer", folder)
		}
	}
}

func TestImportsPointOneWay(t *testing.T) {
	for _, p := range loadImports(t, module+"/...") {
		layer, from := layerOf(folderOf(p.PkgPath))
		for path := range p.Imports {
			if !within(path, module) {
				continue
			}
			importedLayer, to := layerOf(folderOf(path))
			betweenPuzzles := from != to && slices.Contains(puzzles, from) && slices.Contains(puzzles, to)
			switch {
			case importedLayer > layer:
				t.Errorf("%s imports %s, of a higher layer", p.PkgPath, path)
			case betweenPuzzles && !slices.Contains(buildsOn[from], to) &&
				!slices.Contains(buildsOn[folderOf(p.PkgPath)], to):
				t.Errorf("%s imports %s, of another puzzle", p.PkgPath, path)
			}
		}
	}
}

func TestTheLibraryLinksNothingOfTheCommand(t *testing.T) {
	for p := range packages.Postorder(loadImports(t, module+"/pkg/...")) {
		for path := range p.Imports {
			if slices.ContainsFunc(commandOnly, func(banned string) bool { return within(path, banned) }) {
				t.Errorf("the library links %s, which imports %s", p.PkgPath, path)
			}
		}
	}
}
