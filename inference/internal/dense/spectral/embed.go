package spectral

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
)

// An Embedding gives each node a row of unit length, or of zeros if it has no tie.
type Embedding struct {
	rows   []float64
	stride int
}

// Embed returns the k leading left singular vectors of the graphs side by side.
// They serve as a start, so subspace iteration stops early.
func Embed(ctx context.Context, nodes, k int, graphs []Graph, rng *rand.Rand, team *parallel.Team) (*Embedding, error) {
	const maxRounds, tolerance = 40, 2e-3
	stride, widest := kernel.Stride(k+1), 0
	for _, g := range graphs {
		widest = max(widest, g.backward.rows())
	}
	basis, image, between := kernel.Floats(nodes*stride), kernel.Floats(nodes*stride), kernel.Floats(widest*stride)
	for i := range basis {
		basis[i] = (rng.Float64() - 0.5) * math.Sqrt(12/float64(nodes))
	}
	for round, last := 0, 0.0; round < maxRounds; round++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i, g := range graphs {
			g.backward.mul(between, basis, stride, false, team)
			g.forward.mul(image, between, stride, i > 0, team)
		}
		captured := orthonormalise(basis, image, k, stride, team)
		if round > 1 && captured-last <= tolerance*captured {
			break
		}
		last = captured
	}
	e := &Embedding{basis, stride}
	for node := range nodes {
		clear(e.Row(node)[k:])
	}
	e.normalise()
	return e, nil
}

// orthonormalise writes the left singular vectors of image to basis, largest
// first, and returns the sum of the first k singular values.
func orthonormalise(basis, image []float64, k, stride int, team *parallel.Team) (captured float64) {
	nodes, square := len(image)/stride, stride*stride
	grams := make([]float64, chunks(nodes)*square)
	eachChunk(nodes, team, func(chunk, first, end int) {
		rows := image[first*stride : end*stride]
		kernel.Gram(grams[chunk*square:][:square], rows, rows, stride)
	})
	for chunk := 1; chunk < chunks(nodes); chunk++ {
		kernel.Axpy(grams[:square], 1, grams[chunk*square:][:square])
	}
	var eigen mat.EigenSym
	turn := make([]float64, square)
	if eigen.Factorize(mat.NewSymDense(stride, grams[:square]), true) {
		values, vectors := eigen.RawValues(), eigen.RawQ()
		for rank := range stride {
			value := values[stride-1-rank]
			if !(value > 1e-12*values[stride-1]) {
				break
			}
			if rank < k {
				captured += math.Sqrt(value)
			}
			for i := range stride {
				turn[i*stride+rank] = vectors.At(i, stride-1-rank) / math.Sqrt(value)
			}
		}
	}
	eachChunk(nodes, team, func(_, first, end int) {
		rows := basis[first*stride : end*stride]
		clear(rows)
		kernel.MulRows(rows, image[first*stride:end*stride], turn, stride)
	})
	return captured
}
