package model

import "piham/internal/base/kernel"

// partners lists, for each node of one side, the other ends of its entries
// and the second derivatives of their terms.
type partners struct {
	starts            []int // by node
	nodes             []int32
	secondDerivatives []float64
}

// layerCurvature is what the nodes' blocks need of one layer.
type layerCurvature struct {
	partners   [2]partners
	background [2][][]float64 // by side and label: the quadratic background's moment
}

// NodePrecisions calls visit, from several goroutines, with each node's own
// NodeSize × NodeSize block of the negative Hessian. visit may overwrite the
// block, and must not keep it. The cost follows that of the log-posterior. A
// block takes the communities' sizes as known, since one node hardly moves them.
func (e *Evaluator) NodePrecisions(theta []float64, visit func(node int, block []float64)) {
	c := e.curvatureAt(theta)
	layers := make([]layerCurvature, len(e.plan.layers))
	for layer := range layers {
		layers[layer] = c.differentiateLayer(layer)
	}
	size := e.layout.NodeSize
	e.team.Run(e.model.chunks(), func(chunk, worker int) {
		block := hessianSum{make([]float64, size*size), size}
		w := &c.workspaces[worker]
		first, end := e.span(chunk)
		for node := first; node < end; node++ {
			clear(block.cells)
			c.addNode(block, node, w)
			for layer := range layers {
				c.addPairs(block, &layers[layer], layer, node, w)
			}
			block.finish(size)
			visit(node, block.cells)
		}
	})
}

// addPairs adds to a node's block what its pairs in one layer give.
func (c *curvature) addPairs(block hessianSum, derived *layerCurvature, layer, node int, w *workspace) {
	for side := range Side(2) {
		if c.plan.layers[layer].heldOut.takesPart(side, node) {
			c.partnerMoment(derived, layer, side, node, w)
			c.addOwn(block, layer, side, c.jacobian(c.model.layers[layer].active, side, node), w)
		}
	}
	if c.model.options.SelfPairs {
		c.addSelfPair(block, layer, node, w)
	}
}

// differentiateLayer differentiates a layer's entries, and sorts them by each of their ends.
func (c *curvature) differentiateLayer(layer int) (derived layerCurvature) {
	c.selectLayer(layer)
	entries := 0
	for _, l := range c.layer.lists {
		entries += l.Len()
	}
	ends := [2][]int32{make([]int32, entries), make([]int32, entries)}
	values := make([]float64, entries)
	c.eachEntry(func(e int, from, to int32, d derivatives) {
		ends[Out][e], ends[In][e], values[e] = from, to, d.second
	})
	for side := range Side(2) {
		sorted := list{Pairs: Pairs{ends[side], ends[side.other()]}, y: values}
		starts := sorted.sortBy(c.layout.Nodes, func(e int) int { return int(ends[side][e]) })
		derived.partners[side] = partners{starts, sorted.To, sorted.y}
		if c.layer.background == quadratic {
			derived.background[side] = c.backgroundMoments(side)
		}
	}
	return derived
}

// backgroundMoments sums f″ z z' over the partners that each label of a side is shown.
func (c *curvature) backgroundMoments(side Side) [][]float64 {
	p := &c.layer
	moments := make([]float64, p.momentsSize(c.stride))
	for chunk := range c.model.chunks() {
		c.addMoments(moments, side.other(), p.view.rows[side.other()], chunk, 0)
	}
	second := -p.weight / (p.scale * p.scale)
	sums := make([][]float64, p.heldOut.groups())
	for own := range sums {
		sums[own] = make([]float64, c.stride*c.stride)
		for partner := range sums {
			if !p.heldOut.hidesPartner(side, own, partner) {
				kernel.Axpy(sums[own], second, p.second(moments, side.other(), partner, c.stride))
			}
		}
	}
	return sums
}

// partnerMoment sets the workspace's moment to the sum of f″ z z' over a node's
// partners. A linear background has no second derivative, and adds nothing.
func (c *curvature) partnerMoment(derived *layerCurvature, layer int, side Side, node int, w *workspace) {
	plan := &c.plan.layers[layer]
	clear(w.moment)
	switch plan.background {
	case quadratic:
		copy(w.moment, derived.background[side][plan.heldOut.label(side, node)])
	case everyPair:
		c.addEveryZero(layer, side, node, w)
	}
	others := c.viewOf(&c.model.layers[layer]).rows[side.other()]
	p := &derived.partners[side]
	step := len(w.rows) / c.stride
	for at := p.starts[node]; at < p.starts[node+1]; at += step {
		end := min(at+step, p.starts[node+1])
		c.addOuter(w, others, p.nodes[at:end], p.secondDerivatives[at:end])
	}
}

// addEveryZero adds to the workspace's moment the second derivative of f(0) for each partner that is shown.
func (c *curvature) addEveryZero(layer int, side Side, node int, w *workspace) {
	plan, column := &c.plan.layers[layer], &c.model.layers[layer]
	view, scale := c.viewOf(column), column.scaleAt(c.theta)
	own := plan.heldOut.label(side, node)
	g, _ := c.toward(layer, side)
	kernel.Combine(w.toPartner, c.row(view.rows[side], node), g, c.stride)
	for chunk := range c.model.chunks() {
		first, end := c.span(chunk)
		n := end - first
		rows := c.of(view.rows[side.other()], chunk)
		means, secondDerivatives := w.mean[:n], w.secondDerivatives[:n]
		kernel.PairDots(means, w.toPartner, rows, allZero[:n], counting[:n], c.stride)
		for j, partner := range plan.heldOut.labelsOf(side.other(), first, end) {
			secondDerivatives[j] = 0
			if !plan.heldOut.hidesPartner(side, own, int(partner)) {
				d := column.differentiateByMean(zeroTerm, 0, plan.zero, means[j], scale)
				secondDerivatives[j] = plan.weight * d.second
			}
		}
		c.addOuter(w, rows, counting[:n], secondDerivatives)
	}
}

// addSelfPair adds the term between a node's two sides that its pair with itself gives.
func (c *curvature) addSelfPair(block hessianSum, layer, node int, w *workspace) {
	value, observed := c.model.ties[layer].Value(node, node)
	if !observed {
		return
	}
	column := &c.model.layers[layer]
	from, to := c.jacobian(column.active, Out, node), c.jacobian(column.active, In, node)
	c.beginCross(layer, from, w)
	mean := kernel.Dot(to.x, w.toPartner)
	d := column.differentiateByMean(wholeTerm, column.standard(value), 0, mean, column.scaleAt(c.theta))
	c.addCross(block, from, to, d.times(c.plan.layers[layer].weight), w)
}
