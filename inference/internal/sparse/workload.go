package sparse

import (
	"math/bits"
	"slices"

	"piham/model"
)

// A Workload estimates what a model takes. The times were fitted to real networks of 100 to 40,000 nodes, on one thread.
type Workload struct {
	Seconds float64 // of one sweep, with the parameters
	Listed  float64 // pairs in the data

	ModelBytes, ChainBytes, RecordBytes, DrawBytes float64
}

// What a sweep takes for each of its parts, in nanoseconds.
const (
	perNode, perNodeLayer = 850, 180
	perStub, perGap       = 60, 8
	perPairwiseStub       = 900
	perCell               = 150 // of W
	perValue, perFeature  = 250, 40
)

// Measure returns the workload of the model that [New] would give, without building it or reading the ties.
func Measure(data *model.Dataset, k int) Workload {
	var w Workload
	nodes, cells := float64(len(data.Nodes)), float64(k)*float64(k)
	nanoseconds := nodes * (perNode + perValue*float64(len(data.Attributes)))
	var stubs, gaps, nodeLayers, allCells, controlled float64
	for i := range data.Layers {
		if l := &data.Layers[i]; l.Control {
			controlled += float64(l.Listed.Len())
		}
	}
	for i := range data.Layers {
		l := &data.Layers[i]
		listed, own, copies := float64(l.Listed.Len()), nodes, 1.0
		w.Listed += listed + float64(l.Unobserved.Len())
		if l.Slice != nil {
			own = min(own, 2*listed)
		}
		if l.Directed {
			own *= 2
		}
		if l.Distribution == model.Strength {
			copies = 1.5
		}
		ownGaps := own + 2*float64(l.Unobserved.Len())
		if l.UnlistedMissing {
			ownGaps = 2 * listed
		}
		switch kindOf(l.Distribution) {
		case pairwise:
			listed, ownGaps = max(listed, data.ObservedPairs(i)), 0
			nanoseconds += 2 * listed * perPairwiseStub
			w.ChainBytes += 60 * listed
		case gaussian:
			nanoseconds += 4*own*cells + 4*ownGaps*perGap
		default:
			ownGaps += 2 * controlled
		}
		stubs, gaps, nodeLayers, allCells = stubs+copies*2*listed, gaps+copies*ownGaps, nodeLayers+copies*own, allCells+copies*cells
	}
	nanoseconds += stubs*perStub + gaps*perGap + nodeLayers*perNodeLayer
	nanoseconds += allCells * perCell / float64(periodOf(allCells, stubs, nodes))
	if data.Features != nil {
		entries := float64(data.Features.Entries.Len())
		nanoseconds += entries*perFeature + float64(k*len(data.Features.Names))
		w.ModelBytes += 4 * entries
		w.ChainBytes += 8 * float64(k*len(data.Features.Names))
	}
	w.Seconds = nanoseconds / 1e9
	w.DrawBytes = 32*max(nodeLayers, nodes) + 8*allCells
	w.ModelBytes += 12*stubs + 8*gaps + 40*nodeLayers + 30*nodes
	w.RecordBytes = 120*nodes + 10*nodeLayers + 40*allCells
	w.ChainBytes += 6*stubs + 40*nodeLayers + 150*nodes + 80*allCells
	return w
}

// Speedup guesses how many times quicker than a full sweep most will be. A network becomes
// clear only if nearly all its nodes have ties enough to be calm, which few social networks' do.
func Speedup(data *model.Dataset) float64 {
	const calmTies, counted = 6, 4096
	nodes := len(data.Nodes)
	if nodes <= mostInSequence {
		return 1
	}
	shift := bits.Len(uint(nodes / counted)) // one node in 2^shift is counted
	degrees := make([]int, (nodes-1)>>shift+1)
	for _, layer := range data.TieLayers() {
		listed := data.Layers[layer].Listed
		for _, ends := range [][]int32{listed.From, listed.To} {
			for _, node := range ends {
				if node&(1<<shift-1) == 0 {
					degrees[node>>shift]++
				}
			}
		}
	}
	slices.Sort(degrees)
	if degrees[int((1-clearShare)*float64(len(degrees)))] < calmTies {
		return 1
	}
	return clearGain
}

// periodOf returns how many sweeps share one draw of the parameters: more than one only where W has more cells than is cheap.
func periodOf(cells, stubs, nodes float64) int {
	const mostSweeps, stubsPerCell, cheap = 8, 2, 100_000
	return int(min(1+stubsPerCell*cells/max(stubs+10*nodes, cheap), mostSweeps))
}
