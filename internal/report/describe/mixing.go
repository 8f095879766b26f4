package describe

import (
	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// A Mixing says how far a layer's ties stay within communities.
type Mixing struct {
	Ties   int
	Inside float64 // their share; NaN without ties
	Chance float64 // the same, had nodes kept their degrees and picked partners at random
}

// A flow counts one layer's ties between the main communities of their ends.
type flow struct {
	k       int
	between []int // at from*k + to
	strays  int   // ties of nodes that are in no community
	// oriented says that the two ends of a tie differ in kind: a source and a target, or one of each mode.
	oriented bool
}

func newFlow(data *model.Dataset, layer int, p *Partition) flow {
	k := len(p.Sizes)
	f := flow{k: k, between: make([]int, k*k), oriented: data.Layers[layer].Directed || data.Modes != nil}
	EachTie(data, layer, func(from, to int32) {
		if p.IsStray(int(from)) || p.IsStray(int(to)) {
			f.strays++
			return
		}
		f.between[int(p.Community[from])*k+int(p.Community[to])]++
	})
	return f
}

// ends counts the ties that start in a community, and those that end there.
func (f flow) ends(community int) (sent, received int) {
	for other := range f.k {
		sent += f.between[community*f.k+other]
		received += f.between[other*f.k+community]
	}
	return sent, received
}

func (f flow) within(community int) int { return f.between[community*f.k+community] }

// mixing gives the two terms of Newman's modularity, which is Inside − Chance.
func (f flow) mixing() Mixing {
	ties, inside, chance := f.strays, 0, 0.0
	for c := range f.k {
		sent, received := f.ends(c)
		ties += sent
		inside += f.within(c)
		if f.oriented {
			chance += float64(sent) * float64(received)
		} else {
			half := float64(sent+received) / 2
			chance += half * half
		}
	}
	all := float64(ties)
	return Mixing{Ties: ties, Inside: float64(inside) / all, Chance: chance / (all * all)}
}

// mixingOfAll averages the layers by their numbers of ties.
func mixingOfAll(flows []flow) Mixing {
	var all Mixing
	for _, f := range flows {
		m := f.mixing()
		if m.Ties == 0 {
			continue
		}
		all.Ties += m.Ties
		all.Inside += m.Inside * float64(m.Ties)
		all.Chance += m.Chance * float64(m.Ties)
	}
	all.Inside /= float64(all.Ties)
	all.Chance /= float64(all.Ties)
	return all
}

// reachOf returns the share of a community's ties that lead to each of the k.
func reachOf(community, k int, flows []flow) []float64 {
	reach := make([]float64, k)
	for _, f := range flows {
		for other := range reach {
			reach[other] += float64(f.between[community*k+other] + f.between[other*k+community])
		}
	}
	ends := floats.Sum(reach)
	for other := range reach {
		reach[other] /= ends
	}
	return reach
}
