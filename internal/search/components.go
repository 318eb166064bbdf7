package search

import (
	"encoding/binary"
	"math"
	"math/big"

	"tally/internal/engine"
)

// componentCounter counts solutions without listing them: independent parts
// multiply, and a part that was met before is looked up.
type componentCounter struct {
	model    *Model
	splitter *engine.Splitter
	cover    coverCounter
	cache    *countCache
	stats    *Stats
	owners   []engine.Variable // by Boolean; nil if it belongs to no variable

	members     []int32 // a stack of components
	ends        []int
	description []engine.Literal
	key         []byte

	// work is counted in nodes on the engine. Past budget, counts are cut short.
	work, budget      int64
	nodes, backtracks int64 // not yet added to stats
}

// newComponentCounter returns nil if the model cannot be split.
func newComponentCounter(model *Model, cache *countCache, stats *Stats) *componentCounter {
	c := &componentCounter{
		model: model, splitter: model.Engine.NewSplitter(), cover: coverCounter{engine: model.Engine}, cache: cache, stats: stats,
		owners: make([]engine.Variable, model.Engine.Booleans()), budget: math.MaxInt64,
	}
	if c.splitter == nil {
		return nil
	}
	for _, variable := range model.Variables {
		for _, literal := range variable {
			c.owners[literal.Boolean()] = variable
		}
	}
	for boolean := range int32(model.Engine.Booleans()) {
		c.members = append(c.members, boolean)
	}
	return c
}

func (c *componentCounter) stopped() bool { return c.work > c.budget || c.model.Engine.Stopped() }

func (c *componentCounter) countCube(subtree cube) *big.Int {
	defer c.flush()
	c.model.Engine.Backtrack(0)
	if !assume(c.model.Engine, subtree.literals(c.model)) {
		return new(big.Int)
	}
	return c.product(c.members)
}

func (c *componentCounter) flush() {
	c.stats.Nodes.Add(c.nodes)
	c.stats.Backtracks.Add(c.backtracks)
	c.nodes, c.backtracks = 0, 0
}

// product multiplies the counts of the components into which some Booleans have fallen.
func (c *componentCounter) product(booleans []int32) *big.Int {
	base, firstEnd := len(c.members), len(c.ends)
	c.members, c.ends = c.splitter.Split(booleans, c.members, c.ends)
	product, start := big.NewInt(1), base
	for _, end := range c.ends[firstEnd:] {
		if product.Mul(product, c.count(c.members[start:end])).Sign() == 0 {
			break
		}
		start = end
	}
	c.members, c.ends = c.members[:base], c.ends[:firstEnd]
	return product
}

// count returns the solutions of one component, or after a stop a lower bound. The
// caller must not change the result.
func (c *componentCounter) count(component []int32) *big.Int {
	key := c.cache.digest(c.describe(component))
	if known := c.cache.get(key); known != nil {
		return known
	}
	sum := c.countSmall(component)
	if sum == nil {
		sum = c.countBranches(component)
	}
	if !c.stopped() {
		c.cache.put(key, sum)
	}
	return sum
}

// countSmall returns nil unless the cover counter can take the component.
func (c *componentCounter) countSmall(component []int32) *big.Int {
	const coverNodesPerNode = 10
	// The cover counter knows no symmetry.
	if len(component) > maxCoverSize || c.model.Canonical != nil && len(component) > maxCoverSize/4 {
		return nil
	}
	count, fits := c.cover.count(c.splitter, component)
	if !fits {
		return nil
	}
	c.nodes, c.work, c.cover.nodes = c.nodes+c.cover.nodes, c.work+c.cover.nodes/coverNodesPerNode, 0
	return new(big.Int).SetUint64(count)
}

func (c *componentCounter) countBranches(component []int32) *big.Int {
	e, sum := c.model.Engine, new(big.Int)
	level := e.Level()
	for _, literal := range c.branches(component) {
		if e.Truth(literal) != engine.Open || c.stopped() {
			continue
		}
		if e.Decide(literal); e.Propagate() {
			sum.Add(sum, c.product(component))
		} else {
			c.backtracks++
		}
		e.Backtrack(level)
		if c.work, c.nodes = c.work+1, c.nodes+1; c.nodes >= flushEvery {
			c.flush()
		}
	}
	return sum
}

// branches returns the values of the component's smallest variable. In a symmetric
// puzzle it takes the first, so that the same components come up again and again.
func (c *componentCounter) branches(component []int32) engine.Variable {
	first := engine.Positive(component[0])
	best, fewest := engine.Variable{first, first.Not()}, unlimited
	for index := 0; index < len(component) && fewest > 2; index++ {
		if variable := c.owners[component[index]]; variable != nil {
			if c.model.Canonical != nil {
				return variable
			}
			size := c.model.Engine.Size(variable)
			if size < fewest {
				best, fewest = variable, size
			}
			index += size - 1 // its other Booleans follow
		}
	}
	return best
}

func (c *componentCounter) describe(component []int32) []byte {
	if c.model.Canonical != nil {
		c.key = c.model.Canonical(c.key[:0], component)
		return c.key
	}
	c.key, c.description = c.key[:0], c.splitter.Describe(c.description[:0], component)
	for _, literal := range c.description {
		c.key = binary.LittleEndian.AppendUint32(c.key, uint32(literal))
	}
	return c.key
}
