package marginal

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestJudgeSeesWhatIsWrongWithChains(t *testing.T) {
	const length = 2000
	rng := rand.New(rand.NewPCG(1, 1))
	// chains returns four autoregressive ones, with the last one's values mapped.
	chains := func(correlation float64, all, last func(float64) float64) [][]float64 {
		drawn := make([][]float64, 4)
		for i := range drawn {
			x := rng.NormFloat64()
			for range length {
				x = correlation*x + math.Sqrt(1-correlation*correlation)*rng.NormFloat64()
				if i == 3 {
					drawn[i] = append(drawn[i], all(last(x)))
				} else {
					drawn[i] = append(drawn[i], all(x))
				}
			}
		}
		return drawn
	}
	same, heavy := func(x float64) float64 { return x }, func(x float64) float64 { return math.Sinh(6 * x) }
	// The draws of such a chain are worth (1 - correlation) / (1 + correlation) of their number, whatever their tails.
	if c := Judge(chains(0.6, heavy, same)); c.RHat > 1.01 || math.Abs(c.Bulk/length-1) > 0.2 || c.Tail < c.Bulk {
		t.Errorf("sound chains give %+v, want an effective size of %d", c, length)
	}
	if c := Judge(chains(0, heavy, func(x float64) float64 { return x + 1 })); c.RHat < 1.05 {
		t.Errorf("a chain that lies elsewhere gives %+v", c)
	}
	if c := Judge(chains(0, same, func(x float64) float64 { return x / 4 })); c.RHat < 1.05 {
		t.Errorf("a chain with another spread gives %+v", c)
	}
}
