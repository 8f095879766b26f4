package model

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// plantedSides draws directed ties among four groups, mostly from each group to
// the one that is shift further on. A share of the nodes receive as members of a group drawn anew.
func plantedSides(nodes int, degree, differing float64, shift int) *Dataset {
	const groups = 4
	rng := rand.New(rand.NewPCG(1, 2))
	receivers := make([][]int, groups)
	for node := range nodes {
		group := node % groups
		if rng.Float64() < differing {
			group = rng.IntN(groups)
		}
		receivers[group] = append(receivers[group], node)
	}
	var ties []packedPair
	for range int(degree) * nodes {
		from, to := rng.IntN(nodes), rng.IntN(nodes)
		if rng.Float64() < 0.8 {
			chosen := receivers[(from+shift)%groups]
			to = chosen[rng.IntN(len(chosen))]
		}
		ties = append(ties, pack(from, to))
	}
	layer := Layer{Distribution: Bernoulli, Directed: true, Listed: distinctPairs(ties)}
	for range layer.Listed.Len() {
		layer.Values = append(layer.Values, 1)
	}
	data := withNodes(nodes)
	data.Layers = []Layer{layer}
	return data
}

func TestSideCorrelationFindsThePlantedOne(t *testing.T) {
	options := DefaultOptions()
	for name, c := range map[string]struct {
		data *Dataset
		want float64
	}{
		"sides that agree":               {plantedSides(600, 20, 0, 0), mostCorrelation},
		"the same, tied in a cycle":      {plantedSides(600, 20, 0, 1), mostCorrelation},
		"half of the nodes differ":       {plantedSides(600, 20, 0.5, 0), 0.5},
		"the same, judged from a sample": {plantedSides(10_000, 30, 0.5, 0), 0.5},
		"all differ":                     {plantedSides(600, 40, 1, 0), 0},
		"too few ties to tell":           {triangle(), mostCorrelation},
	} {
		if got := mustModel(t, c.data, 2, options).SideCorrelation(); math.Abs(got-c.want) > 0.1 {
			t.Errorf("%s: the correlation is %v, want about %v", name, got, c.want)
		}
	}
	options.JoinSides = false
	if got := mustModel(t, triangle(), 2, options).SideCorrelation(); got != 0 {
		t.Errorf("the correlation is %v though the sides are not joined", got)
	}
}

func TestDrawsFromThePriorHaveItsCorrelation(t *testing.T) {
	options := DefaultOptions()
	m := mustModel(t, plantedSides(600, 20, 0.5, 0), 8, options)
	theta := m.DrawPrior(rand.New(rand.NewPCG(1, 1)))
	var u, v []float64
	for node := range m.layout.Nodes {
		u = append(u, m.layout.Logits(theta, Out, node)...)
		v = append(v, m.layout.Logits(theta, In, node)...)
	}
	_, sd := m.Prior(0)
	if r := stat.Correlation(u, v, nil); !near(r, m.SideCorrelation(), 0.03) || !near(stat.StdDev(v, nil), sd, 0.03) {
		t.Errorf("correlation %v and sd %v, want %v and %v", r, stat.StdDev(v, nil), m.SideCorrelation(), sd)
	}
}
