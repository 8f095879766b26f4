package synthetic

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// A pool draws ties at the rate a_i b_j u_i' W v_j without visiting all pairs:
// it draws how many ties a node sends, then each one's community, then a member.
type pool struct {
	*Planted
	rng      *rand.Rand
	sending  []float64   // a, by node
	members  [][]int32   // by community: the nodes that can receive in it
	reaching [][]float64 // by community: the running sum of its members' b_j v_j
	sent     []float64   // by community: the sum of a_i u_i
	received []float64   // by community: the sum of b_j v_j
}

// newPool gives each node log-normal activities of mean 1 and that spread.
// The memberships must be final.
func (p *Planted) newPool(rng *rand.Rand, spread float64) *pool {
	s := &pool{
		Planted:  p,
		rng:      rng,
		sending:  make([]float64, len(p.Data.Nodes)),
		members:  make([][]int32, p.K),
		reaching: make([][]float64, p.K),
		sent:     make([]float64, p.K),
		received: make([]float64, p.K),
	}
	activity := func() float64 { return math.Exp(spread*rng.NormFloat64() - spread*spread/2) }
	for i := range s.sending {
		s.sending[i] = activity()
		floats.AddScaled(s.sent, s.sending[i], p.Membership(model.Out, i))
		receiving := activity()
		for c, share := range p.Membership(model.In, i) {
			if share > 0 {
				s.received[c] += receiving * share
				s.members[c] = append(s.members[c], int32(i))
				s.reaching[c] = append(s.reaching[c], s.received[c])
			}
		}
	}
	return s
}

// scaled returns the multiple of a pattern under which the rates of all pairs sum to total.
func (s *pool) scaled(pattern []float64, total float64) []float64 {
	return floats.ScaleTo(make([]float64, len(pattern)), total/s.total(pattern), pattern)
}

// total sums the rates of all pairs.
func (s *pool) total(rates []float64) (sum float64) {
	for c, sent := range s.sent {
		sum += sent * floats.Dot(rates[c*s.K:][:s.K], s.received)
	}
	return sum
}

// addLayer draws a directed layer of Poisson counts, without self-pairs. A
// Bernoulli layer records which counts are above 0.
func (s *pool) addLayer(layer model.Layer, rates []float64) {
	nodes := float64(len(s.sending))
	room := int(min(1.01*s.total(rates), nodes*nodes))
	layer.Listed = model.Pairs{From: make([]int32, 0, room), To: make([]int32, 0, room)}
	layer.Values = make([]float64, 0, room)
	reach := make([]float64, s.K)
	var targets []int32
	for i, activity := range s.sending {
		s.reach(reach, i, rates)
		floats.Mul(reach, s.received)
		targets = targets[:0]
		for range int(draw(s.rng, model.Poisson, activity*floats.Sum(reach), 0)) {
			targets = append(targets, s.pickMember(pick(s.rng, reach)))
		}
		slices.Sort(targets)
		for at, j := range targets {
			switch {
			case int(j) == i: // a self-pair is dropped
			case at == 0 || targets[at-1] != j:
				list(&layer, i, int(j), 1)
			case layer.Distribution == model.Poisson:
				layer.Values[len(layer.Values)-1]++
			}
		}
	}
	if layer.Distribution == model.Bernoulli {
		rates = slices.Clone(rates)
		for at, rate := range rates {
			rates[at] = -math.Expm1(-rate)
		}
	}
	s.Data.Layers = append(s.Data.Layers, layer)
	s.Affinities = append(s.Affinities, rates)
}

// pickMember draws a community's member j with probability in proportion to b_j v_j.
func (s *pool) pickMember(community int) int32 {
	at, _ := slices.BinarySearch(s.reaching[community], s.rng.Float64()*s.received[community])
	return s.members[community][at]
}
