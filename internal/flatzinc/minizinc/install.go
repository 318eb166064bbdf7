package minizinc

import (
	"embed"
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"tally/internal/base/replace"
	"tally/pkg/search"
)

// The library's files replace the standard's. Each must define all that the standard's does, with
// the same names for parameters, by which MiniZinc 2.10 tells overloads apart.
//
//go:embed library
var library embed.FS

const (
	configurationName = "tally.msc"
	libraryName       = "tally" // beside the configuration
)

type configuration struct {
	ID          string     `json:"id"`
	Name        string     `json:"name"`
	Description string     `json:"description"`
	Version     string     `json:"version"`
	Library     string     `json:"mznlib"`
	Executable  []string   `json:"executable"`
	Tags        []string   `json:"tags"`
	Standard    []string   `json:"stdFlags"`
	Extra       [][]string `json:"extraFlags"`
}

// UserFolder returns the folder in which MiniZinc looks for the user's own solvers.
func UserFolder() (string, error) {
	if runtime.GOOS == "windows" {
		folder, err := os.UserConfigDir()
		return filepath.Join(folder, "MiniZinc", "solvers"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".minizinc", "solvers"), err
}

// Install writes the solver configuration for a binary, and its library, into a folder. It
// replaces those of an earlier call, and returns the path of the configuration.
func Install(folder, executable, version string) (string, error) {
	if err := installLibrary(filepath.Join(folder, libraryName)); err != nil {
		return "", err
	}
	heuristics := "opt"
	for _, heuristic := range search.Heuristics() {
		heuristics += ":" + string(heuristic)
	}
	version, _, _ = strings.Cut(strings.TrimPrefix(version, "v"), " ")
	path := filepath.Join(folder, configurationName)
	return path, replace.File(path, func(out io.Writer) error {
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "  ")
		return encoder.Encode(configuration{
			ID: "tally", Name: "tally", Description: "Counting-based search with clause learning", Version: version,
			Library: "./" + libraryName, Executable: []string{executable, "minizinc", "solve"},
			Tags:     []string{"tally", "cp", "lcg", "int"},
			Standard: []string{"-a", "-i", "-n", "-f", "-p", "-r", "-s", "-t"},
			Extra: [][]string{
				{"--heuristic", "How to branch; all but auto and dom-wdeg are from Zanarini and Pesant",
					heuristics, string(search.Auto)},
				{"--search", "How to explore: learn for auto, and else dfs, unless this says otherwise", "string", ""},
				{"--without", "Techniques to switch off, to measure them", "string", ""},
			},
		})
	})
}

func installLibrary(folder string) error {
	return fs.WalkDir(library, "library", func(path string, entry fs.DirEntry, err error) error {
		installed := filepath.Join(folder, filepath.FromSlash(strings.TrimPrefix(path, "library")))
		if err != nil {
			return err
		} else if entry.IsDir() {
			return os.MkdirAll(installed, 0o777)
		}
		content, err := library.ReadFile(path)
		if err != nil {
			return err
		}
		return replace.File(installed, func(out io.Writer) error {
			_, err := out.Write(content)
			return err
		})
	})
}
