package sparse

import (
	"math"

	"piham/internal/base/kernel"
	"piham/model"
)

// logPairs is the log-likelihood of a part whose every observed pair has a cell.
func (v *visitor) logPairs(p *part, m *kernel.Mixture, activity float64) (sum float64) {
	scale := v.Layers[v.views[v.nodeLayers[p.owner].view].layer].Scale
	for cell := p.first; cell < p.end; cell++ {
		sum += p.layer.column.LogDensity(float64(v.amounts[cell]), activity*float64(m.At(v.columns, cell)), scale)
	}
	return sum
}

// drawPairwiseActivities makes a Metropolis move on the logarithm of each activity that cannot be integrated out.
func (v *visitor) drawPairwiseActivities(activity []float32, history []spell) {
	for index := range history {
		m := v.mixtureOf(&history[index].row)
		for i := v.firstParts[history[index].first]; i < v.firstParts[v.end(history, index)]; i++ {
			p := &v.parts[i]
			group, power := v.views[v.nodeLayers[p.owner].view].group, p.layer.power
			if p.layer.kind != pairwise || group < 0 {
				continue
			}
			shape, old := v.Shapes[group], float64(activity[group])
			logDensity := func(a float64) float64 { return power*v.logPairs(p, &m, a) + shape*(math.Log(a)-a) }
			next := old * math.Exp(2*v.rng.normal()/math.Sqrt(1+shape+power*v.tiesOf(p.owner)))
			if quickLog(v.rng.uniform()) < logDensity(next)-logDensity(old) {
				activity[group] = float32(next)
			}
		}
	}
}

// drawPairwise draws W and the scale of a layer of any distribution.
func (c *Chain) drawPairwise(index int) (logLikelihood float64) {
	l, p, k, r := &c.layers[index], &c.Layers[index], c.k, &c.work.terms
	r.reset(l.column, false, k*k)
	var spares [2]row
	for _, owner := range c.views[l.views[model.Out]].members {
		source := c.seen(owner, &spares[0])
		for stub, end := c.stubsOf(owner); stub < end && (l.exposure.Oriented || c.partners[stub] < owner); stub++ {
			target, activities := c.seen(c.partners[stub], &spares[1]), c.activities[owner]*c.activities[c.partners[stub]]
			r.observe(float64(c.values[stub]), l.power)
			for x, from := range source.communities[:source.size] {
				for y, to := range target.communities[:target.size] {
					cell := int(from)*k + int(to)
					if !l.exposure.Oriented {
						cell = int(max(from, to))*k + int(min(from, to))
					}
					r.load(cell, p.W[cell], activities*source.weights[x]*target.weights[y])
				}
			}
		}
	}
	logLikelihood = r.logLikelihood(p.Scale) / l.power
	for from := range k {
		for to := range c.cellsInRow(l, from) {
			cell := from*k + to
			if p.W[cell] = r.drawCell(c.rng, cell, p.W[cell], p.Scale); !l.exposure.Oriented {
				p.W[to*k+from] = p.W[cell]
			}
		}
	}
	p.Scale = r.drawScale(c.rng, p.Scale)
	return logLikelihood
}
