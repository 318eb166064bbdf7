package nonogram

import "math"

// A current pushes a cell towards a colour or away from it.
type current struct {
	recent, lasting float32 // averages of how the cell has leant
	noise           float32
}

// A flow drives all the currents of a grid.
type flow struct {
	grip   float32 // how strongly a cell is pushed the way it leans
	random uint64
}

const (
	// A cell is pushed on while it leans further than lately, and back the longer it
	// has leant one way. Both keep the grid out of near misses.
	momentum = 0.16
	fatigue  = 0.08
	// How far each part of a current moves in a step.
	recentRate  = 0.15
	lastingRate = 0.014
	noiseRate   = 0.28
	noiseRange  = 0.38
)

// tilt takes how far a cell leans to a colour, and returns a factor for its weight.
func (f *flow) tilt(c *current, lean float32) float32 {
	f.random = f.random*6364136223846793005 + 1442695040888963407
	c.recent += recentRate * (lean - c.recent)
	c.lasting += lastingRate * (lean - c.lasting)
	c.noise += noiseRange/(1<<32)*float32(int32(f.random>>32)) - noiseRate*c.noise
	return roughExp(f.grip*lean + momentum*(lean-c.recent) - fatigue*c.lasting + c.noise)
}

// roughExp is within 4% of the exponential, for the price of one product.
func roughExp(x float32) float32 {
	const scale, offset = 1 << 23 / math.Ln2, 1064866805
	return math.Float32frombits(uint32(int32(x*scale) + offset))
}
