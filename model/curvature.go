package model

import (
	"math"

	"piham/internal/base/kernel"
)

// A curvature holds what second derivatives at one point need. Its methods add
// terms of the Hessian to a half: a matrix M such that the Hessian is M + M'.
type curvature struct {
	*Evaluator
	g, gT [][]float64 // by layer
}

// A half is a square matrix, or the rows of one node within it.
type half struct {
	cells  []float64
	stride int
}

func (h half) from(row, column int) half { return half{h.cells[row*h.stride+column:], h.stride} }

// finish turns a half of that size into the negative Hessian.
func (h half) finish(size int) {
	const tile = 32
	for r0 := 0; r0 < size; r0 += tile {
		for c0 := 0; c0 <= r0; c0 += tile {
			for r := r0; r < min(r0+tile, size); r++ {
				for c := c0; c < min(c0+tile, r+1); c++ {
					sum := -h.cells[r*h.stride+c] - h.cells[c*h.stride+r]
					h.cells[r*h.stride+c], h.cells[c*h.stride+r] = sum, sum
				}
			}
		}
	}
}

// A bench is one worker's room for small matrices.
type bench struct {
	moment, product, square []float64 // stride × stride
	lifted                  []float64 // SideSize rows of stride
	a, b, c, node           []float64 // vectors
}

func (e *Evaluator) curvatureAt(theta []float64) (*curvature, []bench) {
	e.LogPosterior(theta, make([]float64, len(theta)))
	c := &curvature{Evaluator: e}
	square := e.stride * e.stride
	for layer := range e.model.layers {
		g, gT := make([]float64, square), make([]float64, square)
		e.model.affinities(g, e.stride, layer, theta)
		transpose(gT, g, e.stride)
		c.g, c.gT = append(c.g, g), append(c.gT, gT)
	}
	benches := make([]bench, e.team.Threads())
	for i := range benches {
		vector := func() []float64 { return make([]float64, e.stride+1) }
		benches[i] = bench{
			make([]float64, square), make([]float64, square), make([]float64, square), make([]float64, square+e.stride),
			vector(), vector(), vector(), make([]float64, e.layout.NodeSize),
		}
	}
	return c, benches
}

// A jacobian is the derivative of one row of a view by that side's parameters.
type jacobian struct {
	x, u   []float64
	active bool
	offset int // of the side within the node
}

func (c *curvature) jacobian(active bool, side Side, node int) jacobian {
	u := c.row(c.plain.rows[side], node)
	j := jacobian{x: u, u: u, active: active, offset: c.layout.Membership(side, 0)}
	if active {
		j.x = c.row(c.scaled.rows[side], node)
	}
	return j
}

func (j jacobian) size() int {
	if j.active {
		return len(j.x) + 1
	}
	return len(j.x)
}

// add adds weight × J'v to dst: it turns a gradient by the row into one by the parameters.
func (j jacobian) add(dst []float64, weight float64, v []float64) {
	total := 0.0
	for k, x := range j.x {
		total += x * v[k]
	}
	for k, x := range j.x {
		dst[k] += weight * (x*v[k] - j.u[k]*total)
	}
	if j.active {
		dst[len(j.x)] += weight * total
	}
}

// lift writes J'M to dst, for a square M.
func (j jacobian) lift(dst, square []float64, stride int) {
	total := dst[len(j.x)*stride:][:stride]
	kernel.Combine(total, j.x, square, stride)
	for k, x := range j.x {
		row, from := dst[k*stride:][:stride], square[k*stride:][:stride]
		for l := range row {
			row[l] = x*from[l] - j.u[k]*total[l]
		}
	}
}

// toward returns G as a side sees it: its own communities in the rows.
func (c *curvature) toward(layer int, side Side) (g, gT []float64) {
	if side == Out {
		return c.g[layer], c.gT[layer]
	}
	return c.gT[layer], c.g[layer]
}

// addOwn adds J' G C G' J to a node's block, where the bench's moment C sums
// f” z z' over the node's partners. It leaves G C in the bench's product.
func (c *curvature) addOwn(block half, layer int, side Side, j jacobian, b *bench) {
	g, gT := c.toward(layer, side)
	clear(b.product)
	clear(b.square)
	kernel.MulRows(b.product, g, b.moment, c.stride)
	kernel.MulRows(b.square, b.product, gT, c.stride)
	j.lift(b.lifted, b.square, c.stride)
	for r := range j.size() {
		j.add(block.from(j.offset+r, j.offset).cells, 0.5, b.lifted[r*c.stride:])
	}
}

// beginCross prepares the bench for addCross from one node: it lifts G, and sets a to G'x.
func (c *curvature) beginCross(layer int, from jacobian, b *bench) {
	from.lift(b.lifted, c.g[layer], c.stride)
	copy(b.a, b.lifted[c.layout.K*c.stride:])
}

// addCross adds one pair's term between its source's and its target's
// parameters: J_i' (f” G z x' G + f' G) J_j.
func (c *curvature) addCross(block half, from, to jacobian, slope, bend float64, b *bench) {
	for r := range from.size() {
		row, along := b.lifted[r*c.stride:][:len(to.x)], 0.0
		for l, z := range to.x {
			along += row[l] * z
		}
		for l, g := range row {
			b.b[l] = bend*along*b.a[l] + slope*g
		}
		to.add(block.cells[(from.offset+r)*block.stride+to.offset:], 1, b.b)
	}
}

// addSoftmax adds the second derivative of a softmax p, given the gradient by its arguments.
func addSoftmax(block half, p, gradient []float64) {
	for k, g := range gradient {
		row := block.cells[k*block.stride:]
		row[k] += g / 2
		for l, share := range p {
			row[l] -= g * share
		}
	}
}

// addNode adds what a node's block has beside its pairs: its prior, the bend
// of the softmax and of exp(a), and its attributes.
func (c *curvature) addNode(block half, node int, b *bench) {
	k := c.layout.K
	for side := range Side(c.layout.Sides) {
		at, offset := c.layout.Membership(side, node), c.layout.Membership(side, 0)
		own := block.from(offset, offset)
		for p := range c.layout.SideSize {
			_, sd := c.model.Prior(at + p)
			b.a[p] = c.gradient[at+p] + c.theta[at+p]/(sd*sd)
			own.cells[p*own.stride+p] -= 0.5 / (sd * sd)
		}
		addSoftmax(own, c.row(c.plain.rows[side], node), b.a[:k])
		if c.model.hasActivity() {
			last := own.cells[k*own.stride:]
			c.jacobian(true, side, node).add(last, 1, c.row(c.scaled.gradient[side], node))
			last[k] -= b.a[k] / 2
		}
	}
	for attribute := range c.model.attributes {
		if cell, ok := c.cell(attribute, node, b.node); ok {
			for r, x := range b.node {
				kernel.Axpy(block.cells[r*block.stride:][:len(b.node)], x*cell.mm/2, b.node)
			}
		}
	}
}

// A cell is one observed value of an attribute, with its derivatives.
type cell struct {
	bends
	category int
}

// cell differentiates a node's attribute, and writes the derivative of its mean by the node's parameters.
func (c *curvature) cell(attribute, node int, byNode []float64) (cell, bool) {
	column, value := &c.model.attributes[attribute], c.model.data.Attributes[attribute].Values[node]
	if math.IsNaN(value) {
		return cell{}, false
	}
	category := column.category(value)
	effects, share := c.row(c.effects[attribute], category), 1/float64(c.layout.Sides)
	clear(byNode)
	mean := 0.0
	for side := range Side(c.layout.Sides) {
		j := c.jacobian(false, side, node)
		mean += share * kernel.Dot(j.u, effects)
		j.add(byNode[j.offset:], share, effects)
	}
	return cell{column.bends(wholeTerm, column.standard(value), 0, mean, column.scaleAt(c.theta)), category}, true
}
