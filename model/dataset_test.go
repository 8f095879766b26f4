package model

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func triangle() *Dataset {
	d := withNodes(3)
	d.Layers = []Layer{{
		Name: "calls", Distribution: Poisson, Directed: true,
		Listed: Pairs{[]int32{0, 1}, []int32{1, 2}}, Values: []float64{2, 1}, Unobserved: Pairs{[]int32{2}, []int32{0}},
	}}
	d.Attributes = []Attribute{{Name: "town", Distribution: Categorical, Categories: []string{"a", "b"}, Values: []float64{0, 0, math.NaN()}}}
	return d
}

func TestValidateNamesTheFault(t *testing.T) {
	for want, damage := range map[string]func(*Dataset){
		"is not a count":            func(d *Dataset) { d.Layers[0].Values[0] = 2.5 },
		"does not exist":            func(d *Dataset) { d.Layers[0].Listed.To[1] = 3 },
		"out of order":              func(d *Dataset) { d.Layers[0].Listed.From[0] = 2 },
		"both listed and":           func(d *Dataset) { d.Layers[0].Unobserved = Pairs{[]int32{0}, []int32{1}} },
		"must be missing":           func(d *Dataset) { d.Layers[0].Distribution = LogNormal },
		"not a distribution for":    func(d *Dataset) { d.Layers[0].Distribution = Categorical },
		"is not a category":         func(d *Dataset) { d.Attributes[0].Values[0] = 2 },
		"no layer and no attribute": func(d *Dataset) { d.Layers, d.Attributes = nil, nil },
		"each mode needs a node":    func(d *Dataset) { d.Modes = &Modes{First: 3} },
		"have no direction":         func(d *Dataset) { d.Modes = &Modes{First: 1} },
		"within one mode":           func(d *Dataset) { d.Modes, d.Layers[0].Directed = &Modes{First: 1}, false },
		"its weight is -1":          func(d *Dataset) { d.Attributes[0].Weight = Weight{Given: true, Value: -1} },
		"ignored column":            func(d *Dataset) { d.Ignored = []Attribute{{Distribution: Categorical}} },
		"features: pair (0, 1)": func(d *Dataset) {
			d.Features = &Features{Names: []string{"a"}, Entries: Pairs{[]int32{0}, []int32{1}}, Counts: []float64{1}}
		},
	} {
		d := triangle()
		damage(d)
		if _, err := New(d, 2, DefaultOptions()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestPriorMeansComeFromTheObservedValues(t *testing.T) {
	m, err := New(triangle(), 2, DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	// Three calls on five observed pairs; two nodes in town a and none in b.
	for at, want := range map[int]float64{
		m.layout.Affinity(0, 1, 0): 3.5 / 6, m.layout.Effect(0, 1, 0): 2.5 / 3, m.layout.Effect(0, 1, 1): 0.5 / 3,
	} {
		if mean, sd := m.Prior(at); !near(mean, math.Log(want), 1e-12) || sd != 2 {
			t.Errorf("parameter %d has the prior N(%v, %v²), want the mean log %v", at, mean, sd, want)
		}
	}
}

func TestActivityPriorFindsThePlantedSpread(t *testing.T) {
	const n, spread = 1500, 0.7
	rng, data := rand.New(rand.NewPCG(1, 1)), withNodes(n)
	l := Layer{Distribution: Poisson, Directed: true}
	for from := range int32(n) {
		rate := 0.01 * math.Exp(spread*rng.NormFloat64())
		for to := range int32(n) {
			if rng.Float64() < rate {
				l.Listed.add(from, to)
				l.Values = append(l.Values, 1)
			}
		}
	}
	data.Layers = []Layer{l}
	m, err := New(data, 1, DefaultOptions())
	if err != nil {
		t.Fatal(err)
	}
	if math.Abs(m.activitySD[Out]-spread) > 0.08 || m.activitySD[In] != 0.25 {
		t.Errorf("activity has the sd %v, want about %v outgoing and the least incoming", m.activitySD, spread)
	}
}

func TestFoldsHideEveryValueOnce(t *testing.T) {
	const n, folds = 23, 5
	rng, data := rand.New(rand.NewPCG(1, 1)), withNodes(n)
	data.Layers = []Layer{randomLayer(rng, n, Poisson, true, false, 0.3), randomLayer(rng, n, Bernoulli, false, false, 0.3), randomLayer(rng, n, Gaussian, true, true, 0.3)}
	data.Attributes = []Attribute{randomAttribute(rng, n, Gaussian)}
	shown, cells := make([]int, 3*n*n), 0
	for fold := range folds {
		rest := data.Without(fold, folds, 7)
		cells += n - rest.Attributes[0].Missing()
		counted := make([]float64, 3)
		for cell := range shown {
			l, from, to := &rest.Layers[cell/n/n], cell/n%n, cell%n
			if _, observed := l.Value(from, to); observed {
				shown[cell]++
				counted[cell/n/n] += indicator(from < to || from > to && l.Directed)
			}
		}
		for i, want := range counted {
			if got := rest.Layers[i].ObservedPairs(n); got != want {
				t.Errorf("fold %d, layer %d: ObservedPairs is %v, counted %v", fold, i, got, want)
			}
		}
	}
	for cell, times := range shown {
		if _, observed := data.Layers[cell/n/n].Value(cell/n%n, cell%n); times != (folds-1)*int(indicator(observed)) {
			t.Fatalf("cell %d is shown in %d folds", cell, times)
		}
	}
	if want := (folds - 1) * (n - data.Attributes[0].Missing()); cells != want {
		t.Errorf("%d attribute cells are shown, want %d", cells, want)
	}
}
