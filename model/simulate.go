package model

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
)

// Simulate draws a new value for everything that the model's data observe, in
// time proportional to the ties for Poisson layers and for binary ones with a rate.
// Features are drawn only if they have weight.
func (p *Point) Simulate(rng *rand.Rand) *Dataset {
	drawn := *p.model.data
	drawn.Layers = slices.Clone(drawn.Layers)
	for layer := range drawn.Layers {
		l := &drawn.Layers[layer]
		l.Listed, l.Values = p.drawLayer(layer, rng)
	}
	drawn.Attributes = slices.Clone(drawn.Attributes)
	for attribute := range drawn.Attributes {
		drawn.Attributes[attribute].Values = p.drawAttribute(attribute, rng)
	}
	if p.model.hasFeatures() {
		drawn.Features = p.drawFeatures(rng)
	}
	return &drawn
}

// drawFeatures draws each entry's feature anew from the profile of one of its
// node's communities. A feature that a node draws twice is listed once, and counts are 1.
func (p *Point) drawFeatures(rng *rand.Rand) *Features {
	plan, k := p.model.plan().features, p.model.layout.K
	shares := func(dst []float64, node int32) []float64 { // twice w
		return floats.AddTo(dst, p.Membership(Out, int(node)), p.Membership(In, int(node)))
	}
	workspace, profiles := make([]float64, k), make([][]float64, k)
	for community := range profiles {
		profiles[community] = slices.Clone(plan.pseudoCounts)
	}
	for e, node := range plan.byNode.From {
		for community, share := range shares(workspace, node) {
			profiles[community][plan.byNode.To[e]] += plan.byNode.amounts[e] * share / 2
		}
	}
	for _, profile := range profiles {
		floats.CumSum(profile, profile)
	}
	entries := make([]packedPair, plan.byNode.Len())
	for e, node := range plan.byNode.From {
		community := pick(rng, floats.CumSum(workspace, shares(workspace, node)))
		entries[e] = pack(int(node), pick(rng, profiles[community]))
	}
	drawn := *p.model.data.Features
	drawn.Entries = distinctPairs(entries)
	drawn.Counts = slices.Repeat([]float64{1}, drawn.Entries.Len())
	return &drawn
}

func (p *Point) drawAttribute(attribute int, rng *rand.Rand) []float64 {
	a := &p.model.data.Attributes[attribute]
	values := slices.Clone(a.Values)
	shares := make([]float64, len(a.Categories))
	for node, value := range values {
		switch {
		case math.IsNaN(value):
		case a.Distribution == Categorical:
			p.Categories(shares, attribute, node)
			values[node] = float64(pick(rng, floats.CumSum(shares, shares)))
		default:
			values[node] = p.Attribute(attribute, node).Draw(rng)
		}
	}
	return values
}

// pick draws an index with the probabilities whose running sums are given.
func pick(rng *rand.Rand, sums []float64) int {
	last := len(sums) - 1
	return min(sort.SearchFloat64s(sums, rng.Float64()*sums[last]), last)
}

// drawLayer draws events where the layer has rates and that is less work, and otherwise pairs.
func (p *Point) drawLayer(layer int, rng *rand.Rand) (Pairs, []float64) {
	if p.model.backgroundOf(layer) == linear {
		nodes := float64(p.model.layout.Nodes)
		ends := p.eventEnds(layer)
		rates := p.eventRates(layer, ends)
		if floats.Sum(rates) < nodes*nodes {
			return p.listEvents(layer, p.drawEvents(layer, rates, ends, rng))
		}
	}
	return p.drawPairs(layer, rng)
}

func (p *Point) drawPairs(layer int, rng *rand.Rand) (listed Pairs, values []float64) {
	l := p.model.ties[layer]
	l.eachObserved(p.model.layout.Nodes, func(from, to int32, _ float64) {
		if from == to && !p.model.options.SelfPairs {
			return
		}
		value := p.Tie(layer, int(from), int(to)).Draw(rng)
		if value != 0 || l.UnlistedMissing {
			listed.add(from, to)
			values = append(values, value)
		}
	})
	return listed, values
}

// A layer of Poisson counts, or of those counts capped at 1, is a sum of
// independent events. So it can be drawn without visiting its zeros: first how
// many events fall between each two communities, and then their ends (as in
// Karrer and Newman, Phys. Rev. E 83, 2011).

// eventEnds returns, by side and community, the running sum of the nodes' weights as ends of an event.
func (p *Point) eventEnds(layer int) (ends [2][][]float64) {
	l, hidden := &p.model.layout, p.model.ties[layer].heldOut
	for side := range Side(2) {
		ends[side] = slices.Collect(slices.Chunk(make([]float64, l.K*l.Nodes), l.Nodes))
		for node := range l.Nodes {
			activity := p.factor(layer, side, node) * indicator(hidden.takesPart(side, node))
			for community, share := range p.Membership(side, node) {
				ends[side][community][node] = share * activity
			}
		}
		for _, weights := range ends[side] {
			floats.CumSum(weights, weights)
		}
	}
	return ends
}

// eventRates returns the expected number of events between each two communities, at from × K + to.
func (p *Point) eventRates(layer int, ends [2][][]float64) (rates []float64) {
	last := p.model.layout.Nodes - 1
	for from, sources := range ends[Out] {
		for to, targets := range ends[In] {
			rate := p.layers[layer].g[from*p.stride+to] * sources[last] * targets[last]
			if !p.model.ties[layer].Directed {
				rate /= 2
			}
			rates = append(rates, rate)
		}
	}
	return rates
}

func (p *Point) drawEvents(layer int, rates []float64, ends [2][][]float64, rng *rand.Rand) (events []packedPair) {
	k := p.model.layout.K
	for cell, rate := range rates {
		for range int(drawCount(rng, rate)) {
			from := pick(rng, ends[Out][cell/k])
			to := pick(rng, ends[In][cell%k])
			if !p.model.ties[layer].Directed && from > to {
				from, to = to, from
			}
			if from != to {
				events = append(events, pack(from, to))
			}
		}
	}
	if p.model.options.SelfPairs {
		for node := range p.model.layout.Nodes {
			for range int(p.Tie(layer, node, node).Draw(rng)) {
				events = append(events, pack(node, node))
			}
		}
	}
	return events
}

// listEvents lists the observed pairs that have events, with their number or with 1.
func (p *Point) listEvents(layer int, events []packedPair) (listed Pairs, values []float64) {
	binary := p.model.layers[layer].family == binaryRate
	slices.Sort(events)
	for i, e := range events {
		from, to := e.ends()
		switch {
		case p.model.ties[layer].unknown(from, to):
		case i == 0 || e != events[i-1]:
			listed.add(int32(from), int32(to))
			values = append(values, 1)
		case !binary:
			values[len(values)-1]++
		}
	}
	return listed, values
}
