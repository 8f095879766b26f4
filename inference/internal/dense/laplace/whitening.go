package laplace

import (
	"context"
	"math"
	"slices"

	"piham/internal/base/kernel"
	"piham/model"
)

// A Whitening maps a standard Gaussian z to theta = centre + M'z, where M'M is
// near the Laplace covariance. M is lower triangular. Each node has a block of
// its own on the diagonal; the rows of the global parameters are either those of
// the full root, or hold their diagonal entry alone.
type Whitening struct {
	centre   []float64
	nodeSize int
	blocks   []float32   // the nodes' lower triangles, row after row
	rows     [][]float64 // the global parameters', each ending at the diagonal
}

// NewWhitening keeps the whole rows of W and H, which tie them to every node,
// where those cost less than a gradient. The nodes' rows would cost far more
// than the steps that they save.
func NewWhitening(ctx context.Context, m *model.Model, theta []float64) (*Whitening, error) {
	layout, evaluator := m.Layout(), m.Evaluator(1)
	defer evaluator.Close()
	w := &Whitening{centre: theta, nodeSize: layout.NodeSize}
	triangle := w.nodeSize * (w.nodeSize + 1) / 2
	w.blocks = make([]float32, layout.Nodes*triangle)
	EachNode(ctx, m, evaluator, theta, func(node int, own Root) {
		block := w.blocks[node*triangle:][:0]
		for r := range own.size {
			for _, x := range own.row(r) {
				block = append(block, float32(x))
			}
		}
	})
	if float64(layout.Size)*float64(layout.Size-layout.Globals) < gradientWork(m)/2 {
		if full, ok := Full(m, evaluator, theta, nil); ok {
			for r := layout.Globals; r < layout.Size; r++ {
				w.rows = append(w.rows, slices.Clone(full.row(r)))
			}
			return w, ctx.Err()
		}
	}
	var preconditioner model.Preconditioner
	evaluator.Precondition(&preconditioner, theta)
	for _, variance := range guessGlobalVariances(layout, &preconditioner) {
		w.rows = append(w.rows, []float64{math.Sqrt(variance)})
	}
	return w, ctx.Err()
}

// Place writes the parameters that z stands for.
func (w *Whitening) Place(theta, z []float64) {
	copy(theta, w.centre)
	first, entries := len(z)-len(w.rows), w.blocks
	for node := 0; node < first; node += w.nodeSize {
		for r, x := range z[node:][:w.nodeSize] {
			own := theta[node:][:r+1]
			for c, entry := range entries[:len(own)] {
				own[c] += x * float64(entry)
			}
			entries = entries[r+1:]
		}
	}
	for r, row := range w.rows {
		end := first + r + 1
		kernel.Axpy(theta[end-len(row):end], z[first+r], row)
	}
}

// WhitenGradient turns a gradient in theta into one in z.
func (w *Whitening) WhitenGradient(dst, gradient []float64) {
	first, entries := len(dst)-len(w.rows), w.blocks
	for node := 0; node < first; node += w.nodeSize {
		for r := range w.nodeSize {
			own, sum := gradient[node:][:r+1], 0.0
			for c, entry := range entries[:len(own)] {
				sum += own[c] * float64(entry)
			}
			dst[node+r], entries = sum, entries[r+1:]
		}
	}
	for r, row := range w.rows {
		end := first + r + 1
		dst[first+r] = kernel.Dot(gradient[end-len(row):end], row)
	}
}
