package inference

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/dense/affiliation"
	"piham/inference/internal/information"
	"piham/model"
)

// A Member says that a node belongs to a community.
type Member struct {
	Community int
	// Strength is the node's ties into the community, as a multiple of those of
	// its average member. Where ties are not what makes the node a member, it is
	// the node's share, as a multiple of the average member's.
	Strength float64
}

// Members lists, for each node, the communities that it really belongs to, the
// strongest first. A node can have several, or none.
//
// In the default model a node belongs to a community if that is in its row in over 60% of the draws.
//
// In the dense presets a node belongs to a community if its ties into it are more like a member's
// than like an outsider's, or if its attributes and features speak for its main
// community by themselves. In a community that is not one of ties among its
// members, the shares decide. At K = 1 every node is a member. The time is linear
// in the ties and in the size of the result.
func Members(data *model.Dataset, result *Result) [][]Member {
	if result.Pooled != nil {
		return result.pooledMembers()
	}
	members := make([][]Member, len(data.Nodes))
	if result.K == 1 {
		for node := range members {
			members[node] = []Member{{Strength: 1}}
		}
		return members
	}
	blend := NewBlend(data, result)
	byShares := coverOfShares(data, blend)
	byTies := affiliation.Refine(data, byShares, result.K)
	supported := supportedByTraits(data, mainCommunities(blend))
	for node, own := range byTies {
		if len(own) == 0 && len(byShares[node]) > 0 && supported[node] {
			own = byShares[node][:1]
		}
		for _, m := range own {
			members[node] = append(members[node], Member(m))
		}
	}
	return members
}

// coverOfShares rounds the shares of the nodes about which the data say anything.
func coverOfShares(data *model.Dataset, blend *Blend) affiliation.Cover {
	observed := observedNodes(data)
	return affiliation.FromShares(len(data.Nodes), blend.k, func(dst []float64, node int) {
		if observed[node] {
			blend.Shares(dst, node)
		} else {
			clear(dst)
		}
	})
}

// observedNodes marks the nodes that have a listed pair, an attribute or a feature.
func observedNodes(data *model.Dataset) []bool {
	observed := make([]bool, len(data.Nodes))
	mark := func(nodes []int32) {
		for _, node := range nodes {
			observed[node] = true
		}
	}
	for _, layer := range data.Layers {
		mark(layer.Listed.From)
		mark(layer.Listed.To)
	}
	if data.Features != nil {
		mark(data.Features.Entries.From)
	}
	for _, attribute := range data.Attributes {
		for node, value := range attribute.Values {
			observed[node] = observed[node] || !math.IsNaN(value)
		}
	}
	return observed
}

func mainCommunities(blend *Blend) information.Partition {
	return information.Partition{K: blend.k, Community: blend.mains()}
}

// supportedByTraits marks the nodes whose attributes and features speak for their
// main community. By Bayes' rule they multiply its probability, which is at first
// its share of the nodes, and they must take that more than half way to 1.
func supportedByTraits(data *model.Dataset, p information.Partition) []bool {
	gains := make([]float64, len(data.Nodes))
	for a := range data.Attributes {
		if data.Attributes[a].HasSay() {
			floats.Add(gains, information.OfAttribute(&data.Attributes[a], p))
		}
	}
	if data.FeatureWeight() > 0 {
		floats.Add(gains, information.OfFeatures(data.Features, p))
	}
	prior := make([]float64, p.K)
	for _, community := range p.Community {
		prior[community] += 1 / float64(len(data.Nodes))
	}
	supported := make([]bool, len(data.Nodes))
	for node, community := range p.Community {
		supported[node] = prior[community]*math.Exp(gains[node]) > (1+prior[community])/2
	}
	return supported
}
