package effects

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"piham/internal/base/gauge"
	"piham/internal/base/parallel"
	"piham/model"
)

// A Kind is a sort of term.
type Kind int

// The kinds of term.
const (
	Category Kind = iota
	Number
	OtherLayer
	Reciprocity
)

// An Estimate is the logarithm of a ratio with its standard error, or the reason why there is none.
type Estimate struct {
	Log, Error float64
	Reason     string
}

// An Effect is that of one term on one layer.
type Effect struct {
	Layer int
	Term  string
	Kind  Kind
	// Before allows for the nodes' activities, and Beyond for their blocks too.
	Before, Beyond Estimate
}

// These bound the time and the memory.
const (
	mostAttributes  = 30
	mostOtherLayers = 12
	mostWorkers     = 8
	// mostTies is the most ties of a layer, counted from both ends if it has no
	// direction. Past it the ties among a random part of the nodes stand for all.
	mostTies = 200_000
	// All layers share pairBudget pairs, but no tie is set against fewer than
	// leastPairsPerTie or more than mostPairsPerTie.
	pairBudget       = 600_000
	leastPairsPerTie = 10
	mostPairsPerTie  = 200
)

// A study is what the regressions of all layers share.
type study struct {
	data        *model.Dataset
	views       []model.TieView // by layer
	ties        []int           // by layer
	largest     []int           // the layers, most ties first
	attributes  []attribute
	pairsPerTie int
}

// Of returns the effects on every layer that is neither a control nor derived,
// layer by layer. Blocks holds each node's community. The digits do not depend on the threads.
func Of(ctx context.Context, data *model.Dataset, blocks []int32, threads int) ([]Effect, error) {
	return newStudy(data).run(ctx, blocks, threads)
}

func newStudy(data *model.Dataset) *study {
	s := &study{data: data, attributes: attributesOf(data)}
	all := 1
	for layer := range data.Layers {
		view, ties := data.TiesOf(layer), 0
		view.Each(func(_, _ int32) { ties++ })
		s.views, s.ties, s.largest = append(s.views, view), append(s.ties, ties), append(s.largest, layer)
		if !isGiven(&data.Layers[layer]) {
			all += ties * s.rowsPerTie(layer)
		}
	}
	slices.SortStableFunc(s.largest, func(a, b int) int { return cmp.Compare(s.ties[b], s.ties[a]) })
	s.pairsPerTie = pairsPerTie(all)
	return s
}

// isGiven reports whether a layer is a circumstance of the ties, as distance is, and not one of their kinds.
func isGiven(layer *model.Layer) bool { return layer.Control || layer.Derived }

// rowsPerTie is 2 where a pair has no direction. It then enters the regression both
// ways round, which gives each node the same activity on both sides.
func (s *study) rowsPerTie(layer int) int {
	if s.data.Layers[layer].Directed || s.data.Modes != nil {
		return 1
	}
	return 2
}

func (s *study) run(ctx context.Context, blocks []int32, threads int) ([]Effect, error) {
	byLayer := make([][]Effect, len(s.data.Layers))
	ctx = gauge.Part(ctx, 1/float64(max(len(byLayer), 1)))
	err := parallel.Pool(ctx, min(max(threads, 1), mostWorkers), len(byLayer), func(ctx context.Context, layer int) error {
		if !isGiven(&s.data.Layers[layer]) {
			byLayer[layer] = s.ofLayer(ctx, layer, blocks)
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	return slices.Concat(byLayer...), nil
}

func (s *study) ofLayer(ctx context.Context, layer int, blocks []int32) (effects []Effect) {
	rng := rand.New(rand.NewPCG(1, uint64(layer)))
	d := s.newDesign(layer, rng)
	if len(d.terms) == 0 {
		return nil
	}
	oneBlock := make([]int32, len(blocks))
	ctx = gauge.Part(ctx, 0.5)
	before := d.estimate(ctx, oneBlock, rng)
	beyond := before
	if !slices.Equal(blocks, oneBlock) {
		beyond = d.estimate(ctx, blocks, rng)
	}
	for t, term := range d.terms {
		if !term.nuisance {
			effects = append(effects, Effect{layer, term.name, term.kind, before[t], beyond[t]})
		}
	}
	for _, a := range s.attributes[min(len(s.attributes), mostAttributes):] {
		effects = append(effects, Effect{layer, a.name, a.kind, blank(tooManyAttributes), blank(tooManyAttributes)})
	}
	return effects
}

// estimate returns each term's effect, given the activities and the blocks.
func (d *design) estimate(ctx context.Context, blocks []int32, rng *rand.Rand) []Estimate {
	if len(d.ties) == 0 {
		return slices.Repeat([]Estimate{blank(noTies)}, len(d.terms))
	}
	r := d.regression(ctx, blocks, rng)
	if !slices.Contains(r.tied, false) {
		return slices.Repeat([]Estimate{blank(allTied)}, len(d.terms))
	}
	var estimates []Estimate
	for _, end := range d.stages {
		estimates = append(estimates, r.fit(ctx, d.terms[:end])[len(estimates):]...)
		gauge.Add(ctx, 1/float64(len(d.stages)))
	}
	return estimates
}

// Why a ratio cannot be estimated.
const (
	noTies            = "the layer has no ties"
	allTied           = "no pair that could be tied is known to be untied"
	tooManyAttributes = "only the first 30 attributes are taken"
	redundant         = "it cannot be told apart from what else is allowed for"
	tooFewTies        = "too few ties bear on it"
)

func blank(reason string) Estimate { return Estimate{math.NaN(), math.NaN(), reason} }

// A wording gives the reasons that a term has no contrast: it holds for no pair, for no tie, or for every tie.
type wording struct{ noPair, noTie, everyTie string }

var wordings = map[Kind]wording{
	Category: {
		"no pair that could be tied shares a category", "no tie joins two nodes of one category",
		"every tie joins two nodes of one category",
	},
	Number:      {noPair: "no pair that could be tied differs on it", noTie: "no tie joins two nodes that differ on it"},
	OtherLayer:  {"no pair that could be tied has the other tie", "no tie is in both layers", "every tie is in both layers"},
	Reciprocity: {"no tie is returned", "no tie is returned", "every tie is returned"},
}
