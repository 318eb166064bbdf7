package search

import (
	"math"

	"tally/pkg/engine"
)

// A column of the linear relaxation is a Boolean, by its positive literal, or else an integer.
type column struct {
	literal engine.Literal // False for an integer
	integer engine.Integer
}

func (c column) bounds(e *engine.Engine) (low, high int) {
	if c.literal == engine.False {
		return e.Low(c.integer), e.High(c.integer)
	}
	truth := int(e.Truth(c.literal))
	return max(truth, 0), min(truth+1, 1)
}

// towards returns the next decision that takes a column to a value that it has left, or False.
func (c column) towards(e *engine.Engine, value int) engine.Literal {
	switch low, high := c.bounds(e); {
	case low == high || value < low || value > high:
		return engine.False
	case value > low:
		return c.atLeast(e, value)
	}
	return c.atLeast(e, value+1).Not()
}

// atLeast returns the literal that a column reaches a value above its lower bound.
func (c column) atLeast(e *engine.Engine, value int) engine.Literal {
	if c.literal == engine.False {
		return e.AtLeast(c.integer, value)
	}
	return c.literal
}

// signed returns the column, or for a negative factor its negation, whose lower bound stands for the upper.
func (c column) signed(factor float64) column {
	switch {
	case !math.Signbit(factor):
		return c
	case c.literal == engine.False:
		return column{engine.False, c.integer.Neg()}
	}
	return column{literal: c.literal.Not()}
}
