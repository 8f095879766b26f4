package laplace

import (
	"context"
	"sync/atomic"

	"piham/model"
)

// EachNode calls visit, from several goroutines, with the root of each node's
// own covariance, which it must not keep. A block that is not positive definite
// takes a stronger prior until it is; EachNode returns how many did.
func EachNode(
	ctx context.Context, m *model.Model, evaluator *model.Evaluator, theta []float64, visit func(node int, own Root),
) int {
	size := m.Layout().NodeSize
	var repaired atomic.Int64
	evaluator.NodePrecisions(theta, func(node int, block []float64) {
		if ctx.Err() != nil {
			return
		}
		// Factoring spares the upper triangle, so with the diagonal that is a copy of the block.
		diagonal := make([]float64, 0, 128)
		for i := range size {
			diagonal = append(diagonal, block[i*size+i])
		}
		own, ok := NewRoot(block, size, nil)
		if !ok {
			repaired.Add(1)
		}
		for priors := 1.0; !ok; priors *= 2 {
			strengthen(block, diagonal, m, node, priors)
			own, ok = NewRoot(block, size, nil)
		}
		visit(node, own)
	})
	return int(repaired.Load())
}

// strengthen rebuilds a node's block from its upper triangle and its diagonal,
// and adds the prior's precision that many times.
func strengthen(block, diagonal []float64, m *model.Model, node int, priors float64) {
	const hopeless = 1e12 // the block is not finite, and the prior stands in for it
	size := len(diagonal)
	for i := range size {
		_, sd := m.Prior(node*size + i)
		for j := range i {
			block[i*size+j] = block[j*size+i]
		}
		block[i*size+i] = diagonal[i] + priors/(sd*sd)
		if priors > hopeless {
			clear(block[i*size:][:i])
			block[i*size+i] = 1 / (sd * sd)
		}
	}
}
