package start

import (
	"math"
	"math/rand/v2"

	"piham/internal/base/kernel"
	"piham/model"
)

// PriorMean returns the point at which every parameter has its prior mean.
func PriorMean(m *model.Model) []float64 {
	theta := kernel.Floats(m.Layout().Size)
	for i := m.Layout().Globals; i < len(theta); i++ {
		theta[i], _ = m.Prior(i)
	}
	return theta
}

// Wide returns the paper's start: every parameter drawn from N(0, 3²).
func Wide(m *model.Model, rng *rand.Rand) []float64 {
	const sd = 3
	theta := make([]float64, m.Layout().Size)
	for i := range theta {
		theta[i] = sd * rng.NormFloat64()
	}
	return theta
}

// FromGroups puts each node mostly in its group, with a little noise, and all
// else at its prior mean. A node of group -1 starts in no community.
func FromGroups(m *model.Model, groups []int32, rng *rand.Rand) []float64 {
	const noise = 0.3
	layout, theta := m.Layout(), PriorMean(m)
	lead := math.Log(float64(layout.K)) + 1.5 // of the group's score over the others: a share above 0.8
	for node, group := range groups {
		for side := range model.Side(layout.Sides) {
			scores := layout.Logits(theta, side, node)
			for k := range scores {
				scores[k] = noise * (2*rng.Float64() - 1)
				if group >= 0 {
					scores[k] -= lead / float64(layout.K)
				}
			}
			if group >= 0 {
				scores[group] += lead
			}
		}
	}
	return theta
}
