package agreement

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
)

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestScoresOfPartitions(t *testing.T) {
	for _, c := range []struct {
		name          string
		first, second []int
		ami, nmi, ari float64
	}{
		{"renumbered", []int{0, 0, 1, 1, 2}, []int{5, 5, 0, 0, 3}, 1, 1, 1},
		{"one group each", []int{0, 0, 0}, []int{1, 1, 1}, 1, 1, 1},
		{"every node alone", []int{0, 1, 2}, []int{2, 0, 1}, 1, 1, 1},
		{"one group against two", []int{0, 0, 0, 0}, []int{0, 0, 1, 1}, 0, 0, 0},
		{"crossed", []int{0, 0, 1, 1}, []int{0, 1, 0, 1}, -0.5, 0, -0.5},
		{"unlabelled nodes left out", []int{0, 0, 1, -1, 1}, []int{1, 1, 0, 1, -1}, 1, 1, 1},
		// I = ⅔ log 2 by hand, and E[I] = 0.4 log 2 from the chances 0.2, 0.6, 0.2 of each cell.
		{
			"halves against thirds", []int{0, 0, 0, 1, 1, 1}, []int{0, 0, 1, 1, 2, 2},
			(2.0/3 - 0.4) / (math.Log2(6)/2 - 0.4), 2.0 / 3 / (math.Log2(6) / 2), 0.8 / 3.3,
		},
	} {
		table := NewTable(c.first, c.second)
		near(t, c.name+", AMI", table.AMI(), c.ami)
		near(t, c.name+", NMI", table.NMI(), c.nmi)
		near(t, c.name+", ARI", table.ARI(), c.ari)
	}
}

func TestNoCommonNodeHasNoScore(t *testing.T) {
	table := NewTable([]int{0, -1}, []int{-1, 0})
	if !math.IsNaN(table.AMI()) || !math.IsNaN(table.NMI()) || !math.IsNaN(table.ARI()) {
		t.Errorf("AMI %v, NMI %v, ARI %v", table.AMI(), table.NMI(), table.ARI())
	}
}

func TestChanceIsTheMeanOverAllOrders(t *testing.T) {
	first, second := []int{0, 0, 0, 0, 0, 1, 2}, []int{0, 0, 0, 0, 1, 1, 1}
	orders, mean := combin.Permutations(len(second), len(second)), 0.0
	for _, order := range orders {
		for node, from := range order {
			order[node] = second[from]
		}
		mean += NewTable(first, order).information() / float64(len(orders))
	}
	near(t, "E[I]", expectedInformation([]int{5, 1, 0, 1}, []int{4, 3}, 7), mean)
}

// randomPartition has groups of many different sizes.
func randomPartition(nodes, groups int, seed uint64) []int32 {
	rng := rand.New(rand.NewPCG(seed, 0))
	partition := make([]int32, nodes)
	for node := range partition {
		partition[node] = int32(rng.Float64() * rng.Float64() * float64(groups))
	}
	return partition
}

func TestUnrelatedPartitionsScoreNothingAtAnySize(t *testing.T) {
	table := NewTable(randomPartition(50_000, 300, 1), randomPartition(50_000, 2000, 2))
	if math.Abs(table.AMI()) > 0.002 || math.Abs(table.ARI()) > 0.002 || table.NMI() < 0.2 {
		t.Errorf("AMI %v, ARI %v, NMI %v", table.AMI(), table.ARI(), table.NMI())
	}
}

func TestOverlappingNMI(t *testing.T) {
	halves := [][]int32{{0}, {0}, {1}, {1}}
	for _, c := range []struct {
		name          string
		first, second [][]int32
		want          float64
	}{
		{"renumbered", [][]int32{{0}, {0, 1}, {1}, nil}, [][]int32{{3}, {3, 0}, {0}, nil}, 1},
		{"one of two groups", [][]int32{{0}, {0}, nil, nil}, halves, 0.5},
		{"the complement", [][]int32{{0}, {0}, nil, nil}, [][]int32{nil, nil, {0}, {0}}, 0},
		{"crossed", [][]int32{{0}, {1}, {0}, {1}}, halves, 0},
		{"no groups", make([][]int32, 4), halves, 0},
		{"all in one", [][]int32{{0}, {0}}, [][]int32{{0}, {0}}, 1},
		// From the paper's conditional entropies, worked out on sets in Python.
		{
			"partly alike",
			[][]int32{{0}, {0}, {0}, {0, 1}, {1}, {1}, {1}, nil, nil, nil},
			[][]int32{{0, 2}, {0}, {0}, {1}, {1}, {1}, {1}, {1}, nil, {2}},
			0.448201322706358,
		},
	} {
		near(t, c.name, OverlappingNMI(c.first, c.second), c.want)
		near(t, c.name+", reversed", OverlappingNMI(c.second, c.first), c.want)
	}
}

func BenchmarkAMI(b *testing.B) {
	first, second := randomPartition(1_000_000, 400, 1), randomPartition(1_000_000, 5000, 2)
	for b.Loop() {
		AMI(first, second)
	}
}
