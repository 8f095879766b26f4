package model

import "piham/internal/base/kernel"

// A jacobian J is the derivative of a node's row x = exp(a) softmax(U) by that
// side's parameters: diag(x) - x u' by U, and x by a.
type jacobian struct {
	x, u   []float64
	active bool // otherwise x = u, and there is no a
	offset int  // of the side within the node
}

func (c *curvature) jacobian(active bool, side Side, node int) jacobian {
	u := c.row(c.plain.rows[side], node)
	j := jacobian{x: u, u: u, active: active, offset: c.layout.Membership(side, 0)}
	if active {
		j.x = c.row(c.scaled.rows[side], node)
	}
	return j
}

// size returns the number of parameters.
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

// lift writes J'M to dst, for a square M. Row K is x'M, with or without activity.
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
