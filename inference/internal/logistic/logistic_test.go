package logistic

import (
	"math"
	"testing"
)

func TestFitGivesTheLogOddsOfATable(t *testing.T) {
	// The odds are 1:4 without the feature and 3:1 with it.
	without, with := Features{Values: []float64{1}}, Features{Values: []float64{1}, Ones: []int32{1}}
	cases := []Case{{without, true, 100}, {without, false, 400}, {with, true, 300}, {with, false, 100}}
	got := Fit(t.Context(), cases, []float64{5, 5}, []float64{1e3, 1e3})
	if math.Abs(got[0]-math.Log(0.25)) > 1e-2 || math.Abs(got[1]-math.Log(12)) > 1e-2 {
		t.Errorf("got %v", got)
	}
	if got := Fit(t.Context(), cases, []float64{0, 1}, []float64{1e3, 1e-4}); math.Abs(got[1]-1) > 1e-4 {
		t.Errorf("a narrow prior at 1 gives %v", got[1])
	}
	if got := Fit(t.Context(), cases, []float64{0}, []float64{1e3}); math.Abs(got[0]-math.Log(400.0/500)) > 1e-2 {
		t.Errorf("without a coefficient for the indicator the log-odds are %v", got[0])
	}
}
