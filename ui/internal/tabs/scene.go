package tabs

import (
	"context"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/runs"
	"piham/model"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/shell"
)

// A Scene is the data and the fit in view. Tabs only read it.
type Scene struct {
	*draw.Theme
	Data *model.Dataset
	Fit  *session.Fit

	Communities Communities
	Nodes       Nodes
	Layers      Layers
	Attributes  Attributes

	Status *shell.Status
	Work   *background.Runner
	// Network indexes the ties by node, once a tab has called WantNetwork.
	Network background.Lazy[struct{}, *describe.Network]
	// TieEffects says what explains the ties, once a tab has called WantTieEffects.
	TieEffects background.Lazy[*inference.Result, []inference.TieEffect]
}

// NewScene returns a scene of a fit.
func NewScene(s shell.Shell, data *model.Dataset, fit *session.Fit) *Scene {
	scene := &Scene{Theme: s.Theme, Data: data, Fit: fit, Status: s.Status, Work: s.Work}
	scene.Communities = Communities{scene}
	scene.Nodes = newNodes(scene)
	scene.Layers = Layers{data}
	scene.Attributes = newAttributes(s.Theme, data)
	return scene
}

// WantNetwork starts indexing the ties, unless that is done. It returns the index, or nil until it is there.
func (s *Scene) WantNetwork() *describe.Network {
	data := s.Data
	s.Network.Compute(s.Work, struct{}{}, func() *describe.Network { return describe.NewNetwork(data) })
	network, _ := s.Network.Get()
	return network
}

// WantTieEffects starts estimating what explains the ties of the fit in view, unless that is done.
func (s *Scene) WantTieEffects() {
	data, result := s.Data, s.Fit.Result
	s.TieEffects.Want(s.Work, result, func(ctx context.Context) ([]inference.TieEffect, error) {
		return runs.Explain(ctx, data, result)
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
