package tabs

import (
	"context"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/report/describe"
)

// WantTieEffects starts estimating what explains the ties of the fit in view, unless that is done.
func (s *Scene) WantTieEffects() {
	data, result := s.Data, s.Fit.Result
	s.TieEffects.Want(s.Work, result, func(ctx context.Context) ([]inference.TieEffect, error) {
		return inference.Explain(ctx, data, result, machine.Threads())
	})
}

// EffectFinding returns the sentence on what explains the ties; "" until they are estimated.
func (s *Scene) EffectFinding() string {
	effects, ready := s.TieEffects.Get()
	if !ready {
		return ""
	}
	return describe.EffectFinding(s.Data, effects, s.Fit.K)
}
