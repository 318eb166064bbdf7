package qwh

import (
	"math"
	"math/rand/v2"

	"tally/internal/kernel"
)

// beam is a beam search. Of the residues that have come equally far, it goes on
// from those with the most solutions by estimate, so it drops a wrong guess long
// before a contradiction would show. It can find solutions, but never prove that
// there are none.
type beam struct {
	appraiser *appraiser
	stylist   stylist
	random    *rand.Rand
	whole     residue
	sheets    [kernel.Lanes]sheet
	batch     []residue // those on the sheets
	spare     []residue

	style    style
	steps    int     // of this pass
	stages   []stage // by the share of candidates left; the last is the current one
	taken    int     // from it
	advanced int     // to later stages
	solution residue
}

// newBeam returns nil if the groups are too large.
func newBeam(triples []kernel.Triple, groups int, vectors bool, random *rand.Rand) *beam {
	c := newCover(triples, groups)
	if c == nil {
		return nil
	}
	b := &beam{
		appraiser: newAppraiser(triples, groups, vectors), stylist: stylist{holes: groups / axes, candidates: len(triples)},
		random: random, whole: c.whole(),
	}
	for lane := range b.sheets {
		b.sheets[lane] = sheet{cover: c, groups: make([]uint32, groups)}
	}
	return b
}

// step appraises the best few prospects of the current stage. It returns a
// solution or nil.
func (b *beam) step() residue {
	b.solution = nil
	for b.batch = b.batch[:0]; len(b.batch) == 0 && b.solution == nil; b.take() {
		// Without patience, residues that barely advance could hold a stage for long.
		const patience, slack = 3, 32
		for len(b.stages) == 0 || len(*b.current()) == 0 || b.advanced >= b.style.width || b.taken >= patience*b.style.width+slack {
			b.nextStage()
		}
	}
	if b.steps++; len(b.batch) > 0 {
		b.appraiser.appraise(b.batch, 5*b.style.picks/2)
	}
	for lane := range b.batch {
		b.expand(&b.sheets[lane], b.appraiser.estimate.Logarithm(lane), b.appraiser.likeliest(lane))
	}
	return b.solution
}

func (b *beam) current() *stage { return &b.stages[len(b.stages)-1] }

// nextStage gives up what is left of the current stage, and after the last starts a new pass.
func (b *beam) nextStage() {
	if b.taken, b.advanced = 0, 0; len(b.stages) > 0 {
		for _, p := range *b.current() {
			b.spare = append(b.spare, p.residue)
		}
		*b.current(), b.stages = nil, b.stages[:len(b.stages)-1]
		return
	}
	b.style, b.steps = b.stylist.next(b.steps, b.random), 0
	b.appraiser.rewind(b.whole, b.style, b.random)
	b.stages = make([]stage, b.style.stages+1)
	b.offer(b.current(), prospect{b.whole, 0, noCandidate})
}

// take spreads the best prospects that survive their removal on the sheets.
func (b *beam) take() {
	for len(b.batch) < kernel.Lanes && len(*b.current()) > 0 {
		p, s := b.current().pop(), &b.sheets[len(b.batch)]
		s.spread(p.residue)
		switch b.taken++; {
		case p.removal != noCandidate && !s.decide(p.removal, false):
			b.spare = append(b.spare, p.residue)
		case p.residue.openCandidates() == 0:
			b.solution = p.residue
		default:
			b.batch = append(b.batch, p.residue)
		}
	}
}

// expand places the likeliest candidates of a sheet one after another. That gives
// a prospect for each being the first wrong one, and one for all being right.
func (b *beam) expand(s *sheet, score float32, picks []pick) {
	const minOdds = 0.015
	r := s.residue
	target := &b.stages[r.openCandidates()*b.style.stages/len(s.seats)]
	offer := func(chance float32, removal int32) {
		b.offer(target, prospect{r, score + b.style.trust*float32(math.Log(float64(chance))), removal})
	}
	chance, placed := float32(1), 0
	for _, p := range picks {
		if !r.isOpen(p.candidate) {
			continue
		}
		odds := max(p.odds, minOdds)
		if placed == b.style.picks || placed > 0 && chance < b.style.minChance*(1+odds) {
			break
		}
		chance, placed = chance/(1+odds), placed+1
		offer(chance*odds, p.candidate)
		if !s.decide(p.candidate, true) {
			b.spare = append(b.spare, r)
			return
		}
	}
	if r.openCandidates() == 0 {
		b.solution = r
		return
	}
	if offer(chance, noCandidate); target != b.current() {
		b.advanced++
	}
	b.spare = append(b.spare, r)
}

// offer adds a prospect with a copy of its residue.
func (b *beam) offer(target *stage, p prospect) {
	var room residue
	if last := len(b.spare) - 1; last >= 0 {
		room, b.spare = b.spare[last], b.spare[:last]
	}
	p.residue = append(room[:0], p.residue...)
	target.push(p)
}
