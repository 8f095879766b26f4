package spectral

import (
	"context"
	"math"
	"math/rand/v2"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
)

// A Table is a sparse matrix with a row per node.
type Table struct {
	Entries
	Rows, Columns int
}

// Smoothed embeds nodes by what they and the nodes around them have. It reduces
// a table to its leading singular directions, at least that many, and then
// averages the rows over the ties. One node's features are noisy, but its
// neighbours' noise is independent of its own (Wu et al., ICML 2019; Zhang, Liu,
// Li and Wu, IJCAI 2019).
func Smoothed(
	ctx context.Context, table Table, ties []Entries, dimensions int, rng *rand.Rand, team *parallel.Team,
) (*Embedding, error) {
	const hops = 12
	e, err := reduce(ctx, table, kernel.Stride(dimensions), rng, team)
	if err != nil {
		return nil, err
	}
	e.centre()
	walk := lazyWalk(table.Rows, ties, team)
	next := kernel.Floats(len(e.rows))
	for range hops {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		walk.mul(next, e.rows, e.stride, false, team)
		e.rows, next = next, e.rows
	}
	e.normalise()
	e.centre()
	return e, nil
}

// reduce projects the table's rows on its leading right singular vectors, which
// a few rounds of subspace iteration find well enough.
func reduce(ctx context.Context, table Table, stride int, rng *rand.Rand, team *parallel.Team) (*Embedding, error) {
	const rounds = 6
	forward := newMatrix(table.Rows, []Entries{table.Entries}, team)
	backward := newMatrix(table.Columns, []Entries{table.T()}, team)
	rows := kernel.Floats(table.Rows * stride)
	basis, image := kernel.Floats(table.Columns*stride), kernel.Floats(table.Columns*stride)
	for i := range rows {
		rows[i] = rng.NormFloat64()
	}
	for range rounds {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		backward.mul(image, rows, stride, false, team)
		orthonormalise(basis, image, stride, stride, team)
		forward.mul(rows, basis, stride, false, team)
	}
	return &Embedding{rows, stride}, nil
}

// lazyWalk returns (I + S) / 2, where S is the ties with a loop at each node, normalised by the degrees.
func lazyWalk(nodes int, ties []Entries, team *parallel.Team) *matrix {
	loops := Entries{Row: make([]int32, nodes), Weight: make([]float64, nodes)}
	for node := range nodes {
		loops.Row[node], loops.Weight[node] = int32(node), 1
	}
	loops.Column = loops.Row
	parts := []Entries{loops}
	for _, part := range ties {
		parts = append(parts, part, part.T())
	}
	m := newMatrix(nodes, parts, team)
	factors := m.degrees(team)
	for node, degree := range factors {
		factors[node] = 1 / math.Sqrt(2*degree)
	}
	m.scale(factors, factors, team)
	for _, loop := range m.starts[:nodes] { // it comes first in its row
		m.Weight[loop] += 0.5
	}
	return m
}

// centre takes the mean from the rows that are not zero, and gives them the length 1.
func (e *Embedding) centre() {
	var present [][]float64
	mean := make([]float64, e.stride)
	for node := range len(e.rows) / e.stride {
		if row := e.Row(node); kernel.Dot(row, row) > 0 {
			present = append(present, row)
			kernel.Axpy(mean, 1, row)
		}
	}
	for _, row := range present {
		kernel.Axpy(row, -1/float64(len(present)), mean)
	}
	e.normalise()
}

// normalise gives the rows that are not zero the length 1.
func (e *Embedding) normalise() {
	for node := range len(e.rows) / e.stride {
		row := e.Row(node)
		if length := math.Sqrt(kernel.Dot(row, row)); length > 0 {
			kernel.Scale(row, 1/length, row)
		}
	}
}
