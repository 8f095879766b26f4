package model

import (
	"math"
	"slices"

	"piham/internal/base/kernel"
)

// tiny keeps a division by a variance or a size of 0 finite.
const tiny = 1e-300

// information guesses the diagonal of the Fisher information at the evaluator's
// last point. A value with the mean m gives a parameter (∂m/∂parameter)² / variance(m).
type information struct {
	*Evaluator
	diagonal   []float64
	workspaces []informationWorkspace // by worker
}

// An informationWorkspace holds matrices with a row for each node of a chunk. With
// m_l a node's mean with a partner wholly in community l, and w_l the
// information on that mean in all such partners:
type informationWorkspace struct {
	usual   []float64 // m_l, at the usual activity
	weight  []float64 // w_l
	squares []float64 // Σ_l w_l G_kl²
	cross   []float64 // Σ_l w_l m_l G_kl
}

func newInformationWorkspace(size int) informationWorkspace {
	matrix := func() []float64 { return make([]float64, size) }
	return informationWorkspace{matrix(), matrix(), matrix(), matrix()}
}

// cleared returns the workspace cut to that size, and full of zeros.
func (w informationWorkspace) cleared(size int) informationWorkspace {
	cut := func(matrix []float64) []float64 {
		clear(matrix[:size])
		return matrix[:size]
	}
	return informationWorkspace{cut(w.usual), cut(w.weight), cut(w.squares), cut(w.cross)}
}

func (in information) sum() {
	in.team.Run(in.model.chunks(), func(chunk, _ int) {
		first, end := in.span(chunk)
		clear(in.diagonal[first*in.layout.NodeSize : end*in.layout.NodeSize])
	})
	clear(in.diagonal[in.layout.Globals:])
	for layer := range in.plan.layers {
		in.addLayer(layer)
	}
	for attribute := range in.plan.attributes {
		in.addAttribute(attribute)
	}
	if in.features != nil {
		in.team.Run(in.model.chunks(), in.addFeatures)
	}
}

// A sideView is a layer as the nodes on one side of its pairs see it.
type sideView struct {
	*column
	hidden *mask
	side   Side
	// G with this side's communities in the rows, its transpose, and the squares of that.
	g, gT, squaresT []float64
	partners        []float64 // by community: the sum of the rows of a node's observed partners
}

func (in information) addLayer(layer int) {
	plan, c := &in.plan.layers[layer], &in.model.layers[layer]
	square := in.stride * in.stride
	v := sideView{column: c, hidden: plan.heldOut}
	v.g, v.gT, v.squaresT = make([]float64, square), make([]float64, square), make([]float64, square)
	in.model.affinities(v.g, in.stride, layer, in.theta)
	observed := plan.observed / in.takingPart(plan, Out) / in.takingPart(plan, In) // the share of pairs
	for side := range Side(2) {
		v.side = side
		transpose(v.gT, v.g, in.stride)
		kernel.Mul(v.squaresT, v.gT, v.gT)
		sizes, purity := in.communitySizes(layer, side.other())
		weigh(sizes, observed)
		v.partners = sizes
		byG := in.sumChunks(func(chunk, worker int) { in.addSide(&v, chunk, worker) }, square)
		if side == Out {
			in.addAffinities(layer, v.g, byG, purity)
		}
		v.g, v.gT = v.gT, v.g
	}
	l := in.model.ties[layer]
	in.setScale(c, plan.observed, l.Weight.Or(1)*float64(l.Listed.Len()))
}

// takingPart counts the nodes that can stand on one side of a layer's pairs.
func (in information) takingPart(plan *layerPlan, side Side) (nodes float64) {
	for node := range in.layout.Nodes {
		nodes += indicator(plan.heldOut.takesPart(side, node))
	}
	return nodes
}

// addSide adds the information on a chunk's memberships, x_k² Σ_l w_l (G_kl - m_l)²,
// and on their activity. It leaves that on G in the chunk's part.
func (in information) addSide(v *sideView, chunk, worker int) {
	first, end := in.span(chunk)
	stride, scale := in.stride, v.scaleAt(in.theta)
	x := in.of(in.viewOf(v.column).rows[v.side], chunk)
	w := in.workspaces[worker].cleared(len(x))
	kernel.MulRows(w.usual, in.of(in.plain.rows[v.side], chunk), v.g, stride)
	for i := range end - first {
		if !v.hidden.takesPart(v.side, first+i) {
			continue
		}
		activity := 1.0
		if v.active {
			activity = in.activity[v.side][first+i]
		}
		for l, mean := range in.row(w.usual, i) {
			w.weight[i*stride+l] = v.partners[l] / (v.variance(activity*mean, scale) + tiny)
		}
	}
	kernel.MulRows(w.squares, w.weight, v.squaresT, stride)
	if v.side == Out {
		squared := in.scratch[worker].rows[:len(x)]
		kernel.Mul(squared, x, x)
		kernel.Gram(in.part(chunk, stride*stride), squared, w.weight, stride)
	}
	weighted := w.weight // from here on w_l m_l
	kernel.Mul(weighted, w.weight, w.usual)
	kernel.MulRows(w.cross, weighted, v.gT, stride)
	levels := in.scratch[worker].mean[:end-first] // Σ_l w_l m_l²
	rowDots(levels, weighted, w.usual, stride)
	for i, level := range levels {
		dst := in.diagonal[in.layout.Membership(v.side, first+i):]
		activity := 0.0
		for k, xk := range in.row(x, i) {
			dst[k] += xk * xk * (w.squares[i*stride+k] - 2*w.cross[i*stride+k] + level)
			activity += xk
		}
		if v.active {
			dst[in.layout.K] += activity * activity * level
		}
	}
}

// addAffinities carries the information on G to W. Partners that are only partly in a community tell less.
func (in information) addAffinities(layer int, g, byG, purity []float64) {
	for from := range in.layout.K {
		for to := range in.layout.K {
			cell := from*in.stride + to
			slope := in.model.layers[layer].link.slope(g[cell])
			in.diagonal[in.layout.Affinity(layer, from, to)] += slope * slope * byG[cell] * purity[to]
		}
	}
}

// setScale guesses the information on a σ from all values, and on a dispersion from those above 0.
func (in information) setScale(c *column, values, positive float64) {
	if !c.estimatesScale {
		return
	}
	slope := 1 - scaleFloor/c.scaleAt(in.theta)
	if c.link == identityLink {
		in.diagonal[c.scale] = slope * slope * 2 * values
	} else {
		in.diagonal[c.scale] = slope * slope * positive / 4
	}
}

// communitySizes sums the rows on one side of a layer. purity is the mean
// membership in each community, weighted by the rows.
func (in information) communitySizes(layer int, side Side) (sizes, purity []float64) {
	rows, hidden := in.viewOf(&in.model.layers[layer]).rows[side], in.plan.layers[layer].heldOut
	sums := in.sumChunks(func(chunk, worker int) {
		first, end := in.span(chunk)
		x, s := in.of(rows, chunk), &in.scratch[worker]
		present := s.mean[:end-first]
		for i := range present {
			present[i] = indicator(hidden.takesPart(side, first+i))
		}
		weighted := s.rows[:len(x)]
		kernel.Mul(weighted, x, in.of(in.plain.rows[side], chunk))
		part := in.part(chunk, 2*in.stride)
		addWeightedRows(part, x, present, in.stride)
		addWeightedRows(part[in.stride:], weighted, present, in.stride)
	}, 2*in.stride)
	sizes = slices.Clone(in.row(sums, 0))
	purity = slices.Clone(in.row(sums, 1))
	for k, size := range sizes {
		purity[k] /= size + tiny
	}
	return sizes, purity
}

func (in information) addAttribute(attribute int) {
	c, effects := &in.model.attributes[attribute], in.effects[attribute]
	scale := c.scaleAt(in.theta)
	squaredShares := in.sumChunks(func(chunk, _ int) {
		first, end := in.span(chunk)
		part := in.part(chunk, in.layout.K)
		for i, value := range in.model.data.Attributes[attribute].Values[first:end] {
			if !math.IsNaN(value) {
				in.addCell(part, c, in.row(effects, c.category(value)), first+i, scale)
			}
		}
	}, in.layout.K)
	for k, squares := range squaredShares {
		for category := range c.width {
			effect := effects[category*in.stride+k]
			slope := c.link.slope(effect)
			at := in.layout.Effect(attribute, k, category)
			in.diagonal[at] = c.weight * squares * slope * slope / (c.variance(effect, scale) + tiny)
		}
	}
	values := c.weight * float64(len(in.plan.attributes[attribute].y))
	in.setScale(c, values, values)
}

// addCell adds the information in one value of an attribute, and to
// squaredShares the squares of the node's shares in the effects.
func (in information) addCell(squaredShares []float64, c *column, effects []float64, node int, scale float64) {
	u, v := in.row(in.plain.rows[Out], node), in.row(in.plain.rows[In], node)
	means := [2]float64{kernel.Dot(u, effects), kernel.Dot(v, effects)}
	mean := (means[Out] + means[In]) / 2
	variance := c.variance(mean, scale)
	if c.link == softmaxLink {
		variance = mean * mean // of the observed category alone: -f″ = 1/m²
	}
	precision := c.weight / (variance + tiny)
	share := 1 / float64(in.layout.Sides)
	for side := range Side(in.layout.Sides) {
		dst := in.layout.Logits(in.diagonal, side, node)
		for k, membership := range in.row(in.plain.rows[side], node) {
			slope := share * membership * (effects[k] - means[side])
			dst[k] += precision * slope * slope
		}
	}
	for k := range squaredShares {
		squaredShares[k] += (u[k] + v[k]) * (u[k] + v[k]) / 4
	}
}

// addFeatures adds, for a chunk's nodes, the squared derivatives of their entries' log-probabilities.
func (in information) addFeatures(chunk, worker int) {
	s := &in.scratch[worker]
	squares := in.row(s.rows, 0)
	weight := in.model.featureWeight / float64(in.layout.Sides*in.layout.Sides)
	first, end := in.span(chunk)
	for node := first; node < end; node++ {
		clear(squares)
		in.eachLeverage(node, s.more, func(amount float64, leverage []float64) {
			for k, l := range in.row(leverage, 0) {
				squares[k] += amount * (l - 1) * (l - 1)
			}
		})
		for side := range Side(in.layout.Sides) {
			dst := in.layout.Logits(in.diagonal, side, node)
			for k, u := range in.row(in.plain.rows[side], node) {
				dst[k] += weight * u * u * squares[k]
			}
		}
	}
}
