package draw

import "image/color"

// A Point is so many cells to the right of a grid's top left corner, and below it.
type Point struct{ X, Y float64 }

// A Mark is a stroke or a text on paper, measured in cells.
type Mark struct {
	// Path is drawn with a round pen, so one point is a disc. With a Text it is the point of that.
	Path  []Point
	Width float64 // of the pen, or the size of the text
	Ink   color.RGBA
	// Square makes a square of a single point, and has a text start at its point, not centre on it.
	Square bool
	Text   string
}

// Marks are what a puzzle draws besides its tiles and walls.
type Marks struct {
	Under, Over []Mark // the lines of the grid
	Border      int    // how many cells they reach past the grid, on every side
}
