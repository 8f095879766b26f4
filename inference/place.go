package inference

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/sparse"
	"piham/model"
)

// A Newcomer is a node that a fit has not seen, with the place that the fit gives it.
type Newcomer struct {
	Node int // in the grown data
	Home
}

// ErrCannotPlace is what [Problem.Place] answers without [Settings.Sparse].
var ErrCannotPlace = errors.New("only the default preset can place new nodes, not the dense or the paper's")

// Place gives new nodes their communities from their ties and attributes, in a result's numbering and
// without fitting again. grown holds the problem's data and those nodes, as loaders.LoadNewcomers returns them.
// The restarts are those of the result. Each one's last draw holds all else still while the new nodes are sampled.
func (p *Problem) Place(
	ctx context.Context, result *Result, restarts []Restart, grown *model.Dataset, threads int,
) ([]Newcomer, error) {
	if !p.settings.Sparse {
		return nil, ErrCannotPlace
	}
	var records []*sparse.Record
	for _, restart := range restarts {
		if restart.Swept != nil {
			records = append(records, restart.Swept.Record)
		}
	}
	if result.Pooled == nil || result.K != p.k || records == nil {
		return nil, errors.New("the result or its restarts belong to another fit")
	}
	was := p.data.Find(grown)
	if err := p.checkGrown(grown, was); err != nil || len(was) == len(p.data.Nodes) {
		return nil, err
	}
	m, err := p.describing(result.Pooled.Starts)
	if err != nil {
		return nil, err
	}
	answer, err := m.Place(ctx, grown, was, records, p.settings.Seed, max(threads, 1))
	if err != nil {
		return nil, err
	}
	return newcomersOf(answer, result.Pooled, grown, was), nil
}

// checkGrown returns an error unless grown has the problem's nodes and columns. was holds its nodes' numbers in the problem's data.
func (p *Problem) checkGrown(grown *model.Dataset, was []int) error {
	sameLayer := func(a, b model.Layer) bool {
		return a.Name == b.Name && a.Distribution == b.Distribution && a.Directed == b.Directed && a.Control == b.Control
	}
	sameAttribute := func(a, b model.Attribute) bool {
		return a.Name == b.Name && a.Distribution == b.Distribution && a.Control == b.Control && slices.Equal(a.Categories, b.Categories)
	}
	data := p.data
	fitted := len(slices.DeleteFunc(slices.Clone(was), func(old int) bool { return old < 0 }))
	sameFeatures := data.Features == nil || grown.Features != nil && slices.Equal(data.Features.Names, grown.Features.Names)
	if fitted != len(data.Nodes) || (data.Modes == nil) != (grown.Modes == nil) || !sameFeatures ||
		!slices.EqualFunc(data.Layers, grown.Layers, sameLayer) || !slices.EqualFunc(data.Attributes, grown.Attributes, sameAttribute) {
		return errors.New("the grown data must have all the nodes, and the same layers, attributes and features, as the fitted data")
	}
	return grown.Validate()
}

// newcomersOf reads an answer in the fit's numbering. A newcomer of which nothing is known is like the fit's strays.
func newcomersOf(answer *sparse.Answer, fit *pooled, grown *model.Dataset, was []int) (newcomers []Newcomer) {
	summary := sparse.Summary{Answer: *answer}
	summary.Renumber(fit.Rank)
	a := &summary.Answer
	if a.Prior = fit.Answer.Prior; grown.Modes != nil {
		a.SecondMode = grown.Modes.First
	}
	for node, old := range was {
		if first, end := a.Overall.Of(node); old < 0 && first == end {
			main := floats.MaxIdx(a.PriorOf(node))
			a.Main[node], a.Probability[node] = int16(main), float32(a.PriorOf(node)[main])
		}
	}
	for node, home := range (&Result{Source: Sampled, Pooled: &pooled{Answer: *a}}).pooledHomes() {
		if was[node] < 0 {
			newcomers = append(newcomers, Newcomer{node, home})
		}
	}
	return newcomers
}
