package model

import (
	"math"
	"slices"

	"piham/internal/base/kernel"
)

// A Preconditioner is a positive definite guess at the negative Hessian that
// is solved in O(Size). It is diagonal, but for each side of a node, where it is
//
//	J' diag(c) J + λ I,   J = I - 1 u'
//
// with u the memberships and λ their prior's precision. So it knows that only
// the prior resists adding a constant to a row of U. c is the information that
// the node would have if each of its partners lay wholly in one community,
// which takes no pass over the ties.
type Preconditioner struct {
	evaluator *Evaluator
	inverse   []float64 // 1/(c + λ) for memberships, 1/curvature for the rest
	shares    []float64 // u, in the places of U
}

// Precondition fits p, whose zero value is ready, to the curvature at theta.
func (e *Evaluator) Precondition(p *Preconditioner, theta []float64) {
	p.attach(e)
	e.LogPosterior(theta, p.shares) // each entry is read before it is set
	e.PreconditionAtLast(p)
}

func (p *Preconditioner) attach(e *Evaluator) {
	if p.evaluator != e {
		*p = Preconditioner{evaluator: e, inverse: kernel.Floats(e.layout.Size), shares: kernel.Floats(e.layout.Size)}
	}
}

// PreconditionAtLast is Precondition at the point of the last call to
// LogPosterior, whose arguments must not have changed since.
func (e *Evaluator) PreconditionAtLast(p *Preconditioner) {
	p.attach(e)
	information, theta, gradient := p.inverse, e.theta, e.gradient
	e.team.Run(e.model.chunks(), func(chunk, _ int) {
		first, end := e.span(chunk)
		clear(information[first*e.layout.NodeSize : end*e.layout.NodeSize])
	})
	clear(information[e.layout.Globals:])
	for layer := range e.plan.layers {
		e.informLayer(information, layer)
	}
	for attribute := range e.plan.attributes {
		e.informAttribute(information, attribute)
	}
	// A link bends the log-likelihood in proportion to its gradient.
	invert := func(at int, mean, precision float64) {
		information[at] = 1 / (max(information[at], 0) + math.Abs(gradient[at]+precision*(theta[at]-mean)) + precision)
	}
	for at := e.layout.Globals; at < e.layout.Size; at++ {
		mean, sd := e.model.Prior(at)
		invert(at, mean, 1/(sd*sd))
	}
	precisions := make([]float64, e.layout.NodeSize)
	for i := range precisions {
		_, sd := e.model.Prior(i)
		precisions[i] = 1 / (sd * sd)
	}
	e.team.Run(e.model.chunks(), func(chunk, _ int) {
		first, end := e.span(chunk)
		for node := first; node < end; node++ {
			for i, precision := range precisions {
				invert(node*e.layout.NodeSize+i, 0, precision)
			}
			for side := range Side(e.layout.Sides) {
				copy(p.shares[e.layout.Membership(side, node):], e.row(e.plain.rows[side], node))
			}
		}
	})
}

func (e *Evaluator) informLayer(information []float64, layer int) {
	plan, c := &e.plan.layers[layer], &e.model.layers[layer]
	view, scale, k, s := e.viewOf(c), c.scaleAt(e.theta), e.layout.K, e.stride
	share := plan.observed / float64(e.layout.Nodes) / float64(e.layout.Nodes)
	g, gT, squaresT := make([]float64, s*s), make([]float64, s*s), make([]float64, s*s)
	e.model.affinities(g, s, layer, e.theta)
	for side := range Side(2) {
		transpose(gT, g, s)
		kernel.Mul(squaresT, gT, gT)
		sizes, purity := e.communitySizes(view, 1-side)
		byW := e.sumChunks(func(chunk, worker int) {
			first, end := e.span(chunk)
			x, u, n := e.of(view.rows[side], chunk), e.of(e.plain.rows[side], chunk), end-first
			room := e.scratch[worker].spare(len(x))
			// weight is the information in a node's ties to each community, and usual their mean.
			usual, weight, cross, total := room[0], room[1], room[2], room[3]
			kernel.MulRows(usual, u, g, s)
			for i := range n {
				activity := 1.0
				if c.active {
					activity = e.activity[min(int(side), e.layout.Sides-1)][first+i]
				}
				for l, mean := range e.row(usual, i) {
					weight[i*s+l] = share * sizes[l] / (c.variance(activity*mean, scale) + 1e-300)
				}
			}
			kernel.MulRows(total, weight, squaresT, s)
			kernel.Mul(cross, x, x)
			kernel.Gram(e.part(chunk, s*s), cross, weight, s)
			kernel.Mul(weight, weight, usual)
			clear(cross)
			kernel.MulRows(cross, weight, gT, s)
			level := e.scratch[worker].mean[:n]
			kernel.PairDots(level, weight, usual, counting[:n], counting[:n], s)
			for i := range n {
				dst, activity := information[e.layout.Membership(side, first+i):], 0.0
				for own, xk := range e.row(x, i) {
					dst[own] += xk * xk * (total[i*s+own] - 2*cross[i*s+own] + level[i])
					activity += xk
				}
				if c.active {
					dst[k] += activity * activity * level[i]
				}
			}
		}, s*s)
		if side == Out {
			for from := range k {
				for to := range k {
					slope := c.link.slope(g[from*s+to])
					information[e.layout.Affinity(layer, from, to)] += slope * slope * byW[from*s+to] * purity[to]
				}
			}
		}
		g, gT = gT, g
	}
	informScale(information, c, e.theta, plan.observed, float64(e.model.data.Layers[layer].Listed.Len()))
}

// informScale guesses the information on a σ from all values, and on a dispersion from those above 0.
func informScale(information []float64, c *column, theta []float64, values, positive float64) {
	if !c.estimatesScale {
		return
	}
	slope := 1 - scaleFloor/c.scaleAt(theta)
	if information[c.scale] = slope * slope * positive / 4; c.link == identityLink {
		information[c.scale] = slope * slope * 2 * values
	}
}

// communitySizes sums a side's rows. purity is the mean membership in each community, weighted by the rows.
func (e *Evaluator) communitySizes(v *view, side Side) (sizes, purity []float64) {
	sums := e.sumChunks(func(chunk, worker int) {
		x, part := e.of(v.rows[side], chunk), e.part(chunk, 2*e.stride)
		n, weighted := len(x)/e.stride, e.scratch[worker].rows[:len(x)]
		kernel.Mul(weighted, x, e.of(e.plain.rows[side], chunk))
		kernel.PairGather(part, x, ones[:n], allZero[:n], counting[:n], e.stride)
		kernel.PairGather(part[e.stride:], weighted, ones[:n], allZero[:n], counting[:n], e.stride)
	}, 2*e.stride)
	sizes, purity = slices.Clone(sums[:e.layout.K]), slices.Clone(sums[e.stride:][:e.layout.K])
	for k, size := range sizes {
		purity[k] /= size + 1e-300
	}
	return sizes, purity
}

func (e *Evaluator) informAttribute(information []float64, attribute int) {
	c, all := &e.model.attributes[attribute], e.effects[attribute]
	scale, values := c.scaleAt(e.theta), float64(len(e.plan.attributes[attribute].y))
	sums := e.sumChunks(func(chunk, _ int) {
		first, end := e.span(chunk)
		part := e.part(chunk, e.layout.K)
		for node := first; node < end; node++ {
			if value := e.model.data.Attributes[attribute].Values[node]; !math.IsNaN(value) {
				e.informCell(information, part, c, e.row(all, c.category(value)), node, scale)
			}
		}
	}, e.layout.K)
	for k, weight := range sums {
		for category := range c.width {
			g := all[category*e.stride+k]
			information[e.layout.Effect(attribute, k, category)] = weight * c.link.slope(g) * c.link.slope(g) / (c.variance(g, scale) + 1e-300)
		}
	}
	informScale(information, c, e.theta, values, values)
}

// informCell adds the information in one value of an attribute, and to weights
// the squares of the node's shares in the effects.
func (e *Evaluator) informCell(information, weights []float64, c *column, effects []float64, node int, scale float64) {
	out, in := e.row(e.plain.rows[Out], node), e.row(e.plain.rows[In], node)
	means := [2]float64{kernel.Dot(out, effects), kernel.Dot(in, effects)}
	mean, share := (means[Out]+means[In])/2, 1/float64(e.layout.Sides)
	precision := 1 / (c.variance(mean, scale) + 1e-300)
	if c.link == softmaxLink {
		precision = 1 / (mean*mean + 1e-300)
	}
	for side := range Side(e.layout.Sides) {
		dst := information[e.layout.Membership(side, node):]
		for k, u := range e.row(e.plain.rows[side], node) {
			slope := share * u * (effects[k] - means[side])
			dst[k] += precision * slope * slope
		}
	}
	for k := range weights {
		weights[k] += (out[k] + in[k]) * (out[k] + in[k]) / 4
	}
}

// Solve writes P⁻¹ r to dst, which may be r, for the parameters from first on, as many as dst holds.
// The part must not divide a node. It is safe for concurrent use.
func (p *Preconditioner) Solve(dst, r []float64, first int) {
	l, sd := p.evaluator.layout, p.evaluator.model.options.MembershipSD
	inverse, nodes := p.inverse[first:], min(len(dst), max(l.Globals-first, 0))
	kernel.SoftmaxSolve(dst[:nodes], r, p.shares[first:], inverse, l.K, l.SideSize, 1/(sd*sd))
	for at := l.K; l.K < l.SideSize && at < nodes; at += l.SideSize {
		dst[at] = inverse[at] * r[at]
	}
	kernel.Mul(dst[nodes:], inverse[nodes:], r[nodes:])
}
