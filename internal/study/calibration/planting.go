package calibration

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/model"
)

// A Planting is a degree-corrected block model with mixed nodes, which gives a directed binary
// layer and a directed count layer. It departs from the default model's priors: the activities
// are log-normal, W has only two values, and a mixed node has some weight in every community.
type Planting struct {
	Name     string
	Nodes, K int
	Mixed    float64 // the part of the nodes that are mixed
}

// Plantings returns those in which nobody, a third and everybody is mixed.
func Plantings(nodes, k int) []Planting {
	return []Planting{{"nobody mixed", nodes, k, 0}, {"some mixed", nodes, k, 1.0 / 3}, {"all mixed", nodes, k, 1}}
}

const (
	// plantedDegree is the sum of the rates at which an average node sends ties, in each layer.
	// With half as many, the communities of 300 nodes that are all mixed cannot be told from chance.
	plantedDegree = 12
	withinOdds    = 4   // of a pure node's tie staying in its community
	activityLogSD = 0.5 // the busiest node in forty has seven times the ties of the quietest
	concentration = 1.5 // the sum of the Dirichlet's parameters, for a mixed node's weights
)

// A truth holds what a fit should find, defined as the default model reports it.
type truth struct {
	k      int
	shares []float64 // at node × K + community
	rates  []float64 // W between members of their communities' mean activity, at from × K + to
}

// draw returns a network with its truth. It visits every pair.
func (p Planting) draw(rng *rand.Rand) (*model.Dataset, truth) {
	weights, activities := p.drawNodes(rng)
	members, masses := make([]float64, p.K), make([]float64, p.K) // the masses count members by their activity
	for node, row := range weights {
		floats.Add(members, row)
		floats.AddScaled(masses, activities[node], row)
	}
	within, between := float64(withinOdds*(p.K-1)), 1.0
	affinity := func(from, to []float64) float64 {
		return between*floats.Sum(from)*floats.Sum(to) + (within-between)*floats.Dot(from, to)
	}
	scale := plantedDegree * float64(p.Nodes) / affinity(masses, masses)
	within, between = scale*within, scale*between

	t := truth{k: p.K}
	reach := make([]float64, p.K) // the ties of a pure member of activity 1
	for from := range p.K {
		for to := range p.K {
			w := between
			if from == to {
				w = within
			}
			reach[from] += w * masses[to]
			t.rates = append(t.rates, w*masses[from]/members[from]*masses[to]/members[to])
		}
	}
	for _, row := range weights {
		for community, weight := range row {
			t.shares = append(t.shares, weight*reach[community]/floats.Dot(row, reach))
		}
	}
	return drawTies(rng, p.Nodes, func(from, to int) float64 {
		return activities[from] * activities[to] * affinity(weights[from], weights[to])
	}), t
}

// drawNodes makes the first nodes the mixed ones, and deals the others out to the communities.
func (p Planting) drawNodes(rng *rand.Rand) (weights [][]float64, activities []float64) {
	dirichlet := distmv.NewDirichlet(slices.Repeat([]float64{concentration / float64(p.K)}, p.K), rng)
	for node := range p.Nodes {
		row := make([]float64, p.K)
		if float64(node) < p.Mixed*float64(p.Nodes) {
			dirichlet.Rand(row)
		} else {
			row[node%p.K] = 1
		}
		weights, activities = append(weights, row), append(activities, math.Exp(activityLogSD*rng.NormFloat64()))
	}
	return weights, activities
}

// drawTies draws a Poisson count for each pair in each layer. The binary layer says only whether that is above 0.
func drawTies(rng *rand.Rand, nodes int, rate func(from, to int) float64) *model.Dataset {
	data := &model.Dataset{Layers: []model.Layer{
		{Name: "binary", Distribution: model.Bernoulli, Directed: true},
		{Name: "count", Distribution: model.Poisson, Directed: true},
	}}
	for from := range nodes {
		data.Nodes = append(data.Nodes, strconv.Itoa(from))
		for to := range nodes {
			if to == from {
				continue
			}
			counts := distuv.Poisson{Lambda: rate(from, to), Src: rng}
			for i := range data.Layers {
				layer, value := &data.Layers[i], counts.Rand()
				if layer.Distribution == model.Bernoulli {
					value = min(value, 1)
				}
				if value > 0 {
					layer.Listed.From, layer.Listed.To = append(layer.Listed.From, int32(from)), append(layer.Listed.To, int32(to))
					layer.Values = append(layer.Values, value)
				}
			}
		}
	}
	return data
}
