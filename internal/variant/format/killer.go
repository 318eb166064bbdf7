package variant

import (
	"cmp"
	"fmt"
	"strings"

	"tally/internal/input/text"
	"tally/internal/variant"
)

// Killers on one line. In the short form each of 81 characters is the sum of a cage, or points
// towards the cell that has it. The long form is SumoCue's: 3x3:FLAGS:k: and for each cell 256 times
// the sum of its cage plus the cage's number.

const (
	killerOrder, killerCells = 9, 81
	killerSums               = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghij"
	killerPointers           = "`^'<>,v." // as they lie around a cell
)

var (
	killerSteps = [len(killerPointers)]variant.Step{
		{Down: -1, Right: -1}, {Down: -1}, {Down: -1, Right: 1}, {Right: -1}, {Right: 1},
		{Down: 1, Right: -1}, {Down: 1}, {Down: 1, Right: 1},
	}
	longKiller = text.Pattern(`^3x3:(d?):k:([\d:]*)$`)
)

// isKiller takes a line of about the right length too, to say what is wrong with it.
func isKiller(line string) bool {
	if len(line) < killerCells*3/4 {
		return false
	}
	word, _ := cutWord(line)
	if strings.HasPrefix(word, "3x3:") {
		return longKiller().MatchString(word)
	}
	fits := len(word) >= killerCells*3/4 && len(word) <= killerCells*5/4
	return fits && strings.ContainsAny(word, "`^<>") && strings.Trim(word, killerSums+killerPointers) == ""
}

func readKiller(d *text.Document, line int, word string) (puzzle, error) {
	p, _ := newSudoku(killerOrder, killerOrder) // that size is in range
	return p, addKiller(d, p, line, word)
}

func addKiller(d *text.Document, p puzzle, line int, word string) error {
	if len(p.Givens.Cells) != killerCells || p.Width() != killerOrder {
		return fmt.Errorf("a Killer on one line is 9x9, but this grid is %dx%d", p.Width(), p.Height())
	}
	if match := longKiller().FindStringSubmatch(word); match != nil {
		return addLongKiller(p, match[1] == "d", strings.Split(strings.TrimSuffix(match[2], ":"), ":"))
	}
	if len(word) != killerCells {
		return fmt.Errorf("this Killer has %d characters instead of %d", len(word), killerCells)
	}
	heads := make([]int, killerCells)
	for cell := range heads {
		var err error
		heads[cell], err = followPointers(p, word, cell)
		if err != nil {
			return err
		}
		if heads[cell] == variant.NoRegion {
			d.Skip(line, "the pointer at "+p.Name(cell)+", which leads out of the grid,")
		}
	}
	for _, cage := range variant.Groups(heads) {
		if err := addCage(p, cage, strings.IndexByte(killerSums, word[heads[cage[0]]])); err != nil {
			return err
		}
	}
	return nil
}

// followPointers returns the cell with the sum of another's cage, or NoRegion.
func followPointers(p puzzle, word string, from int) (head int, err error) {
	head = from
	for range killerCells {
		pointer := strings.IndexByte(killerPointers, word[head])
		if pointer < 0 {
			return head, nil
		}
		next, inside := p.Move(head, killerSteps[pointer])
		if !inside {
			return variant.NoRegion, nil
		}
		head = next
	}
	return 0, fmt.Errorf("the pointers from %s run in a circle", p.Name(from))
}

// addCage takes 0 for no sum.
func addCage(p puzzle, cells []int, sum int) error {
	switch {
	case sum != 0:
		return add(p, variant.Cage, cells, sum)
	case len(cells) == 1:
		return nil
	}
	return add(p, variant.Cage, cells)
}

func addLongKiller(p puzzle, diagonals bool, words []string) (err error) {
	const cageNumbers = 256
	if len(words) != killerCells {
		return fmt.Errorf("this Killer has %d numbers instead of %d", len(words), killerCells)
	}
	labels := make([]int, killerCells)
	for cell, word := range words {
		labels[cell], err = number(word)
		if err != nil {
			return err
		}
		if labels[cell] < cageNumbers {
			labels[cell] = variant.NoRegion
		}
	}
	for _, cage := range variant.Groups(labels) {
		err = cmp.Or(err, addCage(p, cage, labels[cage[0]]/cageNumbers))
	}
	if diagonals {
		err = cmp.Or(err, addDiagonals(p))
	}
	return err
}
