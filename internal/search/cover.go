package search

import (
	"math/bits"

	"tally/internal/engine"
)

// coverCounter counts a small component that has only exactly-one groups, such as
// the last rows of a Latin square. With its Booleans in two words it needs no
// trail, and a node costs a tenth of one on the engine.
type coverCounter struct {
	rivals [maxCoverSize]subset // by Boolean: itself and those that share a group
	groups []subset             // a stack: the open groups of each node on the path
	memo   []coverMemo
	epoch  uint64 // memos of earlier components are void
	nodes  int64
	engine *engine.Engine
}

// A subset of a component's Booleans.
type subset struct{ low, high uint64 }

type coverMemo struct {
	live         subset
	epoch, count uint64
}

// Each Boolean of a Latin square is in three groups, so 128 have far fewer than
// 2^64 solutions.
const (
	maxCoverSize = 128
	memoBits     = 15
)

func (s subset) and(other subset) subset    { return subset{s.low & other.low, s.high & other.high} }
func (s subset) andNot(other subset) subset { return subset{s.low &^ other.low, s.high &^ other.high} }
func (s subset) or(other subset) subset     { return subset{s.low | other.low, s.high | other.high} }
func (s subset) size() int                  { return bits.OnesCount64(s.low) + bits.OnesCount64(s.high) }

func singleton(member int) subset { return subset{1 << member, 1 << (uint(member) - 64)} }

func (s subset) first() int {
	if s.low != 0 {
		return bits.TrailingZeros64(s.low)
	}
	return (64 + bits.TrailingZeros64(s.high)) % maxCoverSize
}

// count takes a component of up to maxCoverSize Booleans. It reports false if
// the component has anything but groups of positive literals.
func (c *coverCounter) count(splitter *engine.Splitter, component []int32) (uint64, bool) {
	c.groups, c.rivals = c.groups[:0], [maxCoverSize]subset{}
	var live subset
	if !splitter.Groups(component, func(members []int) {
		var group subset
		for _, member := range members {
			group = group.or(singleton(member))
		}
		for _, member := range members {
			c.rivals[member] = c.rivals[member].or(group)
		}
		c.groups, live = append(c.groups, group), live.or(group)
	}) {
		return 0, false
	}
	if c.epoch++; c.memo == nil {
		c.memo = make([]coverMemo, 1<<memoBits)
	}
	return c.countLive(live, c.groups), true
}

// countLive counts the ways to satisfy some groups from the live Booleans.
func (c *coverCounter) countLive(live subset, groups []subset) uint64 {
	memo := &c.memo[(live.low*0x9E3779B97F4A7C15+live.high*0xC2B2AE3D27D4EB4F)>>(64-memoBits)]
	if memo.epoch == c.epoch && memo.live == live {
		return memo.count
	}
	narrowest, fewest := subset{}, maxCoverSize+1
	for _, group := range groups {
		if size := group.and(live).size(); size < fewest {
			if narrowest, fewest = group.and(live), size; size == 2 {
				break
			}
		}
	}
	count, base := uint64(0), len(c.groups)
	for ; narrowest != (subset{}); narrowest = narrowest.andNot(singleton(narrowest.first())) {
		if c.nodes++; c.nodes%flushEvery == 0 && c.engine.Stopped() {
			return count
		}
		c.groups = append(c.groups[:base], groups...)
		switch left, open, consistent := c.choose(narrowest.first(), live, c.groups[base:]); {
		case !consistent:
		case len(open) == 0:
			count++
		default:
			c.groups = c.groups[:base+len(open)]
			count += c.countLive(left, open)
		}
	}
	*memo = coverMemo{live, c.epoch, count}
	return count
}

// choose makes a Boolean true, and then the last member of any group, to a fixpoint.
// It narrows the groups in place to those still open.
func (c *coverCounter) choose(member int, live subset, groups []subset) (left subset, open []subset, consistent bool) {
	chosen := singleton(member)
	live = live.andNot(c.rivals[member]).or(chosen)
	for forced := true; forced; {
		kept := 0
		forced = false
		for _, group := range groups {
			members := group.and(live)
			groups[kept] = members
			size := members.size()
			kept += int(uint64(1-size) >> 63) // a branch on size > 1 would be mispredicted
			// A chosen Boolean stays live, and is all that its groups have left.
			if size+members.and(chosen).size() > 1 {
				continue
			}
			if size == 0 {
				return live, nil, false
			}
			live, chosen, forced = live.andNot(c.rivals[members.first()]).or(members), chosen.or(members), true
		}
		groups = groups[:kept]
	}
	return live.andNot(chosen), groups, true
}
