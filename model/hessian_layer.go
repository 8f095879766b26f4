package model

import "piham/internal/base/kernel"

// addLayer adds a layer to the whole Hessian. pairs is a workspace with an entry for every ordered pair of nodes.
func (c *curvature) addLayer(h hessianSum, layer int, pairs []derivatives) {
	c.selectLayer(layer)
	c.differentiatePairs(pairs)
	nodes, column := c.layout.Nodes, &c.model.layers[layer]
	// What W's own block needs of each source: its moment, and then its partnerMixed.
	square := c.stride * c.stride
	sources := make([]float64, nodes*(square+c.stride))
	c.team.Run(nodes, func(node, worker int) {
		w := &c.workspaces[worker]
		rows := h.from(node*c.layout.NodeSize, 0)
		outgoing := pairs[node*nodes:][:nodes]

		c.sumPartners(w, column, In, pairs[node:], nodes)
		c.addSide(rows, layer, In, node, w)
		c.sumPartners(w, column, Out, outgoing, 1)
		c.addSide(rows, layer, Out, node, w)
		source := sources[node*(square+c.stride):]
		copy(source, w.moment)
		copy(source[square:], w.partnerMixed)

		from := c.jacobian(column.active, Out, node)
		c.beginCross(layer, from, w)
		for target, d := range outgoing {
			if d.slope != 0 || d.second != 0 {
				to := c.jacobian(column.active, In, target)
				c.addCross(rows.from(0, target*c.layout.NodeSize), from, to, d, w)
			}
		}
	})
	c.addAffinities(h, layer, sources)
	if column.estimatesScale {
		for _, d := range pairs {
			h.addDiagonal(column.scale, d.secondByScale)
		}
	}
}

// differentiatePairs writes the derivatives of every pair's term in the selected layer.
func (c *curvature) differentiatePairs(pairs []derivatives) {
	p, nodes := &c.layer, c.layout.Nodes
	clear(pairs)
	if p.background != noBackground {
		c.team.Run(nodes, func(from, _ int) {
			for to := range nodes {
				if p.heldOut.hides(from, to) {
					continue
				}
				mean := kernel.Dot(c.row(p.view.rows[Out], from), c.row(p.y, to))
				pairs[from*nodes+to] = p.column.differentiate(zeroTerm, 0, p.zero, mean, p.scale).times(p.weight)
			}
		})
	}
	c.eachEntry(func(_ int, from, to int32, d derivatives) {
		pair := int(from)*nodes + int(to)
		pairs[pair] = pairs[pair].plus(d)
	})
}

// sumPartners sets the workspace's moment, partnerSlopes and partnerMixed from one
// node's pairs on one side, which stand step apart.
func (c *curvature) sumPartners(w *workspace, column *column, side Side, pairs []derivatives, step int) {
	clear(w.moment)
	clear(w.partnerSlopes)
	clear(w.partnerMixed)
	for chunk := range c.model.chunks() {
		first, end := c.span(chunk)
		n := end - first
		z := c.of(c.viewOf(column).rows[side.other()], chunk)
		slopes, mixed, secondDerivatives := w.slope[:n], w.mean[:n], w.secondDerivatives[:n]
		for e := range n {
			d := &pairs[(first+e)*step]
			slopes[e], mixed[e], secondDerivatives[e] = d.slope, d.mixed, d.second
		}
		addWeightedRows(w.partnerSlopes, z, slopes, c.stride)
		addWeightedRows(w.partnerMixed, z, mixed, c.stride)
		c.addOuter(w, z, counting[:n], secondDerivatives)
	}
}

// addSide adds, to a node's rows, one side's terms with itself, with W and with
// the scale, from the sums that sumPartners left in the workspace.
func (c *curvature) addSide(rows hessianSum, layer int, side Side, node int, w *workspace) {
	column, k := &c.model.layers[layer], c.layout.K
	j := c.jacobian(column.active, side, node)
	c.addOwn(rows.from(0, node*c.layout.NodeSize), layer, side, j, w)

	// addColumn carries the workspace's byRow to the node's parameters, as their terms with one global.
	addColumn := func(global int, weight float64) {
		clear(w.byNode)
		j.add(w.byNode, weight, w.byRow)
		for p, term := range w.byNode[:j.size()] {
			rows.from(j.offset+p, global).cells[0] += term
		}
	}
	for own := range k {
		for partner := range k {
			for l := range k {
				w.byRow[l] = w.product[l*c.stride+partner] * j.x[own]
			}
			w.byRow[own] += w.partnerSlopes[partner]
			addColumn(c.affinityCell(layer, side, own, partner))
		}
	}
	if column.estimatesScale {
		_, gT := c.toward(layer, side)
		kernel.Combine(w.byRow[:k], w.partnerMixed[:k], gT, c.stride)
		addColumn(column.scale, 1)
	}
}

// affinityCell returns where W stands for a side's own community and its
// partner's, and the slope of its link there.
func (c *curvature) affinityCell(layer int, side Side, own, partner int) (at int, slope float64) {
	from, to := own, partner
	if side == In {
		from, to = partner, own
	}
	g := c.g[layer][from*c.stride+to]
	return c.layout.Affinity(layer, from, to), c.model.layers[layer].link.slope(g)
}

// addAffinities adds W's terms with itself and with the scale. Between G[a][b]
// and G[c][d] the term is Σ_i x_ia x_ic C_i[b][d], with C_i the moment of source i.
func (c *curvature) addAffinities(h hessianSum, layer int, sources []float64) {
	column, k := &c.model.layers[layer], c.layout.K
	x := c.viewOf(column).rows[Out]
	sum := make([]float64, len(sources)/c.layout.Nodes)
	moment, mixed := sum[:c.stride*c.stride], sum[c.stride*c.stride:]
	weights := make([]float64, c.layout.Nodes)
	for from := range k {
		for otherFrom := range k {
			for i := range weights {
				weights[i] = x[i*c.stride+from] * x[i*c.stride+otherFrom]
			}
			kernel.Combine(sum, weights, sources, len(sum))
			c.addAffinityRows(h, layer, from, otherFrom, moment)
		}
		if !column.estimatesScale {
			continue
		}
		for i := range weights {
			weights[i] = x[i*c.stride+from]
		}
		kernel.Combine(sum, weights, sources, len(sum))
		for to := range k {
			at, slope := c.affinityCell(layer, Out, from, to)
			h.from(at, column.scale).cells[0] += slope * mixed[to]
		}
	}
}

// addAffinityRows adds the terms between two rows of W, given those between the same rows of G.
func (c *curvature) addAffinityRows(h hessianSum, layer, from, otherFrom int, terms []float64) {
	for to := range c.layout.K {
		at, slope := c.affinityCell(layer, Out, from, to)
		row := h.from(at, 0).cells
		for otherTo := range c.layout.K {
			otherAt, otherSlope := c.affinityCell(layer, Out, otherFrom, otherTo)
			row[otherAt] += slope * otherSlope * terms[to*c.stride+otherTo] / 2
		}
	}
}
