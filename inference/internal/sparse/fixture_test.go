package sparse

import (
	"math/rand/v2"
	"strconv"

	"piham/model"
)

// synthetic returns a data set with one layer whose every pair has the value that a function gives it.
func synthetic(nodes int, d model.Distribution, directed bool, value func(from, to int) float64) *model.Dataset {
	data := &model.Dataset{}
	for node := range nodes {
		data.Nodes = append(data.Nodes, strconv.Itoa(node))
	}
	return withLayer(data, d, directed, value)
}

func withLayer(data *model.Dataset, d model.Distribution, directed bool, value func(from, to int) float64) *model.Dataset {
	l := model.Layer{Distribution: d, Directed: directed, UnlistedMissing: !d.Admits(0)}
	for from := range data.Nodes {
		for to := range data.Nodes {
			if from == to || !directed && from > to || !data.Modes.CanTie(from, to) {
				continue
			}
			if y := value(from, to); y != 0 {
				l.Listed.From, l.Listed.To = append(l.Listed.From, int32(from)), append(l.Listed.To, int32(to))
				l.Values = append(l.Values, y)
			}
		}
	}
	data.Layers = append(data.Layers, l)
	return data
}

// inTurn is the partition that deals the nodes to k blocks in turn.
func inTurn(nodes, k int) []Start {
	blocks := make([]int32, nodes)
	for node := range blocks {
		blocks[node] = int32(node % k)
	}
	return []Start{{Blocks: blocks}}
}

func coin(rng *rand.Rand, chance float64) float64 { return indicator(rng.Float64() < chance) }

// finished runs a chain to its end.
func finished(m *Model, index int, length Length, threads int) *Record {
	c := m.NewChain(index, 1, length, threads)
	defer c.Close()
	for !c.Done() {
		c.Sweep()
	}
	return c.Finish()
}
