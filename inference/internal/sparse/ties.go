package sparse

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
	"piham/model"
)

// tieSums are what some sources of one rate layer add up to.
type tieSums struct {
	rng           *random
	ties, pairs   []float64 // by cell of W; pairs only as far as the gaps correct them
	byPattern     []float64 // ties
	logLikelihood float64   // but for minus the sum of all rates
}

// A tiePiece serves one run of nodes, in all layers.
type tiePiece struct {
	rng    *random
	layers []tieSums
}

// sumTies draws the hidden count under each binary tie, allots the counts to cells of W, and leaves the sums in the first
// piece. It takes all layers together, in the order in which they are stored, and in pieces that do not depend on the threads.
func (c *Chain) sumTies() {
	const mostPieces, stubsPerPiece, ahead = 64, 40_000, 8
	cells := c.k * c.k
	pieces := min(1+len(c.partners)/max(stubsPerPiece, 32*cells*len(c.layers)), mostPieces)
	for len(c.work.tieSums) < pieces {
		c.work.tieSums = append(c.work.tieSums, &tiePiece{newRandom(), make([]tieSums, len(c.layers))})
	}
	seed, anew, owners := c.rng.Uint64(), c.drawsCounts(), len(c.nodeLayers)-1
	c.team.Run(pieces, func(piece, _ int) {
		p := c.work.tieSums[piece]
		p.rng.seed(seed, uint64(piece))
		for index, s := range p.layers {
			patterns := c.layers[index].exposure.Patterns()
			p.layers[index] = tieSums{p.rng, zeroed(s.ties, cells), zeroed(s.pairs, cells), zeroed(s.byPattern, patterns), 0}
		}
		for owner := int32(piece * owners / pieces); owner < int32((piece+1)*owners/pieces); owner++ {
			if anew && c.outgrowsCache() {
				c.prefetchActivities(min(owner+ahead, int32(owners-1)))
			}
			v := &c.views[c.nodeLayers[owner].view]
			if v.side == model.In || !c.layers[v.layer].kind.isRate() {
				continue
			}
			switch first, end := c.stubsOf(owner); {
			case first == end:
			case anew:
				c.allotTies(&p.layers[v.layer], v.layer, owner)
			default:
				c.allotCounts(&p.layers[v.layer], v.layer, owner)
			}
			c.addGaps(p.layers[v.layer].pairs, v.layer, owner)
		}
	})
	for _, p := range c.work.tieSums[1:] {
		for index, s := range p.layers {
			all := &c.work.tieSums[0].layers[index]
			floats.Add(all.ties, s.ties)
			floats.Add(all.pairs, s.pairs)
			floats.Add(all.byPattern, s.byPattern)
			all.logLikelihood += s.logLikelihood
		}
	}
}

// prefetchActivities asks for those of a source's partners.
func (c *Chain) prefetchActivities(owner int32) {
	if first, end := c.stubsOf(owner); c.views[c.nodeLayers[owner].view].side == model.Out {
		kernel.Prefetch(c.activities, c.partners[first:end])
	}
}

// countedStubs returns where a source's stubs begin, and their partners. Without direction, the higher end counts a tie.
func (c *Chain) countedStubs(l *layer, owner int32) (first int32, partners []int32) {
	first, end := c.stubsOf(owner)
	partners = c.partners[first:end]
	if !l.exposure.Oriented {
		lower := 0
		for lower < len(partners) && partners[lower] < owner {
			lower++
		}
		partners = partners[:lower]
	}
	return first, partners
}

// allotCounts adds a source's counts, as they stand, to the cells of W.
func (c *Chain) allotCounts(s *tieSums, index int, owner int32) {
	first, partners := c.countedStubs(&c.layers[index], owner)
	var spares [2]row
	source, counts, w := c.seen(owner, &spares[0]), c.counts[first:][:len(partners)], c.Layers[index].W
	own := s.ties[int(source.communities[0])*c.k:]
	for i, home := range c.partnerHomes[first:][:len(partners)] {
		if home != mixed && source.size == 1 {
			own[home] += float64(counts[i])
		} else {
			target := c.seen(partners[i], &spares[1])
			allot(s, source, w, c.k, target, between(source, w, c.k, target), float64(counts[i]))
		}
	}
	for i := 0; i < len(counts) && c.patterns != nil; i++ {
		s.byPattern[c.patterns[int(first)+i]] += float64(counts[i])
	}
}

// allotTies adds a source's ties to the cells of W, and draws the hidden count under each binary one.
func (c *Chain) allotTies(s *tieSums, index int, owner int32) {
	l, w, k := &c.layers[index], c.Layers[index].W, c.k
	first, partners := c.countedStubs(l, owner)
	var spares [2]row
	source, activity, product := c.seen(owner, &spares[0]), c.activities[owner], logProduct{factor: 1}
	for i, partner := range partners {
		var affinity float64
		stub, cell, home := int(first)+i, -1, c.partnerHomes[int(first)+i]
		if home != mixed && source.size == 1 {
			cell = int(source.communities[0])*k + int(home)
			affinity = w[cell]
		} else {
			affinity = between(source, w, k, c.seen(partner, &spares[1]))
		}
		rate, count := affinity*float64(activity*c.activities[partner]), 1.0
		if c.patterns != nil {
			rate *= c.exposures[index].ofPatterns[c.patterns[stub]]
		}
		if l.kind == binary {
			odds := rate + 0.5*rate*rate
			if u := s.rng.uniform(); rate > smallRate || u > 1-0.5*rate {
				count, odds = hiddenCount(u, rate)
				product.sum += max(rate-largestRate, 0)
			}
			product.times(odds)
			if c.counts[stub] != float32(count) {
				c.counts[stub], c.counts[c.twins[stub]] = float32(count), float32(count)
			}
		} else {
			count = float64(c.values[stub])
			product.sum += count*quickLog(rate) - logFactorial(count)
		}
		if c.patterns != nil {
			s.byPattern[c.patterns[stub]] += count
		}
		if cell >= 0 {
			s.ties[cell] += count
		} else {
			allot(s, source, w, k, c.seen(partner, &spares[1]), affinity, count)
		}
	}
	s.logLikelihood += product.log()
}

// A logProduct sums logarithms by multiplying, and takes one only when the product nears the end of its range.
type logProduct struct{ factor, sum float64 }

func (p *logProduct) times(x float64) {
	if p.factor *= x; p.factor < 1e-150 || p.factor > 1e150 {
		p.sum, p.factor = p.log(), 1
	}
}

func (p *logProduct) log() float64 { return p.sum + quickLog(p.factor) }

// logFactorial is exact for counts, and 0 for ranks, whose quasi-likelihood has no such term.
func logFactorial(count float64) float64 {
	if count < 2 {
		return 0
	}
	return logGamma(count + 1)
}

// smallRate is that up to which two terms of the series give exp(rate) - 1 to four digits.
const smallRate = 0.02

// hiddenCount turns a uniform number into a Poisson count, given that it is above 0. It is 1 with
// a chance of at least 1 - rate/2. It also returns the odds of a count above 0, exp(rate) - 1.
func hiddenCount(uniform, rate float64) (count, odds float64) {
	const mostCount = 40
	if rate > largestRate {
		rate = largestRate
	}
	count, odds = 1, quickExpm1(rate)
	for rest, term := uniform*odds, rate; rest > term && count < mostCount; term *= rate / count {
		rest -= term
		count++
	}
	return count, odds
}

// allot shares a pair's count among the cells of W that its two rows touch. A large count goes in a few lots.
func allot(s *tieSums, source *row, w []float64, k int, target *row, affinity, count float64) {
	const mostLots = 8
	lots := min(max(math.Round(count), 1), mostLots)
	for range int(lots) {
		rest, cell := s.rng.uniform()*affinity, 0
	cells:
		for x, from := range source.communities[:source.size] {
			for y, to := range target.communities[:target.size] {
				cell = int(from)*k + int(to)
				if rest -= float64(source.weights[x]*target.weights[y]) * w[cell]; rest <= 0 {
					break cells
				}
			}
		}
		s.ties[cell] += count / lots
	}
}
