package sparse

import (
	"cmp"
	"math"
	"slices"

	"piham/internal/base/kernel"
)

// chooseAnchors takes from each block the nodes whose ties are spread over the blocks
// most as the block's own are, by the Bhattacharyya coefficient. They count as pure for
// W and for everyone else, so a community means "like its typical members". Each also
// has a free row that nobody else sees, and that one is reported. Their activities stay as
// they are fitted at the start, which keeps W and the activities from trading off.
func (m *Model) chooseAnchors(anchors []int16, start []int32, free []bool) {
	const prior = 0.5 // ties, in every cell of a block's profile and in a node's degree
	k := m.k
	profiles, totals := make([]float64, k*k), make([]float64, k)
	blocks := make([]int32, len(m.nodeLayers)) // saves a second lookup for each tie
	for owner, nl := range m.nodeLayers {
		blocks[owner] = start[nl.node]
	}
	for node, block := range start {
		m.eachTie(int32(node), blocks, func(other int32, count float64) {
			profiles[int(block)*k+int(other)] += count
			totals[block] += count
		})
	}

	likeness, ties := make([]float64, m.nodes), make([]float64, k)
	cohorts := make([][]int32, 2*k) // by block and mode
	var reached []int32
	for node, block := range start {
		degree := 2 * prior
		m.eachTie(int32(node), blocks, func(other int32, count float64) {
			if ties[other] == 0 {
				reached = append(reached, other)
			}
			ties[other] += count
			degree += count
		})
		for _, other := range reached {
			usual := (profiles[int(block)*k+int(other)] + prior) / (totals[block] + prior*float64(k))
			likeness[node] += math.Sqrt(ties[other] / degree * usual)
			ties[other] = 0
		}
		if len(reached) > 0 && !free[block] {
			cohort := 2*int(block) + m.data.Modes.Of(node)
			cohorts[cohort] = append(cohorts[cohort], int32(node))
		}
		reached = reached[:0]
	}
	for cohort, nodes := range cohorts {
		slices.SortFunc(nodes, func(a, b int32) int { return cmp.Or(cmp.Compare(likeness[b], likeness[a]), int(a-b)) })
		for _, node := range nodes[:int(math.Ceil(anchorShare*float64(len(nodes))))] {
			anchors[node] = int16(cohort / 2)
		}
	}
}

// eachTie visits the blocks at the other ends of a node's ties, given that of each node-layer.
// It takes the layers that count ties and have a say, and no tie with an end outside the blocks.
func (m *Model) eachTie(node int32, blocks []int32, visit func(block int32, count float64)) {
	if next := node + 2; m.outgrowsCache() && int(next) < m.nodes {
		kernel.Prefetch(blocks, m.partnersOf(next))
	}
	for owner, end := m.nodeLayersOf(node); owner < end && blocks[owner] >= 0; owner++ {
		if l := m.layerOf(owner); !l.heard || !l.column.Active() {
			continue
		}
		for stub, end := m.stubsOf(owner); stub < end; stub++ {
			if block := blocks[m.partners[stub]]; block >= 0 && m.values[stub] > 0 {
				visit(block, float64(m.values[stub]))
			}
		}
	}
}
