package compare

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/internal/marginal"
	"piham/internal/report/describe"
)

// A Spread says how a numeric attribute differs between the communities.
type Spread struct {
	Means     []Mean // by community
	Overall   float64
	Explained float64 // the share of the variance that lies between the communities
}

// A Mean is that of one community's nodes, with Student's 90% interval; NaN where they are too few.
type Mean struct{ Value, Low, High float64 }

func quartiles(values []float64) (names []string, labels [][]int32) {
	names, of := describe.Quartiles(values)
	labels = make([][]int32, len(of))
	for node, quarter := range of {
		if quarter != describe.Unclassed {
			labels[node] = []int32{quarter}
		}
	}
	return names, labels
}

// spread also returns the p-value of Kruskal and Wallis's statistic, which uses ranks and so no outlier decides.
func (c *Comparison) spread() (*Spread, float64) {
	var nodes []int
	numbers, byCommunity := c.Labels.Numbers, make([][]float64, len(c.Rows))
	for node, value := range numbers {
		if community := c.Communities.placedIn(node); community != none && !math.IsNaN(value) {
			nodes, byCommunity[community] = append(nodes, node), append(byCommunity[community], value)
		}
	}
	overall, variance := stat.PopMeanVariance(slices.Concat(byCommunity...), nil)
	s := &Spread{Overall: overall}
	for _, values := range byCommunity {
		n, mean, margin := float64(len(values)), stat.Mean(values, nil), math.NaN()
		if n > 1 {
			margin = distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(1-marginal.Tail) * stat.StdDev(values, nil) / math.Sqrt(n)
		}
		if n > 0 && variance > 0 {
			s.Explained += n * (mean - overall) * (mean - overall) / variance / float64(len(nodes))
		}
		s.Means = append(s.Means, Mean{mean, mean - margin, mean + margin})
	}

	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(numbers[a], numbers[b]) })
	ranks, communities := make([]float64, len(nodes)), make([]int32, len(nodes))
	for first, end := 0, 0; first < len(nodes); first = end {
		for end < len(nodes) && numbers[nodes[end]] == numbers[nodes[first]] {
			end++
		}
		for at := first; at < end; at++ {
			ranks[at], communities[at] = float64(first+end-len(nodes))/2, c.Communities.Main[nodes[at]]
		}
	}
	sums := make([]float64, len(c.Rows))
	return s, shuffleTest(communities, func(communities []int32) (statistic float64) {
		clear(sums)
		for at, community := range communities {
			sums[community] += ranks[at]
		}
		for community, sum := range sums {
			statistic += sum * sum / float64(max(len(byCommunity[community]), 1))
		}
		return statistic
	})
}
