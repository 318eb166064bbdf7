package picture_test

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"golang.org/x/image/draw"

	"tally/internal/input/picture"
)

func TestCropping(t *testing.T) {
	drawn := func(width, height int, inked func(x, y float64) bool) []byte {
		return encode(t, "png", paint(width, height, func(x, y float64) color.RGBA {
			if inked(x, y) {
				return black
			}
			return white
		}))
	}
	// An ellipse of 200×100 pixels, and far from it a speck.
	drawing := drawn(600, 600, func(x, y float64) bool {
		return math.Hypot(x-250, 2*(y-300)) < 100 || math.Hypot(x-20, y-20) < 2
	})
	block := drawn(600, 600, func(x, y float64) bool { return max(math.Abs(x-300), math.Abs(y-300)) < 100 })
	sprite := drawn(10, 10, func(x, y float64) bool { return x > 2 && x < 8 && y > 3 && y < 7 && int(x+y)%2 == 0 })
	decoded, err := picture.Decode(sprite)
	if err != nil {
		t.Fatal(err)
	}
	enlarged := encode(t, "png", scaled(decoded, 200, 200, draw.NearestNeighbor))
	size := func(width, height int) picture.Size { return picture.Size{Width: width, Height: height} }
	for name, c := range map[string]struct {
		file       []byte
		crop       picture.Crop
		size, want picture.Size
		cropped    bool
	}{
		"a drawing":           {drawing, picture.CropAuto, size(0, 0), size(20, 10), true},
		"never":               {drawing, picture.CropNever, size(0, 0), size(20, 20), false},
		"a forced shape":      {drawing, picture.CropAuto, size(15, 12), size(15, 12), false},
		"always to a shape":   {drawing, picture.CropAlways, size(15, 12), size(15, 12), true},
		"what would be solid": {block, picture.CropAlways, size(0, 0), size(20, 20), false},
		"pixel art":           {sprite, picture.CropAuto, size(0, 0), size(10, 10), false},
		"pixel art, doubled":  {enlarged, picture.CropAuto, size(20, 0), size(20, 20), false},
		"pixel art, always":   {enlarged, picture.CropAlways, size(0, 0), size(6, 4), true},
	} {
		got := trace(t, c.file, picture.Options{Size: c.size, Crop: c.crop})
		if got.Cells.Width != c.want.Width || got.Cells.Height != c.want.Height || got.Cropped != c.cropped {
			t.Errorf("%s: cropped is %v, and the cells are\n%s", name, got.Cropped, show(got.Cells))
		}
	}
	// A curve that touches the cut stays round.
	ellipse := trace(t, drawing, picture.Options{Crop: picture.CropAuto}).Cells
	if slices.Contains(ellipse.Row(0)[6:14], 0) {
		t.Errorf("the top is pointed:\n%s", show(ellipse))
	}
}
