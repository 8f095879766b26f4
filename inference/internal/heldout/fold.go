package heldout

import (
	"math"
	"math/rand/v2"
	"slices"

	"piham/model"
)

// A Case is one held-out value. A sampled zero stands for many, by its weight.
type Case struct {
	From, To      int32 // of a pair; an attribute's node is From
	Value, Weight float64
}

// A Fold is the data without some values, and those values.
type Fold struct {
	Training           *model.Dataset
	Layers, Attributes [][]Case
}

// NewFold lists every held-out value, but samples the zeros of a layer that
// has more than the given number of them, or than it has held-out ties if that is more.
func NewFold(data *model.Dataset, index, folds int, seed uint64, zeros int) *Fold {
	f := &Fold{Training: data.Without(index, folds, seed)}
	rng := rand.New(rand.NewPCG(seed, math.MaxUint64-2-uint64(index)))
	for i := range data.Layers {
		f.Layers = append(f.Layers, heldOutPairs(data, f.Training, i, zeros, rng))
	}
	for i, a := range data.Attributes {
		var cases []Case
		for node, value := range a.Values {
			if !math.IsNaN(value) && math.IsNaN(f.Training.Attributes[i].Values[node]) {
				cases = append(cases, Case{From: int32(node), Value: value, Weight: 1})
			}
		}
		f.Attributes = append(f.Attributes, cases)
	}
	return f
}

// Columns returns the cases of the layers, and then those of the attributes.
func (f *Fold) Columns() [][]Case { return slices.Concat(f.Layers, f.Attributes) }

func heldOutPairs(data, rest *model.Dataset, layer, limit int, rng *rand.Rand) []Case {
	whole, training := &data.Layers[layer], &rest.Layers[layer]
	var cases []Case
	for e, from := range whole.Listed.From {
		if to := whole.Listed.To[e]; from != to && training.HeldOut(int(from), int(to)) {
			cases = append(cases, Case{from, to, whole.Values[e], 1})
		}
	}
	zeros := data.ObservedPairs(layer) - rest.ObservedPairs(layer) - float64(len(cases))
	if zeros == 0 {
		return cases
	}
	offer := func(from, to int, weight float64) {
		if from != to && training.HeldOut(from, to) {
			if value, observed := whole.Value(from, to); observed && value == 0 {
				cases = append(cases, Case{int32(from), int32(to), 0, weight})
			}
		}
	}
	_, sources := data.Ends(model.Out)
	firstTarget, nodes := data.Ends(model.In)
	limit = max(limit, len(cases))
	if zeros > float64(limit) {
		for want := len(cases) + limit; len(cases) < want; {
			offer(rng.IntN(sources), firstTarget+rng.IntN(nodes-firstTarget), zeros/float64(limit))
		}
		return cases
	}
	for from := range sources {
		for to := firstTarget; to < nodes; to++ {
			if whole.Directed || from < to {
				offer(from, to, 1)
			}
		}
	}
	return cases
}
