package model

import "piham/internal/base/kernel"

// sumAttribute returns an attribute's log-likelihood, and adds to the gradients.
func (e *Evaluator) sumAttribute(attribute int) float64 {
	c, effects := &e.model.attributes[attribute], e.effects[attribute]
	e.attribute = attribute
	e.model.effects(effects, e.stride, attribute, e.theta)
	sums := e.sumChunks(e.jobs.attribute, len(effects)+2)
	byEffects, total, byScale := sums[:len(effects)], sums[len(effects)], sums[len(effects)+1]

	// Carry the gradient back through the link, to each community's row of H.
	for k := range e.layout.K {
		gradient := e.gradient[e.layout.Effect(attribute, k, 0):][:c.width]
		if c.link != softmaxLink {
			gradient[0] += byEffects[k] * c.link.slope(effects[k])
			continue
		}
		average := 0.0
		for category := range gradient {
			cell := category*e.stride + k
			average += byEffects[cell] * effects[cell]
		}
		for category := range gradient {
			cell := category*e.stride + k
			gradient[category] += effects[cell] * (byEffects[cell] - average)
		}
	}
	e.addByScale(c, c.weight*byScale)
	return c.weight * total
}

// attributeChunk leaves in the chunk's part the weighted gradient by g(H), and
// then the unweighted sum and its derivative by the scale.
func (e *Evaluator) attributeChunk(chunk, worker int) {
	c, effects := &e.model.attributes[e.attribute], e.effects[e.attribute]
	plan, s := &e.plan.attributes[e.attribute], &e.scratch[worker]
	first, end := plan.chunks[chunk], plan.chunks[chunk+1]
	nodes, categories := plan.node[first:end], plan.category[first:end]
	b := batch{slope: s.slope[:end-first], mean: s.mean[:end-first], y: plan.y[first:end], scale: c.scaleAt(e.theta)}

	// The mean is that of the two sides' means.
	kernel.PairDots(b.mean, e.of(e.plain.rows[Out], chunk), effects, nodes, categories, e.stride)
	if e.layout.Sides == 2 {
		incoming := b.slope // not yet in use
		kernel.PairDots(incoming, e.of(e.plain.rows[In], chunk), effects, nodes, categories, e.stride)
		kernel.Axpy(b.mean, 1, incoming)
		weigh(b.mean, 0.5)
	}
	part := e.part(chunk, len(effects)+2)
	part[len(effects)], part[len(effects)+1] = c.sum(wholeTerm, b)
	weigh(b.slope, c.weight/float64(e.layout.Sides))
	for side := range e.layout.Sides {
		u, byU := e.of(e.plain.rows[side], chunk), e.of(e.plain.gradient[side], chunk)
		kernel.PairSpread(byU, part[:len(effects)], u, effects, b.slope, nodes, categories, e.stride)
	}
}
