package sparse

import "math"

// fitActivities sets each activity of a rate to its conditional mean, given the others as they were.
func (c *Chain) fitActivities() {
	v := c.workers[0]
	for node := range int32(c.nodes) {
		v.gather(node, false)
		v.expect(v.seenHistory())
		for _, group := range v.rateGroups {
			shape := c.Shapes[group]
			c.activity[int(node)*c.groups+int(group)] = float32((shape + v.degrees[group]) / (shape + v.expected[group]))
		}
	}
	c.publishAll()
}

// A degree is a node's ties in one group of layers, with those expected at activity 1.
type degree struct{ ties, expected float64 }

// drawShapes draws the shape of each group of activities' gamma prior, whose mean is 1. It integrates
// the activities out, which the next sweep draws anew: a node's ties are then negative binomial.
func (c *Chain) drawShapes() {
	v, degrees := c.workers[0], make([][]degree, c.groups)
	step := 1 + c.nodes/sampledNodes
	for node := c.rng.below(step); node < c.nodes; node += step {
		v.gather(int32(node), false)
		v.expect(v.seenHistory())
		for _, group := range v.rateGroups {
			degrees[group] = append(degrees[group], degree{v.degrees[group], v.expected[group]})
		}
	}
	for group, own := range degrees {
		if own != nil {
			c.drawShape(group, len(own), func(shape float64) float64 { return logNegativeBinomial(own, shape, 1) })
		}
	}
	for _, view := range c.views {
		if view.group < 0 || c.layers[view.layer].kind != pairwise {
			continue
		}
		count, sum := float64(len(view.members)), 0.0
		for _, owner := range view.members {
			sum += quickLog(float64(c.activities[owner])) - float64(c.activities[owner])
		}
		c.drawShape(view.group, len(view.members), func(shape float64) float64 {
			return shape*sum + count*(shape*math.Log(shape)-logGamma(shape))
		})
	}
}

func (c *Chain) drawShape(group, nodes int, logLikelihood func(shape float64) float64) {
	width := 4 / math.Sqrt(math.Sqrt(1+float64(nodes)))
	c.Shapes[group] = math.Exp(c.rng.slice(math.Log(c.Shapes[group]), width, func(logShape float64) float64 {
		return logLikelihood(math.Exp(logShape)) + logNormal(logShape, 0, activityLogSD)
	}))
}

// logNegativeBinomial is the log-probability, but for a constant, of Poisson counts whose expected values
// are multiplied by gamma variables of that shape and mean.
func logNegativeBinomial(counts []degree, shape, mean float64) (sum float64) {
	base, logShape, logMean := logGamma(shape), math.Log(shape), math.Log(mean)
	for _, d := range counts {
		sum += d.ties*logMean + shape*logShape - (shape+d.ties)*quickLog(shape+mean*d.expected)
		if d.ties > 0 {
			sum += logGamma(shape+d.ties) - base
		}
	}
	return sum
}
