package model

import (
	"math"

	"piham/internal/base/kernel"
)

// Second derivatives follow from the chain rule. An entry with the mean m adds
//
//	f″ ∇m ∇m' + f′ ∇²m
//
// to the Hessian, and m = x'Gz is linear in each of x, G and z. What remains are
// the second derivatives of the softmax, of exp and of the links. Those are in proportion
// to the gradient, so they are added once per parameter and not once per entry.

// A curvature holds what second derivatives at one point need.
type curvature struct {
	*Evaluator
	g, gT      [][]float64 // by layer
	workspaces []workspace // by worker
}

// A workspace holds one worker's small matrices and vectors.
type workspace struct {
	*scratch
	moment  []float64 // C = Σ f″ z z' over a node's partners
	product []float64 // G C
	square  []float64 // G C G'
	lifted  []float64 // J' times a square matrix: SideSize rows

	partnerSlopes []float64 // Σ f′ z over a node's partners
	partnerMixed  []float64 // the same with the derivative by the mean and the scale
	toPartner     []float64 // G'x, whose product with a partner's row is their mean
	byRow         []float64 // a derivative by a node's row
	byNode        []float64 // a derivative by its parameters

	secondDerivatives [chunkSize]float64 // f″ of a batch
}

func (e *Evaluator) curvatureAt(theta []float64) *curvature {
	e.LogPosterior(theta, make([]float64, len(theta)))
	c := &curvature{Evaluator: e}
	matrix := func() []float64 { return make([]float64, e.stride*e.stride) }
	vector := func() []float64 { return make([]float64, e.stride) }
	for layer := range e.model.layers {
		g, gT := matrix(), matrix()
		e.model.affinities(g, e.stride, layer, theta)
		transpose(gT, g, e.stride)
		c.g = append(c.g, g)
		c.gT = append(c.gT, gT)
	}
	for worker := range e.team.Threads() {
		c.workspaces = append(c.workspaces, workspace{
			scratch: &e.scratch[worker],
			moment:  matrix(), product: matrix(), square: matrix(), lifted: append(matrix(), vector()...),
			partnerSlopes: vector(), partnerMixed: vector(), toPartner: vector(), byRow: vector(),
			byNode: make([]float64, e.layout.NodeSize),
		})
	}
	return c
}

// toward returns G as a side sees it: its own communities in the rows.
func (c *curvature) toward(layer int, side Side) (g, gT []float64) {
	if side == Out {
		return c.g[layer], c.gT[layer]
	}
	return c.gT[layer], c.g[layer]
}

// addOuter adds weight × z z' to the workspace's moment for each of the chosen rows: at most a chunk's worth.
func (c *curvature) addOuter(w *workspace, rows []float64, chosen []int32, weights []float64) {
	n := len(chosen)
	plain, weighted := w.rows[:n*c.stride], w.more[:n*c.stride]
	clear(plain)
	clear(weighted)
	kernel.PairGather(plain, rows, ones[:n], counting[:n], chosen, c.stride)
	kernel.PairGather(weighted, plain, weights, counting[:n], counting[:n], c.stride)
	kernel.Gram(w.moment, weighted, plain, c.stride)
}

// addOwn adds J' G C G' J to a node's block, where C is the workspace's moment. It
// leaves G C in the workspace's product.
func (c *curvature) addOwn(block hessianSum, layer int, side Side, j jacobian, w *workspace) {
	g, gT := c.toward(layer, side)
	clear(w.product)
	clear(w.square)
	kernel.MulRows(w.product, g, w.moment, c.stride)
	kernel.MulRows(w.square, w.product, gT, c.stride)
	j.lift(w.lifted, w.square, c.stride)
	for p := range j.size() {
		j.add(block.from(j.offset+p, j.offset).cells, 0.5, w.lifted[p*c.stride:])
	}
}

// beginCross prepares the workspace for addCross from one source: it computes J'G, and sets toPartner.
func (c *curvature) beginCross(layer int, from jacobian, w *workspace) {
	from.lift(w.lifted, c.g[layer], c.stride)
	copy(w.toPartner, w.lifted[c.layout.K*c.stride:])
}

// addCross adds one pair's term between its source's and its target's
// parameters: J_i' (f″ G z x' G + f′ G) J_j.
func (c *curvature) addCross(block hessianSum, from, to jacobian, d derivatives, w *workspace) {
	for p := range from.size() {
		lifted := w.lifted[p*c.stride:][:len(to.x)]
		meanByP := 0.0
		for l, z := range to.x {
			meanByP += lifted[l] * z
		}
		for l, g := range lifted {
			w.byRow[l] = d.second*meanByP*w.toPartner[l] + d.slope*g
		}
		to.add(block.from(from.offset+p, to.offset).cells, 1, w.byRow)
	}
}

// addNode adds what a node's block has beside its pairs: its prior, the second
// derivatives of the softmax and of exp(a), its attributes and its features.
func (c *curvature) addNode(block hessianSum, node int, w *workspace) {
	k := c.layout.K
	for side := range Side(c.layout.Sides) {
		at, offset := c.layout.Membership(side, node), c.layout.Membership(side, 0)
		own := block.from(offset, offset)
		likelihood := w.byNode // its gradient
		for p := range c.layout.SideSize {
			mean, variance := c.model.priorGivenRest(c.theta, side, node, p)
			likelihood[p] = c.gradient[at+p] + (c.theta[at+p]-mean)/variance
			own.addDiagonal(p, -1/variance)
		}
		own.addSoftmax(c.row(c.plain.rows[side], node), likelihood[:k])
		if c.model.hasActivity() {
			// The derivative by a of any gradient is that gradient again.
			c.jacobian(true, side, node).add(own.from(k, 0).cells, 1, c.row(c.scaled.gradient[side], node))
			own.addDiagonal(k, -likelihood[k])
		}
	}
	if c.model.sideCorrelation != 0 {
		for p := range k {
			block.from(p, c.layout.SideSize+p).cells[0] += c.model.coupling()
		}
	}
	for attribute := range c.model.attributes {
		if cell, observed := c.cell(attribute, node, w.byNode); observed {
			block.addOuter(cell.second, w.byNode)
		}
	}
	if c.features != nil {
		c.addFeatures(block, node, w)
	}
}

// addFeatures adds a node's features with the profiles held fixed. That leaves out
// the terms that run through the profiles, which are small, since one node hardly changes them.
func (c *curvature) addFeatures(block hessianSum, node int, w *workspace) {
	// The moment sums f″ ∇m ∇m' by w, which is minus the amount times the leverage's square.
	clear(w.moment)
	rows := 0
	flush := func() {
		kernel.Gram(w.moment, w.rows[:rows*c.stride], w.rows[:rows*c.stride], c.stride)
		rows = 0
	}
	c.eachLeverage(node, w.byRow, func(amount float64, leverage []float64) {
		kernel.Scale(w.rows[rows*c.stride:][:c.stride], math.Sqrt(amount), leverage)
		rows++
		if rows*c.stride == len(w.rows) {
			flush()
		}
	})
	flush()
	weight := -c.model.featureWeight / float64(c.layout.Sides*c.layout.Sides)
	for side := range Side(c.layout.Sides) {
		own := c.jacobian(false, side, node)
		own.lift(w.lifted, w.moment, c.stride)
		for otherSide := range Side(c.layout.Sides) {
			other := c.jacobian(false, otherSide, node)
			for p := range own.size() {
				other.add(block.from(own.offset+p, other.offset).cells, weight/2, w.lifted[p*c.stride:])
			}
		}
	}
}

// A cell is one observed value of an attribute, with its weighted derivatives.
type cell struct {
	derivatives
	category int
}

// cell differentiates a node's attribute, and writes the derivative of its mean by the node's parameters.
func (c *curvature) cell(attribute, node int, byNode []float64) (_ cell, observed bool) {
	column := &c.model.attributes[attribute]
	value := c.model.data.Attributes[attribute].Values[node]
	if math.IsNaN(value) {
		return cell{}, false
	}
	category := column.category(value)
	effects := c.row(c.effects[attribute], category)
	share := 1 / float64(c.layout.Sides)
	clear(byNode)
	mean := 0.0
	for side := range Side(c.layout.Sides) {
		j := c.jacobian(false, side, node)
		mean += share * kernel.Dot(j.u, effects)
		j.add(byNode[j.offset:], share, effects)
	}
	d := column.differentiate(wholeTerm, column.standard(value), 0, mean, column.scaleAt(c.theta))
	return cell{d.times(column.weight), category}, true
}

// eachEntry differentiates the selected layer's entries, from several
// goroutines, at their weights. Entries are numbered through all the lists.
func (c *curvature) eachEntry(visit func(entry int, from, to int32, d derivatives)) {
	p := &c.layer
	before := 0 // entries in earlier lists
	for i := range p.lists {
		l := &p.lists[i]
		batches := (l.Len() + chunkSize - 1) / chunkSize
		c.team.Run(batches, func(batch, worker int) {
			first, end := batch*chunkSize, min((batch+1)*chunkSize, l.Len())
			means := c.scratch[worker].mean
			kernel.PairDots(means, p.view.rows[Out], p.y, l.From[first:end], l.To[first:end], c.stride)
			for e := first; e < end; e++ {
				d := p.column.differentiate(l.term, l.value(e), p.zero, means[e-first], p.scale)
				visit(before+e, l.From[e], l.To[e], d.times(l.weight))
			}
		})
		before += l.Len()
	}
}
