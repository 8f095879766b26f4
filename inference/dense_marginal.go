package inference

import (
	"math"

	"piham/internal/marginal"
	"piham/model"
)

// A Marginal is the sampled posterior of one membership.
type Marginal struct{ logits marginal.Ladder }

// Marginal returns the sampled posterior of a node's share in a community, if the result has one.
func (r *Result) Marginal(side model.Side, node, community int) (Marginal, bool) {
	packed := r.Side(side).Quantiles
	if len(packed) != r.Nodes()*r.K*marginal.Levels {
		return Marginal{}, false
	}
	var m Marginal
	for level, steps := range packed[(node*r.K+community)*marginal.Levels:][:marginal.Levels] {
		m.logits[level] = float64(steps) * logitStep
	}
	return m, true
}

// Below returns the probability that the membership is less than that share.
func (m Marginal) Below(share float64) float64 {
	share = min(max(share, 0), 1)
	return m.logits.Below(math.Log(share / (1 - share)))
}

// logitStep is the precision of a packed quantile, which so reaches shares of 1e-14.
const logitStep = 1.0 / 1024

func packLogits(dst []int16, logits *marginal.Ladder) {
	for level, logit := range logits {
		dst[level] = int16(min(max(math.Round(logit/logitStep), math.MinInt16), math.MaxInt16))
	}
}
