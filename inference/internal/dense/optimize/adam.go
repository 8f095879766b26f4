package optimize

import (
	"context"
	"math"
)

// The paper's procedure.
const (
	// AdamSteps is the most steps that Adam takes.
	AdamSteps = 2000

	adamRate      = 0.5  // a tenth of it from half way, and a hundredth from three quarters
	adamTolerance = 1e-8 // on the change over adamWindow steps, after adamWarmUp
	adamWindow    = 50
	adamWarmUp    = 200
)

// Adam climbs as the paper does (Kingma and Ba, 2015): each parameter steps along
// the running mean of its gradient, over the root of that gradient's running mean square.
func (c *Climb) Adam(ctx context.Context) error { return c.run(ctx, c.adam) }

func (c *Climb) adam(ctx context.Context) error {
	const beta1, beta2, epsilon = 0.9, 0.999, 1e-8
	size := len(c.Theta)
	if c.Memory == nil {
		c.Memory = [][]float64{make([]float64, size), make([]float64, size)}
	}
	mean, square, gradient := c.Memory[0], c.Memory[1], make([]float64, size)
	c.LogPosterior = c.evaluator.LogPosterior(c.Theta, gradient)
	c.Stop = StepLimit
	for c.Steps < AdamSteps {
		if !isFinite(c.LogPosterior) {
			return ErrNotFinite
		}
		if c.Steps > adamWarmUp && math.Abs(c.gain(adamWindow)) < adamTolerance {
			c.Stop = Converged
			return nil
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		rate, t := learningRate(c.Steps), float64(c.Steps+1)
		bias1, bias2 := 1-math.Pow(beta1, t), 1-math.Pow(beta2, t)
		for i, g := range gradient {
			mean[i] = beta1*mean[i] + (1-beta1)*g
			square[i] = beta2*square[i] + (1-beta2)*g*g
			c.Theta[i] += rate * mean[i] / bias1 / (math.Sqrt(square[i]/bias2) + epsilon)
		}
		value := c.evaluate(c.Theta, gradient)
		if !isFinite(value) {
			return ErrNotFinite
		}
		c.stepped(value, t/AdamSteps)
		c.offer()
	}
	return nil
}

func learningRate(step int) float64 {
	switch {
	case step >= AdamSteps*3/4:
		return adamRate / 100
	case step >= AdamSteps/2:
		return adamRate / 10
	}
	return adamRate
}
