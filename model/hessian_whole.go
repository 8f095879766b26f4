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
		c.addNode(h.from(at, at), node, &c.workspaces[worker])
	})
	if len(e.plan.layers) > 0 {
		pairs := make([]derivatives, nodes*nodes)
		for layer := range e.plan.layers {
			c.addLayer(h, layer, pairs)
		}
	}
	for attribute := range e.plan.attributes {
		c.addAttribute(h, attribute, &c.workspaces[0])
	}
	c.addSizes(h)
	c.addGlobals(h)
	h.finish(size)
	return h.cells
}

// addAttribute adds H's terms with the nodes, with itself and with the scale.
func (c *curvature) addAttribute(h hessianSum, attribute int, w *workspace) {
	column := &c.model.attributes[attribute]
	byH := make([]float64, column.size) // the derivative of a cell's mean
	for node := range c.layout.Nodes {
		cell, observed := c.cell(attribute, node, w.byNode)
		if !observed {
			continue
		}
		first := node * c.layout.NodeSize
		withH := h.from(first, column.start)
		c.addCellSlope(withH, byH, attribute, node, cell)
		for p, meanByP := range w.byNode {
			kernel.Axpy(withH.from(p, 0).cells[:column.size], cell.second*meanByP, byH)
		}
		h.from(column.start, column.start).addOuter(cell.second, byH)
		if column.estimatesScale {
			row := h.from(column.scale, 0).cells
			kernel.Axpy(row[first:][:len(w.byNode)], cell.mixed, w.byNode)
			kernel.Axpy(row[column.start:][:column.size], cell.mixed, byH)
			h.addDiagonal(column.scale, cell.secondByScale)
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

// addGlobals adds the global parameters' priors, and the second derivatives of their links.
func (c *curvature) addGlobals(h hessianSum) {
	likelihood := make([]float64, c.layout.Size) // its gradient
	for p := c.layout.Globals; p < c.layout.Size; p++ {
		mean, sd := c.model.Prior(p)
		likelihood[p] = c.gradient[p] + (c.theta[p]-mean)/(sd*sd)
		h.addDiagonal(p, -1/(sd*sd))
	}
	for _, columns := range [...][]column{c.model.layers, c.model.attributes} {
		for i := range columns {
			c.addLinkCurvature(h, &columns[i], likelihood)
		}
	}
}

func (c *curvature) addLinkCurvature(h hessianSum, column *column, likelihood []float64) {
	shares := make([]float64, column.width)
	for p := column.start; p < column.start+column.size; p += column.width {
		if column.link == softmaxLink {
			softmax(shares, c.theta[p:][:column.width])
			h.from(p, p).addSoftmax(shares, likelihood[p:][:column.width])
		} else {
			h.addDiagonal(p, likelihood[p]*column.link.secondOverFirst(column.link.at(c.theta[p])))
		}
	}
	if column.estimatesScale {
		h.addDiagonal(column.scale, likelihood[column.scale])
	}
}
