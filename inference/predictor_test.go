package inference

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"piham/inference/internal/dense/start"
	"piham/inference/internal/heldout"
	"piham/model"
)

// twoCliques has two groups with ties mostly inside. A tie is returned with the given chance.
func twoCliques(n int, returned float64) *model.Dataset {
	rng, data := rand.New(rand.NewPCG(5, 5)), &model.Dataset{}
	ties := make([]bool, n*n)
	town := model.Attribute{Name: "town", Distribution: model.Categorical, Categories: []string{"a", "b"}}
	age := model.Attribute{Name: "age", Distribution: model.Gaussian}
	for i := range n {
		data.Nodes = append(data.Nodes, fmt.Sprint(i))
		town.Values, age.Values = append(town.Values, float64(i%2)), append(age.Values, 30+20*float64(i%2)+rng.NormFloat64())
		for j := range i {
			chance := 0.01
			if i%2 == j%2 {
				chance += 0.2
			}
			ties[i*n+j], ties[j*n+i] = rng.Float64() < chance, rng.Float64() < chance
			if rng.Float64() < returned {
				ties[j*n+i] = ties[i*n+j]
			}
		}
	}
	l := model.Layer{Name: "help", Distribution: model.Bernoulli, Directed: true}
	for pair, tie := range ties {
		if tie {
			l.Listed.From, l.Listed.To, l.Values = append(l.Listed.From, int32(pair/n)), append(l.Listed.To, int32(pair%n)), append(l.Values, 1)
		}
	}
	town.Values[1], age.Values[1] = math.NaN(), math.NaN()
	data.Layers, data.Attributes = []model.Layer{l}, []model.Attribute{town, age}
	return data
}

func predictorOf(t *testing.T, data *model.Dataset, withContext bool, threads int) *Predictor {
	t.Helper()
	settings := DefaultSettings()
	settings.Restarts, settings.Context = 2, withContext
	p, err := NewProblem(data, 2, settings)
	if err != nil {
		t.Fatal(err)
	}
	restarts, err := p.restarts(t.Context(), threads)
	if err != nil {
		t.Fatal(err)
	}
	predictor, err := p.Predictor(t.Context(), restarts, threads)
	if err != nil {
		t.Fatal(err)
	}
	return predictor
}

func TestContextGainsFromReturnedTiesAndLosesNothingWithout(t *testing.T) {
	for returned, least := range map[float64]float64{0.8: 0.08, 0: -0.02} {
		f := heldout.NewFold(twoCliques(120, returned), 0, 5, 99, 10_000)
		// The predictor makes folds of its own, so the held-out pairs become unobserved ones.
		training, l := *f.Training, &f.Training.Layers[0]
		training.Layers = []model.Layer{{Distribution: l.Distribution, Directed: true, Listed: l.Listed, Values: l.Values}}
		for pair, unknown := 0, &training.Layers[0].Unobserved; pair < 120*120; pair++ {
			if l.HeldOut(pair/120, pair%120) {
				unknown.From, unknown.To = append(unknown.From, int32(pair/120)), append(unknown.To, int32(pair%120))
			}
		}
		score := func(withContext bool) (auc, expected, found float64) {
			p, means := predictorOf(t, &training, withContext, 2), make([]float64, len(f.Layers[0]))
			for i, c := range f.Layers[0] {
				means[i] = p.Expected(0, int(c.From), int(c.To))
				expected, found = expected+means[i], found+c.Value
			}
			return heldout.AreaUnderCurve(f.Layers[0], means), expected, found
		}
		plain, _, _ := score(false)
		adjusted, expected, found := score(true)
		if adjusted-plain < least || math.Abs(expected-found) > 0.15*found {
			t.Errorf("%v returned: AUC %.3f with context and %.3f without; %.0f ties expected and %.0f found", returned, adjusted, plain, expected, found)
		}
	}
}

func TestRankingsAgreeWithSortingEveryPair(t *testing.T) {
	const n, top = 80, 15
	data := twoCliques(n, 0.8)
	p := predictorOf(t, data, true, 3)
	var zeros, ties []Tie
	for pair := range n * n {
		tie := Tie{From: pair / n, To: pair % n, Expected: p.Expected(0, pair/n, pair%n)}
		if tie.Observed, _ = data.Layers[0].Value(tie.From, tie.To); tie.Observed == 1 {
			ties = append(ties, tie)
		} else if tie.From != tie.To {
			zeros = append(zeros, tie)
		}
	}
	slices.SortFunc(zeros, func(a, b Tie) int { return cmp.Compare(b.Expected, a.Expected) })
	slices.SortFunc(ties, func(a, b Tie) int { return cmp.Compare(a.Expected, b.Expected) })
	if got, err := predictorOf(t, data, true, 1).Missing(t.Context(), -1, top); err != nil || !slices.Equal(got, zeros[:top]) {
		t.Errorf("missing ties %v (%v), want %v", got, err, zeros[:top])
	}
	if got, err := p.missing(t.Context(), []int{0}, top, 12); err != nil || !slices.Equal(got, zeros[:top]) {
		t.Errorf("from few candidates %v (%v), want %v", got, err, zeros[:top])
	}
	got, err := p.Surprising(t.Context(), 0, top)
	if err != nil || len(got) != top {
		t.Fatal(got, err)
	}
	for i, tie := range got {
		if tie.From != ties[i].From || tie.To != ties[i].To || math.Abs(tie.Surprise+math.Log(ties[i].Expected)) > 1e-9 {
			t.Errorf("surprise %d is %+v, want %+v", i, tie, ties[i])
		}
	}
}

func TestAStrandedRestartStaysOutOfTheAverage(t *testing.T) {
	p, err := NewProblem(twoCliques(40, 0), 2, DefaultSettings())
	if err != nil {
		t.Fatal(err)
	}
	theta := start.PriorMean(p.model) // 256 parameters, so the limit is 113
	points, err := p.points(t.Context(), []Restart{
		{Outcome: Outcome{LogPosterior: -1130}, Theta: theta}, {Outcome: Outcome{LogPosterior: -1000}, Theta: theta}, {Outcome: Outcome{LogPosterior: -1100}, Theta: theta},
	}, 1)
	if err != nil || len(points) != 2 {
		t.Errorf("%d restarts are averaged (%v), want 2", len(points), err)
	}
}

func TestBlanksAreFilledFromTheNodesCommunity(t *testing.T) {
	cells := predictorOf(t, twoCliques(80, 0), false, 1).Blanks()
	if len(cells) != 2 || cells[0].Value != 1 || cells[0].Probability < 0.85 || math.Abs(cells[1].Value-50) > 3 || !(cells[1].SD > 0) {
		t.Errorf("got %+v, want town b and an age near 50", cells)
	}
}

func TestSampledZerosStandForAll(t *testing.T) {
	data := twoCliques(120, 0)
	weight := func(cases []heldout.Case) (total float64) {
		for _, c := range cases {
			total += c.Weight
		}
		return total
	}
	all, some := heldout.NewFold(data, 1, 5, 1, 10_000).Layers[0], heldout.NewFold(data, 1, 5, 1, 400).Layers[0]
	if len(some) > len(all)/2 || math.Abs(weight(some)-float64(len(all))) > 1e-6 {
		t.Errorf("%d sampled cases weigh %v; there are %d", len(some), weight(some), len(all))
	}
}
