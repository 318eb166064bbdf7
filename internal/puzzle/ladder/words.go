package ladder

import (
	"slices"
	"strings"

	"tally/internal/base/grid"
)

func (f *finding) title() string {
	if f.subject == nil {
		return string(f.technique)
	}
	return string(f.technique) + " " + f.subject()
}

// text gives the name, the argument and the conclusion. That of a single is its own conclusion.
func (b *board) text(f finding) string {
	text := f.title() + ": " + f.argument()
	if f.technique == fullHouse || f.technique == hiddenSingle || f.technique == nakedSingle {
		return text
	}
	var clauses []string
	for _, c := range f.placed {
		clauses = append(clauses, b.name(c)+" must be "+b.label(c))
	}
	return text + " " + strings.Join(append(clauses, b.losses(f.removed)...), "; ")
}

// losses says what some cells cannot be, or must be where that is shorter. Like cells share a clause.
func (b *board) losses(removed []candidate) (clauses []string) {
	var verdicts []string
	cellsWith := map[string][]string{}
	for _, cell := range b.cellsOf(removed) {
		var lost, kept []candidate
		for c := range b.each(cell) {
			if slices.Contains(removed, c) {
				lost = append(lost, c)
			} else {
				kept = append(kept, c)
			}
		}
		verdict := " cannot be " + grid.Join(b.labels(lost), "or")
		if len(kept) < len(lost) {
			verdict = " must be " + grid.Join(b.labels(kept), "or")
		}
		verdicts = union(verdicts, []string{verdict})
		cellsWith[verdict] = append(cellsWith[verdict], b.cellName(cell))
	}
	for _, verdict := range verdicts {
		clauses = append(clauses, grid.List(cellsWith[verdict])+verdict)
	}
	return clauses
}

func (b *board) cellName(cell group) string { return grid.CellName(int(cell), b.known.Width) }
func (b *board) name(c candidate) string    { return b.cellName(group(b.cellOf[c])) }
func (b *board) label(c candidate) string   { return b.Labels[b.valueOf[c]] }

// cellsOf returns the cells of some candidates, rising and each once.
func (b *board) cellsOf(candidates []candidate) (cells []group) {
	for _, c := range candidates {
		cells = append(cells, group(b.cellOf[c]))
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}

// valuesOf returns the values of some candidates, rising and each once.
func (b *board) valuesOf(candidates []candidate) (values []grid.Cell) {
	for _, c := range candidates {
		values = append(values, b.valueOf[c])
	}
	slices.Sort(values)
	return slices.Compact(values)
}

func (b *board) names(candidates []candidate) (names []string) {
	for _, cell := range b.cellsOf(candidates) {
		names = append(names, b.cellName(cell))
	}
	return names
}

func (b *board) labels(candidates []candidate) (labels []string) {
	for _, value := range b.valuesOf(candidates) {
		labels = append(labels, b.Labels[value])
	}
	return labels
}

// claim says that one of some candidates holds, or that none does.
func (b *board) claim(candidates []candidate, holds bool) string {
	names, labels := b.names(candidates), b.labels(candidates)
	switch {
	case len(names) > 1 && len(labels) > 1:
		var each []string
		for _, c := range candidates {
			each = append(each, b.claim([]candidate{c}, holds))
		}
		return grid.Join(each, "or")
	case holds:
		return grid.Join(names, "or") + " is " + grid.Join(labels, "or")
	case len(names) > 1:
		return grid.List(names) + " are not " + labels[0]
	}
	return names[0] + " is not " + grid.Join(labels, "or")
}

// houseNames lists houses, as in "rows 1 and 4" if they are numbered alike.
func (b *board) houseNames(houses []int) string {
	var names, nouns, numbers []string
	for _, house := range slices.Sorted(slices.Values(houses)) {
		name := b.Houses[house].Name
		noun, number, _ := strings.Cut(name, " ")
		names, nouns, numbers = append(names, name), union(nouns, []string{noun}), append(numbers, number)
	}
	if len(names) == 1 || len(nouns) > 1 || b.Houses[houses[0]].Shape == Other {
		return grid.List(names)
	}
	if nouns[0] == "box" {
		return "boxes " + grid.List(numbers)
	}
	return nouns[0] + "s " + grid.List(numbers)
}

func (b *board) in(house int) func() string {
	return func() string { return "in " + b.Houses[house].Name }
}
