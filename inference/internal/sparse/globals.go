package sparse

import (
	"math"
	"slices"

	"piham/internal/marginal"
	"piham/model"
)

// The globals of a draw are the cells of W, layer after layer; those of H; and the factors of the
// controls, by layer, control and level.

// Moments are the running means and sums of squared deviations of the globals (Welford's method).
type Moments struct {
	Count                int
	Means, Squares       []float64 // in the data's units
	RawMeans, RawSquares []float64 // on the scale of the link
}

// A domain is the range of a global, which decides the shape of its interval.
type domain int

const (
	anyNumber domain = iota
	positive
	probability
)

func domainOf(d model.Distribution) domain {
	switch {
	case d.Metric() == model.AUC || d.Metric() == model.Accuracy:
		return probability
	case d.Admits(-1):
		return anyNumber
	}
	return positive
}

// eachGlobal visits them in order. W is that between members of their communities' mean activity or size,
// which the data fix far better than W or the activities alone.
func (c *Chain) eachGlobal(visit func(value, raw float64)) {
	for index := range c.layers {
		l := &c.layers[index]
		if l.ranks {
			continue
		}
		sources, targets := c.usualMembers(l, model.Out), c.usualMembers(l, model.In)
		reported := c.Layers[index].W
		if c.freeW[index] != nil {
			reported = c.freeW[index]
		}
		for cell, w := range reported {
			from, to := sources[cell/c.k], targets[cell%c.k]
			mean := w*from.activity*to.activity + from.size + to.size + l.offset
			visit(l.column.Value(mean), l.column.Raw(mean))
		}
	}
	for index, a := range c.attributes {
		for _, h := range c.Attributes[index].H {
			visit(a.column.Value(h), a.column.Raw(h))
		}
	}
	for index, l := range c.layers {
		for control := 0; control < len(l.exposure.Controls) && !l.ranks; control++ {
			for _, factor := range c.Layers[index].Factors[control] {
				visit(factor, math.Log(factor))
			}
		}
	}
}

// A usualMember has the mean activity and size of a community's members in one view.
type usualMember struct{ activity, size float64 }

func (c *Chain) usualMembers(l *layer, side model.Side) []usualMember {
	const prior = 0.01 // members, of activity 1 and size 0
	view, usual := l.views[side], make([]usualMember, c.k)
	t := &c.totals[view]
	for community, mass := range t.mass {
		usual[community].activity = (mass + prior) / (t.members[community] + prior)
	}
	if l.sizes[side] == nil {
		return usual
	}
	var spare row
	members := slices.Repeat([]float64{prior}, c.k)
	for _, owner := range c.views[view].members {
		r := c.seen(owner, &spare)
		for x, community := range r.communities[:r.size] {
			weight, mean := float64(r.weights[x]), &usual[community].size
			members[community] += weight
			*mean += (l.sizes[side][c.nodeLayers[owner].node] - *mean) * weight / members[community]
		}
	}
	return usual
}

// tallyGlobals adds the parameters to the moments, and to the traces those that the diagnostics follow.
// A trace holds the part of the nodes that are mixed, the first communities' sizes, and the traced globals.
func (c *Chain) tallyGlobals(mixedPart float64) {
	t, m := c.tallies, &c.tallies.globals
	t.traces = append(t.traces, float32(mixedPart))
	for _, size := range t.sizes[:min(c.k, tracedEach)] {
		t.traces = append(t.traces, float32(size))
	}
	m.Count++
	at, traced, step := 0, c.traced, 1/float64(m.Count)
	c.eachGlobal(func(value, raw float64) {
		if m.Count == 1 {
			m.Means, m.Squares = append(m.Means, value), append(m.Squares, 0)
			m.RawMeans, m.RawSquares = append(m.RawMeans, raw), append(m.RawSquares, 0)
		}
		gap, rawGap := value-m.Means[at], raw-m.RawMeans[at]
		m.Means[at] += step * gap
		m.Squares[at] += (1 - step) * gap * gap
		m.RawMeans[at] += step * rawGap
		m.RawSquares[at] += (1 - step) * rawGap * rawGap
		if len(traced) > 0 && traced[0] == at {
			t.traces, traced = append(t.traces, float32(raw)), traced[1:]
		}
		at++
	})
}

// smoothCells picks the globals to trace: cells of W that hold a good number of ties, and cells of H
// that are not rare. The R-hat of a rare event means nothing.
func (c *Chain) smoothCells() []int {
	var affinities, effects []int
	at := 0
	for index, l := range c.layers {
		if l.ranks {
			continue
		}
		for cell, w := range c.Layers[index].W {
			complete := l.kind == binary && math.Exp(-w) < tracedChance // the data then bound the rate only from below
			if !l.kind.isRate() || l.power*c.cellTies[index][cell] >= tracedTies && !complete {
				affinities = append(affinities, at+cell)
			}
		}
		at += c.k * c.k
	}
	for index, a := range c.attributes {
		for _, h := range c.Attributes[index].H {
			if a.frequencies == nil || h >= tracedChance && h <= 1-tracedChance {
				effects = append(effects, at)
			}
			at++
		}
	}
	var traced []int
	for _, cells := range [][]int{affinities, effects} {
		for i := range min(len(cells), tracedEach) {
			traced = append(traced, cells[i*len(cells)/min(len(cells), tracedEach)])
		}
	}
	return traced
}

// An Estimate is a global's mean and central 90% interval, and the mean and standard deviation of its raw form.
type Estimate struct{ Value, Low, High, Mu, SD float64 }

// pooledGlobal returns one global's estimate from all the records. Its interval is that of the
// Gaussian, gamma or beta distribution with the draws' mean and variance.
func pooledGlobal(records []*Record, at int, d domain) Estimate {
	pool := func(of func(m *Moments) (mean, squares float64)) (mean, variance float64) {
		for i, r := range records {
			own, squares := of(&r.Globals)
			gap := own - mean
			mean += gap / float64(i+1)
			variance += squares/float64(r.Globals.Count) + gap*(own-mean)
		}
		return mean, variance / float64(len(records))
	}
	mean, variance := pool(func(m *Moments) (float64, float64) { return m.Means[at], m.Squares[at] })
	mu, rawVariance := pool(func(m *Moments) (float64, float64) { return m.RawMeans[at], m.RawSquares[at] })
	e := Estimate{Value: mean, Low: mean, High: mean, Mu: mu, SD: math.Sqrt(rawVariance)}
	switch {
	case !(variance > 0):
	case d == anyNumber:
		e.Low, e.High = mean-marginal.Reach*math.Sqrt(variance), mean+marginal.Reach*math.Sqrt(variance)
	case d == positive:
		const far = 1e4 // on a range this many times its mean, a beta is a gamma
		low, high := betaInterval(1/far, variance/(far*far*mean*mean))
		e.Low, e.High = far*mean*low, far*mean*high
	default:
		e.Low, e.High = betaInterval(mean, variance)
	}
	e.Low, e.High = min(e.Low, mean), max(e.High, mean)
	return e
}

// betaShapes returns those of the beta distribution with that mean and variance.
func betaShapes(mean, variance float64) (a, b float64) {
	const least, most = 1e-3, 1e12
	total := min(max(mean*(1-mean)/variance-1, least), most)
	return max(mean*total, 1e-9), max((1-mean)*total, 1e-9)
}

func betaInterval(mean, variance float64) (low, high float64) {
	return marginal.BetaInterval(betaShapes(mean, variance))
}
