package sparse

import (
	"math"

	"piham/model"
)

// A regression holds values of any distribution whose means are linear in some cells of W or H.
// It draws those cells one by one, which needs only the log-density.
type regression struct {
	column   *model.Column
	gaussian bool
	values   []observation
	loadings [][]loading // by cell
}

type observation struct{ y, mean, weight float64 }

// A loading is the coefficient of a cell in one observation's mean.
type loading struct {
	observation int32
	coefficient float32
}

func (r *regression) reset(column *model.Column, gaussian bool, cells int) {
	r.column, r.gaussian, r.values = column, gaussian, r.values[:0]
	r.loadings = append(r.loadings, make([][]loading, max(cells-len(r.loadings), 0))...)
	for cell := range r.loadings {
		r.loadings[cell] = r.loadings[cell][:0]
	}
}

func (r *regression) observe(y, weight float64) {
	r.values = append(r.values, observation{y: y, weight: weight})
}

// load adds a cell, of that value, to the mean of the last observation.
func (r *regression) load(cell int, value float64, coefficient float32) {
	last := int32(len(r.values) - 1)
	r.values[last].mean += value * float64(coefficient)
	if own := r.loadings[cell]; len(own) > 0 && own[len(own)-1].observation == last {
		own[len(own)-1].coefficient += coefficient
	} else {
		r.loadings[cell] = append(own, loading{last, coefficient})
	}
}

func (r *regression) logLikelihood(scale float64) (sum float64) {
	for _, o := range r.values {
		sum += o.weight * r.column.LogDensity(o.y, o.mean, scale)
	}
	return sum
}

// drawCell returns a cell's new value, on the scale of the mean.
func (r *regression) drawCell(rng *random, cell int, old, scale float64) (value float64) {
	loadings := r.loadings[cell]
	priorMean, sd := r.column.Prior()
	if r.gaussian {
		gradient, precision := (priorMean-old)/(sd*sd), 1/(sd*sd)
		for _, l := range loadings {
			o, x := &r.values[l.observation], float64(l.coefficient)
			gradient += o.weight * x * (o.y - o.mean) / (scale * scale)
			precision += o.weight * x * x / (scale * scale)
		}
		value = old + gradient/precision + rng.normal()/math.Sqrt(precision)
	} else {
		width := 4 / math.Sqrt(math.Sqrt(1+float64(len(loadings))))
		value = r.column.Link(rng.slice(r.column.Raw(old), width, func(raw float64) float64 {
			sum, step := logNormal(raw, priorMean, sd), r.column.Link(raw)-old
			for _, l := range loadings {
				o := &r.values[l.observation]
				sum += o.weight * r.column.LogDensity(o.y, o.mean+step*float64(l.coefficient), scale)
			}
			return sum
		}))
	}
	for _, l := range loadings {
		r.values[l.observation].mean += (value - old) * float64(l.coefficient)
	}
	return value
}

// drawScale returns the new σ or dispersion; 1 for a distribution without.
func (r *regression) drawScale(rng *random, old float64) float64 {
	if !r.column.Scaled() {
		return 1
	}
	if r.gaussian {
		var squares, count float64
		for _, o := range r.values {
			squares += o.weight * (o.y - o.mean) * (o.y - o.mean)
			count += o.weight
		}
		return drawSigma(rng, squares, count)
	}
	return leastScale + math.Exp(rng.slice(math.Log(old-leastScale), 1, func(s float64) float64 {
		return logNormal(s, 0, 1) + r.logLikelihood(leastScale+math.Exp(s))
	}))
}
