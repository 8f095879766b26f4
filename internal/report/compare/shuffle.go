package compare

import (
	"math"
	"math/rand/v2"
	"slices"
)

// shuffleTest returns the chance that shuffled communities reach the statistic of the true ones,
// with the true order counted as one shuffle (Phipson and Smyth, 2010). It is the same every time.
func shuffleTest(communities []int32, statistic func(communities []int32) float64) float64 {
	const (
		work         = 20_000_000 // nodes times shuffles
		least, most  = 200, 10_000
		equalEnough  = 1e-9
		plentyBeyond = 200 // shuffles that reach it, which give the chance to within 7% of itself
	)
	shuffles := min(max(int(math.Pow10(int(math.Log10(work/float64(len(communities)+1))))), least), most)
	observed, shuffled := statistic(communities), slices.Clone(communities)
	rng, reached, tried := rand.New(rand.NewPCG(1, 1)), 1, 1
	for ; tried < shuffles && reached < plentyBeyond; tried++ {
		rng.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
		if statistic(shuffled) >= observed-equalEnough*math.Abs(observed) {
			reached++
		}
	}
	return float64(reached) / float64(tried)
}

// labelTest is the shuffle test of the mutual information, of which only Σ n log n over the cells varies.
func (c *Comparison) labelTest() float64 {
	byLabel := make([][]int32, len(c.Labels.Names))
	for community, row := range c.Rows {
		for _, count := range row.Counts {
			byLabel[count.Label] = append(byLabel[count.Label], slices.Repeat([]int32{int32(community)}, count.Nodes)...)
		}
	}
	communities := slices.Concat(byLabel...)
	counts := make([]float64, len(c.Rows))
	return shuffleTest(communities, func(rest []int32) (sum float64) {
		for _, label := range byLabel {
			own := rest[:len(label)]
			for _, community := range own {
				counts[community]++
			}
			for _, community := range own {
				if n := counts[community]; n > 1 {
					sum += n * math.Log(n)
				}
				counts[community] = 0
			}
			rest = rest[len(label):]
		}
		return sum
	})
}
