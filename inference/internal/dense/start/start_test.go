package start

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

const nodes, groups = 60, 3

// tiedBy draws a layer in which the nodes of one group are tied far more often than others.
func tiedBy(group func(node int32) int32, canTie func(from, to int32) bool) model.Layer {
	rng, layer := rand.New(rand.NewPCG(3, 4)), model.Layer{Distribution: model.Bernoulli}
	for pair := range int32(nodes * nodes) {
		from, to := pair/nodes, pair%nodes
		if draw := rng.Float64(); canTie(from, to) && (draw < 0.02 || draw < 0.7 && group(from) == group(to)) {
			layer.Listed.From, layer.Listed.To = append(layer.Listed.From, from), append(layer.Listed.To, to)
			layer.Values = append(layer.Values, 1)
		}
	}
	return layer
}

func planted(node int32) int32    { return node % groups }
func anyPair(from, to int32) bool { return from < to }

func modelOf(t *testing.T, data model.Dataset) *model.Model {
	data.Nodes = make([]string, nodes)
	m, err := model.New(&data, groups, model.DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestSpectralStartsFindPlantedGroups(t *testing.T) {
	silent := tiedBy(func(node int32) int32 { return node / 20 }, anyPair)
	silent.Weight = model.Weight{Given: true}
	trait := model.Attribute{Distribution: model.Categorical, Categories: []string{"a", "b", "c"}}
	for node := range int32(nodes) {
		trait.Values = append(trait.Values, float64(planted(node)))
	}
	across := func(from, to int32) bool { return from < nodes/2 && to >= nodes/2 }
	for name, data := range map[string]model.Dataset{
		"ties":                       {Layers: []model.Layer{tiedBy(planted, anyPair)}},
		"beside a layer of weight 0": {Layers: []model.Layer{silent, silent, tiedBy(planted, anyPair)}},
		"two modes":                  {Layers: []model.Layer{tiedBy(planted, across)}, Modes: &model.Modes{First: nodes / 2}},
		"an attribute alone":         {Attributes: []model.Attribute{trait}},
	} {
		m := modelOf(t, data)
		for variant := range 2 {
			theta, err := NewSpectral(m, 1).Start(t.Context(), rand.New(rand.NewPCG(5, 6)), variant, 1)
			if err != nil {
				t.Fatal(err)
			}
			found := func(node int) int { return floats.MaxIdx(m.At(theta).Membership(model.Out, node)) }
			for node := range nodes {
				if found(node) != found(node%groups) || found(node) == found((node+1)%groups) {
					t.Fatalf("%s, variant %d: node %d starts apart from its group", name, variant, node)
				}
			}
		}
	}
}

func TestAStartDoesNotDependOnThreadsOrOnEarlierStarts(t *testing.T) {
	m := modelOf(t, model.Dataset{Layers: []model.Layer{tiedBy(planted, anyPair)}})
	start := func(s *Spectral, variant, threads int) []float64 {
		theta, err := s.Start(t.Context(), rand.New(rand.NewPCG(uint64(variant), 0)), variant, threads)
		if err != nil {
			t.Fatal(err)
		}
		return theta
	}
	used := NewSpectral(m, 1)
	start(used, 0, 1)
	if !slices.Equal(start(used, 2, 1), start(NewSpectral(m, 1), 2, 3)) {
		t.Error("the digits differ")
	}
}

func TestFromGroupsPutsANodeMostlyInItsGroupOrInNone(t *testing.T) {
	m := modelOf(t, model.Dataset{Layers: []model.Layer{tiedBy(planted, anyPair)}})
	given := slices.Repeat([]int32{2, -1}, nodes/2)
	theta := FromGroups(m, given, rand.New(rand.NewPCG(1, 1)))
	for node, group := range given {
		shares := m.At(theta).Membership(model.Out, node)
		if group >= 0 && shares[group] < 0.75 || group < 0 && floats.Max(shares) > 0.5 {
			t.Errorf("node %d of group %d starts at %.2f", node, group, shares)
		}
	}
	for p := m.Layout().Globals; p < len(theta); p++ {
		if mean, _ := m.Prior(p); math.Abs(theta[p]-mean) > 0 {
			t.Errorf("parameter %d starts at %v, not at its prior mean %v", p, theta[p], mean)
		}
	}
}
