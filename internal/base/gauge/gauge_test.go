package gauge

import "testing"

func TestPartsAddUpAndNeverGoBack(t *testing.T) {
	var g Gauge
	ctx := g.Watch(t.Context())
	Add(Part(Part(ctx, 0.5), 0.5), 1)
	follow := Follow(Part(ctx, 0.5))
	follow(0.5)
	follow(0.25)
	Add(t.Context(), 1)
	if g.Done() != 0.5 {
		t.Errorf("got %v, want a quarter twice", g.Done())
	}
}
