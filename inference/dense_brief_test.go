package inference

import (
	"testing"

	"piham/model"
)

func TestAFitsOwnChainsFollowFromItsSize(t *testing.T) {
	for _, c := range []struct {
		nodes, ties, k int
		sampled        bool
	}{
		{60, 600, 6, true},
		{1000, 10_000, 23, true},
		{20_000, 200_000, 10, true},
		{5000, 50_000, 100, false},
		{100_000, 1_000_000, 10, false},
		{100_000, 1_000_000, 40, false},
	} {
		ties := model.Pairs{From: make([]int32, c.ties), To: make([]int32, c.ties)}
		data := &model.Dataset{Nodes: make([]string, c.nodes), Layers: []model.Layer{{Distribution: model.Bernoulli, Listed: ties}}}
		settings, sampled := briefSampling(model.Measure(data, c.k, model.DefaultOptions()))
		if sampled != c.sampled || settings.Validate() != nil {
			t.Errorf("%+v: sampled is %v, with %+v", c, sampled, settings)
		}
	}
}
