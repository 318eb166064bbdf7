package engine

type tableItem interface {
	pair | occurrence | difference | Literal | int32
}

// A table is a fixed list of rows in one allocation.
type table[T tableItem] struct {
	starts []int32
	items  []T
}

func (t *table[T]) row(index int32) []T { return t.items[t.starts[index]:t.starts[index+1]] }

// A table is filled in two passes: count every item, allocate, then put every
// item. Each row ends up in the reverse order of its puts.
func newTable[T tableItem](rows int) table[T] {
	return table[T]{starts: make([]int32, rows+1)}
}

func (t *table[T]) count(row int32) { t.starts[row]++ }

func (t *table[T]) allocate() {
	total := int32(0)
	for row, size := range t.starts {
		total += size
		t.starts[row] = total
	}
	t.items = make([]T, total, total+stride) // sift reads past the last row
}

func (t *table[T]) put(row int32, item T) {
	t.starts[row]--
	t.items[t.starts[row]] = item
}

// invert lists, for each key, the rows of a table that hold a literal with that key.
func invert(rows table[Literal], keys int, key func(Literal) int32) table[int32] {
	inverse := newTable[int32](keys)
	for _, literal := range rows.items {
		inverse.count(key(literal))
	}
	inverse.allocate()
	for row := int32(len(rows.starts)) - 2; row >= 0; row-- {
		for _, literal := range rows.row(row) {
			inverse.put(key(literal), row)
		}
	}
	return inverse
}

// closeRow ends a row whose items were appended.
func (t *table[T]) closeRow() {
	if len(t.starts) == 0 {
		t.starts = append(t.starts, 0)
	}
	t.starts = append(t.starts, int32(len(t.items)))
}
