// Package ui presents Latin squares with further rules on the command line.
package ui

import (
	"tally/internal/show/frontend"
	variantkind "tally/internal/variant/kind"
)

// Frontend is theirs.
var Frontend = &frontend.Frontend{
	Kind:    variantkind.Kind,
	Aliases: []string{"killer", "kenken", "futoshiki", "towers"},
	Help: frontend.Help{
		Short: "Solve Killers, KenKens, Futoshikis, Towers and variant Sudokus",
		Long: `Solve Latin squares and Sudokus with further rules: cages, inequalities, towers,
thermometers, arrows, dots, lines and more, in any mixture. They come in tally's
own text, as strings or links of the Interactive Sudoku Solver, from f-puzzles,
as Killers on one line, or as game IDs of Keen, Unequal, Towers and Solo.`,
		Example: `  tally variant --unique killer.txt
  tally variant --candidates draft.txt
  tally variant --blank --image puzzle.png '4:_a_7a5ba,a5a6d2m3s1m32s2'
  tally variant '.AntiKnight.Thermo~R1C1~R1C2~R1C3.~R5C5_1'`,
	},
	Generators: generators(),
	Style:      styleOf,
}
