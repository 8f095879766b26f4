package inference

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/inference/internal/heldout"
	"piham/model"
)

// peopleAndEvents has two modes, each with two groups by the parity of the node's
// number. People go to their own group's events; only they have a score.
func peopleAndEvents(people, events int) *model.Dataset {
	rng := rand.New(rand.NewPCG(3, 3))
	data := &model.Dataset{Modes: &model.Modes{First: people}}
	score := model.Attribute{Name: "score", Distribution: model.Gaussian}
	for node := range people + events {
		data.Nodes = append(data.Nodes, fmt.Sprint(node))
		score.Values = append(score.Values, math.NaN())
		if node > 0 && node < people {
			score.Values[node] = float64(node%2) + rng.NormFloat64()
		}
	}
	attends := model.Layer{Name: "attends", Distribution: model.Bernoulli}
	for person := range people {
		for event := people; event < people+events; event++ {
			chance := [2][2]float64{{0.6, 0.02}, {0.1, 0.5}}[person%2][event%2]
			if rng.Float64() < chance {
				attends.Listed.From = append(attends.Listed.From, int32(person))
				attends.Listed.To = append(attends.Listed.To, int32(event))
				attends.Values = append(attends.Values, 1)
			}
		}
	}
	data.Layers, data.Attributes = []model.Layer{attends}, []model.Attribute{score}
	return data
}

func TestTwoModesShareTheirCommunities(t *testing.T) {
	data := peopleAndEvents(40, 60)
	for name, options := range map[string]model.Options{"default": model.DefaultOptions(), "paper": model.PaperOptions()} {
		settings := DefaultSettings()
		settings.Model, settings.Restarts = options, 2
		result, _, err := Fit(t.Context(), data, 2, settings, 1)
		if err != nil {
			t.Fatal(err)
		}
		even, wrong := floats.MaxIdx(result.Shares(model.Out, 0)), 0
		for node := range data.Nodes {
			if floats.MaxIdx(result.Shares(model.Out, node)) != (even+node)%2 {
				wrong++
			}
		}
		if wrong > 2 {
			t.Errorf("%s: %d nodes are not with their group", name, wrong)
		}
	}
}

func TestFoldsOfTwoModesHoldOutEveryPairAcrossAndNoneWithin(t *testing.T) {
	data := peopleAndEvents(20, 30)
	for _, zeros := range []int{10, 1000} { // sampled, and all of them
		total := 0.0
		for fold := range 3 {
			for _, c := range heldout.NewFold(data, fold, 3, 1, zeros).Layers[0] {
				if c.From >= 20 || c.To < 20 {
					t.Fatalf("the pair (%d, %d) is held out", c.From, c.To)
				}
				total += c.Weight
			}
		}
		if math.Abs(total-20*30) > 1e-6 {
			t.Errorf("the folds' cases stand for %v pairs, want %d", total, 20*30)
		}
	}
}

func TestNothingIsPredictedWithinAMode(t *testing.T) {
	const people, events = 40, 60
	data := peopleAndEvents(people, events)
	predictor := predictorOf(t, data, true, 1)
	for _, targets := range []int{people + events, 12} { // every pair, and candidates
		ties, err := predictor.missing(t.Context(), []int{0}, 100, targets)
		if err != nil || len(ties) != 100 {
			t.Fatalf("%d ties, and the error %v", len(ties), err)
		}
		stray := func(tie Tie) bool { return tie.From >= people || tie.To < people || tie.From%2 != tie.To%2 }
		if at := slices.IndexFunc(ties, stray); at >= 0 {
			t.Errorf("among %d targets, %+v is predicted", targets, ties[at])
		}
	}
	if within := predictor.Expected(0, 0, 2); !math.IsNaN(within) {
		t.Errorf("two people have a tie with the chance %v", within)
	}
	if forth, back := predictor.Expected(0, 1, people), predictor.Expected(0, people, 1); forth != back {
		t.Errorf("a pair has the chance %v, but %v with its ends swapped", forth, back)
	}
	if blanks := predictor.Blanks(); len(blanks) != 1 || blanks[0].Node != 0 {
		t.Errorf("scores are predicted for %d nodes, want only the person who lacks one", len(blanks))
	}
}

func TestTheCheckOfTwoModesScoresThePairsAcross(t *testing.T) {
	data, settings := peopleAndEvents(40, 60), DefaultSettings()
	settings.Restarts = 1
	result, _, err := Fit(t.Context(), data, 2, settings, 1)
	if err != nil {
		t.Fatal(err)
	}
	problem, err := NewProblem(data, 2, settings)
	if err != nil {
		t.Fatal(err)
	}
	checks, err := problem.Check(t.Context(), result, nil, 20, Control{})
	if err != nil {
		t.Fatal(err)
	}
	// The four planted chances have a mean entropy of 0.447.
	ties := checks[0]
	if loss := stat.Mean(ties.ToData, nil); math.Abs(loss-0.447) > 0.06 {
		t.Errorf("the log-loss is %.3f", loss)
	}
	if slices.ContainsFunc(ties.Statistics, func(s Statistic) bool { return s.Name == clustering }) {
		t.Error("clustering is checked, though there can be no triangle")
	}
}
