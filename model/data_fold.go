package model

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Without returns the data with one of several folds unobserved: a share of
// each layer's pairs and of each attribute's cells. The features stay whole.
// The seed fixes the folds, which count from 0. The hidden values are not in
// the result at all, and the result cannot be stored.
//
// What d already hides stays hidden, and the new folds cut across the old
// ones, even with the same seed.
func (d *Dataset) Without(fold, folds int, seed uint64) *Dataset {
	rng := rand.New(rand.NewPCG(seed, math.MaxUint64>>d.foldsHidden()))
	rest := *d
	rest.Layers = slices.Clone(d.Layers)
	for i := range rest.Layers {
		layer := &rest.Layers[i]
		sources := dealLabels(rng, len(d.Nodes), folds)
		targets := sources
		if layer.Directed {
			targets = dealLabels(rng, len(d.Nodes), folds)
		}
		layer.hide(foldMask(sources, targets, fold, folds))
	}
	rest.Attributes = slices.Clone(d.Attributes)
	for i := range rest.Attributes {
		rest.Attributes[i].Values = withoutCells(rng, d.Attributes[i].Values, fold, folds)
	}
	return &rest
}

// HeldOut reports whether [Dataset.Without] hid the pair.
func (l *Layer) HeldOut(from, to int) bool { return l.heldOut.hides(from, to) }

// foldsHidden counts the calls of Without that led to d.
func (d *Dataset) foldsHidden() int {
	if len(d.Layers) == 0 || d.Layers[0].heldOut == nil {
		return 0
	}
	return d.Layers[0].heldOut.folds
}

// dealLabels gives the nodes random labels, each about as often.
func dealLabels(rng *rand.Rand, nodes, size int) []int32 {
	labels := make([]int32, nodes)
	for node, place := range rng.Perm(nodes) {
		labels[node] = int32(place % size)
	}
	return labels
}

func (l *Layer) hide(hidden *mask) {
	shown := func(from, to int) bool { return !hidden.hides(from, to) }
	l.Listed, l.Values = l.Listed.filter(l.Values, shown)
	l.Unobserved, _ = l.Unobserved.filter(nil, shown)
	l.heldOut = l.heldOut.and(hidden)
}

// withoutCells deals the observed cells to the folds in a random order, and blanks those of one.
func withoutCells(rng *rand.Rand, values []float64, fold, folds int) []float64 {
	rest := slices.Clone(values)
	dealt := 0
	for _, node := range rng.Perm(len(values)) {
		if math.IsNaN(values[node]) {
			continue
		}
		if dealt%folds == fold {
			rest[node] = math.NaN()
		}
		dealt++
	}
	return rest
}
