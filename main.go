// Command tally solves nonograms, Latin squares, Sudoku and MiniZinc models, and counts their solutions.
package main

import (
	"os"

	"tally/cmd"
)

func main() { os.Exit(cmd.Execute()) }
