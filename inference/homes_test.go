package inference_test

import (
	"math"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

func TestHomesWeighEachSideByItsTies(t *testing.T) {
	// Node 0 sends one tie and receives three; node 4 has none.
	ties := model.Pairs{From: []int32{0, 1, 2, 3}, To: []int32{1, 0, 0, 0}}
	data := &model.Dataset{
		Nodes:  []string{"a", "b", "c", "d", "e"},
		Layers: []model.Layer{{Distribution: model.Bernoulli, Directed: true, Listed: ties, Values: []float64{1, 1, 1, 1}}},
	}
	result := &inference.Result{K: 2, Sides: []inference.Memberships{
		{Value: []float64{1, 0, 0.9, 0.1, 0.6, 0.4, 0, 1, 0.8, 0.2}},
		{Value: []float64{0.2, 0.8, 0.5, 0.5, 0, 1, 1, 0, 0.4, 0.6}},
	}}
	homes := inference.Homes(data, result)
	for node, want := range []inference.Home{
		{Community: 1, Share: 0.6}, {Community: 0, Share: 0.7}, {Community: 0, Share: 0.6},
		{Community: 1, Share: 1}, {Community: 0, Share: 0.6},
	} {
		got := homes[node]
		if got.Community != want.Community || math.Abs(got.Share-want.Share) > 1e-12 || !math.IsNaN(got.Probability) {
			t.Errorf("node %d: got %+v, want %+v without a probability", node, got, want)
		}
	}
}

func TestHomesReadTheActivityOfAModelThatHasOne(t *testing.T) {
	data := synthetic.Heterogeneous(20, 2, 1).Data
	for name, settings := range map[string]inference.Settings{
		"default": inference.DefaultSettings(), "paper": inference.PaperSettings(),
	} {
		s := summariseFit(t, data, 2, withRestarts(settings, 1))
		layout := s.Model().Layout()
		for node, home := range inference.Homes(data, s.result) {
			want := 1.0
			if settings.Model.Activity {
				out, in := layout.Membership(model.Out, node)+layout.K, layout.Membership(model.In, node)+layout.K
				want = (math.Exp(s.result.Optimum[out]) + math.Exp(s.result.Optimum[in])) / 2
			}
			if math.Abs(home.Activity-want) > 1e-12 || !(home.Probability > 0.3 && home.Probability <= 1) {
				t.Errorf("%s, node %d: got %+v, want the activity %v", name, node, home, want)
			}
		}
	}
}

// Doubling every share of a community and halving its affinities changes no rate, if the activities make up the sums.
func TestTheBlendIgnoresTheScaleOfAShare(t *testing.T) {
	data, _ := equalGroups(2, 15, 0.6, 0.15).draw(1)
	settings := withRestarts(inference.DefaultSettings(), 1)
	settings.MapOnly = true
	s := summariseFit(t, data, 2, settings)
	layout := s.Model().Layout()
	doubled := s.of(t, s.variant(0, 0, func(theta []float64) {
		for node := range layout.Nodes {
			own := theta[layout.Membership(model.Out, node):]
			share := 1 / (1 + math.Exp(own[1]-own[0]))
			own[0] += math.Ln2
			own[2] += math.Log1p(share)
		}
		theta[layout.Affinity(0, 0, 0)] -= 2 * math.Ln2
		theta[layout.Affinity(0, 0, 1)] -= math.Ln2
	}))
	before, after := inference.Homes(data, s.result), inference.Homes(data, doubled)
	moved := 0.0
	for node := range before {
		moved = max(moved, math.Abs(s.result.Shares(model.Out, node)[0]-doubled.Shares(model.Out, node)[0]))
		if math.Abs(before[node].Share-after[node].Share) > 1e-9 {
			t.Errorf("node %d has the share %v, and on the other scale %v", node, before[node].Share, after[node].Share)
		}
	}
	if moved < 0.05 {
		t.Errorf("no membership moved by more than %v", moved)
	}
}
