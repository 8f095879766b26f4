package synthetic

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/model"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.4g, want %.4g ± %.2g", what, got, want, tolerance)
	}
}

func TestEveryGeneratorIsValidAndRepeatable(t *testing.T) {
	for _, g := range Generators() {
		for _, size := range []Size{{2, 1, 1}, {2, 2, 2}, {7, 7, 0.1}, {60, 5, 8}, {60, 30, 60}} {
			p := g.Draw(size, 3)
			if err := p.Data.Validate(); err != nil {
				t.Errorf("%s %v: %v", g.Name, size, err)
			}
			total := floats.Sum(p.Out) + floats.Sum(p.In)
			near(t, g.Name+": sum of memberships", total, 2*float64(len(p.Data.Nodes)), 1e-9)
		}
		size := Size{60, 3, 8}
		first := g.Draw(size, 1).Data.Layers
		again, other := g.Draw(size, 1).Data.Layers, g.Draw(size, 2).Data.Layers
		if !reflect.DeepEqual(first, again) || reflect.DeepEqual(first, other) {
			t.Errorf("%s does not follow its seed", g.Name)
		}
	}
}

// The pool never visits all pairs, so a loop over them is an independent count.
func TestBlocksHoldWhatAllPairsExpect(t *testing.T) {
	const k = 3
	p := Homogeneous(300, k, 30, 1)
	for l, layer := range p.Data.Layers {
		var observed, expected [k * k]float64
		for i := range p.Data.Nodes {
			for j := range p.Data.Nodes {
				block := group(p, i)*k + group(p, j)
				value, _ := layer.Value(i, j)
				observed[block] += value
				for at, rate := range p.Affinities[l] {
					if i != j {
						expected[block] += p.Out[i*k+at/k] * rate * p.In[j*k+at%k]
					}
				}
			}
		}
		for block, want := range expected {
			near(t, fmt.Sprint(layer.Name, " block ", block), observed[block], want, 4*math.Sqrt(want))
		}
	}
	near(t, "the main rate", p.Affinities[0][0], 30.0*k/300, 1e-12)
	near(t, "the other rate", p.Affinities[1][0], 3.0*k/300, 1e-12)
}

func TestSparseHasItsDegreeAndItsCommunities(t *testing.T) {
	p := Sparse(5000, 10, 10, 1)
	var ties, inside float64
	for _, layer := range p.Data.Layers {
		for e, from := range layer.Listed.From {
			if ties++; group(p, int(from)) == group(p, int(layer.Listed.To[e])) {
				inside++
			}
		}
	}
	near(t, "the mean degree", ties/5000, 10, 0.3)
	near(t, "the share of ties inside", inside/ties, 0.78, 0.03)
}

func TestVillageHasThePapersShape(t *testing.T) {
	data := Village(1).Data
	for l, ties := range []float64{880, 437, 758, 876, 386, 824} {
		near(t, data.Layers[l].Name, float64(data.Layers[l].Ties()), ties, 3*math.Sqrt(ties))
	}
	castes := slices.Compact(slices.Sorted(slices.Values(data.Attributes[0].Values)))
	if len(data.Nodes) != 419 || len(castes) != 14 || len(data.Coordinates.X) != 419 {
		t.Errorf("%d people of %d castes", len(data.Nodes), len(castes))
	}
}

func TestHeterogeneousIsLikeTheAuthorsData(t *testing.T) {
	means := func(name string, columns ...int) (means []float64) {
		file, err := os.Open("../../../../shared/reference/" + name)
		if err != nil {
			t.Skip("the authors' data are absent:", err)
		}
		defer func() { _ = file.Close() }()
		rows, err := csv.NewReader(file).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, column := range columns {
			sum := 0.0
			for _, row := range rows[1:] {
				value, _ := strconv.ParseFloat(row[column], 64)
				sum += value
			}
			means = append(means, sum/float64(len(rows)-1))
		}
		return means
	}
	data := Heterogeneous(200, 3, 1).Data
	for l, want := range means("edges.csv", 2, 3, 4) {
		near(t, "mean of "+data.Layers[l].Name, floats.Sum(data.Layers[l].Values)/(200*200), want, 0.5*math.Abs(want))
	}
	attributes := means("nodes.csv", 2, 3)
	near(t, "mean tally", stat.Mean(data.Attributes[1].Values, nil), attributes[0], 1.5)
	near(t, "mean score", stat.Mean(data.Attributes[2].Values, nil), attributes[1], 0.5)
}

func TestSimilarityIgnoresTheNumbering(t *testing.T) {
	apart := []float64{1, 0, 0, 1}
	p := &Planted{Data: &model.Dataset{Nodes: []string{"a", "b"}}, K: 2, Out: apart, In: apart}
	swapped := []float64{0, 1, 1, 0}
	near(t, "swapped", p.Similarity(swapped, swapped), 1, 1e-12)
	near(t, "one side even", p.Similarity(swapped, []float64{.5, .5, .5, .5}), (1+math.Sqrt(.5))/2, 1e-12)
}

// The time per tie should be about the same at each size.
func BenchmarkSparse(b *testing.B) {
	for _, nodes := range []int{10_000, 100_000} {
		b.Run(strconv.Itoa(nodes), func(b *testing.B) {
			for b.Loop() {
				Sparse(nodes, 10, 10, 1)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*nodes*10), "ns/tie")
		})
	}
}

// group returns the community of a node's largest outgoing membership.
func group(p *Planted, node int) int { return floats.MaxIdx(p.Membership(model.Out, node)) }
