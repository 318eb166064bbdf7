// Package ui presents Sudokus on the command line.
package ui

import (
	square "tally/internal/qwh/format"
	"tally/internal/show/frontend"
	sudokukind "tally/internal/sudoku/kind"
)

// Frontend is that of Sudokus.
var Frontend = &frontend.Frontend{
	Kind: sudokukind.Kind,
	Help: frontend.Help{
		Short: "Solve Sudokus",
		Long: `Solve Sudokus of order 4 to 64, with boxes or irregular regions, and with or
without diagonals.`,
		Example: `  tally sudoku puzzle.sdk
  tally sudoku --unique --quiet collection.txt
  tally sudoku --diagonals --image solved.png puzzle.txt
  tally sudoku --regions regions.txt jigsaw.txt`,
	},
	Symbols:    square.Symbols,
	Rules:      addRuleFlags,
	Generators: []*frontend.Generator{generator()},
	Style:      styleOf,
}
