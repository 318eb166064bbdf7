package search

import (
	"fmt"
	"slices"
	"sync/atomic"

	"tally/internal/base/kernel"
)

// Heuristic names a way to choose the next decision.
type Heuristic string

// The heuristics. Those from MaxRelSD on come from the paper's sequel, and the others but for Auto
// and DomWDeg from the paper.
const (
	Auto        Heuristic = "auto"
	MaxSD       Heuristic = "maxsd"
	MinSCMaxSD  Heuristic = "minsc-maxsd"
	MinDomMaxSD Heuristic = "mindom-maxsd"
	LazyMaxSD   Heuristic = "lazy-maxsd"
	SumSD       Heuristic = "sum-sd"
	DomDDeg     Heuristic = "dom-ddeg"
	DomWDeg     Heuristic = "dom-wdeg"
	Random      Heuristic = "random"
	MaxRelSD    Heuristic = "maxrelsd"
	MaxRelRatio Heuristic = "maxrelratio"
	AAvgSD      Heuristic = "aavgsd"
	WSCAvg      Heuristic = "wscavg"
)

// Heuristics lists every heuristic.
func Heuristics() []Heuristic {
	return []Heuristic{
		Auto, MaxSD, MinSCMaxSD, MinDomMaxSD, LazyMaxSD, SumSD, DomDDeg, DomWDeg, Random,
		MaxRelSD, MaxRelRatio, AAvgSD, WSCAvg,
	}
}

// Strategy names a way to explore the search tree.
type Strategy string

// The strategies.
const (
	Learn Strategy = "learn" // clause learning with restarts
	DFS   Strategy = "dfs"   // depth first, binary branching
	LDS   Strategy = "lds"   // limited discrepancy search
)

// Strategies lists every strategy.
func Strategies() []Strategy { return []Strategy{Learn, DFS, LDS} }

// Share is one of several disjoint shares of some work. The zero Share is all of it.
type Share struct {
	Index int // from 1
	Of    int
}

func (s Share) String() string {
	if s.Of == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Of)
}

// Holds reports whether an item, counted from 0, falls to this share.
func (s Share) Holds(item int) bool { return s.Of == 0 || item%s.Of == s.Index-1 }

// Options configure a search. The zero value is the default on one thread.
type Options struct {
	Heuristic Heuristic
	Strategy  Strategy
	// Choose, if set, replaces the heuristic. It returns one of the view's Pairs,
	// and is called from each thread with a view of its own.
	Choose  func(view *View) (variable, value int)
	Seed    uint64
	Threads int
	Part    Share // of the search tree
	Without Techniques
	// Free lets the search depart from a model's Branchings.
	Free  bool
	Stats *Stats // added to while the search runs
	// Watch, if set, is called by each thread every few hundred nodes, and may end the context.
	Watch func()
	// Audit, if set, has every inference checked, which is slow.
	Audit *Audit
	// RandomTies has a Heuristic other than Auto draw among its best choices, not take the first.
	RandomTies bool
	// BoundDensities takes counts and densities from upper bounds, where a constraint has those.
	BoundDensities bool
}

// WithDefaults fills in what was left empty.
func (o Options) WithDefaults() Options {
	if o.Heuristic == "" {
		o.Heuristic = Auto
	}
	if o.Strategy == "" {
		o.Strategy = DFS
		if o.guided() {
			o.Strategy = Learn
		}
	}
	if o.Stats == nil {
		o.Stats = new(Stats)
	}
	o.Threads = max(o.Threads, 1)
	return o
}

func (o Options) check() error {
	switch {
	case !slices.Contains(Heuristics(), o.Heuristic):
		return fmt.Errorf("search: unknown heuristic %q", o.Heuristic)
	case !slices.Contains(Strategies(), o.Strategy):
		return fmt.Errorf("search: unknown strategy %q", o.Strategy)
	case o.Part.Of < 0 || o.Part.Of > 0 && (o.Part.Index < 1 || o.Part.Index > o.Part.Of):
		return fmt.Errorf("search: there is no part %s", o.Part)
	}
	return nil
}

func (o Options) guided() bool { return o.Heuristic == Auto && o.Choose == nil }

// Fast reports whether the options leave the search free to use every technique it has.
func (o Options) Fast() bool { return o.guided() && o.Strategy == Learn }

func (o Options) purpose() Purpose {
	if o.guided() {
		return Solving
	}
	return Filtering
}

// Technique names a technique that can be switched off, to measure its worth.
type Technique string

// The techniques of this package.
const (
	Beliefs     Technique = "beliefs"      // message passing, and all that rests on it
	Vectors     Technique = "vectors"      // vector instructions
	LocalSearch Technique = "local-search" // searches that only find solutions
	Components  Technique = "components"   // counting without listing
	Sharing     Technique = "sharing"      // of learnt clauses between threads
)

// Techniques is a set of techniques.
type Techniques []Technique

// Has reports whether the set holds a technique.
func (t Techniques) Has(technique Technique) bool { return slices.Contains(t, technique) }

// vectorized reports whether a search without these techniques may use the kernels.
func (t Techniques) vectorized() bool { return kernel.Available && !t.Has(Vectors) }

// Stats count the work of all threads. They may be read during a search.
type Stats struct {
	Nodes      atomic.Int64 // decisions
	Backtracks atomic.Int64 // dead ends
	// Gap is the latest that Find knows for an Objective. It stays nil for a Part, and where bounds
	// are assumed for a variable that has none.
	Gap atomic.Pointer[Gap]
}
