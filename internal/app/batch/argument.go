package batch

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"tally/internal/input/text"
	"tally/internal/puzzle/kind"
	"tally/internal/show/frontend"
	"tally/pkg/parse"
)

// An Argument is what a generator makes its puzzles from: a file, or a folder of them.
type Argument struct {
	Path    string
	Kind    *kind.Kind
	Stdin   io.Reader
	Timeout time.Duration
	Warn    func(about string, warnings ...string)
}

// Files lists the file, or those of the folder in name order. It warns of what it passes over there,
// unless that is hidden. That includes subfolders, where the puzzles may be going.
func (a Argument) Files() (paths []string, err error) {
	if isRegular(a.Path) {
		return []string{a.Path}, nil
	}
	entries, err := os.ReadDir(a.Path)
	if err != nil {
		return nil, err
	}
	inputs := Inputs{Options: parse.Options{Kind: a.Kind.Name}}
	for _, entry := range entries {
		switch path := filepath.Join(a.Path, entry.Name()); {
		case entry.Name()[0] == '.':
		case entry.IsDir():
			a.Warn(DisplayName(path), "passed over, since it is a folder")
		case inputs.unrelated(path) || !inputs.wanted(path):
			a.Warn(DisplayName(path), "passed over, since it is no picture to make a puzzle from")
		default:
			paths = append(paths, path)
		}
	}
	if paths == nil {
		return nil, errors.New(DisplayName(a.Path) + ": this folder holds no pictures")
	}
	return paths, nil
}

// TitleOf returns the name of a file without its extension, and with spaces for underscores.
func TitleOf(path string) string {
	return text.Title(norm.NFC.String(strings.ReplaceAll(Stem(path), "_", " "))) // macOS parts accents from letters
}

// Stem returns the name of a file without its extension.
func Stem(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// Prepare gives a maker one of the Files, which is read once since it may be a pipe. The title is for
// a puzzle that gets none from the content.
func (a Argument) Prepare(ctx context.Context, maker frontend.Maker, path, title string) error {
	file, err := OpenOrPasted(ctx, path, a.Stdin)
	if err != nil {
		return err
	}
	call := frontend.Call{Timeout: a.Timeout, Name: DisplayName(path), Title: title}
	call.Content, err = io.ReadAll(io.LimitReader(file, text.MaxBytes+1))
	err = errors.Join(err, file.Close())
	if len(call.Content) > text.MaxBytes {
		return fmt.Errorf("%s is past the limit of %d MB", call.Name, text.MaxBytes>>20)
	}
	if err != nil {
		return err
	}
	call.Parse = func() (puzzle kind.Puzzle, err error) {
		for entry := range parse.Read(call.Name, bytes.NewReader(call.Content), parse.Options{Kind: a.Kind.Name}) {
			if puzzle != nil {
				return nil, errors.New(call.Name + " holds several puzzles; take one out with 'tally convert --index'")
			}
			a.Warn(call.Name, entry.Warnings...)
			if entry.Err != nil {
				return nil, entry.Err
			}
			puzzle, _ = entry.Puzzle.(kind.Puzzle) // every puzzle is one
		}
		return puzzle, nil
	}
	return maker.Prepare(ctx, call)
}
