package spectral

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
)

// sampleSize is how many nodes place the centres.
const sampleSize = 5000

// Groups returns each node's group by k-means, or -1 for a node without a tie.
// It keeps the tightest of several tries. With one try the groups vary most
// from call to call.
func (e *Embedding) Groups(k, tries int, rng *rand.Rand, team *parallel.Team) []int32 {
	nodes := len(e.rows) / e.stride
	var sample [][]float64
	for i := range min(nodes, sampleSize) {
		if nodes > sampleSize {
			i = rng.IntN(nodes)
		}
		if row := e.Row(i); kernel.Dot(row, row) > 0 {
			sample = append(sample, row)
		}
	}
	groups := slices.Repeat([]int32{-1}, nodes)
	if len(sample) == 0 {
		return groups
	}
	var best *centres
	least := math.Inf(1)
	for range tries {
		c := seedCentres(sample, k, min(tries, 4), rng)
		if spread := c.settle(sample); spread < least {
			best, least = c, spread
		}
	}
	eachChunk(nodes, team, func(_, first, end int) {
		scores := make([]float64, k)
		for node := first; node < end; node++ {
			if row := e.Row(node); kernel.Dot(row, row) > 0 {
				group, _ := best.nearest(row, scores)
				groups[node] = int32(group)
			}
		}
	})
	return groups
}

// Row returns a node's place. Do not change it.
func (e *Embedding) Row(node int) []float64 { return e.rows[node*e.stride:][:e.stride] }

type centres struct {
	k       int
	columns []float64 // coordinate by coordinate
	squares []float64
}

func (c *centres) set(group int, point []float64) {
	for d, x := range point {
		c.columns[d*c.k+group] = x
	}
	c.squares[group] = kernel.Dot(point, point)
}

// nearest returns the centre nearest to a row of unit length, and the squared distance.
func (c *centres) nearest(row, scores []float64) (group int, distance float64) {
	kernel.Combine(scores, row, c.columns, c.k)
	kernel.AxpyTo(scores, -2, scores, c.squares)
	group = floats.MinIdx(scores)
	return group, 1 + scores[group]
}

// seedCentres is k-means++, with each centre the best of several candidates.
func seedCentres(sample [][]float64, k, candidates int, rng *rand.Rand) *centres {
	c := &centres{k: k, columns: make([]float64, k*len(sample[0])), squares: make([]float64, k)}
	distances := slices.Repeat([]float64{4}, len(sample))
	sums, trial, kept := make([]float64, len(sample)), make([]float64, len(sample)), make([]float64, len(sample))
	for group := range k {
		floats.CumSum(sums, distances)
		least := math.Inf(1)
		for range candidates {
			centre := sample[min(sort.SearchFloat64s(sums, rng.Float64()*sums[len(sums)-1]), len(sums)-1)]
			for i, row := range sample {
				trial[i] = min(distances[i], max(2-2*kernel.Dot(row, centre), 0))
			}
			if total := floats.Sum(trial); total < least {
				least, trial, kept = total, kept, trial
				c.set(group, centre)
			}
		}
		copy(distances, kept)
	}
	return c
}

// settle runs Lloyd's algorithm, and returns the sum of squared distances.
func (c *centres) settle(sample [][]float64) float64 {
	const maxRounds, tolerance = 30, 1e-3
	stride, last := len(sample[0]), math.Inf(1)
	sums, counts, scores := make([]float64, c.k*stride), make([]float64, c.k), make([]float64, c.k)
	for range maxRounds {
		clear(sums)
		clear(counts)
		spread := 0.0
		for _, row := range sample {
			group, distance := c.nearest(row, scores)
			kernel.Axpy(sums[group*stride:][:stride], 1, row)
			counts[group]++
			spread += distance
		}
		for group, count := range counts {
			if centre := sums[group*stride:][:stride]; count > 0 {
				kernel.Scale(centre, 1/count, centre)
				c.set(group, centre)
			}
		}
		if last-spread <= tolerance*spread {
			return spread
		}
		last = spread
	}
	return last
}
