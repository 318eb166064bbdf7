// Package results holds the record of a solved puzzle, as scripts see it in JSON
// and CSV, and the files in which batches keep those records.
package results

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"hash/fnv"
	"math"
	"slices"
	"strconv"
	"strings"

	"tally/internal/base/grid"
	"tally/internal/explain/conflict"
	"tally/internal/explain/hint"
	"tally/internal/input/files"
	"tally/internal/input/text"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/ladder"
	"tally/internal/puzzle/solve"
	"tally/internal/registry"
	"tally/pkg/search"
)

// Schema is the version of the records. Later ones only add fields.
const Schema = 1

// Record is the result of one puzzle.
type Record struct {
	Schema       int                   `json:"schema"`
	File         string                `json:"file"`
	Index        int                   `json:"index"`
	Title        string                `json:"title,omitempty"`
	Status       solve.Status          `json:"status"`
	Reason       string                `json:"reason,omitempty"`
	Warnings     []string              `json:"warnings,omitempty"`
	Takes        solve.Grade           `json:"takes,omitempty"`
	Rating       hint.Rating           `json:"rating,omitempty"`
	SE           float64               `json:"se,omitempty"`
	Techniques   []ladder.Technique    `json:"techniques,omitempty"`
	Count        string                `json:"count,omitempty"`
	CountAtLeast string                `json:"count_at_least,omitempty"`
	Estimate     *search.Interval      `json:"estimate,omitempty"`
	Sampling     *solve.Sampling       `json:"sampling,omitempty"`
	Colors       []kind.Color          `json:"colors,omitempty"`
	Solutions    []json.RawMessage     `json:"solutions"`
	Certain      json.RawMessage       `json:"certain,omitempty"`
	Densities    *Densities            `json:"densities,omitempty"`
	Candidates   [][][]json.RawMessage `json:"candidates,omitempty"` // by row and column
	Marginals    *Marginals            `json:"marginals,omitempty"`
	Proof        *Proof                `json:"proof,omitempty"`
	Conflict     *conflict.Conflict    `json:"conflict,omitempty"`
	Stats        Stats                 `json:"stats"`
	Run          Run                   `json:"run"`
	Kind         string                `json:"kind,omitempty"` // none for a model, or for what cannot be read

	extras []Extra // that it was run with, once it has been read
	source int     // which of a Merger's files it came from
}

// Densities are shares of the solutions by row, column and value.
type Densities struct {
	Exact  bool              `json:"exact"`
	Values []json.RawMessage `json:"values"`
	Cells  [][][]float64     `json:"cells"`
	// Errors are the standard errors of shares that were sampled.
	Errors [][][]float64 `json:"errors,omitempty"`
}

// Stats is the work that a puzzle took.
type Stats struct {
	Heuristic  string  `json:"heuristic"`
	Search     string  `json:"search,omitempty"`
	Nodes      int64   `json:"nodes"`
	Backtracks int64   `json:"backtracks"`
	Seconds    float64 `json:"seconds"`
}

// Run is what resuming and merging need to know.
type Run struct {
	Asked   string  `json:"asked"`
	Seed    uint64  `json:"seed"`
	Timeout float64 `json:"timeout,omitempty"`
	Digest  string  `json:"digest,omitempty"` // of the puzzle, or of the error in its place
	Shard   string  `json:"shard,omitempty"`
	Item    int     `json:"item,omitempty"` // in the whole batch, from 1; with Shard only
	Part    string  `json:"part,omitempty"`
	// Without lists the techniques that were switched off, in name order.
	Without []string `json:"without,omitempty"`
	// BatchAtLeast is the Item of the shard's next puzzle, or for its last one the
	// size of the batch.
	BatchAtLeast int `json:"batch_at_least,omitempty"`
	// Seeds are those of parts that were added up, if they differ.
	Seeds []uint64 `json:"seeds,omitempty"`
	// With lists the options of the heuristic, by their flags.
	With           []string `json:"with,omitempty"`
	BacktrackLimit int64    `json:"backtrack_limit,omitempty"`
	// Also lists what was wanted beside the verdict.
	Also []Extra `json:"also,omitempty"`
}

// Source is a puzzle with its place in a batch.
type Source struct {
	kind.Entry
	File  string
	Index int // within the file, from 1
	Item  int // within the batch, from 1
	// BatchAtLeast is how many puzzles of the batch a shard has seen by now.
	BatchAtLeast int
	// Content is the text of a model, which stands in for a Puzzle.
	Content string
}

// Title returns the puzzle's title, or "" if it has none or could not be read.
func (s Source) Title() string {
	if s.Puzzle == nil {
		return ""
	}
	return s.Puzzle.Title()
}

// Pending returns the record of a puzzle before it is solved.
func Pending(source Source, request solve.Request, shard search.Share) Record {
	options := request.WithDefaults()
	record := Record{
		Schema: Schema, File: text.Printable(source.File), Index: source.Index, Title: source.Title(),
		Warnings: source.Warnings, Solutions: []json.RawMessage{},
		Stats: Stats{Heuristic: string(options.Heuristic), Search: string(options.Strategy)},
		Run: Run{
			Asked: asked(request), Seed: request.Seed, Timeout: request.Timeout.Seconds(), Digest: digest(source),
			Shard: shard.String(), Part: request.Part.String(), BacktrackLimit: request.Backtracks,
		},
	}
	if request.BoundDensities {
		record.Run.With = append(record.Run.With, "bound-densities")
	}
	if request.RandomTies {
		record.Run.With = append(record.Run.With, "random-ties")
	}
	if shard.Of > 0 {
		record.Run.Item, record.Run.BatchAtLeast = source.Item, source.BatchAtLeast
	}
	for _, technique := range slices.Compact(slices.Sorted(slices.Values(request.Without))) {
		record.Run.Without = append(record.Run.Without, string(technique))
	}
	if source.Puzzle != nil {
		record.Kind = source.Puzzle.Kind()
		if k := registry.Of(source.Puzzle); k.Colors != nil {
			record.Colors = k.Colors(source.Puzzle)
		}
	}
	return record
}

// Template returns a record with the settings that all those of a run will have.
func Template(request solve.Request, shard search.Share) Record {
	return Pending(Source{Entry: kind.Entry{Err: errNoRecord}, BatchAtLeast: 1}, request, shard)
}

// Shown is Pending from a Template, for a record that only a person will see. It leaves out what
// resuming and merging need.
func (r Record) Shown(source Source) Record {
	r.File, r.Index, r.Title, r.Warnings = text.Printable(source.File), source.Index, source.Title(), source.Warnings
	r.Run.Digest = ""
	if source.Puzzle != nil {
		r.Kind = source.Puzzle.Kind()
	}
	return r
}

const askedRating = "rating"

// Rated reports whether a rating was asked for.
func (r *Record) Rated() bool { return strings.Contains(r.Run.Asked, askedRating) }

func asked(request solve.Request) string {
	words := surveyWords(request.Survey)
	if request.Rated {
		words = append(words, askedRating)
	}
	if request.Unique {
		words = append(words, "unique")
	}
	switch {
	case request.Count:
		words = append(words, "count")
	case request.Solutions == solve.All:
		words = append(words, "all")
	case request.Solutions > 1:
		words = append(words, fmt.Sprint("up to ", request.Solutions))
	case len(words) == 0:
		words = append(words, "solve")
	}
	return strings.Join(words, ", ")
}

// digest tells a puzzle from an edited one. Stored records depend on it staying as it is.
func digest(source Source) string {
	hash := fnv.New64a()
	switch {
	case source.Err != nil:
		hash.Write([]byte(source.Err.Error()))
	case source.Puzzle == nil:
		hash.Write([]byte(source.Content))
	default:
		hash.Write(source.Puzzle.Fingerprint())
	}
	return "p" + hex.EncodeToString(hash.Sum(nil))
}

// Complete fills in the result of a puzzle, or without one all but its grids.
func (r *Record) Complete(puzzle kind.Puzzle, result solve.Result) {
	r.Status, r.Reason, r.Takes = result.Status, result.Reason, result.Grade
	r.Stats.Nodes, r.Stats.Backtracks = result.Nodes, result.Backtracks
	r.Stats.Seconds = Round(result.Elapsed.Seconds())
	if result.Warning != "" {
		r.Warnings = append(r.Warnings, result.Warning)
	}
	switch {
	case result.Status == solve.Failed:
		return
	case result.Count == nil:
	case result.Status == solve.Undecided:
		r.CountAtLeast = result.Count.String()
	default:
		r.Count = result.Count.String()
	}
	r.Estimate, r.Sampling = result.Estimate, result.Sampling
	if puzzle == nil {
		return
	}
	labels := NewLabels(puzzle)
	for _, solution := range result.Solutions {
		r.Solutions = append(r.Solutions, labels.Append(nil, solution))
	}
	if !result.Certain.IsZero() {
		r.Certain = labels.Append(nil, result.Certain)
	}
	width, _ := puzzle.Size()
	if result.Candidates != nil {
		r.Candidates = slices.Collect(slices.Chunk(labels.ofEach(result.Candidates), width))
	}
	if result.Densities.Shares != nil {
		r.Densities = &Densities{
			Exact:  result.Densities.Exact,
			Values: labels,
			Cells:  slices.Collect(slices.Chunk(roundAll(result.Densities.Shares), width)),
			Errors: slices.Collect(slices.Chunk(roundAll(result.Densities.Errors), width)),
		}
	}
}

// Round keeps six decimals.
func Round(value float64) float64 { return math.Round(value*1e6) / 1e6 }

// roundAll returns a rounded copy of a table.
func roundAll(table [][]float64) [][]float64 {
	rounded := make([][]float64, len(table))
	for index, row := range table {
		for _, value := range row {
			rounded[index] = append(rounded[index], Round(value))
		}
	}
	return rounded
}

// Labels holds the JSON of each value that a cell can have.
type Labels []json.RawMessage

// NewLabels gives colours their numbers, and symbols their own form: numbers if all
// are, and strings otherwise.
func NewLabels(puzzle kind.Puzzle) Labels {
	names := puzzle.Labels()
	if registry.Of(puzzle).Colors == nil {
		return LabelsOf(names)
	}
	labels := make(Labels, len(names))
	for color := range labels {
		labels[color] = strconv.AppendInt(nil, int64(color), 10)
	}
	return labels
}

// LabelsOf returns the JSON of some symbols.
func LabelsOf(symbols []string) Labels {
	numeric := !slices.ContainsFunc(symbols, func(symbol string) bool {
		number, err := strconv.Atoi(symbol)
		return err != nil || strconv.Itoa(number) != symbol
	})
	labels := make(Labels, len(symbols))
	for index, symbol := range symbols {
		labels[index] = []byte(symbol)
		if !numeric {
			labels[index], _ = json.Marshal(symbol) // a string always encodes
		}
	}
	return labels
}

func (l Labels) ofEach(cells [][]grid.Cell) [][]json.RawMessage {
	labelled := make([][]json.RawMessage, len(cells))
	for cell, values := range cells {
		for _, value := range values {
			labelled[cell] = append(labelled[cell], l[value])
		}
	}
	return labelled
}

// Append appends a grid as an array of rows, with null for unknown cells.
func (l Labels) Append(text []byte, cells grid.Grid) []byte {
	text = append(slices.Grow(text, 3*len(cells.Cells)), "[["...)
	for row := range cells.Height {
		for _, cell := range cells.Row(row) {
			if cell == grid.Unknown {
				text = append(text, "null,"...)
			} else {
				text = append(append(text, l[cell]...), ',')
			}
		}
		text = append(text[:len(text)-1], "],["...)
	}
	return append(text[:len(text)-2], ']')
}

// Name returns the puzzle's file, and its number there if it is not the first.
func (r *Record) Name() string {
	name := files.Abridge(r.File)
	if r.Index > 1 {
		return fmt.Sprintf("%s #%d", name, r.Index)
	}
	return name
}

// Counted reports whether the record holds a finished count.
func (r *Record) Counted() bool { return r.Count != "" }
