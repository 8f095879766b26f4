package blocks

import (
	"slices"

	"piham/internal/base/kernel"
)

// A sparse matrix holds its entries row by row.
type sparse struct {
	starts []int // row i has the entries from starts[i] up to starts[i+1]
	to     []int32
	weight []float32
}

// newSparse builds a matrix from a list of its cells, which it goes through
// twice: once to count and once to place.
func newSparse(rows int, cells func(add func(row, to int32, weight float64))) sparse {
	m := sparse{starts: make([]int, rows+1)}
	cells(func(row, _ int32, _ float64) { m.starts[row+1]++ })
	for row := range rows {
		m.starts[row+1] += m.starts[row]
	}
	m.to, m.weight = make([]int32, m.starts[rows]), make([]float32, m.starts[rows])
	next := slices.Clone(m.starts)
	cells(func(row, to int32, weight float64) {
		m.to[next[row]], m.weight[next[row]] = to, float32(weight)
		next[row]++
	})
	return m
}

// emptySparse returns a matrix without rows, with room for that many rows and entries.
func emptySparse(rows, entries int) sparse {
	return sparse{starts: make([]int, 1, rows+1), to: make([]int32, 0, entries), weight: make([]float32, 0, entries)}
}

// appendRow adds a counter's sums as the last row, and clears the counter.
func (m *sparse) appendRow(c *counter) {
	for _, index := range c.used {
		m.to, m.weight = append(m.to, index), append(m.weight, float32(c.sums[index]))
	}
	m.starts = append(m.starts, len(m.to))
	c.clear()
}

func (m *sparse) appendEntries(to []int32, weight []float32) {
	m.to, m.weight = append(m.to, to...), append(m.weight, weight...)
	m.starts = append(m.starts, len(m.to))
}

func (m *sparse) transposed(columns int) sparse {
	return newSparse(columns, func(add func(row, to int32, weight float64)) {
		for row := range m.rows() {
			to, weight := m.row(row)
			for e, column := range to {
				add(column, int32(row), float64(weight[e]))
			}
		}
	})
}

// times multiplies the matrix by a vector.
func (m *sparse) times(x []float64) []float64 {
	product := make([]float64, m.rows())
	for i := range product {
		to, weight := m.row(i)
		sum := 0.0
		for e, column := range to {
			sum += float64(weight[e]) * x[column]
		}
		product[i] = sum
	}
	return product
}

func (m *sparse) rows() int { return len(m.starts) - 1 }

func (m *sparse) row(i int) (to []int32, weight []float32) {
	first, end := m.starts[i], m.starts[i+1]
	return m.to[first:end], m.weight[first:end]
}

// prefetch asks for the labels of the nodes that a row leads to, if there is such a row and they are many.
func (m *sparse) prefetch(row int, labels []int32) {
	if len(labels) > kernel.CachedNodes && row < m.rows() {
		kernel.Prefetch(labels, m.to[m.starts[row]:m.starts[row+1]])
	}
}

func (m *sparse) rowSums() []float64 {
	sums := make([]float64, m.rows())
	for i := range sums {
		_, weights := m.row(i)
		sum := 0.0
		for _, weight := range weights {
			sum += float64(weight)
		}
		sums[i] = sum
	}
	return sums
}

// blockSums sums a square matrix by the blocks of its rows and columns, at r*K + s.
func (m *sparse) blockSums(p Partition) []float64 {
	table := make([]float64, p.K*p.K)
	for node, block := range p.Blocks {
		m.prefetch(node+2, p.Blocks)
		sums := table[int(block)*p.K:][:p.K]
		to, weight := m.row(node)
		for e, partner := range to {
			sums[p.Blocks[partner]] += float64(weight[e])
		}
	}
	return table
}

// A counter sums weights by index, and is cleared in time that
// follows the indices used, not all that it has room for.
type counter struct {
	sums []float64
	used []int32
	seen []uint8
}

func newCounter(size int) *counter {
	return &counter{sums: make([]float64, size), used: make([]int32, 0, size+1), seen: make([]uint8, size)}
}

func (c *counter) add(index int32, weight float64) {
	if c.seen[index] == 0 {
		c.seen[index], c.used = 1, append(c.used, index)
	}
	c.sums[index] += weight
}

// addRow adds each entry of a row under the label of the node that it leads to. The search
// spends most of its time here, so the loop has no branch that the processor could guess wrong.
func (c *counter) addRow(m *sparse, row int, labels []int32) {
	to, weight := m.row(row)
	sums, seen, used, count := c.sums, c.seen[:len(c.sums)], c.used[:cap(c.used)], len(c.used)
	weight = weight[:len(to)]
	for e, partner := range to {
		label := labels[partner]
		used[count] = label
		count += int(1 - seen[label])
		seen[label] = 1
		sums[label] += float64(weight[e])
	}
	c.used = used[:count]
}

func (c *counter) clear() {
	for _, index := range c.used {
		c.sums[index], c.seen[index] = 0, 0
	}
	c.used = c.used[:0]
}
