package search

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
)

// Heuristic names a way to choose the next decision.
type Heuristic string

// The heuristics. All but Auto and DomWDeg come from the paper.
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
)

// Heuristics lists every heuristic.
func Heuristics() []Heuristic {
	return []Heuristic{Auto, MaxSD, MinSCMaxSD, MinDomMaxSD, LazyMaxSD, SumSD, DomDDeg, DomWDeg, Random}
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

// MaxShares is the most shares into which work can be split.
const MaxShares = 100_000

// ParseShare reads "i/n".
func ParseShare(text string) (Share, error) {
	indexText, ofText, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(indexText)
	of, ofErr := strconv.Atoi(ofText)
	if indexErr != nil || ofErr != nil || index < 1 || index > of || of > MaxShares {
		return Share{}, fmt.Errorf("want i/n, with i from 1 to n and n at most %d", MaxShares)
	}
	return Share{index, of}, nil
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
	// Choose, if set, replaces the heuristic. It returns an open variable and one
	// of its values.
	Choose  func(view *View) (variable, value int)
	Seed    uint64
	Threads int
	Part    Share // of the search tree
	Without Techniques
	Stats   *Stats // added to while the search runs
	// Watch, if set, is called every few hundred nodes, and may end the context.
	Watch func()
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

func (o Options) guided() bool { return o.Heuristic == Auto && o.Choose == nil }

// Fast reports whether the options leave tally free to use every technique it has.
func (o Options) Fast() bool { return o.guided() && o.Strategy == Learn }

func (o Options) purpose() Purpose {
	if o.guided() {
		return Solving
	}
	return Densities
}

// Techniques is a set of techniques that can be switched off to measure their worth.
type Techniques uint

// The techniques.
const (
	Beliefs Techniques = 1 << iota
	Vectors
	LocalSearch
	Components
	Sharing
	Lookahead
	Beam
	Prices
)

// Has reports whether the set holds a technique.
func (t Techniques) Has(technique Techniques) bool { return t&technique != 0 }

// Stats count the work of all threads. They may be read during a search.
type Stats struct {
	Nodes      atomic.Int64 // decisions
	Backtracks atomic.Int64 // dead ends
}

// TechniqueNames lists the techniques in the order of their constants.
func TechniqueNames() []string {
	return []string{"beliefs", "vectors", "local-search", "components", "sharing", "lookahead", "beam", "prices"}
}

// TechniqueNamed returns the technique with one of TechniqueNames.
func TechniqueNamed(name string) Techniques { return 1 << slices.Index(TechniqueNames(), name) }
