package nuts

import "math"

// A window learns each coordinate's width from warm-up draws and the gradients
// there.
type window struct {
	Count float64
	// Sums holds, per coordinate, the sums of x, x² and the gradient's square.
	Sums []float64
}

// learn takes a draw and its gradient.
func (w *window) learn(x, gradient []float64) {
	if len(w.Sums) == 0 {
		w.Sums = make([]float64, 3*len(x))
	}
	w.Count++
	for i, value := range x {
		sums := w.Sums[3*i:][:3]
		sums[0], sums[1], sums[2] = sums[0]+value, sums[1]+value*value, sums[2]+gradient[i]*gradient[i]
	}
}

// width returns the geometric mean of a coordinate's width by its draws and by
// its gradients, drawn towards 1. For a Gaussian the errors of the two cancel.
func (w *window) width(i int) float64 {
	const priorDraws = 3
	sums := w.Sums[3*i:][:3]
	spread := max(sums[1]-sums[0]*sums[0]/w.Count, 0)
	return math.Sqrt(math.Sqrt((spread + priorDraws) / (sums[2] + priorDraws)))
}
