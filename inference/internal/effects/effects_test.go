package effects

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"piham/model"
)

// A village is a synthetic network: nodes in three blocks, with a club, an age and an activity each.
type village struct {
	*model.Dataset
	blocks    []int32
	club, age []float64
	activity  []float64
	rng       *rand.Rand
}

func newVillage(seed uint64, nodes, clubs int) *village {
	v := &village{Dataset: &model.Dataset{}, rng: rand.New(rand.NewPCG(seed, 7))}
	for node := range nodes {
		v.Nodes, v.blocks = append(v.Nodes, fmt.Sprint(node)), append(v.blocks, int32(node%3))
		v.club, v.age = append(v.club, float64(v.rng.IntN(clubs))), append(v.age, 40+10*v.rng.NormFloat64())
		v.activity = append(v.activity, 0.5+v.rng.Float64())
	}
	v.Attributes = []model.Attribute{{Name: "club", Distribution: model.Categorical, Values: v.club}}
	v.Ignored = []model.Attribute{{Name: "age", Distribution: model.Gaussian, Values: v.age}}
	return v
}

// addLayer multiplies the chance of a tie by club within a club, and by age for each
// standard deviation of age. A share of the pairs has the same answer both ways round.
func (v *village) addLayer(name string, directed bool, degree, club, age, mutual float64) *model.Layer {
	n, sd := len(v.Nodes), stat.StdDev(present(v.age), nil)
	var ties []pair
	for a := range int32(n) {
		for b := a + 1; b < int32(n); b++ {
			chance := degree / float64(n) * v.activity[a] * v.activity[b] * (0.5 + 1.5*indicator(v.blocks[a] == v.blocks[b]))
			if v.club[a] == v.club[b] {
				chance *= club
			}
			if age != 1 {
				chance *= math.Pow(age, math.Abs(v.age[a]-v.age[b])/sd)
			}
			forth := v.rng.Float64() < chance && v.Modes.CanTie(int(a), int(b))
			back := forth
			if v.rng.Float64() >= mutual {
				back = v.rng.Float64() < chance
			}
			if forth {
				ties = append(ties, pairOf(a, b))
			}
			if back && directed {
				ties = append(ties, pairOf(b, a))
			}
		}
	}
	slices.Sort(ties)
	layer := model.Layer{Name: name, Distribution: model.Bernoulli, Directed: directed}
	for _, tie := range ties {
		from, to := tie.ends()
		list(&layer, from, to, 1)
	}
	v.Layers = append(v.Layers, layer)
	return &v.Layers[len(v.Layers)-1]
}

func list(layer *model.Layer, from, to int32, value float64) {
	layer.Listed.From, layer.Listed.To = append(layer.Listed.From, from), append(layer.Listed.To, to)
	layer.Values = append(layer.Values, value)
}

// relist writes a layer anew, pair by pair: NaN is unobserved.
func (v *village) relist(index int, value func(from, to int, was float64) float64) {
	old, layer := v.Layers[index], &v.Layers[index]
	old.UnlistedMissing, old.Unasked = false, nil
	layer.Listed, layer.Values = model.Pairs{}, nil
	for from := range v.Nodes {
		for to := range v.Nodes {
			was, _ := old.Value(from, to)
			switch now := value(from, to, was); {
			case from == to || from > to && !layer.Directed:
			case math.IsNaN(now) && !layer.UnlistedMissing:
				layer.Unobserved.From = append(layer.Unobserved.From, int32(from))
				layer.Unobserved.To = append(layer.Unobserved.To, int32(to))
			case now > 0 || now == 0 && layer.UnlistedMissing:
				list(layer, int32(from), int32(to), now)
			}
		}
	}
}

// effects returns those of the first layer, by term. With pairsPerTie 0 it is the study's own choice.
func (v *village) effects(pairsPerTie int) map[string]Effect {
	s := newStudy(v.Dataset)
	if pairsPerTie > 0 {
		s.pairsPerTie = pairsPerTie
	}
	byTerm := map[string]Effect{}
	for _, effect := range s.ofLayer(context.Background(), 0, v.blocks) {
		byTerm[effect.Term] = effect
	}
	return byTerm
}

// textbookRegression is iteratively reweighted least squares on a full design matrix, with a
// dummy for every node and pair of blocks. It returns the slopes of club and age, from
// stage 1 on that of the returned tie, and at stage 2 that of the second layer.
func (v *village) textbookRegression(blocks bool, stage int) []float64 {
	const terms = 7
	n, directed, sd := len(v.Nodes), v.Layers[0].Directed, stat.StdDev(present(v.age), nil)
	width := terms + 2*n + 9
	var rows, y []float64
	for from := range n {
		for to := range n {
			tie, observed := v.Value(0, from, to)
			if !observed || from == to || !directed && from > to {
				continue
			}
			row := make([]float64, width)
			row[0], row[4] = indicator(v.club[from] == v.club[to]), indicator(math.IsNaN(v.club[from]+v.club[to]))
			row[1] = math.Abs(v.age[from]-v.age[to]) / sd
			if back, known := v.Value(0, to, from); stage > 0 && directed {
				row[2], row[5] = back, indicator(!known)
			}
			if other, known := v.Value(1, from, to); stage > 1 {
				row[3], row[6] = other, indicator(!known)
			}
			a, b := int(v.blocks[from]), int(v.blocks[to])
			row[terms+from]++
			if directed {
				row[terms+n+to]++
			} else {
				row[terms+to]++
			}
			if !directed && v.Modes == nil {
				a, b = min(a, b), max(a, b)
			}
			row[terms+2*n+3*a+b] = indicator(blocks)
			rows, y = append(rows, row...), append(y, tie)
		}
	}
	x, beta := mat.NewDense(len(y), width, rows), mat.NewVecDense(width, nil)
	for range 18 {
		var eta, score, step mat.VecDense
		var weighted, hessian mat.Dense
		eta.MulVec(x, beta)
		residuals, rates := make([]float64, len(y)), make([]float64, len(y))
		for i := range y {
			rates[i] = math.Exp(eta.AtVec(i))
			residuals[i] = y[i] - rates[i]
		}
		weighted.Apply(func(i, _ int, value float64) float64 { return value * rates[i] }, x)
		hessian.Mul(weighted.T(), x)
		for j := range width {
			hessian.Set(j, j, hessian.At(j, j)+1e-8) // the dummies are collinear
		}
		score.MulVec(x.T(), mat.NewVecDense(len(y), residuals))
		_ = step.SolveVec(&hessian, &score)
		beta.AddVec(beta, &step)
	}
	return beta.RawVector().Data[:4]
}

func TestRatiosAreThoseOfATextbookPoissonRegression(t *testing.T) {
	hideSome := func(v *village, layer int) {
		v.relist(layer, func(_, _ int, was float64) float64 {
			if v.rng.Float64() < 0.2 {
				return math.NaN()
			}
			return was
		})
	}
	for _, c := range []struct {
		name     string
		directed bool
		modes    *model.Modes
		change   func(v *village)
	}{
		{name: "directed", directed: true},
		{name: "undirected"},
		{name: "two modes", modes: &model.Modes{First: 15}},
		{name: "unobserved pairs", directed: true, change: func(v *village) { hideSome(v, 0); hideSome(v, 1) }},
		{name: "unlisted pairs are missing", change: func(v *village) { v.Layers[0].UnlistedMissing = true; hideSome(v, 0) }},
		{name: "blank clubs", directed: true, change: func(v *village) {
			copy(v.club, slices.Repeat([]float64{math.NaN()}, 10))
		}},
		{name: "unasked nodes", directed: true, change: func(v *village) {
			unasked := make([]bool, len(v.Nodes))
			copy(unasked, slices.Repeat([]bool{true}, 10))
			v.Layers[0].Unasked = unasked
			v.relist(0, func(from, _ int, was float64) float64 { return was * indicator(!unasked[from]) })
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			v := newVillage(1, 33, 3)
			v.Modes = c.modes
			v.addLayer("advice", c.directed, 8, 2, 0.8, 0.4)
			v.addLayer("trade", c.directed, 8, 2, 1, 0)
			if c.change != nil {
				c.change(v)
			}
			got := v.effects(0)
			for _, blocks := range []bool{false, true} {
				want := v.textbookRegression(blocks, 0)[:2]
				want = append(want, v.textbookRegression(blocks, 1)[2], v.textbookRegression(blocks, 2)[3])
				for i, term := range []string{"club", "age", "reciprocity", "trade"} {
					estimate := got[term].Before
					if blocks {
						estimate = got[term].Beyond
					}
					if !(math.Abs(estimate.Log-want[i]) < 1e-3) {
						t.Errorf("%s, blocks %v: %+v, want %.4f", term, blocks, estimate, want[i])
					}
				}
			}
		})
	}
}

func TestSampledPairsAgreeWithAllPairs(t *testing.T) {
	for _, c := range []struct {
		clubs int
		ratio float64
	}{{4, 3}, {60, 20}} {
		v := newVillage(2, 400, c.clubs)
		v.addLayer("advice", true, 3, c.ratio, 0.7, 0.4)
		all, sampled := v.effects(1000), v.effects(leastPairsPerTie)
		for term, effect := range all {
			want, got := effect.Beyond, sampled[term].Beyond
			if !(math.Abs(got.Log-want.Log) < 1.2*want.Error && got.Error < 1.3*want.Error) {
				t.Errorf("%d clubs, %s: %+v from a sample, %+v from all pairs", c.clubs, term, got, want)
			}
		}
	}
}

var networks = flag.Int("networks", 40, "how many networks each design of the coverage test draws")

func TestIntervalsHoldThePlantedRatios(t *testing.T) {
	for _, c := range []struct {
		name                    string
		nodes, pairsPerTie      int
		directed                bool
		degree, club, age, both float64
	}{
		{"most ties returned", 70, 0, true, 5, 2, 0.7, 0.7},
		{"nothing to find", 70, 0, true, 5, 1, 1, 0.7},
		{"undirected", 70, 0, false, 5, 2, 0.7, 0},
		{"one or two ties each", 150, 0, true, 1.5, 2, 0.7, 0.7},
		{"sampled pairs, most ties returned", 200, leastPairsPerTie, true, 3, 3, 0.7, 0.7},
	} {
		held := 0.0
		for seed := range uint64(*networks) {
			v := newVillage(seed, c.nodes, 4)
			v.addLayer("visits", c.directed, c.degree, c.club, c.age, c.both)
			got := v.effects(c.pairsPerTie)
			for term, truth := range map[string]float64{"club": c.club, "age": c.age} {
				held += indicator(math.Abs(got[term].Beyond.Log-math.Log(truth)) < 1.645*got[term].Beyond.Error)
			}
		}
		held /= float64(2 * *networks)
		t.Logf("%s: %.1f%% of the 90%% intervals hold the truth", c.name, 100*held)
		if held < 0.8 || held > 0.97 {
			t.Errorf("%s: too far from 90%%", c.name)
		}
	}
}

func TestIndependentTiesShowNoEffectOnEachOther(t *testing.T) {
	held := map[string]float64{}
	for seed := range uint64(*networks) {
		v := newVillage(seed, 70, 4)
		v.addLayer("advice", true, 6, 2, 1, 0)
		v.addLayer("trade", true, 6, 2, 1, 0)
		for term, effect := range v.effects(0) {
			held[term] += indicator(math.Abs(effect.Beyond.Log) < 1.645*effect.Beyond.Error) / float64(*networks)
		}
	}
	t.Logf("intervals that hold 1: %.1f%% for reciprocity, %.1f%% for the other layer", 100*held["reciprocity"], 100*held["trade"])
	if min(held["reciprocity"], held["trade"]) < 0.75 {
		t.Error("too far below 90%")
	}
}

func TestARatioWithoutAContrastIsBlankWithItsReason(t *testing.T) {
	v := newVillage(3, 60, 3)
	v.addLayer("visits", true, 10, 0, 1, 1)
	v.Layers = append(v.Layers, v.Layers[0], model.Layer{Name: "empty", Distribution: model.Bernoulli})
	v.Layers[1].Name = "copy"
	block := make([]float64, len(v.Nodes))
	for node := range block {
		block[node] = float64(v.blocks[node])
	}
	v.Ignored = append(v.Ignored,
		model.Attribute{Name: "months", Distribution: model.Gaussian, Values: v.age},
		model.Attribute{Name: "block", Distribution: model.Categorical, Values: block},
		model.Attribute{Name: "constant", Distribution: model.Gaussian, Values: make([]float64, len(v.Nodes))})
	got := v.effects(0)
	for term, want := range map[string]string{
		"age": "", "months": redundant, "block": redundant, "club": wordings[Category].noTie,
		"constant": wordings[Number].noPair, "reciprocity": wordings[Reciprocity].everyTie,
		"copy": wordings[OtherLayer].everyTie, "empty": wordings[OtherLayer].noPair,
	} {
		if e := got[term].Beyond; e.Reason != want || math.IsNaN(e.Log) != (want != "") {
			t.Errorf("%s: %+v, want the reason %q", term, e, want)
		}
	}
	if e := got["block"].Before; !(e.Log > 0.5) {
		t.Errorf("before the blocks, sharing one gives %+v", e)
	}
}

func TestASliceIsExplainedOnlyByItsNeighbours(t *testing.T) {
	v := newVillage(4, 30, 3)
	v.addLayer("kin", false, 4, 1, 1, 0)
	for _, kind := range []string{"calls", "texts"} {
		for index := range 100 {
			v.addLayer(fmt.Sprint(kind, index), false, 4, 1, 1, 0).Slice = &model.Slice{Of: kind, Index: index}
		}
	}
	if got, want := newStudy(v.Dataset).otherLayers(1+50), []int{0, 1 + 49, 101 + 50}; !slices.Equal(got, want) {
		t.Errorf("the terms are the layers %v, want %v", got, want)
	}
}

func TestCancellingStops(t *testing.T) {
	v := newVillage(5, 30, 3)
	v.addLayer("visits", true, 5, 1, 1, 0)
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := Of(ctx, v.Dataset, v.blocks, 2); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
