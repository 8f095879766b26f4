package synthetic

import (
	"gonum.org/v1/gonum/floats"

	"piham/internal/base/assign"
	"piham/model"
)

// Similarity is the paper's measure of recovery: the cosine between a node's
// planted and found memberships, averaged over the nodes and both sides, under
// the numbering of the found communities that suits best. out and in are laid
// out as p.Out is, but may have another number of communities.
func (p *Planted) Similarity(out, in []float64) float64 {
	k, nodes := p.K, len(p.Data.Nodes)
	width := len(out) / nodes
	gain := make([]float64, k*width) // what it adds to match planted community c with found community d
	for side, found := range [][]float64{model.Out: out, model.In: in} {
		for i := range nodes {
			truth, row := p.Membership(model.Side(side), i), found[i*width:][:width]
			scale := 1 / (floats.Norm(truth, 2) * floats.Norm(row, 2) * float64(2*nodes))
			for c, share := range truth {
				floats.AddScaled(gain[c*width:][:width], share*scale, row)
			}
		}
	}
	total := 0.0
	for c, d := range assign.Best(gain, k, width) {
		if d >= 0 {
			total += gain[c*width+d]
		}
	}
	return total
}
