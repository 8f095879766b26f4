package laplace

import "gonum.org/v1/gonum/floats"

// A Contrast is a weighted sum of consecutive parameters.
type Contrast struct {
	Start     int
	Weights   []float64
	Parameter int // the one that it describes
}

func (c Contrast) of(theta []float64) float64 {
	return floats.Dot(c.Weights, theta[c.Start:][:len(c.Weights)])
}
