// Command tally solves nonograms and Latin squares, and counts the solutions of one constraint.
package main

import (
	"os"

	"tally/cmd"
)

func main() { os.Exit(cmd.Execute()) }
