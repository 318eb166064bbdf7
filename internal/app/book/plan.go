// Package book reads the file that describes a puzzle book, and gathers its puzzles. Package report
// sets them on pages.
package book

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
	"golang.org/x/text/unicode/norm"

	"tally/internal/app/batch"
	"tally/internal/app/report"
	"tally/internal/input/files"
	"tally/internal/input/text"
	"tally/internal/registry"
)

// A Plan is what a book's file says.
type Plan struct {
	path     string
	book     report.Book // without its sections and rules
	color    bool
	rules    ruleBook
	defaults options
	sections []*section

	marginLine int // the last that has to do with the room on a page
}

// options are the keys of a section that the book may set for all.
type options struct {
	seed       int64
	perPage    int
	showTitles *bool // nil for all but those of pictures
}

type section struct {
	options
	line, sourceLine int // of the header, and of files or generate
	title, label     string
	number           int // 0 for all that there are
	kind             string
	files            []string
	generator        *generator
}

// Read returns the plan in a file, or its first fault.
func Read(path string) (*Plan, error) {
	const inch = 72
	p := &Plan{path: path, rules: ruleBook{own: map[string]string{}}, book: report.Book{
		Paper: report.Paper{Width: 6 * inch, Height: 9 * inch}, Blank: true,
		Binding: &report.Binding{Margin: inch / 2, Gutter: inch / 4, Contents: true},
	}}
	content, err := files.ReadSmall(path)
	if err == nil {
		err = p.read([]byte(content))
	}
	p.book.Monochrome = !p.color
	return p, text.Locate(batch.DisplayName(path), err)
}

func (p *Plan) read(content []byte) error {
	pairs, err := readPairs(content)
	if err != nil {
		return err
	}
	for _, pair := range pairs {
		if err := p.set(pair); err != nil {
			return text.Fault(pair.line, err.Error())
		}
	}
	switch {
	case !p.book.Binding.Fits(p.book.Paper):
		return text.Fault(p.marginLine, "the margin and the gutter leave no room for a puzzle on this paper")
	case p.sections == nil:
		return errors.New("a book needs a [[section]], with generate or files")
	case p.book.Title == "" && p.book.Binding.Subtitle+p.book.Binding.Author+p.book.Binding.Copyright != "":
		return errors.New("a subtitle, an author and a copyright go with the title page, so the book needs a title")
	}
	total := 0
	for _, s := range p.sections {
		total += s.number
		if total > report.MostEntries {
			return text.Fault(s.line, errTooMany.Error())
		}
		if err := s.check(); err != nil {
			return text.Fault(s.line, err.Error())
		}
	}
	return nil
}

func (s *section) check() error {
	switch {
	case (s.files == nil) == (s.generator == nil):
		return errors.New("a section needs either generate or files")
	case s.generator != nil && s.kind != "":
		return errors.New("kind is for a section of files")
	case s.isRandom() && s.number == 0:
		return errors.New("this section needs the number of its puzzles, such as number = 10")
	}
	return nil
}

// A setter checks a value and stores it.
type setter func(value) error

func (p *Plan) set(pair pair) error {
	table, key, inTable := strings.Cut(pair.key, ".")
	var setters map[string]setter
	switch {
	case pair.key == "section" && pair.kind == unstable.ArrayTable:
		p.sections = append(p.sections, &section{options: p.defaults, line: pair.line})
		return nil
	case table == "section" && p.sections == nil:
		return errors.New("start each section with the line [[section]]")
	case pair.key == "rules" && pair.kind == unstable.Table:
		return nil
	case inTable && table == "section":
		setters = p.sectionSetters(p.sections[len(p.sections)-1], pair.line)
	case inTable && table == "rules":
		setters = p.rules.setters()
	default:
		key, setters = pair.key, p.setters()
	}
	set, known := setters[key]
	switch {
	case !known && p.setters()[key] != nil:
		return fmt.Errorf("%s is a key of the whole book; move it above the first [[section]] or [rules]", key)
	case !known:
		choices := strings.Join(slices.Sorted(maps.Keys(setters)), ", ")
		return fmt.Errorf("unknown key %s; choose from %s", text.Quote(key), choices)
	case key == "paper" || key == "margin" || key == "gutter":
		p.marginLine = pair.line
	}
	if err := set(pair.value); err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}

func (p *Plan) setters() map[string]setter {
	b := p.book.Binding
	return p.defaults.with(map[string]setter{
		"title":              parsed(&p.book.Title, oneLine),
		"subtitle":           parsed(&b.Subtitle, oneLine),
		"author":             parsed(&b.Author, oneLine),
		"copyright":          parsed(&b.Copyright, printableLines),
		"paper":              parsed(&p.book.Paper, report.ParsePaper),
		"margin":             parsed(&b.Margin, report.ParseLength),
		"gutter":             parsed(&b.Gutter, report.ParseLength),
		"color":              stored(&p.color, value.boolean),
		"contents":           stored(&b.Contents, value.boolean),
		"rules":              p.rules.setShown,
		"solutions-per-page": counted(&p.book.SolutionsPerPage, report.MostPerPage),
	})
}

func (p *Plan) sectionSetters(s *section, line int) map[string]setter {
	return s.with(map[string]setter{
		"title":  parsed(&s.title, oneLine),
		"label":  parsed(&s.label, oneLine),
		"number": counted(&s.number, report.MostEntries),
		"kind":   parsed(&s.kind, kindNamed),
		"files": func(v value) (err error) {
			s.sourceLine = line
			s.files, err = v.texts()
			for index := 0; index < len(s.files) && err == nil; index++ {
				s.files[index], err = p.locate(s.files[index])
			}
			return err
		},
		"generate": parsed(&s.generator, func(command string) (*generator, error) {
			s.sourceLine = line
			return newGenerator(command, p.locate)
		}),
	})
}

func (o *options) with(setters map[string]setter) map[string]setter {
	setters["seed"] = stored(&o.seed, func(v value) (int64, error) { return v.number(0, math.MaxInt64) })
	setters["per-page"] = counted(&o.perPage, report.MostPerPage)
	setters["show-titles"] = stored(&o.showTitles, func(v value) (*bool, error) {
		shown, err := v.boolean()
		return &shown, err
	})
	return setters
}

func stored[T any](target *T, read func(value) (T, error)) setter {
	return func(v value) (err error) {
		*target, err = read(v)
		return err
	}
}

func parsed[T any](target *T, parse func(string) (T, error)) setter {
	return func(v value) error {
		content, err := v.text()
		if err == nil {
			*target, err = parse(content)
		}
		return err
	}
}

func counted(target *int, most int64) setter {
	return stored(target, func(v value) (int, error) {
		number, err := v.number(1, most)
		return int(number), err
	})
}

// clean also joins accents to their letters, which the built-in font has only so.
func clean(line string) string { return strings.TrimSpace(text.Printable(norm.NFC.String(line))) }

func oneLine(content string) (string, error) { return clean(content), nil }

func printableLines(content string) (string, error) {
	lines := strings.Split(strings.TrimSpace(content), "\n")
	for index, line := range lines {
		lines[index] = clean(line)
	}
	return strings.Join(lines, "\n"), nil
}

func kindNamed(name string) (string, error) {
	var names []string
	for _, k := range registry.Kinds() {
		names = append(names, k.Name)
	}
	if !slices.Contains(names, name) {
		return "", errors.New("choose from " + strings.Join(names, ", "))
	}
	return name, nil
}

// locate finds a file or a folder from the folder of the plan.
func (p *Plan) locate(path string) (string, error) {
	if !filepath.IsAbs(path) {
		folder, _ := filepath.Split(p.path)
		path = folder + path
	}
	if !files.Exists(path) || path == "-" {
		return "", fmt.Errorf("there is no file or folder %s", path)
	}
	return path, nil
}

// Inputs returns the files and folders that the plan names.
func (p *Plan) Inputs() (paths []string) {
	for _, s := range p.sections {
		paths = append(paths, s.files...)
		if s.generator != nil {
			paths = append(paths, s.generator.paths...)
		}
	}
	return paths
}
