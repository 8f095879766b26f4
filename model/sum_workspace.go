package model

import "piham/internal/base/kernel"

// A view is a matrix with a row per node for each side, and the log-likelihood's
// gradient by it. Where U = V both sides are one matrix.
type view struct {
	rows, gradient [2][]float64
}

func (e *Evaluator) newMatrix() []float64 { return kernel.Floats(e.layout.Nodes * e.stride) }

func (e *Evaluator) newView(withGradient bool) *view {
	v := &view{}
	for side := range e.layout.Sides {
		v.rows[side] = e.newMatrix()
		if withGradient {
			v.gradient[side] = e.newMatrix()
		}
	}
	last := e.layout.Sides - 1
	v.rows[In], v.gradient[In] = v.rows[last], v.gradient[last]
	return v
}

func (e *Evaluator) viewOf(c *column) *view {
	if c.active {
		return e.scaled
	}
	return e.plain
}

// scratch is one worker's workspace for the sums.
type scratch struct {
	mean, slope []float64 // of a batch
	rows, more  []float64 // of a chunk
}

func newScratch(rows int) scratch {
	return scratch{
		mean:  make([]float64, chunkSize),
		slope: make([]float64, chunkSize),
		rows:  make([]float64, rows),
		more:  make([]float64, rows),
	}
}

// sumChunks runs a job on every chunk, and adds up the first size entries of their parts.
func (e *Evaluator) sumChunks(job func(chunk, worker int), size int) []float64 {
	e.team.Run(e.model.chunks(), job)
	sum := e.parts[:size]
	for chunk := 1; chunk < e.model.chunks(); chunk++ {
		kernel.Axpy(sum, 1, e.parts[chunk*e.partSize:][:size])
	}
	return sum
}

// part returns a chunk's share of the sums, cleared.
func (e *Evaluator) part(chunk, size int) []float64 {
	part := e.parts[chunk*e.partSize:][:size]
	clear(part)
	return part
}

// span returns the nodes of a chunk.
func (e *Evaluator) span(chunk int) (first, end int) {
	return chunk * chunkSize, min((chunk+1)*chunkSize, e.layout.Nodes)
}

// of returns a chunk's rows of a matrix.
func (e *Evaluator) of(matrix []float64, chunk int) []float64 {
	first, end := e.span(chunk)
	return matrix[first*e.stride : end*e.stride]
}

// row returns the K entries of a node's row.
func (e *Evaluator) row(matrix []float64, node int) []float64 {
	return matrix[node*e.stride:][:e.layout.K]
}

// rowDots sets dst[i] to the product of row i of a and row i of b, within a chunk.
func rowDots(dst, a, b []float64, stride int) {
	rows := counting[:len(dst)]
	kernel.PairDots(dst, a, b, rows, rows, stride)
}

// addWeightedRows adds a chunk's rows, each times its weight, to the one row dst.
func addWeightedRows(dst, rows, weights []float64, stride int) {
	n := len(rows) / stride
	kernel.PairGather(dst, rows, weights[:n], allZero[:n], counting[:n], stride)
}

func transpose(dst, square []float64, size int) {
	for a := range size {
		for b := range size {
			dst[a*size+b] = square[b*size+a]
		}
	}
}

func weigh(x []float64, weight float64) {
	if weight != 1 {
		kernel.Scale(x, weight, x)
	}
}
