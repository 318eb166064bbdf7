package tally_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"strings"

	"tally/pkg/tally"
)

func ExamplePuzzle_Solve() {
	puzzles, err := tally.ReadNonograms("cross", strings.NewReader("rows: 1 / 3 / 1\ncolumns: 1 / 3 / 1"))
	if err != nil {
		log.Fatal(err)
	}
	result, err := puzzles[0].Solve(context.Background(), 2, tally.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Solutions[0], "unique:", len(result.Solutions) == 1)
	// Output: [[0 1 0] [1 1 1] [0 1 0]] unique: true
}

func ExampleReadSudokus() {
	puzzles, err := tally.ReadSudokus("small", strings.NewReader("1...\n..2.\n.3..\n...4\n"))
	if err != nil {
		log.Fatal(err)
	}
	result, err := puzzles[0].Solve(context.Background(), 2, tally.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, value := range result.Solutions[0][0] {
		fmt.Print(puzzles[0].Label(value), " ")
	}
	fmt.Println("unique:", len(result.Solutions) == 1)
	// Output: 1 2 4 3 unique: true
}

func ExampleReadVariants() {
	puzzles, err := tally.ReadVariants("small", strings.NewReader("futoshiki 3x3\nr1c1 < r1c2 < r1c3\nr2c1 > r3c1\n"))
	if err != nil {
		log.Fatal(err)
	}
	result, err := puzzles[0].Solve(context.Background(), 2, tally.Options{})
	fmt.Println(result.Solutions, err)
	// Output: [[[0 1 2] [2 0 1] [1 2 0]]] <nil>
}

func ExampleCountAllDifferent() {
	fmt.Println(tally.CountAllDifferent(context.Background(), [][]int{{1, 2, 3}, {1, 2}, {2, 3}}))
	// Output: 3 <nil>
}

func ExampleCountWords() {
	fmt.Println(tally.CountWords(context.Background(), "(0|10)*1?", "01", 100))
	// Output: 927372692193078999176 <nil>
}

// A heuristic of one's own: the choice whose two densities have the greatest product.
func ExampleOptions_branch() {
	byProduct := func(node *tally.Node) (best tally.Choice) {
		greatest := -1.0
		for choice := range node.Choices() {
			if inRow, inColumn := node.Densities(choice); inRow*inColumn > greatest {
				best, greatest = choice, inRow*inColumn
			}
		}
		return best
	}
	puzzles, err := tally.ReadSquares("square", strings.NewReader("A..D\n..A.\n.C..\n....\n"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(puzzles[0].Count(context.Background(), tally.Options{Branch: byProduct}))
	// Output: 3 <nil>
}

// This heuristic takes the first choice in the row with the fewest solutions left.
func ExampleNode_LogCounts() {
	tightestRow := func(node *tally.Node) (best tally.Choice) {
		fewest := math.Inf(1)
		for choice := range node.Choices() {
			if ofRow, _ := node.LogCounts(choice); ofRow < fewest {
				best, fewest = choice, ofRow
			}
		}
		fmt.Printf("row %d has %.0f\n", best.Row, math.Exp(fewest))
		return best
	}
	puzzles, err := tally.ReadSquares("square", strings.NewReader("ABC\n...\n...\n"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(puzzles[0].Count(context.Background(), tally.Options{Branch: tightestRow}))
	// Output:
	// row 1 has 2
	// 2 <nil>
}

func ExampleOptions_backtracks() {
	puzzles, err := tally.ReadSquares("square", strings.NewReader("8\n"))
	if err != nil {
		log.Fatal(err)
	}
	_, err = puzzles[0].Count(context.Background(), tally.Options{Heuristic: "random", Backtracks: 10})
	fmt.Println(errors.Is(err, tally.ErrBacktracks))
	// Output: true
}
