package nuts

import "math"

const targetAcceptance = 0.8

// A tuner finds the step size that has the target acceptance, by dual averaging.
type tuner struct {
	Anchor           float64 // the logarithm that the step size is drawn towards
	Count, Shortfall float64
	Current, Average float64 // logarithms of step sizes
}

// newTuner starts from a guess at the step size.
func newTuner(guess float64) tuner {
	return tuner{Anchor: math.Log(2 * guess), Current: math.Log(guess), Average: math.Log(guess)}
}

// next returns the step size to try next while tuning.
func (t *tuner) next() float64 { return math.Exp(t.Current) }

// tuned returns the step size to keep once tuning has ended.
func (t *tuner) tuned() float64 { return math.Exp(t.Average) }

// learn takes the acceptance of a transition at the step size from next.
func (t *tuner) learn(acceptance float64) {
	// Twice the usual shrinkage: trials at far too small a step are the costly ones.
	const delay, shrinkage, forgetting = 10, 0.1, 0.75
	t.Count++
	t.Shortfall += (targetAcceptance - acceptance - t.Shortfall) / (t.Count + delay)
	t.Current = t.Anchor - math.Sqrt(t.Count)/shrinkage*t.Shortfall
	t.Average += math.Pow(t.Count, -forgetting) * (t.Current - t.Average)
}
