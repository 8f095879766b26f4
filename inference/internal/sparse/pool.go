package sparse

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"piham/internal/marginal"
)

// A posterior is what the draws say of one share, as parts of all the draws.
type posterior struct {
	community               int16
	present, alone, leading float64
	sum, squares            float64 // of the share, where the community was in the row but not alone
}

func (p *posterior) mean() float64 { return min(p.alone+p.sum, 1) }

// interval returns the central 90%. The share is 0 or 1 in some draws, and in the others is taken as beta-distributed.
func (p *posterior) interval() (low, high float64) {
	absent, between := 1-p.present, max(p.present-p.alone, 0)
	quantile := func(level float64) float64 {
		switch {
		case level <= absent:
			return 0
		case level >= absent+between:
			return 1
		}
		mean := min(p.sum/between, 1)
		variance := p.squares/between - mean*mean
		if variance < 1e-7 { // the sums are in single precision
			return mean
		}
		a, b := betaShapes(mean, variance)
		return mathext.InvRegIncBeta(a, b, (level-absent)/between)
	}
	// A share that is nearly always 0, or 1, has a mean outside its central 90%.
	return min(quantile(marginal.Tail), p.mean()), max(quantile(1-marginal.Tail), p.mean())
}

// A pool adds up one node's tallies from several records. Each chain counts the same, however long it ran.
type pool struct {
	found []posterior
	place []int32 // by community: 1 + its index in found
}

func newPool(k int) *pool { return &pool{place: make([]int32, k)} }

// overall stands in place of a slot, for the blend of all of them.
const overall = -1

// gather returns the posteriors of a node's shares in one slot, or overall, by community. They last until the next call.
func (p *pool) gather(records []*Record, node, slots, slot int) []posterior {
	p.found = p.found[:0]
	for _, r := range records {
		weight := 1 / float64(r.Draws*len(records))
		for at := r.FirstTallies[node]; at < r.FirstTallies[node+1]; at++ {
			t := r.tally(at)
			first, end := int(t.first), int(t.end)
			if slot == overall && end != 0 && end-first != slots || slot != overall && (slot < first || slot >= end) {
				continue
			}
			if p.place[t.community] == 0 {
				p.found = append(p.found, posterior{community: t.community})
				p.place[t.community] = int32(len(p.found))
			}
			own := &p.found[p.place[t.community]-1]
			own.present += weight * float64(t.present)
			own.alone += weight * float64(t.alone)
			own.leading += weight * float64(t.leading)
			own.sum += weight * float64(t.sum)
			own.squares += weight * float64(t.squares)
		}
	}
	for _, own := range p.found {
		p.place[own.community] = 0
	}
	slices.SortFunc(p.found, func(a, b posterior) int { return int(a.community - b.community) })
	return p.found
}

// largest returns the posterior with the largest mean share.
func largest(all []posterior) *posterior {
	top, most := 0, math.Inf(-1)
	for i := range all {
		if mean := all[i].mean(); mean > most {
			top, most = i, mean
		}
	}
	return &all[top]
}

// wasSplit reports whether a node's slots had different rows in any draw.
func wasSplit(records []*Record, node int) bool {
	for _, r := range records {
		for at := r.FirstTallies[node]; at < r.FirstTallies[node+1]; at++ {
			if r.tally(at).end == 0 {
				return true
			}
		}
	}
	return false
}
