package inference_test

import (
	"math"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

func TestAProvisionalAnswerHasTheCommunitiesAndClaimsNoMore(t *testing.T) {
	p := synthetic.Sparse(200, 2, 12, 1)
	p.Data.Layers[0].Slice, p.Data.Layers[1].Slice = &model.Slice{Of: "a"}, &model.Slice{Of: "b", Index: 1}
	problem, _ := inference.NewProblem(p.Data, p.K, inference.SparseSettings())
	result, err := problem.Provisional(t.Context(), 1)
	if err != nil {
		t.Fatal(err)
	}
	homes := inference.Homes(p.Data, result)
	var all []inference.Newcomer
	for node, home := range homes {
		all = append(all, inference.Newcomer{Node: node, Home: home})
	}
	if right, claimed := rightAndClaimed(p, homes, all); right < 0.9 || !math.IsNaN(claimed) || result.Timeline != nil {
		t.Errorf("%.2f are right, at %.2f sure, with the timeline %v", right, claimed, result.Timeline)
	}
}
