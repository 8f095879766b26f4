package sparse

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/model"
)

func summaryOf(t *testing.T, data *model.Dataset, k int) (*Model, *Summary) {
	t.Helper()
	m := New(data, k, inTurn(len(data.Nodes), k), Describing)
	s, err := m.Summarise([]*Record{finished(m, 0, Length{Warmup: 30, Draws: 90}, 1)}, true, 1)
	if err != nil {
		t.Fatal(err)
	}
	return m, s
}

func TestWIsThePlantedOneInEveryDistribution(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	count := func(mean float64) float64 { return distuv.Poisson{Lambda: mean, Src: rng}.Rand() }
	for _, c := range []struct {
		distribution    model.Distribution
		nodes           int
		within, between float64
		draw            func(w float64) float64
	}{
		{model.Bernoulli, 120, 0.6, 0.1, func(w float64) float64 { return coin(rng, w) }},
		{model.Strength, 120, 0.6, 0.1, func(w float64) float64 { return coin(rng, w) * math.Exp(5*rng.NormFloat64()) }},
		{model.Poisson, 80, 3, 0.5, count},
		{model.Gaussian, 60, 30, 10, func(w float64) float64 { return w + 8*rng.NormFloat64() }},
		{model.LogNormal, 60, 30, 10, func(w float64) float64 { return w * math.Exp(rng.NormFloat64()/2) }},
		{model.NegativeBinomial, 36, 12, 2, func(w float64) float64 { return count(w * (rng.ExpFloat64() + rng.ExpFloat64()) / 2) }},
	} {
		for _, directed := range []bool{false, true} {
			truth := []float64{c.within, c.between, c.between, c.within}
			if directed {
				truth[1] *= 2
			}
			_, s := summaryOf(t, synthetic(c.nodes, c.distribution, directed, func(from, to int) float64 {
				return c.draw(truth[from%2*2+to%2])
			}), 2)
			for cell, e := range s.Affinities[0] {
				if width := e.High - e.Low; math.Abs(e.Value-truth[cell]) > 1.2*width || width > 0.5*truth[cell] {
					t.Errorf("%s, directed %v: cell %d is %+v, want %v", c.distribution, directed, cell, e, truth[cell])
				}
			}
		}
	}
}

func twoGroups(nodes int, degree float64) *model.Dataset {
	rng := rand.New(rand.NewPCG(1, 1))
	return synthetic(nodes, model.Bernoulli, true, func(from, to int) float64 {
		return coin(rng, degree/float64(nodes)*(1.8-1.6*float64((from+to)%2)))
	})
}

func TestAttributesHaveTheirOwnMeansAndSpread(t *testing.T) {
	data, rng := twoGroups(200, 12), rand.New(rand.NewPCG(2, 2))
	draws := map[model.Distribution]func(group float64) float64{
		model.Gaussian:    func(g float64) float64 { return 10*g + 0.5*rng.NormFloat64() },
		model.Poisson:     func(g float64) float64 { return distuv.Poisson{Lambda: 2 + 8*g, Src: rng}.Rand() },
		model.Categorical: func(g float64) float64 { return coin(rng, 0.1+0.8*g) },
	}
	for _, d := range []model.Distribution{model.Gaussian, model.Poisson, model.Categorical} {
		a := model.Attribute{Distribution: d}
		if d == model.Categorical {
			a.Categories = []string{"no", "yes"}
		}
		for node := range data.Nodes {
			a.Values = append(a.Values, draws[d](float64(node%2)))
		}
		data.Attributes = append(data.Attributes, a)
	}
	m, s := summaryOf(t, data, 2)
	for attribute, truth := range [][]float64{{0, 10}, {2, 10}, {0.9, 0.1, 0.1, 0.9}} {
		for cell, e := range s.Effects[attribute] {
			if width := e.High - e.Low; math.Abs(e.Value-truth[cell]) > width || width > 0.2*floats.Max(truth) {
				t.Errorf("attribute %d, cell %d is %+v, want %v", attribute, cell, e, truth[cell])
			}
		}
	}
	if sd := math.Sqrt(m.NewChain(0, 1, Length{}, 1).Draw().Attribute(0, 0).Variance()); sd < 0.4 || sd > 0.8 {
		t.Errorf("the Gaussian attribute is predicted with the sd %v, want about 0.5", sd)
	}
}

func TestAControlsFactorIsThePlantedOneAndIsSimulated(t *testing.T) {
	for _, factor := range []float64{6, 0.3} {
		rng := rand.New(rand.NewPCG(3, 3))
		data := synthetic(300, model.Poisson, false, func(from, to int) float64 {
			rate := 0.15 - 0.12*float64((from+to)%2)
			return distuv.Poisson{Lambda: rate * math.Pow(factor, indicator(from%3 == to%3)), Src: rng}.Rand()
		})
		office := model.Attribute{Distribution: model.Categorical, Categories: []string{"a", "b", "c"}, Control: true}
		for node := range data.Nodes {
			office.Values = append(office.Values, float64(node%3))
		}
		data.Attributes = []model.Attribute{office}
		m, s := summaryOf(t, data, 2)
		if e := s.Factors[0]; math.Abs(e.Value/factor-1) > 0.12 || !(e.Low < e.Value && e.Value < e.High) {
			t.Errorf("the factor is %+v, want %v", e, factor)
		}
		within := func(l model.Layer) (sum float64) {
			for e, value := range l.Values {
				sum += value * indicator(l.Listed.From[e]%3 == l.Listed.To[e]%3)
			}
			return sum
		}
		drawn := m.NewChain(0, 1, Length{}, 1).Draw().Simulate(data, rng)
		if got, want := within(drawn.Layers[0]), within(data.Layers[0]); math.Abs(got/want-1) > 0.2 {
			t.Errorf("%v ties are simulated within the offices, want about %v", got, want)
		}
	}
}

func TestAPairCountsOnce(t *testing.T) {
	data := twoGroups(300, 10)
	once := New(data, 2, inTurn(300, 2), Describing).layers[0].power
	data.Layers = slices.Repeat(data.Layers, 3)
	if thrice := New(data, 2, inTurn(300, 2), Describing).layers[0].power; once < 0.95 || math.Abs(3*thrice-1) > 0.07 {
		t.Errorf("a layer has the power %v alone and %v as one of three copies, want 1 and 1/3", once, thrice)
	}
}

func TestThreadsAndRestoringChangeNoDigit(t *testing.T) {
	for nodes, length := range map[int]Length{
		100:                {Warmup: 12, Draws: 8, MostSweeps: 212},
		2 * mostInSequence: {Warmup: 12, Draws: 8, MostSweeps: 28},
	} {
		m := New(twoGroups(nodes, 12), 2, inTurn(nodes, 2), Describing)
		want := finished(m, 1, length, 1)
		c := m.NewChain(1, 1, length, 3)
		for !c.Done() {
			if c.Sweep(); c.Saveable() {
				c.Close()
				c, _ = m.Restore(c.Record(), 1, 1, length, 3)
			}
		}
		if c.Close(); !reflect.DeepEqual(c.Finish(), want) {
			t.Errorf("%d nodes: the chain ends otherwise", nodes)
		}
	}
}

func TestIntervalsOfSharesAreTheDrawsQuantiles(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct{ absent, alone float64 }{{0, 0}, {0.5, 0}, {0.02, 0.5}, {0, 0.02}} {
		const draws = 20_000
		var p posterior
		shares := make([]float64, draws)
		for i := range shares {
			switch u := rng.Float64(); {
			case u < c.absent:
				continue
			case u > 1-c.alone:
				shares[i], p.alone = 1, p.alone+1.0/draws
			default:
				shares[i] = distuv.Beta{Alpha: 2, Beta: 5, Src: rng}.Rand()
				p.sum, p.squares = p.sum+shares[i]/draws, p.squares+shares[i]*shares[i]/draws
			}
			p.present += 1.0 / draws
		}
		slices.Sort(shares)
		if low, high := p.interval(); math.Abs(low-shares[draws/20]) > 0.01 || math.Abs(high-shares[draws-draws/20]) > 0.01 {
			t.Errorf("%+v: the interval is %v to %v, want %v to %v", c, low, high, shares[draws/20], shares[draws-draws/20])
		}
	}
}

func BenchmarkSweep(b *testing.B) {
	c := New(twoGroups(mostInSequence, 10), 2, inTurn(mostInSequence, 2), Describing).NewChain(0, 1, Length{}, 1)
	for b.Loop() {
		c.Sweep()
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(c.partners)/2), "ns/tie")
}
