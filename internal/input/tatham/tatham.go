// Package tatham reads the parts that the game IDs of Simon Tatham's puzzles have in common. An ID
// is PARAMETERS:DESCRIPTION. PARAMETERS#SEED stands for a puzzle without spelling it.
package tatham

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"tally/internal/input/text"
)

// SeedAdvice is the cause by which a random seed is refused.
const SeedAdvice = "this is a random seed, from which only Tatham's own program can make the puzzle; " +
	"copy the game ID from Game > Specific instead"

var (
	soloParameters = text.Pattern(`^(\d{1,3})(?:x(\d{1,3}))?((?:[jxka]|[rm]d?\d|d[tbiaeu])*)$`)
	cellRun        = text.Pattern(`[a-z]|\d+`)
)

// Solo is what the parameters of that game say of its rules.
type Solo struct {
	BoxWidth, BoxHeight       int // their product is the order, of a jigsaw too
	Jigsaw, Diagonals, Killer bool
}

// ParseSolo reads the height and the width of a box, or the order and j; x adds diagonals and k
// cages. The other letters say how the puzzle was generated.
func ParseSolo(parameters string) (s Solo, valid bool) {
	match := soloParameters().FindStringSubmatch(parameters)
	if match == nil {
		return s, false
	}
	s.BoxHeight, _ = strconv.Atoi(match[1]) // the pattern has checked them
	s.BoxWidth, _ = strconv.Atoi(cmp.Or(match[2], match[1]))
	s.Jigsaw = strings.Contains(match[3], "j") || s.BoxWidth == 1
	s.Diagonals, s.Killer = strings.Contains(match[3], "x"), strings.Contains(match[3], "k")
	if s.Jigsaw && match[2] == "" {
		s.BoxWidth = 1
	}
	return s, true
}

// Cells returns the number in each cell, or "". A letter stands for a run of empty ones.
func Cells(description string) (cells []string) {
	for _, run := range cellRun().FindAllString(description, -1) {
		if run[0] >= 'a' {
			cells = append(cells, make([]string, run[0]-'a'+1)...)
		} else {
			cells = append(cells, run)
		}
	}
	return cells
}

// Regions reads the sides between cells, first along the rows and then down the columns, and gives
// the cells of each region one number. A letter counts the open sides before the next border, _ being
// none; z is 25 and no border.
func Regions(borders string, order int) ([]int, error) {
	sides := order * (order - 1)
	regions := make([]int, order*order)
	for index := range regions {
		regions[index] = index
	}
	side := 0
	for _, letter := range strings.ReplaceAll(borders, "_", "`") { // which comes before a
		if letter < '`' || letter > 'z' {
			return nil, fmt.Errorf("%q cannot stand in the regions of a game ID", letter)
		}
		for open := min(letter-'`', 25); open > 0; open, side = open-1, side+1 {
			if side >= 2*sides {
				continue
			}
			line, place := side%sides/(order-1), side%(order-1)
			if side < sides {
				join(regions, line*order+place, line*order+place+1)
			} else {
				join(regions, place*order+line, (place+1)*order+line)
			}
		}
		if letter != 'z' {
			side++
		}
	}
	if side != 2*sides+1 { // a border closes the list
		return nil, fmt.Errorf("the regions of this game ID do not fit a grid of order %d; is it cut off?", order)
	}
	return regions, nil
}

// join gives the regions of two cells one number.
func join(regions []int, one, other int) {
	kept, dropped := regions[one], regions[other]
	for index, region := range regions {
		if region == dropped {
			regions[index] = kept
		}
	}
}
