package model

import "piham/internal/base/kernel"

// A hessianSum collects a Hessian as a matrix M such that the Hessian is M + M'.
// A term between two different parameters is thus written once, in the rows of
// whichever is at hand, and workers that own different rows never meet.
type hessianSum struct {
	cells  []float64
	stride int
}

// from returns the part of the matrix whose corner is at that cell.
func (h hessianSum) from(row, column int) hessianSum {
	return hessianSum{h.cells[row*h.stride+column:], h.stride}
}

// addDiagonal adds to the second derivative by one parameter.
func (h hessianSum) addDiagonal(p int, second float64) { h.cells[p*h.stride+p] += second / 2 }

// addOuter adds factor × v v'.
func (h hessianSum) addOuter(factor float64, v []float64) {
	for row, x := range v {
		kernel.Axpy(h.from(row, 0).cells[:len(v)], x*factor/2, v)
	}
}

// addSoftmax adds the second derivatives of a softmax with these shares, given the gradient g
// by its arguments: diag(g) - g shares' - shares g'.
func (h hessianSum) addSoftmax(shares, gradient []float64) {
	for k, g := range gradient {
		h.addDiagonal(k, g)
		row := h.from(k, 0).cells
		for l, share := range shares {
			row[l] -= g * share
		}
	}
}

// finish turns a sum of that size into the negative Hessian. It goes square by
// square, so that the transposed cells stay in the cache.
func (h hessianSum) finish(size int) {
	const side = 32
	for top := 0; top < size; top += side {
		for left := 0; left <= top; left += side {
			for row := top; row < min(top+side, size); row++ {
				for column := left; column < min(left+side, row+1); column++ {
					below, above := row*h.stride+column, column*h.stride+row
					sum := -h.cells[below] - h.cells[above]
					h.cells[below], h.cells[above] = sum, sum
				}
			}
		}
	}
}
