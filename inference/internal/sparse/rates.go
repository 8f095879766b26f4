package sparse

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
	"piham/model"
)

// meanRate is that of a layer's observed pairs, with half a tie added.
func (l *layer) meanRate(data *model.Dataset) float64 {
	source := &data.Layers[l.index]
	total := float64(source.Listed.Len())
	if source.Distribution == model.Poisson {
		total = floats.Sum(source.Values)
	}
	return (total + 0.5) / (data.ObservedPairs(l.index) + 1)
}

// drawRates is a Gibbs step for a binary or count layer whose ties have been summed: for W's prior, W and the controls' factors.
func (c *Chain) drawRates(index int) (logLikelihood float64) {
	l, p, k := &c.layers[index], &c.Layers[index], c.k
	sums := &c.work.tieSums[0].layers[index]
	pairs := sums.pairs
	c.addPooledPairs(pairs, index)
	if !l.exposure.Oriented { // each tie was met once, and each pair from both its ends
		for from := range k {
			pairs[from*k+from] /= 2
			for to := range from {
				sums.ties[from*k+to] += sums.ties[to*k+from]
				sums.ties[to*k+from], pairs[to*k+from] = 0, 0
			}
		}
	}
	logLikelihood = sums.logLikelihood - floats.Dot(pairs, p.W)
	c.cellTies[index] = append(c.cellTies[index][:0], sums.ties...)

	if c.drawsPriors() {
		c.drawRatePrior(index, sums.ties, pairs)
	}
	draw := func(w []float64, leastShape float64) {
		for from := range k {
			for to := range c.cellsInRow(l, from) {
				class, cell := classOf(from, to), from*k+to
				shape := max(p.Shapes[class], leastShape)
				w[cell] = c.rng.gamma(shape+l.power*sums.ties[cell]) / (shape/p.Means[class] + l.power*max(pairs[cell], 0))
				if !l.exposure.Oriented {
					w[to*k+from] = w[cell]
				}
			}
		}
	}
	draw(p.W, c.leastShape)
	if c.leastShape == overlapShape {
		// That prior only steers the rows. The W that is reported follows the ties, under the prior that was learnt.
		c.freeW[index] = zeroed(c.freeW[index], k*k)
		draw(c.freeW[index], 0)
	}
	if len(p.Factors) > 0 {
		c.drawFactors(index, sums.byPattern)
	}
	return logLikelihood
}

// cellsInRow counts the free cells in a row of W: where W is symmetric, those up to the diagonal.
func (c *Chain) cellsInRow(l *layer, from int) int {
	if l.exposure.Oriented {
		return c.k
	}
	return from + 1
}

// classOf is 1 within a community, and 0 between two.
func classOf(from, to int) int {
	if from == to {
		return 1
	}
	return 0
}

// addGaps corrects the pairs of each cell of W for one source's gaps.
func (c *Chain) addGaps(pairs []float64, index int, owner int32) {
	var spares [2]row
	source, coefficients := c.seen(owner, &spares[0]), c.exposures[index].ofTerms
	for _, g := range c.gapsOf(owner) {
		target := c.seen(g.partner, &spares[1])
		factor := coefficients[g.term] * float64(c.activities[owner]) * float64(c.activities[g.partner])
		for x, from := range source.communities[:source.size] {
			for y, to := range target.communities[:target.size] {
				pairs[int(from)*c.k+int(to)] += factor * float64(source.weights[x]) * float64(target.weights[y])
			}
		}
	}
}

// eachRead visits the sources' total of each class and community with each pool of targets that it reads.
func (c *Chain) eachRead(index int, visit func(from int, mass float64, pool []float64, term int32)) {
	l, k := &c.layers[index], c.k
	pools := c.totals[l.views[model.In]].byPool
	for at, mass := range c.totals[l.views[model.Out]].byClass {
		if mass == 0 {
			continue
		}
		for _, read := range l.exposure.Sides[model.Out].Reads[at/k] {
			visit(at%k, mass, pools[int(read.Pool)*k:][:k], read.Term)
		}
	}
}

// addPooledPairs adds to each cell of W its pairs, weighted by activity and exposure, as far as the pools give them.
func (c *Chain) addPooledPairs(pairs []float64, index int) {
	c.eachRead(index, func(from int, mass float64, pool []float64, term int32) {
		kernel.Axpy(pairs[from*c.k:][:c.k], mass*c.exposures[index].ofTerms[term], pool)
	})
}

// drawRatePrior draws the shape and the mean of W's gamma prior, between communities and within,
// with W integrated out: a cell's ties are then negative binomial.
func (c *Chain) drawRatePrior(index int, ties, pairs []float64) {
	l, p, k := &c.layers[index], &c.Layers[index], c.k
	usual := math.Log(l.meanRate(c.data))
	for class := range 2 {
		var cells []degree
		step := 1
		if class == 0 {
			step = (1 + k*k/sampledCells) | 1
		}
		for cell := c.rng.below(step); cell < k*k; cell += step {
			if classOf(cell/k, cell%k) == class && pairs[cell] > 0 {
				cells = append(cells, degree{l.power * ties[cell], l.power * pairs[cell]})
			}
		}
		logDensity := func(logShape, logMean float64) float64 {
			return logNegativeBinomial(cells, math.Exp(logShape), math.Exp(logMean)) +
				logNormal(logShape, math.Log(usualShape), shapeLogSD) + logNormal(logMean, usual, meanLogSD)
		}
		width := 3 / math.Sqrt(1+float64(len(cells))/10)
		logShape, logMean := math.Log(p.Shapes[class]), math.Log(p.Means[class])
		logMean = c.rng.slice(logMean, width, func(x float64) float64 { return logDensity(logShape, x) })
		logShape = c.rng.slice(logShape, width, func(x float64) float64 { return logDensity(x, logMean) })
		p.Shapes[class], p.Means[class] = math.Exp(logShape), math.Exp(logMean)
	}
}

// drawFactors draws those of a layer's controls, given the ties of each pattern.
func (c *Chain) drawFactors(index int, ties []float64) {
	l, p, k := &c.layers[index], &c.Layers[index], c.k
	rates := make([]float64, l.exposure.Terms())
	c.eachRead(index, func(from int, mass float64, pool []float64, term int32) {
		rates[term] += mass * kernel.Dot(pool, p.W[from*k:])
	})
	var spares [2]row
	for _, owner := range c.views[l.views[model.Out]].members {
		source := c.seen(owner, &spares[0])
		for _, g := range c.gapsOf(owner) {
			activities := float64(c.activities[owner]) * float64(c.activities[g.partner])
			rates[g.term] += activities * between(source, p.W, k, c.seen(g.partner, &spares[1]))
		}
	}
	if !l.exposure.Oriented {
		floats.Scale(0.5, rates)
	}
	floats.Scale(l.power, rates)
	floats.Scale(l.power, ties)
	scale := l.exposure.Update(p.Factors, ties, rates, c.rng.gamma)
	floats.Scale(scale, p.W)
	floats.Scale(scale, c.freeW[index])
	floats.Scale(scale, p.Means)
	c.setExposure(index)
}
