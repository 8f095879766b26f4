package model

import (
	"errors"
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

func TestErrorsAreTyped(t *testing.T) {
	_, err := New(triangle(), 4, DefaultOptions())
	if fault, ok := errors.AsType[*KError](err); !ok || *fault != (KError{K: 4, Nodes: 3}) {
		t.Errorf("too many communities give %v", err)
	}
	_, err = New(triangle(), 2, Options{MembershipSD: 1})
	if fault, ok := errors.AsType[*PriorError](err); !ok || fault.Of != "affinity" {
		t.Errorf("a prior without width gives %v", err)
	}
	data := triangle()
	data.Layers[0].Values[0] = -1
	if fault, ok := errors.AsType[*ColumnError](data.Validate()); !ok || fault.Name != "calls" {
		t.Errorf("a negative count gives %v", data.Validate())
	}
}
