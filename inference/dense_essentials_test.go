package inference_test

import (
	"reflect"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
)

func TestAResultIsRestoredFromItsEssentials(t *testing.T) {
	data := synthetic.Heterogeneous(16, 2, 1).Data
	for name, c := range map[string]struct {
		k                 int
		mapOnly, langevin bool
	}{
		"the optimum alone": {k: 2, mapOnly: true},
		"Laplace":           {k: 3},
		"sampled":           {k: 2, langevin: true},
		"one community":     {k: 1},
	} {
		settings := inference.DefaultSettings()
		settings.Restarts, settings.MapOnly, settings.Langevin = 1, c.mapOnly, c.langevin
		whole, _, err := inference.Fit(t.Context(), data, c.k, settings, 1)
		if err != nil {
			t.Fatal(err)
		}
		problem, err := inference.NewProblem(data, c.k, settings)
		if err != nil {
			t.Fatal(err)
		}
		stored := whole.Essentials()
		if stored.Sides[0].Mu != nil || whole.Sides[0].Mu == nil {
			t.Errorf("%s: the essentials have every column, or the result has lost one", name)
		}
		if err := problem.Restore(stored, 2); err != nil || !reflect.DeepEqual(stored.Sides, whole.Sides) {
			t.Errorf("%s: the columns differ (%v)", name, err)
		}
	}
}
