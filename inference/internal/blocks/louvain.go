package blocks

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
)

// densePieces proposes how to split every block: into groups that are densely
// tied among themselves. It returns each node's piece.
func (n *Network) densePieces(p Partition, rng *rand.Rand) []int32 {
	resolution := 1.0
	if n.large() { // where the method tends to run communities together
		resolution = 2
	}
	pieces := make([]int32, n.nodes)
	place := make([]int32, n.nodes) // of each node among its block's members
	for _, members := range p.members() {
		for i, node := range members {
			place[node] = int32(i)
		}
		for i, piece := range louvain(n.tiesAmong(members, p, place), resolution, rng) {
			pieces[members[i]] = piece
		}
	}
	return pieces
}

// tiesAmong returns the ties within one block.
func (n *Network) tiesAmong(members []int32, p Partition, place []int32) sparse {
	if p.K == 1 {
		return n.guide
	}
	entries := 0
	for _, node := range members {
		entries += n.guide.starts[node+1] - n.guide.starts[node]
	}
	among := emptySparse(len(members), entries)
	for _, node := range members {
		to, weight := n.guide.row(int(node))
		for e, partner := range to {
			if p.Blocks[partner] == p.Blocks[node] {
				among.to, among.weight = append(among.to, place[partner]), append(among.weight, weight[e])
			}
		}
		among.starts = append(among.starts, len(among.to))
	}
	return among
}

// louvain raises modularity by moving nodes, and then whole groups (Blondel,
// Guillaume, Lambiotte and Lefebvre 2008). Nodes without a tie share one group.
func louvain(graph sparse, resolution float64, rng *rand.Rand) []int32 {
	degrees := graph.rowSums()
	groups := make([]int32, graph.rows())
	for node := range groups {
		groups[node] = int32(node)
	}
	for volumes := degrees; ; {
		level := NewPartition(raiseModularity(graph, volumes, resolution, rng))
		if level.K == graph.rows() {
			break
		}
		for node, group := range groups {
			groups[node] = level.Blocks[group]
		}
		graph, volumes = collapsed(graph, volumes, level)
	}
	if lonely := slices.Index(degrees, 0); lonely >= 0 {
		for node, degree := range degrees {
			if degree == 0 {
				groups[node] = groups[lonely]
			}
		}
	}
	return groups
}

// raiseModularity starts with each node alone and moves it to its best
// neighbouring group. After the first pass it visits only the nodes whose
// neighbours have moved (Traag, Waltman and van Eck 2019).
func raiseModularity(graph sparse, degrees []float64, resolution float64, rng *rand.Rand) []int32 {
	nodes := graph.rows()
	total, volumes := floats.Sum(degrees), slices.Clone(degrees)
	groups, due := make([]int32, nodes), slices.Repeat([]bool{true}, nodes)
	for node := range groups {
		groups[node] = int32(node)
	}
	order, reached := shuffledRuns(nodes, rng), newCounter(nodes)
	var next []int32
	for range rounds {
		for i, node := range order {
			if !due[node] {
				continue
			}
			if nodes > kernel.CachedNodes && i+2 < nodes {
				graph.prefetch(int(order[i+2]), groups) // a visit before they are read below
				next = prefetchByGroup(next[:0], &graph, order[i+1], groups, reached.sums, volumes)
			}
			due[node] = false
			home := groups[node]
			reached.addRow(&graph, int(node), groups)
			volumes[home] -= degrees[node]
			share := resolution * degrees[node] / total
			best, bestGain := home, reached.sums[home]-share*volumes[home]
			for _, group := range reached.used {
				gain := reached.sums[group] - share*volumes[group]
				if group != home && gain > bestGain {
					best, bestGain = group, gain
				}
			}
			reached.clear()
			volumes[best] += degrees[node]
			if best != home {
				groups[node] = best
				partners, _ := graph.row(int(node))
				for _, partner := range partners {
					due[partner] = true
				}
			}
		}
	}
	return groups
}

// prefetchByGroup asks for what some tables hold of the groups of a node's partners. It appends those groups to work.
func prefetchByGroup(work []int32, graph *sparse, node int32, groups []int32, tables ...[]float64) []int32 {
	partners, _ := graph.row(int(node))
	for _, partner := range partners {
		work = append(work, groups[partner])
	}
	for _, table := range tables {
		kernel.Prefetch(table, work)
	}
	return work
}

// shuffledRuns orders the nodes at random. In a large graph it keeps short runs
// of them together, so that their rows are read from neighbouring memory.
func shuffledRuns(nodes int, rng *rand.Rand) []int32 {
	run := min(1+nodes/cachedNodes, longestRun)
	order := make([]int32, 0, nodes)
	for _, index := range rng.Perm((nodes + run - 1) / run) {
		for node := index * run; node < min((index+1)*run, nodes); node++ {
			order = append(order, int32(node))
		}
	}
	return order
}

// collapsed returns the graph whose nodes are the blocks of p, without their ties to themselves, and their degrees with them.
func collapsed(graph sparse, degrees []float64, p Partition) (small sparse, volumes []float64) {
	small, volumes = emptySparse(p.K, min(len(graph.to), p.K*p.K)), make([]float64, p.K)
	reached := newCounter(p.K)
	for block, members := range p.members() {
		for i, node := range members {
			graph.prefetch(int(members[min(i+2, len(members)-1)]), p.Blocks)
			reached.addRow(&graph, int(node), p.Blocks)
			volumes[block] += degrees[node]
		}
		reached.sums[block] = 0
		small.appendRow(reached)
	}
	return small, volumes
}
