package report

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	imagedraw "image/draw"
	"image/png"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/base/paper"
	"tally/internal/puzzle/kind"
	"tally/internal/show/draw"
	"tally/internal/show/typeface"
)

var errOtherSheet = errors.New("this picture of tally's does not show the cells of a puzzle of this size")

// ReadSheet returns the cells that a PNG or SVG of Sheet shows. It goes by what is
// drawn, so a cell that was painted over counts as it looks.
func ReadSheet(data []byte, puzzle kind.Puzzle) (grid.Grid, error) {
	s := newSheet(Content{Puzzle: puzzle, Cells: puzzle.Start()})
	open := openRaster
	if bytes.HasPrefix(data, []byte("<")) {
		open = openVector
	}
	view, err := open(data, &s)
	if err != nil {
		return grid.Grid{}, err
	}
	cells, values := grid.New(s.Cells.Width, s.Cells.Height), grid.Cell(len(puzzle.Labels()))
	for index := range cells.Cells {
		seen := view.at(s.left+index%cells.Width*s.size, s.top+index/cells.Width*s.size)
		least, tied := len(seen)/4+1, false
		for value := grid.Unknown; value < values && (least > 0 || values < mostCompared); value++ {
			// Tiles too small for a label show an open cell like a blank one.
			if value == grid.Unknown && s.size < legibleCell {
				continue
			}
			distance := least + 1
			for _, look := range view.of(index, value) {
				distance = min(distance, differences(seen, look, least))
			}
			if distance < least {
				cells.Cells[index], least, tied = value, distance, false
			} else if distance == least {
				tied = true
			}
		}
		if tied || least > len(seen)/4 {
			return cells, fmt.Errorf("%s cannot be made out in the picture", cells.Place(index))
		}
	}
	return cells, nil
}

// mostCompared is the number of values past which the first tile that matches is taken,
// without a look for a twin.
const mostCompared = 64

// differences counts the bytes that differ, up to a limit and one more.
func differences(a, b []byte, limit int) int {
	if bytes.Equal(a, b) {
		return 0
	}
	count := 0
	for index := 0; index < len(a) && count <= limit && len(a) == len(b); index++ {
		if a[index] != b[index] {
			count++
		}
	}
	if len(a) != len(b) {
		return limit + 1
	}
	return count
}

// A view gives the looks of tiles, as bytes to compare.
type view struct {
	at func(x, y int) []byte
	of func(index int, value grid.Cell) [][]byte // each that it may have
}

// fit reports whether a picture of some size can be of this sheet, with or without a title and a
// note, and then puts the grid where it is in that.
func (s *sheet) fit(width, height int) bool {
	for _, note := range []string{"", markedNote, s.note} {
		untitled := *s
		untitled.title, untitled.note, untitled.top = "", note, margin+longest(s.columnClues)*s.size+s.border()
		d := untitled.drawing()
		switch {
		case height == d.height && width == d.width:
			s.top = untitled.top
		case height == d.height+2*titleSize && width >= s.right()+margin:
			s.top = untitled.top + 2*titleSize
		default:
			continue
		}
		return true
	}
	return false
}

func openRaster(data []byte, s *sheet) (view, error) {
	decoded, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return view{}, err
	}
	size, scale := decoded.Bounds().Size(), 1
	if size.X%2 == 0 && size.Y%2 == 0 && s.fit(size.X/2, size.Y/2) {
		scale = 2
	} else if !s.fit(size.X, size.Y) {
		return view{}, errOtherSheet
	}
	// The rules cover the edges of a tile.
	inset, markInk := min(2, (s.size-1)/2), s.markInk()
	inside := func(picture image.Image, x, y int) []byte {
		tile := image.NewRGBA(image.Rect(0, 0, scale*(s.size-2*inset), scale*(s.size-2*inset)))
		imagedraw.Draw(tile, tile.Rect, picture, image.Pt(scale*(x+inset), scale*(y+inset)), imagedraw.Src)
		return tile.Pix
	}
	if s.style.Marks != nil {
		return s.markedView(decoded, scale, inside), nil
	}
	sample := newRaster(s.size, s.size, scale, new(typeface.Set))
	samples := map[draw.Tile][][]byte{}
	return view{
		at: func(x, y int) []byte { return inside(decoded, x, y) },
		of: func(index int, value grid.Cell) [][]byte {
			tile := s.tile(index, value)
			if samples[tile] != nil {
				return samples[tile]
			}
			// Earlier releases gave each text a size of its own.
			own := min(s.size*6/10, s.size*3/2/max(draw.Width(tile.Text), 1))
			for _, typeSize := range slices.Compact([]int{s.typeSize, own}) {
				sample.box(0, 0, s.size, s.size, paper.White)
				lone := sheet{size: s.size, typeSize: typeSize}
				lone.paintTile(sample, 0, 0, tile)
				plain := inside(sample.image, 0, 0)
				lone.paintFrame(sample, 0, 0, markInk)
				samples[tile] = append(samples[tile], plain, inside(sample.image, 0, 0))
			}
			return samples[tile]
		},
	}, nil
}

// markedView is for a sheet whose marks make each cell look different. It draws the whole sheet for
// each value, with frames and without.
func (s *sheet) markedView(seen image.Image, scale int, inside func(picture image.Image, x, y int) []byte) view {
	cells := len(s.Cells.Cells)
	looks := map[grid.Cell][][][]byte{} // by value and cell
	render := func(value grid.Cell) [][][]byte {
		own, filled := make([][][]byte, cells), *s
		filled.Cells.Cells = slices.Repeat([]grid.Cell{value}, cells)
		for _, filled.Marked = range [][]bool{nil, slices.Repeat([]bool{true}, cells)} {
			sample := newRaster(s.right(), s.bottom(), scale, new(typeface.Set))
			sample.box(0, 0, s.right(), s.bottom(), paper.White)
			filled.paint(sample)
			for index := range own {
				x, y := s.left+index%s.Cells.Width*s.size, s.top+index/s.Cells.Width*s.size
				own[index] = append(own[index], inside(sample.image, x, y))
			}
		}
		return own
	}
	return view{
		at: func(x, y int) []byte { return inside(seen, x, y) },
		of: func(index int, value grid.Cell) [][]byte {
			if looks[value] == nil {
				looks[value] = render(value)
			}
			return looks[value][index]
		},
	}
}

// isInMiddle tells the label of a cell from the text of a mark, by its place and its baseline.
func (s *sheet) isInMiddle(x, baseline int) bool {
	own := label{y: s.size / 2, size: s.typeSize}
	return (x-s.left)%s.size == s.size/2 && (baseline-s.top)%s.size == own.baseline()
}

func openVector(data []byte, s *sheet) (view, error) {
	type element struct {
		X      int    `xml:"x,attr"`
		Y      int    `xml:"y,attr"`
		Width  int    `xml:"width,attr"`
		Height int    `xml:"height,attr"`
		Fill   string `xml:"fill,attr"`
		Text   string `xml:",chardata"`
	}
	var picture struct {
		Width  int       `xml:"width,attr"`
		Height int       `xml:"height,attr"`
		Boxes  []element `xml:"rect"`
		Labels []element `xml:"text"`
	}
	if err := xml.Unmarshal(data, &picture); err != nil {
		return view{}, err
	}
	if !s.fit(picture.Width, picture.Height) {
		return view{}, errOtherSheet
	}
	fills, labels := map[image.Point]string{}, map[image.Point]string{}
	for _, box := range picture.Boxes {
		if box.Width == s.size && box.Height == s.size {
			fills[image.Pt(box.X, box.Y)] = box.Fill
		}
	}
	for _, l := range picture.Labels {
		if l.X >= s.left && l.Y >= s.top && (s.style.Marks == nil || s.isInMiddle(l.X, l.Y)) {
			labels[image.Pt(l.X-(l.X-s.left)%s.size, l.Y-(l.Y-s.top)%s.size)] = l.Text
		}
	}
	// Elements match exactly or not at all, so each look is a number of its own.
	numbers := map[[2]string][]byte{}
	look := func(fill, label string) []byte {
		key := [2]string{cmp.Or(fill, hex(paper.White)), label}
		if s.size < legibleCell {
			key[1] = ""
		}
		if numbers[key] == nil {
			count := len(numbers)
			numbers[key] = []byte{byte(count), byte(count >> 8), byte(count >> 16)}
		}
		return numbers[key]
	}
	return view{
		at: func(x, y int) []byte { return look(fills[image.Pt(x, y)], labels[image.Pt(x, y)]) },
		of: func(index int, value grid.Cell) [][]byte {
			tile := s.tile(index, value)
			return [][]byte{look(hex(tile.Fill), tile.Text)}
		},
	}, nil
}
