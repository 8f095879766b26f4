package pairing

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

func TestTheSecondModeTakesTheNumbersOfItsPartners(t *testing.T) {
	blank := math.NaN()
	for name, c := range map[string]struct {
		attribute []float64
		want      []int // the second mode's main communities
	}{
		"an attribute of the first mode":  {[]float64{1, 2, 4, blank, blank, blank}, []int{0, 1, 2}},
		"an attribute of the second mode": {[]float64{blank, blank, blank, 1, 2, 4}, []int{0, 1, 2}},
		"an attribute of both":            {[]float64{1, 2, 4, 1, 2, 4}, []int{1, 2, 0}},
	} {
		// Node i is tied to node i+3, whose community starts with the number i+1.
		ties := model.Pairs{From: []int32{0, 1, 2}, To: []int32{3, 4, 5}}
		m, err := model.New(&model.Dataset{
			Nodes:      []string{"a", "b", "c", "x", "y", "z"},
			Modes:      &model.Modes{First: 3},
			Layers:     []model.Layer{{Distribution: model.Poisson, Listed: ties, Values: []float64{5, 5, 5}}},
			Attributes: []model.Attribute{{Distribution: model.Gaussian, Values: c.attribute}},
		}, 3, model.DefaultOptions())
		if err != nil {
			t.Fatal(err)
		}
		l := m.Layout()
		theta := make([]float64, l.Size)
		for i := range 3 {
			l.Logits(theta, model.Out, i)[i] = 5
			l.Logits(theta, model.Out, i+3)[(i+1)%3] = 5
			theta[l.Affinity(0, i, (i+1)%3)] = 2
			theta[l.Effect(0, i, 0)] = float64(i)
		}
		evaluator, gradient := m.Evaluator(1), make([]float64, l.Size)
		before := evaluator.LogPosterior(theta, gradient)
		Match(m, theta)
		if after := evaluator.LogPosterior(theta, gradient); math.Abs(after-before) > 1e-9 {
			t.Errorf("%s: the log-posterior went from %v to %v", name, before, after)
		}
		var got []int
		for node := 3; node < 6; node++ {
			got = append(got, floats.MaxIdx(l.Logits(theta, model.Out, node)))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: the second mode is in %v, want %v", name, got, c.want)
		}
	}
}
