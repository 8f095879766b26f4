package inference

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"

	"piham/inference/internal/spectral"
	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// A graphKind is one way to look at the data for a start.
type graphKind int

const (
	// summed adds the layers and both directions, which suits sparse ties.
	summed graphKind = iota
	// separate keeps layers, directions and attributes apart, and so sees
	// patterns that cancel in the sum.
	separate
	graphKinds
)

// A sharedEmbedding is computed by the first restart that needs it.
type sharedEmbedding struct {
	sync.Mutex
	*spectral.Embedding
}

func (p *Problem) embedding(ctx context.Context, kind graphKind, team *parallel.Team) (_ *spectral.Embedding, err error) {
	shared, l := &p.embeddings[kind], p.model.Layout()
	shared.Lock()
	defer shared.Unlock()
	if shared.Embedding == nil {
		rng := rand.New(rand.NewPCG(p.settings.Seed, math.MaxUint64-1))
		shared.Embedding, err = spectral.Embed(ctx, l.Nodes, l.K, graphs(p.model.Data(), kind, team), rng, team)
	}
	return shared.Embedding, err
}

// spectralStart puts each node mostly in its k-means group, and all else at
// its prior mean. The first restart takes the tightest groups; the others
// vary, since their disagreement is what averaging gains from.
func (p *Problem) spectralStart(ctx context.Context, rng *rand.Rand, variant, threads int) ([]float64, error) {
	l, theta := p.model.Layout(), priorMean(p.model)
	if l.K == 1 {
		return theta, nil
	}
	team := parallel.NewTeam(threads)
	defer team.Close()
	kind, tries := summed, 1
	if variant%3 == 1 {
		kind = separate
	}
	if variant < 2 {
		tries = 5
	}
	embedding, err := p.embedding(ctx, kind, team)
	if err != nil {
		return nil, err
	}
	lead, noise := math.Log(float64(l.K))+1.5, 0.3
	for node, group := range embedding.Groups(l.K, tries, rng, team) {
		for side := range model.Side(l.Sides) {
			row := theta[l.Membership(side, node):][:l.K]
			for k := range row {
				row[k] = noise * (2*rng.Float64() - 1)
				if group >= 0 {
					row[k] -= lead / float64(l.K)
				}
			}
			if group >= 0 {
				row[group] += lead
			}
		}
	}
	return theta, nil
}

func priorMean(m *model.Model) []float64 {
	theta := kernel.Floats(m.Layout().Size)
	for i := m.Layout().Globals; i < len(theta); i++ {
		theta[i], _ = m.Prior(i)
	}
	return theta
}

func graphs(data *model.Dataset, kind graphKind, team *parallel.Team) []spectral.Graph {
	nodes := len(data.Nodes)
	var graphs []spectral.Graph
	var ties, measures []spectral.Entries
	for i := range data.Layers {
		layer := &data.Layers[i]
		entries := layerEntries(layer, nodes)
		switch {
		case kind == separate && layer.Directed:
			g := spectral.Rectangular(team, nodes, nodes, entries)
			graphs = append(graphs, g, g.T())
		case kind == separate:
			graphs = append(graphs, spectral.Symmetric(team, nodes, entries))
		case layer.Distribution.Metric() == model.RMSE:
			measures = append(measures, entries)
		case layer.Ties() > 0:
			ties = append(ties, entries)
		}
	}
	if len(ties) == 0 {
		ties = measures
	}
	if len(ties) > 0 {
		return []spectral.Graph{spectral.Symmetric(team, nodes, ties...)}
	}
	return append(graphs, traitGraph(data, team))
}

// layerEntries weighs a layer's pairs: large counts are damped, and where most
// observed pairs have a real value, those are taken about their mean.
func layerEntries(l *model.Layer, nodes int) spectral.Entries {
	weights := slices.Clone(l.Values)
	if l.Distribution.Metric() != model.RMSE {
		for e, count := range weights {
			if count > 1 {
				weights[e] = 1 + math.Log(count)
			}
		}
	} else {
		standardise(weights, l.Distribution, 2*float64(len(weights)) > l.ObservedPairs(nodes))
	}
	for e, from := range l.Listed.From {
		if from == l.Listed.To[e] {
			weights[e] = 0
		}
	}
	return spectral.Entries{Row: l.Listed.From, Column: l.Listed.To, Weight: weights}
}

// standardise scales values to a mean square of 1, as logarithms if they must be positive.
func standardise(values []float64, d model.Distribution, centre bool) {
	if !d.Admits(0) {
		kernel.Log(values, values)
	}
	mean := 0.0
	if centre {
		mean = stat.Mean(values, nil)
	}
	size := math.Sqrt(stat.MomentAbout(2, values, mean, nil))
	for i, value := range values {
		if values[i] = (value - mean) / size; !isFinite(values[i]) {
			values[i] = 0
		}
	}
}

// traitGraph joins each node to its categories. A number is two traits, being
// above and being below the mean.
func traitGraph(data *model.Dataset, team *parallel.Team) spectral.Graph {
	var entries spectral.Entries
	traits := 0
	for _, a := range data.Attributes {
		var values []float64
		for node, value := range a.Values {
			if !math.IsNaN(value) {
				entries.Row, values = append(entries.Row, int32(node)), append(values, value)
			}
		}
		if a.Distribution != model.Categorical {
			standardise(values, a.Distribution, true)
		}
		for _, value := range values {
			trait, weight := int(value), 1.0
			if a.Distribution != model.Categorical {
				trait, weight = int(max(math.Copysign(1, value), 0)), math.Abs(value)
			}
			entries.Column, entries.Weight = append(entries.Column, int32(traits+trait)), append(entries.Weight, weight)
		}
		traits += max(len(a.Categories), 2)
	}
	return spectral.Rectangular(team, len(data.Nodes), traits, entries)
}
