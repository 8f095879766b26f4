package layout

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"piham/internal/base/parallel"
)

// arrangeCommunities returns a centre for each community, near those with
// which it shares ties and members. It keeps the best of several starts, since
// a community cannot pass between two others once they have settled.
func arrangeCommunities(ctx context.Context, n *network) ([]r2.Vec, error) {
	const steps = 150
	mass := n.communityMasses()
	radius := math.Sqrt(floats.Sum(mass) / gravity)
	s := &system{mass: mass, ties: n.communitySprings(mass), reach: math.Inf(1)}

	var best []r2.Vec
	least := math.Inf(1)
	random := rand.New(rand.NewPCG(1, 1))
	for range min(max(400/n.k, 1), 8) {
		s.places = make([]r2.Vec, n.k)
		for c := range s.places {
			s.places[c] = inDisc(random, radius)
		}
		if err := s.relax(ctx, steps, radius, radius/100, nil); err != nil {
			return nil, err
		}
		spreadTo(s.places, mass, radius)
		if energy := s.tieEnergy(); energy < least {
			best, least = s.places, energy
		}
	}
	return best, nil
}

// arrangeNodes starts each body near its communities' centres, and relaxes them
// all. A large network gets fewer steps: its single nodes cannot be told apart anyway.
func arrangeNodes(ctx context.Context, n *network, centres []r2.Vec, team *parallel.Team) ([]r2.Vec, error) {
	bodies := len(n.placed)
	if bodies == 0 {
		return nil, nil
	}
	mass := n.communityMasses()
	typicalRadius := packedRadius(floats.Dot(mass, mass) / floats.Sum(mass))
	s := &system{
		places: make([]r2.Vec, bodies), mass: n.mass,
		ties: n.ties, reach: 1.5 * typicalRadius,
		belongs: n.belongs, k: n.k,
	}
	random := rand.New(rand.NewPCG(2, 2))
	for body, belongs := range n.belongs {
		place := inDisc(random, packedRadius(mass[belongs[0].community]))
		for _, part := range belongs {
			place = r2.Add(place, r2.Scale(float64(part.weight), centres[part.community]))
		}
		s.places[body] = place
	}
	steps := min(max(6_000_000/bodies, 30), 200)
	return s.places, s.relax(ctx, steps, typicalRadius, 0.05, team)
}

// communityMasses sums the bodies' masses. An empty community gets a little, so that it too has a place.
func (n *network) communityMasses() []float64 {
	mass := make([]float64, n.k)
	floats.AddConst(0.01, mass)
	for body, belongs := range n.belongs {
		for _, part := range belongs {
			mass[part.community] += n.mass[body] * float64(part.weight)
		}
	}
	return mass
}

// communitySprings joins the communities by their ties and their shared members.
// Only the pattern matters, so the springs are scaled to outweigh gravity however few such ties there are.
func (n *network) communitySprings(mass []float64) springs {
	flow := make([]float64, n.k*n.k)
	for body, belongs := range n.belongs {
		main := int(belongs[0].community)
		for at := n.ties.start[body]; at < n.ties.start[body+1]; at++ {
			other := int(n.belongs[n.ties.other[at]][0].community)
			flow[main*n.k+other] += float64(n.ties.stiffness[at])
		}
		for _, part := range belongs[1:] {
			shared := communityPull * n.mass[body] * float64(part.weight)
			flow[main*n.k+int(part.community)] += shared
			flow[int(part.community)*n.k+main] += shared
		}
	}
	for c := range n.k {
		flow[c*n.k+c] = 0
	}

	scale := 5 * gravity * floats.Sum(mass) / floats.Sum(flow)
	s := springs{start: make([]int, n.k+1)}
	for c := range n.k {
		for other, amount := range flow[c*n.k:][:n.k] {
			if amount > 0 {
				s.other = append(s.other, int32(other))
				s.stiffness = append(s.stiffness, float32(scale*amount))
			}
		}
		s.start[c+1] = len(s.other)
	}
	return s
}

// tieEnergy sums the ties' squared lengths, each times its stiffness.
func (s *system) tieEnergy() float64 {
	energy := 0.0
	for body, here := range s.places {
		for at := s.ties.start[body]; at < s.ties.start[body+1]; at++ {
			energy += float64(s.ties.stiffness[at]) * r2.Norm2(r2.Sub(s.places[s.ties.other[at]], here))
		}
	}
	return energy
}

// spreadTo scales the places until their mass is as spread out as in an even disc of that radius.
func spreadTo(places []r2.Vec, mass []float64, radius float64) {
	if len(places) == 1 {
		places[0] = r2.Vec{}
		return
	}
	moment := 0.0
	for i, place := range places {
		moment += mass[i] * r2.Norm2(place)
	}
	// Where one community is nearly everything, the others would be flung far out.
	scale := min(radius*math.Sqrt(floats.Sum(mass)/2/moment), 3)
	for i, place := range places {
		places[i] = r2.Scale(scale, place)
	}
}

// inDisc draws a point evenly from a disc around the origin.
func inDisc(random *rand.Rand, radius float64) r2.Vec {
	sin, cos := math.Sincos(2 * math.Pi * random.Float64())
	return r2.Scale(radius*math.Sqrt(random.Float64()), r2.Vec{X: cos, Y: sin})
}
