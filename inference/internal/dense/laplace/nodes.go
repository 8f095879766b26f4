package laplace

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"piham/internal/base/kernel"
	"piham/model"
)

// EachNode calls visit, from several goroutines, with the root of each node's
// own covariance, which it must not keep. A block that is not positive definite
// takes a stronger prior until it is; EachNode returns how many did.
func EachNode(
	ctx context.Context, m *model.Model, evaluator *model.Evaluator, theta []float64, visit func(node int, own Root),
) int {
	size := m.Layout().NodeSize
	factorers := sync.Pool{New: func() any { return newFactorer(size) }}
	var repaired atomic.Int64
	evaluator.NodePrecisions(theta, func(node int, block []float64) {
		if ctx.Err() != nil {
			return
		}
		f := factorers.Get().(*factorer)
		defer factorers.Put(f)
		ok := f.factor(block)
		if !ok {
			repaired.Add(1)
		}
		for added, priors := 0.0, 1.0; !ok; added, priors = priors, 2*priors {
			strengthen(block, m, node, priors-added)
			ok = f.factor(block)
		}
		visit(node, f.invert())
	})
	return int(repaired.Load())
}

// strengthen adds the prior's precision to a node's block, that many times.
func strengthen(block []float64, m *model.Model, node int, priors float64) {
	const hopeless = 1e12 // the block is not finite, and the prior stands in for it
	if priors > hopeless {
		clear(block)
		priors = 1
	}
	size := m.Layout().NodeSize
	for i := range size {
		_, sd := m.Prior(node*size + i)
		block[i*size+i] += priors / (sd * sd)
	}
}

// A factorer turns small precisions into their roots. It finds each row as one
// combination of the rows before it, since at this size calls cost more than sums.
type factorer struct {
	size        int
	upper       []float64 // Cholesky's factor, transposed
	inverse     []float64 // zero above the diagonal
	column, sum []float64
}

func newFactorer(size int) *factorer {
	return &factorer{
		size: size, upper: make([]float64, size*size), inverse: make([]float64, size*size),
		column: make([]float64, size), sum: make([]float64, size),
	}
}

// above returns the factor's entries above the diagonal in one column.
func (f *factorer) above(column int) []float64 {
	for row := range column {
		f.column[row] = f.upper[row*f.size+column]
	}
	return f.column[:column]
}

// factor reads a precision's upper triangle, and reports whether it is positive definite.
func (f *factorer) factor(precision []float64) bool {
	n := f.size
	for i := range n {
		row := f.upper[i*n+i : (i+1)*n]
		explained := f.sum[:len(row)]
		kernel.Combine(explained, f.above(i), f.upper[i:], n)
		kernel.AxpyTo(row, -1, explained, precision[i*n+i:(i+1)*n])
		if !(row[0] > 0) || math.IsInf(row[0], 1) {
			return false
		}
		kernel.Scale(row, 1/math.Sqrt(row[0]), row)
	}
	return true
}

// invert returns the root of the precision that was last factored, by forward substitution.
func (f *factorer) invert() Root {
	n := f.size
	for i := range n {
		pivot, earlier := f.upper[i*n+i], f.sum[:i]
		kernel.Combine(earlier, f.above(i), f.inverse, n)
		kernel.Scale(f.inverse[i*n:][:i], -1/pivot, earlier)
		f.inverse[i*n+i] = 1 / pivot
	}
	return Root{entries: f.inverse, size: n}
}
