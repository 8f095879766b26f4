package model

import "piham/internal/base/kernel"

// partners lists, for each node of one side, the other ends of its entries
// and the second derivatives of their terms.
type partners struct {
	starts []int
	list   // To is the partner, and y the second derivative
}

// layerBends is what the nodes' blocks need of one layer.
type layerBends struct {
	partners   [2]partners
	background [2][][]float64 // by side and fold label: the quadratic background's moment
}

// NodePrecisions calls visit, from several goroutines, with each node's own
// NodeSize × NodeSize block of the negative Hessian. visit may overwrite the
// block, and must not keep it. The cost follows that of the log-posterior.
func (e *Evaluator) NodePrecisions(theta []float64, visit func(node int, block []float64)) {
	c, benches := e.curvatureAt(theta)
	layers := make([]layerBends, len(e.plan.layers))
	for layer := range layers {
		layers[layer] = c.bendLayer(layer)
	}
	size := e.layout.NodeSize
	e.team.Run(e.model.chunks(), func(chunk, worker int) {
		block, b := half{make([]float64, size*size), size}, &benches[worker]
		first, end := e.span(chunk)
		for node := first; node < end; node++ {
			clear(block.cells)
			c.addNode(block, node, b)
			for layer := range layers {
				for _, side := range [...]Side{Out, In} {
					c.partnerMoment(&layers[layer], layer, side, node, b, worker)
					c.addOwn(block, layer, side, c.jacobian(e.model.layers[layer].active, side, node), b)
				}
				c.addSelfPair(block, layer, node, b)
			}
			block.finish(size)
			visit(node, block.cells)
		}
	})
}

// eachEntry differentiates the selected layer's entries, from several
// goroutines, at their weights. Entries are numbered through all the lists.
func (c *curvature) eachEntry(visit func(entry int, from, to int32, b bends)) {
	p, base := &c.layer, 0
	for i := range p.lists {
		l := &p.lists[i]
		c.team.Run((l.Len()+chunkSize-1)/chunkSize, func(index, worker int) {
			at := index * chunkSize
			means := c.scratch[worker].mean[:min(chunkSize, l.Len()-at)]
			from, to := l.From[at:][:len(means)], l.To[at:][:len(means)]
			kernel.PairDots(means, p.view.rows[Out], p.y, from, to, c.stride)
			for e, mean := range means {
				visit(base+at+e, from[e], to[e], p.column.bends(l.term, l.value(at+e), p.zero, mean, p.scale).times(l.weight))
			}
		})
		base += l.Len()
	}
}

func (c *curvature) bendLayer(layer int) (lb layerBends) {
	c.selectLayer(layer)
	p, entries := &c.layer, 0
	for _, l := range p.lists {
		entries += l.Len()
	}
	all := list{Pairs: Pairs{make([]int32, entries), make([]int32, entries)}, y: make([]float64, entries)}
	c.eachEntry(func(e int, from, to int32, b bends) { all.From[e], all.To[e], all.y[e] = from, to, b.mm })
	for side := range lb.partners {
		own := all
		starts := own.sortBy(c.layout.Nodes, func(e int) int { return int(all.From[e]) })
		lb.partners[side] = partners{starts, list{Pairs: Pairs{To: own.To}, y: own.y}}
		all.From, all.To = all.To, all.From
	}
	if p.background == quadratic {
		for side := range Side(2) {
			lb.background[side] = c.backgroundMoments(side)
		}
	}
	return lb
}

// backgroundMoments sums f” z z' over the partners that each fold label of a side is shown.
func (c *curvature) backgroundMoments(side Side) [][]float64 {
	p, other := &c.layer, 1-side
	moments := make([]float64, p.momentsSize(c.stride))
	for chunk := range c.model.chunks() {
		first, end := c.span(chunk)
		c.addMoments(moments, other, c.of(p.view.rows[other], chunk), p.labels(other, first, end), 0)
	}
	sums := make([][]float64, p.heldOut.groups())
	for own := range sums {
		sums[own] = make([]float64, c.stride*c.stride)
		for label := range sums {
			if !p.heldOut.hidesBlock(own, label) {
				kernel.Axpy(sums[own], -p.weight/(p.scale*p.scale), p.second(moments, other, label, c.stride))
			}
		}
	}
	return sums
}

// partnerMoment sets the bench's moment to the sum of f” z z' over a node's partners.
func (c *curvature) partnerMoment(lb *layerBends, layer int, side Side, node int, b *bench, worker int) {
	plan, column, s := &c.plan.layers[layer], &c.model.layers[layer], &c.scratch[worker]
	view := c.viewOf(column)
	others := view.rows[1-side]
	clear(b.moment)
	switch plan.background {
	case quadratic:
		copy(b.moment, lb.background[side][plan.label(side, node)])
	case everyPair:
		g, _ := c.toward(layer, side)
		kernel.Combine(b.a[:c.stride], c.row(view.rows[side], node), g, c.stride)
		own, scale := plan.label(side, node), column.scaleAt(c.theta)
		for chunk := range c.model.chunks() {
			first, end := c.span(chunk)
			rows, n := c.of(others, chunk), end-first
			kernel.PairDots(s.slope[:n], b.a[:c.stride], rows, allZero[:n], counting[:n], c.stride)
			for j, label := range plan.labels(1-side, first, end) {
				bend := column.bendByMean(zeroTerm, 0, plan.zero, s.slope[j], scale).mm
				s.slope[j] = plan.weight * bend * indicator(!plan.heldOut.hidesBlock(own, int(label)))
			}
			c.addOuter(b.moment, rows, counting[:n], s.slope[:n], s)
		}
	}
	p, step := &lb.partners[side], len(s.rows)/c.stride
	for at, end := p.starts[node], p.starts[node+1]; at < end; at += step {
		c.addOuter(b.moment, others, p.To[at:min(at+step, end)], p.y[at:min(at+step, end)], s)
	}
}

// addOuter adds weight × z z' to a moment for each of the chosen rows: at most a chunk's worth.
func (c *curvature) addOuter(moment, rows []float64, chosen []int32, weights []float64, s *scratch) {
	n := len(chosen)
	plain, weighted := s.rows[:n*c.stride], s.more[:n*c.stride]
	clear(plain)
	clear(weighted)
	kernel.PairGather(plain, rows, ones[:n], counting[:n], chosen, c.stride)
	kernel.PairGather(weighted, plain, weights, counting[:n], counting[:n], c.stride)
	kernel.Gram(moment, weighted, plain, c.stride)
}

// addSelfPair adds the term between a node's two sides that its pair with itself gives.
func (c *curvature) addSelfPair(block half, layer, node int, b *bench) {
	if !c.model.options.SelfPairs {
		return
	}
	value, observed := c.model.data.Layers[layer].Value(node, node)
	if !observed {
		return
	}
	column := &c.model.layers[layer]
	from, to := c.jacobian(column.active, Out, node), c.jacobian(column.active, In, node)
	c.beginCross(layer, from, b)
	mean := kernel.Dot(to.x, b.a[:len(to.x)])
	d := column.bendByMean(wholeTerm, column.standard(value), 0, mean, column.scaleAt(c.theta)).times(c.plan.layers[layer].weight)
	c.addCross(block, from, to, d.m, d.mm, b)
}
