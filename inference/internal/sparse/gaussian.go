package sparse

import (
	"math"

	"piham/internal/base/kernel"
	"piham/model"
)

// A Gaussian layer's log-likelihood is quadratic. For a node with the row u it is
// (t'b - t'St / 2) / σ², where t = W'u, b = Σ y v over the listed partners' rows v,
// and S = Σ v v' over all observed partners, which the pools' second moments give.

// sumGaussian adds a node-layer's b and S.
func (c *Chain) sumGaussian(owner int32, b, s []float64) {
	view, k := int(c.nodeLayers[owner].view), c.k
	side, coefficients := c.totals[view].side, c.exposures[c.views[view].layer].ofTerms
	moments := c.totals[c.views[view].opposite].moments
	for _, read := range side.Reads[side.Class(c.nodeLayers[owner].node)] {
		kernel.Axpy(s[:k*k], coefficients[read.Term], moments[int(read.Pool)*k*k:])
	}
	var spare row
	for _, g := range c.gapsOf(owner) {
		addMoments(s, k, c.seen(g.partner, &spare), coefficients[g.term])
	}
	for stub, end := c.stubsOf(owner); stub < end; stub++ {
		r := c.seen(c.partners[stub], &spare)
		for x, community := range r.communities[:r.size] {
			b[community] += float64(c.values[stub] * r.weights[x])
		}
	}
}

// logGaussian is the log-likelihood of a Gaussian part, but for a constant.
func (v *visitor) logGaussian(p *part, r *row) float64 {
	view, k, t := int(v.nodeLayers[p.owner].view), v.k, v.mass
	for other := range t {
		toward := v.toward(view, other)
		for x, community := range r.communities[:r.size] {
			t[other] += float64(r.weights[x] * toward[community])
		}
	}
	b, s, sum := v.floats[p.first:][:k], v.floats[int(p.first)+k:], 0.0
	for other, mean := range t {
		sum += mean * (b[other] - kernel.Dot(t, s[other*k:])/2)
	}
	clear(t)
	sigma := v.Layers[v.views[view].layer].Scale
	return sum / (sigma * sigma)
}

// drawGaussian draws σ, and then W row by row and within a row cell by cell.
func (c *Chain) drawGaussian(index int) (logLikelihood float64) {
	l, p, k := &c.layers[index], &c.Layers[index], c.k
	b, s, t := make([]float64, k), make([]float64, k*k), make([]float64, k)
	var spare row
	// residuals leaves a source's b - St in b.
	residuals := func(owner int32) (r *row, explained float64) {
		clear(b)
		clear(s)
		c.sumGaussian(owner, b, s)
		r = c.seen(owner, &spare)
		for to := range t {
			t[to] = r.mix(p.W[to:], k)
		}
		explained = kernel.Dot(t, b)
		for to := range b {
			b[to] -= kernel.Dot(t, s[to*k:])
		}
		return r, explained + kernel.Dot(t, b)
	}

	members := make([][]int32, k)
	var squares, pairs float64
	for _, owner := range c.views[l.views[model.Out]].members {
		r, explained := residuals(owner)
		for _, community := range r.communities[:r.size] {
			members[community] = append(members[community], owner)
		}
		for stub, end := c.stubsOf(owner); stub < end; stub++ {
			squares += float64(c.values[stub]) * float64(c.values[stub])
		}
		squares -= explained
		for _, moment := range s {
			pairs += moment
		}
	}
	if !l.exposure.Oriented {
		squares, pairs = squares/2, pairs/2
	}
	logLikelihood = -squares/(2*p.Scale*p.Scale) - pairs*math.Log(p.Scale*math.Sqrt(2*math.Pi))
	p.Scale = drawSigma(c.rng, l.power*squares, l.power*pairs)

	gradient, curvature := make([]float64, k), make([]float64, k*k)
	for from, owners := range members {
		clear(gradient)
		clear(curvature)
		for _, owner := range owners {
			r, _ := residuals(owner)
			weight := r.weightOf(int16(from))
			kernel.Axpy(gradient, weight, b)
			kernel.Axpy(curvature, weight*weight, s)
			for x := 0; x < int(r.size) && !l.exposure.Oriented; x++ { // the cell also acts through the partner's row
				kernel.Axpy(curvature[int(r.communities[x])*k:][:k], weight*float64(r.weights[x]), s[from*k:])
			}
		}
		c.drawGaussianRow(index, from, gradient, curvature)
	}
	return logLikelihood
}

// drawGaussianRow takes the gradient of minus half the squares by a row of W, and its second derivatives.
// Where W is symmetric they count the diagonal cell twice, as its own mirror image.
func (c *Chain) drawGaussianRow(index, from int, gradient, curvature []float64) {
	l, p, k := &c.layers[index], &c.Layers[index], c.k
	mean, sd := l.column.Prior()
	mean -= l.offset
	precision := l.power / (p.Scale * p.Scale)
	for to := range k {
		part := 1.0
		if to == from && !l.exposure.Oriented {
			part = 0.5
		}
		old := p.W[from*k+to]
		total := precision*part*part*max(curvature[to*k+to], 0) + 1/(sd*sd)
		step := (precision*part*gradient[to]-(old-mean)/(sd*sd))/total + c.rng.normal()/math.Sqrt(total)
		if p.W[from*k+to] += step; !l.exposure.Oriented {
			p.W[to*k+from] = p.W[from*k+to]
		}
		for other := range gradient {
			gradient[other] -= part * step * curvature[other*k+to]
		}
	}
}

// drawSigma draws a standardised column's σ given its squared residuals. The prior is worth one small residual.
func drawSigma(rng *random, squares, count float64) float64 {
	return max(math.Sqrt((max(squares, 0)+priorSquare)/2/rng.gamma((max(count, 0)+1)/2)), leastScale)
}
