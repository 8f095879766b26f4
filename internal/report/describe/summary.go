package describe

import (
	"piham/inference"
	"piham/model"
)

// A Summary says what a fit found.
type Summary struct {
	Partition   *Partition
	Cover       *Cover
	Communities []Profile
	Mixed       int // nodes that belong to more than one community
	// Provisional says that the result is only the search's partition, which cannot tell who is mixed.
	Provisional bool

	Weights  []float64 // by layer: its [TypicalWeight]
	Layers   []Mixing  // by layer
	Ties     Mixing    // of the layers together, without measures where there are others
	Cohesion Cohesion
	Columns  []inference.Influence // of the layers, then the attributes, then the features
	Trends   []Trend               // one for each kind of tie that is cut into slices of time
	Time     *Chronicle            // nil without several slices
}

// NewSummary profiles every community and column. The options are those of the fit.
func NewSummary(data *model.Dataset, result *inference.Result, options model.Options) *Summary {
	p, cover := MainCommunities(data, result), NewCover(data, result)
	s := &Summary{
		Partition:   p,
		Cover:       cover,
		Communities: newProfiles(data, p, cover),
		Columns:     inference.Influences(data, result, options),
	}
	flows := make([]flow, len(data.Layers))
	for layer := range flows {
		flows[layer] = newFlow(data, layer, p)
		s.Weights = append(s.Weights, TypicalWeight(data, layer))
		s.Layers = append(s.Layers, flows[layer].mixing())
	}
	var counted []flow
	for _, layer := range data.TieLayers() {
		counted = append(counted, flows[layer])
	}
	s.Ties, s.Cohesion = mixingOfAll(counted), cohesionOf(counted, p)
	s.Trends, s.Time = newTrends(data, flows), NewChronicle(data, result, p)
	for c := range s.Communities {
		profile := &s.Communities[c]
		profile.Reach = reachOf(c, len(p.Sizes), counted)
		profile.Inside = profile.Reach[c]
		s.Mixed += profile.Mixed
	}
	return s
}
