package inference

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/align"
	"piham/internal/base/kernel"
)

// A recorder adds draws to a chain.
type recorder struct {
	*Sampler
	chain   *Chain
	drawn   [][]float64 // a draw's memberships, by side
	aligned []float64   // its parameters, with the communities matched to the optimum's

	// By quantity: in the data's units, and on the scale that is tallied.
	values, scores []float64
}

func (s *Sampler) newRecorder(chain *Chain) *recorder {
	layout := s.problem.model.Layout()
	return &recorder{
		Sampler: s, chain: chain, drawn: newMemberships(layout),
		aligned: make([]float64, layout.Size),
		values:  make([]float64, s.quantities()), scores: make([]float64, s.quantities()),
	}
}

func (r *recorder) record(theta []float64, move transition) {
	m, chain := r.problem.model, r.chain
	layout := m.Layout()
	setMemberships(r.drawn, layout, theta, nil)
	match := align.Find(r.pivot(), r.drawn, layout.K)
	if layout.K > 1 {
		r.measureMemberships(match.Sides)
	}
	layout.PermuteSides(r.aligned, theta, match.Sides, match.Both)
	r.countLeads()
	first := len(r.values) - len(r.globals)
	for i, g := range r.globals {
		r.scores[first+i] = g.score(r.aligned)
		r.values[first+i] = g.value(m, r.scores[first+i])
	}

	r.keep(theta)
	floats.Add(chain.Sums, r.values)
	chain.Tally.Add(r.scores)
	chain.Steps += move.Steps
	if move.Diverged {
		chain.Divergences++
	}
}

// measureMemberships writes the drawn shares and their logits, each side's communities in the given order.
func (r *recorder) measureMemberships(orders [][]int) {
	const least = 1e-300
	at := 0
	for side, order := range orders {
		for shares := range slices.Chunk(r.drawn[side], len(order)) {
			for _, c := range order {
				others := 1 - shares[c]
				if others < 0.5 { // the difference may have lost all its digits
					others = floats.Sum(shares[:c]) + floats.Sum(shares[c+1:])
				}
				r.values[at], r.scores[at] = shares[c], max(shares[c], least)/max(others, least)
				at++
			}
		}
	}
	kernel.Log(r.scores[:at], r.scores[:at])
}

// countLeads counts each node's main community in the draw.
func (r *recorder) countLeads() {
	m := r.problem.model
	layout := m.Layout()
	if layout.K == 1 || r.chain.Leads == nil { // an earlier release began the chain
		return
	}
	blend, size := *r.blend(), len(r.drawn[0])
	blend.memberships = slices.Collect(slices.Chunk(r.values[:len(r.drawn)*size], size))
	if blend.theta != nil {
		blend.setReach(m.Data(), r.aligned, func(layer, from, to int) float64 {
			return r.aligned[layout.Affinity(layer, from, to)]
		})
	}
	for node, main := range blend.mains() {
		r.chain.Leads[node*layout.K+main]++
	}
}

// keep stores the traced scores of the draw that is about to be tallied and, of evenly spaced draws, all parameters.
func (r *recorder) keep(theta []float64) {
	chain, traced := r.chain, r.traced()
	for i := range traced {
		chain.Traces = append(chain.Traces, float32(r.scores[(i+1)*len(r.scores)/traced-1]))
	}
	draw, draws := chain.Tally.Drawn, r.settings.Draws
	if (draw+1)*r.kept()/draws > draw*r.kept()/draws {
		for _, x := range theta {
			chain.Points = append(chain.Points, float32(x))
		}
	}
}
