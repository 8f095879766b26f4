package describe

import (
	"cmp"
	"slices"

	"piham/model"
)

const mostTypical = 12

// A Profile describes one community, by the nodes whose main community it is.
type Profile struct {
	Size   int
	Mixed  int    // those of its nodes that belong to another community too
	ByMode [2]int // Size, parted by the nodes' mode

	Typical  []int     // up to a dozen of its purest nodes, the purest first; two modes take turns
	Traits   []Trait   // the attributes that set it apart, the clearest first
	Features []Feature // the features that do

	// Reach is, by community, the share of its nodes' ties that lead there, in
	// either direction, and Inside its own entry. They are NaN without ties.
	Reach  []float64
	Inside float64
}

// newProfiles fills in all but what follows from the ties.
func newProfiles(data *model.Dataset, p *Partition, cover *Cover) []Profile {
	profiles := make([]Profile, len(p.Sizes))
	nodes := make([][]int, len(p.Sizes))
	for node, c := range p.Community {
		if p.IsStray(node) {
			continue
		}
		nodes[c] = append(nodes[c], node)
		profiles[c].ByMode[data.Modes.Of(node)]++
		if cover.IsMixed(node) {
			profiles[c].Mixed++
		}
	}
	traits, features := findTraits(data, p), FindFeatures(data, p)
	for c := range profiles {
		profiles[c].Size = p.Sizes[c]
		profiles[c].Typical = typicalNodes(data, p, cover, nodes[c])
		profiles[c].Traits = traits[c]
		profiles[c].Features = features[c]
	}
	return profiles
}

// typicalNodes picks from the nodes of one main community, which it reorders.
// Those that really belong to it come first, since a single tie can make a node
// look pure. A label that several nodes bear is shown once.
func typicalNodes(data *model.Dataset, p *Partition, cover *Cover, nodes []int) []int {
	purity := func(node int) float32 {
		if cover.Has(node, int(p.Community[node])) {
			return 1 + p.Share[node]
		}
		return p.Share[node]
	}
	slices.SortFunc(nodes, func(a, b int) int { return cmp.Or(cmp.Compare(purity(b), purity(a)), a-b) })

	var byMode [2][]int
	for _, node := range nodes {
		picked := &byMode[data.Modes.Of(node)]
		sameLabel := func(other int) bool {
			return data.Labels != nil && data.Labels[node] != "" && data.Labels[node] == data.Labels[other]
		}
		if len(*picked) < mostTypical && !slices.ContainsFunc(*picked, sameLabel) {
			*picked = append(*picked, node)
		}
	}
	var typical []int
	for rank := range mostTypical {
		for _, picked := range byMode {
			if rank < len(picked) && len(typical) < mostTypical {
				typical = append(typical, picked[rank])
			}
		}
	}
	return typical
}
