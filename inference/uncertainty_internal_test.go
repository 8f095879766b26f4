package inference

import (
	"context"
	"errors"
	"math"

	"piham/inference/internal/dense/laplace"
)

// ChainOf returns a chain whose draws are the given points, in turn.
func (s *Sampler) ChainOf(index int, points ...[]float64) *Chain {
	state := s.newChainState(index)
	recorder := s.newRecorder(&state.Chain)
	for draw := range s.settings.Draws {
		recorder.record(points[draw%len(points)], transition{})
	}
	return &state.Chain
}

// ProbedWidths returns each probed standard deviation of the global parameters
// as a share of the full inverse's, given that many products with the Hessian.
func (p *Problem) ProbedWidths(ctx context.Context, optimum []float64, products int) ([]float64, error) {
	evaluator := p.model.Evaluator(1)
	defer evaluator.Close()
	full, ok := laplace.NewRoot(evaluator.Precision(optimum), len(optimum), nil)
	if !ok {
		return nil, errors.New("the Hessian is not positive definite")
	}
	contrasts := globalContrasts(p.model, optimum)
	widths, _, err := laplace.Probe(ctx, p.model, optimum, contrasts, products, 1)
	for i, c := range contrasts {
		widths[i] = math.Sqrt(widths[i] / full.Variance(c))
	}
	return widths, err
}
