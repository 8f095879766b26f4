package blocks

import "slices"

// An entry is one cell of a sparse row.
type entry struct {
	to     int32
	weight float32
}

// A sparse matrix holds its entries row by row.
type sparse struct {
	starts  []int // row i is entries[starts[i]:starts[i+1]]
	entries []entry
}

// newSparse builds a matrix from a list of its cells, which it goes through
// twice: once to count and once to place.
func newSparse(rows int, cells func(add func(row, to int32, weight float64))) sparse {
	m := sparse{starts: make([]int, rows+1)}
	cells(func(row, _ int32, _ float64) { m.starts[row+1]++ })
	for row := range rows {
		m.starts[row+1] += m.starts[row]
	}
	m.entries = make([]entry, m.starts[rows])
	next := slices.Clone(m.starts)
	cells(func(row, to int32, weight float64) {
		m.entries[next[row]] = entry{to, float32(weight)}
		next[row]++
	})
	return m
}

func (m *sparse) rows() int { return len(m.starts) - 1 }

func (m *sparse) row(i int) []entry { return m.entries[m.starts[i]:m.starts[i+1]] }

func (m *sparse) rowSums() []float64 {
	sums := make([]float64, m.rows())
	for i := range sums {
		for _, e := range m.row(i) {
			sums[i] += float64(e.weight)
		}
	}
	return sums
}

func (m *sparse) diagonal() []float64 {
	diagonal := make([]float64, m.rows())
	for i := range diagonal {
		for _, e := range m.row(i) {
			if int(e.to) == i {
				diagonal[i] += float64(e.weight)
			}
		}
	}
	return diagonal
}

func (m *sparse) scale(factor float64) {
	for e := range m.entries {
		m.entries[e].weight *= float32(factor)
	}
}

// A counter sums positive weights by index, and is cleared in time that
// follows the indices used, not all that it has room for.
type counter struct {
	sums []float64
	used []int32
	room []int32 // for addRow
}

func newCounter(size int) *counter { return &counter{sums: make([]float64, size)} }

func (c *counter) add(index int32, weight float64) {
	if c.sums[index] == 0 {
		c.used = append(c.used, index)
	}
	c.sums[index] += weight
}

// addRow adds each entry's weight under the label of the node that it leads to.
// It reads all labels first, so that the processor can wait for many of them at once.
func (c *counter) addRow(row []entry, labels []int32) {
	c.room = slices.Grow(c.room[:0], len(row))
	reached := c.room[:len(row)]
	for i, e := range row {
		reached[i] = labels[e.to]
	}
	for i, e := range row {
		c.add(reached[i], float64(e.weight))
	}
}

func (c *counter) clear() {
	for _, index := range c.used {
		c.sums[index] = 0
	}
	c.used = c.used[:0]
}
