package model

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSimulatedValuesHaveTheForecastMeans(t *testing.T) {
	const draws = 300
	for seed := range uint64(25) {
		m, theta := randomCase(seed)
		point, rng, n := m.At(theta), rand.New(rand.NewPCG(seed, 3)), m.layout.Nodes
		sums := make([]float64, len(m.layers)*n*n)
		for range draws {
			drawn := point.Simulate(rng)
			if err := drawn.Validate(); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			for cell := range sums {
				value, _ := drawn.Layers[cell/n/n].Value(cell/n%n, cell%n)
				sums[cell] += value
			}
		}
		for cell, sum := range sums {
			layer, from, to := cell/n/n, cell/n%n, cell%n
			f := point.Tie(layer, from, to)
			want, slack := f.Mean(), 5*math.Sqrt(f.Variance()/draws)+0.01
			if _, observed := m.data.Value(layer, from, to); !observed || from == to && !m.options.SelfPairs {
				want, slack = 0, 0
			}
			if math.Abs(sum/draws-want) > slack {
				t.Fatalf("seed %d, %s (%d, %d): mean %v, want %v", seed, m.data.Layers[layer].Name, from, to, sum/draws, want)
			}
		}
	}
}
