package logistic

import (
	"math"
	"testing"
)

func TestFitGivesTheLogOddsOfATable(t *testing.T) {
	// The odds are 1:4 without the feature and 3:1 with it.
	cases := []Case{{[]float64{1, 0}, true, 100}, {[]float64{1, 0}, false, 400}, {[]float64{1, 1}, true, 300}, {[]float64{1, 1}, false, 100}}
	got := Fit(cases, []float64{5, 5}, []float64{1e3, 1e3})
	if math.Abs(got[0]-math.Log(0.25)) > 1e-2 || math.Abs(got[1]-math.Log(12)) > 1e-2 {
		t.Errorf("got %v", got)
	}
	if got := Fit(cases, []float64{0, 1}, []float64{1e3, 1e-4}); math.Abs(got[1]-1) > 1e-4 {
		t.Errorf("a narrow prior at 1 gives %v", got[1])
	}
}
