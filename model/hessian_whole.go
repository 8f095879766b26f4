package model

import "piham/internal/base/kernel"

// Precision returns the negative Hessian of the log-posterior: Size × Size,
// row-major, with both triangles. It visits every pair of nodes. Of the features
// it has only each node's own block, as if the communities' profiles were known.
func (e *Evaluator) Precision(theta []float64) []float64 {
	c := e.curvatureAt(theta)
	nodes, size := e.layout.Nodes, e.layout.Size
	h := hessianSum{kernel.Floats(size * size), size}
	e.team.Run(nodes, func(node, worker int) {
		at := node * e.layout.NodeSize
		c.addNode(h.from(at, at), node, &c.rooms[worker])
	})
	if len(e.plan.layers) > 0 {
		pairs := make([]derivatives, nodes*nodes)
		for layer := range e.plan.layers {
			c.addLayer(h, layer, pairs)
		}
	}
	for attribute := range e.plan.attributes {
		c.addAttribute(h, attribute, &c.rooms[0])
	}
	c.addSizes(h)
	c.addGlobals(h)
	h.finish(size)
	return h.cells
}

// addAttribute adds H's terms with the nodes, with itself and with the scale.
func (c *curvature) addAttribute(h hessianSum, attribute int, r *room) {
	column := &c.model.attributes[attribute]
	byH := make([]float64, column.size) // the derivative of a cell's mean
	for node := range c.layout.Nodes {
		cell, observed := c.cell(attribute, node, r.byNode)
		if !observed {
			continue
		}
		first := node * c.layout.NodeSize
		withH := h.from(first, column.start)
		c.addCellSlope(withH, byH, attribute, node, cell)
		for p, meanByP := range r.byNode {
			kernel.Axpy(withH.from(p, 0).cells[:column.size], cell.bend*meanByP, byH)
		}
		h.from(column.start, column.start).addOuter(cell.bend, byH)
		if column.estimatesScale {
			row := h.from(column.scale, 0).cells
			kernel.Axpy(row[first:][:len(r.byNode)], cell.mixed, r.byNode)
			kernel.Axpy(row[column.start:][:column.size], cell.mixed, byH)
			h.addDiagonal(column.scale, cell.scaleBend)
		}
	}
}

// addCellSlope adds f′ ∇²m between a node's parameters and H, and writes the derivative of m by H.
func (c *curvature) addCellSlope(withH hessianSum, byH []float64, attribute, node int, cell cell) {
	column, effects := &c.model.attributes[attribute], c.effects[attribute]
	share := 1 / float64(c.layout.Sides)
	effectByH := make([]float64, column.width) // by one community's row
	clear(byH)
	for k := range c.layout.K {
		effect := effects[cell.category*c.stride+k]
		for category := range effectByH {
			effectByH[category] = -effect * effects[category*c.stride+k]
		}
		effectByH[cell.category] = column.link.slope(effect)
		for side := range Side(c.layout.Sides) {
			j := c.jacobian(false, side, node)
			kernel.Axpy(byH[k*column.width:][:column.width], share*j.u[k], effectByH)
			for p, u := range j.u {
				shareByP := share * j.u[k] * (indicator(p == k) - u)
				row := withH.from(j.offset+p, k*column.width).cells[:column.width]
				kernel.Axpy(row, cell.slope*shareByP, effectByH)
			}
		}
	}
}

// addGlobals adds the global parameters' priors, and the bend of their links.
func (c *curvature) addGlobals(h hessianSum) {
	likelihood := make([]float64, c.layout.Size) // its gradient
	for p := c.layout.Globals; p < c.layout.Size; p++ {
		mean, sd := c.model.Prior(p)
		likelihood[p] = c.gradient[p] + (c.theta[p]-mean)/(sd*sd)
		h.addDiagonal(p, -1/(sd*sd))
	}
	for _, columns := range [...][]column{c.model.layers, c.model.attributes} {
		for i := range columns {
			c.addLinkBend(h, &columns[i], likelihood)
		}
	}
}

func (c *curvature) addLinkBend(h hessianSum, column *column, likelihood []float64) {
	shares := make([]float64, column.width)
	for p := column.start; p < column.start+column.size; p += column.width {
		if column.link == softmaxLink {
			softmax(shares, c.theta[p:][:column.width])
			h.from(p, p).addSoftmax(shares, likelihood[p:][:column.width])
		} else {
			h.addDiagonal(p, likelihood[p]*column.link.bend(column.link.at(c.theta[p])))
		}
	}
	if column.estimatesScale {
		h.addDiagonal(column.scale, likelihood[column.scale])
	}
}
