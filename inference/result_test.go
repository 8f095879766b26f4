package inference_test

import (
	"math"
	"testing"

	"piham/inference"
	"piham/model"
)

func TestAccessorsReadTheFlatTables(t *testing.T) {
	numbered := func(n int) (table []inference.Estimate) {
		for i := range n {
			table = append(table, inference.Estimate{Value: float64(i)})
		}
		return table
	}
	r := &inference.Result{
		K:          2,
		Sides:      []inference.Memberships{{Value: []float64{0.9, 0.1, 0.3, 0.7}, Strongest: []int32{0, 1}}},
		Affinities: [][]inference.Estimate{numbered(4)},
		Effects:    [][]inference.Estimate{numbered(2), numbered(6)},
	}
	for name, c := range map[string]struct{ got, want float64 }{
		"nodes":                      {float64(r.Nodes()), 2},
		"the only side serves as In": {r.Shares(model.In, 1)[0], 0.3},
		"a membership":               {r.Membership(model.Out, 1, 1).Value, 0.7},
		"an affinity":                {r.Affinity(0, 1, 0).Value, 2},
		"the effect on a number":     {r.Effect(0, 1, 0).Value, 1},
		"the effect on a category":   {r.Effect(1, 1, 1).Value, 4},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
	if low := r.Membership(model.Out, 0, 0).Low; !math.IsNaN(low) {
		t.Errorf("a bound that was not computed is %v", low)
	}
}
