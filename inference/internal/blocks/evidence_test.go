package blocks

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/model"
)

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-4*(1+math.Abs(want)) }

// randomData has a directed count layer with unobserved pairs, a binary layer and an attribute with blanks.
func randomData(rng *rand.Rand, nodes int) *model.Dataset {
	counts := model.Layer{Name: "counts", Distribution: model.Poisson, Directed: true}
	binary := model.Layer{Name: "binary", Distribution: model.Bernoulli}
	kind := model.Attribute{Name: "kind", Distribution: model.Categorical, Categories: []string{"a", "b", "c"}}
	data := &model.Dataset{}
	add := func(pairs *model.Pairs, from, to int) {
		pairs.From, pairs.To = append(pairs.From, int32(from)), append(pairs.To, int32(to))
	}
	for from := range nodes {
		data.Nodes = append(data.Nodes, fmt.Sprint(from))
		kind.Values = append(kind.Values, []float64{0, 1, 2, math.NaN()}[rng.IntN(4)])
		for to := range nodes {
			switch draw := rng.Float64(); {
			case draw < 0.1:
				add(&counts.Unobserved, from, to)
			case draw < 0.4:
				add(&counts.Listed, from, to)
				counts.Values = append(counts.Values, float64(1+rng.IntN(4)))
			}
			if from < to && rng.Float64() < 0.3 {
				add(&binary.Listed, from, to)
				binary.Values = append(binary.Values, 1)
			}
		}
	}
	data.Layers, data.Attributes = []model.Layer{counts, binary}, []model.Attribute{kind}
	return data
}

func randomPartition(rng *rand.Rand, nodes, k int) Partition {
	labels := make([]int32, nodes)
	for place, node := range rng.Perm(nodes) {
		labels[node] = int32(place % k)
	}
	return NewPartition(labels)
}

func TestTheEvidenceOfARateIsItsIntegral(t *testing.T) {
	for _, c := range []struct{ mean, shape, ties, expected float64 }{
		{1, 1, 0, 2}, {0.3, 4, 7, 10}, {5, 2, 12.5, 3}, {1, 64, 3, 0.5},
	} {
		prior := distuv.Gamma{Alpha: c.shape, Beta: c.shape / c.mean}
		integrand := func(rate float64) float64 {
			return prior.Prob(rate) * math.Pow(rate, c.ties) * math.Exp(-rate*c.expected)
		}
		want := math.Log(quad.Fixed(integrand, 0, 40, 400, nil, 0))
		if got := newRatePrior(c.mean, c.shape).evidence(c.ties, c.expected); !near(got, want) {
			t.Errorf("%+v: got %v, and by quadrature %v", c, got, want)
		}
	}
}

func TestTheEvidenceOfATraitIsThatOfAnUrn(t *testing.T) {
	// The urn starts with 1 and 3 balls, and gives the first colour twice and then the second.
	sums := traitTally{trait: &trait{frequency: []float64{0.25, 0.75}}, concentration: 4}
	if got, want := sums.evidence([]float64{2, 1}, 3), math.Log(1.0/4*2/5*3/6); !near(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestATallySumsTheObservedPairs(t *testing.T) {
	const nodes, k = 20, 3
	rng := rand.New(rand.NewPCG(1, 1))
	data, partition := randomData(rng, nodes), randomPartition(rng, nodes, k)
	data.Layers = data.Layers[:1]
	network, expected := NewNetwork(data, 0), make([]float64, k*k)
	for from, r := range partition.Blocks {
		degree := 0.0
		for to, s := range partition.Blocks {
			for _, pair := range [][2]int{{from, to}, {to, from}} {
				if _, observed := data.Value(0, pair[0], pair[1]); observed && from != to {
					expected[int(r)*k+int(s)] += network.activity[from] * network.activity[to] / 2
					degree += network.activity[from] * network.activity[to] / 2
				}
			}
		}
		if want := network.ties.rowSums()[from]; math.Abs(degree-want) > 1e-2*want {
			t.Errorf("the activities give node %d the degree %v, not %v", from, degree, want)
		}
	}
	if got := network.tally(partition).expected; !slices.EqualFunc(got, expected, near) {
		t.Errorf("the tally expects %v, and pair by pair %v", got, expected)
	}
}

// evidenceUnder sums a tally's evidence cell by cell, under the priors of another.
func evidenceUnder(priors, t *tally) (sum float64) {
	for r := range t.K {
		own := r*t.K + r
		sum += lgamma(t.sizes[0][r]+1) + priors.prior.within(t.share[r]).evidence(t.ties[own]/2, t.expected[own]/2)
		for cell := r * t.K; cell < own; cell++ {
			sum += priors.prior.evidence(t.ties[cell], t.expected[cell])
		}
		for i, m := range t.marks {
			m.precision, m.within, m.between = priors.marks[i].precision, priors.marks[i].within, priors.marks[i].between
			if m.mirror > 0 {
				sum += m.evidence(t.ties[own]/2, m.sums[own]/2, m.within)
			}
			for cell := r * t.K; cell < own; cell++ {
				sum += m.evidence(t.ties[cell], m.sums[cell], m.between)
			}
		}
		for i, trait := range t.traits {
			trait.concentration = priors.traits[i].concentration
			sum += trait.evidence(trait.row(r), trait.totals[r])
		}
	}
	return sum
}

func TestAJoinGainsWhatTheJoinedPartitionHasMore(t *testing.T) {
	const nodes, k = 30, 5
	for seed := range uint64(10) {
		rng := rand.New(rand.NewPCG(seed, 2))
		network, partition := NewNetwork(randomData(rng, nodes), 0).with([]int{0}), randomPartition(rng, nodes, k)
		pair := rng.Perm(k)
		joins, before := []Join{{Into: pair[0], From: pair[1]}}, network.tally(partition)
		after := network.tally(partition.Joined(joins))
		if len(before.marks) != 2 {
			t.Fatalf("two layers, one of them directed, give %d marks", len(before.marks))
		}
		before.marks[0].precision, before.marks[1].precision = 3, 5

		want := evidenceUnder(before, after) - evidenceUnder(before, before)
		if got := before.joinGain(joins[0]); !near(got, want) {
			t.Errorf("seed %d: the gain is %v, and summed afresh %v", seed, got, want)
		}
		if got := before.joined(joins).evidence; !near(got, after.evidence) {
			t.Errorf("seed %d: the joined tally has the evidence %v, and a new one %v", seed, got, after.evidence)
		}
	}
}

func TestASweepKeepsTheSumsCurrent(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 3))
	network := NewNetwork(randomData(rng, 30), 0).with([]int{0})
	got, moved := newJudge(network.tally(randomPartition(rng, 30, 5))).sweep()
	want := network.tally(got.Partition)
	same := slices.EqualFunc(got.ties, want.ties, near) && slices.EqualFunc(got.traits[0].table, want.traits[0].table, near)
	for i := range want.marks {
		same = same && slices.EqualFunc(got.marks[i].sums, want.marks[i].sums, near)
	}
	if moved == 0 || !same {
		t.Errorf("after %d moves the sums are %+v, and afresh %+v", moved, got, want)
	}
}

func TestTheQuickLogGammaIsTheLibrarys(t *testing.T) {
	for _, x := range []float64{0.001, 0.5, 1, 2.7, 40, 1e6} {
		if got, want := sumLgamma([]float64{x, x}, 1.0/16), 2*lgamma(x+1.0/16); !near(got, want) {
			t.Errorf("at %v: got %v, want %v", x, got, want)
		}
	}
}

func TestSplittingKeepsTheLargestPieces(t *testing.T) {
	whole := Partition{K: 2, Blocks: []int32{0, 0, 0, 0, 0, 0, 1, 1}}
	got := whole.splitBy([]int32{0, 0, 0, 1, 1, 2, 0, 1}, 3)
	if want := []int32{0, 0, 0, 1, 1, 0, 2, 2}; got.K != 3 || !slices.Equal(got.Blocks, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
