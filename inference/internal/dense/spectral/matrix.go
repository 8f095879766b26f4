package spectral

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
)

const chunkRows = 1024

// Entries are cells of a sparse matrix, in any order. Repeated cells add up.
type Entries struct {
	Row, Column []int32
	Weight      []float64
}

// T returns the entries of the transpose.
func (e Entries) T() Entries { return Entries{e.Column, e.Row, e.Weight} }

// A matrix holds entries by row.
type matrix struct {
	Entries
	starts []int
}

// newMatrix sorts the entries by row. Each thread reads them all and places
// those of its own rows, so their order does not depend on the threads.
func newMatrix(rows int, parts []Entries, team *parallel.Team) *matrix {
	const mostReaders = 8
	m, readers := &matrix{starts: make([]int, rows+1)}, min(team.Threads(), mostReaders, chunks(rows))
	for _, part := range parts {
		for _, row := range part.Row {
			m.starts[row+1]++
		}
	}
	for row := range rows {
		m.starts[row+1] += m.starts[row]
	}
	size, next := m.starts[rows], slices.Clone(m.starts)
	m.Entries = Entries{kernel.Make[int32](size), kernel.Make[int32](size), kernel.Floats(size)}
	team.Run(readers, func(reader, _ int) {
		first, end := int32(reader*rows/readers), int32((reader+1)*rows/readers)
		for _, part := range parts {
			for e, row := range part.Row {
				if first <= row && row < end {
					at := next[row]
					m.Column[at], m.Weight[at] = part.Column[e], part.Weight[e]
					next[row]++
				}
			}
		}
		for row := first; row < end; row++ {
			for at := m.starts[row]; at < m.starts[row+1]; at++ {
				m.Row[at] = row
			}
		}
	})
	return m
}

func (m *matrix) rows() int { return len(m.starts) - 1 }

// degrees sums the sizes of each row's entries.
func (m *matrix) degrees(team *parallel.Team) []float64 {
	degrees := make([]float64, m.rows())
	eachChunk(m.rows(), team, func(_, first, end int) {
		for row := first; row < end; row++ {
			degrees[row] = floats.Norm(m.Weight[m.starts[row]:m.starts[row+1]], 1)
		}
	})
	return degrees
}

// damping returns 1/√(degree + mean degree) for each row. The mean keeps nodes
// with few ties from taking the leading vectors for themselves.
func (m *matrix) damping(team *parallel.Team) []float64 {
	degrees := m.degrees(team)
	mean := floats.Sum(degrees) / float64(len(degrees))
	for row, degree := range degrees {
		degrees[row] = 1 / math.Sqrt(degree+mean+1e-300)
	}
	return degrees
}

func (m *matrix) scale(rows, columns []float64, team *parallel.Team) {
	eachChunk(m.rows(), team, func(_, first, end int) {
		for e := m.starts[first]; e < m.starts[end]; e++ {
			m.Weight[e] *= rows[m.Row[e]] * columns[m.Column[e]]
		}
	})
}

// mul sets dst to M x, or adds that to it.
func (m *matrix) mul(dst, x []float64, stride int, add bool, team *parallel.Team) {
	eachChunk(m.rows(), team, func(_, first, end int) {
		if !add {
			clear(dst[first*stride : end*stride])
		}
		from, to := m.starts[first], m.starts[end]
		kernel.PairGather(dst, x, m.Weight[from:to], m.Row[from:to], m.Column[from:to], stride)
	})
}

func chunks(rows int) int { return (rows + chunkRows - 1) / chunkRows }

func eachChunk(rows int, team *parallel.Team, job func(chunk, first, end int)) {
	team.Run(chunks(rows), func(chunk, _ int) { job(chunk, chunk*chunkRows, min((chunk+1)*chunkRows, rows)) })
}

// A Graph is a matrix from the nodes to anything: other nodes, or traits.
type Graph struct {
	forward, backward *matrix
}

// Symmetric returns the normalised sum of the parts and their transposes.
func Symmetric(team *parallel.Team, nodes int, parts ...Entries) Graph {
	both := slices.Clone(parts)
	for _, part := range parts {
		both = append(both, part.T())
	}
	m := newMatrix(nodes, both, team)
	damping := m.damping(team)
	m.scale(damping, damping, team)
	return Graph{m, m}
}

// Rectangular returns the normalised matrix of the entries.
func Rectangular(team *parallel.Team, nodes, columns int, entries Entries) Graph {
	g := Graph{newMatrix(nodes, []Entries{entries}, team), newMatrix(columns, []Entries{entries.T()}, team)}
	byRow, byColumn := g.forward.damping(team), g.backward.damping(team)
	g.forward.scale(byRow, byColumn, team)
	g.backward.scale(byColumn, byRow, team)
	return g
}

// T returns the transpose of a square graph.
func (g Graph) T() Graph { return Graph{g.backward, g.forward} }
