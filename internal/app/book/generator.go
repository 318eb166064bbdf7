package book

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/pflag"

	"tally/internal/input/text"
	"tally/internal/puzzle/kind"
	"tally/internal/registry"
	"tally/internal/registry/frontends"
	"tally/internal/show/frontend"
	"tally/internal/show/option"
)

// A generator is the value of the key generate: a command under 'tally generate', with its own flags.
type generator struct {
	frontend.Maker
	kind     *kind.Kind
	argument string   // a picture or a folder of them, if any
	paths    []string // that and the files of the flags
	// stream tells its random numbers from those of another command. With the same ones, each grade of
	// Sudoku would start from the same grids.
	stream uint64
}

func newGenerator(command string, locate func(path string) (string, error)) (*generator, error) {
	words, err := splitWords(command)
	if err != nil {
		return nil, err
	}
	k, described, err := findGenerator(words)
	if err != nil {
		return nil, err
	}
	flags := pflag.NewFlagSet(words[0], pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	hash := fnv.New64a()
	fmt.Fprint(hash, words)
	g := &generator{Maker: described.New(flags), kind: k, stream: hash.Sum64()}
	err = flags.ParseAll(words[1:], func(flag *pflag.Flag, value string) error {
		if _, isPath := flag.Value.(*option.Path); isPath {
			// A value that names no file may be the content itself, as with --regions.
			if path, err := locate(value); err == nil {
				value, g.paths = path, append(g.paths, path)
			}
		}
		return flags.Set(flag.Name, value)
	})
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		if name := unknown.GetSpecifiedName(); name == "number" || name == "seed" {
			return nil, fmt.Errorf("in a book, --%s is a key of the section, such as %[1]s = 10", name)
		}
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("%w; see 'tally generate %s --help'", err, words[0])
	case flags.NArg() == 0:
		return g, nil
	case described.Argument == "" || flags.NArg() > 1:
		return nil, fmt.Errorf("%s does not take %s", words[0], text.Quote(flags.Arg(flags.NArg()-1)))
	}
	g.argument, err = locate(flags.Arg(0))
	g.paths = append(g.paths, g.argument)
	return g, err
}

// findGenerator returns the one that the first of some words names.
func findGenerator(words []string) (*kind.Kind, *frontend.Generator, error) {
	var names []string
	for _, k := range registry.Kinds() {
		for _, described := range frontends.Of(k).Generators {
			name := cmp.Or(described.Name, k.Name)
			if words != nil && (words[0] == name || slices.Contains(described.Aliases, words[0])) {
				return k, described, nil
			}
			names = append(names, name)
		}
	}
	return nil, nil, errors.New("start with one of " + strings.Join(names, ", "))
}

// splitWords cuts a command at the spaces that are not in quotes. A backslash is itself, as in a
// path of Windows.
func splitWords(command string) (words []string, err error) {
	var (
		word  strings.Builder
		quote rune
	)
	for _, r := range command + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote = r
		case quote != 0 || !unicode.IsSpace(r):
			word.WriteRune(r)
		case word.Len() > 0:
			words = append(words, word.String())
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, fmt.Errorf("the quote %c is not closed", quote)
	}
	return words, nil
}
