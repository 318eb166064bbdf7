// Package puzzles draws small puzzles for tests, and solves them by brute force.
package puzzles

import (
	"slices"

	"pgregory.net/rapid"

	"tally/internal/grid"
	"tally/internal/nonogram"
	"tally/internal/oracle"
	"tally/internal/qwh"
)

// Reads reports whether the cells of a line have a clue's blocks.
func Reads[Cell int | grid.Cell](cells []Cell, clue nonogram.Clue) bool {
	for len(cells) > 0 {
		length := 1
		for length < len(cells) && cells[length] == cells[0] {
			length++
		}
		if cells[0] != 0 {
			if len(clue) == 0 || clue[0] != (nonogram.Block{Length: length, Color: grid.Cell(cells[0])}) {
				return false
			}
			clue = clue[1:]
		}
		cells = cells[length:]
	}
	return len(clue) == 0
}

// Nonograms returns the solutions of a small puzzle, by trying every row that fits.
func Nonograms(p *nonogram.Puzzle) (solutions []grid.Grid) {
	colors := make([]int, len(p.Palette))
	for color := range colors {
		colors[color] = color
	}
	rows, choices := make([][][]int, p.Height()), make([][]int, p.Height())
	for row, clue := range p.Rows {
		rows[row] = oracle.Words(slices.Repeat([][]int{colors}, p.Width()), func(word []int) bool { return Reads(word, clue) })
		for choice := range rows[row] {
			choices[row] = append(choices[row], choice)
		}
	}
	cells := grid.New(p.Width(), p.Height())
	oracle.Words(choices, func(chosen []int) bool {
		for index := range cells.Cells {
			row := index / cells.Width
			cells.Cells[index] = grid.Cell(rows[row][chosen[row]][index%cells.Width])
		}
		for column, clue := range p.Columns {
			if !Reads(cells.Column(column), clue) {
				return false
			}
		}
		if slices.Equal(cells.Overlay(p.Givens).Cells, cells.Cells) {
			solutions = append(solutions, cells.Clone())
		}
		return false
	})
	return solutions
}

// Squares returns the solutions of a small Latin square, cell by cell.
func Squares(p *qwh.Puzzle) (solutions []grid.Grid) {
	order, cells := p.Order(), grid.New(p.Order(), p.Order())
	var fill func(index int)
	fill = func(index int) {
		if index == len(cells.Cells) {
			solutions = append(solutions, cells.Clone())
			return
		}
		for symbol := range grid.Cell(order) {
			given := p.Givens.Cells[index]
			if (given == grid.Unknown || given == symbol) &&
				!slices.Contains(cells.Row(index/order), symbol) && !slices.Contains(cells.Column(index%order), symbol) {
				cells.Cells[index] = symbol
				fill(index + 1)
				cells.Cells[index] = grid.Unknown
			}
		}
	}
	fill(0)
	return solutions
}

// DrawPicture draws a picture with up to some colours.
func DrawPicture(t *rapid.T, maxSide, maxColors int) (grid.Grid, []nonogram.Color) {
	random, palette := oracle.Random(t), nonogram.BlackAndWhite()
	for range random.IntN(maxColors) {
		palette = append(palette, nonogram.NameRGB(nonogram.SpreadRGB(len(palette))))
	}
	side := func() int { return 1 + max(random.IntN(maxSide), random.IntN(maxSide)) }
	picture, density := grid.New(side(), side()), 0.15+0.4*random.Float64()
	for index := range picture.Cells {
		if picture.Cells[index] = 0; random.Float64() < density {
			picture.Cells[index] = grid.Cell(1 + random.IntN(len(palette)-1))
		}
	}
	return picture, palette
}

// DrawNonogram draws a puzzle that brute force can solve. Some have given cells,
// and some have had their clues mixed up, which mostly leaves no solution.
func DrawNonogram(t *rapid.T) *nonogram.Puzzle {
	random := oracle.Random(t)
	p := nonogram.FromPicture(DrawPicture(t, 5, 1+2*random.IntN(2)))
	if random.IntN(4) == 0 {
		random.Shuffle(p.Width(), func(i, j int) { p.Columns[i], p.Columns[j] = p.Columns[j], p.Columns[i] })
	}
	if random.IntN(5) == 0 {
		p.Givens = p.Start()
		p.Givens.Cells[random.IntN(len(p.Givens.Cells))] = grid.Cell(random.IntN(2))
	}
	return p
}

// DrawSquare draws a square that brute force can solve, with or without solutions.
func DrawSquare(t *rapid.T) *qwh.Puzzle {
	random := oracle.Random(t)
	order := 1 + max(random.IntN(5), random.IntN(5), random.IntN(5))
	p := &qwh.Puzzle{Givens: grid.New(order, order), Symbols: qwh.Numbers(1, order)}
	for left, tries := max(order*order/3-2, 0)+random.IntN(order+1), 0; left > 0 && tries < 100; tries++ {
		row, column, symbol := random.IntN(order), random.IntN(order), grid.Cell(random.IntN(order))
		clashes := slices.Contains(p.Givens.Row(row), symbol) || slices.Contains(p.Givens.Column(column), symbol)
		if p.Givens.At(row, column) == grid.Unknown && (!clashes || random.IntN(50) == 0) {
			p.Givens.Set(row, column, symbol)
			left--
		}
	}
	return p
}
