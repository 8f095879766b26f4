package blocks

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A climber improves a partition by splitting its blocks into many and merging those again.
type climber struct {
	ctx     context.Context
	network *Network
	rng     *rand.Rand
	k       int // the number of blocks to end with; 0 leaves it to the evidence
	// seen, if set, is told of the partitions on the way.
	seen func(k int, evidence float64)
}

// A Candidate is a partition with the logarithm of its Bayes factor over a single block.
type Candidate struct {
	Partition
	Evidence float64

	unevenness float64
}

func (c *climber) better(a, b Candidate) bool {
	if c.k > 0 && a.K != b.K {
		return abs(a.K-c.k) < abs(b.K-c.k)
	}
	return a.Evidence > b.Evidence+1e-6
}

func abs(x int) int { return max(x, -x) }

// climb tries the two kinds of split in turn, until neither gives blocks that are worth having, or in a
// large network until one does not. Going further would part a continuum into ever more blocks.
func (c *climber) climb(best Candidate) Candidate {
	for round, failures := 0, 0; round < rounds && c.ctx.Err() == nil; round++ {
		var next Candidate
		if round%2 == 0 && len(c.network.ties.to) > 0 {
			next = c.merge(best.splitBy(c.network.densePieces(best.Partition, c.rng), c.room(best.K)), best.K)
		} else {
			next = c.bisect(best)
		}
		unevenness := min(2*next.unevenness, 1) // a stricter test than the tree's, which joins many of the blocks
		before, after := worth(best.K, best.Evidence, unevenness), worth(next.K, next.Evidence, unevenness)
		failures++
		if c.better(next, best) {
			if after-before > littleGain*math.Abs(after) || c.k > 0 && next.K != best.K {
				failures = 0
			}
			best = next
		}
		if failures == 2 || failures == 1 && round > 0 && c.network.large() {
			break
		}
	}
	return best
}

// room is how many blocks k may be split into. Merging them again costs about the cube of that.
func (c *climber) room(k int) int {
	if k == 1 {
		return mostPieces
	}
	return min(2*max(k, c.k, 2*glance), mostPieces)
}

// bisect halves every block, and merges again. As long as nothing
// is found it also tries each view alone, since one may drown in the rest.
func (c *climber) bisect(from Candidate) Candidate {
	try := func(p Partition, views []view) Candidate {
		split := p.splitBy(c.network.halves(p, views, c.rng), mostPieces)
		if split.K <= glance { // halves of so few blocks may gain nothing where quarters do
			split = split.splitBy(c.network.halves(split, views, c.rng), mostPieces)
		}
		return c.merge(split, p.K)
	}
	views := c.network.views()
	best := try(from.Partition, views)
	for i := 0; i < len(views) && len(views) > 1 && best.Evidence < StrongEvidence; i++ {
		if next := try(c.network.whole(), views[i:i+1]); c.better(next, best) {
			best = next
		}
	}
	return best
}

// cross merges anew the groups of nodes on which two partitions agree.
func (c *climber) cross(a, b Candidate) Candidate {
	if c.better(b, a) {
		a, b = b, a
	}
	pieces := a.splitBy(b.Blocks, c.room(a.K))
	if pieces.K == a.K {
		return a
	}
	child := c.merge(pieces, min(a.K, b.K))
	if c.better(child, a) {
		return child
	}
	return a
}

// merge joins blocks in stages, lets the nodes settle after each, and returns
// the best partition on the way. A single join may lose where several together
// gain, so it goes on through losses as far as floor blocks.
func (c *climber) merge(p Partition, floor int) Candidate {
	least, most := 1, MostBlocks
	if c.k > 0 {
		least, most, floor = c.k, c.k, c.k
	}
	var best Candidate
	var kept *tally
	for t := c.network.tally(p); ; {
		t = t.settle(quickSweeps)
		now, p := c.candidate(t), t.Partition
		if best.K == 0 || best.K > most || c.better(now, best) {
			best, kept = now, t
		}
		if p.K <= least || c.ctx.Err() != nil {
			break
		}
		joins, gains := t.greedyJoins(max(p.K/2, least), false)
		if peak := floats.MaxIdx(gains); gains[peak] > 0 {
			joins = joins[:peak+1]
		} else if p.K > min(floor, most) {
			joins = joins[:min(len(joins), p.K-min(floor, most))]
		} else {
			break
		}
		t = t.joined(joins)
	}
	clear(kept.leads)
	best = c.candidate(kept.settle(rounds))
	best.Partition = NewPartition(slices.Clone(best.Blocks))
	return best
}

func (c *climber) candidate(t *tally) Candidate {
	found := Candidate{t.Partition, t.evidence - c.network.baseline, t.unevenness()}
	if c.seen != nil {
		c.seen(found.K, found.Evidence)
	}
	return found
}
