package model

import "piham/internal/base/kernel"

// A featurePass is the state of the sum over the features; features.go has the
// notation. With D_ik = n_k - d_i w_ik + α, a_ik = w_ik / D_ik and N_fk = n_kf + α_f,
//
//	m_if = a_i·N_f - x_if a_i·w_i.
//
// So an entry costs a few products of rows, as a tie does. The sum takes four
// steps, by features and by nodes in turn, so that each writes only its own rows.
type featurePass struct {
	*featurePlan
	shares  []float64 // w, a row per node
	rates   []float64 // a, a row per node
	counts  []float64 // N, a row per feature
	byCount []float64 // the gradient by N
	totals  []float64 // n_k + α
	byTotal []float64 // the gradient by those
	slopes  []float64 // by entry: the weighted derivative by m_if

	mix, count, score, differentiate, backpropagate func(index, worker int) // bound once, as the evaluator's jobs are
}

// featureChunk is how many features make a job. A common feature has many entries, so it is small.
const featureChunk = 64

func (e *Evaluator) newFeaturePass() *featurePass {
	plan := e.plan.features
	p := &featurePass{
		featurePlan:   plan,
		shares:        e.plain.rows[Out],
		rates:         e.newMatrix(),
		counts:        kernel.Floats(len(plan.pseudoCounts) * e.stride),
		byCount:       kernel.Floats(len(plan.pseudoCounts) * e.stride),
		totals:        make([]float64, e.stride),
		byTotal:       make([]float64, e.stride),
		slopes:        kernel.Floats(plan.byNode.Len()),
		mix:           e.mixSides,
		count:         e.countFeatures,
		score:         e.scoreFeatures,
		differentiate: e.differentiateCounts,
		backpropagate: e.backpropagateCounts,
	}
	if e.layout.Sides == 2 {
		p.shares = e.newMatrix()
	}
	return p
}

// sumFeatures returns the features' weighted log-likelihood, and adds to the gradients.
func (e *Evaluator) sumFeatures() float64 {
	p := e.features
	featureChunks := (len(p.pseudoCounts) + featureChunk - 1) / featureChunk
	copy(p.totals, e.sumChunks(p.mix, e.stride))
	for k := range e.layout.K {
		p.totals[k] += p.pseudoTotal
	}
	e.team.Run(featureChunks, p.count)
	sums := e.sumChunks(p.score, e.stride+1)
	copy(p.byTotal, sums)
	total := sums[e.stride]
	e.team.Run(featureChunks, p.differentiate)
	e.team.Run(e.model.chunks(), p.backpropagate)
	return e.model.featureWeight * total
}

// mixSides sets a chunk's w, and leaves its share of n_k in its part.
func (e *Evaluator) mixSides(chunk, _ int) {
	p := e.features
	first, _ := e.span(chunk)
	shares := e.of(p.shares, chunk)
	if e.layout.Sides == 2 {
		kernel.AxpyTo(shares, 1, e.of(e.plain.rows[Out], chunk), e.of(e.plain.rows[In], chunk))
		weigh(shares, 0.5)
	}
	addWeightedRows(e.part(chunk, e.stride), shares, p.amounts[first:], e.stride)
}

func (p *featurePass) span(chunk int) (first, end int) {
	return chunk * featureChunk, min((chunk+1)*featureChunk, len(p.pseudoCounts))
}

// countFeatures sets N for a chunk of features.
func (e *Evaluator) countFeatures(chunk, _ int) {
	p := e.features
	first, end := p.span(chunk)
	for feature := first; feature < end; feature++ {
		counts := e.row(p.counts, feature)
		for k := range counts {
			counts[k] = p.pseudoCounts[feature]
		}
	}
	entries, amounts, _ := p.byFeature.between(first, end)
	kernel.PairGather(p.counts, p.shares, amounts, entries.From, entries.To, e.stride)
}

// scoreFeatures sums a chunk of nodes' entries, and adds the gradient by their
// own w with the counts held fixed. It leaves in the chunk's part the gradient
// by the totals, and then the sum.
func (e *Evaluator) scoreFeatures(chunk, worker int) {
	p, s := e.features, &e.scratch[worker]
	first, end := e.span(chunk)
	part := e.part(chunk, e.stride+1)
	byShares := s.rows[:(end-first)*e.stride]
	clear(byShares)
	for node := first; node < end; node++ {
		if p.amounts[node] > 0 {
			part[e.stride] += e.scoreNode(e.row(byShares, node-first), part, node, s.more[:e.stride])
		}
	}
	e.addToSides(byShares, chunk)
}

// scoreNode returns Σ_f x_if log m_if. byRate is a workspace for the gradient by a.
func (e *Evaluator) scoreNode(byShares, byTotal []float64, node int, byRate []float64) float64 {
	p := e.features
	shares, rates, amount := e.row(p.shares, node), e.row(p.rates, node), p.amounts[node]
	for k, w := range shares {
		rates[k] = w / (p.totals[k] - amount*w)
	}
	own := kernel.Dot(rates, shares)

	entries, amounts, at := p.byNode.between(node, node+1)
	slopes := p.slopes[at:][:len(amounts)] // the means, at first
	kernel.PairDots(slopes, p.rates, p.counts, entries.From, entries.To, e.stride)
	kernel.Axpy(slopes, -own, amounts)
	sum := kernel.PoissonTies(slopes, slopes, amounts)
	weigh(slopes, e.model.featureWeight)

	byOwn := -kernel.Dot(slopes, amounts)
	clear(byRate)
	for at := 0; at < len(slopes); at += chunkSize {
		n := min(chunkSize, len(slopes)-at)
		kernel.PairGather(byRate, p.counts, slopes[at:], allZero[:n], entries.To[at:], e.stride)
	}
	for k, w := range shares {
		byW := (byRate[k] + byOwn*w) / (p.totals[k] - amount*w) // through the numerator of a
		byShares[k] = byOwn*rates[k] + byW*(1+amount*rates[k])
		byTotal[k] -= byW * rates[k]
	}
	return sum
}

// differentiateCounts sets the gradient by N for a chunk of features.
func (e *Evaluator) differentiateCounts(chunk, worker int) {
	p, slopes := e.features, e.scratch[worker].slope
	first, end := p.span(chunk)
	clear(p.byCount[first*e.stride : end*e.stride])
	for at, stop := p.byFeature.starts[first], p.byFeature.starts[end]; at < stop; at += chunkSize {
		next := min(at+chunkSize, stop)
		for i, place := range p.place[at:next] {
			slopes[i] = p.slopes[place]
		}
		kernel.PairGather(p.byCount, p.rates, slopes, p.byFeature.From[at:next], p.byFeature.To[at:next], e.stride)
	}
}

// backpropagateCounts carries the gradient by the counts and their totals back to a chunk's memberships.
func (e *Evaluator) backpropagateCounts(chunk, worker int) {
	p := e.features
	first, end := e.span(chunk)
	byShares := e.scratch[worker].rows[:(end-first)*e.stride]
	for node := first; node < end; node++ {
		row := byShares[(node-first)*e.stride:][:e.stride]
		kernel.Scale(row, p.amounts[node], p.byTotal)
		entries, amounts, _ := p.byNode.between(node, node+1)
		for at := 0; at < len(amounts); at += chunkSize {
			n := min(chunkSize, len(amounts)-at)
			kernel.PairGather(row, p.byCount, amounts[at:], allZero[:n], entries.To[at:], e.stride)
		}
	}
	e.addToSides(byShares, chunk)
}

// addToSides shares a chunk's gradient by w between its sides.
func (e *Evaluator) addToSides(byShares []float64, chunk int) {
	for side := range e.layout.Sides {
		kernel.Axpy(e.of(e.plain.gradient[side], chunk), 1/float64(e.layout.Sides), byShares)
	}
}

// eachLeverage visits a node's entries at the last point, with the amount of each
// and the derivative of log m_if by w_i when the profiles are held fixed: φ_f / m_if.
// The leverage is written to workspace, and padded as a row is.
func (e *Evaluator) eachLeverage(node int, workspace []float64, visit func(amount float64, leverage []float64)) {
	p := e.features
	shares, leverage := e.row(p.shares, node), workspace[:e.stride]
	clear(leverage)
	entries, amounts, _ := p.byNode.between(node, node+1)
	for i, feature := range entries.To {
		for k, count := range e.row(p.counts, int(feature)) {
			leverage[k] = (count - amounts[i]*shares[k]) / (p.totals[k] - p.amounts[node]*shares[k])
		}
		weigh(leverage, 1/kernel.Dot(shares, leverage))
		visit(amounts[i], leverage)
	}
}
