package qwh

// A prospect is a residue that waits to be appraised, once it has lost a candidate.
type prospect struct {
	residue residue
	score   float32 // the logarithm of the solutions that it is expected to have
	removal int32
}

const noCandidate = -1

// A stage holds prospects that have come about equally far, in a heap by score.
// Package container/heap would allocate for each.
type stage []prospect

func (s *stage) push(p prospect) {
	place := len(*s)
	*s = append(*s, p)
	heap := *s
	for ; place > 0 && heap[(place-1)/2].score < p.score; place = (place - 1) / 2 {
		heap[place] = heap[(place-1)/2]
	}
	heap[place] = p
}

func (s *stage) pop() prospect {
	heap, size := *s, len(*s)-1
	best, place := heap[0], 0
	for child := 1; child < size; child = 2*place + 1 {
		if child+1 < size && heap[child+1].score > heap[child].score {
			child++
		}
		if heap[child].score <= heap[size].score {
			break
		}
		heap[place], place = heap[child], child
	}
	heap[place], *s = heap[size], heap[:size]
	return best
}
