package agreement

import (
	"math"
	"slices"
)

// expectedInformation returns the mean mutual information of two partitions
// with these group sizes, over all ways to deal the nodes into them.
//
// A cell's part depends only on the sizes of its row and column. N nodes allow
// fewer than √(2N) different sizes, so equal ones are worked out once, and the
// time stays near linear in N however many groups there are.
func expectedInformation(rows, columns []int, nodes int) float64 {
	sum := 0.0
	columnSizes := distinctSizes(columns)
	for _, row := range distinctSizes(rows) {
		for _, column := range columnSizes {
			sum += row.groups * column.groups * expectedCell(row.size, column.size, float64(nodes))
		}
	}
	return sum
}

// A sizeClass counts the groups that have one size.
type sizeClass struct{ size, groups float64 }

func distinctSizes(sizes []int) []sizeClass {
	var classes []sizeClass
	previous := 0
	for _, size := range slices.Sorted(slices.Values(sizes)) {
		if size == 0 {
			continue
		}
		if size != previous {
			classes = append(classes, sizeClass{size: float64(size)})
			previous = size
		}
		classes[len(classes)-1].groups++
	}
	return classes
}

// expectedCell returns the mean of c/n · log(n c / (a b)), where c is the
// hypergeometric number of nodes that random groups of a and of b among n share.
// It walks outwards from the likeliest c by the ratios of neighbouring
// probabilities, and stops where they no longer count.
func expectedCell(a, b, n float64) float64 {
	const negligible = 1e-18 // beside the likeliest count, whose weight is 1
	var total, sum float64
	add := func(c, weight float64) {
		total += weight
		if c > 0 {
			sum += weight * c / n * math.Log(n*c/(a*b))
		}
	}
	likeliest := math.Floor((a + 1) * (b + 1) / (n + 2))
	add(likeliest, 1)
	// Each ratio is 0 at its end of the range of c.
	for c, weight := likeliest, 1.0; weight > negligible; c++ {
		weight *= (a - c) * (b - c) / ((c + 1) * (n - a - b + c + 1))
		add(c+1, weight)
	}
	for c, weight := likeliest, 1.0; weight > negligible; c-- {
		weight *= c * (n - a - b + c) / ((a - c + 1) * (b - c + 1))
		add(c-1, weight)
	}
	return sum / total
}
