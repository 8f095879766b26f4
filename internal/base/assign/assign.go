package assign

import (
	"math"
	"slices"
)

// Best pairs rows with columns so that the pairs' scores have the largest sum.
// The score of a pair, which must be finite, stands at row*columns + column.
// Best returns each row's column, or -1 for the rows that are left over when
// there are fewer columns.
//
// It is the Hungarian method in cubic time: the rows are placed one by one, each
// along a shortest augmenting path (Jonker and Volgenant, Computing 38, 1987).
func Best(score []float64, rows, columns int) []int {
	// Padding to a square with scores of 0 changes no choice.
	size := max(rows, columns)
	m := newMatching(size, func(row, column int) float64 {
		if row < rows && column < columns {
			return -score[row*columns+column]
		}
		return 0
	})
	for row := range size {
		m.place(row)
	}
	match := slices.Repeat([]int{none}, size)
	for column, row := range m.owner[:columns] {
		match[row] = column
	}
	return match[:rows]
}

const none = -1

// A matching gives the rows placed so far their columns at the least cost. The
// prices prove it: no pair costs less than its two prices, and a matched pair
// costs exactly that. One more column, with the index size, starts each path.
type matching struct {
	size                  int
	cost                  func(row, column int) float64
	rowPrice, columnPrice []float64
	owner                 []int // by column: its row, or none

	// By column, during the search for a path.
	reached []bool
	slack   []float64 // the least cost beyond the prices at which it can be reached
	before  []int     // the column from whose row that is
}

func newMatching(size int, cost func(row, column int) float64) *matching {
	return &matching{
		size:        size,
		cost:        cost,
		rowPrice:    make([]float64, size),
		columnPrice: make([]float64, size+1),
		owner:       slices.Repeat([]int{none}, size+1),
		reached:     make([]bool, size+1),
		slack:       make([]float64, size+1),
		before:      make([]int, size+1),
	}
}

// place searches outwards from a new row until it reaches a free column, and
// then moves each row on that path along by one.
func (m *matching) place(row int) {
	start := m.size
	for column := range m.slack {
		m.reached[column] = false
		m.slack[column] = math.Inf(1)
		m.before[column] = start
	}
	m.owner[start] = row
	at := start
	for m.owner[at] != none {
		at = m.reachFrom(at)
	}
	for at != start {
		m.owner[at] = m.owner[m.before[at]]
		at = m.before[at]
	}
}

// reachFrom adds a column to those reached, and returns the nearest of the others.
// It changes the prices so that this one has no slack left.
func (m *matching) reachFrom(at int) (nearest int) {
	m.reached[at] = true
	row := m.owner[at]
	nearest = none
	for column := range m.size {
		if m.reached[column] {
			continue
		}
		slack := m.cost(row, column) - m.rowPrice[row] - m.columnPrice[column]
		if slack < m.slack[column] {
			m.slack[column], m.before[column] = slack, at
		}
		if nearest == none || m.slack[column] < m.slack[nearest] {
			nearest = column
		}
	}
	step := m.slack[nearest]
	for column, reached := range m.reached {
		if reached {
			m.rowPrice[m.owner[column]] += step
			m.columnPrice[column] -= step
		} else {
			m.slack[column] -= step
		}
	}
	return nearest
}
