package blocks

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
)

// The evidence for a partition is the probability of the data in a
// degree-corrected block model (Karrer and Newman 2011) with every rate
// integrated out, times the partition's prior (Peixoto 2017). Integrating is
// what charges for each further block, so no penalty has to be tuned.

// A ratePrior is the gamma prior on ω, the ties between two blocks as a
// multiple of what the activities alone predict. Its two numbers come from the
// partition itself. Where blocks are all tied alike, the shape is large and
// their K² rates cost next to nothing, so that small blocks stay visible in a
// large network; a fixed prior would merge them.
type ratePrior struct {
	between float64 // the mean of ω for two different blocks
	shape   float64
	lgamma  float64 // of the shape
}

func newRatePrior(between, shape float64) ratePrior {
	return ratePrior{between, shape, lgamma(shape)}
}

// within returns the prior on a block's ties to itself. Its mean is what is left
// of the block's ties if those to other blocks run at the usual rate.
func (p ratePrior) within(share float64) ratePrior {
	const shape, leastMean = 2, 0.1
	mean := p.between + (1-p.between)/max(share, 1e-12)
	return newRatePrior(max(mean, leastMean), shape)
}

func (p ratePrior) rate() float64 { return p.shape / p.between }

// evidence integrates ω out of ω^ties × exp(−ω × expected).
func (p ratePrior) evidence(ties, expected float64) float64 {
	rate := p.rate()
	if ties == 0 {
		return -p.shape * math.Log1p(expected/rate)
	}
	return lgamma(ties+p.shape) - p.lgamma - ties*math.Log(rate) - (ties+p.shape)*math.Log1p(expected/rate)
}

// mean is the posterior mean of ω.
func (p ratePrior) mean(ties, expected float64) float64 {
	return (max(ties, 0) + p.shape) / (max(expected, 0) + p.rate())
}

// fitPriors sets each prior to that under which the data are likeliest, and sums the evidence.
func (t *tally) fitPriors() {
	t.evidence = t.partitionPrior(t.K)
	for _, sizes := range t.sizes {
		for _, size := range sizes {
			t.evidence += lgamma(size + 1)
		}
	}
	for i := range t.layers {
		t.evidence += t.layers[i].fitPrior()
	}
	for i := range t.traits {
		t.evidence += t.traits[i].fitPrior()
	}
}

// partitionPrior is the part of the prior that depends on k alone. All sizes of
// the blocks are equally likely, and then all partitions with those sizes; the
// k! ways to number the blocks are one partition.
func (t *tally) partitionPrior(k int) float64 {
	n, blocks := t.network, float64(k)
	prior := lgamma(blocks + 1)
	if n.modes == nil {
		return prior - logChoose(float64(n.nodes-1), blocks-1)
	}
	for _, nodes := range []int{n.modes.First, n.nodes - n.modes.First} {
		prior -= logChoose(float64(nodes)+blocks-1, blocks-1) // a block may lack one mode
	}
	return prior
}

func (l *layerTally) fitPrior() (evidence float64) {
	var ties, expected float64
	for r := range l.k {
		ties += floats.Sum(l.above(l.ties, r))
		expected += floats.Sum(l.above(l.expected, r))
	}
	between := (ties + 1) / (expected + 1)
	shape, evidence := bestPower(func(shape float64) float64 {
		return l.evidenceBetween(newRatePrior(between, shape))
	}, 1, 1.0/16, 64)
	l.prior = newRatePrior(between, shape)
	for r := range l.k {
		evidence += l.prior.within(l.share[r]).evidence(l.ties[r*l.k+r]/2, l.expected[r*l.k+r]/2)
	}
	return evidence - math.Log1p(ties)/2 // for having fitted the mean, as in BIC
}

// above returns the part of a table's row that lies right of the diagonal.
func (l *layerTally) above(table []float64, r int) []float64 { return table[r*l.k+r+1 : (r+1)*l.k] }

// evidenceBetween sums [ratePrior.evidence] over all pairs of different blocks, a row's logarithms at a time.
func (l *layerTally) evidenceBetween(p ratePrior) (sum float64) {
	rate, room := p.rate(), make([]float64, l.k)
	logRate := math.Log(rate)
	for r := range l.k {
		ties := l.above(l.ties, r)
		logs := room[:len(ties)]
		for s, expected := range l.above(l.expected, r) {
			logs[s] = 1 + expected/rate
		}
		kernel.Log(logs, logs)
		sum -= p.shape*floats.Sum(logs) + kernel.Dot(ties, logs) + logRate*floats.Sum(ties)
		for _, count := range ties {
			if count > 0 {
				sum += lgamma(count+p.shape) - p.lgamma
			}
		}
	}
	return sum
}

func (t *traitTally) fitPrior() (evidence float64) {
	categories := float64(len(t.frequency))
	t.concentration, evidence = bestPower(func(concentration float64) (sum float64) {
		t.concentration = concentration
		for block := range t.totals {
			sum += t.evidence(t.row(block), t.totals[block])
		}
		return sum
	}, categories, categories/16, categories*1024)
	return evidence
}

// evidence is that of one block's counts, by the Dirichlet-multinomial.
func (t *traitTally) evidence(counts []float64, total float64) float64 {
	sum := lgamma(t.concentration) - lgamma(t.concentration+total)
	for category, count := range counts {
		if count > 0 {
			prior := t.concentration * t.frequency[category]
			sum += lgamma(prior+count) - lgamma(prior)
		}
	}
	return sum
}

// bestPower climbs f from start by factors of 4, within the bounds.
func bestPower(f func(float64) float64, start, least, most float64) (x, value float64) {
	x, value = start, f(start)
	for _, factor := range []float64{4, 0.25} {
		for next := x * factor; next >= least && next <= most; next *= factor {
			nextValue := f(next)
			if nextValue <= value {
				break
			}
			x, value = next, nextValue
		}
		if x != start {
			break
		}
	}
	return x, value
}

// joinGain is what a join would add to the evidence under the present priors,
// apart from the change in partitionPrior.
func (t *tally) joinGain(j Join) float64 {
	a, b, gain := j.Into, j.From, 0.0
	for _, sizes := range t.sizes {
		gain += logChoose(sizes[a]+sizes[b], sizes[a])
	}
	for i := range t.layers {
		gain += t.layers[i].joinGain(a, b)
	}
	for i := range t.traits {
		gain += t.traits[i].joinGain(a, b)
	}
	return gain
}

func (l *layerTally) joinGain(a, b int) (gain float64) {
	k, p := l.k, l.prior
	tiesA, tiesB := l.ties[a*k:][:k], l.ties[b*k:][:k]
	expectedA, expectedB := l.expected[a*k:][:k], l.expected[b*k:][:k]
	if l.room == nil {
		l.room = make([]float64, 2*k)
	}
	// The two blocks' ties to each third one come to share a rate.
	rate, logA, logB := p.rate(), l.room[:k], l.room[k:][:k]
	for s := range k {
		both := rate + expectedA[s] + expectedB[s]
		logA[s], logB[s] = (rate+expectedA[s])/both, (rate+expectedB[s])/both
	}
	kernel.Log(l.room[:2*k], l.room[:2*k])
	logA[a], logA[b], logB[a], logB[b] = 0, 0, 0, 0
	gain = kernel.Dot(tiesA, logA) + kernel.Dot(tiesB, logB)
	for s := range k {
		logA[s] = (rate + expectedA[s]) * (rate + expectedB[s]) / (rate * (rate + expectedA[s] + expectedB[s]))
		if tiesA[s] > 0 && tiesB[s] > 0 && s != a && s != b {
			gain += poolingGain(p.shape, tiesA[s], tiesB[s])
		}
	}
	logA[a], logA[b] = 1, 1
	kernel.Log(logA, logA)
	gain += p.shape * floats.Sum(logA)

	// Their ties to each other become ties within.
	gain -= p.evidence(tiesA[b], expectedA[b])
	gain -= p.within(l.share[a]).evidence(tiesA[a]/2, expectedA[a]/2)
	gain -= p.within(l.share[b]).evidence(tiesB[b]/2, expectedB[b]/2)
	ties := (tiesA[a]+tiesB[b])/2 + tiesA[b]
	expected := (expectedA[a]+expectedB[b])/2 + expectedA[b]
	return gain + p.within(l.share[a]+l.share[b]).evidence(ties, expected)
}

func (t *traitTally) joinGain(a, b int) float64 {
	alpha, totalA, totalB := t.concentration, t.totals[a], t.totals[b]
	gain := -poolingGain(alpha, totalA, totalB)
	rowB := t.row(b)
	for category, count := range t.row(a) {
		if count > 0 && rowB[category] > 0 {
			gain += poolingGain(alpha*t.frequency[category], count, rowB[category])
		}
	}
	return gain
}

// poolingGain compares one Pólya urn that gave a + b with two that gave a and b.
func poolingGain(prior, a, b float64) float64 {
	return lgamma(prior+a+b) + lgamma(prior) - lgamma(prior+a) - lgamma(prior+b)
}

func logChoose(n, k float64) float64 { return lgamma(n+1) - lgamma(k+1) - lgamma(n-k+1) }

func lgamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	return value
}
