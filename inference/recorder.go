package inference

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/nuts"
	"piham/internal/base/align"
)

// A recorder adds draws to a chain.
type recorder struct {
	*Sampler
	chain                   *Chain
	memberships             [][]float64
	aligned, values, scores []float64
}

func (s *Sampler) newRecorder(chain *Chain) *recorder {
	layout := s.problem.model.Layout()
	return &recorder{
		Sampler: s, chain: chain, memberships: newMemberships(layout), aligned: make([]float64, layout.Size),
		values: make([]float64, 0, s.quantities()), scores: make([]float64, 0, s.quantities()),
	}
}

func (r *recorder) record(theta []float64, move nuts.Transition) {
	m, chain := r.problem.model, r.chain
	layout := m.Layout()
	setMemberships(r.memberships, layout, theta, nil)
	match := align.Find(r.pivot(), r.memberships, layout.K)
	layout.PermuteSides(r.aligned, theta, match.Sides, match.Both)

	values, scores := r.values, r.scores
	for side, shares := range r.memberships {
		for at := 0; at < len(shares) && layout.K > 1; at += layout.K {
			row := shares[at:][:layout.K]
			for _, c := range match.Sides[side] {
				const least = 1e-300
				others := floats.Sum(row[:c]) + floats.Sum(row[c+1:])
				values, scores = append(values, row[c]), append(scores, math.Log(max(row[c], least)/max(others, least)))
			}
		}
	}
	for _, g := range r.globals {
		score := g.score(r.aligned)
		values, scores = append(values, g.value(m, score)), append(scores, score)
	}

	draw, draws := chain.Tally.Drawn, r.settings.Draws
	floats.Add(chain.Sums, values)
	chain.Tally.Add(scores)
	for i, traced := 0, r.traced(); i < traced; i++ {
		chain.Traces = append(chain.Traces, float32(scores[(i+1)*len(scores)/traced-1]))
	}
	if (draw+1)*r.kept()/draws > draw*r.kept()/draws {
		for _, x := range theta {
			chain.Points = append(chain.Points, float32(x))
		}
	}
	chain.Steps += move.Steps
	if move.Diverged {
		chain.Divergences++
	}
}
