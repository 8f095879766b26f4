package model

import "piham/internal/base/kernel"

// sumAttribute returns an attribute's log-likelihood, and adds to the gradients.
func (e *Evaluator) sumAttribute(attribute int) float64 {
	c, effects := &e.model.attributes[attribute], e.effects[attribute]
	e.attribute = attribute
	e.model.effects(effects, e.stride, attribute, e.theta)
	sums := e.sumChunks(e.jobs.attribute, len(effects)+2)
	for k := range e.layout.K {
		gradient := e.gradient[e.layout.Effect(attribute, k, 0):][:c.width]
		if c.link != softmaxLink {
			gradient[0] += sums[k] * c.link.slope(effects[k])
			continue
		}
		average := 0.0
		for category := range gradient {
			average += sums[category*e.stride+k] * effects[category*e.stride+k]
		}
		for category := range gradient {
			gradient[category] += effects[category*e.stride+k] * (sums[category*e.stride+k] - average)
		}
	}
	e.addByScale(c, sums[len(effects)+1])
	return sums[len(effects)]
}

// attributeChunk leaves in the chunk's part the gradient by g(H), the sum, and its derivative by the scale.
func (e *Evaluator) attributeChunk(chunk, worker int) {
	c, plan, effects := &e.model.attributes[e.attribute], &e.plan.attributes[e.attribute], e.effects[e.attribute]
	at, end, s := plan.chunks[chunk], plan.chunks[chunk+1], &e.scratch[worker]
	nodes, categories := plan.node[at:end], plan.category[at:end]
	b := batch{slope: s.slope[:end-at], mean: s.mean[:end-at], y: plan.y[at:end], scale: c.scaleAt(e.theta)}
	part := e.part(chunk, len(effects)+2)

	// The mean is that of the two sides' means.
	kernel.PairDots(b.mean, e.of(e.plain.rows[Out], chunk), effects, nodes, categories, e.stride)
	if e.layout.Sides == 2 {
		kernel.PairDots(b.slope, e.of(e.plain.rows[In], chunk), effects, nodes, categories, e.stride)
		kernel.Axpy(b.mean, 1, b.slope)
		weigh(b.mean, 0.5)
	}
	part[len(effects)], part[len(effects)+1] = c.sum(wholeTerm, b)
	weigh(b.slope, 1/float64(e.layout.Sides))
	for side := range e.layout.Sides {
		u, byU := e.of(e.plain.rows[side], chunk), e.of(e.plain.gradient[side], chunk)
		kernel.PairSpread(byU, part[:len(effects)], u, effects, b.slope, nodes, categories, e.stride)
	}
}
