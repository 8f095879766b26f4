package inference

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"piham/model"
)

// drawnNetwork has one undirected layer, with each pair tied by its chance.
func drawnNetwork(nodes int, chance func(a, b int) float64) *model.Dataset {
	rng, data := rand.New(rand.NewPCG(3, 4)), &model.Dataset{}
	layer := model.Layer{Name: "ties", Distribution: model.Bernoulli}
	for a := range nodes {
		data.Nodes = append(data.Nodes, fmt.Sprint(a))
		for b := a + 1; b < nodes; b++ {
			if rng.Float64() < chance(a, b) {
				layer.Listed.From, layer.Listed.To = append(layer.Listed.From, int32(a)), append(layer.Listed.To, int32(b))
				layer.Values = append(layer.Values, 1)
			}
		}
	}
	data.Layers = []model.Layer{layer}
	return data
}

func plantedBy(group func(node int) int, within, between float64) *model.Dataset {
	return drawnNetwork(100, func(a, b int) float64 {
		if group(a) == group(b) {
			return within
		}
		return between
	})
}

func TestTheLastLookAtTheAnswer(t *testing.T) {
	halves, few := func(node int) int { return node / 50 }, func(node int) int { return node / 92 }
	described := plantedBy(halves, 0.1, 0.1)
	for _, name := range []string{"a", "b", "c"} {
		attribute := model.Attribute{Name: name, Distribution: model.Categorical, Categories: []string{"x", "y"}}
		for node := range described.Nodes {
			attribute.Values = append(attribute.Values, float64(halves(node)))
		}
		described.Attributes = append(described.Attributes, attribute)
	}
	for name, c := range map[string]struct {
		data  *model.Dataset
		group func(int) int
		want  string
	}{
		"cliques":         {plantedBy(halves, 0.2, 0.02), halves, ""},
		"roles":           {plantedBy(halves, 0.02, 0.2), halves, ""},
		"nearly everyone": {plantedBy(few, 0.9, 0.01), few, "Community 1 holds nearly everyone, 92%"},
		"a random graph":  {plantedBy(halves, 0.1, 0.1), halves, "a random network divides as well"},
		"attributes only": {described, halves, "describe the attributes"},
	} {
		homes := make([]Home, len(c.data.Nodes))
		for node := range homes {
			homes[node] = Home{Community: c.group(node), PlacedBy: ByTies}
		}
		if got := answerWarnings(c.data, homes, 2); len(got) != min(len(c.want), 1) || !strings.Contains(strings.Join(got, ""), c.want) {
			t.Errorf("%s: %q, want %q", name, got, c.want)
		}
	}
}

func TestRewiredCopiesLoseTheCommunities(t *testing.T) {
	r, err := Rewire(t.Context(), plantedBy(func(node int) int { return node / 50 }, 0.2, 0.02), DefaultSettings(), 2)
	if err != nil || r.Observed.K != 2 || len(r.Copies) != rewiredCopies {
		t.Fatal(r, err)
	}
	for _, found := range r.Copies {
		if found.K > 1 || found.Evidence >= r.Observed.Evidence {
			t.Errorf("a copy has %+v, and the data %+v", found, r.Observed)
		}
	}
}
