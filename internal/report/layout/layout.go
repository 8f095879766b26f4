package layout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"piham/inference"
	"piham/internal/base/gauge"
	"piham/internal/base/parallel"
	"piham/internal/report/describe"
	"piham/model"
)

// Positions holds a place for every node, no two alike. The picture is centred
// on the origin and is wider than high. Neighbours are about 2 apart.
type Positions struct {
	X, Y []float64
}

// Of lays out a fitted network. It fails only if ctx ends.
func Of(ctx context.Context, data *model.Dataset, result *inference.Result, threads int) (*Positions, error) {
	team := parallel.NewTeam(threads)
	defer team.Close()

	nodes := newNetwork(data, result)
	centres, err := arrangeCommunities(gauge.Part(ctx, 0), nodes)
	if err != nil {
		return nil, err
	}
	places, err := arrangeNodes(ctx, nodes, centres, team)
	if err != nil {
		return nil, err
	}

	all := make([]r2.Vec, len(data.Nodes))
	for body, node := range nodes.placed {
		all[node] = places[body]
	}
	for i, place := range rimAround(places, len(nodes.loose)) {
		all[nodes.loose[i]] = place
	}
	return distinctPositions(all), nil
}

// Bounds returns the smallest rectangle that holds every node.
func (p *Positions) Bounds() (left, bottom, right, top float64) {
	return slices.Min(p.X), slices.Min(p.Y), slices.Max(p.X), slices.Max(p.Y)
}

// A Disc stands for a whole community where its nodes are too many to draw.
type Disc struct {
	X, Y, Radius float64
	Nodes        int
}

// Discs returns a disc for each of k communities, given each node's community.
// It lies at the median of its nodes, which a few strays do not move, and is
// about as large as they are when packed together.
func (p *Positions) Discs(partition *describe.Partition) []Disc {
	k := len(partition.Sizes)
	xs, ys := make([][]float64, k), make([][]float64, k)
	for node, c := range partition.Community {
		if partition.IsStray(node) {
			continue
		}
		xs[c] = append(xs[c], p.X[node])
		ys[c] = append(ys[c], p.Y[node])
	}
	discs := make([]Disc, k)
	for c := range discs {
		if nodes := len(xs[c]); nodes > 0 {
			discs[c] = Disc{X: median(xs[c]), Y: median(ys[c]), Radius: packedRadius(float64(nodes)), Nodes: nodes}
		}
	}
	return discs
}

// packedRadius is the radius of a community of that mass. A spring of stiffness
// 1 against a repulsion of 1/distance fills a disc evenly, with an area of π for each unit of mass.
func packedRadius(mass float64) float64 { return math.Sqrt(mass) }

// median sorts the values.
func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}
