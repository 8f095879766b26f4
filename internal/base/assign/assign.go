package assign

import "math"

// Best pairs rows with columns so that the pairs' scores have the largest sum.
// The score of a pair, which must be finite, stands at row*columns + column.
// Best returns each row's column, or -1 for the rows that are left over when
// there are fewer columns. It takes cubic time, by shortest augmenting paths.
func Best(score []float64, rows, columns int) []int {
	// Padding to a square with scores of 0 changes no choice. Column n is where each path starts.
	n := max(rows, columns)
	cost := func(row, column int) float64 {
		if row < rows && column < columns {
			return -score[row*columns+column]
		}
		return 0
	}
	rowPrice, columnPrice, slack := make([]float64, n), make([]float64, n+1), make([]float64, n+1)
	owner, before, reached := make([]int, n+1), make([]int, n+1), make([]bool, n+1)
	for column := range owner {
		owner[column] = -1
	}
	for row := range n {
		for column := range slack {
			slack[column], reached[column], before[column] = math.Inf(1), false, n
		}
		at := n
		for owner[at] = row; owner[at] >= 0; {
			reached[at] = true
			next := -1
			for column := range n {
				if reached[column] {
					continue
				}
				if s := cost(owner[at], column) - rowPrice[owner[at]] - columnPrice[column]; s < slack[column] {
					slack[column], before[column] = s, at
				}
				if next < 0 || slack[column] < slack[next] {
					next = column
				}
			}
			step := slack[next]
			for column := range slack {
				if reached[column] {
					rowPrice[owner[column]] += step
					columnPrice[column] -= step
				} else {
					slack[column] -= step
				}
			}
			at = next
		}
		for ; at != n; at = before[at] {
			owner[at] = owner[before[at]]
		}
	}
	match := make([]int, n)
	for column, row := range owner[:n] {
		match[row] = column
		if column >= columns {
			match[row] = -1
		}
	}
	return match[:rows]
}
