package describe

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// MixedBelow is the membership of its main community below which a node counts as mixed.
const MixedBelow = 2.0 / 3

const typicalMembers = 12

// A Summary says what a fit found.
type Summary struct {
	Communities []Profile
	Layers      []Mixing // by layer
	Ties        Mixing   // of the layers together, without measures where there are others
	Mixed       int      // nodes with less than MixedBelow in their main community
}

// A Profile describes the nodes whose main community this is.
type Profile struct {
	Size, Mixed int
	Typical     []int   // up to a dozen of its purest members, the purest first
	Traits      []Trait // what sets it apart, the clearest first
	// Reach is, by community, the share of its members' ties that lead there, in
	// either direction, and Inside its own entry. They are NaN without ties.
	Reach  []float64
	Inside float64
}

// A Mixing says how far a layer's ties stay within communities.
type Mixing struct {
	Ties   int
	Inside float64 // their share; NaN without ties
	Chance float64 // the same, had nodes kept their degrees and picked partners at random
}

// Summarise profiles every community and layer.
func Summarise(data *model.Dataset, p *Partition) *Summary {
	s := &Summary{Communities: make([]Profile, len(p.Sizes))}
	for c, traits := range findTraits(data, p) {
		s.Communities[c] = Profile{Size: p.Sizes[c], Traits: traits, Reach: make([]float64, len(p.Sizes))}
	}
	for node, c := range p.Community {
		profile := &s.Communities[c]
		if p.Share[node] < MixedBelow {
			profile.Mixed++
			s.Mixed++
		}
		profile.consider(node, p.Share)
	}
	s.countTies(data, p)
	return s
}

// consider keeps the node among the typical members if it is pure enough.
func (p *Profile) consider(node int, share []float32) {
	at := len(p.Typical)
	for at > 0 && share[node] > share[p.Typical[at-1]] {
		at--
	}
	if at < typicalMembers {
		p.Typical = slices.Insert(p.Typical, at, node)
		p.Typical = p.Typical[:min(len(p.Typical), typicalMembers)]
	}
}

func (s *Summary) countTies(data *model.Dataset, p *Partition) {
	k, counted := len(p.Sizes), tieLayers(data)
	for layer := range data.Layers {
		blocks := make([]int, k*k)
		newTieRule(data, layer).each(func(from, to int32) { blocks[int(p.Community[from])*k+int(p.Community[to])]++ })
		s.Layers = append(s.Layers, mixing(blocks, k, data.Layers[layer].Directed))
		if !slices.Contains(counted, layer) {
			continue
		}
		if m := s.Layers[layer]; m.Ties > 0 {
			s.Ties.Ties += m.Ties
			s.Ties.Inside += m.Inside * float64(m.Ties)
			s.Ties.Chance += m.Chance * float64(m.Ties)
		}
		for at, ties := range blocks {
			s.Communities[at/k].Reach[at%k] += float64(ties)
			s.Communities[at%k].Reach[at/k] += float64(ties)
		}
	}
	s.Ties.Inside /= float64(s.Ties.Ties)
	s.Ties.Chance /= float64(s.Ties.Ties)
	for c := range s.Communities {
		profile := &s.Communities[c]
		ends := floats.Sum(profile.Reach)
		for other := range profile.Reach {
			profile.Reach[other] /= ends
		}
		profile.Inside = profile.Reach[c]
	}
}

func mixing(blocks []int, k int, directed bool) Mixing {
	ties, inside := 0, 0
	out, in := make([]float64, k), make([]float64, k)
	for at, count := range blocks {
		ties += count
		out[at/k] += float64(count)
		in[at%k] += float64(count)
		if at/k == at%k {
			inside += count
		}
	}
	chance := 0.0
	for c := range k {
		if directed {
			chance += out[c] * in[c]
		} else {
			chance += (out[c] + in[c]) * (out[c] + in[c]) / 4
		}
	}
	all := float64(ties)
	return Mixing{Ties: ties, Inside: float64(inside) / all, Chance: chance / (all * all)}
}
