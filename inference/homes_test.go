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
