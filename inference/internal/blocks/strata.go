package blocks

import (
	"slices"

	"piham/model"
)

// partlyHidden is the stratum of a tie that some layer did not observe, in one direction or both.
// Its mix of layers and its direction would tell what was hidden, and nothing else.
const partlyHidden = -1

// strata returns for each tie the levels of the controls that it has, as one number, or partlyHidden.
func (n *Network) strata(data *model.Dataset, r *reports) []int32 {
	strata := make([]int32, len(n.ties.to))
	if pattern := n.exposure.pattern; pattern != nil {
		n.eachPair(func(tie int, from, to int32) { strata[tie] = int32(pattern(from, to)) })
	}
	for _, index := range r.layers {
		layer, coverage := &data.Layers[index], data.Coverage(index)
		lists := layer.UnlistedMissing || layer.Unobserved.Len() > 0
		if coverage.Groups == 1 && !lists {
			continue
		}
		hidden := func(from, to int32) bool {
			if lists {
				_, observed := layer.Value(int(from), int(to))
				return !observed
			}
			return coverage.Hidden[int(coverage.Sources[from])*coverage.Groups+int(coverage.Targets[to])]
		}
		n.eachPair(func(tie int, from, to int32) {
			if strata[tie] != partlyHidden && (hidden(from, to) || layer.Directed && hidden(to, from)) {
				strata[tie] = partlyHidden
			}
		})
	}
	return strata
}

// eachPair visits every entry of the ties with its two nodes as the data number them, the lower first.
func (n *Network) eachPair(visit func(tie int, from, to int32)) {
	nodes := make([]int32, n.nodes)
	for node, place := range n.places {
		if place != Stray {
			nodes[place] = int32(node)
		}
	}
	for row, from := range nodes {
		for tie := n.ties.starts[row]; tie < n.ties.starts[row+1]; tie++ {
			to := nodes[n.ties.to[tie]]
			visit(tie, min(from, to), max(from, to))
		}
	}
}

// beyondControls returns the ties as splits are proposed from them. Each is divided by what the
// controls multiply it by, or every proposal would follow those. The divisor is raised by
// a part of its mean, so that the few ties that the controls make least likely do not decide.
func (n *Network) beyondControls() sparse {
	x, ties := &n.exposure, n.ties
	if x.pattern == nil {
		return ties
	}
	factors, mean := make([]float32, len(ties.to)), 0.0
	n.eachPair(func(tie int, from, to int32) {
		factors[tie] = float32(x.factors[x.pattern(from, to)])
		mean += float64(factors[tie]) / float64(len(factors))
	})
	ties.weight = slices.Clone(ties.weight)
	for tie, factor := range factors {
		ties.weight[tie] /= factor/float32(mean) + leastFactor
	}
	return ties
}
