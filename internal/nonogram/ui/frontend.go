// Package ui presents nonograms on the command line.
package ui

import (
	formats "tally/internal/nonogram/format"
	nonogramkind "tally/internal/nonogram/kind"
	"tally/internal/puzzle/kind"
	"tally/internal/show/frontend"
)

// Frontend is that of nonograms.
var Frontend = &frontend.Frontend{
	Kind:    nonogramkind.Kind,
	Aliases: []string{"nonograms"},
	Help: frontend.Help{
		Short: "Solve nonograms",
		Example: `  tally nonogram puzzle.non
  tally nonogram --unique --image solution.png puzzle.xml
  tally nonogram --rows "1/3/1" --columns "1/3/1"
  tally nonogram --quiet --timeout 10 --output results.jsonl folder`,
	},
	Inline: &frontend.Inline{
		Flags: []frontend.InlineFlag{
			{Name: "rows", Usage: "row `clues` instead of a file, such as \"2 1/3/0\""},
			{Name: "columns", Usage: "column `clues`, likewise"},
		},
		Read: readInline,
	},
	Transposes: true, HasSaved: true,
	Generators: []*frontend.Generator{generator()},
	Style:      styleOf,
}

func readInline(clues []string) (kind.Puzzle, error) {
	puzzle, err := formats.Clues(clues[0], clues[1])
	if err != nil {
		return nil, err
	}
	return nonogramkind.Puzzle{Puzzle: puzzle}, nil
}
