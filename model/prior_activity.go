package model

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// activityPrior returns each side's prior sd of activity, which the options
// fix or the degrees give. Two modes share the wider of their two.
func (m *Model) activityPrior() (sd [2]float64) {
	for side, degrees := range m.degrees() {
		switch modes := m.data.Modes; {
		case m.options.ActivitySD != 0:
			sd[side] = m.options.ActivitySD
		case modes != nil:
			sd[side] = max(spreadOfRates(degrees[:modes.First]), spreadOfRates(degrees[modes.First:]))
		default:
			sd[side] = spreadOfRates(degrees)
		}
	}
	return sd
}

// spreadOfRates estimates the sd of the nodes' log-rates by the method of
// moments: Poisson degrees whose rates are log-normal with this sd have the
// variance mean + mean² (exp(sd²) - 1).
func spreadOfRates(degrees []float64) float64 {
	const least, most = 0.25, 2
	mean, variance := stat.PopMeanVariance(degrees, nil)
	if !(variance > mean) {
		return least
	}
	sd := math.Sqrt(math.Log1p((variance - mean) / (mean * mean)))
	return min(max(sd, least), most)
}

// degrees sums, by side and node, the values in the layers that take activity.
func (m *Model) degrees() [][]float64 {
	degrees := make([][]float64, m.layout.Sides)
	for side := range degrees {
		degrees[side] = make([]float64, m.layout.Nodes)
	}
	out, in := degrees[0], degrees[len(degrees)-1]
	for i, l := range m.ties {
		if !m.layers[i].active || m.layers[i].weight == 0 {
			continue
		}
		for e, value := range l.Values {
			from, to := l.Listed.From[e], l.Listed.To[e]
			if from == to {
				continue
			}
			if !l.Directed && m.layout.Sides == 2 {
				value /= 2 // half runs each way
				out[to] += value
				in[from] += value
			}
			out[from] += value
			in[to] += value
		}
	}
	return degrees
}
