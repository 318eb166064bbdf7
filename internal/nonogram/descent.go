package nonogram

import "slices"

// descent minimises a smooth convex function by L-BFGS: it turns the slope by the
// curvature that the last few steps have shown.
type descent struct {
	function     func(point, slope []float64) float64
	value        float64
	point, slope []float64
	history      []secant // oldest first
	spare        secant
	direction    []float64
}

// A secant is a step and the change of slope along it.
type secant struct {
	step, turn        []float64
	curvature, weight float64
}

const (
	secantsKept = 8
	maxRetreats = 12
)

func newDescent(dimensions int, function func(point, slope []float64) float64) *descent {
	d := &descent{function: function, point: make([]float64, dimensions), slope: make([]float64, dimensions), direction: make([]float64, dimensions)}
	d.refresh()
	return d
}

// refresh must follow a change of the function.
func (d *descent) refresh() { d.value = d.function(d.point, d.slope) }

// step moves downhill, and returns false if it finds no way.
func (d *descent) step() bool {
	d.aim()
	if d.spare.step == nil {
		d.spare = secant{step: make([]float64, len(d.point)), turn: make([]float64, len(d.point))}
	}
	point, slope, steepness := d.spare.step, d.spare.turn, dot(d.direction, d.slope)
	for retreats, stride := 0, 1.0; retreats < maxRetreats && steepness > 1e-9; retreats, stride = retreats+1, stride/3 {
		copy(point, d.point)
		addScaled(point, -stride, d.direction)
		if value := d.function(point, slope); value < d.value-1e-4*stride*steepness {
			d.value = value
			d.accept(point, slope)
			return true
		}
	}
	return false
}

// aim sets the direction, which points uphill.
func (d *descent) aim() {
	copy(d.direction, d.slope)
	if len(d.history) == 0 {
		return
	}
	for index := range slices.Backward(d.history) {
		s := &d.history[index]
		s.weight = dot(s.step, d.direction) / s.curvature
		addScaled(d.direction, -s.weight, s.turn)
	}
	latest := d.history[len(d.history)-1]
	addScaled(d.direction, latest.curvature/dot(latest.turn, latest.turn)-1, d.direction)
	for _, s := range d.history {
		addScaled(d.direction, s.weight-dot(s.turn, d.direction)/s.curvature, s.step)
	}
}

func (d *descent) accept(point, slope []float64) {
	s := secant{step: d.point, turn: d.slope}
	for index := range point {
		s.step[index], s.turn[index] = point[index]-s.step[index], slope[index]-s.turn[index]
	}
	d.point, d.slope, d.spare = point, slope, s
	if s.curvature = dot(s.step, s.turn); s.curvature < 1e-12 {
		return
	}
	if d.history, d.spare = append(d.history, s), (secant{}); len(d.history) > secantsKept {
		d.spare = d.history[0]
		d.history = slices.Delete(d.history, 0, 1)
	}
}

func dot(a, b []float64) (sum float64) {
	for index, value := range a {
		sum += value * b[index]
	}
	return sum
}

func addScaled(to []float64, factor float64, values []float64) {
	for index, value := range values {
		to[index] += factor * value
	}
}
