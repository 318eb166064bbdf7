package grid

import (
	"fmt"
	"strings"
)

// List joins words as a person would: "a, b and c".
func List(words []string) string { return Join(words, "and") }

// Join is List with any word before the last.
func Join(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// Positions names rising positions along a line, counted from 0, for a person:
// "cell 3", or "cells 1 to 4 and 7".
func Positions(noun string, positions []int) string {
	var words []string
	for start := 0; start < len(positions); {
		end := start + 1
		for end < len(positions) && positions[end] == positions[end-1]+1 {
			end++
		}
		if end-start > 2 {
			words, start = append(words, fmt.Sprintf("%d to %d", positions[start]+1, positions[end-1]+1)), end
		} else {
			words, start = append(words, fmt.Sprint(positions[start]+1)), start+1
		}
	}
	if len(positions) > 1 {
		noun += "s"
	}
	return noun + " " + List(words)
}

// Plural writes a number with its noun.
func Plural(number int, noun string) string {
	if number != 1 {
		noun += "s"
	}
	return fmt.Sprint(number, " ", noun)
}
