package sparse

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/inference/internal/exposure"
	"piham/model"
)

// Simulate draws a new value for everything that some data observe: the model's, or those
// with fewer pairs observed. A rate takes time in proportion to its ties. Features are left as they are.
func (d *Draw) Simulate(data *model.Dataset, rng *rand.Rand) *model.Dataset {
	drawn := *data
	drawn.Layers, drawn.Attributes = slices.Clone(data.Layers), slices.Clone(data.Attributes)
	for layer := range drawn.Layers {
		l, index := &drawn.Layers[layer], d.reported[layer]
		if d.layers[index].kind.isRate() && !l.UnlistedMissing {
			l.Listed, l.Values = d.simulateEvents(index, rng)
		} else {
			l.Listed, l.Values = d.simulatePairs(data, layer, rng)
		}
	}
	for attribute := range drawn.Attributes {
		a := &drawn.Attributes[attribute]
		a.Values = slices.Clone(a.Values)
		chances := make([]float64, len(a.Categories))
		for node, value := range a.Values {
			switch {
			case math.IsNaN(value):
			case len(chances) > 0:
				d.Categories(chances, attribute, node)
				a.Values[node] = float64(pick(rng, floats.CumSum(chances, chances)))
			default:
				a.Values[node] = d.Attribute(attribute, node).Draw(rng)
			}
		}
	}
	return &drawn
}

// pick draws an index with the weights whose running sums are given.
func pick(rng *rand.Rand, sums []float64) int {
	last := len(sums) - 1
	return min(sort.SearchFloat64s(sums, rng.Float64()*sums[last]), last)
}

func (d *Draw) simulatePairs(data *model.Dataset, layer int, rng *rand.Rand) (listed model.Pairs, values []float64) {
	views := d.layers[d.reported[layer]].views
	eachObservedPair(data, layer, func(from, to int32, value float64) {
		if d.takesPart(from, views[model.Out]) && d.takesPart(to, views[model.In]) {
			value = d.Tie(layer, int(from), int(to)).Draw(rng)
		}
		if value != 0 || data.Layers[layer].UnlistedMissing {
			listed.From, listed.To, values = append(listed.From, from), append(listed.To, to), append(values, value)
		}
	})
	return listed, values
}

// An urn holds the nodes of one pool in one community, with the running sum of their weights there.
type urn struct {
	nodes []int32
	sums  []float64
}

func (u *urn) total() float64 {
	if u.sums == nil {
		return 0
	}
	return u.sums[len(u.sums)-1]
}

// urns sorts a view's nodes by their pools, or by their classes, and then by community.
func (d *Draw) urns(view, count int, places func(node int32) []int32) []urn {
	urns := make([]urn, count*d.k)
	for _, owner := range d.views[view].members {
		node := d.nodeLayers[owner].node
		r, activity := d.in(view, node)
		for _, place := range places(node) {
			for x, community := range r.communities[:r.size] {
				u := &urns[int(place)*d.k+int(community)]
				u.nodes, u.sums = append(u.nodes, node), append(u.sums, u.total()+activity*float64(r.weights[x]))
			}
		}
	}
	return urns
}

func drawCount(rng *rand.Rand, rate float64) int {
	const largest = 1e7 // events at once
	if !(rate > 0) {
		return 0
	}
	return int(distuv.Poisson{Lambda: min(rate, largest), Src: rng}.Rand())
}

// simulateEvents draws a rate without visiting its zeros: first how many events fall between two
// urns, and then their ends (as in Karrer and Newman, Phys. Rev. E 83, 2011). A pool cannot be read
// with a coefficient below 0, so events are drawn as if no shared category lowered a rate, and then thinned.
func (d *Draw) simulateEvents(index int, rng *rand.Rand) (model.Pairs, []float64) {
	l, k, w := &d.layers[index], d.k, d.Layers[index].W
	out, in := &l.exposure.Sides[model.Out], &l.exposure.Sides[model.In]
	sources := d.urns(l.views[model.Out], len(out.Reads), func(node int32) []int32 { return []int32{out.Class(node)} })
	targets := d.urns(l.views[model.In], in.Pools, func(node int32) []int32 { return in.Joins[in.Class(node)] })
	envelope := exposure.Factors(cloneAll(d.Layers[index].Factors))
	for _, factors := range envelope {
		for level, factor := range factors {
			factors[level] = max(factor, 1)
		}
	}
	coefficients, drawnAt, wanted := l.exposure.Coefficients(envelope), l.exposure.OfPatterns(envelope), d.exposures[index].ofPatterns

	var events []int64
	add := func(from, to int32) {
		if !l.exposure.Oriented && from > to {
			from, to = to, from
		}
		if _, observed := d.data.Value(l.index, int(from), int(to)); observed && from != to {
			events = append(events, int64(from)<<32|int64(to))
		}
	}
	perOrientation := 1 / (2 - indicator(l.exposure.Oriented))
	for at, source := range sources {
		for _, read := range out.Reads[at/k] {
			for to, target := range targets[int(read.Pool)*k:][:k] {
				for range drawCount(rng, perOrientation*coefficients[read.Term]*w[at%k*k+to]*source.total()*target.total()) {
					a, b := source.nodes[pick(rng, source.sums)], target.nodes[pick(rng, target.sums)]
					if pattern := l.exposure.Pattern(a, b); pattern == l.exposure.PooledPattern(a, b) && rng.Float64()*drawnAt[pattern] < wanted[pattern] {
						add(a, b)
					}
				}
			}
		}
	}
	for _, g := range l.exposure.Gaps { // those of a controlling layer were left out above
		controlled := l.exposure.Pattern(g.From, g.To) != l.exposure.PooledPattern(g.From, g.To)
		if controlled && d.takesPart(g.From, l.views[model.Out]) && d.takesPart(g.To, l.views[model.In]) {
			for range drawCount(rng, d.mean(index, g.From, g.To)) {
				add(g.From, g.To)
			}
		}
	}
	return listEvents(events, l.kind == binary)
}

// listEvents lists the pairs that have events, with their number or with 1.
func listEvents(events []int64, capped bool) (listed model.Pairs, values []float64) {
	slices.Sort(events)
	for i, e := range events {
		switch {
		case i == 0 || e != events[i-1]:
			listed.From, listed.To, values = append(listed.From, int32(e>>32)), append(listed.To, int32(e)), append(values, 1)
		case !capped:
			values[len(values)-1]++
		}
	}
	return listed, values
}
