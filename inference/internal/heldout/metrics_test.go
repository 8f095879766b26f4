package heldout

import (
	"math"
	"testing"

	"piham/model"
)

func TestMetricsByHand(t *testing.T) {
	cases := []Case{{Value: 0, Weight: 2}, {Value: 0, Weight: 2}, {Value: 1, Weight: 1}, {Value: 3, Weight: 1}}
	means := []float64{0, 1, 1, 2}
	for metric, want := range map[model.Metric][2]float64{
		model.AUC: {3.5 / 4, 0.5}, model.MAE: {3.0 / 6, 6.0 / 6}, model.RMSE: {math.Sqrt(3.0 / 6), math.Sqrt(8.0 / 6)},
	} {
		if s := scoreNumbers("", metric, cases, means, 1); math.Abs(s.Value-want[0])+math.Abs(s.Baseline-want[1]) > 1e-12 {
			t.Errorf("%s is %v beside %v, want %v", metric, s.Value, s.Baseline, want)
		}
	}
}
