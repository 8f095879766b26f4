package inference

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/tiecontext"
	"piham/internal/base/gauge"
	"piham/internal/base/parallel"
	"piham/model"
)

// A Tie is a pair in a layer, with what is expected of it.
type Tie struct {
	Layer, From, To int
	Expected        float64
	Observed        float64 // NaN if the pair was not observed
	Surprise        float64 // minus the log-density of Observed; set by Surprising
}

func byExpected(t Tie) float64 { return t.Expected }

// A ranking keeps the ties with the highest key, in memory for twice their number.
type ranking struct {
	size  int
	key   func(Tie) float64
	ties  []Tie
	least float64 // no tie below it can be among them
}

func (r *ranking) offer(t Tie) {
	if r.key(t) < r.least {
		return
	}
	r.ties = append(r.ties, t)
	if len(r.ties)/2 > r.size {
		r.trim()
	}
}

func (r *ranking) trim() {
	slices.SortFunc(r.ties, func(a, b Tie) int {
		return cmp.Or(cmp.Compare(r.key(b), r.key(a)), a.Layer-b.Layer, a.From-b.From, a.To-b.To)
	})
	if len(r.ties) > r.size {
		r.ties, r.least = r.ties[:r.size], r.key(r.ties[r.size])
	}
}

// rank lets visit offer ties for each of count items, on all threads, and returns the best n.
func (p *Predictor) rank(
	ctx context.Context, n, count int, key func(Tie) float64, visit func(item int, offer func(Tie)),
) ([]Tie, error) {
	rankings := make([]ranking, p.threads)
	err := parallel.Pool(ctx, p.threads, p.threads, func(ctx context.Context, worker int) error {
		r := &rankings[worker]
		*r = ranking{size: max(n, 0), key: key, least: math.Inf(-1)}
		offer := r.offer
		for item := worker; item < count && ctx.Err() == nil; item += p.threads {
			visit(item, offer)
			gauge.Add(ctx, 1/float64(count))
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	for _, other := range rankings[1:] {
		rankings[0].ties = append(rankings[0].ties, other.ties...)
	}
	rankings[0].trim()
	return rankings[0].ties, nil
}

// chosenLayers returns one layer or, for -1, all that qualify.
func (p *Predictor) chosenLayers(layer int, qualifies func(*model.Layer) bool) (layers []int, err error) {
	if layer < -1 || layer >= len(p.data.Layers) {
		return nil, fmt.Errorf("there is no layer number %d", layer)
	}
	for i := range p.data.Layers {
		if i == layer || layer == -1 && qualifies(&p.data.Layers[i]) {
			layers = append(layers, i)
		}
	}
	return layers, nil
}

// Surprising returns the n observed ties that the model expects least, in one layer or, with -1, in all.
func (p *Predictor) Surprising(ctx context.Context, layer, n int) ([]Tie, error) {
	layers, err := p.chosenLayers(layer, func(l *model.Layer) bool { return !l.Control })
	if err != nil {
		return nil, err
	}
	const pieces = 1024
	bySurprise := func(t Tie) float64 { return t.Surprise }
	ties, err := p.rank(ctx, n, pieces, bySurprise, func(piece int, offer func(Tie)) {
		for _, layer := range layers {
			l := &p.data.Layers[layer]
			for e := piece * len(l.Values) / pieces; e < (piece+1)*len(l.Values)/pieces; e++ {
				from, to, value := int(l.Listed.From[e]), int(l.Listed.To[e]), l.Values[e]
				if from != to && value != 0 {
					surprise := p.surprise(layer, from, to, value)
					offer(Tie{Layer: layer, From: from, To: to, Observed: value, Surprise: surprise})
				}
			}
		}
	})
	for i, t := range ties {
		ties[i].Expected = p.Expected(t.Layer, t.From, t.To)
	}
	return ties, err
}

// Missing scores every pair up to the first number, and above it about the second.
const allPairsScored, candidatesScored = 8_000_000, 3_000_000

// leastCandidates are scored for each node and layer, however many those are.
const leastCandidates = 12

// Missing returns the n likeliest ties among pairs that are 0 or unobserved, in
// one layer or, with layer -1, in all binary and count layers. Up to some
// millions of pairs it scores every one. Above that it scores, for each node,
// its contacts, the nodes nearest beyond them, and the favourites of its main community.
func (p *Predictor) Missing(ctx context.Context, layer, n int) ([]Tie, error) {
	layers, err := p.chosenLayers(layer, func(l *model.Layer) bool { return l.CountsTies() && !l.Control })
	if err != nil || len(layers) == 0 {
		return nil, err
	}
	_, sources := p.data.Ends(model.Out)
	firstTarget, nodes := p.data.Ends(model.In)
	lists := sources * len(layers)
	targets := nodes - firstTarget
	if targets > allPairsScored/lists {
		targets = max(candidatesScored/lists, leastCandidates)
	}
	return p.missing(ctx, layers, n, targets)
}

// missing scores about that many targets for each source and layer.
func (p *Predictor) missing(ctx context.Context, layers []int, n, targets int) ([]Tie, error) {
	candidates := p.candidates(ctx, layers, targets)
	_, sources := p.data.Ends(model.Out)
	return p.rank(ctx, n, sources, byExpected, func(from int, offer func(Tie)) {
		for _, layer := range layers {
			l := &p.data.Layers[layer]
			for _, to := range candidates(layer, from) {
				if from == to || !l.Directed && from > to {
					continue
				}
				value, observed := l.Value(from, to)
				if value != 0 {
					continue
				}
				if !observed {
					value = math.NaN()
				}
				offer(Tie{Layer: layer, From: from, To: to, Observed: value, Expected: p.Expected(layer, from, to)})
			}
		}
	})
}

// candidates returns a function that lists the targets worth scoring for a source.
// If ctx ends, the function is of no use.
func (p *Predictor) candidates(ctx context.Context, layers []int, targets int) func(layer, from int) []int {
	firstTarget, nodes := p.data.Ends(model.In)
	if targets >= nodes-firstTarget {
		all := make([]int, nodes-firstTarget)
		for i := range all {
			all[i] = firstTarget + i
		}
		return func(int, int) []int { return all }
	}
	var around *tiecontext.Surroundings
	if p.context != nil {
		around = p.context.Surroundings
	} else {
		around = tiecontext.NewSurroundings(p.data)
	}
	best, favourites := p.points[0], map[int][][]int{}
	main := func(node int) int { return floats.MaxIdx(best.Membership(model.Out, node)) }
	for _, layer := range layers {
		favourites[layer] = p.favourites(ctx, layer, targets/2, main)
	}
	steps := 2
	if p.data.Modes != nil {
		steps = 3 // two lead back to the node's own mode
	}
	return func(layer, from int) []int {
		list := slices.Clone(favourites[layer][main(from)])
		own := around.Of(from)
		// A node with more contacts is likelier to miss a tie, and gets more candidates.
		most := len(list) + len(own) + targets*len(own)*nodes/max(2*around.Contacts(), 1)
		list = appendReached(list, around, from, 1, most)
		list = appendReached(list, around, from, steps, most)
		slices.Sort(list)
		return slices.Compact(list)
	}
}

// appendReached appends the nodes at the end of walks of that many steps, until the list has the most that it may.
func appendReached(list []int, around *tiecontext.Surroundings, node, steps, most int) []int {
	if steps == 0 {
		return append(list, node)
	}
	for _, contact := range around.Of(node) {
		if len(list) >= most {
			break
		}
		list = appendReached(list, around, int(contact.Other), steps-1, most)
	}
	return list
}

// favourites returns, for each community, the targets that its purest member is likeliest to choose.
func (p *Predictor) favourites(ctx context.Context, layer, count int, main func(node int) int) [][]int {
	best := p.points[0]
	purest := make([]int, len(best.Membership(model.Out, 0)))
	_, sources := p.data.Ends(model.Out)
	firstTarget, nodes := p.data.Ends(model.In)
	for node := range sources {
		if k := main(node); best.Membership(model.Out, node)[k] > best.Membership(model.Out, purest[k])[k] {
			purest[k] = node
		}
	}
	favourites := make([][]int, len(purest))
	for k, from := range purest {
		if ctx.Err() != nil {
			break
		}
		r := ranking{size: count, key: byExpected, least: math.Inf(-1)}
		for to := firstTarget; to < nodes; to++ {
			r.offer(Tie{To: to, Expected: best.Tie(layer, from, to).Mean()})
		}
		r.trim()
		for _, t := range r.ties {
			favourites[k] = append(favourites[k], t.To)
		}
	}
	return favourites
}
