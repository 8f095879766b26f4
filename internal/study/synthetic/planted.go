package synthetic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// Planted is a synthetic data set with the truth that it was drawn from.
type Planted struct {
	Data *model.Dataset
	K    int

	// Out and In hold the memberships, at node*K + community. Each node's sum to 1.
	Out, In []float64
	// Affinities holds, by layer and at from*K + to, the expected value of a
	// pair of unmixed nodes of average activity.
	Affinities [][]float64
	// Effects holds, by attribute and at community*max(categories, 1) + category,
	// an unmixed node's mean or its probability of the category.
	Effects [][]float64
}

// newPlanted returns nodes without ties, whose ids are the prefix and a number.
func newPlanted(prefix string, nodes, k int) *Planted {
	ids := make([]string, nodes)
	width := len(strconv.Itoa(nodes))
	for i := range ids {
		ids[i] = fmt.Sprintf("%s%0*d", prefix, width, i+1)
	}
	return &Planted{
		Data: &model.Dataset{Nodes: ids},
		K:    k,
		Out:  make([]float64, nodes*k),
		In:   make([]float64, nodes*k),
	}
}

// Membership returns a node's K planted memberships on one side.
func (p *Planted) Membership(side model.Side, node int) []float64 {
	if side == model.In {
		return p.In[node*p.K:][:p.K]
	}
	return p.Out[node*p.K:][:p.K]
}

// settle gives communities of these sizes their members, in random order, and
// returns each node's community. That share of the nodes also belong in part to
// their community's neighbour, by different amounts on the two sides.
func (p *Planted) settle(rng *rand.Rand, sizes []int, mixed float64, neighbours []int) []int {
	var home []int
	for c, size := range sizes {
		home = append(home, slices.Repeat([]int{c}, size)...)
	}
	rng.Shuffle(len(home), func(i, j int) { home[i], home[j] = home[j], home[i] })
	for i, c := range home {
		away := 0.0
		if rng.Float64() < mixed {
			away = 0.1 + 0.4*rng.Float64()
		}
		for _, side := range []model.Side{model.Out, model.In} {
			share := round(away*(0.8+0.4*rng.Float64()), 2)
			row := p.Membership(side, i)
			row[c], row[neighbours[c]] = 1-share, share
		}
	}
	return home
}

func softmax(row []float64) {
	total := floats.LogSumExp(row)
	for c, raw := range row {
		row[c] = math.Exp(raw - total)
	}
}
