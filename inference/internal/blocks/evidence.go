package blocks

import (
	"math"
	"slices"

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
	rate    float64 // shape / between
}

func newRatePrior(between, shape float64) ratePrior {
	return ratePrior{between: between, shape: shape, rate: shape / between}
}

// within returns the prior on a block's ties to itself. Its mean is what is left
// of the block's ties if those to other blocks run at the usual rate.
func (p ratePrior) within(share float64) ratePrior {
	mean := p.between + (1-p.between)/max(share, 1e-12)
	return newRatePrior(max(mean, leastWithin), withinShape)
}

// evidence integrates ω out of ω^ties × exp(−ω × expected).
func (p ratePrior) evidence(ties, expected float64) float64 {
	rate := p.rate
	if ties == 0 {
		return -p.shape * math.Log1p(expected/rate)
	}
	return lgamma(ties+p.shape) - lgamma(p.shape) - ties*math.Log(rate) - (ties+p.shape)*math.Log1p(expected/rate)
}

// mean is the posterior mean of ω.
func (p ratePrior) mean(ties, expected float64) float64 {
	return (max(ties, 0) + p.shape) / (max(expected, 0) + p.rate)
}

// fitPriors sets each prior to that under which the data are likeliest, and sums the evidence.
func (t *tally) fitPriors() {
	t.evidence = t.partitionPrior(t.K)
	for _, sizes := range t.sizes {
		for _, size := range sizes {
			t.evidence += lgamma(size + 1)
		}
	}
	// The blocks need not differ in their ties at all.
	t.tiesEvidence = max(t.fitRatePrior(coarseStep)-t.network.tiesBaseline, 0)
	t.evidence += t.tiesEvidence
	for i := range t.marks {
		t.marks[i].gain = t.fitMarkPrior(&t.marks[i])
		t.evidence += t.marks[i].gain
	}
	for i := range t.traits {
		t.traits[i].gain = t.traits[i].fitPrior() - t.traits[i].baseline
		t.evidence += t.traits[i].gain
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

func (t *tally) fitRatePrior(step float64) (evidence float64) {
	var counts, expected []float64 // of each two different blocks; counts leaves out the zeros
	var exposed []float64
	expected = make([]float64, 0, t.K*(t.K-1)/2)
	for r := range t.K {
		expected = append(expected, t.above(t.expected, r)...)
		for s, count := range t.above(t.ties, r) {
			if count > 0 {
				counts, exposed = append(counts, count), append(exposed, t.above(t.expected, r)[s])
			}
		}
	}
	ties := floats.Sum(counts)
	between := (ties + 1) / (floats.Sum(expected) + 1)
	work := make([]float64, len(expected))
	logs := func(values []float64, rate float64) []float64 { // of 1 + value/rate
		for i, value := range values {
			work[i] = 1 + value/rate
		}
		kernel.Log(work[:len(values)], work[:len(values)])
		return work[:len(values)]
	}
	shape, evidence := bestPower(func(shape float64) float64 { // the sum of ratePrior.evidence
		rate := shape / between
		sum := -shape*floats.Sum(logs(expected, rate)) - ties*math.Log(rate)
		sum -= kernel.Dot(counts, logs(exposed, rate))
		return sum + sumLgamma(counts, shape) - float64(len(counts))*lgamma(shape)
	}, 1, step)
	t.prior = newRatePrior(between, shape)
	for r, share := range t.share {
		evidence += t.prior.within(share).evidence(t.ties[r*t.K+r]/2, t.expected[r*t.K+r]/2)
	}
	return evidence - math.Log1p(ties)/2 // for having fitted the mean, as in BIC
}

// above returns the part of a table's row that lies right of the diagonal.
func (t *tally) above(table []float64, r int) []float64 { return table[r*t.K+r+1 : (r+1)*t.K] }

// fitMarkPrior leaves a mark out unless there is strong evidence that the blocks differ in it.
func (t *tally) fitMarkPrior(m *markTally) float64 {
	contrast := t.fitContrast(m)
	var counts, squares []float64
	add := func(count, sum, mean float64) {
		if count > 0 {
			counts, squares = append(counts, count), append(squares, (sum-count*mean)*(sum-count*mean))
		}
	}
	for r := range t.K {
		for s, count := range t.above(t.ties, r) {
			add(count, t.above(m.sums, r)[s], m.between)
		}
		if cell := r*t.K + r; m.mirror > 0 {
			add(t.ties[cell]/2, m.sums[cell]/2, m.within)
		}
	}
	logs := make([]float64, len(counts))
	precision, evidence := bestPower(func(precision float64) (sum float64) { // the sum of markTally.evidence
		for i, count := range counts {
			sum += squares[i] / (count + precision)
			logs[i] = 1 + count/precision
		}
		kernel.Log(logs, logs)
		return (sum - floats.Sum(logs)) / 2
	}, 64, coarseStep)
	evidence += contrast
	m.precision = 0
	if evidence <= StrongEvidence {
		return 0
	}
	m.precision = precision
	// What the blocks explain is no longer noise. With the variance fitted too, the evidence is that of a regression.
	pairs := float64(len(m.to)) / 2
	return -pairs/2*math.Log1p(-2*evidence/pairs) - StrongEvidence
}

// fitContrast sets the mark's means within blocks and between them, and returns what they gain over a mean of 0.
func (t *tally) fitContrast(m *markTally) float64 {
	if m.mirror < 0 {
		return 0 // a direction has no mean until one says from which block
	}
	var inside, sum float64
	for r := range t.K {
		inside, sum = inside+t.ties[r*t.K+r]/2, sum+m.sums[r*t.K+r]/2
	}
	across := floats.Sum(t.ties)/2 - inside
	m.within, m.between = sum/(inside+1), -sum/(across+1) // all marks add up to 0
	return sum * (m.within - m.between) / 2
}

// evidence integrates out the mean of some ties' marks about the prior's, against a mean of 0.
func (m *markTally) evidence(ties, sum, mean float64) float64 {
	residual := sum - ties*mean
	return mean*(sum+residual)/2 + (residual*residual/(ties+m.precision)-math.Log1p(ties/m.precision))/2
}

func (t *traitTally) fitPrior() (evidence float64) {
	categories := float64(len(t.frequency))
	t.concentration, evidence = bestPower(func(concentration float64) (sum float64) {
		t.concentration = concentration
		for block := range t.totals {
			sum += t.evidence(t.row(block), t.totals[block])
		}
		return sum
	}, 16*max(categories, 1), coarseStep) // a column of blanks has none
	return t.weight * evidence
}

// evidence is that of one block's counts, by the Dirichlet-multinomial.
func (t *traitTally) evidence(counts []float64, total float64) float64 {
	after, before := t.work[0][:0], t.work[1][:0]
	after, before = append(after, t.concentration), append(before, t.concentration+total)
	for category, count := range counts {
		if count > 0 {
			prior := t.concentration * t.frequency[category]
			after, before = append(after, prior+count), append(before, prior)
		}
	}
	t.work = [2][]float64{after, before}
	return sumLgamma(after, 0) - sumLgamma(before, 0)
}

// bestPower climbs f from start by factors of step, as far as widestPrior.
func bestPower(f func(float64) float64, start, step float64) (x, value float64) {
	x, value = start, f(start)
	for _, factor := range []float64{step, 1 / step} {
		for next := x * factor; next >= start/widestPrior && next <= start*widestPrior; next *= factor {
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

func logChoose(n, k float64) float64 { return lgamma(n+1) - lgamma(k+1) - lgamma(n-k+1) }

func lgamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	return value
}

// sumLgamma sums lgamma(x + shift) over positive x, by Stirling's series at 2 more. Each term is right to 1e-5.
func sumLgamma(values []float64, shift float64) (sum float64) {
	const batch = 128
	var logs [2 * batch]float64
	for part := range slices.Chunk(values, batch) {
		for i, x := range part {
			x += shift
			logs[2*i], logs[2*i+1] = x+2, x*(x+1)
		}
		kernel.Log(logs[:2*len(part)], logs[:2*len(part)])
		for i, x := range part {
			z := x + shift + 2
			inverse := 1 / z
			sum += (z-0.5)*logs[2*i] - z + inverse*(1.0/12-inverse*inverse*(1.0/360)) - logs[2*i+1]
		}
	}
	return sum + float64(len(values))*math.Log(2*math.Pi)/2
}
