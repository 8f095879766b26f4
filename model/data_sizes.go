package model

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// logSizes fits log y = mean + size[from] + size[to] to a layer's positive values by least squares, as a gravity model
// does. It returns the sizes by side and node; without direction, both sides have the same.
func logSizes(l *Layer, nodes int) (sizes [2][]float64) {
	const rounds = 4 // the first is all but exact, since most pairs are listed
	sizes[Out], sizes[In] = make([]float64, nodes), make([]float64, nodes)
	sums, counts := [2][]float64{make([]float64, nodes), make([]float64, nodes)}, [2][]float64{make([]float64, nodes), make([]float64, nodes)}
	if !l.Directed {
		sizes[In], sums[In], counts[In] = sizes[Out], sums[Out], counts[Out]
	}
	var pairs Pairs
	var logs []float64
	for pair, from := range l.Listed.From {
		if to := l.Listed.To[pair]; from != to && l.Values[pair] > 0 {
			pairs.From, pairs.To, logs = append(pairs.From, from), append(pairs.To, to), append(logs, math.Log(l.Values[pair]))
			counts[Out][from]++
			counts[In][to]++
		}
	}
	residuals := make([]float64, len(logs))
	for range rounds {
		for pair, y := range logs {
			residuals[pair] = y - sizes[Out][pairs.From[pair]] - sizes[In][pairs.To[pair]]
		}
		floats.AddConst(-stat.Mean(residuals, nil), residuals)
		for pair, residual := range residuals {
			sums[Out][pairs.From[pair]] += residual
			sums[In][pairs.To[pair]] += residual
		}
		for side := range sizes {
			for node, sum := range sums[side] {
				sizes[side][node] += sum / max(counts[side][node], 1)
			}
			clear(sums[side]) // so that a layer without direction takes its step once
		}
	}
	return sizes
}
