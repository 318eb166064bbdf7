package qwh

import (
	"bytes"
	"slices"

	"tally/internal/grid"
)

// canonizer names a part of a square by what each row and column lacks, with the
// columns sorted. Parts that differ only in the order of their columns then share
// one count, which is what makes nearly empty squares countable.
type canonizer struct {
	candidates []candidate
	setBytes   int
	rows       []byte   // by row: the set of symbols it lacks
	columns    []byte   // by column: the sets of its open rows and of the symbols it lacks
	sorted     [][]byte // the entries of columns
}

// symmetric reports whether most open columns have their holes in the same rows.
// Otherwise canonical keys seldom meet.
func (c *cube) symmetric() bool {
	patterns, open, commonest := map[lineSet]int{}, 0, 0
	for column := range c.order {
		var rows lineSet
		for row, cell := range c.known.Column(column) {
			if cell == grid.Unknown {
				rows.flip(int32(row))
			}
		}
		if rows != (lineSet{}) {
			patterns[rows]++
			open, commonest = open+1, max(commonest, patterns[rows])
		}
	}
	return 2*commonest > open
}

func newCanonizer(order int, candidates []candidate) *canonizer {
	size := (order + 7) / 8
	c := &canonizer{candidates: candidates, setBytes: size, rows: make([]byte, order*size), columns: make([]byte, 2*order*size)}
	c.sorted = slices.Collect(slices.Chunk(c.columns, 2*size))
	return c
}

func (c *canonizer) key(key []byte, booleans []int32) []byte {
	clear(c.rows)
	clear(c.columns)
	for _, boolean := range booleans {
		t := c.candidates[boolean-1].triple()
		row, column, symbol := t[rowAxis], t[columnAxis], t[symbolAxis]
		c.rows[row*c.setBytes+symbol/8] |= 1 << (symbol % 8)
		c.columns[2*column*c.setBytes+row/8] |= 1 << (row % 8)
		c.columns[(2*column+1)*c.setBytes+symbol/8] |= 1 << (symbol % 8)
	}
	slices.SortFunc(c.sorted, bytes.Compare)
	key = append(key, c.rows...)
	for _, column := range c.sorted {
		key = append(key, column...)
	}
	return key
}
