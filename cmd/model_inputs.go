package cmd

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tally/internal/app/batch"
	"tally/internal/app/results"
	"tally/internal/flatzinc"
	fzn "tally/internal/flatzinc/format"
	"tally/internal/flatzinc/minizinc"
	"tally/internal/input/files"
	"tally/internal/input/text"
)

var errCompilingTimedOut = errors.New("time ran out while MiniZinc was compiling")

// solveModel does the work of 'tally flatzinc' for a command that has the flags for puzzles.
func (a *app) solveModel(command *cobra.Command, f *solveFlags, paths []string) (err error) {
	known := a.flatzincCommand().Flags()
	command.Flags().Visit(func(flag *pflag.Flag) {
		if known.Lookup(flag.Name) == nil && command.Root().PersistentFlags().Lookup(flag.Name) == nil {
			err = fmt.Errorf("--%s is for puzzles, not for a model\nSee 'tally flatzinc --help'", flag.Name)
		}
	})
	if err != nil {
		return err
	}
	m := &modelRun{run: &run{app: a, solveFlags: f}}
	return m.solveAll(command, paths)
}

// listModels returns a file for each model. MiniZinc's files are one model, named by the first .mzn.
func (m *modelRun) listModels(inputs batch.Inputs) []string {
	if first := slices.IndexFunc(m.minizincFiles, minizinc.IsModel); first >= 0 {
		return m.minizincFiles[first : first+1]
	}
	return inputs.Files()
}

// minizincFiles returns the paths if there is a MiniZinc model among them, and otherwise nil.
func minizincFiles(paths []string) ([]string, error) {
	if !slices.ContainsFunc(paths, minizinc.IsModel) {
		return nil, nil
	}
	for _, path := range paths {
		if !minizinc.IsModel(path) && !minizinc.IsData(path) {
			return nil, fmt.Errorf("%s: a MiniZinc model goes only with .mzn, .dzn and .json files",
				batch.DisplayName(path))
		}
	}
	return paths, nil
}

// read completes a source, and returns its model unless it then has an error.
func (m *modelRun) read(ctx context.Context, source *results.Source) *flatzinc.Model {
	name := batch.DisplayName(source.File)
	compiled, err := m.flatten(ctx, source.File)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		source.Err = errCompilingTimedOut
		return nil
	case err != nil:
		source.Err = text.Locate(name, err)
		return nil
	}
	source.Content = compiled.FlatZinc
	if m.minizincFiles != nil {
		name = "the FlatZinc of " + name // which the lines are those of
		// The comments at its head name temporary files, which must not change the digest.
		for strings.HasPrefix(source.Content, "%") {
			_, source.Content, _ = strings.Cut(source.Content, "\n")
		}
	}
	model, unfollowed, err := fzn.Read(compiled.FlatZinc)
	if err != nil {
		source.Err = text.Locate(name, err)
		return nil
	}
	if functions := model.OnRestart(); functions != nil {
		const cause = "on_restart can give no count or verdict of this kind; run it with minizinc --solver tally"
		source.Err = text.Locate(name, text.Fault(functions[0].Line, cause))
		return nil
	}
	if compiled.Warning != "" {
		source.Warnings = append(source.Warnings, "MiniZinc: "+text.Printable(compiled.Warning))
	}
	if m.annotated {
		source.Warnings = append(source.Warnings, unfollowed...)
	}
	belongs := fzn.Rename(model, compiled.Output)
	if !belongs {
		source.Warnings = append(source.Warnings,
			"the .ozn file is that of another model, or unreadable, so its names are not used")
	}
	return model
}

// flatten compiles the MiniZinc files, or else reads a FlatZinc file and any .ozn file beside it.
func (m *modelRun) flatten(ctx context.Context, path string) (compiled minizinc.Compiled, err error) {
	if m.minizincFiles != nil {
		ctx, cancel := m.bound(ctx)
		defer cancel()
		return minizinc.Compile(ctx, m.minizincFiles)
	}
	compiled.FlatZinc, err = batch.ReadFile(ctx, path, m.stdin)
	stem := strings.TrimSuffix(path, ".gz")
	ozn := strings.TrimSuffix(stem, filepath.Ext(stem)) + ".ozn"
	if err == nil && path != "-" && files.Exists(ozn) {
		compiled.Output, err = batch.ReadFile(ctx, ozn, nil)
	}
	return compiled, err
}
