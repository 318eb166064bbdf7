package kernel

// The sum-product algorithm (Kschischang, Frey and Loeliger, IEEE Transactions on Information
// Theory 47, 2001) between factors that each choose one candidate and exactly-one groups, in
// eight independent runs at once. Candidates of a factor that lie in one group share a link to
// it, which removes the shortest loops. A sweep costs about 30 instructions a link. The
// reinforced search of a Sudoku uses it.

// Factor is the size of a factor. Its links and candidates follow those of the one before.
type Factor struct {
	Links, Candidates int32
	Arity             int32 // the entries that each candidate has in FactorGraph.Uses
}

// Slot is the place of a link in its factor, counted from 1. Slot 0 pads a candidate's links.
type Slot uint8

// FactorGraph holds the messages of eight runs.
type FactorGraph struct {
	Factors []Factor
	Uses    []Slot   // by factor and candidate: its links
	Groups  []int32  // by link
	Weights []Vector // by link: its weight in its group
	Sums    []Vector // by group: of the weights

	scratch [1 << 8]linkState
}

// linkState is what a factor keeps of a link while it is updated.
type linkState struct {
	odds, mass Vector // that the group gives the link; of the link's candidates
}

// Reinforcement says how each run updates its messages.
//
// A link to which its factor gives probability p, and whose rivals in the group weigh s, moves
// towards the weight s·p/(1-p), times 1 + Gain·p. With 1-p bounded, no link is ever certain,
// so two that contend for a group keep outbidding each other until a factor gives way.
type Reinforcement struct {
	Step, Gain, MinDoubt Vector
	MinSum, MaxWeight    Vector
}

// Sweep updates every factor once. It returns, for each run, how many links are likelier than
// not in both their factor and their group. In a solution, each group has one.
func (g *FactorGraph) Sweep(r *Reinforcement, vectors bool) (agreed [Lanes]int32) {
	g.scratch[0].odds = Vector{1, 1, 1, 1, 1, 1, 1, 1}
	if vectors {
		sweepFactors(&g.Factors[0].Links, len(g.Factors), (*uint8)(&g.Uses[0]), &g.Groups[0], &g.Weights[0][0], &g.Sums[0][0],
			&g.scratch[0].odds[0], &r.Step[0], &agreed[0])
		return agreed
	}
	uses, groups, weights := g.Uses, g.Groups, g.Weights
	for _, f := range g.Factors {
		total := g.weigh(r, f, uses, groups, weights)
		for link, group := range groups[:f.Links] {
			mass, weight, sum := &g.scratch[1+link].mass, &weights[link], &g.Sums[group]
			for lane := range Lanes {
				p, rivals := mass[lane]/total[lane], sum[lane]-weight[lane]
				target := atLeast(rivals, r.MinSum[lane]) * p * (1 + r.Gain[lane]*p) / atLeast(1-p, r.MinDoubt[lane])
				weight[lane] += r.Step[lane] * (atMost(target, r.MaxWeight[lane]) - weight[lane])
				if sum[lane] = rivals + weight[lane]; p > 0.5 && weight[lane] > rivals {
					agreed[lane]++
				}
			}
		}
		uses, groups, weights = uses[f.Candidates*f.Arity:], groups[f.Links:], weights[f.Links:]
	}
	return agreed
}

// weigh sets the states of a factor's links, and returns the mass of all its candidates.
func (g *FactorGraph) weigh(r *Reinforcement, f Factor, uses []Slot, groups []int32, weights []Vector) (total Vector) {
	for link, group := range groups[:f.Links] {
		state := &g.scratch[1+link]
		for lane := range Lanes {
			state.odds[lane], state.mass[lane] = 1/atLeast(g.Sums[group][lane]-weights[link][lane], r.MinSum[lane]), 0
		}
	}
	for candidate := range f.Candidates {
		slots := uses[candidate*f.Arity:][:f.Arity]
		for lane := range Lanes {
			mass := float32(1)
			for _, slot := range slots {
				mass *= g.scratch[slot].odds[lane]
			}
			for _, slot := range slots {
				g.scratch[slot].mass[lane] += mass
			}
			total[lane] += mass
		}
	}
	return total
}
