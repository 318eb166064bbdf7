package minizinc

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"tally/internal/input/files"
)

// Compiled is what MiniZinc makes of a model and its data.
type Compiled struct {
	FlatZinc string
	Output   string // the .ozn file
	Warning  string // all that MiniZinc had to say, on one line
}

// IsModel reports whether MiniZinc takes a file for a model.
func IsModel(path string) bool { return filepath.Ext(path) == ".mzn" }

// IsData reports whether MiniZinc takes a file for data.
func IsData(path string) bool { return slices.Contains([]string{".dzn", ".json"}, filepath.Ext(path)) }

// Compile runs the minizinc of the PATH on the files of one model, with a copy of tally's library
// that lasts for the call. The end of the context ends that process.
func Compile(ctx context.Context, paths []string) (compiled Compiled, err error) {
	program, err := exec.LookPath("minizinc")
	if err != nil {
		return compiled, errors.New("this model needs MiniZinc, and there is no minizinc in the PATH; " +
			"get it from https://www.minizinc.org")
	}
	folder, err := os.MkdirTemp("", "tally-")
	if err != nil {
		return compiled, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	configuration, err := Install(folder, program, "0") // compiling calls no solver, so any program will do
	if err != nil {
		return compiled, err
	}
	flat, output := filepath.Join(folder, "model.fzn"), filepath.Join(folder, "model.ozn")
	arguments := []string{"--solver", configuration, "--compile", "--fzn", flat, "--ozn", output}
	for _, path := range paths {
		if strings.HasPrefix(path, "-") {
			path = "./" + path
		}
		arguments = append(arguments, path)
	}
	compiled.Warning, err = run(ctx, program, arguments)
	if err != nil {
		return compiled, err
	}
	compiled.FlatZinc, err = readText(flat)
	if err != nil {
		return compiled, err
	}
	compiled.Output, err = readText(output)
	return compiled, err
}

// run returns what MiniZinc has printed, on one line.
func run(ctx context.Context, program string, arguments []string) (string, error) {
	command := exec.CommandContext(ctx, program, arguments...)
	command.WaitDelay = time.Second // in case it is a script, whose child keeps the pipe
	printed, err := command.CombinedOutput()
	isPointer := func(word string) bool { return strings.Trim(word, "^") == "" }
	message := strings.Join(slices.DeleteFunc(strings.Fields(string(printed)), isPointer), " ")
	switch {
	case err == nil:
		return message, nil
	case ctx.Err() != nil:
		return "", ctx.Err()
	case message == "":
		return "", fmt.Errorf("MiniZinc failed: %w", err)
	}
	return "", errors.New("MiniZinc failed: " + message)
}

func readText(path string) (string, error) {
	file, err := files.Open(path)
	if err != nil {
		return "", fmt.Errorf("MiniZinc wrote no %s file: %w", filepath.Ext(path), err)
	}
	defer func() { _ = file.Close() }() // only read from
	return files.Text(file)
}
