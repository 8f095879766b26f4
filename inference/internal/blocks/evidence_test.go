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

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-5*(1+math.Abs(want)) }

// randomNetwork has a directed count layer with unobserved pairs, a binary layer and an attribute with blanks.
func randomNetwork(rng *rand.Rand, nodes int) *Network {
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
	return NewNetwork(data, 0)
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
	network, partition := randomNetwork(rng, nodes), randomPartition(rng, nodes, k)
	for i, sums := range network.tally(partition).layers {
		l, expected := &network.layers[i], make([]float64, k*k)
		for from, r := range partition.Blocks {
			observed := slices.Repeat([]float64{1}, nodes)
			observed[from] = 0
			for _, gap := range l.gaps.row(from) {
				observed[gap.to] += float64(gap.weight)
			}
			degree := 0.0
			for to, s := range partition.Blocks {
				expected[int(r)*k+int(s)] += observed[to] * l.activity[from] * l.activity[to]
				degree += observed[to] * l.activity[from] * l.activity[to]
			}
			if want := l.ties.rowSums()[from]; math.Abs(degree-want) > 1e-2*want {
				t.Errorf("layer %d: the activities give node %d the degree %v, not %v", i, from, degree, want)
			}
		}
		if !slices.EqualFunc(sums.expected, expected, near) {
			t.Errorf("layer %d expects %v, and pair by pair %v", i, sums.expected, expected)
		}
	}
}

// evidenceUnder sums a tally's evidence cell by cell, under the priors of another.
func evidenceUnder(priors, t *tally) (sum float64) {
	for _, size := range t.sizes[0] {
		sum += lgamma(size + 1)
	}
	for i, l := range t.layers {
		prior := priors.layers[i].prior
		for r := range l.k {
			sum += prior.within(l.share[r]).evidence(l.ties[r*l.k+r]/2, l.expected[r*l.k+r]/2)
			for s := range r {
				sum += prior.evidence(l.ties[r*l.k+s], l.expected[r*l.k+s])
			}
		}
	}
	for i, trait := range t.traits {
		trait.concentration = priors.traits[i].concentration
		for block, total := range trait.totals {
			sum += trait.evidence(trait.row(block), total)
		}
	}
	return sum
}

func TestAJoinGainsWhatTheJoinedPartitionHasMore(t *testing.T) {
	const nodes, k = 30, 5
	for seed := range uint64(10) {
		rng := rand.New(rand.NewPCG(seed, 2))
		network, partition := randomNetwork(rng, nodes), randomPartition(rng, nodes, k)
		pair := rng.Perm(k)
		join, before := Join{Into: pair[0], From: pair[1]}, network.tally(partition)
		after := network.tally(partition.Joined([]Join{join}))

		want := evidenceUnder(before, after) - evidenceUnder(before, before)
		if got := before.joinGain(join); !near(got, want) {
			t.Errorf("seed %d: the gain is %v, and summed afresh %v", seed, got, want)
		}
		before.joinAndDrop(join)
		before.fitPriors()
		if !near(before.evidence, after.evidence) {
			t.Errorf("seed %d: the joined tally has the evidence %v, and a new one %v", seed, before.evidence, after.evidence)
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
