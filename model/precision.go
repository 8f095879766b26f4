package model

import (
	"piham/internal/base/kernel"
)

// Precision returns the negative Hessian of the log-posterior: Size × Size,
// row-major, with both triangles.
func (e *Evaluator) Precision(theta []float64) []float64 {
	c, benches := e.curvatureAt(theta)
	n, size := e.layout.Nodes, e.layout.Size
	h := half{kernel.Floats(size * size), size}
	e.team.Run(n, func(node, worker int) {
		at := node * e.layout.NodeSize
		c.addNode(h.from(at, at), node, &benches[worker])
	})
	var pairs []bends
	for layer := range e.plan.layers {
		if pairs == nil {
			pairs = make([]bends, n*n)
		}
		c.addLayer(h, layer, pairs, benches)
	}
	for attribute := range e.plan.attributes {
		c.addAttribute(h, attribute, &benches[0])
	}
	c.addGlobals(h)
	h.finish(size)
	return h.cells
}

// bendPairs writes the derivatives of every pair's term in the selected layer.
func (c *curvature) bendPairs(pairs []bends) {
	p, n := &c.layer, c.layout.Nodes
	clear(pairs)
	if p.background != noBackground {
		c.team.Run(n, func(i, _ int) {
			x := c.row(p.view.rows[Out], i)
			for j := range n {
				if !p.heldOut.hides(i, j) {
					pairs[i*n+j] = p.column.bends(zeroTerm, 0, p.zero, kernel.Dot(x, c.row(p.y, j)), p.scale).times(p.weight)
				}
			}
		})
	}
	c.eachEntry(func(_ int, from, to int32, b bends) {
		pair := &pairs[int(from)*n+int(to)]
		*pair = pair.plus(b)
	})
}

func (c *curvature) addLayer(h half, layer int, pairs []bends, benches []bench) {
	c.selectLayer(layer)
	c.bendPairs(pairs)
	n, column := c.layout.Nodes, &c.model.layers[layer]
	// What W's own block needs of each source: its moment, and its sum of f_ms z.
	each := c.stride*c.stride + c.stride
	sources := make([]float64, n*each)
	c.team.Run(n, func(i, worker int) {
		b, rows := &benches[worker], h.from(i*c.layout.NodeSize, 0)
		c.addSide(rows, layer, In, i, pairs[i:], n, b, worker)
		c.addSide(rows, layer, Out, i, pairs[i*n:], 1, b, worker)
		copy(sources[i*each:], b.moment)
		copy(sources[i*each+len(b.moment):][:c.stride], b.c)

		from := c.jacobian(column.active, Out, i)
		c.beginCross(layer, from, b)
		for j, pair := range pairs[i*n:][:n] {
			if pair.m != 0 || pair.mm != 0 {
				c.addCross(rows.from(0, j*c.layout.NodeSize), from, c.jacobian(column.active, In, j), pair.m, pair.mm, b)
			}
		}
	})
	c.addAffinities(h, layer, sources)
	if column.estimatesScale {
		for _, pair := range pairs {
			h.cells[column.scale*h.stride+column.scale] += pair.ss / 2
		}
	}
}

// affinityCell returns where W stands for a side's own community and its
// partner's, and the slope of its link there.
func (c *curvature) affinityCell(layer int, side Side, own, partner int) (at int, slope float64) {
	if side == In {
		own, partner = partner, own
	}
	return c.layout.Affinity(layer, own, partner), c.model.layers[layer].link.slope(c.g[layer][own*c.stride+partner])
}

// addSide adds, to a node's rows, one side's terms with itself, with W and with
// the scale. Its pairs stand step apart. It leaves the moment on the bench, and
// the sum of f_ms z in its c.
func (c *curvature) addSide(rows half, layer int, side Side, node int, pairs []bends, step int, b *bench, worker int) {
	column, s, k := &c.model.layers[layer], &c.scratch[worker], c.layout.K
	others, j := c.viewOf(column).rows[1-side], c.jacobian(column.active, side, node)
	slopes, byScale := b.a[:c.stride], b.c[:c.stride]
	clear(b.moment)
	clear(slopes)
	clear(byScale)
	for chunk := range c.model.chunks() {
		first, end := c.span(chunk)
		z, n := c.of(others, chunk), end-first
		for e := range n {
			pair := &pairs[(first+e)*step]
			s.slope[e], s.mean[e] = pair.m, pair.ms
		}
		kernel.PairGather(slopes, z, s.slope[:n], allZero[:n], counting[:n], c.stride)
		kernel.PairGather(byScale, z, s.mean[:n], allZero[:n], counting[:n], c.stride)
		for e := range n {
			s.slope[e] = pairs[(first+e)*step].mm
		}
		c.addOuter(b.moment, z, counting[:n], s.slope[:n], s)
	}
	c.addOwn(rows.from(0, node*c.layout.NodeSize), layer, side, j, b)

	addColumn := func(at int, weight float64) {
		clear(b.node)
		j.add(b.node, weight, b.b)
		for r, x := range b.node[:j.size()] {
			rows.cells[(j.offset+r)*rows.stride+at] += x
		}
	}
	for own := range k {
		for partner := range k {
			for r := range k {
				b.b[r] = b.product[r*c.stride+partner] * j.x[own]
			}
			b.b[own] += slopes[partner]
			addColumn(c.affinityCell(layer, side, own, partner))
		}
	}
	if column.estimatesScale {
		_, gT := c.toward(layer, side)
		kernel.Combine(b.b[:k], byScale[:k], gT, c.stride)
		addColumn(column.scale, 1)
	}
}

// addAffinities adds W's terms with itself and with the scale.
func (c *curvature) addAffinities(h half, layer int, sources []float64) {
	column, k, square := &c.model.layers[layer], c.layout.K, c.stride*c.stride
	x, sum := c.viewOf(column).rows[Out], make([]float64, square+c.stride)
	weights := make([]float64, c.layout.Nodes)
	for from := range k {
		for from2 := range k + 1 { // the last one stands for the scale
			for i := range weights {
				weights[i] = x[i*c.stride+from]
				if from2 < k {
					weights[i] *= x[i*c.stride+from2]
				}
			}
			kernel.Combine(sum, weights, sources, len(sum))
			for to := range k {
				at, slope := c.affinityCell(layer, Out, from, to)
				row := h.cells[at*h.stride:]
				if from2 == k {
					if column.estimatesScale {
						row[column.scale] += slope * sum[square+to]
					}
					continue
				}
				for to2 := range k {
					at2, slope2 := c.affinityCell(layer, Out, from2, to2)
					row[at2] += slope * slope2 * sum[to*c.stride+to2] / 2
				}
			}
		}
	}
}

// addAttribute adds H's terms with the nodes, with itself and with the scale.
func (c *curvature) addAttribute(h half, attribute int, b *bench) {
	column, effects := &c.model.attributes[attribute], c.effects[attribute]
	slopes, byH := make([]float64, column.size), make([]float64, column.size)
	share := 1 / float64(c.layout.Sides)
	for node := range c.layout.Nodes {
		cell, ok := c.cell(attribute, node, b.node)
		if !ok {
			continue
		}
		rows := h.from(node*c.layout.NodeSize, 0)
		clear(byH)
		for k := range c.layout.K {
			g, own := effects[cell.category*c.stride+k], slopes[k*column.width:][:column.width]
			for z := range own {
				own[z] = column.link.slope(g)
				if z != cell.category {
					own[z] = -g * effects[z*c.stride+k]
				}
			}
			for side := range Side(c.layout.Sides) {
				j := c.jacobian(false, side, node)
				kernel.Axpy(byH[k*column.width:][:column.width], share*j.u[k], own)
				for r, u := range j.u {
					byRaw := share * j.u[k] * (indicator(r == k) - u)
					kernel.Axpy(rows.from(j.offset+r, column.start+k*column.width).cells[:column.width], cell.m*byRaw, own)
				}
			}
		}
		for r, x := range b.node {
			kernel.Axpy(rows.from(r, column.start).cells[:column.size], cell.mm*x, byH)
		}
		for r, x := range byH {
			kernel.Axpy(h.from(column.start+r, column.start).cells[:column.size], cell.mm*x/2, byH)
		}
		if column.estimatesScale {
			row := h.from(column.scale, 0).cells
			kernel.Axpy(row[node*c.layout.NodeSize:][:len(b.node)], cell.ms, b.node)
			kernel.Axpy(row[column.start:][:column.size], cell.ms, byH)
			row[column.scale] += cell.ss / 2
		}
	}
}

// addGlobals adds the global parameters' priors, and the bend of their links.
func (c *curvature) addGlobals(h half) {
	likelihood := make([]float64, c.layout.Size) // its gradient
	for p := c.layout.Globals; p < c.layout.Size; p++ {
		mean, sd := c.model.Prior(p)
		likelihood[p] = c.gradient[p] + (c.theta[p]-mean)/(sd*sd)
		h.cells[p*h.stride+p] -= 0.5 / (sd * sd)
	}
	for _, columns := range [...][]column{c.model.layers, c.model.attributes} {
		for _, column := range columns {
			shares := make([]float64, column.width)
			for p := column.start; p < column.start+column.size; p += column.width {
				if column.link == softmaxLink {
					softmax(shares, c.theta[p:][:column.width])
					addSoftmax(h.from(p, p), shares, likelihood[p:][:column.width])
				} else {
					h.cells[p*h.stride+p] += likelihood[p] * column.link.bend(column.link.at(c.theta[p])) / 2
				}
			}
			if column.estimatesScale {
				h.cells[column.scale*h.stride+column.scale] += likelihood[column.scale] / 2
			}
		}
	}
}
