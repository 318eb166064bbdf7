// Package ui presents Latin squares with holes on the command line.
package ui

import (
	square "tally/internal/qwh/format"
	qwhkind "tally/internal/qwh/kind"
	"tally/internal/show/frontend"
)

// Frontend is that of Latin squares with holes.
var Frontend = &frontend.Frontend{
	Kind:    qwhkind.Kind,
	Aliases: []string{"latin"},
	Help: frontend.Help{
		Short: "Complete Latin squares (quasigroups with holes)",
		Example: `  tally qwh square.csv
  tally qwh --count square.txt
  tally qwh --heuristic maxsd --json folder
  tally qwh --count --part 1/8 --output part1.jsonl square.pls`,
	},
	Symbols:    square.Symbols,
	Generators: []*frontend.Generator{generator()},
}
