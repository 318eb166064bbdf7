package search

import "math"

// outlook tells a puzzle that learning will soon exhaust from one that it will not, by the depth
// of its conflicts, since a tree grows exponentially with that. What is left of the first kind
// after a few dives is mostly a refutation, on which dives and primal heuristics are wasted.
type outlook struct {
	depth     float64 // the mean level of recent conflicts, in rounds that do not dive
	conflicts float64
}

const (
	outlookMemory = 300 // conflicts
	// Refutations of up to a second have their conflicts 8 to 15 levels deep, and searches that
	// end in a solution mostly 17 or more. The promise falls steeply below deepConflicts.
	deepConflicts, promisePower = 22, 6
	// The least promise grows to 1 over some conflicts, in case the outlook is wrong.
	leastPromise, doubtedConflicts = 0.03, 1e6
)

func (o *outlook) observe(level int) {
	o.conflicts++
	o.depth += (float64(level) - o.depth) / min(o.conflicts, outlookMemory)
}

// promise returns the part of their usual time that the means of finding solutions deserve.
func (o *outlook) promise() float64 {
	if o.conflicts == 0 {
		return 1
	}
	return min(max(math.Pow(o.depth/deepConflicts, promisePower), leastPromise+o.conflicts/doubtedConflicts), 1)
}
