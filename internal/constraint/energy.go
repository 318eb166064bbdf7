package constraint

import (
	"cmp"
	"slices"

	"tally/internal/base/intset"
	"tally/pkg/engine"
)

// Time-table edge finding (Vilím), explained as by Schutt, Feydy and Stuckey. In each window from an earliest
// start to a latest end it adds up what the tasks must spend there. If that is more than the capacity gives, it
// fails, and a task that would not fit at its earliest starts later. A run is quadratic in the tasks.

// A placing is the bounds of a task in one direction of time, with its least duration and need.
type placing struct {
	task
	shifted                          scaled // the start, or with time reversed the negation of the end
	earliest, latest, length, height int
	after                            int // the energy of all compulsory parts from its earliest start on
}

// overlap returns how long it must run in a window.
func (p *placing) overlap(from, until int) int {
	return max(min(p.earliest+p.length-from, until-p.latest, p.length, until-from), 0)
}

// compulsoryAfter returns how long it runs for certain from a time on.
func (p *placing) compulsoryAfter(time int) int {
	return max(p.earliest+p.length-max(p.latest, time), 0)
}

type edgeFinder struct {
	engine   *engine.Engine
	tasks    []task
	capacity engine.Integer

	placings []placing // by falling earliest start
	ends     []int
	reason   []engine.Literal
}

// maxEnergyTasks keeps a run to about a millisecond.
const maxEnergyTasks = 500

// postEnergy adds nothing where the energies could overflow.
func (b *builder) postEnergy(tasks []task, capacity engine.Integer) {
	e := b.engine
	magnitude := func(x engine.Integer) int { return max(e.High(x), -e.Low(x)) }
	horizon, load := 0, magnitude(capacity)
	for _, t := range tasks {
		horizon, load = max(horizon, magnitude(t.start)+magnitude(t.duration)), load+magnitude(t.need)
	}
	if len(tasks) <= maxEnergyTasks && intset.Product(horizon, load) < engine.MaxMagnitude/8 {
		f := &edgeFinder{engine: e, tasks: tasks, capacity: capacity}
		b.addPaced(f.filter, resourceScope(tasks, capacity), len(tasks))
	}
}

func (f *edgeFinder) filter() bool {
	return f.sweep(false) && f.sweep(true)
}

func (f *edgeFinder) place(isReversed bool) {
	e := f.engine
	f.placings, f.ends = f.placings[:0], f.ends[:0]
	for _, t := range f.tasks {
		p := placing{task: t, shifted: scaled{t.start, 1, 0}, length: e.Low(t.duration), height: e.Low(t.need)}
		if p.length <= 0 || p.height <= 0 {
			continue
		}
		if isReversed {
			p.shifted = scaled{t.start.Neg(), 1, -p.length}
		}
		p.earliest, p.latest = p.shifted.low(e), p.shifted.high(e)
		f.placings = append(f.placings, p)
		if p.earliest < p.latest {
			f.ends = append(f.ends, p.latest+p.length)
		}
	}
	slices.SortFunc(f.placings, func(a, b placing) int { return cmp.Compare(b.earliest, a.earliest) })
	slices.Sort(f.ends)
	f.ends = slices.Compact(f.ends)
	for index := range f.placings {
		if p := &f.placings[index]; p.earliest < p.latest {
			p.after = f.compulsoryAfter(p.earliest)
		}
	}
}

func (f *edgeFinder) compulsoryAfter(time int) (energy int) {
	for index := range f.placings {
		energy += f.placings[index].height * f.placings[index].compulsoryAfter(time)
	}
	return energy
}

func (f *edgeFinder) sweep(isReversed bool) bool {
	f.place(isReversed)
	for _, until := range f.ends {
		consistent := f.sweepTo(until)
		if !consistent {
			return false
		}
	}
	return true
}

// sweepTo takes the windows that have one end, the shortest first. It moves one task at most.
func (f *edgeFinder) sweepTo(until int) bool {
	capacity, spent := f.engine.High(f.capacity), -f.compulsoryAfter(until)
	var neediest *placing // it would add the most to the window by starting at its earliest
	most := 0
	for index := range f.placings {
		p := &f.placings[index]
		if p.earliest >= until || p.earliest == p.latest {
			continue
		}
		least := min(max(until-p.latest, 0), p.length)
		spent += p.height * (least - p.compulsoryAfter(p.earliest) + p.compulsoryAfter(until))
		if more := p.height * (min(until-p.earliest, p.length) - least); more > most {
			neediest, most = p, more
		}
		room := capacity*(until-p.earliest) - spent - p.after
		if room < 0 {
			return f.engine.Imply(engine.False, f.explain(p.earliest, until, nil, 0)...)
		} else if room < most {
			return f.move(neediest, p.earliest, until, room)
		}
	}
	return true
}

// move takes the room that a window has beyond what all tasks must spend in it.
func (f *edgeFinder) move(p *placing, from, until, room int) bool {
	e, fitting := f.engine, p.overlap(from, until)+room/p.height
	reason := f.explain(from, until, p, p.height*(fitting+1))
	reason = append(reason, p.shifted.because(e, from+fitting+1-p.length), whyLow(e, p.duration), whyLow(e, p.need))
	return p.shifted.raise(e, until-fitting, reason...)
}

// explain returns why the tasks but one leave less than some energy in a window.
func (f *edgeFinder) explain(from, until int, except *placing, energy int) []engine.Literal {
	e := f.engine
	spare := energy - f.engine.High(f.capacity)*(until-from) - 1
	for index := range f.placings {
		if p := &f.placings[index]; p != except {
			spare += p.height * p.overlap(from, until)
		}
	}
	f.reason = append(f.reason[:0], whyHigh(e, f.capacity))
	for index := range f.placings {
		p := &f.placings[index]
		overlap := p.overlap(from, until)
		if p == except || overlap == 0 {
			continue
		}
		if p.height*overlap <= spare {
			spare -= p.height * overlap
			continue
		}
		reaches, begins := p.shifted.because(e, from+overlap-p.length), p.shifted.neg().because(e, overlap-until)
		f.reason = append(f.reason, reaches, begins, whyLow(e, p.duration), whyLow(e, p.need))
	}
	return f.reason
}
