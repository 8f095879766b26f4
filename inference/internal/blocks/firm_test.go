package blocks

import "testing"

// arcs cuts a ring of 80 nodes into eight, starting from that node. Each split adds a tenth of the evidence or less.
func arcs(start int, unevenness float64) *Tree {
	labels := make([]int32, 80)
	for node := range labels {
		labels[(node+start)%80] = int32(node / 10)
	}
	return &Tree{
		Leaves: NewPartition(labels), Communities: 8, unevenness: unevenness,
		Evidence: []float64{0, 40, 60, 75, 85, 92, 97, 100},
	}
}

func TestCommunitiesThatAreNotFoundAgainGiveWayToCoarserOnes(t *testing.T) {
	for name, c := range map[string]struct {
		start      int
		unevenness float64
		want       int
	}{
		"the same cuts":                       {0, 0.5, 8},
		"cuts that differ by a few nodes":     {2, 0.5, 8},
		"other cuts of a continuum":           {5, 0.5, 3}, // 45% of the evidence may go
		"other cuts, where all ties are even": {5, 0.01, 8},
	} {
		tree := arcs(0, c.unevenness)
		if got := tree.Firm(tree, arcs(c.start, c.unevenness)); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}
